//! The functions through which native code asks for [`Services`].

use vv_isa::Opcode;

use super::asm::with_host_abi;
use crate::state::Services;
use crate::state::word::Word;

/// What a service gives when it declines. It is odd but no handle, and is no byte.
pub(crate) const DECLINED: Word = i32::MAX as Word;

macro_rules! services {
    ($abi:literal) => {
        /// The address of the function that serves `opcode`. It takes the services and two
        /// words, and gives a word or [`DECLINED`].
        pub(crate) fn address(opcode: Opcode) -> usize {
            type Service = extern $abi fn(&mut Services<'_>, Word, Word) -> Word;

            extern $abi fn serve<const OPCODE: u8>(services: &mut Services<'_>, a: Word, b: Word) -> Word {
                request(SERVED[usize::from(OPCODE)], services, a, b).unwrap_or(DECLINED)
            }

            const FUNCTIONS: [Service; SERVED.len()] = [
                serve::<0>, serve::<1>, serve::<2>, serve::<3>, serve::<4>, serve::<5>,
                serve::<6>, serve::<7>, serve::<8>, serve::<9>, serve::<10>,
            ];
            let index = SERVED.iter().position(|it| *it == opcode);
            (FUNCTIONS[index.expect("only these need a service")] as *const ()).expose_provenance()
        }
    };
}
with_host_abi!(services);

const SERVED: [Opcode; 11] = {
    use Opcode::*;
    [Add, Sub, Mul, Div, Mod, Load, Store, Putc, Putn, Getc, Getn]
};

#[inline(always)]
fn request(opcode: Opcode, services: &mut Services<'_>, a: Word, b: Word) -> Option<Word> {
    match opcode {
        Opcode::Load => services.load_far(a),
        Opcode::Store => services.store_far(a, b).map(|()| 0),
        Opcode::Putc | Opcode::Putn => services.write(opcode, a).map(|()| 0),
        Opcode::Getc | Opcode::Getn => services.get(opcode),
        operator => services.apply_to_big(operator, a, b),
    }
}
