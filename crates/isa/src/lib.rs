//! The instructions of VVhitespace and Whitespace, and their program text. No I/O happens here.
//!
//! ```
//! use vv_isa::{Dialect, Program};
//!
//! let program = Program::load("one.ws", b"   \t\n\t\n \t\n\n\n".to_vec(), Some(Dialect::Ws)).unwrap();
//! assert_eq!(program.describe(0), "push 1");
//! assert_eq!(program.describe(1), "putn");
//! ```

mod damage;
mod debug_data;
mod decode;
mod detect;
mod dialect;
mod health;
mod label;
mod letters;
mod nearest;
mod objection;
mod opcode;
mod program;
mod source_map;
mod suspicion;
mod target;
mod text;

pub use dialect::Dialect;
pub use program::{Program, TooLarge};
pub use target::Target;
// The rest is shared by the compiler and the machine, and may change with them.
#[doc(hidden)]
pub use {
    damage::Damage,
    debug_data::debug_comment,
    decode::{Decoded, decode},
    label::Label,
    letters::{Letter, Letters},
    nearest::nearest,
    objection::Objection,
    opcode::{Opcode, OperandKind},
    program::{Instruction, Operand},
    source_map::{Place, SourceFile, SourceMap},
    target::{Costs, Differences, Liberties, ListCosts, Row, SizeLimit, UnwrittenWords},
    text::{printable, utf16_to_utf8},
};
