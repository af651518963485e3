//! Follows the values on the stack and in the heap through VVhitespace code that nothing jumps into.

use rustc_hash::FxHashMap;
use vv_isa::{Opcode, Operand, Program};

use super::effect::Effect;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Value {
    Known(i64),
    /// From 0 to 9, or read as a digit.
    Digit,
    #[default]
    Unknown,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Word {
    pub(super) value: Value,
    /// The `push` that made it, unless it was worked out or loaded.
    pub(super) pushed_at: Option<usize>,
}

/// What is known between two instructions.
#[derive(Default)]
pub(super) struct Values {
    /// The top of the stack. Nothing is known of the words under these.
    pub(super) stack: Vec<Word>,
    heap: FxHashMap<i64, Value>,
}

impl Values {
    /// Goes past instruction `pc`. A call needs the `effect` that its routine declares.
    pub(super) fn step(&mut self, program: &Program, pc: usize, effect: Option<&Effect>) {
        let instruction = program.code()[pc];
        match instruction.opcode {
            Opcode::Push => {
                let number = match instruction.operand() {
                    Operand::Small(number) => Some(number.into()),
                    Operand::Constant(at) => (&program.constants()[at as usize]).try_into().ok(),
                    _ => None,
                };
                let value = number.map_or(Value::Unknown, Value::Known);
                self.stack.push(Word { value, pushed_at: Some(pc) });
            }
            Opcode::Dup => {
                let top = self.pop();
                self.stack.extend([top, Word { pushed_at: None, ..top }]);
            }
            Opcode::Swap => {
                let swapped = [self.pop(), self.pop()];
                self.stack.extend(swapped);
            }
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod => {
                let (right, left) = (self.pop().value, self.pop().value);
                self.push(arithmetic(instruction.opcode, left, right));
            }
            Opcode::Load => {
                let stored = self.pop().known().and_then(|address| self.heap.get(&address));
                self.push(stored.copied().unwrap_or_default());
            }
            Opcode::Store => {
                let value = self.pop().value;
                self.store(value);
            }
            Opcode::Getc => self.store(Value::Unknown),
            Opcode::Getn => self.store(Value::Digit),
            Opcode::Drop | Opcode::Jz | Opcode::Jn | Opcode::Putc | Opcode::Putn => {
                self.pop();
            }
            _ => {
                let takes = effect.map_or(usize::MAX, |it| it.takes as usize);
                self.stack.truncate(self.stack.len().saturating_sub(takes));
                if !self.stack.is_empty() {
                    (0..effect.map_or(0, |it| it.leaves)).for_each(|_| self.push(Value::Unknown));
                }
                self.heap = FxHashMap::default();
            }
        }
    }

    fn store(&mut self, value: Value) {
        match self.pop().known() {
            Some(address) => self.heap.extend([(address, value)]),
            None => self.heap = FxHashMap::default(),
        }
    }

    fn push(&mut self, value: Value) {
        self.stack.push(Word { value, pushed_at: None });
    }

    fn pop(&mut self) -> Word {
        self.stack.pop().unwrap_or_default()
    }
}

impl Word {
    pub(super) fn known(&self) -> Option<i64> {
        if let Value::Known(number) = self.value { Some(number) } else { None }
    }
}

fn arithmetic(opcode: Opcode, left: Value, right: Value) -> Value {
    use Value::{Digit, Known, Unknown};
    match (opcode, left, right) {
        (Opcode::Add, Known(a), Known(b)) => Known(a.wrapping_add(b)),
        (Opcode::Sub, Known(a), Known(b)) => Known(a.wrapping_sub(b)),
        (Opcode::Mul, Known(a), Known(b)) => Known(a.wrapping_mul(b)),
        (Opcode::Div, Known(a), Known(b)) => a.checked_div(b).map_or(Unknown, Known),
        (Opcode::Mod, Known(a), Known(b)) => a.checked_rem(b).map_or(Unknown, |it| Known(it.abs())),
        (Opcode::Mod, _, Known(1..=10)) => Digit,
        _ => Unknown,
    }
}
