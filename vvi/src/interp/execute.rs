//! The interpreter's inner loop.

use vv_isa::{Dialect, Opcode};

use super::op::Kind;
use super::{BlockId, Interpreter, Observer, View};
use crate::state::word::{self, Word};
use crate::state::{STACK_PAD, State};

/// Why the inner loop was left.
pub(super) enum Pause {
    /// The next block is a pause, is not translated, or cannot be run whole.
    BeforeBlock,
    /// The next instruction needs a single step.
    BeforeStep,
    /// This switch does not know this value yet.
    NewCase(usize, usize),
}

impl Interpreter {
    /// Runs from a translated block, even if it is a pause.
    pub(super) fn execute<const IS_WHITESPACE: bool, O: Observer>(
        &mut self,
        first: BlockId,
        state: &mut State<'_>,
        until: u64,
        observer: &mut O,
    ) -> Pause {
        let dialect = if IS_WHITESPACE { Dialect::Ws } else { Dialect::Vv };
        let State { arena, services, calls, limits, .. } = state;
        let (stack, heap) = arena.split(services.memory.flat_len);
        let (blocks, ops) = (&mut self.blocks[..], &self.ops[..]);
        let call_room = limits.calls.min(calls.capacity());
        // The top word is in `top`, and belongs in `stack[at]`.
        let mut at = STACK_PAD + state.depth - 1;
        let mut top = stack[at];
        let until = until.min(u64::MAX - 1);
        let mut fuel = until.saturating_sub(state.steps);
        let until = state.steps + fuel;
        let mut block = &mut blocks[first.index()];
        let mut toll = u64::from(block.len);

        let (pause, offset) = 'run: loop {
            if toll > fuel
                || at + 1 < STACK_PAD + block.need as usize
                || at + block.growth as usize >= stack.len()
            {
                break (Pause::BeforeBlock, 0);
            }
            block.runs += 1;
            if observer.pauses_block(block.runs) {
                break (Pause::BeforeBlock, 0);
            }
            fuel -= toll;
            let mut rest = ops[block.first_op as usize..].iter();
            let next = loop {
                let Some(op) = rest.next() else { unreachable!("every block has an ending") };
                let (j, k) = (Word::from(op.earlier), op.operand);

                /// Leaves before this operation, which has changed nothing.
                macro_rules! leave {
                    ($pause:expr) => {{
                        std::hint::cold_path();
                        fuel += u64::from(block.len - u32::from(op.offset));
                        break 'run ($pause, op.offset.into());
                    }};
                }
                macro_rules! or_step {
                    ($attempt:expr) => {
                        match $attempt {
                            Some(result) => result,
                            None => leave!(Pause::BeforeStep),
                        }
                    };
                }
                /// The number of the operation's instruction at `$index`.
                macro_rules! pc {
                    ($index:expr) => {
                        block.start as usize + usize::from(op.offset) + $index
                    };
                }
                macro_rules! push {
                    ($word:expr) => {{
                        let word: Word = $word;
                        stack[at] = top;
                        (at, top) = (at + 1, word);
                    }};
                }
                macro_rules! pop {
                    ($count:expr) => {{
                        at -= $count;
                        top = stack[at];
                    }};
                }
                macro_rules! apply {
                    ($operator:ident, $index:expr, $a:expr, $b:expr) => {{
                        let (a, b) = ($a, $b);
                        match word::apply(dialect, Opcode::$operator, a, b) {
                            Some(result) => result,
                            None => {
                                std::hint::cold_path();
                                or_step!(services.apply(pc!($index), Opcode::$operator, a, b))
                            }
                        }
                    }};
                }
                macro_rules! binary {
                    ($operator:ident) => {
                        (top, at) = (apply!($operator, 0, stack[at - 1], top), at - 1)
                    };
                }
                macro_rules! load {
                    ($index:expr, $address:expr) => {{
                        let address = $address;
                        match heap.get(word::index(dialect, address)) {
                            Some(&word) => word,
                            None => {
                                std::hint::cold_path();
                                or_step!(services.load(pc!($index), address))
                            }
                        }
                    }};
                }
                macro_rules! store {
                    ($index:expr, $address:expr, $value:expr, $count:expr) => {{
                        let (address, value) = ($address, $value);
                        if observer.pauses_write(address) {
                            leave!(Pause::BeforeStep);
                        }
                        match heap.get_mut(word::index(dialect, address)) {
                            Some(word) => *word = value,
                            None => {
                                std::hint::cold_path();
                                or_step!(services.store(pc!($index), address, value));
                            }
                        }
                        if $count > 0 {
                            pop!($count);
                        }
                    }};
                }
                macro_rules! get {
                    ($opcode:ident) => {{
                        let word = heap
                            .get_mut(word::index(dialect, top))
                            .filter(|_| !observer.pauses_write(top));
                        let word = or_step!(word);
                        *word = or_step!(services.get(Opcode::$opcode));
                        pop!(1);
                    }};
                }
                macro_rules! branch {
                    ($condition:expr $(, $count:expr)?) => {{
                        let is_taken = $condition;
                        $(pop!($count);)?
                        // A conditional move would make the next block wait for the data.
                        if is_taken {
                            break block.target;
                        }
                        std::hint::black_box(());
                        break block.next;
                    }};
                }

                match op.kind {
                    Kind::Push => push!(k),
                    Kind::Dup => push!(top),
                    Kind::Swap => std::mem::swap(&mut top, &mut stack[at - 1]),
                    Kind::Drop => pop!(1),
                    Kind::Copy => {
                        stack[at] = top;
                        (top, at) = (stack[at - k as usize], at + 1);
                    }
                    Kind::Slide => at -= k as usize,
                    Kind::Add => binary!(Add),
                    Kind::Sub => binary!(Sub),
                    Kind::Mul => binary!(Mul),
                    Kind::Div => binary!(Div),
                    Kind::Mod => binary!(Mod),
                    Kind::AddK => top = apply!(Add, 1, top, k),
                    Kind::SubK => top = apply!(Sub, 1, top, k),
                    Kind::MulK => top = apply!(Mul, 1, top, k),
                    Kind::DivK => top = apply!(Div, 1, top, k),
                    Kind::ModK => top = apply!(Mod, 1, top, k),
                    Kind::Load => top = load!(0, top),
                    Kind::LoadK => push!(load!(1, k)),
                    Kind::Store => store!(0, stack[at - 1], top, 2),
                    Kind::StoreK => store!(2, k, top, 1),
                    Kind::PushJLoadK => {
                        let word = load!(2, k);
                        push!(j);
                        push!(word);
                    }
                    Kind::LoadJAddK => push!(apply!(Add, 3, load!(1, j), k)),
                    Kind::LoadJSubK => push!(apply!(Sub, 3, load!(1, j), k)),
                    Kind::LoadKAdd => top = apply!(Add, 2, top, load!(1, k)),
                    Kind::LoadKSub => top = apply!(Sub, 2, top, load!(1, k)),
                    Kind::AddKLoad => top = load!(2, apply!(Add, 1, top, k)),
                    Kind::LoadKStore => store!(2, top, load!(1, k), 1),
                    Kind::PushKStore => store!(1, top, k, 1),
                    Kind::PushJPushKStore => store!(2, j, k, 0),
                    Kind::ModKStore => store!(2, stack[at - 1], apply!(Mod, 1, top, k), 2),
                    Kind::PushJLoadKStore => store!(3, j, load!(2, k), 0),
                    Kind::PushILoadJAddK => {
                        let sum = apply!(Add, 4, load!(2, j), k);
                        push!(op.earliest.into());
                        push!(sum);
                    }
                    Kind::PushILoadJAddKLoadStore => {
                        let word = load!(5, apply!(Add, 4, load!(2, j), k));
                        store!(6, op.earliest.into(), word, 0);
                    }
                    Kind::LoadIAddJLoadKStore => {
                        let address = apply!(Add, 3, load!(1, op.earliest.into()), j);
                        store!(6, address, load!(5, k), 0);
                    }
                    Kind::AddJModKStore => {
                        let word = apply!(Mod, 3, apply!(Add, 1, top, j), k);
                        store!(4, stack[at - 1], word, 2);
                    }
                    Kind::Putc => {
                        or_step!(services.put(pc!(0), Opcode::Putc, top));
                        pop!(1);
                    }
                    Kind::Putn => {
                        or_step!(services.put(pc!(0), Opcode::Putn, top));
                        pop!(1);
                    }
                    Kind::Getc => get!(Getc),
                    Kind::Getn => get!(Getn),
                    Kind::Jump => break block.target,
                    Kind::Call => {
                        if calls.len() >= call_room {
                            leave!(Pause::BeforeStep);
                        }
                        calls.push(block.start + block.len);
                        observer.called(block.instructions().end - 1, until - fuel);
                        break block.target;
                    }
                    Kind::Return => {
                        let back = calls.last().filter(|_| !observer.pauses_return(calls.len()));
                        let id = or_step!(
                            back.and_then(|&pc| self.block_at[pc as usize].checked_sub(1))
                        );
                        calls.pop();
                        observer.returned(until - fuel);
                        break BlockId(id);
                    }
                    Kind::IfZero => branch!(top == 0, 1),
                    Kind::IfNegative => branch!(top < 0, 1),
                    Kind::IfTopZero => branch!(top == 0),
                    Kind::IfTopNegative => branch!(top < 0),
                    Kind::IfEqual => branch!(apply!(Sub, 0, stack[at - 1], top) == 0, 2),
                    Kind::IfLess => branch!(apply!(Sub, 0, stack[at - 1], top) < 0, 2),
                    Kind::IfEqualK => branch!(apply!(Sub, 1, top, k) == 0, 1),
                    Kind::IfLessK => branch!(apply!(Sub, 1, top, k) < 0, 1),
                    Kind::IfJEqualK => branch!(apply!(Sub, 3, load!(1, j), k) == 0),
                    Kind::IfJLessK => branch!(apply!(Sub, 3, load!(1, j), k) < 0),
                    Kind::IfTopEqualK => branch!(apply!(Sub, 2, top, k) == 0),
                    Kind::IfTopLessK => branch!(apply!(Sub, 2, top, k) < 0),
                    Kind::Switch => {
                        let (switch, value) =
                            (&self.switches[k as usize], word::index(dialect, top));
                        match switch.cases.get(value) {
                            Some(Some(case)) if u64::from(case.extra_steps) <= fuel => {
                                fuel -= u64::from(case.extra_steps);
                                break case.block;
                            }
                            Some(Some(_)) => {}
                            None if switch.has_overflowed => {}
                            _ => leave!(Pause::NewCase(k as usize, value)),
                        }
                    }
                    Kind::Step => leave!(Pause::BeforeStep),
                }
            };
            block = &mut blocks[next.index()];
            toll = block.toll;
            if O::MAY_PASS && block.is_pause && block.is_translated() {
                stack[at] = top;
                let view = View { dialect, stack: &stack[STACK_PAD..at + 1], heap };
                toll = if observer.passes(block.start as usize, &view) {
                    block.len.into()
                } else {
                    toll
                };
            }
        };

        stack[at] = top;
        (state.pc, state.depth, state.steps) =
            ((block.start + offset) as usize, at + 1 - STACK_PAD, until - fuel);
        pause
    }
}
