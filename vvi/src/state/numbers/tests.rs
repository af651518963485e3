//! Every operator against another crate, on operands shaped to meet each method and its edges.

use num_bigint::BigInt;
use num_integer::Integer;
use rand::prelude::*;
use vv_isa::Dialect;
use vv_limbs::Processor;

use super::*;
use crate::state::word;

const ROOM: usize = 1 << 30;

fn random_value(rng: &mut StdRng) -> BigInt {
    let edges = [0, 1, 4, 31, 60, 61, 62, 63, 64, 65, 127, 128, 129, 192, 1536, 1600, 4000, 4200];
    let bits =
        *edges.choose(rng).unwrap() + if rng.random() { 0 } else { rng.random_range(0..200) };
    let magnitude: BigInt = if rng.random_ratio(1, 3) {
        (BigInt::from(1) << bits) + rng.random_range(-2..=1)
    } else {
        let limb =
            |rng: &mut StdRng| *[0, u64::MAX, rng.random(), rng.random()].choose(rng).unwrap();
        (0..=bits / 64).fold(BigInt::ZERO, |sum, _| (sum << 64) + limb(rng)) >> (64 - bits % 64)
    };
    if rng.random() { -magnitude } else { magnitude }
}

fn word_for(value: &BigInt, numbers: &mut Numbers) -> Word {
    numbers.word(&value.to_string().parse().unwrap(), ROOM)
}

fn assert_holds(word: Word, expected: &BigInt, numbers: &Numbers, context: &dyn Fn() -> String) {
    assert_eq!(numbers.value(word).to_string(), expected.to_string(), "{}", context());
    assert_eq!(numbers.digits(word), expected.magnitude().to_string().as_bytes(), "{}", context());
    let small = i64::try_from(expected).ok().and_then(|it| word::encode(Dialect::Ws, it));
    assert_eq!(small, Some(word).filter(|it| it & 1 == 0), "{}", context());
    assert_eq!(handle::is_huge(word), expected.bits() > 128, "{}", context());
}

#[test]
fn operators_agree_with_another_crate() {
    let (rng, numbers) = (&mut StdRng::seed_from_u64(1), &mut Numbers::default());
    let mut kept: Vec<(Word, BigInt)> = Vec::new();
    for round in 0..3000 {
        numbers.calculator.processor =
            if rng.random() { Processor::PORTABLE } else { Processor::default() };
        let b = random_value(rng);
        let a = match rng.random_range(0..4) {
            0 => &b * rng.random_range(-9..9) + rng.random_range(-1..=1),
            1 => &b * random_value(rng) + rng.random_range(-1..=1),
            _ => random_value(rng),
        };
        let word = word_for(&a, numbers);
        let square = numbers.apply(Opcode::Mul, [word; 2], Dead::default(), ROOM);
        assert_holds(square, &(&a * &a), numbers, &|| format!("the square of {a}"));
        for operator in [Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Div, Opcode::Mod] {
            let context = || format!("{a} {operator:?} {b}");
            let words = [word_for(&a, numbers), word_for(&b, numbers)];
            assert_eq!(numbers.compare(words[0], words[1]), a.cmp(&b) as Word * 2, "{}", context());
            let quick = numbers.apply_to_wide(operator, words[0], words[1]);
            let expected = match operator {
                Opcode::Add => &a + &b,
                Opcode::Sub => &a - &b,
                Opcode::Mul => &a * &b,
                _ if b == BigInt::ZERO => {
                    assert_eq!(quick, None);
                    continue;
                }
                Opcode::Div => a.div_floor(&b),
                _ => a.mod_floor(&b),
            };
            let (bound, dead) = (numbers.result_bytes(operator, words[0], words[1]), rng.random());
            let result = numbers.apply(operator, words, dead, ROOM);
            quick
                .into_iter()
                .chain([result])
                .for_each(|it| assert_holds(it, &expected, numbers, &context));
            assert!(expected.bits() as usize / 8 + OVERHEAD_BYTES <= bound + 1, "{}", context());
            let operands = words.into_iter().zip([a.clone(), b.clone()]).zip(dead);
            kept.extend(operands.filter(|it| !it.1).map(|it| it.0).chain([(result, expected)]));
        }
        if round % 20 == 0 {
            kept.retain(|_| rng.random_ratio(1, 8));
            kept.iter().for_each(|it| assert_holds(it.0, &it.1, numbers, &|| "a survivor".into()));
            numbers.sweep(&[&kept.iter().map(|it| it.0).collect::<Vec<_>>()], [].iter());
        }
    }
    numbers.sweep(&[], [].iter());
    assert_eq!(numbers.bytes(), 0);
}

#[test]
fn wide_values_need_no_buffer_and_reuse_their_entries() {
    let numbers = &mut Numbers::default();
    let [mut state, factor, modulus] =
        [1u128, 0xd134_2543_de82_ef95, 1 << 64].map(|it| word_for(&it.into(), numbers));
    let mut slow_steps = 0;
    for (operator, b) in [(Opcode::Mul, factor), (Opcode::Mod, modulus)].repeat(50_000) {
        if numbers.wants_sweep() {
            numbers.sweep(&[&[state, factor, modulus]], [].iter());
        }
        state = numbers.apply_to_wide(operator, state, b).unwrap_or_else(|| {
            slow_steps += 1;
            numbers.apply(operator, [state, b], Dead::default(), ROOM)
        });
    }
    assert_eq!(numbers.value(state), 0xd134_2543_de82_ef95_u64.wrapping_pow(50_000).into());
    assert!(slow_steps < 200 && numbers.tables.wide.len() < 12_000, "{slow_steps}");
    assert_eq!(numbers.tables.huge.len(), 0);
}
