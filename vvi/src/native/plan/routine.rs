//! Sizes up a routine from the blocks of it that are wanted, to decide how it is called.

use rustc_hash::FxHashMap;

use super::units::Words;
use crate::interp::{BlockId, Ending, Interpreter};

/// No routine larger than this is inlined, or has its effect on the stack worked out.
pub(super) const LARGEST_SURVEYED: usize = 1200;
const DEEPEST_SURVEY: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Routine {
    /// Its instructions, without those of the routines that it calls.
    pub(super) size: usize,
    /// The change in depth from call to return, if all paths seem to agree. Code that relies on
    /// it checks it.
    pub(super) net: Option<Words>,
    pub(super) has_switch: bool,
}

#[derive(Default)]
pub(super) struct Surveys {
    /// `None` for a routine that is too large.
    done: FxHashMap<BlockId, Option<Routine>>,
    open: Vec<BlockId>,
}

impl Surveys {
    /// `prepare` translates a block and says whether it is wanted.
    pub(super) fn of(
        &mut self,
        entry: BlockId,
        interpreter: &mut Interpreter,
        prepare: &mut impl FnMut(&mut Interpreter, BlockId) -> bool,
    ) -> Option<Routine> {
        if !self.done.contains_key(&entry) && self.open.len() < DEEPEST_SURVEY {
            self.open.push(entry);
            let routine = self.walk(entry, interpreter, prepare);
            self.open.pop();
            self.done.insert(entry, routine);
        }
        self.done.get(&entry).copied().flatten()
    }

    fn walk(
        &mut self,
        entry: BlockId,
        interpreter: &mut Interpreter,
        prepare: &mut impl FnMut(&mut Interpreter, BlockId) -> bool,
    ) -> Option<Routine> {
        let mut routine = Routine { size: 0, net: None, has_switch: false };
        let (mut offsets, mut is_steady) = (FxHashMap::default(), true);
        // What follows a recursive call waits until the other paths have shown the effect.
        let (mut pending, mut postponed) =
            (vec![(entry, Words::default())], Vec::<(BlockId, Words)>::new());
        while let Some((id, offset)) = pending.pop().or_else(|| {
            postponed.pop().map(|(id, at)| {
                (id, moved(at, routine.net.or(Some(Words::default())), &mut is_steady))
            })
        }) {
            if !prepare(interpreter, id) {
                continue;
            }
            if let Some(earlier) = offsets.insert(id, offset) {
                is_steady &= earlier == offset;
                continue;
            }
            let block = interpreter.blocks[id.index()];
            let after = moved(offset, Some(Words::net(&block)), &mut is_steady);
            routine.size += block.len as usize + 1;
            match block.ending {
                _ if routine.size > LARGEST_SURVEYED => return None,
                Ending::Jump => pending.push((block.target, after)),
                Ending::Branch => pending.extend([(block.target, after), (block.next, after)]),
                Ending::Switch(number) => {
                    let cases = interpreter.switches[number as usize]
                        .cases
                        .iter()
                        .flatten()
                        .map(|it| it.block);
                    pending.extend(cases.chain([block.target, block.next]).map(|id| (id, after)));
                    routine.has_switch = true;
                }
                Ending::Call if self.open.contains(&block.target) => {
                    postponed.push((block.next, after))
                }
                Ending::Call => {
                    let net = self.of(block.target, interpreter, prepare).and_then(|it| it.net);
                    pending.push((block.next, moved(after, net, &mut is_steady)));
                }
                Ending::Return => is_steady &= *routine.net.get_or_insert(after) == after,
                Ending::Step => {}
            }
        }
        Some(Routine { net: routine.net.filter(|_| is_steady), ..routine })
    }
}

/// A change that is unknown, or too large to follow, leaves the routine's effect unknown.
fn moved(offset: Words, change: Option<Words>, is_steady: &mut bool) -> Words {
    let sum = change.and_then(|change| offset.then(change));
    *is_steady &= sum.is_some();
    sum.unwrap_or(offset)
}
