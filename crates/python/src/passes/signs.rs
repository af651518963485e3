//! Which values cannot be negative. Such a value needs no check as an index, and divides in one
//! instruction.

use dashu_int::IBig;

use crate::flow::Known;
use crate::graph::{BlockId, Value};
use crate::ir::{Body, Op};
use crate::table::Table;

/// In the order of how much is known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    Any,
    Natural,
    Positive,
}

/// `is_minus_one` says whether the last operand is that constant.
pub(super) fn sign_of(op: &Op, operands: &[Sign], is_minus_one: bool) -> Sign {
    use Sign::*;
    let (least, most) = (
        operands.iter().copied().min().unwrap_or(Any),
        operands.iter().copied().max().unwrap_or(Any),
    );
    match op {
        Op::Const(it) if *it > IBig::ZERO => Positive,
        Op::Const(it) if *it == IBig::ZERO => Natural,
        Op::Address(..) | Op::Boundary(_) | Op::New(..) | Op::NewSized { .. } => Positive,
        Op::Known(Known::PowerOfTwo | Known::Character, _) => Positive,
        Op::Less | Op::Equal | Op::KindOf | Op::Index(_) | Op::Quotient | Op::Remainder => Natural,
        Op::Load { is_natural: true, .. } | Op::Known(Known::LowestBit, _) => Natural,
        Op::Add if least >= Natural => most,
        Op::Add if is_minus_one && most == Positive => Natural,
        Op::Mul => least,
        Op::Div => least.min(Natural),
        Op::Mod => operands[1].min(Natural),
        Op::Known(Known::And, _) => most.min(Natural),
        Op::Known(Known::Power, _) | Op::Assume => operands[0],
        Op::Natural => most.max(Natural),
        Op::Tag if least >= Natural => Positive,
        _ => Any,
    }
}

/// Starts by taking every loop's values to be positive, and gives way until nothing changes.
pub(super) fn analyse(body: &Body) -> Table<Value, Sign> {
    let (mut signs, mut is_minus_one) = (body.per_value(Sign::Positive), body.per_value(false));
    body.blocks[BlockId::ENTRY].parameters.iter().for_each(|&it| signs[it] = Sign::Any);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, block) in body.blocks.iter() {
            for inst in &block.insts {
                let operands: smallvec::SmallVec<[Sign; 4]> =
                    inst.args.iter().map(|&it| signs[it]).collect();
                signs[inst.value] = sign_of(
                    &inst.op,
                    &operands,
                    inst.args.last().is_some_and(|&it| is_minus_one[it]),
                );
                is_minus_one[inst.value] = inst.op == Op::Const(IBig::NEG_ONE);
            }
            for edge in block.exit.edges() {
                for (&parameter, &value) in body.blocks[edge.to].parameters.iter().zip(&edge.args) {
                    has_changed |= signs[value] < signs[parameter] && edge.to <= id;
                    signs[parameter] = signs[parameter].min(signs[value]);
                }
            }
        }
    }
    signs
}
