//! The grammar of descriptions, which say how a word stands for a value of Python.
//!
//! A description is words with blanks between them. `D` is another description. `P` is a part of an
//! object: its offset from the pointer, or `=N` if it is always N and so has no word.
//!
//! | Description | The word is |
//! | --- | --- |
//! | `int`, `bool` | The value |
//! | `text TEXT` | Unused. The value is shown as TEXT, in which `~` is a blank |
//! | `number N`, `string x41x42` | Unused. The value is this int, or has these codes in hexadecimal |
//! | `str`, `row D` | A pointer to characters or items, with their number one word below it |
//! | `bytes D` | A pointer to a word that holds the same characters as a string |
//! | `tuple D... end` | A pointer to the second item |
//! | `float P P P` | A pointer to a sign, a mantissa and an exponent |
//! | `range P P P` | A pointer to a start, a stop and a step |
//! | `list P P D` | A pointer to a length and a row |
//! | `deque P P P D` | A pointer to a start, a length and a row that is used as a ring |
//! | `set NAME P P P D` | A pointer to a number of entries, a row of links and a row of keys |
//! | `dict NAME P P P D P D` | The same, and a row of values |
//! | `object NAME FIELD... end` | A pointer. A field is `field NAME FLAG P D`, where FLAG is `always` or the part that says whether it is set |
//! | `either CHOICE... end` | Tagged. A choice is `integers`, `word N D`, or `kind K D` for a pointer to a block of that kind |

use std::str::{FromStr, SplitWhitespace};

/// Far more than the compiler writes. Reading and showing both recurse.
const DEEPEST: usize = 32;

pub(crate) enum Description {
    Int,
    Bool,
    Text(String),
    Number(i64),
    String(String),
    Str,
    Bytes(Box<Self>),
    Row(Box<Self>),
    Tuple(Vec<Self>),
    Float([Part; 3]),
    Range([Part; 3]),
    List { length: Part, items: Buffer },
    Deque { start: Part, length: Part, ring: Buffer },
    Table(Box<Table>),
    Object(String, Vec<Field>),
    Either(Vec<(Tag, Self)>),
}

#[derive(Clone, Copy)]
pub(crate) enum Part {
    At(i64),
    Always(i64),
}

pub(crate) struct Buffer {
    pub(super) part: Part,
    pub(super) item: Box<Description>,
}

/// A dict, or without values a set.
pub(crate) struct Table {
    pub(super) name: String,
    pub(super) used: Part,
    pub(super) links: Part,
    pub(super) keys: Buffer,
    pub(super) values: Option<Buffer>,
}

pub(crate) struct Field {
    pub(super) name: String,
    pub(super) is_set: Part,
    pub(super) part: Part,
    pub(super) value: Description,
}

pub(crate) enum Tag {
    Integers,
    Word(i64),
    Kind(i64),
}

impl Description {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut parser = Parser { words: text.split_whitespace(), depth: 0 };
        parser.next().filter(|_| parser.words.next().is_none())
    }
}

struct Parser<'t> {
    words: SplitWhitespace<'t>,
    depth: usize,
}

impl<'t> Parser<'t> {
    fn next(&mut self) -> Option<Description> {
        let first = self.words.next()?;
        self.starting_with(first)
    }

    fn starting_with(&mut self, first: &str) -> Option<Description> {
        self.depth = Some(self.depth + 1).filter(|&it| it <= DEEPEST)?;
        let description = match first {
            "int" => Description::Int,
            "bool" => Description::Bool,
            "text" => Description::Text(self.words.next()?.replace('~', " ")),
            "number" => Description::Number(self.word()?),
            "string" => Description::String(self.string()?),
            "str" => Description::Str,
            "bytes" => Description::Bytes(self.next()?.into()),
            "row" => Description::Row(self.next()?.into()),
            "tuple" => Description::Tuple(self.until_end(Self::starting_with)?),
            "float" => Description::Float([self.part()?, self.part()?, self.part()?]),
            "range" => Description::Range([self.part()?, self.part()?, self.part()?]),
            "list" => Description::List { length: self.part()?, items: self.buffer()? },
            "deque" => Description::Deque {
                start: self.part()?,
                length: self.part()?,
                ring: self.buffer()?,
            },
            "set" | "dict" => Description::Table(Box::new(Table {
                name: self.word()?,
                used: self.part()?,
                links: self.part()?,
                keys: self.buffer()?,
                values: if first == "dict" { Some(self.buffer()?) } else { None },
            })),
            "object" => Description::Object(self.word()?, self.until_end(Self::field)?),
            "either" => Description::Either(self.until_end(Self::choice)?),
            _ => return None,
        };
        self.depth -= 1;
        Some(description)
    }

    /// `item` is given the first word of each.
    fn until_end<T>(&mut self, item: fn(&mut Self, &str) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        loop {
            match self.words.next()? {
                "end" => return Some(items),
                first => items.push(item(self, first)?),
            }
        }
    }

    fn field(&mut self, first: &str) -> Option<Field> {
        let name = self.word().filter(|_| first == "field")?;
        Some(Field { name, is_set: self.part()?, part: self.part()?, value: self.next()? })
    }

    fn choice(&mut self, first: &str) -> Option<(Tag, Description)> {
        match first {
            "integers" => Some((Tag::Integers, Description::Int)),
            "word" => Some((Tag::Word(self.word()?), self.next()?)),
            "kind" => Some((Tag::Kind(self.word()?), self.next()?)),
            _ => None,
        }
    }

    fn buffer(&mut self) -> Option<Buffer> {
        Some(Buffer { part: self.part()?, item: self.next()?.into() })
    }

    fn part(&mut self) -> Option<Part> {
        match self.words.next()? {
            "always" => Some(Part::Always(1)),
            word => match word.strip_prefix('=') {
                Some(number) => number.parse().ok().map(Part::Always),
                None => word.parse().ok().map(Part::At),
            },
        }
    }

    /// The empty string is a lone `x`.
    fn string(&mut self) -> Option<String> {
        let codes = self.words.next()?.split('x').filter(|it| !it.is_empty());
        codes.map(|it| char::from_u32(u32::from_str_radix(it, 16).ok()?)).collect()
    }

    fn word<T: FromStr>(&mut self) -> Option<T> {
        self.words.next()?.parse().ok()
    }
}
