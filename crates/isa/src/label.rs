//! A label's identity, and the name that can be told from it alone.

use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashMap;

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

/// Gives each label a key of 32 bits. A short label's key is its digits, so it needs no look-up.
#[derive(Debug)]
pub(crate) struct LabelKeys {
    dialect: Dialect,
    /// The other labels, whose keys count up from [`Self::FIRST_LONG`].
    long: FxHashMap<Label, u32>,
}

impl LabelKeys {
    const FIRST_LONG: u32 = 1 << 31;

    pub(crate) fn new(dialect: Dialect) -> Self {
        Self { dialect, long: FxHashMap::default() }
    }

    /// The key of a label that has fewer than 31 digits.
    #[inline(always)]
    pub(crate) fn of_digits(&self, digits: u32, count: u32) -> u32 {
        if self.dialect == Dialect::Vv { u32::from(digits as u16) } else { 1 << count | digits }
    }

    pub(crate) fn of(&mut self, label: Label) -> u32 {
        match label.0 {
            Identity::Number(number) => number.into(),
            Identity::Short(marked) if marked < Self::FIRST_LONG.into() => marked as u32,
            _ => {
                let next = Self::FIRST_LONG + self.long.len() as u32;
                *self.long.entry(label).or_insert(next)
            }
        }
    }

    /// Turns it into the way back from keys to labels.
    pub(crate) fn into_labels(self) -> KeyedLabels {
        let mut long = vec![Label(Identity::Number(0)); self.long.len()];
        for (label, key) in self.long {
            long[(key - Self::FIRST_LONG) as usize] = label;
        }
        KeyedLabels { dialect: self.dialect, long }
    }
}

#[derive(Debug)]
pub(crate) struct KeyedLabels {
    dialect: Dialect,
    long: Vec<Label>,
}

impl KeyedLabels {
    pub(crate) fn get(&self, key: u32) -> Label {
        match (self.dialect, key.checked_sub(LabelKeys::FIRST_LONG)) {
            (Dialect::Vv, _) => Label(Identity::Number(key as u16)),
            (Dialect::Ws, None) => Label(Identity::Short(key.into())),
            (Dialect::Ws, Some(index)) => self.long[index as usize].clone(),
        }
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
