//! Ways out of native code, for good or to ask for a service.

use std::ops::Range;

use super::Emitter;
use super::holdings::{Held, RegisterSet};
use crate::native::asm::{
    CLOBBERED, Condition, HEAP, Label, Operation, Register, SCRATCH, STACK, Section, Source,
};
use crate::native::ledger::{Departure, Home, Site, Ticket};
use crate::native::service::{DECLINED, Request};
use crate::native::units::Depth;
use crate::native::workspace::Field;

/// Where to go when an instruction is not simple: a path of the caller's, or else the exit.
pub(super) type Otherwise = Option<Label>;

impl Emitter<'_> {
    /// Leaves if the last comparison came out so.
    pub(super) fn guard_against(&mut self, condition: Condition, departure: Departure) {
        let exit = self.exit(departure);
        self.asm.jump_if(condition, exit);
    }

    pub(super) fn or_exit(&mut self, otherwise: Otherwise) -> Label {
        otherwise.unwrap_or_else(|| self.exit(Departure::Guard))
    }

    /// The code that leaves just before the present instruction.
    pub(super) fn exit(&mut self, departure: Departure) -> Label {
        let ticket = self.site(departure);
        self.in_section(Section::Exits, |it| {
            let label = it.asm.code.label_here();
            it.asm.set(SCRATCH, ticket.encode());
            it.asm.jump(it.leave);
            label
        })
    }

    pub(super) fn site(&mut self, departure: Departure) -> Ticket {
        let unwritten = &mut self.ledger.unwritten;
        let (first, mut pins_at_home) = (unwritten.len() as u32, 0);
        for (index, held) in self.held.words.iter().enumerate() {
            if let Held::Unwritten(operand) = *held {
                unwritten.push((Home::Stack(self.held.depth_of(index)), operand));
            }
        }
        for (pin, (operand, &home)) in (0..).zip(self.held.pins.iter().zip(self.convention.homes()))
        {
            match *operand {
                Some(operand) if operand == home.into() => pins_at_home |= 1 << pin,
                Some(operand) => unwritten.push((Home::Pin(pin), operand)),
                None => {}
            }
        }
        self.ledger.sites.push(Site {
            root: self.region.root,
            pc: self.at.pc,
            refund: self.at.counted_to - self.at.pc,
            departure,
            depth: self.held.depth,
            calls: self.chains[self.at.frame].clone(),
            pins_at_home,
            unwritten: first..self.ledger.unwritten.len() as u32,
        });
        Ticket::Site(self.ledger.sites.len() as u32 - 1)
    }

    /// Calls the host for the present instruction, and leaves if that declines. The result is in
    /// the scratch register, and no temporary survives.
    pub(super) fn service(&mut self, request: Request, a: Source, b: Source, departure: Departure) {
        self.service_keeping(None, request, [a, b], departure);
    }

    /// The same, but one temporary survives.
    pub(super) fn service_keeping(
        &mut self,
        temporary: Option<Register>,
        request: Request,
        [a, b]: [Source; 2],
        departure: Departure,
    ) {
        self.call_service(temporary.as_slice(), request, [a, b]);
        if !matches!(request, Request::Compare) {
            self.asm.compare(SCRATCH, DECLINED);
            self.guard_against(Condition::Equal, departure);
        }
    }

    /// Only the call, which the holdings and the `kept` registers survive.
    pub(super) fn call_service(
        &mut self,
        kept: &[Register],
        request: Request,
        [a, b]: [Source; 2],
    ) {
        let kept = kept.iter().copied().chain(self.convention.fuel());
        let busy = self.held.busy(kept.fold(RegisterSet::default(), RegisterSet::with), 0, None);
        let saved = CLOBBERED.iter().copied().filter(|&it| busy.has(it));
        saved.clone().for_each(|it| self.asm.store(Field::Register(it).address(), it));
        self.asm.call_host(self.bridge, request.address(), a, b);
        saved.for_each(|it| self.asm.set(it, Field::Register(it).address()));
    }

    /// Leaves unless the stack has words from, and room up to, these depths.
    pub(super) fn check_depth(&mut self, depths: Range<Depth>, departure: Departure) {
        let lowest = self.target.stack_pointers.start - i64::from(depths.start.bytes());
        let highest = self.target.stack_pointers.end - i64::from(depths.end.bytes());
        let fails = match (depths.start < Depth::ANCHOR, depths.end > Depth::ANCHOR) {
            (false, false) => return,
            _ if lowest > highest => {
                let exit = self.exit(departure);
                return self.asm.jump(exit);
            }
            (true, true) => {
                self.asm.sum(SCRATCH, STACK, -lowest);
                self.asm.operate(Operation::Sub, SCRATCH, SCRATCH, HEAP);
                self.asm.compare(SCRATCH, highest - lowest);
                Condition::Above
            }
            // Both bounds lie inside the stack, so neither pointer wraps.
            (has_floor, _) => {
                self.asm.sum(SCRATCH, HEAP, if has_floor { lowest } else { highest });
                self.asm.compare(STACK, SCRATCH);
                if has_floor { Condition::Below } else { Condition::Above }
            }
        };
        self.guard_against(fails, departure);
    }
}
