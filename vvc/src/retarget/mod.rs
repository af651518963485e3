//! `--target`: rewrites a linked program so that a judge's interpreter gives what ours gives.
//!
//! It works on instructions that remember their source, so it serves Python, the library and
//! every syntax alike. What the user wrote is changed only where characters require it.

mod characters;
mod code;
mod differences;
mod heat;
mod layout;
mod shuffles;

use dashu_int::IBig;
use vv_isa::{Costs, Dialect, Opcode, Target};

use self::code::{Author, Code, Item};
use crate::link::listing::Listing;
use crate::report::findings::{At, Findings, error};

/// With `starts_big`, the program makes a big number before anything else.
pub(crate) fn retarget(
    listing: Listing,
    target: Target,
    starts_big: bool,
    findings: &mut Findings,
) -> Listing {
    if listing.draft.dialect != Dialect::Ws {
        let message = format!("{target} runs standard Whitespace, and this program is VVhitespace");
        let help = "write it in a .wsa file, or leave out `--target`";
        findings.add(error(At::Nowhere, message).help(help));
        return listing;
    }
    let mut code = Code::new(listing);
    differences::report(&code, target, findings);
    if findings.errors > 0 {
        return code.listing;
    }
    let row = target.row();
    if row.differences.has_byte_streams {
        characters::rewrite(&mut code, findings);
    }
    if row.differences.is_lazy {
        force_faults(&mut code);
    }
    if row.differences.lacks_copy_and_slide {
        shuffles::rewrite(&mut code, target, findings);
    }
    match row.costs {
        Costs::Lists(_) => layout::put_hot_code_first(&mut code),
        Costs::Native { .. } if starts_big => start_big(&mut code),
        Costs::Native { .. } => {}
    }
    code.into_listing()
}

/// The library faults by dividing by zero, which a lazy target does only if the result is used.
fn force_faults(code: &mut Code) {
    code.rewrite(|item, done| {
        let is_fault = item.author == Author::Library
            && item.opcode == Opcode::Div
            && done.last().and_then(Item::pushed).is_some_and(IBig::is_zero);
        let uses = is_fault.then(|| [item.plain(Opcode::Putn), item.plain(Opcode::Halt)]);
        done.push(item);
        done.extend(uses.into_iter().flatten());
    });
}

/// The number decides a jump, so that it is not dropped as unused.
fn start_big(code: &mut Code) {
    let Some(first) = code.items.first().cloned() else { return };
    let next = code.fresh_label();
    let start = [
        first.push(IBig::ONE << 63),
        first.with_label(Opcode::Jz, &next),
        first.with_label(Opcode::Mark, &next),
    ];
    code.items.splice(..0, start);
}
