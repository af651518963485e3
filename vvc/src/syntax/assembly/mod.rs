//! Assembly: `.vva` and `.wsa`.
//!
//! One pass writes letters straight into the draft, and leaves a hole wherever an operand has a
//! name in it. After an error it goes on at the next line.

mod addresses;
pub(crate) mod aliases;
mod comparison;
mod hints;
pub(crate) mod label;
pub(crate) mod symbols;
mod values;

use std::ops::Range;

use vv_isa::{Dialect, Opcode, OperandKind};

pub(crate) use self::comparison::COMPARISONS;
use self::comparison::{Step, is_comparison};
use self::label::LabelForm;
use self::symbols::Number;
pub(crate) use self::symbols::{Filling, Hole, LabelId, Symbols};
use crate::expression::Expression;
use crate::expression::cursor::Cursor;
use crate::expression::literal::{self, Numbers};
use crate::report::findings::{Finding, Findings, Parsed, error, warning};
use crate::report::phrases::did_you_mean;
use crate::source::scan::{self, Span};
use crate::syntax::draft::Draft;

pub(crate) const KEYWORDS: [&str; 4] = ["const", "var", "alias", "raw"];

/// Translates `text[range]`, which the preprocessor has been over.
pub(crate) fn parse<'a>(
    text: &'a str,
    range: Range<usize>,
    draft: &mut Draft,
    symbols: &mut Symbols<'a>,
    findings: &mut Findings,
) {
    let cursor = Cursor::new(&text[..range.end], range.start);
    let mut parser = Parser { cursor, draft, symbols, findings };
    while !parser.cursor.rest().is_empty() && !parser.draft.is_overfull() {
        let outcome = parser.line();
        parser.findings.recover(outcome);
        let rest = parser.cursor.rest();
        parser.cursor.take((scan::line(rest).len() + 1).min(rest.len()));
    }
}

struct Parser<'a, 'text> {
    cursor: Cursor<'text>,
    draft: &'a mut Draft,
    symbols: &'a mut Symbols<'text>,
    findings: &'a mut Findings,
}

impl<'text> Parser<'_, 'text> {
    fn line(&mut self) -> Parsed<()> {
        while !self.cursor.at_line_end() && !self.draft.is_overfull() {
            self.statement()?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Parsed<()> {
        let (rest, start) = (self.cursor.rest(), self.cursor.start());
        if label::definition(rest).is_some() {
            self.with_label(Opcode::Mark, start)?;
            self.cursor.eat(":");
            return Ok(());
        }
        let word = label::name(rest);
        if word.is_empty() || word.starts_with(|it: char| it.is_ascii_digit()) {
            return Err(self.cursor.expected("an instruction or a label"));
        }
        let span = self.cursor.take(word.len());
        match Opcode::from_name(word).or_else(|| aliases::in_assembly(word)) {
            Some(opcode) => self.instruction(opcode, span),
            None => match word.to_ascii_lowercase().as_str() {
                "const" => self.each_in_list(Self::constant),
                "var" => self.each_in_list(Self::variable),
                "alias" => self.alias(),
                "raw" => self.raw(),
                _ if is_comparison(word) => self.comparison(word, start),
                _ => Err(self.unknown_word(word, span)),
            },
        }
    }

    fn instruction(&mut self, opcode: Opcode, mnemonic: Span) -> Parsed<()> {
        let start = mnemonic.start as usize;
        if opcode.letters(self.draft.dialect).is_none() {
            let help = "the library's `deepdup` and `stackrotate` reach under the top of the stack";
            return Err(
                error(mnemonic, format!("VVhitespace has no `{}`", opcode.mnemonic())).help(help)
            );
        }
        let has_text =
            self.cursor.rest().starts_with('"') && label::definition(self.cursor.rest()).is_none();
        match opcode.operand() {
            OperandKind::Label => self.with_label(opcode, start),
            _ if has_text && matches!(opcode, Opcode::Push | Opcode::Putc) => {
                self.with_text(opcode, start)
            }
            OperandKind::Number => {
                let number = self.number()?;
                self.with_number(opcode, number, start)
            }
            OperandKind::None => {
                if !self.has_operand() {
                    self.draft.begin(mnemonic);
                } else if takes_shorthand(opcode) {
                    let (written, number) = (self.cursor.rest(), self.number()?);
                    let misprint = self.misprint(opcode, &number.value, written);
                    self.with_number(Opcode::Push, number, start)?;
                    if let Some(finding) = misprint {
                        self.findings.add(finding);
                    }
                    if opcode == Opcode::Store {
                        self.draft.opcode(Opcode::Swap);
                    }
                } else if label::name(self.cursor.rest()).starts_with(char::is_alphabetic) {
                    // More likely a mistyped instruction, which the next statement will report.
                    self.draft.begin(mnemonic);
                } else {
                    let message = format!("`{}` takes no operand", opcode.mnemonic());
                    return Err(error(self.cursor.culprit(), message));
                }
                self.draft.opcode(opcode);
                Ok(())
            }
        }
    }

    /// The warning, if a `putc` cannot print `operand`, with which the text `written` starts.
    fn misprint(
        &mut self,
        opcode: Opcode,
        operand: &Expression,
        written: &str,
    ) -> Option<Box<Finding>> {
        if opcode != Opcode::Putc || self.draft.dialect == Dialect::Ws || operand.has_names() {
            return None;
        }
        let is_character = written.starts_with('\'') && !written.starts_with("'\\");
        let value = self.symbols.evaluate(operand, self.findings).ok()?;
        let (message, help) = hints::misprint(&value, is_character)?;
        Some(warning(operand.span, message).help(help))
    }

    /// Whether what follows on the line is an expression, and not the next statement.
    fn has_operand(&mut self) -> bool {
        let (rest, word) = (self.cursor.rest(), scan::word(self.cursor.rest()));
        !self.cursor.at_line_end()
            && label::definition(rest).is_none()
            && !is_reserved(word)
            && ((aliases::in_assembly(word).is_none() && !is_comparison(word))
                || self.symbols.takes_as_value(word))
    }

    /// `VALUE` or `VALUE@WIDTH`
    fn number(&mut self) -> Parsed<Number> {
        if is_reserved(scan::word(self.cursor.rest())) {
            return Err(self.cursor.expected("a number"));
        }
        let value = self.expression()?;
        let width = self.cursor.eat("@").then(|| self.expression()).transpose()?;
        Ok(Number { value, width })
    }

    fn with_number(&mut self, opcode: Opcode, number: Number, start: usize) -> Parsed<()> {
        self.draft.begin(self.cursor.since(start));
        self.draft.opcode(opcode);
        if number.value.has_names() || number.width.as_ref().is_some_and(Expression::has_names) {
            self.leave_hole("SN", Filling::Number(Box::new(number)));
            return Ok(());
        }
        let written = self.symbols.write(&number, &mut self.draft.letters, self.findings);
        written.inspect_err(|_| self.draft.letters.push_names("SN"))
    }

    fn with_text(&mut self, opcode: Opcode, start: usize) -> Parsed<()> {
        let text = literal::string(&mut self.cursor, self.draft.dialect, self.findings)?;
        self.draft.begin(self.cursor.since(start));
        if opcode == Opcode::Push {
            self.draft.string(&text);
            return Ok(());
        }
        for value in text {
            self.draft.opcode(Opcode::Push);
            self.draft.letters.push_number(&value.into(), 1);
            self.draft.opcode(opcode);
        }
        Ok(())
    }

    fn with_label(&mut self, opcode: Opcode, start: usize) -> Parsed<()> {
        let (form, at) = label::parse(&mut self.cursor, self.draft.dialect, self.findings)?;
        self.draft.begin(self.cursor.since(start));
        self.write_with_label(opcode, &form, at);
        Ok(())
    }

    fn comparison(&mut self, word: &str, start: usize) -> Parsed<()> {
        let (form, at) = label::parse(&mut self.cursor, self.draft.dialect, self.findings)?;
        self.draft.begin(self.cursor.since(start));
        let mut own = [None; comparison::OWN_LABELS];
        for step in comparison::steps(word, self.draft.dialect) {
            match step {
                Step::Plain(opcode) => self.draft.opcode(opcode),
                Step::PushOne => self.draft.letters.push_names("SSSTN"),
                Step::ToTarget(opcode) => self.write_with_label(opcode, &form, at),
                Step::ToOwn(opcode, index) => {
                    let id = *own[index].get_or_insert_with(|| self.symbols.own_label(at));
                    self.draft.opcode(opcode);
                    self.leave_hole("N", Filling::Label(id, at));
                }
            }
        }
        Ok(())
    }

    fn write_with_label(&mut self, opcode: Opcode, form: &LabelForm<'text>, at: Span) {
        self.draft.opcode(opcode);
        match *form {
            LabelForm::Spelled(ref digits) => {
                self.draft.letters.push_names(digits);
                self.draft.letters.push_names("N");
            }
            LabelForm::Named(name) => {
                let id = self.symbols.label(name);
                if opcode == Opcode::Mark {
                    self.symbols.scope = Some(name)
                        .filter(|it| label::opens_scope(it))
                        .unwrap_or(self.symbols.scope);
                }
                self.refer(opcode, id, at);
            }
            LabelForm::Verbatim(name) => {
                let id = self.symbols.label_called(name);
                self.refer(opcode, id, at);
            }
        }
    }

    fn refer(&mut self, opcode: Opcode, id: LabelId, at: Span) {
        self.leave_hole("N", Filling::Label(id, at));
        if opcode != Opcode::Mark {
            return;
        }
        let label = &mut self.symbols.labels[id.0];
        match label.mark {
            Some(first) if label.alias.is_none() => {
                let finding = error(at, format!("the label `{}` is defined twice", label.name));
                let help =
                    "`.name` belongs to the label above it, and `%%name` to one use of a macro";
                self.findings.add(finding.related(first, "the first definition").help(help));
            }
            _ => label.mark = Some(at),
        }
    }

    fn leave_hole(&mut self, stand_in: &str, filling: Filling) {
        let start = self.draft.letters.len();
        self.draft.letters.push_names(stand_in);
        self.symbols.holes.push(Hole { stand_in: (start..start + stand_in.len()).into(), filling });
    }

    fn each_in_list(&mut self, item: fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        item(self)?;
        while self.cursor.eat(",") {
            item(self)?;
        }
        Ok(())
    }

    /// `NAME = VALUE`
    fn constant(&mut self) -> Parsed<()> {
        let name = self.new_name()?;
        let value = self.cursor.expect("=").and_then(|()| self.expression());
        self.symbols.define(name, value, self.findings)
    }

    /// `NAME` or `NAME[WORDS]`
    fn variable(&mut self) -> Parsed<()> {
        let name = self.new_name()?;
        let length = self.cursor.eat("[").then(|| {
            let length = self.expression()?;
            self.cursor.expect("]").map(|()| length)
        });
        self.symbols.allocate(name, length, self.findings)
    }

    /// `NAME = _0101`
    fn alias(&mut self) -> Parsed<()> {
        let (name, name_at) = label::parse(&mut self.cursor, self.draft.dialect, self.findings)?;
        self.cursor.expect("=")?;
        match (name, label::parse(&mut self.cursor, self.draft.dialect, self.findings)?) {
            (
                form @ (LabelForm::Named(name) | LabelForm::Verbatim(name)),
                (LabelForm::Spelled(digits), _),
            ) => {
                let is_scoped = matches!(form, LabelForm::Named(_));
                let id = if is_scoped {
                    self.symbols.label(name)
                } else {
                    self.symbols.label_called(name)
                };
                match self.symbols.labels[id.0].alias.replace(digits) {
                    Some(_) => Err(error(name_at, format!("`{name}` has an alias already"))),
                    None => Ok(()),
                }
            }
            _ => Err(error(name_at, "an alias gives a name to a number: `alias start = _0101`")),
        }
    }

    /// `"SSTN"`
    fn raw(&mut self) -> Parsed<()> {
        if !self.cursor.eat("\"") {
            return Err(self.cursor.expected("letters in quotes"));
        }
        while !self.cursor.eat("\"") {
            let names = scan::letters(self.cursor.rest());
            if names.is_empty() {
                return Err(self.cursor.expected("S, T, N, V or `\"`"));
            }
            self.draft.spell(names, self.cursor.take(names.len()))?;
        }
        Ok(())
    }

    fn new_name(&mut self) -> Parsed<Span> {
        let name = scan::word(self.cursor.rest());
        if name.is_empty() || name.starts_with(|it: char| it.is_ascii_digit()) {
            return Err(self.cursor.expected("a name"));
        }
        let at = self.cursor.take(name.len());
        if is_reserved(name) {
            return Err(error(
                at,
                format!("`{name}` is an instruction, so it cannot name a value"),
            ));
        }
        Ok(at)
    }

    fn expression(&mut self) -> Parsed<Expression> {
        Expression::parse(&mut self.cursor, Numbers::Assembly)
    }

    fn unknown_word(&self, word: &str, at: Span) -> Box<Finding> {
        let help = self.findings.if_shown(|| {
            let dialect = self.draft.dialect;
            let is_marked = |it: &symbols::NamedLabel<'_>| it.name == word && it.mark.is_some();
            let in_library =
                dialect == Dialect::Vv && vv_stdlib::labels().iter().any(|it| it.name == word);
            if in_library || self.symbols.labels.iter().any(is_marked) {
                return Some(format!("to call the routine, write `call {word}`"));
            }
            let mnemonics = Opcode::all(dialect).flat_map(Opcode::names).copied();
            let nearest = || did_you_mean(word, mnemonics.chain(KEYWORDS));
            hints::foreign_word(word).or_else(nearest).or_else(|| {
                self.cursor.at_line_end().then(|| format!("for a label, write `{word}:`"))
            })
        });
        error(at, format!("`{word}` is not an instruction")).maybe_help(help)
    }
}

/// Whether `opcode N` may stand for `push N` and then `opcode`.
pub(crate) fn takes_shorthand(opcode: Opcode) -> bool {
    opcode.pops() > 0 && !matches!(opcode, Opcode::Dup | Opcode::Swap | Opcode::Drop)
}

pub(crate) fn is_reserved(word: &str) -> bool {
    Opcode::from_name(word).is_some() || KEYWORDS.iter().any(|it| it.eq_ignore_ascii_case(word))
}

/// Whether a statement that starts with `word` defines a name.
pub(crate) fn is_declaration(word: &str) -> bool {
    KEYWORDS.iter().any(|it| *it != "raw" && it.eq_ignore_ascii_case(word))
}

/// Whether a label follows `word`.
pub(crate) fn takes_label(word: &str) -> bool {
    is_comparison(word)
        || Opcode::from_name(word).is_some_and(|it| it.operand() == OperandKind::Label)
}
