//! Sizes up a routine from the blocks of it that are wanted, to decide whether it is inlined.

use rustc_hash::FxHashSet;

use crate::interp::{BlockId, Ending, Interpreter};

pub(super) struct Routine {
    /// Its instructions, without those of the routines that it calls.
    pub(super) size: usize,
    pub(super) has_switch: bool,
}

/// The routine at `entry`, if it is smaller than `bound`. `prepare` translates a block and says
/// whether it is wanted.
pub(super) fn survey(
    entry: BlockId,
    bound: usize,
    interpreter: &mut Interpreter,
    mut prepare: impl FnMut(&mut Interpreter, BlockId) -> bool,
) -> Option<Routine> {
    let mut routine = Routine { size: 0, has_switch: false };
    let (mut pending, mut seen) = (vec![entry], FxHashSet::default());
    while routine.size < bound {
        let Some(id) = pending.pop() else { return Some(routine) };
        if !seen.insert(id) || !prepare(interpreter, id) {
            continue;
        }
        let block = interpreter.blocks[id.index()];
        routine.size += block.len as usize + 1;
        match block.ending {
            Ending::Jump => pending.push(block.target),
            Ending::Branch => pending.extend([block.target, block.next]),
            Ending::Switch(number) => {
                let cases = interpreter.switches[number as usize].cases.iter().flatten();
                pending.extend(cases.map(|it| it.block).chain([block.target, block.next]));
                routine.has_switch = true;
            }
            Ending::Call => pending.push(block.next),
            Ending::Return | Ending::Step => {}
        }
    }
    None
}
