//! Names what an editor or a web page did to program text.
//!
//! Each kind of damage leaves a signature in the text. Where it can be undone, undoing it must
//! also give a sounder program; where it cannot, the program must be a wreck and not merely have
//! a bug. The undone text is never run, since some programs use the suspect characters as comments.

mod blanks;
mod undo;

use crate::health::{Health, Opening, is_plainly_sound};
use crate::{Dialect, Letters, Opcode, Program, decode};
use blanks::Blanks;

/// What happened to program text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    /// Nothing is left.
    Emptied,
    /// Line feeds became carriage returns.
    CarriageReturns,
    /// Spaces became this character.
    LookAlikes(char),
    /// Each line gained blanks at its end.
    Padded,
    /// Each line gained blanks at its start.
    Indented,
    /// The last line feeds were dropped.
    Trimmed,
    /// A comment was written with real spaces.
    SpacedComment,
    /// Each line lost the blanks at its end.
    Stripped,
    /// Tabs became spaces.
    Expanded,
    /// Each run of spaces became one.
    Collapsed,
    /// Every space is gone.
    Spaceless,
}

impl Damage {
    /// The evidence, and then the likely cause.
    pub fn message(self) -> &'static str {
        macro_rules! look_alikes {
            ($name:literal) => {
                concat!(
                    "the file has ",
                    $name,
                    ": a web page or an editor probably put them in place of spaces"
                )
            };
        }
        match self {
            Self::Emptied => "the file is empty",
            Self::CarriageReturns => {
                "the file has carriage returns but no line feeds: its line ends were probably converted"
            }
            Self::LookAlikes('\u{a0}') => look_alikes!("no-break spaces (U+00A0)"),
            Self::LookAlikes('\u{2002}') => look_alikes!("en spaces (U+2002)"),
            Self::LookAlikes('\u{2003}') => look_alikes!("em spaces (U+2003)"),
            Self::LookAlikes('\u{3000}') => look_alikes!("ideographic spaces (U+3000)"),
            Self::LookAlikes(_) => look_alikes!("Unicode characters that look like spaces"),
            Self::Padded => {
                "every line ends in a blank: an editor or a web page probably added trailing blanks"
            }
            Self::Indented => {
                "every line starts with the same blanks: the text was probably indented"
            }
            Self::Trimmed => {
                "the file ends partway through an instruction: an editor probably trimmed its last line feeds"
            }
            Self::SpacedComment => {
                "a comment probably holds a real space, which counts as code: join its words with `_`"
            }
            Self::Stripped => {
                "no line ends in a space: an editor probably stripped the trailing blanks"
            }
            Self::Expanded => "the file has no tabs: an editor probably expanded them to spaces",
            Self::Collapsed => {
                "the file never has two spaces in a row: a web page probably collapsed each run of them"
            }
            Self::Spaceless => {
                "the file has no spaces: they were probably removed or turned into tabs"
            }
        }
    }
}

/// The damage that `text`, from which `program` was loaded, shows.
pub(crate) fn diagnose(program: &Program, text: &[u8]) -> Option<Damage> {
    if text.is_empty() {
        return Some(Damage::Emptied);
    }
    if is_plainly_sound(program) {
        return None;
    }
    let health = Health::of(program);
    if health.is_sound() {
        return None;
    }
    let case = Case { program, text, health, blanks: Blanks::of(text) };
    let damage = case.reversible();
    if damage.is_some() || program.is_sound_only_as_whitespace() {
        return damage;
    }
    let damage = case.irreversible();
    damage.or_else(|| (!health.has_output && case.is_trimmed()).then_some(Damage::Trimmed))
}

/// A text whose program is not sound.
struct Case<'a> {
    program: &'a Program,
    text: &'a [u8],
    health: Health,
    blanks: Blanks,
}

impl Case<'_> {
    fn reversible(&self) -> Option<Damage> {
        let Self { text, blanks, health, .. } = self;
        if blanks.feeds == 0 && memchr::memchr_iter(b'\r', text).nth(1).is_some() {
            return Some(Damage::CarriageReturns);
        }
        if let Some(found) = undo::look_alikes(text) {
            // Nothing can be pushed without spaces, so other damage on top does not hide this.
            let is_total = blanks.spaces == 0 && found.count >= 3;
            if is_total || self.is_mended_by(&found.undone) {
                return Some(Damage::LookAlikes(found.character));
            }
        }
        if undo::padding(text).any(|it| self.is_mended_by(&it)) {
            return Some(Damage::Padded);
        }
        if undo::indentation(text).any(|it| self.is_mended_by(&it)) {
            return Some(Damage::Indented);
        }
        // Without output, a line feed more would complete a wreck of any other kind as well.
        if health.has_output && self.is_trimmed() {
            return Some(Damage::Trimmed);
        }
        // Removing a few letters can hide an honest bug, so this must leave no flaw at all.
        let is_cured = |it: Health| it.is_sound() && !it.is_garbled;
        (blanks.between_words > 0
            && undo::comment_spaces(text).any(|it| is_cured(self.health_of(&it))))
        .then_some(Damage::SpacedComment)
    }

    fn irreversible(&self) -> Option<Damage> {
        let Self { blanks, health, .. } = self;
        let is_wreck = health.is_garbled && health.is_broken();
        let is_prose = blanks.between_words * 4 > blanks.spaces;
        if self.is_stripped() {
            Some(Damage::Stripped)
        } else if blanks.tabs == 0 && (!is_prose || blanks.long_runs >= 2) && self.is_all_zeros() {
            Some(Damage::Expanded)
        } else if blanks.spaces == 0 && blanks.tabs >= 4 && is_wreck {
            Some(Damage::Spaceless)
        } else {
            let is_collapsed = blanks.longest_run == 1 && blanks.spaces >= 3 && !is_prose;
            (is_collapsed && !blanks.is_annotated && health.is_broken() && !self.starts_well())
                .then_some(Damage::Collapsed)
        }
    }

    /// Whether undoing a change to the whole text gives a better program, if not a perfect one.
    fn is_mended_by(&self, undone: &[u8]) -> bool {
        let (before, after) = (self.health, self.health_of(undone));
        let is_wreck = before.is_garbled || !before.has_output;
        after.is_sound() && (is_wreck || !after.is_garbled)
            || is_wreck && after.has_output && !after.is_garbled
    }

    fn is_trimmed(&self) -> bool {
        let is_complete = |it: Health| !it.is_broken() && !it.is_garbled && !it.reaches_end;
        self.health.reaches_malformed
            && undo::trimming(self.text).any(|it| is_complete(self.health_of(&it)))
    }

    fn health_of(&self, text: &[u8]) -> Health {
        let dialect = match self.program.is_dialect_guessed() {
            true => Dialect::detect(text),
            false => self.program.dialect(),
        };
        Health::of(&Program::from_letters(&Letters::from_text(text, dialect), dialect))
    }

    /// Every instruction that prints has a tab just before a line feed, so stripping is fatal.
    fn is_stripped(&self) -> bool {
        /// A push, an output and a halt.
        const FEWEST_LINES: usize = 5;
        /// So many lines of a program do not all end in a tab by chance.
        const MANY_LINES: usize = 24;
        let Self { blanks, health, .. } = self;
        let has_signature = blanks.trailing_spaces == 0
            && (blanks.trailing_tabs == 0 || blanks.trailing_tabs >= MANY_LINES)
            && blanks.feeds >= FEWEST_LINES
            && !blanks.is_annotated;
        let is_plain_prose = blanks.tabs == 0 && blanks.between_words > blanks.feeds;
        let is_idle = !health.reaches_output && health.has_dead_code && !health.is_broken()
            || !health.has_output && blanks.feeds >= 2 * FEWEST_LINES;
        let is_wreck = (health.is_garbled || health.reaches_malformed) && !self.starts_well()
            || health.is_garbled && health.reaches_malformed && blanks.feeds >= MANY_LINES;
        has_signature && !is_plain_prose && (is_idle || is_wreck)
    }

    /// Whether it begins by pushing a number and gets as far as printing, as wrecks seldom do.
    fn starts_well(&self) -> bool {
        self.program.code()[0].opcode == Opcode::Push && self.health.reaches_output
    }

    /// Without its tabs, a program is mostly pushes of zeros with many digits.
    fn is_all_zeros(&self) -> bool {
        let health = self.health;
        if health.reaches_undefined && !health.reaches_malformed && !health.is_garbled {
            return false;
        }
        let dialect = self.program.dialect();
        let letters = Letters::from_text(self.text, dialect);
        let zeros = decode(&letters, dialect).filter(|it| it.opcode == Opcode::Push);
        let has_long_zeros = zeros.filter(|it| it.digits.len() >= 2).nth(1).is_some();
        let fails = health.reaches_malformed || health.opening == Opening::RunsOut;
        has_long_zeros || fails && self.blanks.long_runs >= 3
    }
}
