//! Draws the Mandelbrot set in fixed point, in Brainfuck and in Rust. Each point is a letter, which
//! counts the steps that it stayed near.

use std::io::{self, Write};

use super::tape::{Number, Tape};
use crate::output::Output;

const DECIMALS: i64 = 5;
const ONE: i64 = 10i64.pow(DECIMALS as u32);
const STEPS: i64 = 20;
const COLUMNS_A_ROW: i64 = 2;
const LEFT_EDGE: i64 = -2 * ONE;
const TOP_EDGE: i64 = -5 * ONE / 4;
const SIDE: i64 = 5 * ONE / 2;
/// More than any product's magnitude.
const BIAS: i64 = 100 * ONE;

/// The cells.
const ROWS_LEFT: i64 = 0;
const COLUMNS_LEFT: i64 = 1;
const STEPS_LEFT: i64 = 2;
const LETTER: i64 = 3;

pub(super) fn brainfuck(rows: i64) -> String {
    let columns = rows * COLUMNS_A_ROW;
    let mut tape = Tape::default();
    let [real, imaginary, x, y, xx, yy, xy, scratch] = std::array::from_fn(|_| tape.number());
    let multiply = |tape: &mut Tape, left: Number, right: Number, product: Number| {
        tape.copy(right, scratch);
        tape.multiply(left, scratch, product);
        tape.add_constant(BIAS * ONE, product);
        tape.divide_by_ten_to(DECIMALS, product);
        tape.add_constant(-BIAS, product);
    };
    let step = |tape: &mut Tape| {
        tape.change(LETTER, 1);
        multiply(tape, x, x, xx);
        multiply(tape, y, y, yy);
        multiply(tape, x, y, xy);
        tape.copy(real, x);
        tape.add(xx, x);
        tape.subtract(yy, x);
        tape.copy(imaginary, y);
        tape.add(xy, y);
        tape.add(xy, y);
        // The sum has a digit for hundreds exactly when the squares make 4 or more.
        tape.add(yy, xx);
        tape.add_constant(96 * ONE, xx);
        tape.count_down(xx.digit(DECIMALS + 2), |tape| tape.clear(STEPS_LEFT));
    };
    let print_from = |tape: &mut Tape, first: u8| {
        tape.change(LETTER, first.into());
        tape.print(LETTER);
        tape.clear(LETTER);
    };
    tape.add_constant(TOP_EDGE, imaginary);
    tape.change(ROWS_LEFT, rows);
    tape.count_down(ROWS_LEFT, |tape| {
        tape.zero(real);
        tape.add_constant(LEFT_EDGE, real);
        tape.change(COLUMNS_LEFT, columns);
        tape.count_down(COLUMNS_LEFT, |tape| {
            tape.copy(real, x);
            tape.copy(imaginary, y);
            tape.change(STEPS_LEFT, STEPS);
            tape.count_down(STEPS_LEFT, step);
            print_from(tape, b'@');
            tape.add_constant(SIDE / columns, real);
        });
        print_from(tape, b'\n');
        tape.add_constant(SIDE / rows, imaginary);
    });
    tape.code
}

pub(crate) fn plain(rows: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let columns = rows * COLUMNS_A_ROW;
    let multiply = |left: i64, right: i64| (left * right).div_euclid(ONE);
    for imaginary in (0..rows).map(|row| TOP_EDGE + row * (SIDE / rows)) {
        for real in (0..columns).map(|column| LEFT_EDGE + column * (SIDE / columns)) {
            let (mut x, mut y, mut letter) = (real, imaginary, b'@');
            for _ in 0..STEPS {
                letter += 1;
                let (xx, yy) = (multiply(x, x), multiply(y, y));
                if xx + yy >= 4 * ONE {
                    break;
                }
                (x, y) = (xx - yy + real, 2 * multiply(x, y) + imaginary);
            }
            output.write_all(&[letter])?;
        }
        writeln!(output)?;
    }
    Ok(())
}
