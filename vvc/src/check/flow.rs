//! Control flow, and two summaries of the stack that are worked out backwards along it.
//!
//! Both describe the way from an instruction to the `ret` of its routine. So the summary of a
//! routine is that of its first instruction, and routines may share code or jump to each other.

use dashu_int::IBig;
use vv_isa::{Instruction, Opcode, Operand, Program};

/// How the depth of the stack changes from an instruction until its routine returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Net {
    NoReturn,
    Always(i32),
    Varies,
}

impl Net {
    fn then(self, rest: Self) -> Self {
        match (self, rest) {
            (Self::NoReturn, _) | (_, Self::NoReturn) => Self::NoReturn,
            (Self::Always(a), Self::Always(b)) => {
                a.checked_add(b).map_or(Self::Varies, Self::Always)
            }
            _ => Self::Varies,
        }
    }

    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::NoReturn, only) | (only, Self::NoReturn) => only,
            _ if self == other => self,
            _ => Self::Varies,
        }
    }
}

pub(super) struct Flow<'a> {
    pub(super) code: &'a [Instruction],
    constants: &'a [IBig],
    pub(super) net: Vec<Net>,
    /// Words that every path from an instruction needs on the stack. It may be too low, never
    /// too high.
    pub(super) need: Vec<u32>,
    /// The jumps and calls to each instruction, as linked lists through their sources.
    first_source: Vec<Option<u32>>,
    next_source: Vec<Option<u32>>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        let code = program.code();
        let (mut first_source, mut next_source) = (vec![None; code.len()], vec![None; code.len()]);
        for (pc, target) in code.iter().enumerate().filter_map(|(pc, it)| Some((pc, it.target()?)))
        {
            next_source[pc] = first_source[target].replace(pc as u32);
        }
        let (net, need) = (vec![Net::NoReturn; code.len()], vec![0; code.len()]);
        let mut flow =
            Self { code, constants: program.constants(), net, need, first_source, next_source };
        flow.solve_net();
        flow.solve_need();
        flow
    }

    /// Which instructions control reaches from `roots`, given which routines return.
    pub(super) fn reachable(
        &self,
        roots: impl IntoIterator<Item = usize>,
        returns: impl Fn(usize) -> bool,
    ) -> Vec<bool> {
        let mut reached = vec![false; self.code.len()];
        let mut pending = Vec::from_iter(roots);
        while let Some(pc) = pending.pop() {
            if !std::mem::replace(&mut reached[pc], true) {
                pending.extend(self.code[pc].target());
                pending.extend(self.next(pc).filter(|_| self.callee(pc).is_none_or(&returns)));
            }
        }
        reached
    }

    pub(super) fn callee(&self, pc: usize) -> Option<usize> {
        self.code[pc].target().filter(|_| self.code[pc].opcode == Opcode::Call)
    }

    /// Whether a jump or a call leads to `pc`.
    pub(super) fn is_target(&self, pc: usize) -> bool {
        self.first_source[pc].is_some()
    }

    /// Whether jumps lead to `pc` and no call does, so that it is inside a routine.
    pub(super) fn is_only_jumped_to(&self, pc: usize) -> bool {
        self.is_target(pc) && self.sources(pc).all(|it| self.callee(it).is_none())
    }

    /// Where control can go from `pc` without leaving its routine.
    pub(super) fn successors(&self, pc: usize) -> impl Iterator<Item = usize> + use<> {
        let jump = self.code[pc].target().filter(|_| self.code[pc].opcode != Opcode::Call);
        let is_taken = self.constant_condition(pc);
        let next = self.next(pc).filter(|_| is_taken != Some(true));
        next.into_iter().chain(jump.filter(|_| is_taken != Some(false)))
    }

    /// The change in depth over instruction `pc`, and over the whole routine if it is a call.
    pub(super) fn step(&self, pc: usize) -> Net {
        /// A longer slide is a way to empty the stack, and does not tell how much was on it.
        const LONGEST_SLIDE: i32 = 63;
        let instruction = self.code[pc];
        match (instruction.opcode, instruction.operand()) {
            (Opcode::Call, _) => instruction.target().map_or(Net::Varies, |it| self.net[it]),
            (Opcode::Slide, Operand::Small(count @ ..=LONGEST_SLIDE)) => Net::Always(-count.max(0)),
            (Opcode::Slide, _) => Net::Varies,
            (opcode, _) => Net::Always(opcode.pushes() as i32 - opcode.pops() as i32),
        }
    }

    /// The words that instruction `pc` needs, or that its routine does if it is a call.
    pub(super) fn takes(&self, pc: usize) -> u32 {
        match (self.code[pc].opcode, self.code[pc].operand()) {
            (Opcode::Call, Operand::Target(callee)) => self.need[callee as usize],
            (Opcode::Copy, Operand::Small(depth @ 0..)) => depth.cast_unsigned() + 1,
            (Opcode::Copy, Operand::Constant(index)) => {
                let words = (&self.constants[index as usize] + IBig::ONE).max(IBig::ONE);
                words.try_into().unwrap_or(u32::MAX)
            }
            (opcode, _) => opcode.pops() as u32,
        }
    }

    /// The jumps and calls to `pc`.
    fn sources(&self, pc: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.first_source[pc], |&it| self.next_source[it as usize])
            .map(|it| it as usize)
    }

    fn next(&self, pc: usize) -> Option<usize> {
        self.code[pc].opcode.falls_through().then_some(pc + 1)
    }

    /// Whether a branch is taken, if it tests a number that was pushed just before it.
    fn constant_condition(&self, pc: usize) -> Option<bool> {
        let test: fn(i32) -> bool = match self.code[pc].opcode {
            Opcode::Jz => |it| it == 0,
            Opcode::Jn => |it| it < 0,
            _ => return None,
        };
        let before = self.code[pc.checked_sub(1)?];
        match (before.opcode, before.operand(), self.first_source[pc]) {
            (Opcode::Push, Operand::Small(value), None) => Some(test(value)),
            _ => None,
        }
    }

    /// A value only ever rises, from no return to a number to varying, so it changes at most twice.
    fn solve_net(&mut self) {
        let mut pending =
            Vec::from_iter((0..self.code.len()).filter(|&pc| self.code[pc].opcode == Opcode::Ret));
        while let Some(pc) = pending.pop() {
            let net = match self.code[pc].opcode {
                Opcode::Ret => Net::Always(0),
                _ => self
                    .step(pc)
                    .then(self.successors(pc).fold(Net::NoReturn, |net, it| net.or(self.net[it]))),
            };
            if std::mem::replace(&mut self.net[pc], net) != net {
                pending.extend(self.sources(pc).chain(pc.checked_sub(1)));
            }
        }
    }

    /// Counts up from zero, so stopping early is safe. One pass settles code without loops, and a
    /// second carries the need of a loop's head round its body.
    fn solve_need(&mut self) {
        let order = self.postorder();
        for &pc in order.iter().chain(&order) {
            let pc = pc as usize;
            let later = self.successors(pc).map(|it| self.need[it]).min().unwrap_or(0);
            let for_later = match self.step(pc) {
                Net::Always(_) if self.code[pc].opcode == Opcode::Slide && later <= 1 => 0,
                Net::Always(change) => later.saturating_add_signed(change.saturating_neg()),
                Net::NoReturn | Net::Varies => 0,
            };
            self.need[pc] = self.takes(pc).max(for_later);
        }
    }

    /// Every instruction, after those that it leads to, loops apart.
    fn postorder(&self) -> Vec<u32> {
        let mut order = Vec::with_capacity(self.code.len());
        let mut is_seen = vec![false; self.code.len()];
        let mut path = Vec::new();
        for root in 0..self.code.len() {
            path.extend((!std::mem::replace(&mut is_seen[root], true)).then_some(root as u32));
            while let Some(&pc) = path.last() {
                let mut onward =
                    self.code[pc as usize].target().into_iter().chain(self.next(pc as usize));
                match onward.find(|&it| !std::mem::replace(&mut is_seen[it], true)) {
                    Some(unseen) => path.push(unseen as u32),
                    None => order.extend(path.pop()),
                }
            }
        }
        order
    }
}
