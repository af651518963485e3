//! Slips in VVhitespace's output: a number where only a digit fits, and `printf` without its count.

use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Opcode};

use super::effect::Routine;
use super::flow::Flow;
use super::values::{Value, Values, Word};
use crate::link::listing::Listing;
use crate::report::findings::{Finding, Findings, warning};
use crate::report::phrases::counted;

const MOST_VALUES: usize = 13;
const PRINTF_CONTRACT: &str = "`printf` is ( text vn ... v1 n -- ): push the text, then the \
                               values, and last their count n, even if that is 0";

pub(super) fn slips(
    listing: &Listing,
    flow: &Flow<'_>,
    routines: &[Routine<'_>],
    reachable: &[bool],
    findings: &mut Findings,
) {
    if listing.draft.dialect == Dialect::Ws {
        return;
    }
    let effects: FxHashMap<_, _> =
        routines.iter().filter_map(|it| Some((it.mark.pc, it.effect.as_ref()?))).collect();
    let printf = routines
        .iter()
        .map(|it| it.mark)
        .find(|it| listing.name(it) == Some("printf") && listing.is_in_library(&it.decoded));
    let mut values = Values::default();
    for pc in (0..listing.instructions.len()).filter(|&pc| reachable[pc]) {
        if flow.is_target(pc) {
            values = Values::default();
        }
        let callee = flow.callee(pc);
        let finding = if flow.code[pc].opcode == Opcode::Putn {
            wide_digit(listing, pc, &values.stack)
        } else if printf.is_some_and(|it| callee == Some(it.pc)) {
            Call { listing, pc, stack: &values.stack }.slip()
        } else {
            None
        };
        if let Some(finding) = finding {
            findings.add(finding);
        }
        values.step(&listing.program, pc, callee.and_then(|it| effects.get(&it).copied()));
    }
}

fn wide_digit(listing: &Listing, pc: usize, stack: &[Word]) -> Option<Box<Finding>> {
    let number = stack.last()?.known().filter(|it| !(0..=9).contains(it))?;
    let message = format!("in VVhitespace, `putn` prints one digit, so {}", misprinted(number));
    let routine = if number < 0 { "printstacknumber" } else { "printnumbermagnitude" };
    let help = format!("the library's `{routine}` prints a whole number");
    Some(warning(listing.span(pc), message).help(help))
}

fn misprinted(number: i64) -> String {
    match (number as u8).wrapping_add(b'0') {
        byte @ b'!'..=b'~' if byte != b'`' => {
            format!("{number} comes out as `{}`", char::from(byte))
        }
        byte => format!("{number} comes out as the byte {byte}"),
    }
}

/// A call of `printf`, and the top of the stack before it.
struct Call<'a> {
    listing: &'a Listing,
    pc: usize,
    stack: &'a [Word],
}

impl Call<'_> {
    fn slip(&self) -> Option<Box<Finding>> {
        let at = self.listing.span(self.pc);
        match self.wrong_count() {
            Some(message) => Some(warning(at, message).help(PRINTF_CONTRACT)),
            None => self.wide_digit().map(|message| {
                warning(at, message).help("`%u` prints a whole number, and `%i` its sign too")
            }),
        }
    }

    fn wrong_count(&self) -> Option<String> {
        const LACKS_COUNT: &str = "this call of `printf` lacks the count of its values";
        let literal = (0..=MOST_VALUES + 1).find(|&below| self.starts_literal(below));
        let is_short = |above: usize| self.specifiers(above).is_some_and(|it| it.len() >= above);
        let Some(number) = self.word(0)?.known() else {
            return literal.is_some_and(is_short).then(|| LACKS_COUNT.to_owned());
        };
        let Some(count) = self.count() else {
            return Some(match literal {
                Some(above) if above == 0 || is_short(above) => LACKS_COUNT.to_owned(),
                _ => format!("`printf` takes 0 to {MOST_VALUES} values, but its count is {number}"),
            });
        };
        let has_text = self.starts_literal(count + 1)
            || (self.word(count + 1).and_then(Word::known) == Some(0)
                && !self.is_literal(count + 1));
        match literal.filter(|&above| above <= count && !has_text) {
            Some(1) if self.specifiers(1).is_some_and(|it| it.len() == count) => {
                Some(format!("the count for `printf` is {count}, but no value follows its text"))
            }
            Some(above) if above == 0 || is_short(above) => Some(LACKS_COUNT.to_owned()),
            Some(above) => Some(format!(
                "the count for `printf` is {count}, but its text is followed by {}",
                counted(above - 1, "value")
            )),
            None => self.specifiers(count + 1).filter(|it| it.len() > count).map(|it| {
                let needed = counted(it.len(), "value");
                format!("the count for `printf` is {count}, but its text needs {needed}")
            }),
        }
    }

    /// `%u` prints a digit as `%d` does, so a value that may be wider is enough for a warning.
    fn wide_digit(&self) -> Option<String> {
        let specifiers = self.specifiers(self.count()? + 1)?;
        let digits = specifiers.into_iter().zip(1..).filter(|it| it.0 == b'd');
        digits.filter_map(|it| self.word(it.1)).find_map(|word| match word.value {
            Value::Known(0..=9) | Value::Digit => None,
            Value::Known(number) => {
                Some(format!("`%d` prints one digit, so {}", misprinted(number)))
            }
            Value::Unknown => Some("`%d` prints one digit, and not a whole number".to_owned()),
        })
    }

    fn count(&self) -> Option<usize> {
        self.word(0)?.known()?.try_into().ok().filter(|it| *it <= MOST_VALUES)
    }

    /// The letters of the specifiers in the text that starts so far `below` the top, if it is known.
    fn specifiers(&self, below: usize) -> Option<Vec<u8>> {
        let (mut letters, mut pending) = (Vec::new(), None);
        for word in self.stack.iter().rev().skip(below) {
            match (pending.take(), u8::try_from(word.known()?).ok()?) {
                (_, 0) => return Some(letters),
                (None, sign @ (b'%' | b'\\')) => pending = Some(sign),
                (Some(b'%'), letter @ (b'c' | b's' | b'd' | b'u' | b'i')) => letters.push(letter),
                _ => {}
            }
        }
        None
    }

    /// Whether that word is the first character of a string in the source.
    fn starts_literal(&self, below: usize) -> bool {
        self.pushed_with(below, -1) && !self.pushed_with(below, 1)
    }

    fn is_literal(&self, below: usize) -> bool {
        self.pushed_with(below, -1) || self.pushed_with(below, 1)
    }

    /// Whether the `push` of that word and its neighbour are one piece of source, as in a string.
    fn pushed_with(&self, below: usize, offset: isize) -> bool {
        let listing = self.listing;
        self.word(below).and_then(|it| it.pushed_at).is_some_and(|pc| {
            pc.checked_add_signed(offset).is_some_and(|other| {
                listing.instructions[other].opcode == Opcode::Push
                    && listing.span(other) == listing.span(pc)
            })
        })
    }

    fn word(&self, below: usize) -> Option<&Word> {
        self.stack.iter().nth_back(below)
    }
}
