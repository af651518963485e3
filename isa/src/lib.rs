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
mod dialect;
mod label;
mod letters;
mod opcode;
mod program;
mod source_map;
mod text;

pub use debug_data::debug_comment;
pub use decode::{Decoded, decode};
pub use dialect::Dialect;
pub use label::Label;
pub use letters::{Letter, Letters};
pub use opcode::{Opcode, OperandKind};
pub use program::{Instruction, Operand, Program, TooLarge};
pub use source_map::{Place, SourceFile, SourceMap};
pub use text::{printable, utf16_to_utf8};
