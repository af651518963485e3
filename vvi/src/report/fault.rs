//! Puts faults, places and values into words.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use vv_isa::{Dialect, Opcode, Program, printable};

use crate::fault::{Cause, Stop};
use crate::state::State;
use crate::word::Word;
use crate::{Error, Fault};

/// The groups of calls shown at each end of a deep chain.
const CALLS_AT_EACH_END: usize = 8;
const BYTES_ADVICE: &str = "`--bytes` reads and writes raw bytes instead";

impl State<'_> {
    /// The error for a stop that is not a halt.
    pub(crate) fn explain(&self, stop: Stop) -> Error {
        let cause = match stop {
            Stop::Fault(cause) => cause,
            Stop::Input(error) => return Error::Input(error),
            Stop::Output(error) => return Error::Output(error),
            Stop::Halt => unreachable!("a halt is not an error"),
        };
        let culprit = matches!(cause, Cause::UndefinedLabel)
            .then(|| self.program.malformed_before_mark(self.pc))
            .flatten();
        let (cause, pc) = culprit.map_or((cause, self.pc), |pc| (Cause::Malformed, pc));
        let mut lines = vec![format!("  at {}", describe_at(self.program, pc))];
        lines.extend(excerpt(self.program, pc));
        lines.extend(culprit.map(|_| {
            format!("  which hides the mark needed at {}", describe_at(self.program, self.pc))
        }));
        lines.extend(self.call_chain().iter().map(|line| format!("  {line}")));
        lines.extend(self.advice(&cause).map(|advice| format!("help: {advice}")));
        let damage = self.program.damage().filter(|&damage| cause.may_follow_from(damage));
        lines.extend(damage.map(|damage| format!("note: {}", damage.message())));
        Error::Fault(Fault {
            cause: printable(&self.headline(&cause)),
            details: printable(&lines.join("\n")),
        })
    }

    pub(crate) fn show(&self, word: Word) -> String {
        show(&self.value(word))
    }

    /// The top few words, the topmost on the right.
    pub(crate) fn show_top(&self, count: usize) -> String {
        let (hidden, shown) = self.stack().split_at(self.depth.saturating_sub(count));
        let more = (!hidden.is_empty()).then(|| format!("({} more)", hidden.len()));
        format!(
            "[{}]",
            more.into_iter()
                .chain(shown.iter().map(|&it| self.show(it)))
                .collect::<Vec<_>>()
                .join(" ")
        )
    }

    /// A line for each call, innermost first, with repeats folded and the middle left out.
    pub(crate) fn call_chain(&self) -> Vec<String> {
        let groups = || self.calls.chunk_by(|a, b| a == b).rev();
        let hidden = CALLS_AT_EACH_END..groups().count().saturating_sub(CALLS_AT_EACH_END);
        let mut lines = Vec::new();
        for (index, group) in groups().enumerate() {
            if !hidden.contains(&index) {
                lines.push(describe_calls(self.program, group[0] as usize - 1, group.len()));
            } else if index == hidden.start {
                let calls: usize = groups().skip(index).take(hidden.len()).map(<[u32]>::len).sum();
                lines.push(format!("... {calls} more calls"));
            }
        }
        lines
    }

    fn headline(&self, cause: &Cause) -> String {
        let limits = self.limits;
        match cause {
            Cause::StackUnderflow => {
                let (opcode, has) = (self.program.code()[self.pc].opcode, self.depth);
                match opcode {
                    Opcode::Copy => {
                        format!("stack underflow: `copy` reaches outside a stack of {}", words(has))
                    }
                    _ => format!(
                        "stack underflow: `{}` needs {}, and the stack has {has}",
                        opcode.mnemonic(),
                        words(opcode.pops())
                    ),
                }
            }
            Cause::DivisionByZero => {
                format!("division by zero: the dividend is {}", self.show(self.top(1)))
            }
            Cause::NegativeAddress(address) => {
                format!("heap address {} is negative", self.show(*address))
            }
            Cause::AddressTooHigh(address) => format!(
                "heap address {address} is past the memory limit of {}, which holds {}",
                bytes(limits.memory),
                words(limits.memory / size_of::<Word>())
            ),
            Cause::UndefinedLabel => "undefined label: nothing marks it".into(),
            Cause::ReturnWithoutCall => "return without a call".into(),
            Cause::EndOfProgram => "ran past the end of the program without a halt".into(),
            Cause::Malformed => {
                format!("malformed instruction: these letters are not {}", self.dialect())
            }
            Cause::NotACharacter(word) => {
                format!("not a character: Unicode has none numbered {}", self.show(*word))
            }
            Cause::InputNotUtf8(byte) => {
                format!("not a character: the input is not UTF-8 at byte {byte:#04x}")
            }
            Cause::NotANumber(line) if vv_isa::utf16_to_utf8(line).is_some() => {
                "not a number: the input is UTF-16, and must be UTF-8".into()
            }
            Cause::NotANumber(line) => {
                format!(
                    "not a number: the input line is {:?}",
                    String::from_utf8_lossy(line).trim_end_matches('\n')
                )
            }
            Cause::EndOfInput => "end of input: there is nothing left to read".into(),
            Cause::StackLimit => format!("stack limit of {} reached", words(limits.stack)),
            Cause::CallLimit => format!("call limit of {} nested calls reached", self.calls.len()),
            Cause::MemoryLimit => format!("memory limit of {} reached", bytes(limits.memory)),
            Cause::NumberTooLarge => format!(
                "memory limit reached: one number may take {} of the {}",
                bytes(limits.number_bytes()),
                bytes(limits.memory)
            ),
            Cause::StepLimit => format!("step limit of {} instructions reached", limits.steps),
        }
    }

    fn advice(&self, cause: &Cause) -> Option<String> {
        let raise = |flag: &str| {
            let system = if self.limits.is_lowered {
                ", as far as the system's own (`ulimit -v`) allows"
            } else {
                ""
            };
            format!("`{flag}` raises this limit{system}")
        };
        Some(match cause {
            Cause::StackLimit => raise("--max-stack"),
            Cause::CallLimit => raise("--max-calls"),
            Cause::MemoryLimit | Cause::NumberTooLarge | Cause::AddressTooHigh(_) => {
                raise("--max-memory")
            }
            Cause::StepLimit => "`--max-steps` raises this limit".into(),
            Cause::NegativeAddress(_) if self.dialect() == Dialect::Ws => {
                "`--negative-heap` allows it".into()
            }
            Cause::NotACharacter(word) => return self.character_advice(&self.value(*word)),
            Cause::InputNotUtf8(_) => BYTES_ADVICE.into(),
            Cause::EndOfInput => "`--eof=-1` or `--eof=0` reads that value instead".into(),
            Cause::Malformed | Cause::UndefinedLabel if self.program.is_likely_whitespace() => {
                "this reads as standard Whitespace, and `--dialect ws` runs it as that".into()
            }
            _ => return None,
        })
    }

    /// `--bytes` would take any value, but only hides the bug behind a negative or a huge one.
    fn character_advice(&self, value: &IBig) -> Option<String> {
        if u32::try_from(value).is_ok() {
            return Some(BYTES_ADVICE.into());
        }
        (*value < IBig::ZERO && self.services.input.has_ended()).then(|| {
            "the input has ended: the program may expect another value from `--eof`, such as 0"
                .into()
        })
    }
}

/// A value in decimal, or its size if that would fill the screen.
pub(crate) fn show(value: &IBig) -> String {
    match value.bit_len() {
        ..=512 => value.to_string(),
        bits => format!(
            "<a {}number of {bits} bits>",
            if *value < IBig::ZERO { "negative " } else { "" }
        ),
    }
}

/// Such as `math.pvvs:3:1, instruction 7 under abs: dup`.
pub(crate) fn describe_at(program: &Program, pc: usize) -> String {
    let place = program.locate(pc).map(|place| format!("{place}, ")).unwrap_or_default();
    let label =
        enclosing_label(program, pc).map(|name| format!(" under {name}")).unwrap_or_default();
    format!("{place}instruction {pc}{label}: {}", program.describe(pc))
}

/// The nearest label above `pc`, if one is near enough to say something about it.
fn enclosing_label(program: &Program, pc: usize) -> Option<String> {
    const REACH: usize = 500;
    let is_real = program.code()[pc].opcode != Opcode::End;
    (pc.saturating_sub(REACH)..=pc).rev().filter(|_| is_real).find_map(|at| program.label_at(at))
}

/// The source line of `pc`, with a mark under the instruction.
pub(crate) fn excerpt(program: &Program, pc: usize) -> Option<String> {
    const WIDTH: usize = 100;
    let map = program.source_map()?;
    let place = map.places.get(pc)?;
    let column = place.column as usize - 1;
    let skipped = if column < WIDTH { 0 } else { column - WIDTH / 2 };
    let line: String =
        map.line(place).filter(|it| !it.is_empty())?.chars().skip(skipped).take(WIDTH).collect();
    let indent: String =
        line.chars().take(column - skipped).map(|it| if it == '\t' { it } else { ' ' }).collect();
    Some(format!("{:>6} | {line}\n       | {indent}^", place.line))
}

fn describe_calls(program: &Program, call: usize, count: usize) -> String {
    let name = program.code()[call]
        .target()
        .and_then(|target| program.label_at(target))
        .unwrap_or_default();
    let place = program.locate(call).unwrap_or_else(|| format!("instruction {call}"));
    let repeats = if count > 1 { format!(" ({count} times)") } else { String::new() };
    format!("in {name}, called at {place}{repeats}")
}

fn words(count: usize) -> String {
    format!("{count} word{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn bytes(count: usize) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    match units.into_iter().find(|unit| count > 0 && count.trailing_zeros() >= unit.0) {
        Some((shift, unit)) => format!("{} {unit}", count >> shift),
        None => format!("{count} bytes"),
    }
}
