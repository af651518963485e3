//! Follows calls and returns for the profiler, and shares the steps out among routines.

use rustc_hash::FxHashMap;
use vv_isa::Instruction;

use crate::interp::Observer;

/// Beyond this, a new path of calls counts as its caller. No flame graph could show so many.
const MOST_PATHS: usize = 100_000;

#[derive(Clone, Default)]
pub(super) struct Routine {
    /// Its first instruction. `None` is the main program, which nothing calls.
    pub(super) entry: Option<usize>,
    pub(super) calls: u64,
    pub(super) own: u64,
    /// The steps during which it was being called, counted once however deeply it recursed.
    pub(super) total: u64,
    depth: u64,
    entered_at: u64,
}

/// A chain of calls from the main program. A recursive call goes back to the earlier one.
pub(super) struct Path {
    pub(super) caller: Option<usize>,
    pub(super) routine: usize,
    pub(super) own: u64,
}

#[derive(Clone, Copy, Default, bytemuck::Zeroable)]
struct Frame {
    routine: u32,
    path: u32,
}

pub(super) struct Recorder<'p> {
    code: &'p [Instruction],
    pub(super) routines: Vec<Routine>,
    pub(super) paths: Vec<Path>,
    routine_at: FxHashMap<usize, usize>,
    path_through: FxHashMap<(usize, usize), usize>,
    /// For each `call`, the path that it was last on and the frame that it made from there.
    last_call: Vec<(u32, Frame)>,
    current: Frame,
    callers: Vec<Frame>,
    /// The steps that have been shared out.
    counted: u64,
}

impl<'p> Recorder<'p> {
    pub(super) fn new(code: &'p [Instruction]) -> Self {
        Self {
            code,
            routines: vec![Routine { calls: 1, depth: 1, ..Routine::default() }],
            paths: vec![Path { caller: None, routine: 0, own: 0 }],
            routine_at: FxHashMap::default(),
            path_through: FxHashMap::default(),
            last_call: bytemuck::zeroed_vec(code.len()),
            current: Frame::default(),
            callers: Vec::new(),
            counted: 0,
        }
    }

    /// Ends the calls that a halt or a fault left open.
    pub(super) fn finish(&mut self, steps: u64) {
        for _ in 0..=self.callers.len() {
            self.returned(steps);
        }
    }

    #[inline]
    fn count(&mut self, steps: u64) {
        let taken = steps - std::mem::replace(&mut self.counted, steps);
        self.routines[self.current.routine as usize].own += taken;
        self.paths[self.current.path as usize].own += taken;
    }

    #[cold]
    fn frame_for(&mut self, pc: usize) -> Frame {
        let (entry, caller) = (self.code[pc].target(), self.current.path as usize);
        let routine = *self.routine_at.entry(entry.unwrap_or(pc)).or_insert_with(|| {
            self.routines.push(Routine { entry, ..Routine::default() });
            self.routines.len() - 1
        });
        let (paths, is_recursive) = (&mut self.paths, self.routines[routine].depth > 0);
        let path = *self.path_through.entry((caller, routine)).or_insert_with(|| {
            let earlier =
                std::iter::successors(is_recursive.then_some(caller), |&it| paths[it].caller)
                    .find(|&it| paths[it].routine == routine);
            earlier.or((paths.len() >= MOST_PATHS).then_some(caller)).unwrap_or_else(|| {
                paths.push(Path { caller: Some(caller), routine, own: 0 });
                paths.len() - 1
            })
        });
        Frame { routine: routine as u32, path: path as u32 }
    }
}

impl Observer for Recorder<'_> {
    #[inline]
    fn called(&mut self, pc: usize, steps: u64) {
        self.count(steps);
        let (path, mut frame) = self.last_call[pc];
        if path != self.current.path || frame.routine == 0 {
            frame = self.frame_for(pc);
            self.last_call[pc] = (self.current.path, frame);
        }
        self.callers.push(std::mem::replace(&mut self.current, frame));
        let routine = &mut self.routines[frame.routine as usize];
        if routine.depth == 0 {
            routine.entered_at = steps;
        }
        routine.calls += 1;
        routine.depth += 1;
    }

    #[inline]
    fn returned(&mut self, steps: u64) {
        self.count(steps);
        let routine = &mut self.routines[self.current.routine as usize];
        routine.depth -= 1;
        if routine.depth == 0 {
            routine.total += steps - routine.entered_at;
        }
        self.current = self.callers.pop().unwrap_or_default();
    }
}
