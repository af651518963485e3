//! Foreign statements once they are plain instructions, and their translation into our assembly.

use std::fmt::Write;
use std::rc::Rc;

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::Opcode;

use crate::report::findings::{Findings, error, warning};
use crate::source::expanded::Expanded;
use crate::source::form::Syntax;
use crate::source::texts::Origin;

pub(super) struct Statement {
    /// `Malformed` is an instruction that standard Whitespace lacks.
    pub(super) opcode: Opcode,
    pub(super) operand: Operand,
    pub(super) origin: Origin,
}

pub(super) enum Operand {
    None,
    Number(IBig),
    Label(Box<Label>),
}

#[derive(Clone)]
pub(super) struct Label {
    pub(super) name: Rc<str>,
    /// How it was written, if that was `.name` and may be found under another label.
    pub(super) local: Option<Rc<str>>,
    pub(super) origin: Origin,
}

impl Statement {
    fn label(&self) -> Option<&Label> {
        if let Operand::Label(label) = &self.operand { Some(label) } else { None }
    }

    fn marked(&self) -> Option<&Label> {
        self.label().filter(|_| self.opcode == Opcode::Mark)
    }
}

/// Sends each `.name` that its own scope lacks to the only one in the program.
pub(super) fn widen_scopes(statements: &mut [Statement]) {
    let marks = marks(statements);
    let mut only = FxHashMap::<Rc<str>, Option<Rc<str>>>::default();
    for label in statements.iter().filter_map(Statement::marked) {
        if let Some(local) = label.local.clone() {
            only.entry(local).and_modify(|it| *it = None).or_insert(Some(label.name.clone()));
        }
    }
    for statement in statements {
        if let Operand::Label(label) = &mut statement.operand
            && !marks.contains_key(&label.name)
            && let Some(Some(name)) = label.local.as_ref().and_then(|it| only.get(it))
        {
            label.name = name.clone();
        }
    }
}

/// Blacktime lets a label be defined again, and Whitespace goes to its first mark. Not every
/// interpreter does, so one that is used gets a warning.
pub(super) fn keep_first_marks(statements: &mut Vec<Statement>, findings: &mut Findings) {
    let uses = statements.iter().filter(|it| it.opcode != Opcode::Mark);
    let used: FxHashSet<_> = uses.filter_map(|it| Some(it.label()?.name.clone())).collect();
    let mut first = FxHashMap::default();
    statements.retain(|statement| {
        let Some(Label { name, origin, .. }) = statement.marked() else { return true };
        let Some(&earlier) = first.get(name) else {
            first.insert(name.clone(), *origin);
            return true;
        };
        if used.contains(name) {
            let message = format!("the label `{name}` is defined again, to no effect");
            findings.add(warning(*origin, message).related(earlier, "jumps go to this one"));
        }
        false
    });
}

/// Puts a halt in place of each faulty statement that control cannot reach, since the other
/// assemblers build such programs. A reachable extension is an error.
pub(super) fn excuse_dead_code(
    statements: &mut [Statement],
    output: &Expanded,
    findings: &mut Findings,
) {
    let marks = marks(statements);
    let target = |it: &Statement| it.label().map(|label| marks.get(&label.name).copied());
    let (mut is_reached, mut pending) = (vec![false; statements.len()], vec![0]);
    while let Some(index) = pending.pop() {
        if let Some(statement) = statements.get(index)
            && !std::mem::replace(&mut is_reached[index], true)
        {
            pending.extend(statement.opcode.falls_through().then_some(index + 1));
            pending.extend(target(statement).flatten());
        }
    }
    for (statement, is_reached) in statements.iter_mut().zip(is_reached) {
        let is_extension = statement.opcode == Opcode::Malformed;
        if is_extension && is_reached {
            let word = output.sources.word(statement.origin);
            let message =
                format!("`{word}` needs an extension that standard Whitespace does not have");
            findings.add(error(statement.origin, message));
        }
        if is_extension || (!is_reached && target(statement) == Some(None)) {
            (statement.opcode, statement.operand) = (Opcode::Halt, Operand::None);
        }
    }
}

/// Writes a line for each, in which every word remembers its place in the foreign source.
pub(super) fn translate(statements: &[Statement], output: &mut Expanded) {
    let mut line = String::new();
    for statement in statements {
        line.clear();
        line += statement.opcode.mnemonic();
        let mut origin = statement.origin;
        match &statement.operand {
            Operand::None => {}
            Operand::Number(number) => _ = write!(line, " {number}"),
            Operand::Label(label) => {
                output.push_in_place_of(&format!("{line} "), origin, Syntax::Assembly);
                (line, origin) =
                    (format!("`{}`", label.name.replace('`', "\u{2cb}")), label.origin);
            }
        }
        line.push('\n');
        output.push_in_place_of(&line, origin, Syntax::Assembly);
    }
}

fn marks(statements: &[Statement]) -> FxHashMap<Rc<str>, usize> {
    let marked = |(index, it): (usize, &Statement)| Some((it.marked()?.name.clone(), index));
    statements.iter().enumerate().filter_map(marked).collect()
}
