//! Lines of assembly in notation, which takes them for comments.
//!
//! Many mnemonics are English, so "store it" would assemble too. A line counts only if all of it
//! reads as statements, its names are known or could not be words, and something in it is not prose.

use rustc_hash::FxHashSet;
use vv_isa::{Opcode, OperandKind, decode};

use super::wrong_notes::agrees;
use crate::expression::cursor::Cursor;
use crate::expression::literal::Numbers;
use crate::expression::{Expression, Term};
use crate::link::listing::Listing;
use crate::report::findings::{Findings, warning};
use crate::source::scan::{self, Span};
use crate::syntax::assembly::{COMPARISONS, aliases, label, takes_label, takes_shorthand};

const HELP: &str = "notation is letters, and assembly needs a file that ends in `.vva` or `.wsa`; \
                    if this is a comment, put `@` before it";

/// Mnemonics that are as likely to be a heading.
const HEADINGS: &str = "copy discard divide duplicate end exit fetch get inn jump label mark \
                        modulo multiply pick quit retrieve return set subtract";

/// The other mnemonics that start sentences. After the rest, any word is a name.
const VERBS: &str = "add call div load mod mul push slide store sub";

pub(super) fn report(listing: &Listing, findings: &mut Findings) {
    let (text, lines) = (&listing.expanded.text, &listing.draft.worded_lines);
    if lines.is_empty() {
        return;
    }
    let names = Names::of(listing);
    for &line in lines {
        let Some(assembly) = names.assembly_in(text, line) else { continue };
        let message = match scan::letters(&text[line.range()]) {
            "" if describes_next_line(listing, line, &text[assembly.range()]) => continue,
            "" => "this reads as assembly, but in notation it is a comment".to_owned(),
            letters => format!(
                "this reads as assembly, but in notation `{letters}` is code and the rest a comment"
            ),
        };
        findings.add(warning(assembly, message).help(HELP));
    }
}

/// Whether the letters of the instruction that `assembly` starts with come straight after `line`.
fn describes_next_line(listing: &Listing, line: Span, assembly: &str) -> bool {
    let (rest, dialect) = (&listing.expanded.text[line.end as usize..], listing.draft.dialect);
    let next = rest.strip_prefix('\n').unwrap_or_default();
    let word = scan::word(assembly);
    let operand = scan::skip_blanks(&assembly[word.len()..]);
    if scan::opens_notation_string(next) {
        return opcode_of(word) == Some(Opcode::Push) && operand.starts_with('"');
    }
    let mut letters = vv_isa::Letters::default();
    letters.push_names(scan::letters(next));
    decode(&letters, dialect).next().is_some_and(|first| {
        let routine = (first.opcode == Opcode::Call).then(|| first.label(&letters, dialect));
        let routine = routine.and_then(|it| it.in_library()).filter(|_| is_routine(operand));
        opcode_of(word) == Some(first.opcode)
            && routine.is_none_or(|it| it.name == operand)
            && agrees(&letters, dialect, &first, assembly) != Some(false)
    })
}

/// The words that the file uses as assembly would use names.
struct Names<'a> {
    labels: FxHashSet<&'a str>,
    values: FxHashSet<&'a str>,
    jumped_to: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    fn of(listing: &'a Listing) -> Self {
        let marks = listing.marks.iter().filter_map(|it| listing.name(it));
        let mut names = Self {
            labels: marks.chain(vv_stdlib::labels().iter().map(|it| it.name)).collect(),
            values: listing.addresses.iter().map(|it| &*it.0).collect(),
            jumped_to: FxHashSet::from_iter(["main"]),
        };
        for line in &listing.draft.worded_lines {
            let line = scan::skip_blanks(&listing.expanded.text[line.range()]);
            names.labels.extend(label::definition(line));
            let words = || line.split_whitespace().map(label::name);
            if matches!(scan::word(line), "var" | "const") {
                names.values.extend(words().skip(1));
            }
            let jumps = words().zip(words().skip(1)).filter(|it| takes_label(it.0));
            names.jumped_to.extend(jumps.map(|it| it.1));
        }
        names
    }

    /// The statements of `line`, if it has nothing else but a comment.
    fn assembly_in(&self, text: &str, line: Span) -> Option<Span> {
        let written = &text[line.range()];
        // A note would be read as the operator `|`.
        let length = written.find(" | ").filter(|_| !written.contains('"'));
        let end = line.start as usize + length.unwrap_or(written.len());
        let mut cursor = Cursor::new(&text[..end], line.start as usize);
        let (start, mut is_telling) = (cursor.start(), false);
        while !cursor.at_line_end() {
            is_telling |= self.statement(&mut cursor, text)?;
        }
        is_telling.then(|| cursor.since(start))
    }

    /// Takes one statement, and says whether prose would hardly have it.
    fn statement(&self, cursor: &mut Cursor<'_>, text: &str) -> Option<bool> {
        if let Some(name) = label::definition(cursor.rest()) {
            cursor.take(name.len());
            let is_label = self.jumped_to.contains(name) || name.starts_with('.');
            return (is_label && cursor.eat(":")).then_some(name != "main");
        }
        let word = label::name(cursor.rest());
        // A sentence starts with one capital.
        if word.contains(char::is_uppercase) && word.contains(char::is_lowercase) {
            return None;
        }
        cursor.take(word.len());
        let word = word.to_ascii_lowercase();
        let is_in = |list: &str| list.split(' ').any(|it| it == word);
        let is_name = |name: &str, known: &FxHashSet<&str>| {
            !(is_in(HEADINGS) || is_in(VERBS))
                || name.contains(|it: char| it == '_' || it == '.' || it.is_ascii_digit())
                || known.contains(name)
        };
        let opcode = match &*word {
            "var" | "const" => return declarations(cursor).then_some(true),
            _ if COMPARISONS.contains(&&*word) => Opcode::Jz,
            _ => opcode_of(&word)?,
        };
        let ends_here = cursor.at_line_end() || starts_statement(cursor.rest());
        let has_operand = match opcode.operand() {
            OperandKind::None if ends_here || !takes_shorthand(opcode) => {
                return Some(!is_in(HEADINGS));
            }
            OperandKind::Label => {
                let name = label::name(cursor.rest());
                cursor.take(name.len());
                let joins_words = matches!(name, "and" | "or") && !cursor.at_line_end();
                !name.is_empty()
                    && !name.ends_with('.')
                    && !joins_words
                    && is_name(name, &self.labels)
            }
            _ if cursor.rest().starts_with('"') => {
                cursor.take(scan::quoted(cursor.rest())?.len());
                matches!(opcode, Opcode::Push | Opcode::Putc)
            }
            _ => Expression::parse(cursor, Numbers::Assembly).ok()?.terms().iter().all(
                |(term, at)| {
                    !matches!(term, Term::Name) || is_name(&text[at.range()], &self.values)
                },
            ),
        };
        has_operand.then_some(true)
    }
}

/// Takes what follows `var` or `const`: names, each perhaps with a length or a value.
fn declarations(cursor: &mut Cursor<'_>) -> bool {
    let has_value = |cursor: &mut Cursor<'_>| Expression::parse(cursor, Numbers::Assembly).is_ok();
    loop {
        let is_sound = cursor.take(scan::word(cursor.rest()).len()).len() > 0
            && (!cursor.eat("[") || (has_value(cursor) && cursor.eat("]")))
            && (!cursor.eat("=") || has_value(cursor));
        if !is_sound || !cursor.eat(",") {
            return is_sound;
        }
    }
}

fn starts_statement(text: &str) -> bool {
    let word = scan::word(text);
    opcode_of(word).is_some() || takes_label(word) || label::definition(text).is_some()
}

fn opcode_of(word: &str) -> Option<Opcode> {
    Opcode::from_name(word).or_else(|| aliases::opcode(word))
}

fn is_routine(name: &str) -> bool {
    vv_stdlib::labels().iter().any(|it| it.name == name)
}
