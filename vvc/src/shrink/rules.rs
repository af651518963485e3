//! What a shrunk program may do, which depends on where it is going to run.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use vv_isa::{Costs, Dialect, ListCosts, Target, UnwrittenWords};

pub(super) struct Rules {
    pub(super) has_copy_and_slide: bool,
    pub(super) has_empty_label: bool,
    pub(super) has_zero_without_digits: bool,
    pub(super) has_zero_without_sign: bool,
    /// A number may be made that does not fit in 64 bits.
    pub(super) allows_big_numbers: bool,
    /// Running off the end may stand for a halt.
    pub(super) may_run_off_the_end: bool,
    /// Any fault may stand for a halt.
    pub(super) may_fault: bool,
    /// A jump that is meant to fault needs no mark.
    pub(super) may_omit_marks: bool,
    /// Every word is 0 until it is written.
    pub(super) has_zeroed_heap: bool,
    /// A load from a low address cannot fail, so it may be moved or dropped.
    pub(super) has_harmless_loads: bool,
    pub(super) has_harmless_slides: bool,
    /// Set where an instruction takes longer the further into the program it is.
    pub(super) list_costs: Option<ListCosts>,
}

impl Rules {
    pub(super) fn new(dialect: Dialect, is_portable: bool, target: Option<Target>) -> Self {
        let is_whitespace = dialect == Dialect::Ws;
        let Some(row) = target.filter(|_| is_whitespace).map(Target::row) else {
            return Self {
                has_copy_and_slide: is_whitespace,
                has_empty_label: !is_portable,
                // VVhitespace's zero has never needed a digit.
                has_zero_without_digits: !is_portable || !is_whitespace,
                has_zero_without_sign: false,
                allows_big_numbers: is_whitespace,
                may_run_off_the_end: !is_portable,
                may_fault: !is_portable,
                may_omit_marks: !is_portable,
                has_zeroed_heap: true,
                has_harmless_loads: true,
                has_harmless_slides: true,
                list_costs: None,
            };
        };
        let (differences, liberties) = (&row.differences, &row.liberties);
        Self {
            has_copy_and_slide: !differences.lacks_copy_and_slide,
            has_empty_label: liberties.empty_label,
            has_zero_without_digits: liberties.number_without_digits,
            has_zero_without_sign: liberties.number_without_sign,
            allows_big_numbers: !matches!(row.costs, Costs::Native { .. }),
            may_run_off_the_end: !is_portable || liberties.running_off_the_end,
            may_fault: !is_portable,
            may_omit_marks: !is_portable && !differences.checks_whole_text,
            has_zeroed_heap: false,
            has_harmless_loads: differences.unwritten_words != UnwrittenWords::Fail,
            has_harmless_slides: !differences.checks_slide_count,
            list_costs: match row.costs {
                Costs::Lists(costs) => Some(costs),
                Costs::Native { .. } => None,
            },
        }
    }

    /// Whether the program may gain this number. -2^63 counts as big, since its digits are.
    pub(super) fn allows(&self, number: &IBig) -> bool {
        self.allows_big_numbers || number.unsigned_abs().bit_len() < 64
    }
}
