//! Prints assembly. Odd spellings get their exact forms, and what has no mnemonic goes in `raw`.

use std::fmt::Write;

use dashu_int::ops::BitTest;
use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Decoded, Opcode, OperandKind};

use super::columns::{COMMENT_COLUMN, INDENT};
use super::{Printer, is_legible, quote, runs};
use crate::source::limits;
use crate::syntax::assembly::label;

/// A decimal digit holds more than three bits, so a number this long makes a legal literal.
const LONGEST_NUMBER: usize = 3 * limits::LITERAL_LENGTH;

pub(super) fn print(printer: &Printer<'_>, out: &mut String) {
    let aliases = aliases(printer, out);
    if !out.is_empty() {
        out.push('\n');
    }
    let mut scope = "";
    let mut index = 0;
    while let Some(item) = printer.items.get(index) {
        if printer.starts_paragraph(index) {
            out.push('\n');
        }
        let line_start = out.len();
        let (count, comment) = if is_raw(printer, item) {
            write_raw(printer, item, out);
            (1, None)
        } else if item.opcode.operand() == OperandKind::Label {
            (1, write_with_label(printer, item, &aliases, &mut scope, out))
        } else if let Some((count, statement)) = with_text(printer, index) {
            out.extend([INDENT, &statement]);
            (count, None)
        } else {
            out.extend([INDENT, item.opcode.mnemonic()]);
            if item.opcode.operand() == OperandKind::Number {
                write_number(printer, index, out);
            }
            (1, run_of_characters(printer, index))
        };
        if let Some(comment) = comment {
            let padding = COMMENT_COLUMN.saturating_sub(out[line_start..].chars().count()).max(1);
            out.extend([&" ".repeat(padding), "; ", &comment]);
        }
        if out.len() > line_start {
            out.push('\n');
        }
        index += count;
    }
}

/// Declares each usable name for the first spelling of its label, and returns them by digits.
fn aliases<'a>(printer: &'a Printer<'_>, out: &mut String) -> FxHashMap<String, &'a str> {
    let (mut aliases, mut taken) = (FxHashMap::default(), FxHashSet::default());
    let (marks, uses) = (printer.items.iter(), printer.items.iter());
    let labelled = marks
        .filter(|it| it.opcode == Opcode::Mark)
        .chain(uses.filter(|it| it.opcode.operand() == OperandKind::Label));
    for item in labelled {
        if let Some(name) = printer.name(&item.label(printer.letters, printer.dialect))
            && name.len() + 2 <= limits::NAME_LENGTH
            && taken.insert(name)
        {
            let digits = printer.letters.binary(item.digits.clone());
            out.extend(["alias ", &written(name, ""), " = _", &digits, "\n"]);
            aliases.insert(digits, name);
        }
    }
    aliases
}

/// How to write `name` under the label `scope`.
fn written(name: &str, scope: &str) -> String {
    match name.strip_prefix(scope).filter(|it| it.starts_with('.') && label::name(it) == *it) {
        Some(local) => local.to_owned(),
        None if label::is_name(name) => name.to_owned(),
        None => format!("`{name}`"),
    }
}

/// Whether no mnemonic would compile to exactly these letters.
fn is_raw(printer: &Printer<'_>, item: &Decoded) -> bool {
    let Some(code) = item.opcode.letters(printer.dialect) else { return true };
    let framing = item.letters.len() - item.digits.len();
    match item.opcode.operand() {
        OperandKind::None => {
            item.opcode == Opcode::Halt && printer.letters.spell(item.letters.clone()) != code
        }
        OperandKind::Number => framing != code.len() + 2 || item.digits.len() > LONGEST_NUMBER,
        OperandKind::Label => framing != code.len() + 1,
    }
}

fn write_raw(printer: &Printer<'_>, item: &Decoded, out: &mut String) {
    const LETTERS_A_LINE: usize = 64;
    for start in item.letters.clone().step_by(LETTERS_A_LINE) {
        let names = printer.letters.spell(start..item.letters.end.min(start + LETTERS_A_LINE));
        if start == item.letters.start {
            out.extend([INDENT, "raw \"", &names, "\" ; ", item.opcode.mnemonic()]);
        } else {
            out.extend(["\n", INDENT, "raw \"", &names, "\""]);
        }
    }
}

/// Returns a name that the label has but cannot be written by.
fn write_with_label<'a>(
    printer: &Printer<'_>,
    item: &Decoded,
    aliases: &FxHashMap<String, &'a str>,
    scope: &mut &'a str,
    out: &mut String,
) -> Option<String> {
    let label = item.label(printer.letters, printer.dialect);
    let digits = printer.letters.binary(item.digits.clone());
    let alias = aliases.get(&digits).copied();
    let operand = match (alias, label.text()) {
        (Some(name), _) => written(name, scope),
        (None, Some(text)) => quote(&text, '"'),
        (None, None) => format!("_{digits}"),
    };
    if item.opcode == Opcode::Mark {
        *scope = alias.filter(|it| label::is_name(it) && label::opens_scope(it)).unwrap_or(scope);
        out.extend([&operand, ":"]);
    } else {
        out.extend([INDENT, item.opcode.mnemonic(), " ", &operand]);
    }
    printer.name(&label).filter(|_| alias.is_none()).map(str::to_owned)
}

/// `push "text"` or `putc "text"`, if the items from `index` on are exactly that, and how many.
fn with_text(printer: &Printer<'_>, index: usize) -> Option<(usize, String)> {
    if let Some((text, count)) = printer.string(index, is_legible) {
        return Some((count, format!("push {}", quote(&text, '"'))));
    }
    let printed = |pair: &[Decoded]| {
        printer.pushed_in(&pair[0], 1).filter(|_| pair[1].opcode == Opcode::Putc)?;
        printer.character(&pair[0])
    };
    let text: String = printer.items[index..].chunks_exact(2).map_while(printed).collect();
    (text.len() > 1).then(|| (2 * text.len(), format!("putc {}", quote(&text, '"'))))
}

fn write_number(printer: &Printer<'_>, index: usize, out: &mut String) {
    let item = &printer.items[index];
    let magnitude = printer.letters.digits(item.digits.clone());
    let _ = match printer.character(item).filter(|_| printer.is_text(index)) {
        Some(character) => write!(out, " {}", quote(&character.to_string(), '\'')),
        None => write!(out, " {}{magnitude}", if item.negative { "-" } else { "" }),
    };
    if item.digits.len() != magnitude.bit_len().max(1) {
        let _ = write!(out, " @ {}", item.digits.len());
    }
}

/// The text of the characters pushed from `index` on, if they start there: as it will be popped,
/// or as it is printed if each push has its `putc`.
fn run_of_characters(printer: &Printer<'_>, index: usize) -> Option<String> {
    let items = &printer.items;
    let is_printed = |at: usize| items.get(at + 1).is_some_and(|it| it.opcode == Opcode::Putc);
    let stride = if is_printed(index) { 2 } else { 1 };
    let character =
        |at: usize| printer.character(items.get(at)?).filter(|_| stride == 1 || is_printed(at));
    if index.checked_sub(stride).and_then(character).is_some() {
        return None;
    }
    let mut run: Vec<char> = (index..).step_by(stride).map_while(character).collect();
    if stride == 1 {
        run.truncate(runs::text_len(run.len(), &items[index + run.len()..]));
        run.reverse();
    }
    (run.len() >= super::SHORTEST_RUN).then(|| quote(&String::from_iter(run), '"'))
}
