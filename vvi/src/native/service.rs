//! The functions through which native code asks for [`Services`].

use vv_isa::Opcode;

use super::asm::with_host_abi;
use crate::state::word::Word;
use crate::state::{Dead, Numbers, Services};

/// What a service gives when it declines. It is odd but no handle, and is no byte.
pub(crate) const DECLINED: Word = i32::MAX as Word;

#[derive(Clone, Copy)]
pub(crate) enum Request {
    /// One of the five operators.
    Apply(Opcode, Dead),
    /// The same for the values in [`Services::pairs`].
    ApplyToPairs(Opcode),
    /// More entries in the table of wide values.
    PrepareWide,
    /// The sign of a difference.
    Compare,
    /// An instruction for the heap, input or output.
    Perform(Opcode),
}

macro_rules! services {
    ($abi:literal) => {
        /// It takes two words, and gives a word or [`DECLINED`].
        type Service = extern $abi fn(&mut Services<'_>, Word, Word) -> Word;

        extern $abi fn apply<const INDEX: usize, const IS_A_DEAD: bool, const IS_B_DEAD: bool>(
            services: &mut Services<'_>,
            a: Word,
            b: Word,
        ) -> Word {
            /// Apart, so that the quick path saves no registers for it.
            #[inline(never)]
            extern $abi fn slowly(it: &mut Services<'_>, a: Word, b: Word, index: usize, is_a_dead: bool, is_b_dead: bool) -> Word {
                it.apply_to_any(OPERATORS[index], a, b, [is_a_dead, is_b_dead]).unwrap_or(DECLINED)
            }
            let wide = services.memory.numbers.apply_to_wide(OPERATORS[INDEX], a, b);
            wide.unwrap_or_else(|| slowly(services, a, b, INDEX, IS_A_DEAD, IS_B_DEAD))
        }

        extern $abi fn apply_to_pairs<const INDEX: usize>(services: &mut Services<'_>, _: Word, _: Word) -> Word {
            let result = Numbers::apply_to_pairs(OPERATORS[INDEX], services.pairs);
            result.map(|it| services.pairs[0] = it).map_or(DECLINED, |()| 0)
        }

        extern $abi fn prepare_wide(services: &mut Services<'_>, _: Word, _: Word) -> Word {
            services.memory.prepare_wide().map_or(DECLINED, |()| 0)
        }

        extern $abi fn compare(services: &mut Services<'_>, a: Word, b: Word) -> Word {
            services.memory.numbers.compare(a, b)
        }

        extern $abi fn perform<const INDEX: usize>(services: &mut Services<'_>, a: Word, b: Word) -> Word {
            attempt(PERFORMED[INDEX], services, a, b).unwrap_or(DECLINED)
        }
    };
}
with_host_abi!(services);

const OPERATORS: [Opcode; 5] = [Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Div, Opcode::Mod];
const PERFORMED: [Opcode; 6] =
    [Opcode::Load, Opcode::Store, Opcode::Putc, Opcode::Putn, Opcode::Getc, Opcode::Getn];

impl Request {
    /// The address of the function that serves it.
    pub(crate) fn address(self) -> usize {
        let index = |opcodes: &[Opcode], opcode| {
            opcodes.iter().position(|it| *it == opcode).expect("only these need a service")
        };
        let service: Service = match self {
            Self::Apply(operator, dead) => {
                let operators = match dead {
                    [false, false] => operators::<false, false>(),
                    [false, true] => operators::<false, true>(),
                    [true, false] => operators::<true, false>(),
                    [true, true] => operators::<true, true>(),
                };
                operators[index(&OPERATORS, operator)]
            }
            Self::ApplyToPairs(Opcode::Mul) => apply_to_pairs::<2>,
            Self::ApplyToPairs(Opcode::Div) => apply_to_pairs::<3>,
            Self::ApplyToPairs(Opcode::Mod) => apply_to_pairs::<4>,
            Self::ApplyToPairs(_) => unreachable!("sums need no service"),
            Self::PrepareWide => prepare_wide,
            Self::Compare => compare,
            Self::Perform(opcode) => {
                let all: [Service; PERFORMED.len()] = [
                    perform::<0>,
                    perform::<1>,
                    perform::<2>,
                    perform::<3>,
                    perform::<4>,
                    perform::<5>,
                ];
                all[index(&PERFORMED, opcode)]
            }
        };
        (service as *const ()).expose_provenance()
    }
}

fn operators<const A: bool, const B: bool>() -> [Service; OPERATORS.len()] {
    [apply::<0, A, B>, apply::<1, A, B>, apply::<2, A, B>, apply::<3, A, B>, apply::<4, A, B>]
}

#[inline(always)]
fn attempt(opcode: Opcode, services: &mut Services<'_>, a: Word, b: Word) -> Option<Word> {
    match opcode {
        Opcode::Load => services.load_far(a),
        Opcode::Store => services.store_far(a, b).map(|()| 0),
        Opcode::Putc | Opcode::Putn => services.write(opcode, a).map(|()| 0),
        _ => services.get(opcode),
    }
}
