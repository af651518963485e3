//! The `sort` workload's input, and the library's reader and heapsort in plain Rust.

use std::io::{self, Write};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::output::Output;

const GAPS: [&str; 6] = [" ", " ", "   ", "\t", "\n", " \r\n"];

/// The count, and then that many numbers with any blanks between them.
pub(crate) fn untidy_numbers(count: i64) -> String {
    let mut rng = StdRng::seed_from_u64(1);
    let numbers = (0..count).map(|_| {
        let gap = GAPS[rng.random_range(0..GAPS.len())];
        format!("{gap}{}", rng.random_range(-1_000_000_000..=1_000_000_000))
    });
    format!("{count}{}\n", numbers.collect::<String>())
}

pub(crate) fn plain(_: i64, input: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let mut input = input.iter().copied();
    let mut numbers: Vec<i64> = (0..read_int(&mut input)).map(|_| read_int(&mut input)).collect();
    heapsort(&mut numbers);
    numbers.iter().try_for_each(|number| writeln!(output, "{number}"))
}

fn read_int(input: &mut impl Iterator<Item = u8>) -> i64 {
    let mut bytes = input.skip_while(u8::is_ascii_whitespace).peekable();
    let sign = if bytes.next_if(|it| b"+-".contains(it)) == Some(b'-') { -1 } else { 1 };
    sign * bytes.take_while(u8::is_ascii_digit).fold(0, |n, it| n * 10 + i64::from(it - b'0'))
}

fn heapsort(numbers: &mut [i64]) {
    for parent in (0..numbers.len() / 2).rev() {
        sift_down(numbers, numbers[parent], parent);
    }
    for last in (1..numbers.len()).rev() {
        let value = numbers[last];
        numbers[last] = numbers[0];
        sift_down(&mut numbers[..last], value, 0);
    }
}

fn sift_down(heap: &mut [i64], value: i64, mut hole: usize) {
    while 2 * hole + 1 < heap.len() {
        let mut child = 2 * hole + 1;
        if child + 1 < heap.len() && heap[child + 1] >= heap[child] {
            child += 1;
        }
        if heap[child] < value {
            break;
        }
        heap[hole] = heap[child];
        hole = child;
    }
    heap[hole] = value;
}
