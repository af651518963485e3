//! The other assemblers whose source can be read.

use std::fmt;

/// In the order of preference, where nothing else decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is its name")]
pub enum Assembler {
    Whitelips,
    /// Nebula's programs are read as this too.
    Respace,
    Blacktime,
    Voliva,
    Burghard,
    Lime,
    Rebelsky,
}

impl Assembler {
    /// Every one.
    pub const ALL: [Self; 7] = [
        Self::Whitelips,
        Self::Respace,
        Self::Blacktime,
        Self::Voliva,
        Self::Burghard,
        Self::Lime,
        Self::Rebelsky,
    ];

    /// What `--from` calls it.
    pub(crate) fn flag(self) -> &'static str {
        ["whitelips", "respace", "blacktime", "voliva", "burghard", "lime", "rebelsky"]
            [self as usize]
    }
}

impl fmt::Display for Assembler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Voliva => f.write_str(self.flag()),
            _ => write!(f, "{self:?}"),
        }
    }
}
