//! Counts which instructions ran, and which way each branch went.

use crate::machine::Machine;
use crate::report::Error;
use crate::state::Stop;

/// What one run did at each instruction, by its number in [`vv_isa::Program::code`].
#[derive(Clone, Debug)]
pub struct Coverage {
    runs: Vec<u64>,
    jumps: Vec<u64>,
}

impl Coverage {
    /// How often the instruction was started, even if it then faulted.
    pub fn runs(&self, pc: usize) -> u64 {
        self.runs.get(pc).copied().unwrap_or(0)
    }

    /// How often the instruction, a `jz` or `jn`, jumped.
    pub fn jumps(&self, pc: usize) -> u64 {
        self.jumps.get(pc).copied().unwrap_or(0)
    }
}

impl Machine<'_> {
    /// Like [`run`](Self::run), in single steps that are counted.
    pub fn run_with_coverage(&mut self) -> (Result<(), Error>, Coverage) {
        let len = self.state.program.code().len();
        let mut coverage = Coverage { runs: vec![0; len], jumps: vec![0; len] };
        let stop: Stop = loop {
            coverage.runs[self.state.pc] += 1;
            coverage.jumps[self.state.pc] += u64::from(self.state.takes_branch(self.opcode()));
            if let Err(stop) = self.state.step() {
                break stop;
            }
        };
        (self.finish(Err(stop)), coverage)
    }
}
