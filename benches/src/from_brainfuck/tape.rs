//! Writes Brainfuck that works on cells, and on decimal numbers in ten's complement.
//!
//! A number is a row of pairs, lowest digit first: a marker that is 1, then a digit. A pair of
//! zeros at each end stops the loops that walk along it. No cell is ever negative, and none wraps.

pub(super) const DIGITS: i64 = 14;
/// Cells below this are free for counters and flags, but for `COUNTER` and `SPARE`.
const FIRST_MARKER: i64 = 10;
const COUNTER: i64 = 6;
const SPARE: i64 = 7;

/// The cell of its first marker.
#[derive(Clone, Copy)]
pub(super) struct Number(i64);

impl Number {
    pub(super) fn digit(self, place: i64) -> i64 {
        self.0 + 2 * place + 1
    }
}

#[derive(Default)]
pub(super) struct Tape {
    pub(super) code: String,
    /// Where the pointer is. Within a walk, where it is for the first digit walked.
    at: i64,
    numbers: i64,
}

impl Tape {
    /// A new number, which is 0.
    pub(super) fn number(&mut self) -> Number {
        let number = Number(FIRST_MARKER + self.numbers * 2 * (DIGITS + 1));
        self.numbers += 1;
        (0..DIGITS).for_each(|place| self.change(number.digit(place) - 1, 1));
        number
    }

    pub(super) fn change(&mut self, cell: i64, by: i64) {
        self.go(cell);
        self.code += &if by < 0 { "-" } else { "+" }.repeat(by.unsigned_abs() as usize);
    }

    pub(super) fn print(&mut self, cell: i64) {
        self.go(cell);
        self.code += ".";
    }

    /// Runs `body` as many times as `cell` says, and counts it down before each.
    pub(super) fn count_down(&mut self, cell: i64, body: impl FnOnce(&mut Self)) {
        self.go(cell);
        self.code += "[-";
        body(self);
        self.go(cell);
        self.code += "]";
    }

    pub(super) fn clear(&mut self, cell: i64) {
        self.count_down(cell, |_| {});
    }

    pub(super) fn move_cell(&mut self, from: i64, to: i64) {
        self.count_down(from, |tape| tape.change(to, 1));
    }

    pub(super) fn copy(&mut self, from: Number, to: Number) {
        self.zero(to);
        self.add_digits(from, to, 1);
    }

    pub(super) fn add(&mut self, from: Number, to: Number) {
        self.add_digits(from, to, 1);
        self.carry(to);
    }

    pub(super) fn subtract(&mut self, from: Number, to: Number) {
        self.walk_up(to, |tape| tape.change(to.digit(0), 9));
        self.change(to.digit(0), 1);
        self.add_digits(from, to, -1);
        self.carry(to);
    }

    pub(super) fn add_constant(&mut self, constant: i64, to: Number) {
        let complement = constant.rem_euclid(10i64.pow(DIGITS as u32));
        for place in 0..DIGITS {
            self.change(to.digit(place), complement / 10i64.pow(place as u32) % 10);
        }
        self.carry(to);
    }

    pub(super) fn zero(&mut self, number: Number) {
        self.walk_up(number, |tape| tape.clear(number.digit(0)));
    }

    /// Long multiplication, written out for each digit of `left`.
    pub(super) fn multiply(&mut self, left: Number, right: Number, product: Number) {
        self.zero(product);
        for place in (0..DIGITS).rev() {
            self.times_ten(product);
            self.add_cell(left.digit(place), COUNTER, 1, SPARE);
            self.count_down(COUNTER, |tape| tape.add(right, product));
        }
    }

    /// Of a number that is not negative.
    pub(super) fn divide_by_ten_to(&mut self, power: i64, number: Number) {
        self.change(COUNTER, power);
        self.count_down(COUNTER, |tape| {
            tape.walk_up(number, |tape| tape.move_cell(number.digit(0), number.digit(-1)));
            tape.clear(number.digit(-1));
        });
    }

    fn times_ten(&mut self, number: Number) {
        self.go(number.0);
        self.code += "[>>]<<[>[->>+<<]<<<]";
        self.at = number.0 - 2;
        self.clear(number.digit(DIGITS));
    }

    /// Leaves `from` as it was, by way of the empty cell `spare`.
    fn add_cell(&mut self, from: i64, to: i64, sign: i64, spare: i64) {
        self.count_down(from, |tape| {
            tape.change(spare, 1);
            tape.change(to, sign);
        });
        self.move_cell(spare, from);
    }

    fn add_digits(&mut self, from: Number, to: Number, sign: i64) {
        self.walk_up(from, |tape| tape.add_cell(from.digit(0), to.digit(0), sign, from.0));
    }

    /// Brings digits of up to 19 back below 10.
    fn carry(&mut self, number: Number) {
        self.walk_up(number, |tape| {
            tape.move_cell(number.digit(0), number.0);
            tape.give_back(number, 0);
        });
        self.clear(number.digit(DIGITS));
    }

    /// Moves the marker's count to the digit, in a nest of loops whose depth is the digit so far.
    fn give_back(&mut self, number: Number, given: i64) {
        self.count_down(number.0, |tape| {
            if given < 9 {
                tape.change(number.digit(0), 1);
                tape.give_back(number, given + 1);
            } else {
                tape.change(number.digit(0), -9);
                tape.change(number.digit(1), 1);
                tape.move_cell(number.0, number.digit(0));
            }
        });
    }

    /// Runs `body` at each digit, which it names as digit 0, and scans back. The digit's marker is
    /// empty meanwhile, for `body` to use.
    fn walk_up(&mut self, number: Number, body: impl FnOnce(&mut Self)) {
        self.go(number.0);
        self.code += "[-";
        body(self);
        self.change(number.0, 1);
        self.code += ">>]<<[<<]";
        self.at = number.0 - 2;
    }

    fn go(&mut self, cell: i64) {
        let distance = cell - std::mem::replace(&mut self.at, cell);
        self.code += &if distance < 0 { "<" } else { ">" }.repeat(distance.unsigned_abs() as usize);
    }
}
