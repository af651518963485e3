//! Letters back into source. Compiling what is printed gives the same letters, whatever they were.

pub(crate) mod annotated;
mod assembly;
mod columns;
pub(crate) mod formatter;
pub(crate) mod generated;
pub(crate) mod hiding;
mod notation;
mod preprocessed;
mod runs;

use rustc_hash::FxHashMap;
use vv_isa::{Decoded, Dialect, Label, Letter, Letters, Opcode, Operand, Program, decode};

pub(crate) use self::preprocessed::preprocessed;
use crate::source::form::Syntax;
use crate::syntax::draft::character_width;

/// Fewer pushes of characters in a row are as likely to be numbers.
const SHORTEST_RUN: usize = 3;

/// `names` are those of marks, each with the number of the instruction that it precedes.
pub(crate) fn print(
    letters: &Letters,
    dialect: Dialect,
    names: &[(u32, String)],
    syntax: Syntax,
) -> String {
    let items: Vec<Decoded> = decode(letters, dialect).collect();
    let printer =
        Printer { letters, dialect, names: names_by_label(letters, dialect, &items, names), items };
    let mut out = String::new();
    if has_faults(&Program::from_letters(letters, dialect)) {
        out += "#pragma unchecked\n";
    }
    match syntax {
        Syntax::Notation => notation::print(&printer, &mut out),
        Syntax::Assembly => assembly::print(&printer, &mut out),
    }
    out
}

/// Whether the compiler could refuse the program, though it loads and may well run.
fn has_faults(program: &Program) -> bool {
    let mut reached = program.code().iter().zip(program.reachable()).filter(|it| it.1);
    reached.any(|(it, _)| {
        it.opcode == Opcode::Malformed || matches!(it.operand(), Operand::Undefined(_))
    })
}

fn names_by_label(
    letters: &Letters,
    dialect: Dialect,
    items: &[Decoded],
    names: &[(u32, String)],
) -> FxHashMap<Label, String> {
    let mut by_label = FxHashMap::default();
    let mut names = names.iter().peekable();
    let mut pc = 0;
    for item in items {
        if item.opcode != Opcode::Mark {
            pc += 1;
            continue;
        }
        while names.next_if(|it| it.0 < pc).is_some() {}
        if let Some((_, name)) = names.next_if(|it| it.0 == pc)
            && !name.contains(|it: char| it.is_control() || it == ')' || it == '`')
        {
            by_label.insert(item.label(letters, dialect), name.clone());
        }
    }
    by_label
}

/// What the two syntaxes need to know of a program.
struct Printer<'a> {
    letters: &'a Letters,
    dialect: Dialect,
    items: Vec<Decoded>,
    names: FxHashMap<Label, String>,
}

impl Printer<'_> {
    /// The name from the source, or else the library's.
    fn name(&self, label: &Label) -> Option<&str> {
        let routine = || label.in_library().filter(|it| it.is_routine()).map(|it| it.name);
        self.names.get(label).map(String::as_str).or_else(routine)
    }

    /// Whether a blank line belongs before item `index`, since control cannot fall into it.
    fn starts_paragraph(&self, index: usize) -> bool {
        index > 0
            && self.items[index].opcode == Opcode::Mark
            && !self.items[index - 1].opcode.falls_through()
    }

    /// The value that `item` pushes, if it is small and has a plus sign.
    fn pushed(&self, item: &Decoded) -> Option<u32> {
        let has_plus =
            item.opcode == Opcode::Push && self.letters.get(item.letters.start + 2) == Letter::S;
        has_plus.then(|| self.letters.digits(item.digits.clone()).try_into().ok())?
    }

    /// The same, if it takes just the digits that it would with a least width of `width`.
    fn pushed_in(&self, item: &Decoded, width: usize) -> Option<u32> {
        let digits = |value: u32| width.max((u32::BITS - value.leading_zeros()) as usize);
        self.pushed(item).filter(|&it| item.digits.len() == digits(it))
    }

    /// The printable character that `item` pushes.
    fn character(&self, item: &Decoded) -> Option<char> {
        self.pushed(item).and_then(char::from_u32).filter(|it| is_plain(*it))
    }

    /// Whether the character pushed by item `index` is probably meant as one: it is printed, or it
    /// is one of a run.
    fn is_text(&self, index: usize) -> bool {
        let is_character = |it: &&Decoded| self.character(it).is_some();
        let before = self.items[..index].iter().rev().take(SHORTEST_RUN).take_while(is_character);
        let after = self.items[index..].iter().take(SHORTEST_RUN).take_while(is_character);
        before.count() + after.count() >= SHORTEST_RUN
            || self.items.get(index + 1).is_some_and(|it| it.opcode == Opcode::Putc)
    }

    /// The text of a stack string that starts at item `index`, if a string literal would compile
    /// to exactly those pushes, and how many items it covers.
    fn string(&self, index: usize, is_allowed: fn(char) -> bool) -> Option<(String, usize)> {
        let width = character_width(self.dialect);
        self.pushed_in(&self.items[index], width).filter(|it| *it == 0)?;
        let values = self.items[index + 1..].iter().map_while(|it| self.pushed_in(it, width));
        let mut values: Vec<u32> =
            values.take_while(|&it| it > 127 || is_allowed(char::from(it as u8))).collect();
        values.truncate(runs::text_len(values.len(), &self.items[index + 1 + values.len()..]));
        values.reverse();
        let text = self.text_of(&values).filter(|it| it.chars().all(is_allowed))?;
        // In Whitespace, nothing but its length tells a string from a few small numbers.
        (values.len() >= if self.dialect == Dialect::Vv { 1 } else { 2 })
            .then_some((text, values.len() + 1))
    }

    /// The reverse of what compiling does to a string.
    fn text_of(&self, values: &[u32]) -> Option<String> {
        match self.dialect {
            Dialect::Vv => String::from_utf8(
                values.iter().map(|&it| it.try_into().ok()).collect::<Option<_>>()?,
            )
            .ok(),
            Dialect::Ws => values.iter().map(|&it| char::from_u32(it)).collect(),
        }
    }
}

/// Whether a number is worth showing as this character.
fn is_plain(character: char) -> bool {
    matches!(character, ' '..='~' | '\n' | '\t')
}

/// Whether a character reads well in a string.
fn is_legible(character: char) -> bool {
    is_plain(character) || character.is_alphabetic()
}

/// `text` as an assembly literal.
fn quote(text: &str, quote: char) -> String {
    let mut literal = String::from(quote);
    for character in text.chars() {
        match character {
            '\n' => literal += r"\n",
            '\t' => literal += r"\t",
            _ if character == quote || character == '\\' => literal.extend(['\\', character]),
            _ => literal.push(character),
        }
    }
    literal.push(quote);
    literal
}
