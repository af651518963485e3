//! The four instructions that read and write, in full: with waiting, big numbers and faults.

use dashu_int::IBig;
use vv_isa::{Dialect, Opcode};

use super::State;
use super::input::{character_len, first_character, parse_number};
use super::stop::{Cause, Stop};
use super::word::{self, Word};

impl State<'_> {
    pub(super) fn put(&mut self, opcode: Opcode, word: Word) -> Result<(), Stop> {
        self.services.note_width(self.pc, word);
        let value = match word::decode(self.dialect(), word) {
            Some(small) => small,
            None if opcode == Opcode::Putn => {
                let digits = self.services.memory.numbers.digits(word);
                let (sign, output) = (if word < 0 { "-" } else { "" }, &mut self.services.output);
                let written = output.append(sign.as_bytes()).and_then(|()| output.append(&digits));
                return written.map_err(Stop::Output);
            }
            None if self.services.uses_bytes => (self.value(word) & 0xffu8).into(),
            None => return Err(Cause::NotACharacter(word).into()),
        };
        let mut spare = [0; 24];
        let bytes =
            self.services.spell(opcode, value, &mut spare).ok_or(Cause::NotACharacter(word))?;
        self.services.output.append(bytes).map_err(Stop::Output)
    }

    pub(super) fn get(&mut self, opcode: Opcode, address: Word) -> Result<(), Stop> {
        // A bad address is reported without waiting for input.
        self.load(address)?;
        let (mut value, len) = match (self.dialect(), opcode, self.wait_for(1)?.first().copied()) {
            (Dialect::Vv, _, None) => (IBig::NEG_ONE, 0),
            (Dialect::Ws, _, None) => (self.eof.ok_or(Cause::EndOfInput)?.into(), 0),
            (Dialect::Ws, Opcode::Getn, _) => self.peek_number()?,
            (.., Some(byte)) if self.services.uses_bytes || byte.is_ascii() => (byte.into(), 1),
            (.., Some(byte)) => self.peek_character(byte)?,
        };
        if (self.dialect(), opcode) == (Dialect::Vv, Opcode::Getn) {
            value -= b'0';
        }
        let word = self.services.memory.word(&value)?;
        self.store(address, word)?;
        self.services.input.at += len;
        Ok(())
    }

    /// The value of the character that starts with `first`, and its length in bytes.
    fn peek_character(&mut self, first: u8) -> Result<(IBig, usize), Stop> {
        let ahead = self.wait_for(character_len(first))?;
        let (value, len) = first_character(ahead).ok_or(Cause::InputNotUtf8(first))?;
        Ok((value.into(), len))
    }

    /// The number on the next line, and the line's length in bytes.
    fn peek_number(&mut self) -> Result<(IBig, usize), Stop> {
        let (longest, mut searched) = (self.limits.number_bytes() * 2, 0);
        let line = loop {
            let ahead = self.wait_for(searched + 1)?;
            match ahead[searched..].iter().position(|&byte| byte == b'\n') {
                Some(end) => break &ahead[..=searched + end],
                None if ahead.len() == searched => break ahead,
                None if ahead.len() > longest => return Err(Cause::NumberTooLarge.into()),
                None => searched = ahead.len(),
            }
        };
        let number = parse_number(line)
            .ok_or_else(|| Cause::NotANumber(line[..line.len().min(80)].into()))?;
        Ok((number, line.len()))
    }

    /// The input ahead, once it has `len` bytes or has ended. A prompt is shown before any wait.
    fn wait_for(&mut self, len: usize) -> Result<&[u8], Stop> {
        let services = &mut self.services;
        while services.input.ahead().len() < len && !services.input.has_ended() {
            services.output.flush().map_err(Stop::Output)?;
            services.input.fill().map_err(Stop::Input)?;
        }
        Ok(services.input.ahead())
    }
}
