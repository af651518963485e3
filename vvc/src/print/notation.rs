//! Prints notation: one instruction a line, with its note.

use vv_isa::{Dialect, Opcode};

use super::{Printer, is_legible, quote};
use crate::syntax::notation::note;

pub(super) fn print(printer: &Printer<'_>, out: &mut String) {
    let Printer { letters, dialect, ref items, .. } = *printer;
    if dialect == Dialect::Ws {
        *out += "#pragma dialect ws\n";
    }
    let mut index = 0;
    while let Some(item) = items.get(index) {
        if printer.starts_paragraph(index) {
            out.push('\n');
        }
        if let Some((text, count)) =
            printer.string(index, |it| is_legible(it) && !"\"\n\t".contains(it))
        {
            *out += &format!("A\"{text}\"\n");
            index += count;
            continue;
        }
        let name = || {
            let label = item.label(letters, dialect);
            printer.name(&label).map(str::to_owned).or_else(|| label.text())
        };
        let mut comment = format!("| {}", note::describe(letters, dialect, item, name));
        if let Some(character) = printer.character(item).filter(|_| printer.is_text(index)) {
            comment += &format!(" -- {}", quote(&character.to_string(), '\''));
        }
        if item.opcode != Opcode::Malformed || !item.letters.is_empty() {
            note::write_aligned(out, &letters.spell(item.letters.clone()), &comment);
            out.push('\n');
        }
        index += 1;
    }
}
