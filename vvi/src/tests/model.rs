//! Both languages in the plainest way, on another crate's big numbers. It shares only the loader
//! with the engines.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use vv_isa::{Dialect, Opcode, Operand, Program};

use super::Ending;
use crate::Options;

/// VVhitespace has the first seven.
pub(super) const WATCHED_ADDRESSES: [i64; 10] = [0, 1, 2, 3, 4, 5000, 70_000, 1 << 32, 1 << 40, -1];
/// A run whose numbers pass this is cut short by its step limit.
const MOST_BITS: u64 = 700;

pub(super) struct Model<'a> {
    program: &'a Program,
    is_ws: bool,
    input: &'a [u8],
    output: Vec<u8>,
    stack: Vec<BigInt>,
    heap: HashMap<BigInt, BigInt>,
    calls: Vec<usize>,
    pc: usize,
}

/// The phrase that a fault's cause contains; `None` is a halt.
type Stop = Option<&'static str>;

impl<'a> Model<'a> {
    pub(super) fn run(
        program: &'a Program,
        options: &mut Options,
        input: &'a [u8],
    ) -> (Ending, Stop) {
        let is_ws = program.dialect() == Dialect::Ws;
        let mut model = Self {
            program,
            is_ws,
            input,
            output: vec![],
            stack: vec![],
            heap: HashMap::new(),
            calls: vec![],
            pc: 0,
        };
        let mut steps = 0;
        let stop = loop {
            if model.stack.last().is_some_and(|it| it.bits() > MOST_BITS) {
                options.max_steps = Some(steps);
            }
            if Some(steps) == options.max_steps {
                break Some("step limit");
            }
            match model.step(options) {
                Ok(()) => steps += 1,
                Err(stop) => break stop,
            }
        };
        let heap = WATCHED_ADDRESSES
            .map(|it| model.heap.get(&it.into()).cloned().unwrap_or_default().to_string())
            .into();
        let (stack, steps) = (
            model.stack.iter().map(ToString::to_string).collect(),
            Some(steps + u64::from(stop.is_none())),
        );
        (Ending { output: model.output, fault: None, stack, heap, steps }, stop)
    }

    fn step(&mut self, options: &Options) -> Result<(), Stop> {
        let instruction = self.program.code()[self.pc];
        let opcode = instruction.opcode;
        let kept = self.stack.len().checked_sub(opcode.pops()).ok_or("stack underflow")?;
        if (kept + opcode.pushes()) as u64 > options.max_stack {
            return Err(Some("stack limit"));
        }
        let operand = match instruction.operand() {
            Operand::Small(number) => number.into(),
            Operand::Constant(index) => {
                self.program.constants()[index as usize].to_string().parse().unwrap()
            }
            _ => BigInt::ZERO,
        };
        let target = instruction.target().ok_or("undefined label");
        let (taken, mut next, mut kept) = (self.stack[kept..].to_vec(), self.pc + 1, kept);
        let left = match (opcode, &taken[..]) {
            (Opcode::Push, _) => vec![operand],
            (Opcode::Dup, [a]) => vec![a.clone(), a.clone()],
            (Opcode::Swap, [a, b]) => vec![b.clone(), a.clone()],
            (Opcode::Copy, [a]) => {
                let copy =
                    usize::try_from(operand).ok().and_then(|it| self.stack.iter().rev().nth(it));
                vec![a.clone(), copy.ok_or("stack underflow")?.clone()]
            }
            (Opcode::Slide, _) => {
                kept -= usize::try_from(operand.clamp(BigInt::ZERO, kept.into())).unwrap();
                taken
            }
            (Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod, [a, b]) => {
                vec![self.apply(opcode, a, b)?]
            }
            (Opcode::Load, [address]) => vec![self.cell(address, options)?.clone()],
            _ => {
                match (opcode, &taken[..]) {
                    (Opcode::Store, [address, value]) => {
                        *self.cell(address, options)? = value.clone()
                    }
                    (Opcode::Call, _)
                        if target.is_ok() && self.calls.len() as u64 == options.max_calls =>
                    {
                        Err("call limit")?
                    }
                    (Opcode::Call, _) => self.calls.push(std::mem::replace(&mut next, target?)),
                    (Opcode::Jmp, _) => next = target?,
                    (Opcode::Jz, [a]) if *a == BigInt::ZERO => next = target?,
                    (Opcode::Jn, [a]) if *a < BigInt::ZERO => next = target?,
                    (Opcode::Ret, _) => next = self.calls.pop().ok_or("return without a call")?,
                    (Opcode::Putc | Opcode::Putn, [a]) => self.put(opcode, a, options)?,
                    (Opcode::Getc | Opcode::Getn, [address]) => {
                        self.cell(address, options)?;
                        *self.cell(address, options)? = self.get(opcode, options)?;
                    }
                    (Opcode::Halt, _) => return Err(None),
                    (Opcode::End, _) => Err("end of the program")?,
                    _ => assert!(matches!(opcode, Opcode::Drop | Opcode::Jz | Opcode::Jn)),
                }
                vec![]
            }
        };
        self.stack.splice(kept.., left);
        self.pc = next;
        Ok(())
    }

    fn apply(&self, operator: Opcode, a: &BigInt, b: &BigInt) -> Result<BigInt, Stop> {
        let exact = match operator {
            Opcode::Add => a + b,
            Opcode::Sub => a - b,
            Opcode::Mul => a * b,
            _ if *b == BigInt::ZERO => return Err(Some("division by zero")),
            Opcode::Div if self.is_ws => a.div_floor(b),
            Opcode::Div => a / b,
            _ if self.is_ws => a.mod_floor(b),
            _ => (a.magnitude() % b.magnitude()).into(),
        };
        Ok(if self.is_ws { exact } else { (i128::try_from(exact).unwrap() as i64).into() })
    }

    fn cell(&mut self, address: &BigInt, options: &Options) -> Result<&mut BigInt, Stop> {
        let is_allowed = match *address < BigInt::ZERO {
            true => self.is_ws && options.negative_heap,
            false => self.is_ws || *address < (options.max_memory / 8).into(),
        };
        if is_allowed {
            Ok(self.heap.entry(address.clone()).or_default())
        } else {
            Err(Some("heap address"))
        }
    }

    fn put(&mut self, opcode: Opcode, value: &BigInt, options: &Options) -> Result<(), Stop> {
        let byte = |value: &BigInt| vec![u8::try_from(value.mod_floor(&256.into())).unwrap()];
        self.output.extend(match opcode {
            Opcode::Putn if self.is_ws => value.to_string().into_bytes(),
            Opcode::Putn => byte(&(value + 48)),
            _ if !self.is_ws || options.bytes => byte(value),
            _ => u32::try_from(value)
                .ok()
                .and_then(char::from_u32)
                .ok_or("not a character")?
                .to_string()
                .into_bytes(),
        });
        Ok(())
    }

    fn get(&mut self, opcode: Opcode, options: &Options) -> Result<BigInt, Stop> {
        let is_number = opcode == Opcode::Getn;
        let (value, len): (i64, usize) = match self.input.first() {
            None if self.is_ws => (options.eof.ok_or("end of input")?.into(), 0),
            None => (-1, 0),
            Some(_) if self.is_ws && is_number => {
                let len = self.input.iter().position(|&it| it == b'\n').unwrap();
                let line = String::from_utf8_lossy(&self.input[..len]);
                let number = line
                    .strip_prefix("0x")
                    .map_or_else(|| line.parse(), |it| i64::from_str_radix(it, 16));
                (number.map_err(|_| "not a number")?, len + 1)
            }
            Some(&byte) if !self.is_ws || options.bytes => (byte.into(), 1),
            Some(_) => {
                let character = std::str::from_utf8(self.input).unwrap().chars().next().unwrap();
                (character as i64, character.len_utf8())
            }
        };
        self.input = &self.input[len..];
        Ok((value - if is_number && !self.is_ws { 48 } else { 0 }).into())
    }
}
