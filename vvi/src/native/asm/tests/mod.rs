//! Every form that the two assemblers can emit, as an independent disassembler reads it.
//! Both are checked on any processor.

use super::buffer::{Label, Section};
use super::operand::{Address, Condition, Division, Operation, Register, Shift, Source};

mod a64;
mod x64;

const OPERATIONS: [Operation; 6] =
    [Operation::Add, Operation::Sub, Operation::Mul, Operation::And, Operation::Or, Operation::Xor];
const SHIFTS: [Shift; 3] = [Shift::Left, Shift::Right, Shift::RightUnsigned];
const DIVISIONS: [Division; 3] = [Division::Narrow, Division::Unsigned, Division::Signed];
const CONDITIONS: [Condition; 10] = [
    Condition::Equal,
    Condition::NotEqual,
    Condition::Less,
    Condition::NotLess,
    Condition::Below,
    Condition::NotBelow,
    Condition::Above,
    Condition::NotAbove,
    Condition::Negative,
    Condition::NotNegative,
];

/// Collects the differences, so that one run shows every form that is wrong.
#[derive(Default)]
struct Listings {
    wrong: Vec<String>,
    lines: Vec<u32>,
}

impl Listings {
    #[track_caller]
    fn compare(&mut self, read: Vec<String>, expected: &str) {
        let (read, line) = (read.join("; "), std::panic::Location::caller().line());
        if decimal(&read) != decimal(expected) && !self.lines.contains(&line) {
            self.lines.push(line);
            self.wrong.push(format!("line {line}: read `{read}`, expected `{expected}`"));
        }
    }

    fn finish(self) {
        assert!(self.wrong.is_empty(), "{}", self.wrong.join("\n"));
    }
}

/// Splits a listing into words, with each number as the signed 64 bits that it stands for.
fn decimal(listing: &str) -> Vec<String> {
    let listing = listing.replace(" - 0x", " + -0x").replace(['#', '$'], "").replace('+', " ");
    let listing =
        ["[", "]", ";", "!"].iter().fold(listing, |text, it| text.replace(it, &format!(" {it} ")));
    let word = |word: &str| {
        let (sign, digits) = word.strip_prefix('-').map_or((1, word), |it| (-1, it));
        let value = digits.strip_prefix("0x").map(|it| u64::from_str_radix(it, 16).unwrap());
        value.map_or(word.into(), |it| it.cast_signed().wrapping_mul(sign).to_string())
    };
    listing.split([' ', ',']).filter(|it| !it.is_empty()).map(word).collect()
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().flat_map(|&a| items.iter().map(move |&b| (a, b)))
}
