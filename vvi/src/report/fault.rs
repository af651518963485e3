//! The wording of each fault: its cause, its place, and what would avoid it.

use dashu_int::IBig;
use vv_isa::{Dialect, Opcode, printable};

use super::contract::LibraryCall;
use super::error::{Error, Fault};
use super::place::{describe_at, excerpt, locate};
use super::python::with_values;
use super::value::{bytes, words};
use crate::state::word::Word;
use crate::state::{Cause, State, Stop};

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
        if let Some(fault) = self.exception(&cause) {
            return Error::Fault(fault);
        }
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
        let mut headline = self.headline(&cause);
        if matches!(cause, Cause::StackUnderflow)
            && let Some(LibraryCall { pc, routine, contract }) = self.library_call()
        {
            headline =
                format!("stack underflow: the library's `{routine}` was not given what it takes");
            lines.push(format!(
                "help: check what is pushed for the call at {}",
                locate(self.program, pc)
            ));
            lines.extend(excerpt(self.program, pc));
            lines.extend(contract.iter().map(|line| format!("  {line}")));
        }
        let damage = self.program.damage().filter(|&damage| cause.may_follow_from(damage));
        lines.extend(damage.map(|damage| format!("note: {}", damage.message())));
        Error::Fault(Fault { cause: printable(&headline), details: printable(&lines.join("\n")) })
    }

    /// A compiler names a fault of its own language by a label `raise NAME` on a division by zero.
    /// The report then has only the calls that its user wrote.
    fn exception(&self, cause: &Cause) -> Option<Fault> {
        let label =
            self.program.label_at(self.pc).filter(|_| matches!(cause, Cause::DivisionByZero))?;
        let name = label.strip_prefix("raise ")?;
        Some(Fault {
            cause: printable(&with_values(name, self)),
            details: printable(&self.own_call_chain().join("\n")),
        })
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
                ", as far as the system's own (`ulimit -v` and `-d`) allows"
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
            Cause::NotANumber(line) if String::from_utf8_lossy(line).split_whitespace().nth(1).is_some() => {
                "`getn` reads a whole line; `read_int`, in `<ws/io.wsa>`, reads one number at a time".into()
            }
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
