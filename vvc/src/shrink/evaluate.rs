//! Works out what code does where that depends on nothing outside it.

use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRemEuclid};
use vv_isa::Dialect;
use vv_isa::Opcode::{self, *};

use super::code::{Context, Op};

/// No limit on memory that anyone sets puts a lower address out of reach.
pub(super) const SAFE_ADDRESSES: u32 = 1 << 16;
const MOST_BITS: usize = 1 << 12;

#[derive(Default)]
pub(super) struct Effect {
    pub(super) stack: Vec<IBig>,
    pub(super) stores: BTreeMap<u32, IBig>,
    /// As the words that `putc` would take.
    pub(super) output: Vec<i64>,
}

impl Effect {
    /// Takes in an instruction that needs only what is known and cannot fault. Any other changes nothing.
    pub(super) fn absorb(&mut self, op: Op, context: &Context) -> Option<()> {
        let below = self.stack.len().checked_sub(op.opcode.pops())?;
        let count = || usize::try_from(context.small(op)?).ok().filter(|&it| it < self.stack.len());
        let result = match (op.opcode, &self.stack[below..]) {
            (Push, _) => Some(context.number(op).clone()),
            (Dup | Copy, _) => {
                let depth = if op.opcode == Copy { count()? } else { 0 };
                self.stack.push(self.stack[below - depth].clone());
                return Some(());
            }
            (Swap, _) => {
                self.stack.swap(below, below + 1);
                return Some(());
            }
            (Slide, _) => {
                self.stack.drain(below - count()?..below);
                return Some(());
            }
            (Drop, _) => None,
            (Add | Sub | Mul | Div | Mod, [a, b]) => Some(calculate(op.opcode, a, b, context)?),
            (Load, [address]) => Some(self.stores.get(&safe_address(address)?)?.clone()),
            (Store, [address, word]) => {
                self.stores.insert(safe_address(address)?, word.clone());
                None
            }
            (Putc, [word]) => {
                self.output.push(u32::from(char::from_u32(word.try_into().ok()?)?).into());
                None
            }
            (Putn, [word]) if context.dialect == Dialect::Ws => {
                self.output.extend(word.to_string().bytes().map(i64::from));
                None
            }
            (Putn, [word]) => {
                self.output.push(u8::try_from(word).ok()?.wrapping_add(b'0').into());
                None
            }
            _ => return None,
        };
        self.stack.truncate(below);
        self.stack.extend(result);
        Some(())
    }
}

/// All that a program prints, if it reads nothing, soon halts, and prints at most `most` characters.
pub(super) fn whole_output(ops: &[Op], most: usize, context: &Context) -> Option<Vec<i64>> {
    const MOST_STEPS: usize = 1 << 20;
    let marks = context.marks(ops);
    let (mut effect, mut calls, mut at) = (Effect::default(), Vec::new(), 0);
    for _ in 0..MOST_STEPS + ops.len() {
        let op = ops[at];
        at += 1;
        let is_taken = match op.opcode {
            Halt => return Some(effect.output),
            Mark => false,
            Jmp | Call => true,
            Jz => effect.stack.pop()?.is_zero(),
            Jn => effect.stack.pop()? < IBig::ZERO,
            Ret => {
                at = calls.pop()?;
                false
            }
            _ => {
                // An unwritten word is 0, but for word 0, which `--seed` sets.
                if let Some(address @ 1..) =
                    effect.stack.last().filter(|_| op.opcode == Load).and_then(safe_address)
                    && context.rules.has_zeroed_heap
                {
                    effect.stores.entry(address).or_default();
                }
                let is_cheap = op.opcode != Push || context.number(op).bit_len() <= MOST_BITS;
                effect.absorb(op, context).filter(|()| is_cheap && effect.output.len() <= most)?;
                false
            }
        };
        calls.extend((op.opcode == Call).then_some(at));
        at = if is_taken { marks[op.operand as usize] } else { at };
    }
    None
}

pub(super) fn safe_address(word: &IBig) -> Option<u32> {
    word.try_into().ok().filter(|it| *it < SAFE_ADDRESSES)
}

/// Only where both dialects and every interpreter agree.
pub(super) fn calculate(operator: Opcode, a: &IBig, b: &IBig, context: &Context) -> Option<IBig> {
    let result = match operator {
        _ if a.bit_len() + b.bit_len() > MOST_BITS => return None,
        Add => a + b,
        Sub => a - b,
        Mul => a * b,
        _ if *a < IBig::ZERO || *b <= IBig::ZERO => return None,
        Div => a.div_rem_euclid(b).0,
        _ => a.div_rem_euclid(b).1.into(),
    };
    context.rules.allows(&result).then_some(result)
}
