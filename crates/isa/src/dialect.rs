//! The two languages.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// The language that a program is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// VVhitespace: 64-bit words and 16-bit labels.
    Vv,
    /// Standard Whitespace: unbounded numbers and labels.
    Ws,
}

impl Dialect {
    /// The dialect that a program text's extension names, in any letter case.
    pub fn of_text_file(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Vv, Self::Ws].into_iter().find(|it| extension.eq_ignore_ascii_case(it.extension()))
    }

    /// The extension of its program text.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Vv => "vvs",
            Self::Ws => "ws",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Vv => "VVhitespace",
            Self::Ws => "Whitespace",
        })
    }
}

impl FromStr for Dialect {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "vv" => Ok(Self::Vv),
            "ws" => Ok(Self::Ws),
            _ => Err("the dialects are `vv` and `ws`"),
        }
    }
}
