//! Compiles a region and links it to the others.

use rustc_hash::FxHashMap;

use super::Installed;
use super::executable::Executable;
use crate::interp::{BlockId, Interpreter};
use crate::native::asm::Assembler;
use crate::native::convention::Convention;
use crate::native::emit::{self, Gates, Target};
use crate::native::ledger::Ledger;
use crate::native::plan::{Flow, Region};
use crate::native::table::{Table, Tables};
use crate::native::tuning::Tuning;
use crate::native::workspace::{Field, MOST_FRAMES, Slot, TableRoom};
use crate::state::State;
use crate::state::word::Word;

/// Within the reach of a jump on every processor.
const MOST_CODE_BYTES: usize = 64 << 20;
/// Room is kept as if the program had so many more instructions, since regions overlap.
const SPARE_INSTRUCTIONS: usize = 1 << 15;

pub(crate) enum Refusal {
    /// There is no room for the code or its tables.
    Full,
    /// The system will not have code written and run.
    Forbidden,
}

impl Installed {
    /// `None` if the system refuses executable memory.
    pub(crate) fn new(convention: Convention, tuning: Tuning, state: &State<'_>) -> Option<Self> {
        let wanted = (state.program.code().len() + SPARE_INSTRUCTIONS) * tuning.code_bytes;
        let mut memory = Executable::new(wanted.min(MOST_CODE_BYTES).min(state.limits.code))?;
        let mut asm = Assembler::default();
        let labels = emit::gates(&mut asm);
        let code = asm.link(memory.end()).filter(|it| memory.has_room_for(&it.bytes))?;
        memory.append(&code.bytes).ok()?;
        let [enter, leave, bridge] =
            [labels.enter, labels.leave, labels.bridge].map(|it| code.address(it));
        Some(Self {
            gates_len: memory.len(),
            memory,
            gates: Gates { enter, leave, bridge },
            convention,
            ledger: Ledger::default(),
            tables: Tables::new(TableRoom::new(state.program)),
            entries: Vec::new(),
            deep_unwindings: 0,
            most_frames: tuning.native_frames.min(MOST_FRAMES - 1),
        })
    }

    /// Drops all code. None is running, since leaving native code leaves no native frame.
    pub(crate) fn restart(
        &mut self,
        convention: Convention,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) {
        for block in self.entries.drain(..) {
            *Slot::from(Field::Entry(block)).of(state.arena.workspace()) = self.gates.leave as Word;
            interpreter.set_pause(block, false);
        }
        self.memory.truncate(self.gates_len);
        (self.convention, self.ledger) = (convention, Ledger::default());
        self.tables = Tables::new(TableRoom::new(state.program));
    }

    /// Gives the blocks at which the region can be entered.
    pub(crate) fn add(
        &mut self,
        region: &Region,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Result<impl Iterator<Item = BlockId> + use<>, Refusal> {
        let tables =
            self.tables_for(region, interpreter, state.arena.workspace()).ok_or(Refusal::Full)?;
        let output = &state.services.output.pending;
        let target = Target {
            convention: &self.convention,
            gates: self.gates,
            stack_pointers: state.arena.stack_pointers(),
            flat_len: state.services.memory.flat_len,
            services: &state.services,
            output: (
                output.len.as_ptr().expose_provenance(),
                output.bytes.as_ptr().expose_provenance(),
            ),
        };
        let (asm, links) = emit::region(region, &tables, &target, &mut self.ledger);
        let code = asm.link(self.memory.end()).filter(|it| self.memory.has_room_for(&it.bytes));
        let code = code.ok_or(Refusal::Full)?;
        self.memory.append(&code.bytes).map_err(|_| Refusal::Forbidden)?;

        let workspace = state.arena.workspace();
        let first_return = self.ledger.returns.len();
        self.ledger
            .returns
            .extend(links.returns.into_iter().map(|(label, chain)| (code.address(label), chain)));
        self.ledger.returns[first_return..].sort_unstable_by_key(|it| it.0);
        links
            .targets
            .iter()
            .for_each(|(row, label)| *row.of(workspace) = code.address(*label) as Word);
        links.steps.iter().for_each(|(row, steps)| *row.of(workspace) = (*steps).into());
        for block in links.needed.into_iter().filter(|it| !interpreter.blocks[it.index()].is_pause)
        {
            *Slot::from(Field::Entry(block)).of(workspace) = self.gates.leave as Word;
        }
        for &(block, label) in &links.entries {
            *Slot::from(Field::Entry(block)).of(workspace) = code.address(label) as Word;
            self.tables.relink(block, code.address(label), workspace);
            self.entries.extend((!interpreter.blocks[block.index()].is_pause).then_some(block));
            interpreter.set_pause(block, true);
        }
        Ok(links.entries.into_iter().map(|it| it.0))
    }

    fn tables_for(
        &mut self,
        region: &Region,
        interpreter: &Interpreter,
        workspace: &mut [Word],
    ) -> Option<FxHashMap<usize, Table>> {
        let (mut tables, leave) = (FxHashMap::default(), self.gates.leave);
        for (index, node) in region.nodes.iter().enumerate() {
            let table = match node.flow {
                Flow::Switch { ref cases, .. } => self.tables.fresh(cases.len(), leave, workspace),
                Flow::Dispatch { switch, len, .. } => {
                    self.tables.shared((switch, len), leave, interpreter, workspace)
                }
                _ => continue,
            };
            tables.insert(index, table?);
        }
        Some(tables)
    }
}
