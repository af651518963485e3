//! The workloads in plain, safe Rust: the same algorithms on the same 64-bit words.

use std::collections::HashMap;
use std::hint::black_box;
use std::io::{self, Write};
use std::thread;

use dashu_int::IBig;

use crate::output::Output;

pub(crate) const SIEVE_ROUNDS: usize = 400;

pub(crate) fn sieve(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let (mut composite, mut count) = (vec![0i64; size as usize], 0);
    for _ in 0..SIEVE_ROUNDS {
        composite.fill(0);
        count = 0;
        for n in 2..composite.len() {
            if composite[n] == 0 {
                count += 1;
                let mut multiple = n * n;
                while multiple < composite.len() {
                    composite[multiple] = 1;
                    multiple += n;
                }
            }
        }
        black_box(count);
    }
    writeln!(output, "{count}")
}

pub(crate) fn fibonacci(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    fn fibonacci(n: i64) -> i64 {
        if n < 2 { n } else { fibonacci(n - 1) + fibonacci(n - 2) }
    }
    writeln!(output, "{}", fibonacci(size))
}

pub(crate) fn queens(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    fn place(row: usize, size: usize, taken: &mut [[i64; 32]; 3]) -> u64 {
        if row == size {
            return 1;
        }
        let mut solutions = 0;
        for column in 0..size {
            let (rising, falling) = (column + row, column + size - row);
            if taken[0][column] == 0 && taken[1][rising] == 0 && taken[2][falling] == 0 {
                (taken[0][column], taken[1][rising], taken[2][falling]) = (1, 1, 1);
                solutions += place(row + 1, size, taken);
                (taken[0][column], taken[1][rising], taken[2][falling]) = (0, 0, 0);
            }
        }
        solutions
    }
    writeln!(output, "{}", place(0, size as usize, &mut [[0; 32]; 3]))
}

pub(crate) fn output(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    fn decimal(n: i64, output: &mut Output<'_>) -> io::Result<()> {
        if n >= 10 {
            decimal(n / 10, output)?;
        }
        output.write_all(&[b'0' + (n % 10) as u8])
    }
    for n in 0..size {
        decimal(n, output)?;
        output.write_all(b" ")?;
        decimal(n * n, output)?;
        output.write_all(b"\n")?;
    }
    Ok(())
}

pub(crate) fn library(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    /// The language has no bitwise instruction, so the library takes a bit at a time.
    fn xor(mut x: i64, mut y: i64) -> i64 {
        let mut result = 0i64;
        for _ in 0..black_box(64) {
            result = result.wrapping_mul(2) + i64::from((x < 0) != (y < 0));
            (x, y) = (x.wrapping_mul(2), y.wrapping_mul(2));
        }
        result
    }
    let (mut seed, mut sum, mut block) = (1i64, 0i64, [0i64; 64]);
    for round in 0..size {
        for word in block[..4].iter_mut().rev() {
            seed = xor(seed, seed << 13);
            seed = xor(seed, seed >> 7);
            seed = xor(seed, seed << 17);
            *word = seed;
        }
        let first = block[0];
        block[4..].fill(first);
        let twin = black_box(block);
        let (mut a, mut b) = (block[1].abs(), block[2].abs());
        while b != 0 {
            (a, b) = (b, a % b);
        }
        sum += i64::from(block != twin)
            + twin.iter().take_while(|&&it| it != block[3]).count() as i64
            + a;
        writeln!(output, "{round}: {sum}")?;
    }
    Ok(())
}

pub(crate) fn beside_big(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let mut total = 0u64;
    for mut n in 1..size {
        while n != 1 {
            total += 1;
            n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
        }
    }
    writeln!(output, "{}", (IBig::ONE << 200) + total)
}

/// With a hash map for the far heap, as any program must have that keeps these addresses.
pub(crate) fn far_table(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    const SLOTS: i64 = 262_147;
    let address = |slot: i64| (1 << 40) + slot * 4096;
    let mut heap: HashMap<i64, i64, rustc_hash::FxBuildHasher> = HashMap::default();
    let (mut seed, mut distinct) = (1i64, 0);
    for _ in 0..size {
        seed = seed * 48271 % 2_147_483_647;
        let key = seed % 100_000 * 7919 + 1;
        let mut slot = key % SLOTS;
        while heap.get(&address(slot)).is_some_and(|&it| it != key) {
            slot = (slot + 1) % SLOTS;
        }
        heap.entry(address(slot)).or_insert_with(|| {
            distinct += 1;
            key
        });
        *heap.entry(address(slot) + 1).or_default() += 1;
    }
    writeln!(output, "{distinct} {}", heap.get(&(address(1) + 1)).unwrap_or(&0))
}

pub(crate) fn deep_recursion(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    /// Enough for a frame of a build that is not optimised.
    const BYTES_A_CALL: usize = 256;
    fn fold(n: i64) -> i64 {
        match n {
            0 => 0,
            _ if n % 3 == 0 => n * fold(n - 1) % 1_000_003 + 1,
            // Or the compiler would make a loop of it.
            _ => n + black_box(fold(n - 1)),
        }
    }
    let deep = thread::Builder::new().stack_size((1 << 20) + size as usize * BYTES_A_CALL);
    let total = deep.spawn(move || (size - 11..=size).map(fold).sum::<i64>())?.join();
    writeln!(output, "{}", total.map_err(|_| io::Error::other("the recursion failed"))?)
}

/// With the same loops over bits, since the language has no bitwise instruction.
pub(crate) fn hash64(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    fn by_bits(x: u64, y: u64, combine: impl Fn(u64, u64) -> u64) -> u64 {
        (0..black_box(64)).map(|place| combine((x >> place) % 2, (y >> place) % 2) << place).sum()
    }
    let xor = |x, y| by_bits(x, y, |x, y| (x + y) % 2);
    let rotate = |x: u64, count: u32| (0..count).fold(x, |x, _| black_box(x).rotate_left(1));
    let (mut state, mut sum) = ([1u64, 2, 3, 4], 0);
    for _ in 0..size {
        let number = rotate(state[1].wrapping_mul(5), 7).wrapping_mul(9);
        let shifted = state[1] << 17;
        for (to, from) in [(2, 0), (3, 1), (1, 2), (0, 3)] {
            state[to] = xor(state[to], state[from]);
        }
        state[2] = xor(state[2], shifted);
        state[3] = rotate(state[3], 45);
        sum = xor(rotate(sum, 1), by_bits(number, !state[0], |x, y| x * y));
    }
    writeln!(output, "{sum}")
}

pub(crate) fn lcg64(size: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let (mut x, mut hash) = (1u64, 14_695_981_039_346_656_037u64);
    for _ in 0..size {
        x = x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        hash = hash.wrapping_add(x >> 32).wrapping_mul(1_099_511_628_211);
    }
    writeln!(output, "{hash}")
}
