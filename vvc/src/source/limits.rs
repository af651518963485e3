//! Every bound on a compilation. `docs/limits.md` lists them, and the tests try each
//! from both sides.

/// Of one file, and of all the text that one program includes. Keeps offsets within 32 bits.
pub(crate) const SOURCE_BYTES: usize = 128 << 20;

/// How deep includes, and sections of a Markdown file, may nest. Ends a file that includes itself.
pub(crate) const INCLUDE_DEPTH: usize = 200;

/// Includes in one program. Ends files that each include the next one twice.
pub(crate) const INCLUDES: usize = 100_000;

/// Tokens that macros may handle in one program. Ends macros that each use the next one twice.
pub(crate) const MACRO_TOKENS: usize = 1 << 23;

/// Of parentheses and operators, and of macros in arguments. Both are parsed by recursion.
pub(crate) const NESTING: usize = 256;

/// Characters in a number, since reading decimal takes more than linear time.
pub(crate) const LITERAL_LENGTH: usize = 1 << 16;

/// Bits in the value of a constant expression: enough for any literal, and quick to multiply.
pub(crate) const VALUE_BITS: usize = 4 * LITERAL_LENGTH;

/// Instructions and marks in one program, so that compiling fits in about a gigabyte.
pub(crate) const INSTRUCTIONS: usize = 1 << 23;

/// Letters in one program: what the loader takes.
pub(crate) const LETTERS: usize = vv_isa::Program::MAX_TEXT_BYTES;

/// Errors shown in one run, and likewise warnings. The rest are counted.
pub(crate) const MESSAGES: usize = 100;

/// Bytes in a label's name, which each `.local` label under it repeats.
pub(crate) const NAME_LENGTH: usize = 1024;
