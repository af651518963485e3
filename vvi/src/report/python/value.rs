//! A value in the machine's memory, and its parts. The layout is that of the compiler's `ir/words.rs`.

use dashu_int::IBig;

use super::description::{Buffer, Description, Part, Table, Tag};
use crate::state::State;

/// In a tagged word, the ints that are not negative start here.
const WINDOW: i64 = 1 << 32;
const SIZE: Part = Part::At(-1);
const HEADER: Part = Part::At(-2);
const KIND_UNIT: i64 = 128;
/// The link of a table's entry that was removed.
const REMOVED: i64 = -2;
const INFINITE_EXPONENT: i64 = 5000;
const NAN_EXPONENT: i64 = 6000;
/// A greater length is taken for damage, so that every search ends soon.
const LONGEST: i64 = 1 << 27;

#[derive(Clone)]
pub(crate) enum Value<'a> {
    Int(IBig),
    Bool(bool),
    Float(f64),
    /// A string that is not in memory.
    Str(String),
    /// What has only a name, such as `None` or a function.
    Named(&'a str),
    Held(Held<'a>),
}

/// A string, a container or an object. Its parts are read only when they are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Held<'a> {
    state: &'a State<'a>,
    pub(super) description: &'a Description,
    pointer: i64,
}

pub(super) const UNREADABLE: Value<'_> = Value::Named("?");

impl<'a> Value<'a> {
    pub(super) fn read(state: &'a State<'a>, description: &'a Description, word: IBig) -> Self {
        let small = i64::try_from(&word).ok();
        let held = small.filter(|it| (0..WINDOW).contains(it));
        let held = held.map(|pointer| Held { state, description, pointer });
        match description {
            Description::Int => Self::Int(word),
            Description::Bool => Self::Bool(!word.is_zero()),
            Description::Text(text) if text == "True" || text == "False" => {
                Self::Bool(text == "True")
            }
            Description::Text(text) => Self::Named(text),
            Description::Number(number) => Self::Int((*number).into()),
            Description::String(text) => Self::Str(text.clone()),
            Description::Either(choices) => {
                let find = |is_it: &dyn Fn(&Tag) -> bool| choices.iter().find(|it| is_it(&it.0));
                let Some(held) = held else {
                    let number = if word < IBig::ZERO { word } else { word - WINDOW };
                    return find(&|it| matches!(it, Tag::Integers))
                        .map_or(UNREADABLE, |_| Self::Int(number));
                };
                // Blocks may not say their kinds if there is only one that it can be.
                let is_sure = choices.iter().filter(|it| matches!(it.0, Tag::Kind(_))).count() == 1;
                let kind = held.small(HEADER) / KIND_UNIT;
                find(&|it| matches!(*it, Tag::Word(it) if it == held.pointer))
                    .or_else(|| find(&|it| matches!(*it, Tag::Kind(it) if is_sure || it == kind)))
                    .map_or(UNREADABLE, |it| Self::read(state, &it.1, word))
            }
            Description::Float(parts) => {
                held.map_or(UNREADABLE, |held| Self::Float(float(parts.map(|it| held.small(it)))))
            }
            // It has no parts, so it may have no memory.
            Description::Tuple(items) if items.is_empty() => {
                Self::Held(Held { state, description, pointer: 0 })
            }
            _ => held.map_or(UNREADABLE, Self::Held),
        }
    }

    /// If it is a string.
    pub(crate) fn characters(&self) -> Option<Box<dyn Iterator<Item = char> + '_>> {
        match self {
            Self::Str(text) => Some(Box::new(text.chars())),
            Self::Held(held @ Held { description: Description::Str, .. }) => {
                Some(Box::new((0..held.size(SIZE)).map(|at| held.character(at))))
            }
            _ => None,
        }
    }

    /// If it is a string or a container.
    pub(crate) fn len(&self) -> Option<i64> {
        match self {
            Self::Str(text) => text.chars().count().try_into().ok(),
            Self::Held(held) => held.len(),
            _ => None,
        }
    }
}

impl<'a> Held<'a> {
    pub(super) fn word(self, part: Part) -> IBig {
        match part {
            Part::At(offset) => self.state.peek(&(IBig::from(self.pointer) + offset)),
            Part::Always(number) => number.into(),
        }
    }

    fn small(self, part: Part) -> i64 {
        self.word(part).try_into().unwrap_or(0)
    }

    fn size(self, part: Part) -> i64 {
        Some(self.small(part)).filter(|it| (0..=LONGEST).contains(it)).unwrap_or(0)
    }

    pub(super) fn value(self, part: Part, description: &'a Description) -> Value<'a> {
        Value::read(self.state, description, self.word(part))
    }

    /// The row that a part points to.
    fn row(self, part: Part) -> Self {
        Self { pointer: self.small(part), ..self }
    }

    fn in_buffer(self, buffer: &'a Buffer, at: i64) -> Value<'a> {
        self.row(buffer.part).value(Part::At(at), &buffer.item)
    }

    fn character(self, at: i64) -> char {
        let code = self.word(Part::At(at)).try_into().ok();
        code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    fn len(self) -> Option<i64> {
        match self.description {
            Description::Str | Description::Row(_) => Some(self.size(SIZE)),
            Description::Tuple(items) => items.len().try_into().ok(),
            Description::List { length, .. } | Description::Deque { length, .. } => {
                Some(self.size(*length))
            }
            Description::Table(table) => self.live(table).count().try_into().ok(),
            _ => None,
        }
    }

    /// Of a sequence, counted from 0.
    pub(crate) fn item(self, at: i64) -> Option<Value<'a>> {
        if matches!(self.description, Description::Table(_)) || !(0..self.len()?).contains(&at) {
            return None;
        }
        Some(match self.description {
            Description::Row(item) => self.value(Part::At(at), item),
            Description::Tuple(items) => self.value(Part::At(at - 1), &items[at as usize]),
            Description::List { items, .. } => self.in_buffer(items, at),
            Description::Deque { start, ring, .. } => {
                let size = self.row(ring.part).size(SIZE);
                self.in_buffer(ring, (self.size(*start) + at).checked_rem(size)?)
            }
            _ => Value::Str(self.character(at).into()),
        })
    }

    fn live(self, table: &Table) -> impl Iterator<Item = i64> {
        let links = self.row(table.links);
        let used = self.size(table.used).min(links.size(SIZE));
        (0..used).filter(move |&at| links.small(Part::At(at)) != REMOVED)
    }

    /// The keys of a set, or those of a dict with their values, in the order of insertion.
    pub(crate) fn entries(self) -> Option<impl Iterator<Item = (Value<'a>, Option<Value<'a>>)>> {
        let Description::Table(table) = self.description else { return None };
        Some(self.live(table).map(move |at| {
            (
                self.in_buffer(&table.keys, at),
                table.values.as_ref().map(|it| self.in_buffer(it, at)),
            )
        }))
    }

    /// Those of an object that are set.
    pub(crate) fn attributes(self) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        let fields = match self.description {
            Description::Object(_, fields) => &fields[..],
            _ => &[],
        };
        let set = fields.iter().filter(move |it| !self.word(it.is_set).is_zero());
        set.map(move |it| (&*it.name, self.value(it.part, &it.value)))
    }
}

fn float([sign, mantissa, exponent]: [i64; 3]) -> f64 {
    let magnitude = match exponent {
        NAN_EXPONENT => f64::NAN,
        INFINITE_EXPONENT => f64::INFINITY,
        _ => {
            // In two steps, since the whole power of 2 may be too small for a float.
            let power = |it: i64| f64::from_bits(((it.clamp(-1022, 1023) + 1023) as u64) << 52);
            mantissa as f64 * power(exponent / 2) * power(exponent - exponent / 2)
        }
    };
    if sign < 0 { -magnitude } else { magnitude }
}
