//! How much sense a program makes, judged without running it.

use crate::{Opcode, Operand, Program};

/// How the first instructions end, as far as neither a value nor the input decides it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Opening {
    Halts {
        has_printed: bool,
    },
    /// It runs past the last instruction, as golfers' programs do on purpose.
    RunsOut,
    Faults,
    /// It comes to a branch, or goes on for long.
    Undecided,
}

impl Opening {
    const MAX_STEPS: usize = 1000;

    /// Follows control from the start, and tracks only the stack's depth.
    pub(crate) fn of(program: &Program) -> Self {
        let (mut pc, mut depth, mut returns, mut has_printed) = (0, 0, Vec::new(), false);
        for _ in 0..Self::MAX_STEPS {
            let instruction = program.code()[pc];
            let opcode = instruction.opcode;
            if depth < opcode.pops() {
                return Self::Faults;
            }
            depth = depth - opcode.pops() + opcode.pushes();
            has_printed |= prints(opcode);
            returns.extend((opcode == Opcode::Call).then_some(pc + 1));
            let next = match (opcode, instruction.operand()) {
                (Opcode::Halt, _) => return Self::Halts { has_printed },
                (Opcode::End, _) => return Self::RunsOut,
                (Opcode::Jz | Opcode::Jn, _) | (Opcode::Slide, Operand::Constant(_)) => break,
                (Opcode::Malformed, _) | (Opcode::Copy, Operand::Constant(_)) => None,
                (Opcode::Call | Opcode::Jmp, _) => instruction.target(),
                (Opcode::Ret, _) => returns.pop(),
                (Opcode::Copy, Operand::Small(below)) => {
                    usize::try_from(below).is_ok_and(|it| it + 1 < depth).then_some(pc + 1)
                }
                (Opcode::Slide, Operand::Small(count)) => {
                    depth -= usize::try_from(count).unwrap_or(0).min(depth - 1);
                    Some(pc + 1)
                }
                _ => Some(pc + 1),
            };
            let Some(next) = next else { return Self::Faults };
            pc = next;
        }
        Self::Undecided
    }
}

/// The flaws that a change to a program's letters leaves behind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Health {
    pub(crate) opening: Opening,
    /// Some letters are no instruction, and are more than spare line feeds at the end.
    pub(crate) is_garbled: bool,
    pub(crate) reaches_malformed: bool,
    pub(crate) reaches_undefined: bool,
    pub(crate) reaches_end: bool,
    pub(crate) reaches_output: bool,
    pub(crate) has_output: bool,
    pub(crate) has_dead_code: bool,
}

impl Health {
    pub(crate) fn of(program: &Program) -> Self {
        let (code, reachable) = (program.code(), program.reachable());
        let reached = || code.iter().zip(&reachable).filter(|it| *it.1).map(|it| it.0);
        Self {
            opening: Opening::of(program),
            is_garbled: program.is_garbled(),
            reaches_malformed: reached().any(|it| it.opcode == Opcode::Malformed),
            reaches_undefined: reached().any(|it| matches!(it.operand(), Operand::Undefined(_))),
            reaches_end: reachable[code.len() - 1],
            reaches_output: reached().any(|it| prints(it.opcode)),
            has_output: code.iter().any(|it| prints(it.opcode)),
            has_dead_code: reachable[..code.len() - 1].contains(&false),
        }
    }

    /// Whether control can come to something that cannot be executed.
    pub(crate) fn is_broken(self) -> bool {
        self.opening == Opening::Faults || self.reaches_malformed || self.reaches_undefined
    }

    /// Whether it is unbroken, and has something to show.
    pub(crate) fn is_sound(self) -> bool {
        !self.is_broken() && self.reaches_output
    }
}

/// Clears nearly every sound program without a pass over it.
pub(crate) fn is_plainly_sound(program: &Program) -> bool {
    let code = program.code();
    let last = code.iter().rfind(|it| !matches!(it.opcode, Opcode::End | Opcode::Malformed));
    !program.is_garbled()
        && !program.has_undefined_labels()
        && last.is_some_and(|it| !it.opcode.falls_through())
        && matches!(Opening::of(program), Opening::Undecided | Opening::Halts { has_printed: true })
        // From both ends, since a program's output routines are often its last.
        && code.iter().zip(code.iter().rev()).any(|(a, b)| prints(a.opcode) || prints(b.opcode))
}

fn prints(opcode: Opcode) -> bool {
    matches!(opcode, Opcode::Putc | Opcode::Putn)
}
