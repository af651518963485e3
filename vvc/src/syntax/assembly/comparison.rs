//! `jeq`, `jne`, `jlt`, `jle`, `jgt` and `jge`, as the instructions that they stand for.

use vv_isa::Dialect;
use vv_isa::Opcode::{self, Drop, Dup, Jmp, Jn, Jz, Mark, Sub, Swap};

#[derive(Clone, Copy)]
pub(super) enum Step {
    Plain(Opcode),
    PushOne,
    /// With the label that was given.
    ToTarget(Opcode),
    /// With one of this use's own labels.
    ToOwn(Opcode, usize),
}

use Step::{Plain, PushOne, ToOwn, ToTarget};

pub(super) const OWN_LABELS: usize = 4;
pub(crate) const COMPARISONS: [&str; 6] = ["jeq", "jne", "jlt", "jle", "jgt", "jge"];

pub(super) fn is_comparison(word: &str) -> bool {
    COMPARISONS.iter().any(|it| it.eq_ignore_ascii_case(word))
}

pub(super) fn steps(word: &str, dialect: Dialect) -> Vec<Step> {
    let (swaps, is_negated) = match &*word.to_ascii_lowercase() {
        "jeq" => return vec![Plain(Sub), ToTarget(Jz)],
        "jne" => return vec![Plain(Sub), ToOwn(Jz, 0), ToTarget(Jmp), ToOwn(Mark, 0)],
        "jlt" => (false, false),
        "jgt" => (true, false),
        "jle" => (true, true),
        _ => (false, true),
    };
    let (swaps, steps) = match (dialect, is_negated) {
        (Dialect::Ws, false) => (swaps, vec![Plain(Sub), ToTarget(Jn)]),
        (Dialect::Ws, true) => (!swaps, vec![Plain(Sub), PushOne, Plain(Sub), ToTarget(Jn)]),
        (Dialect::Vv, _) => (swaps, less_without_wrapping(is_negated)),
    };
    swaps.then_some(Plain(Swap)).into_iter().chain(steps).collect()
}

/// Only numbers of one sign are subtracted, since their difference cannot wrap.
fn less_without_wrapping(is_negated: bool) -> Vec<Step> {
    let [done, top_is_negative, same_sign, less] = [0, 1, 2, 3];
    let go = |opcode, is_less| {
        if is_less == is_negated { ToOwn(opcode, done) } else { ToTarget(opcode) }
    };
    let mut steps = vec![Plain(Dup), ToOwn(Jn, top_is_negative)];
    steps.extend([Plain(Swap), Plain(Dup), ToOwn(Jn, less)]);
    steps.extend([ToOwn(Mark, same_sign), Plain(Swap), Plain(Sub), go(Jn, true), go(Jmp, false)]);
    steps.extend([ToOwn(Mark, less), Plain(Drop), Plain(Drop), go(Jmp, true)]);
    steps.extend([ToOwn(Mark, top_is_negative), Plain(Swap), Plain(Dup), ToOwn(Jn, same_sign)]);
    steps.extend([Plain(Drop), Plain(Drop)]);
    steps.extend(is_negated.then_some(ToTarget(Jmp)));
    steps.push(ToOwn(Mark, done));
    steps
}
