//! A label's identity, and the name that can be told from it alone.

use std::fmt;
use std::ops::Range;

use crate::{Dialect, Letters};

/// Two spellings are the same label exactly if their `Label`s are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label(Identity);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Identity {
    /// VVhitespace.
    Number(u16),
    /// Whitespace, with a 1 in front so that leading zeros count.
    Short(u64),
    /// Whitespace, as `0` and `1`.
    Long(Box<str>),
}

impl Label {
    #[inline]
    pub(crate) fn read(letters: &Letters, digits: Range<usize>, dialect: Dialect) -> Self {
        Self(match (dialect, digits.len()) {
            (Dialect::Vv, _) => Identity::Number(letters.low_digits(digits) as u16),
            (Dialect::Ws, count @ ..64) => Identity::Short(1 << count | letters.low_digits(digits)),
            (Dialect::Ws, _) => Identity::Long(letters.binary(digits).into()),
        })
    }

    /// The label whose digits are named by `names`, a string of S and T.
    pub fn from_names(names: &str, dialect: Dialect) -> Self {
        let mut letters = Letters::default();
        letters.push_names(names);
        Self::read(&letters, 0..letters.len(), dialect)
    }

    /// The library's name for it and the file that defines it, if the library has this label.
    pub fn in_library(&self) -> Option<&'static vv_stdlib::Label> {
        let Identity::Number(number @ ..0x8000) = self.0 else { return None };
        vv_stdlib::labels().iter().find(|it| it.number == number)
    }

    /// The text that it spells at eight digits a character, if that is printable ASCII.
    pub fn text(&self) -> Option<String> {
        if matches!(self.0, Identity::Number(_)) {
            return None;
        }
        let digits = self.to_string();
        let (bytes @ [_, ..], []) = digits.as_bytes()[1..].as_chunks::<8>() else { return None };
        let characters =
            bytes.iter().map(|bits| bits.iter().fold(0, |byte, bit| byte << 1 | (bit & 1)));
        characters.map(|byte| (b' '..=b'~').contains(&byte).then_some(char::from(byte))).collect()
    }

    /// The best name that there is without source: the library's, its text, or its digits.
    pub fn name(&self) -> String {
        let known = self.in_library().map(|it| it.name.to_owned());
        known.or_else(|| self.text()).unwrap_or_else(|| self.to_string())
    }
}

/// As assembly spells it: `_` and the digits.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Identity::Number(number) => write!(f, "_{number:b}"),
            Identity::Short(marked) => write!(f, "_{}", &format!("{marked:b}")[1..]),
            Identity::Long(digits) => write!(f, "_{digits}"),
        }
    }
}
