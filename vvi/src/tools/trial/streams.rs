//! Input and output as a target has them.
//!
//! Where the target writes bytes, a program is right if they come out as UTF-8. So the bytes of a
//! character are held back until it is whole.

use vv_isa::{Differences, Opcode, Program, Target};

use super::departure::{Departure, Halt, Kind, place};
use crate::state::{State, Stop};

pub(super) struct Streams {
    differences: &'static Differences,
    /// The user means bytes, so they need not be UTF-8.
    are_bytes_meant: bool,
    /// The start of a character.
    held: Vec<u8>,
    /// The `putc` of its first byte.
    held_from: usize,
    /// The last `getc` did not read a line feed.
    is_inside_line: bool,
    /// The first `getc` to read part of a character, in a program that may or may not expect it.
    first_split: Option<usize>,
}

impl Streams {
    pub(super) fn new(differences: &'static Differences, are_bytes_meant: bool) -> Self {
        let (held, held_from, is_inside_line, first_split) = Default::default();
        Self { differences, are_bytes_meant, held, held_from, is_inside_line, first_split }
    }

    pub(super) fn check_read(&mut self, state: &mut State<'_>, opcode: Opcode) -> Result<(), Halt> {
        let pc = state.pc;
        let depart = |kind| Err(Departure { pc, kind }.into());
        let Some(&byte) = state.wait_for(1)?.first() else {
            return depart(Kind::EndOfInput { is_inside_line: self.is_inside_line });
        };
        self.is_inside_line = opcode == Opcode::Getc && byte != b'\n';
        if opcode == Opcode::Getn {
            let (_, len) = state.peek_number()?;
            let line = String::from_utf8_lossy(&state.services.input.ahead()[..len]);
            if !self.reads_as_number(line.trim()) {
                return depart(Kind::Number(line.trim().chars().take(80).collect()));
            }
        } else if self.differences.has_byte_streams && !self.are_bytes_meant && !byte.is_ascii() {
            // What `vvc --target` adds to decode characters counts as library code.
            let map = state.program.source_map();
            match map.and_then(|map| Some(map.file(map.places.get(pc)?).is_library)) {
                Some(true) => {}
                Some(false) => return depart(Kind::SplitCharacter(byte)),
                None => _ = self.first_split.get_or_insert(pc),
            }
        }
        Ok(())
    }

    /// Whether the target takes a `line` that our machine reads as a number.
    fn reads_as_number(&self, line: &str) -> bool {
        let Differences { reads_plus_sign, reads_radix_prefix, .. } = *self.differences;
        let digits = line.strip_prefix(['-', '+']).unwrap_or(line);
        // The prefixes come with the rest of Haskell's syntax, such as brackets.
        (reads_radix_prefix || digits.bytes().all(|it| it.is_ascii_digit()))
            && (reads_plus_sign || !line.contains('+'))
            && !line.starts_with('\u{feff}')
    }

    /// Whether the next instruction, a `putc`, was part of a character and has been carried out.
    pub(super) fn holds_back(&mut self, state: &mut State<'_>) -> Result<bool, Halt> {
        if !self.differences.has_byte_streams {
            return Ok(false);
        }
        let value = state.value(state.top(0));
        let Ok(byte) = u8::try_from(&value) else {
            self.check_between_characters()?;
            return Err(Departure { pc: state.pc, kind: Kind::NotAByte(value) }.into());
        };
        if self.held.is_empty() {
            if byte.is_ascii() || self.are_bytes_meant {
                return Ok(false);
            }
            self.held_from = state.pc;
        }
        self.held.push(byte);
        match str::from_utf8(&self.held) {
            Ok(_) => {
                state.services.output.append(&self.held).map_err(Stop::Output)?;
                self.held.clear();
            }
            Err(error) if error.error_len().is_some() => self.check_between_characters()?,
            Err(_) => {}
        }
        (state.pc, state.depth, state.steps) = (state.pc + 1, state.depth - 1, state.steps + 1);
        Ok(true)
    }

    pub(super) fn check_between_characters(&self) -> Result<(), Departure> {
        let departure = |&byte| Departure { pc: self.held_from, kind: Kind::NotUtf8(byte) };
        self.held.first().map(departure).map_or(Ok(()), Err)
    }

    pub(super) fn remark(&self, program: &Program, target: Target) -> Option<String> {
        self.first_split.map(|pc| {
            format!(
                "`getc` read a character byte by byte, as it does on {target}; a program built with \
                 `--target {target}` expects that, and another may not\n{}",
                place(program, pc)
            )
        })
    }
}
