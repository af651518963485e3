//! Gives each named label its digits, and fills the draft's holes.
//!
//! A name means the program's own label if it has one, or else the label of that name in included
//! notation, which is how the library's routines are called.

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Dialect, Label, Letters, Opcode, OperandKind, decode};

use super::library;
use crate::report::findings::{At, Finding, Findings, error};
use crate::report::phrases::did_you_mean;
use crate::source::expanded::Expanded;
use crate::source::scan::Span;
use crate::syntax::assembly::{Filling, Symbols};
use crate::syntax::draft::Draft;
use crate::syntax::notation::note::label_name;

/// What assembly calls each label that it names.
pub(crate) type LabelNames = FxHashMap<Label, String>;

/// With `is_fragment`, the library's names stand for its labels even if it is not included.
pub(crate) fn link(
    draft: &mut Draft,
    symbols: Symbols<'_>,
    expanded: &Expanded,
    is_fragment: bool,
    findings: &mut Findings,
) -> LabelNames {
    if symbols.holes.is_empty() {
        return LabelNames::default();
    }
    let linker = Linker::new(draft, &symbols, &expanded.text, is_fragment);
    let spellings = linker.spell_labels(findings);
    let mut letters = Letters::default();
    let mut pieces = draft.pieces.iter_mut().peekable();
    let mut copied = 0;
    let mut copy_up_to = |letters: &mut Letters, from: usize, end: usize| {
        while let Some(piece) = pieces.next_if(|it| it.first_letter as usize <= end) {
            piece.first_letter = (piece.first_letter as usize + letters.len() - from) as u32;
        }
        letters.extend(&draft.letters, from..end);
    };
    for hole in &symbols.holes {
        copy_up_to(&mut letters, copied, hole.stand_in.start as usize);
        copied = hole.stand_in.end as usize;
        match &hole.filling {
            Filling::Label(id, at) => {
                let Spelling { digits, is_defined } = &spellings[id.0];
                if !is_defined && !expanded.lacks_a_file {
                    findings.add(linker.undefined(&symbols.labels[id.0].name, *at, findings));
                }
                letters.push_names(digits);
                letters.push_names("N");
            }
            Filling::Number(_) if letters.len() > crate::source::limits::LETTERS => {}
            Filling::Number(number) => {
                if let Err(finding) = symbols.write(number, &mut letters, findings) {
                    findings.add(finding);
                    letters.push_names("SN");
                }
            }
        }
    }
    copy_up_to(&mut letters, copied, draft.letters.len());
    draft.letters = letters;
    let names = symbols.labels.iter().map(|it| it.name.to_string());
    spellings
        .iter()
        .map(|it| Label::from_names(&it.digits, draft.dialect))
        .zip(names)
        .filter(|it| !it.1.is_empty())
        .collect()
}

struct Spelling {
    /// As S and T.
    digits: String,
    is_defined: bool,
}

struct Linker<'a> {
    dialect: Dialect,
    symbols: &'a Symbols<'a>,
    is_fragment: bool,
    /// Every label that the program spells out.
    taken: FxHashSet<Label>,
    /// The digits of the marks that notation names; `None` where two labels share a name.
    noted: FxHashMap<&'a str, Option<String>>,
}

impl<'a> Linker<'a> {
    fn new(draft: &Draft, symbols: &'a Symbols<'a>, text: &'a str, is_fragment: bool) -> Self {
        let Draft { dialect, ref letters, .. } = *draft;
        let aliases = symbols.labels.iter().filter_map(|it| it.alias.as_deref());
        let mut taken: FxHashSet<Label> =
            aliases.map(|it| Label::from_names(it, dialect)).collect();
        let mut noted = FxHashMap::default();
        for decoded in
            decode(letters, dialect).filter(|it| it.opcode.operand() == OperandKind::Label)
        {
            taken.insert(decoded.label(letters, dialect));
            if decoded.opcode == Opcode::Mark
                && let Some(note) = draft.note(decoded.letters.end - 1)
                && let Some(name) = label_name(&text[note.comment.range()])
            {
                let digits = letters.spell(decoded.digits);
                let known = noted.entry(name).or_insert_with(|| Some(digits.clone()));
                known.take_if(|it| *it != digits);
            }
        }
        Self { dialect, symbols, is_fragment, taken, noted }
    }

    fn spell_labels(&self, findings: &mut Findings) -> Vec<Spelling> {
        // The rest of VVhitespace's labels are reserved for the library.
        let numbers = match self.dialect {
            Dialect::Vv => (128..=255).chain(32768..=65535),
            Dialect::Ws => (1..=255).chain(256..=u32::MAX),
        };
        let mut free = numbers
            .map(digits_of)
            .filter(|it| !self.taken.contains(&Label::from_names(it, self.dialect)));
        let mut unnumbered = Vec::new();
        let spellings = self.symbols.labels.iter().map(|label| {
            let given = label
                .alias
                .clone()
                .or_else(|| label.mark.is_none().then(|| self.foreign(&label.name))?);
            let is_defined = given.is_some() || label.mark.is_some();
            let digits = given.or_else(|| free.next()).unwrap_or_else(|| {
                unnumbered.push(label.mark.map_or(At::Nowhere, At::Expanded));
                String::new()
            });
            Spelling { digits, is_defined }
        });
        let spellings = spellings.collect();
        if let Some(&at) = unnumbered.first() {
            let finding = error(at, "the program passes VVhitespace's limit of 32896 labels");
            findings.add(finding.help("labels have 16 bits, and the library reserves about half"));
        }
        spellings
    }

    /// The digits of a label that assembly uses but does not mark.
    fn foreign(&self, name: &str) -> Option<String> {
        match self.noted.get(name) {
            Some(digits) => digits.clone(),
            None if self.is_fragment => self.in_library(name).map(|it| digits_of(it.number.into())),
            None => None,
        }
    }

    fn library(&self) -> impl Iterator<Item = &'static vv_stdlib::Label> {
        vv_stdlib::labels().iter().filter(|it| self.dialect == Dialect::Vv && it.is_routine())
    }

    fn in_library(&self, name: &str) -> Option<&'static vv_stdlib::Label> {
        self.library().find(|it| it.name == name)
    }

    fn undefined(&self, name: &str, at: Span, findings: &Findings) -> Box<Finding> {
        if self.noted.contains_key(name) {
            return error(at, format!("several labels in notation are called `{name}`"))
                .help("write the digits of the one you mean, as in `_10000000`");
        }
        let help = findings.if_shown(|| {
            if let Some(label) = self.in_library(name) {
                return Some(missing_include(label));
            }
            if let Some(file) = library::file_of(name).filter(|_| self.dialect == Dialect::Ws) {
                return Some(format!("`{name}` is in the library: add `#include <{file}>`"));
            }
            if self.symbols.has_value(name) {
                return Some(format!("`{name}` is a value, and control can only go to a label"));
            }
            let own = self.symbols.labels.iter().filter(|it| it.mark.is_some()).map(|it| &*it.name);
            let local = name.rfind('.').map(|dot| &name[dot..]);
            let namesake = local.and_then(|local| own.clone().find(|it| it.ends_with(local)));
            let others = self.noted.keys().copied().chain(self.library().map(|it| it.name));
            did_you_mean(namesake.unwrap_or(name), own.chain(others))
        });
        error(at, format!("undefined label `{name}`")).maybe_help(help)
    }
}

pub(crate) fn missing_include(label: &vv_stdlib::Label) -> String {
    format!(
        "`{}` is in the library: add `#include <{}>` after the program's halt",
        label.name, label.file
    )
}

pub(crate) fn digits_of(number: u32) -> String {
    (0..=number.checked_ilog2().unwrap_or(0))
        .rev()
        .map(|bit| ['S', 'T'][(number >> bit & 1) as usize])
        .collect()
}
