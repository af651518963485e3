//! Letters written as three other symbols, such as `012`, and the search for which is which.

use std::ops::Range;

use vv_isa::{Dialect, Letter, Letters, Opcode, Program};

use crate::source::symbols::{self, Symbols, is_invisible};

const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// Three symbols of a text, and what they could stand for.
pub(crate) struct Guess {
    /// In the order that they first appear.
    symbols: [String; 3],
    /// The orders that give a sound program.
    pub(crate) sound: Vec<Symbols>,
}

impl Guess {
    /// The first three symbols that give a sound program, or else those that make up the text.
    pub(super) fn of(text: &str, dialect: Dialect) -> Option<Self> {
        Self::search(text, dialect, true)
    }

    /// The same for a text that nobody has said is in symbols. If a tab is one of the three, it is
    /// program text, even if its spaces have come to harm.
    pub(crate) fn unprompted(text: &str) -> Option<Self> {
        Self::search(text, Dialect::Ws, false)
    }

    fn search(text: &str, dialect: Dialect, allows_tab: bool) -> Option<Self> {
        let characters = |counts: fn(char) -> bool| {
            let found = kinds::<_, 3>(text.chars().filter(|it| counts(*it)))?;
            (allows_tab || !found.contains(&'\t')).then(|| found.map(String::from))
        };
        let whole = [
            characters(|it| !is_invisible(it)),
            characters(|it| !is_invisible(it) || it == '\n'),
            characters(|it| it != '\n'),
            characters(|_| true),
        ];
        let words = text.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty());
        let among_others = [
            characters(|it| is_invisible(it) && !it.is_ascii()),
            characters(is_invisible).filter(|it| !it.concat().is_ascii()),
            kinds::<_, 3>(words).map(|it| it.map(String::from)),
        ];
        let mut tried = Vec::new();
        for symbols in whole.iter().chain(&among_others).flatten() {
            if !tried.contains(&symbols) {
                let sound = sound_orders(text, symbols, dialect);
                if !sound.is_empty() {
                    return Some(Self { symbols: symbols.clone(), sound });
                }
                tried.push(symbols);
            }
        }
        whole.into_iter().flatten().next().map(|symbols| Self { symbols, sound: Vec::new() })
    }

    pub(crate) fn has(&self, symbol: &str) -> bool {
        self.symbols.iter().any(|it| it == symbol)
    }

    /// The symbols, for a message.
    pub(crate) fn names(&self) -> String {
        let [first, second, third] = self.symbols.each_ref().map(|it| symbols::name(it));
        format!("{first}, {second} and {third}")
    }

    /// The orders that are worth trying: the sound ones, or else all.
    pub(super) fn candidates(&self) -> Vec<Symbols> {
        if self.sound.is_empty() { orders(&self.symbols).collect() } else { self.sound.clone() }
    }
}

/// Gives `found` each letter and its place. As in program text, all else is a comment.
pub(super) fn scan(text: &str, symbols: &Symbols, mut found: impl FnMut(Letter, Range<usize>)) {
    let letters = [Letter::S, Letter::T, Letter::N, Letter::V];
    let mut longest_first: Vec<_> = symbols.0.iter().map(String::as_bytes).zip(letters).collect();
    longest_first.sort_by_key(|it| std::cmp::Reverse(it.0.len()));
    // In UTF-8 a symbol can match only at the start of a character, so bytes will do.
    let (text, mut at) = (text.as_bytes(), 0);
    while at < text.len() {
        let is_next = |symbol: &[u8]| symbol[0] == text[at] && text[at..].starts_with(symbol);
        let Some(&(symbol, letter)) = longest_first.iter().find(|it| is_next(it.0)) else {
            at += 1;
            continue;
        };
        found(letter, at..at + symbol.len());
        at += symbol.len();
    }
}

pub(super) fn read(text: &str, symbols: &Symbols) -> Letters {
    let mut letters = Letters::default();
    scan(text, symbols, |letter, _| letters.push(letter));
    letters
}

fn orders(symbols: &[String; 3]) -> impl Iterator<Item = Symbols> {
    ORDERS.into_iter().map(|order| Symbols(order.map(|it| symbols[it].clone()).into()))
}

/// A program may have junk after its end, but one that has none is the likelier.
fn sound_orders(text: &str, symbols: &[String; 3], dialect: Dialect) -> Vec<Symbols> {
    let (mut whole, mut with_junk) = (Vec::new(), Vec::new());
    for order in orders(symbols) {
        let program = Program::from_letters(&read(text, &order), dialect);
        if program.is_sound() {
            let has_junk = program.code().iter().any(|it| it.opcode == Opcode::Malformed);
            if has_junk { &mut with_junk } else { &mut whole }.push(order);
        }
    }
    if whole.is_empty() { with_junk } else { whole }
}

/// The different items in the order that they first appear, if there are just `N`.
pub(super) fn kinds<T: PartialEq, const N: usize>(
    items: impl Iterator<Item = T>,
) -> Option<[T; N]> {
    let mut kinds = Vec::new();
    for item in items {
        if !kinds.contains(&item) {
            if kinds.len() == N {
                return None;
            }
            kinds.push(item);
        }
    }
    kinds.try_into().ok()
}
