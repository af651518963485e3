//! The two languages, and how a file shows which one it is in.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::{Letters, Opcode, SourceMap, decode};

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

    /// The dialect that the extension of a program's main source file names.
    pub(crate) fn of_source(map: &SourceMap) -> Option<Self> {
        let extension = Path::new(&map.files.iter().find(|it| !it.is_library)?.name).extension()?;
        let named = [("vva", Self::Vv), ("wsa", Self::Ws)];
        named.into_iter().find(|it| extension.eq_ignore_ascii_case(it.0)).map(|it| it.1)
    }

    /// The extension of its program text.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Vv => "vvs",
            Self::Ws => "ws",
        }
    }

    /// Whitespace if the text has no V, yet has an instruction that VVhitespace lacks or spells
    /// with one.
    pub fn detect(text: &[u8]) -> Self {
        let is_whitespace = memchr::memchr(b'\x0b', text).is_none()
            && decode(&Letters::from_text(text, Self::Ws), Self::Ws)
                .any(|it| matches!(it.opcode, Opcode::Mark | Opcode::Copy | Opcode::Slide));
        if is_whitespace { Self::Ws } else { Self::Vv }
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
