//! What can be seen to go otherwise on a target, without running the program.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Costs, Decoded, Objection, Opcode, Target, UnwrittenWords};

use super::characters::handles_characters;
use super::code::{Author, Code, Item};
use crate::report::findings::{At, Findings, Level, error, warning};

/// Each address costs a search of the program, so only so many are looked into.
const MOST_ADDRESSES: usize = 64;
/// Longer values are not followed, since each product may double the length.
const MOST_BITS: usize = 256;

/// The top two words before an instruction, the topmost first, where they are constants.
type Operands = [Option<IBig>; 2];

pub(super) fn report(code: &Code, target: Target, findings: &mut Findings) {
    end_of_input(code, target, findings);
    let decoded: Vec<Decoded> = code.listing.items_with_spans().map(|it| it.0.clone()).collect();
    for (index, objection) in Objection::all(target, &code.listing.draft.letters, &decoded) {
        let item = &code.items[index];
        let level =
            if let Objection::Unknown(_) = objection { Level::Error } else { Level::Warning };
        if item.author == Author::User {
            findings
                .add(error(item.span, objection.cause(target)).help(objection.help()).level(level));
        }
    }
    if code.listing.expanded.is_generated {
        return;
    }
    let (operands, is_routed) = (constant_operands(&code.items), handles_characters(code));
    for (index, item) in code.items.iter().enumerate().filter(|it| it.1.author == Author::User) {
        let pushed = code.items[..index].last().filter(|it| it.pushed().is_some());
        let is_encoded = pushed.map_or(is_routed, |it| code.is_text(it));
        if decoded[index].lacks_sign() && !target.row().liberties.number_without_sign {
            let message = format!("this number has no sign, so it fails on {target} if it is used");
            findings.add(warning(item.span, message).help("`SSSN` pushes zero"));
        } else if let Some((message, help)) = difference(item, &operands[index], is_encoded, target)
        {
            findings.add(warning(item.span, message).help(help));
        }
    }
    unwritten_words(code, &operands, target, findings);
}

fn end_of_input(code: &Code, target: Target, findings: &mut Findings) {
    let listing = &code.listing;
    let is_reader = |it: &&crate::link::listing::Mark| {
        listing.is_in_library(&it.decoded)
            && listing.name(it).is_some_and(|name| name.ends_with("try_read_int"))
    };
    let reader = listing.marks.iter().find(is_reader);
    let reader = reader.map(|it| listing.draft.letters.spell(it.decoded.digits.clone()));
    let calls = code.items.iter().filter(|it| {
        it.author == Author::User && reader.is_some() && it.label() == reader.as_deref()
    });
    let places = calls.map(|it| At::from(it.span));
    for at in places.chain(listing.expanded.reads_to_end.map(At::from)) {
        let message = format!("this reads to the end of input, where {target} fails");
        let help = "read a count first and then that many items, or stop at a last value that the task promises";
        findings.add(error(at, message).help(help));
    }
}

/// The warning for one instruction, and the way round.
fn difference(
    item: &Item,
    [top, second]: &Operands,
    is_encoded: bool,
    target: Target,
) -> Option<(String, String)> {
    let (differences, name) = (&target.row().differences, item.opcode.mnemonic());
    let is_negative = |it: &Option<IBig>| it.as_ref().is_some_and(|it| *it < IBig::ZERO);
    let address = if item.opcode == Opcode::Store { second } else { top };
    Some(match (item.opcode, item.number(), target.row().costs) {
        (Opcode::Div | Opcode::Mod, ..) if differences.truncates_division => {
            let differs = match (second, top) {
                (Some(a), Some(b)) => {
                    is_negative(second) != is_negative(top) && !b.is_zero() && !(a % b).is_zero()
                }
                _ => is_negative(second) || is_negative(top),
            };
            let message =
                format!("this `{name}` has a negative operand, and {target} rounds towards zero");
            differs.then(|| {
                (message, format!("`floor_{name}`, in `<ws/math.wsa>`, rounds down everywhere"))
            })?
        }
        (Opcode::Putc, ..) if differences.has_byte_streams && !is_encoded => {
            let value = top.as_ref().filter(|it| **it > IBig::from(0x7f))?;
            let outcome =
                if u8::try_from(value).is_ok() { "writes one byte, not UTF-8," } else { "fails" };
            let help = "write the character in quotes, and it is printed as its bytes";
            (format!("`putc` of {value} {outcome} on {target}"), help.into())
        }
        (Opcode::Store | Opcode::Load | Opcode::Getc | Opcode::Getn, ..)
            if !differences.has_negative_addresses && is_negative(address) =>
        {
            (format!("{target} has no negative addresses"), "use an address from 0 up".into())
        }
        (Opcode::Slide, Some(count), _)
            if differences.checks_slide_count && *count <= IBig::ZERO =>
        {
            (
                format!("a count below 1 can fail on {target}"),
                "here it does nothing, so remove it".into(),
            )
        }
        (Opcode::Push, Some(number), Costs::Native { big_number_slowdown })
            if number.unsigned_abs().bit_len() > 63 =>
        {
            (
                format!(
                    "this number does not fit in 64 bits, so from here on {target} is about \
                 {big_number_slowdown} times slower"
                ),
                "if it only stands for infinity, 1 << 62 is large enough for most tasks".into(),
            )
        }
        _ => return None,
    })
}

/// Follows constants through each stretch of code that has no mark or call in it.
fn constant_operands(items: &[Item]) -> Vec<Operands> {
    let mut stack: Vec<Option<IBig>> = Vec::new();
    let step = |item: &Item| {
        let below = |count: usize| stack.iter().rev().nth(count).cloned().flatten();
        let (top, second) = (below(0), below(1));
        let both = second.as_ref().zip(top.as_ref());
        let results = match item.opcode {
            Opcode::Push => vec![item.number().cloned()],
            Opcode::Dup => vec![top.clone(); 2],
            Opcode::Swap => vec![top.clone(), second.clone()],
            Opcode::Add => vec![both.map(|(a, b)| a + b)],
            Opcode::Sub => vec![both.map(|(a, b)| a - b)],
            Opcode::Mul => vec![both.map(|(a, b)| a * b).filter(|it| it.bit_len() <= MOST_BITS)],
            opcode => vec![None; opcode.pushes()],
        };
        stack.truncate(stack.len().saturating_sub(item.opcode.pops()));
        stack.extend(results);
        if matches!(item.opcode, Opcode::Mark | Opcode::Call | Opcode::Slide) {
            stack.clear();
        }
        [top, second]
    };
    items.iter().map(step).collect()
}

/// Warns of a load from a fixed address that no store can come before.
fn unwritten_words(code: &Code, operands: &[Operands], target: Target, findings: &mut Findings) {
    let address = |index: usize| match code.items[index].opcode {
        Opcode::Store => operands[index][1].as_ref(),
        Opcode::Load | Opcode::Getc | Opcode::Getn => operands[index][0].as_ref(),
        _ => None,
    };
    let is_own_load = |&index: &usize| {
        code.items[index].opcode == Opcode::Load && code.items[index].author == Author::User
    };
    let (marks, indices, mut seen) = (code.marks(), 0..code.items.len(), FxHashSet::default());
    let loaded = indices.clone().filter(is_own_load).filter_map(address);
    let is_exact = target.row().differences.unwritten_words == UnwrittenWords::Fail;
    for word in loaded.filter(|it| seen.insert(*it)).take(MOST_ADDRESSES) {
        // A plain variable whose address is never passed on is out of reach of other stores.
        let variables = code.listing.declarations.iter().map(|it| &it.1);
        let is_private =
            variables.filter(|it| it.length.is_none()).any(|it| IBig::from(it.address) == *word)
                && code.items.iter().filter(|it| it.pushed() == Some(word)).count()
                    <= indices.clone().filter(|&it| address(it) == Some(word)).count();
        let may_write = |index: usize| {
            matches!(code.items[index].opcode, Opcode::Store | Opcode::Getc | Opcode::Getn)
                && address(index)
                    .map_or(!(is_exact && is_private), |it| it == word || !is_exact && it > word)
        };
        let loads = |index: usize| is_own_load(&index) && address(index) == Some(word);
        let reached = reach(&code.items, &marks, loads);
        if let Some(&first) = reached.iter().find(|&&it| loads(it))
            && !reached.iter().any(|&it| may_write(it))
        {
            let message =
                format!("this loads a word that is not written yet, which fails on {target}");
            findings.add(warning(code.items[first].span, message).help("store 0 in it first"));
        }
    }
}

/// The items that control may come to from the start, without going past one that `is_end`.
fn reach(
    items: &[Item],
    marks: &FxHashMap<&str, usize>,
    is_end: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let (mut is_reached, mut reached, mut pending) =
        (vec![false; items.len()], Vec::new(), vec![0]);
    while let Some(index) = pending.pop() {
        if index < items.len() && !std::mem::replace(&mut is_reached[index], true) {
            reached.push(index);
            if !is_end(index) {
                pending.extend(items[index].opcode.falls_through().then_some(index + 1));
                pending.extend(items[index].label().and_then(|it| marks.get(it)));
            }
        }
    }
    reached
}
