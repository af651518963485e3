//! The intermediate representation: functions of words, with memory and calls explicit.
//!
//! Python's types have done their work by now. What is left of them is each access's *region*:
//! two accesses in different regions never touch the same word.

mod module;
mod op;
mod print;
mod verify;
mod words;

pub(crate) use self::module::{Function, Global, Module, Note, Static, Word};
pub(crate) use self::op::{
    Block, Body, Cell, Fault, FunctionId, GlobalId, Header, Inst, Op, Region, StaticId,
};
pub(crate) use self::print::print;
pub(crate) use self::verify::verify;
pub(crate) use self::words::{
    CHARACTER_STRIDE, FALSE, FIRST_CODE, HEADER_OFFSET, KIND_UNIT, NONE, POINTERS_BIT, SIZE_OFFSET,
    STRING_KIND, WINDOW, tagged, untagged,
};
