//! Gives characters to a target that reads and writes bytes.
//!
//! Text that is printed at once becomes its bytes. Any other character may come from a literal or
//! from the library, and go to either, so a program that has such characters has every `putc` and
//! `getc` done by a routine.

use vv_isa::Opcode;

use super::code::{Author, Code, Item};
use crate::report::findings::Findings;

pub(super) fn rewrite(code: &mut Code, findings: &mut Findings) {
    encode_constants(code);
    if handles_characters(code) {
        route(code, Opcode::Putc, ("put_utf8.wsa", include_str!("put_utf8.wsa")), findings);
        route(code, Opcode::Getc, ("get_utf8.wsa", include_str!("get_utf8.wsa")), findings);
    }
}

/// Whether the program has characters, as opposed to numbers that only its author can explain.
pub(super) fn handles_characters(code: &Code) -> bool {
    code.items.iter().enumerate().any(|(index, item)| match item.opcode {
        Opcode::Getc => item.author != Author::User,
        Opcode::Putc => item.author != Author::User && !follows_push(&code.items[..index]),
        _ => {
            let is_printed = code.items.get(index + 1).is_some_and(|it| it.opcode == Opcode::Putc);
            wide_character(item).is_some() && code.is_text(item) && !is_printed
        }
    })
}

fn encode_constants(code: &mut Code) {
    let mut items = Vec::new();
    for item in &code.items {
        let is_text = |push: &mut Item| {
            item.opcode == Opcode::Putc
                && wide_character(push).is_some()
                && (push.author != Author::User || code.is_text(push))
        };
        match items.pop_if(is_text).as_ref().and_then(wide_character) {
            Some(character) => {
                let bytes = character.to_string().into_bytes();
                items.extend(bytes.into_iter().flat_map(|it| [item.push(it), item.clone()]));
            }
            None => items.push(item.clone()),
        }
    }
    code.items = items;
}

/// Turns each `opcode` into a call of the routine, which is a file's name and text.
fn route(code: &mut Code, opcode: Opcode, (name, text): (&str, &str), findings: &mut Findings) {
    let (entry, mut is_called) = (code.fresh_label(), false);
    code.rewrite(|item, done| {
        let is_routed = item.opcode == opcode && !(opcode == Opcode::Putc && follows_push(done));
        is_called |= is_routed;
        done.push(if is_routed { item.with_label(Opcode::Call, &entry) } else { item });
    });
    if is_called {
        code.add_routine(name, text, &entry, findings);
    }
}

fn follows_push(before: &[Item]) -> bool {
    before.last().and_then(Item::pushed).is_some()
}

/// The character that `item` pushes, if it takes several bytes.
fn wide_character(item: &Item) -> Option<char> {
    char::from_u32(item.pushed()?.try_into().ok()?).filter(|it| !it.is_ascii())
}
