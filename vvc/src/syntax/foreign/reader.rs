//! The statements that the assemblers share. Each has only those that its rules name.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Opcode, OperandKind};

use super::conditions::Conditions;
use super::lexer::Kind;
use super::literal;
use super::rules::{self, Case, Layout, Macros, Meaning, Numbers, Quotes, Rules, Scoping, Step};
use super::statement::{Label, Operand, Statement};
use super::tokens::{Token, Tokens};
use crate::report::findings::{Finding, Parsed, error};
use crate::report::phrases::did_you_mean;
use crate::source::assembler::Assembler;
use crate::source::expanded::Expanded;
use crate::source::input::Input;
use crate::source::texts::{FileId, Origin, StepId};
use crate::source::{limits, scan};
use crate::syntax::assembly::aliases;

pub(super) struct Reader<'a> {
    pub(super) assembler: Assembler,
    pub(super) rules: &'static Rules,
    pub(super) input: Input<'a>,
    pub(super) output: &'a mut Expanded,
    pub(super) vocabulary: FxHashMap<&'static str, Meaning>,
    pub(super) conditions: Conditions,
    pub(super) macros: FxHashMap<Rc<str>, Rc<Macro>>,
    /// The files that have been included, by their canonical paths.
    pub(super) included: FxHashSet<PathBuf>,
    pub(super) spent: Spent,
    constants: FxHashMap<(Rc<str>, rules::Kind), Token>,
    /// Blacktime's labels are numbers, and each goes by its first spelling.
    spellings: FxHashMap<IBig, Rc<str>>,
}

/// What counts against the limits.
#[derive(Default)]
pub(super) struct Spent {
    pub(super) includes: usize,
    pub(super) bytes: usize,
    pub(super) tokens: usize,
    statements: usize,
    /// Numbers the labels that one use has to itself.
    pub(super) uses: usize,
}

pub(super) struct Macro {
    /// Those of a function-like `@define`.
    pub(super) parameters: Option<Vec<Rc<str>>>,
    pub(super) body: Vec<Token>,
}

/// The file that is being read.
pub(super) struct Unit {
    pub(super) path: PathBuf,
    pub(super) depth: usize,
    pub(super) tokens: Tokens,
    pub(super) code: Vec<Statement>,
    /// The includes that go after its end, in the order that they were named.
    pub(super) appendices: Vec<Appendix>,
    scope: Rc<str>,
}

pub(super) enum Appendix {
    Read(Vec<Statement>),
    Unread(PathBuf, Origin),
}

impl<'a> Reader<'a> {
    pub(super) fn new(assembler: Assembler, input: Input<'a>, output: &'a mut Expanded) -> Self {
        let rules = Rules::of(assembler);
        Self {
            assembler,
            rules,
            input,
            output,
            vocabulary: rules.vocabulary().collect(),
            conditions: Conditions::new(&input.options.defines),
            macros: FxHashMap::default(),
            included: FxHashSet::from_iter([input.files.canonical(input.name)]),
            spent: Spent::default(),
            constants: FxHashMap::default(),
            spellings: FxHashMap::default(),
        }
    }

    /// The code of a file, with all that it includes.
    pub(super) fn file(
        &mut self,
        path: &Path,
        file: FileId,
        via: Option<StepId>,
        depth: usize,
    ) -> Parsed<Vec<Statement>> {
        let text = self.output.sources.file(file).text.clone();
        let unit = &mut Unit {
            path: path.to_owned(),
            depth,
            tokens: Tokens::new(text, file, via, self.rules)?,
            code: Vec::new(),
            appendices: Vec::new(),
            scope: "".into(),
        };
        let open = self.conditions.depth();
        while let Some(token) = self.next(unit)? {
            self.statement(token, unit)?;
        }
        self.conditions.expect_depth(open)?;
        while let Some(appendix) = unit.appendices.pop() {
            let code = match appendix {
                Appendix::Read(code) => code,
                Appendix::Unread(path, at) => self.enter(&path, at, unit)?,
            };
            unit.code.extend(code);
        }
        Ok(std::mem::take(&mut unit.code))
    }

    fn statement(&mut self, token: Token, unit: &mut Unit) -> Parsed<()> {
        let meaning = self.meaning(&token);
        if token.ends_statement() {
            return Ok(());
        } else if self.rules.macros == Macros::Directives && token.text.starts_with('@') {
            return self.directive(&token, unit);
        } else if !self.conditions.is_active()
            && !matches!(meaning, Some(Meaning::Conditional(_) | Meaning::Include(_)))
        {
            return unit.tokens.rest_of_line().map(drop);
        } else if token.kind == Kind::Word && unit.tokens.eat_colon() {
            return self.with_label(Opcode::Mark, token.origin, &token, unit);
        } else if self.use_dollar_macro(&token, meaning.is_some(), unit)? {
            return Ok(());
        }
        self.perform(meaning.ok_or_else(|| self.unknown_word(&token))?, &token, unit)?;
        if self.rules.layout == Layout::OneALine
            && let Some(extra) = unit.tokens.next()?.filter(|it| !it.ends_statement())
        {
            return Err(extra.unexpected("the end of the line"));
        }
        Ok(())
    }

    fn meaning(&self, token: &Token) -> Option<Meaning> {
        let meaning = match self.rules.case {
            Case::AnyInMnemonics => self.vocabulary.get(&*token.text.to_ascii_lowercase()),
            Case::Exact | Case::Folded => self.vocabulary.get(&*token.text),
        };
        let alias = || self.rules.is_lax.then(|| aliases::in_assembly(&token.text)).flatten();
        meaning
            .copied()
            .or_else(|| alias().map(Meaning::Instruction))
            .filter(|_| token.kind == Kind::Word)
    }

    fn perform(&mut self, meaning: Meaning, word: &Token, unit: &mut Unit) -> Parsed<()> {
        let at = word.origin;
        match meaning {
            Meaning::Instruction(opcode) => self.instruction(opcode, at, unit),
            Meaning::Branch(steps) => self.branch(steps, word, unit),
            Meaning::Test => {
                let operand = self.operand("a number", unit)?;
                self.emit(Opcode::Dup, at, unit)?;
                self.push(self.number(&operand)?, at, unit)?;
                self.emit(Opcode::Sub, at, unit)
            }
            Meaning::PushString => {
                let text = self.string(unit)?;
                [0].into_iter()
                    .chain(text.into_iter().rev())
                    .try_for_each(|it| self.push(it, at, unit))
            }
            Meaning::StoreString => self.store_string(at, unit),
            Meaning::Constant(kind) => self.constant(kind, unit),
            Meaning::Define => {
                let name = self.word("a name", unit)?;
                let value = self.operand("a value", unit)?;
                self.constants.insert((name.text, rules::Kind::Integer), value);
                Ok(())
            }
            Meaning::Macro => self.define_macro(word, unit),
            Meaning::Include(placement) => self.include(placement, at, unit),
            Meaning::Option => self.word("a name", unit).map(|it| self.conditions.turn_on(it.text)),
            Meaning::Conditional(clause) => {
                let has_test = matches!(clause, rules::Clause::If | rules::Clause::ElseIf);
                let name = has_test.then(|| self.word("a name", unit)).transpose()?;
                self.conditions
                    .apply(clause, word, |it| name.is_some_and(|name| it.is_on(&name.text)))
            }
            Meaning::Nothing => Ok(()),
            Meaning::Unsupported => unit
                .tokens
                .next_if(|it| !it.ends_statement())
                .and_then(|_| self.emit(Opcode::Malformed, at, unit)),
        }
    }

    fn instruction(&mut self, opcode: Opcode, at: Origin, unit: &mut Unit) -> Parsed<()> {
        match opcode.operand() {
            OperandKind::Label => {
                let name = self.operand("a label", unit)?;
                self.with_label(opcode, at, &name, unit)
            }
            OperandKind::Number => {
                let operand = self.operand("a number", unit)?;
                let at = through(at, operand.origin);
                if (opcode, operand.kind, self.rules.quotes)
                    != (Opcode::Push, Kind::Quoted, Quotes::Strings)
                {
                    return self.add(opcode, Operand::Number(self.number(&operand)?), at, unit);
                }
                let end = operand.text.starts_with('"').then_some(0);
                let text = literal::text(&operand, self.rules)?;
                end.into_iter()
                    .chain(text.into_iter().rev())
                    .try_for_each(|it| self.push(it, at, unit))
            }
            OperandKind::None => {
                if self.rules.shorthands.contains(&opcode)
                    && let Some(operand) = self.shorthand(unit)?
                {
                    self.push(self.number(&operand)?, through(at, operand.origin), unit)?;
                    if opcode == Opcode::Store {
                        self.emit(Opcode::Swap, at, unit)?;
                    }
                }
                self.emit(opcode, at, unit)
            }
        }
    }

    /// The number after an instruction that needs none, if there is one.
    fn shorthand(&mut self, unit: &mut Unit) -> Parsed<Option<Token>> {
        let Some(next) = self.next(unit)? else { return Ok(None) };
        let operand = self.resolve(next.clone(), rules::Kind::Integer);
        let is_operand = match self.rules.layout {
            Layout::OneALine => !next.ends_statement(),
            Layout::Free | Layout::Separated => literal::is_number(&operand, self.rules),
        };
        if is_operand && !unit.tokens.eat_colon() {
            return Ok(Some(operand));
        }
        let colon = is_operand.then(|| Token { kind: Kind::Symbol, ..next.renamed(":") });
        unit.tokens.unread([next].into_iter().chain(colon));
        Ok(None)
    }

    fn branch(&mut self, steps: &[Step], word: &Token, unit: &mut Unit) -> Parsed<()> {
        self.spent.uses += 1;
        let (at, target) = (word.origin, self.operand("a label", unit)?);
        let fresh = word.renamed(&format!("{}${}", word.text, self.spent.uses));
        steps.iter().try_for_each(|step| match *step {
            Step::Plain(opcode) => self.emit(opcode, at, unit),
            Step::Push(number) => self.push(number, at, unit),
            Step::ToTarget(opcode) => self.with_label(opcode, at, &target, unit),
            Step::ToFresh(opcode) => self.with_label(opcode, at, &fresh, unit),
        })
    }

    fn store_string(&mut self, at: Origin, unit: &mut Unit) -> Parsed<()> {
        for character in self.string(unit)? {
            self.emit(Opcode::Dup, at, unit)?;
            for (number, opcode) in [(character, Opcode::Store), (1, Opcode::Add)] {
                self.push(number, at, unit)?;
                self.emit(opcode, at, unit)?;
            }
        }
        self.push(0, at, unit)?;
        self.emit(Opcode::Store, at, unit)
    }

    fn constant(&mut self, kind: rules::Kind, unit: &mut Unit) -> Parsed<()> {
        let name = self.word("a name", unit)?;
        if !name.text.starts_with('_') {
            return Err(name.unexpected("a name that starts with `_`"));
        }
        let value = self.expect("a value", unit)?;
        let value = self.resolve(value, kind);
        match kind {
            rules::Kind::Integer => drop(self.number(&value)?),
            rules::Kind::String => drop(self.characters(&value)?),
        }
        self.constants.insert((name.text, kind), value);
        Ok(())
    }

    fn with_label(
        &mut self,
        opcode: Opcode,
        at: Origin,
        token: &Token,
        unit: &mut Unit,
    ) -> Parsed<()> {
        let (mut name, mut local) = (token.text.clone(), None);
        let is_scoped = self.rules.scoping != Scoping::Global;
        if token.kind != Kind::Word
            || (is_scoped && !name.chars().all(|it| scan::is_word(it) || it == '.'))
        {
            return Err(token.unexpected("a label"));
        } else if self.rules.numbers == Numbers::CodeOrByte {
            name =
                self.spellings.entry(literal::number(token, self.rules)?).or_insert(name).clone();
        } else if is_scoped && name.starts_with('.') {
            local = Some(name.clone()).filter(|_| self.rules.scoping == Scoping::LocalOrOnly);
            name = format!("{}{name}", unit.scope).into();
        } else if is_scoped && opcode == Opcode::Mark && !name.starts_with('$') {
            unit.scope = name.clone();
        }
        let label = Label { name, local, origin: token.origin };
        self.add(opcode, Operand::Label(Box::new(label)), through(at, token.origin), unit)
    }

    /// The next token, after the macros that may stand anywhere.
    fn next(&mut self, unit: &mut Unit) -> Parsed<Option<Token>> {
        loop {
            match unit.tokens.next()? {
                Some(token)
                    if self.conditions.is_active() && self.use_word_macro(&token, unit)? => {}
                other => return Ok(other),
            }
        }
    }

    fn expect(&mut self, what: &str, unit: &mut Unit) -> Parsed<Token> {
        let is_raw = self.rules.numbers == Numbers::CodeOrByte;
        match if is_raw { unit.tokens.next_raw() } else { self.next(unit)? } {
            Some(token) if token.ends_statement() => Err(token.unexpected(what)),
            Some(token) => Ok(token),
            None => {
                Err(error(unit.tokens.end(), format!("expected {what}, found the end of the file")))
            }
        }
    }

    /// The next token as it stands, which must be a word.
    pub(super) fn word(&mut self, what: &str, unit: &mut Unit) -> Parsed<Token> {
        match unit.tokens.next()? {
            Some(token) if token.kind == Kind::Word => Ok(token),
            Some(token) => Err(token.unexpected(what)),
            None => {
                Err(error(unit.tokens.end(), format!("expected {what}, found the end of the file")))
            }
        }
    }

    fn operand(&mut self, what: &str, unit: &mut Unit) -> Parsed<Token> {
        let token = self.expect(what, unit)?;
        // Only Nebula's constants can stand for labels.
        let is_literal = what == "a label" && self.rules.layout != Layout::Separated;
        Ok(if is_literal { token } else { self.resolve(token, rules::Kind::Integer) })
    }

    /// The value of a constant, or else the token itself.
    fn resolve(&self, token: Token, kind: rules::Kind) -> Token {
        match self.constants.get(&(token.text.clone(), kind)) {
            Some(value) => Token { origin: token.origin, ..value.clone() },
            None => token,
        }
    }

    fn number(&self, token: &Token) -> Parsed<IBig> {
        if token.text.starts_with('_') && self.vocabulary.contains_key("valueinteger") {
            return Err(error(
                token.origin,
                format!("no integer constant is called `{}`", token.text),
            ));
        }
        literal::number(token, self.rules)
    }

    fn string(&mut self, unit: &mut Unit) -> Parsed<Vec<u32>> {
        let token = self.expect("text", unit)?;
        self.characters(&self.resolve(token, rules::Kind::String))
    }

    fn characters(&self, token: &Token) -> Parsed<Vec<u32>> {
        match token.kind {
            Kind::Quoted => literal::text(token, self.rules),
            _ if token.text.starts_with('_') => {
                Err(error(token.origin, format!("no string constant is called `{}`", token.text)))
            }
            _ => token.text.chars().map(|it| literal::code_point(it, token)).collect(),
        }
    }

    fn push(&mut self, number: impl Into<IBig>, at: Origin, unit: &mut Unit) -> Parsed<()> {
        self.add(Opcode::Push, Operand::Number(number.into()), at, unit)
    }

    fn emit(&mut self, opcode: Opcode, at: Origin, unit: &mut Unit) -> Parsed<()> {
        self.add(opcode, Operand::None, at, unit)
    }

    fn add(
        &mut self,
        opcode: Opcode,
        operand: Operand,
        origin: Origin,
        unit: &mut Unit,
    ) -> Parsed<()> {
        self.spent.statements += 1;
        self.spent.bytes += match &operand {
            Operand::None => 0,
            Operand::Number(number) => size_of_val(number.as_sign_words().1).saturating_sub(8),
            Operand::Label(label) => label.name.len().saturating_sub(8),
        };
        if self.spent.statements > limits::INSTRUCTIONS {
            let limit = limits::INSTRUCTIONS;
            return Err(error(
                origin,
                format!("the program passes the limit of {limit} instructions"),
            ));
        }
        unit.code.push(Statement { opcode, operand, origin });
        crate::preprocess::check_size(
            self.spent.bytes,
            "the program with its includes",
            origin.into(),
        )
    }

    fn unknown_word(&self, token: &Token) -> Box<Finding> {
        if token.kind != Kind::Word {
            return token.unexpected("an instruction");
        }
        let mut known: Vec<&str> = self.vocabulary.keys().copied().collect();
        known.extend(self.macros.keys().map(|it| &**it));
        known.sort_unstable();
        error(token.origin, format!("`{}` is not an instruction", token.text)).maybe_help(
            aliases::two_meanings(&token.text).or_else(|| did_you_mean(&token.text, known)),
        )
    }
}

/// From a mnemonic to its operand, if they were written together.
fn through(first: Origin, last: Origin) -> Origin {
    let are_together =
        (first.file, first.via) == (last.file, last.via) && first.span.start <= last.span.start;
    let end = if are_together { last.span.end } else { first.span.end };
    Origin { span: scan::Span { end, ..first.span }, ..first }
}
