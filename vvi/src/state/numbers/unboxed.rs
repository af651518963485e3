//! What native code needs in order to work on wide values itself.

use std::mem::offset_of;

use vv_isa::Opcode;

use super::Numbers;
use super::wide::Wide;
use super::wide_table::ENTRY_BYTES;

/// Where the table's fields are, in bytes from the start of [`Numbers`].
#[derive(Clone, Copy)]
pub(crate) struct TableLayout {
    /// The address of the first entry.
    pub(crate) entries: usize,
    /// The numbers of the next free entry, and of the first that has not been paid for.
    pub(crate) next: usize,
    pub(crate) end: usize,
}

impl Numbers {
    pub(crate) const WIDE_LAYOUT: TableLayout = TableLayout {
        entries: offset_of!(Self, tables.wide.address),
        next: offset_of!(Self, tables.wide.run.start),
        end: offset_of!(Self, tables.wide.run.end),
    };

    /// Brings the address of the wide values up to date.
    pub(crate) fn expose_wide(&mut self) {
        self.tables.wide.expose();
    }

    /// Pays for a run of wide entries, unless there is no `room` or a sweep is due.
    pub(crate) fn prepare_wide(&mut self, room: usize) -> Option<()> {
        (room >= ENTRY_BYTES && !self.wants_sweep())
            .then(|| self.wide_bytes += self.tables.wide.prepare(room))
    }

    /// `a operator b`, floored, unless that does not fit or divides by 0.
    #[inline(always)]
    pub(crate) fn apply_to_pairs(operator: Opcode, [a, b]: [i128; 2]) -> Option<i128> {
        let wide = |value: i128| Wide { is_negative: value < 0, bits: value.cast_unsigned() };
        let result = wide(a).apply(operator, wide(b))?;
        Some(result.bits.cast_signed()).filter(|it| (*it < 0) == result.is_negative)
    }
}
