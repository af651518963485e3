//! The plain versions. Each does the same operations on big numbers as its program.

use std::io::{self, Write};

use super::integer::Integer;
use crate::output::Output;

const CHECK_MODULUS: i64 = 1_000_000_007;

pub(crate) fn pi<N: Integer>(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let ([mut q, mut r, mut t, two, three, four, ten], mut k) =
        ([1, 0, 1, 2, 3, 4, 10].map(N::from), 0);
    for _ in 0..size {
        let digit = loop {
            k += 1;
            let odd = N::from(2 * k + 1);
            r = q.times(&two).plus(&r).times(&odd);
            t = t.times(&odd);
            q = q.times(&k.into());
            let digit = |x: &N| q.times(x).plus(&r).over(&t);
            if let Some(settled) = (r >= q).then(|| digit(&three)).filter(|it| *it == digit(&four))
            {
                break settled;
            }
        };
        write!(output, "{digit}")?;
        r = r.minus(&digit.times(&t)).times(&ten);
        q = q.times(&ten);
    }
    writeln!(output)
}

pub(crate) fn huge_by_small<N: Integer>(
    size: i64,
    _: &[u8],
    output: &mut Output<'_>,
) -> io::Result<()> {
    let [zero, ten, mut digit_sum, mut total] = [0, 10, 0, 0].map(N::from);
    let mut term = (1..=size).fold(N::from(1), |product, k| product.times(&k.into()));
    let mut rest = term.plus(&zero);
    while rest != zero {
        digit_sum = digit_sum.plus(&rest.modulo(&ten));
        rest = rest.over(&ten);
    }
    for k in 1..=size {
        term = term.over(&k.into());
        total = total.plus(&term);
    }
    writeln!(output, "{digit_sum} {}", total.modulo(&CHECK_MODULUS.into()))
}

pub(crate) fn pow_mod<N: Integer>(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let [zero, one, two, mut total] = [0, 1, 2, 0].map(N::from);
    let all_ones = [192, 521, 1024, 2048].map(|bits| power::<N>(2, bits).minus(&one));
    for base in 2..size + 2 {
        for ones in &all_ones {
            let (modulus, mut exponent) = (ones.minus(&two), ones.over(&3.into()));
            let [mut square, mut power] = [base, 1].map(N::from);
            while exponent != zero {
                if exponent.modulo(&two) == one {
                    power = power.times(&square).modulo(&modulus);
                }
                square = square.times(&square).modulo(&modulus);
                exponent = exponent.over(&two);
            }
            total = total.plus(&power);
        }
    }
    writeln!(output, "{}", total.modulo(&CHECK_MODULUS.into()))
}

pub(crate) fn square_mod<N: Integer>(
    size: i64,
    _: &[u8],
    output: &mut Output<'_>,
) -> io::Result<()> {
    let modulus = power::<N>(3, 6310).plus(&2.into());
    let last = (0..size).fold(N::from(5), |it, _| it.times(&it).modulo(&modulus));
    writeln!(output, "{}", last.modulo(&CHECK_MODULUS.into()))
}

pub(crate) fn huge_square<N: Integer>(
    size: i64,
    _: &[u8],
    output: &mut Output<'_>,
) -> io::Result<()> {
    writeln!(output, "{}", power::<N>(3, size).modulo(&CHECK_MODULUS.into()))
}

pub(crate) fn huge_divide<N: Integer>(
    size: i64,
    _: &[u8],
    output: &mut Output<'_>,
) -> io::Result<()> {
    let (dividend, divisor) = (power::<N>(7, size), power::<N>(3, size));
    (1..=3).try_for_each(|k: i64| {
        let quotient = dividend.over(&divisor.plus(&k.into()));
        writeln!(output, "{}", quotient.modulo(&CHECK_MODULUS.into()))
    })
}

pub(crate) fn huge_print<N: Integer>(
    size: i64,
    _: &[u8],
    output: &mut Output<'_>,
) -> io::Result<()> {
    writeln!(output, "{}", power::<N>(3, size))
}

fn power<N: Integer>(base: i64, exponent: i64) -> N {
    if exponent == 0 {
        return 1.into();
    }
    let root = power::<N>(base, exponent / 2);
    let square = root.times(&root);
    if exponent % 2 == 0 { square } else { square.times(&base.into()) }
}
