//! `--target`: a run in single steps that stops where a judge's interpreter would go otherwise.
//!
//! The machine takes every step, so nothing here executes an instruction. Each step is first held
//! against the target's row of the table, and models of its heap and its streams follow along.

mod departure;
mod estimate;
mod heap;
mod laziness;
mod streams;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use vv_isa::{Costs, Decoded, Dialect, Letters, Objection, Opcode, Operand, Program, Target};

use self::departure::{Departure, Halt, Kind, place};
use self::estimate::Estimate;
use self::heap::Heap;
use self::laziness::Laziness;
use self::streams::Streams;
use crate::machine::Machine;
use crate::report::{Error, Fault};
use crate::state::{Engine, Options, State, Stop, word};

/// One run of a program, as a target would run it.
pub struct Trial {
    target: Target,
    heap: Heap,
    streams: Streams,
    laziness: Laziness,
    estimate: Option<Estimate>,
    /// The instruction that first made a value of more than 64 bits, and the steps before it.
    first_big: Option<(usize, u64)>,
    /// The first instruction that the target ran and our machine would have refused.
    first_liberty: Option<(usize, &'static str)>,
}

impl Trial {
    /// Refuses a program that the target would not load. Otherwise it changes `options` to those
    /// that the program's machine must be given.
    pub fn new(program: &Program, target: Target, options: &mut Options) -> Result<Self, Error> {
        let (Dialect::Ws, Some(text)) = (program.dialect(), program.text()) else {
            return Err(Error::Fault(Fault {
                cause: format!("{target} runs only the program text of standard Whitespace"),
                details: "help: leave out `--target`, or write the program in Whitespace".into(),
            }));
        };
        let letters = Letters::from_text(text, Dialect::Ws);
        let items: Vec<Decoded> = vv_isa::decode(&letters, Dialect::Ws).collect();
        if let Some((index, objection)) = Objection::all(target, &letters, &items).next() {
            let pc = items[..index].iter().filter(|it| it.opcode != Opcode::Mark).count();
            return Err(Departure { pc, kind: Kind::Refused(objection) }.at_load(program, target));
        }
        let row = target.row();
        let streams = Streams::new(&row.differences, options.bytes);
        options.engine = Engine::Interp;
        options.bytes = row.differences.has_byte_streams;
        options.negative_heap = row.differences.has_negative_addresses;
        Ok(Self {
            target,
            heap: Heap::new(&row.differences),
            streams,
            laziness: Laziness::new(target, &items),
            estimate: match row.costs {
                Costs::Lists(costs) => Some(Estimate::new(costs, program, &letters, &items)),
                Costs::Native { .. } => None,
            },
            first_big: None,
            first_liberty: None,
        })
    }

    /// Runs until the program halts, fails or departs from the target, and flushes its output.
    pub fn run(&mut self, machine: &mut Machine<'_>) -> Result<(), Error> {
        loop {
            if let Some(ending) = self.run_for(machine, u64::MAX) {
                return ending;
            }
        }
    }

    /// The same, but gives `None` if the run has not ended after so many `steps`.
    pub fn run_for(&mut self, machine: &mut Machine<'_>, steps: u64) -> Option<Result<(), Error>> {
        let halt = (0..steps).try_for_each(|_| self.step(&mut machine.state)).err()?;
        Some(match halt {
            Halt::Machine(stop) => machine.finish(Err(stop)),
            Halt::Departure(departure) => {
                machine.finish(Ok(())).and(Err(departure.in_run(&machine.state, self.target)))
            }
        })
    }

    /// What there is to say of the run so far: what will be slow, and what works only there.
    pub fn remarks(&self, machine: &Machine<'_>) -> Vec<String> {
        let (program, target) = (machine.state.program, self.target);
        let mut remarks = Vec::new();
        if let Some(limit) = &target.row().size_limit {
            remarks.extend(limit.complaint(program.text().map_or(0, submitted_bytes)));
        }
        remarks.extend(self.first_liberty.map(|(pc, what)| {
            format!("{what} works on {target}, but is a fault in vvi\n{}", place(program, pc))
        }));
        remarks.extend(self.streams.remark(program, target));
        remarks.extend(self.estimate.as_ref().map(|it| it.report(program, target)));
        if let Costs::Native { big_number_slowdown } = target.row().costs {
            let steps = machine.steps();
            remarks.push(match self.first_big {
                None => format!("every value fits in 64 bits, so {target} stays in native code"),
                Some((pc, before)) => format!(
                    "a value first leaves 64 bits after {before} of {steps} instructions, and from \
                     there on {target} is about {big_number_slowdown} times slower\n{}",
                    place(program, pc)
                ),
            });
            remarks.extend(self.heap.remark(program, target, steps));
        }
        remarks.iter().map(|it| vv_isa::printable(it)).collect()
    }

    fn step(&mut self, state: &mut State<'_>) -> Result<(), Halt> {
        let pc = state.pc;
        let opcode = state.program.code()[pc].opcode;
        if state.depth < opcode.pops() || state.steps >= state.limits.steps {
            return Ok(state.step()?);
        }
        self.laziness.check_use(state, opcode)?;
        let mut is_unwritten = false;
        let mut address = None;
        match opcode {
            Opcode::Div | Opcode::Mod => self.check_division(state, opcode)?,
            Opcode::Slide => self.check_slide(state)?,
            Opcode::Load => {
                let at = address.insert(self.address(state, 0)?);
                is_unwritten = self.heap.load(pc, at)?;
            }
            Opcode::Store => address = Some(self.address(state, 1)?),
            Opcode::Getc | Opcode::Getn => {
                address = Some(self.address(state, 0)?);
                self.streams.check_read(state, opcode)?;
            }
            Opcode::Putc if self.streams.holds_back(state)? => return Ok(()),
            Opcode::Putn | Opcode::Halt => self.streams.check_between_characters()?,
            Opcode::End if self.target.row().liberties.running_off_the_end => {
                self.streams.check_between_characters()?;
                self.first_liberty.get_or_insert((pc, "running off the end"));
                return Err(Stop::Halt.into());
            }
            _ => {}
        }
        if let Some(estimate) = &mut self.estimate {
            estimate.charge(state, opcode, address.as_ref());
        }
        let depth = state.depth;
        state.step()?;
        self.laziness.follow(state, pc, depth, address.as_ref(), is_unwritten);
        if self.first_big.is_none() && has_left_64_bits(state, pc, address.as_ref()) {
            self.go_big(state, pc);
        }
        if let Some(address) = address.filter(|_| opcode != Opcode::Load) {
            self.heap.store(state, address);
        }
        Ok(())
    }

    fn go_big(&mut self, state: &State<'_>, pc: usize) {
        self.first_big = Some((pc, state.steps.saturating_sub(1)));
        self.heap.leave_native_code(state, pc);
    }

    /// The heap address that is `below` the top of the stack.
    fn address(&mut self, state: &State<'_>, below: usize) -> Result<IBig, Departure> {
        let address = state.value(state.top(below));
        if state.top(below) < 0 {
            if !self.target.row().differences.has_negative_addresses {
                return Err(Departure { pc: state.pc, kind: Kind::NegativeAddress(address) });
            }
            self.first_liberty.get_or_insert((state.pc, "a negative address"));
        }
        Ok(address)
    }

    fn check_division(&mut self, state: &State<'_>, opcode: Opcode) -> Result<(), Departure> {
        let (dividend, divisor) = (state.top(1), state.top(0));
        let is_plain = dividend >= 0 && divisor > 0;
        if is_plain || divisor == 0 || !self.target.row().differences.truncates_division {
            return Ok(());
        }
        let operands = [dividend, divisor].map(|it| state.value(it));
        if (dividend < 0) != (divisor < 0) && !(&operands[0] % &operands[1]).is_zero() {
            return Err(Departure { pc: state.pc, kind: Kind::Rounding(opcode, operands.into()) });
        }
        // The remainder fits in a word, but the processor finds it by way of the quotient.
        if self.first_big.is_none() && operands == [i64::MIN.into(), IBig::NEG_ONE] {
            self.go_big(state, state.pc);
        }
        Ok(())
    }

    fn check_slide(&self, state: &State<'_>) -> Result<(), Departure> {
        let count = state.count(state.program.code()[state.pc]);
        let is_possible = usize::try_from(count).is_ok_and(|it| (1..state.depth).contains(&it));
        if is_possible || !self.target.row().differences.checks_slide_count {
            return Ok(());
        }
        Err(Departure { pc: state.pc, kind: Kind::Slide { count, under_top: state.depth - 1 } })
    }
}

/// Whether instruction `pc`, which has just run, made a value that is no signed 64-bit word.
fn has_left_64_bits(state: &State<'_>, pc: usize, address: Option<&IBig>) -> bool {
    let instruction = state.program.code()[pc];
    let is_wide = |value: IBig| i64::try_from(value).is_err();
    match (instruction.opcode, instruction.operand()) {
        // The sign of a literal is applied last, so -2^63 is too wide as well.
        (Opcode::Push, Operand::Constant(index)) => {
            (&state.program.constants()[index as usize]).unsigned_abs().bit_len() > 63
        }
        (Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div, _) => {
            word::is_big(Dialect::Ws, state.top(0)) && is_wide(state.value(state.top(0)))
        }
        (Opcode::Getn, _) => address.is_some_and(|it| is_wide(state.peek(it))),
        _ => false,
    }
}

/// The letters alone, since debug data is not submitted.
fn submitted_bytes(text: &[u8]) -> usize {
    text.iter().filter(|it| b" \t\n".contains(it)).count()
}
