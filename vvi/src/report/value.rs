//! Words and amounts, as people read them.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use crate::state::State;
use crate::state::word::Word;

impl State<'_> {
    pub(crate) fn show(&self, word: Word) -> String {
        show(&self.value(word))
    }

    /// The top few words, the topmost on the right.
    pub(crate) fn show_top(&self, count: usize) -> String {
        let (hidden, shown) = self.stack().split_at(self.depth.saturating_sub(count));
        let more = (!hidden.is_empty()).then(|| format!("({} more)", hidden.len()));
        format!(
            "[{}]",
            more.into_iter()
                .chain(shown.iter().map(|&it| self.show(it)))
                .collect::<Vec<_>>()
                .join(" ")
        )
    }
}

/// A value in decimal, or its size if that would fill the screen.
pub(crate) fn show(value: &IBig) -> String {
    match value.bit_len() {
        ..=512 => value.to_string(),
        bits => format!(
            "<a {}number of {bits} bits>",
            if *value < IBig::ZERO { "negative " } else { "" }
        ),
    }
}

pub(super) fn words(count: usize) -> String {
    format!("{count} word{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn bytes(count: usize) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    match units.into_iter().find(|unit| count > 0 && count.trailing_zeros() >= unit.0) {
        Some((shift, unit)) => format!("{} {unit}", count >> shift),
        None => format!("{count} bytes"),
    }
}
