//! What a program's text says about why it does not work.

use crate::health::{Health, Opening, is_plainly_sound};
use crate::{Damage, Dialect, Letter, Letters, Opcode, Program, damage, decode};

impl Program {
    /// What an editor or a web page probably did to the program text, if it looks mangled.
    pub fn likely_damage(&self) -> Option<&'static str> {
        self.damage().map(Damage::message)
    }

    /// The damage that its text shows.
    #[doc(hidden)]
    pub fn damage(&self) -> Option<Damage> {
        damage::diagnose(self, self.suspect_text()?)
    }

    /// Whether it is broken as the VVhitespace that it was loaded as, but not as Whitespace, and no
    /// damage explains that better.
    #[doc(hidden)]
    pub fn is_likely_whitespace(&self) -> bool {
        self.is_sound_only_as_whitespace() && self.damage().is_none()
    }

    pub(crate) fn is_sound_only_as_whitespace(&self) -> bool {
        let Some(text) = self.suspect_text().filter(|_| self.dialect() == Dialect::Vv) else {
            return false;
        };
        let as_whitespace =
            || Health::of(&Self::from_letters(&Letters::from_text(text, Dialect::Ws), Dialect::Ws));
        self.is_garbled() && Health::of(self).is_broken() && as_whitespace().is_sound()
    }

    /// Whether it can print, and control can come to nothing that cannot be executed.
    #[doc(hidden)]
    pub fn is_sound(&self) -> bool {
        is_plainly_sound(self) || Health::of(self).is_sound()
    }

    /// Whether every run soon ends in a fault.
    #[doc(hidden)]
    pub fn is_doomed(&self) -> bool {
        matches!(Opening::of(self), Opening::Faults | Opening::RunsOut)
    }

    /// The malformed instruction that kept the label of instruction `pc` from being marked.
    /// Only in Whitespace does one end the decoding.
    #[doc(hidden)]
    pub fn malformed_before_mark(&self, pc: usize) -> Option<usize> {
        let text = self.text().filter(|_| self.dialect() == Dialect::Ws)?;
        let letters = Letters::from_text(text, Dialect::Ws);
        let mut instructions = decode(&letters, Dialect::Ws).filter(|it| it.opcode != Opcode::Mark);
        let jump = instructions.nth(pc)?;
        let malformed = instructions.last().filter(|it| it.opcode == Opcode::Malformed)?;
        let mut mark = Letters::default();
        mark.push_names(Opcode::Mark.letters(Dialect::Ws)?);
        mark.extend(&letters, jump.digits);
        mark.push(Letter::N);
        memchr::memmem::find(&letters.to_text()[malformed.letters], &mark.to_text())
            .map(|_| self.code().len() - 2)
    }

    /// Its text, unless debug data vouches for the letters with its checksum.
    fn suspect_text(&self) -> Option<&[u8]> {
        self.text().filter(|_| self.source_map().is_none() && !self.is_excused())
    }
}
