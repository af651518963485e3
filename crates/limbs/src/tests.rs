//! Every method against `dashu-int`, with and without the processor's extensions, on each side of
//! each threshold. `VV_ROUNDS=N` repeats the cases with other seeds.

use dashu_int::UBig;
use dashu_int::ops::DivRem;
use rand::prelude::*;

use crate::decimal::MOST_LEAF_GROUPS;
use crate::division::{SHORTEST_RECURSIVE, shortest_reciprocal};
use crate::kernels::with_kernels;
use crate::product::*;
use crate::*;

fn on_each_processor(check: impl Fn(Processor, &mut StdRng)) {
    for seed in 0..std::env::var("VV_ROUNDS").map_or(1, |it| it.parse().unwrap()) {
        for processor in [Processor::PORTABLE, Processor::default()] {
            check(processor, &mut StdRng::seed_from_u64(seed));
        }
    }
}

fn big(limbs: &[Limb]) -> UBig {
    UBig::from_le_bytes(&limbs.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>())
}

fn limbs_of(value: &UBig) -> Vec<Limb> {
    let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &it| limb << 8 | Limb::from(it));
    value.to_le_bytes().chunks(8).map(limb).collect()
}

const SHAPES: usize = 6;

/// It has no leading zero.
fn operand(len: usize, shape: usize, rng: &mut StdRng) -> Vec<Limb> {
    let mut run = 0;
    let mut limb = |at: usize| match shape {
        0 => Limb::MAX,
        1 => Limb::from(at == len - 1) << 63 | Limb::from(at == 0),
        2 => *[0, 1, 1 << 63, Limb::MAX - 1, Limb::MAX].choose(rng).unwrap(),
        3 => {
            run = if rng.random_ratio(3, len as u32 + 3) { !run } else { run };
            run
        }
        4 if at == len - 1 => rng.random::<Limb>() >> rng.random_range(0..64),
        _ => rng.random(),
    };
    let mut limbs: Vec<Limb> = (0..len).map(&mut limb).collect();
    limbs[len - 1] = limbs[len - 1].max(1);
    limbs
}

fn around(thresholds: &[usize]) -> Vec<usize> {
    thresholds.iter().flat_map(|it| [it - 1, *it, it + 1]).collect()
}

fn check_product(a: &[Limb], b: &[Limb], method: impl Fn(&mut [Limb])) {
    let mut product = vec![0xdead; a.len() + b.len()];
    method(&mut product);
    assert!(big(&product) == big(a) * big(b), "{} limbs by {}", a.len(), b.len());
}

#[test]
fn products_and_squares_are_exact() {
    on_each_processor(|processor, rng| {
        let edges =
            [SHORTEST_KARATSUBA_SQUARE, 2 * SHORTEST_KARATSUBA, 2 * SHORTEST_KARATSUBA_SQUARE];
        let transform = shortest_transform(processor);
        for short in (1..SHORTEST_KARATSUBA + 3).chain(around(&edges)).chain(around(&[transform])) {
            for shape in 0..SHAPES {
                let a = operand(short, shape, rng);
                check_product(&a, &a, |it| square(processor, it, &a));
                let mut lens = around(&[short + 1, 2 * short]);
                lens.push(rng.random_range(short..=4 * short));
                lens.extend(around(&[MOST_LOPSIDED * (short + 1)]).get(shape));
                for long in lens {
                    let b = operand(
                        long,
                        *[shape, rng.random_range(0..SHAPES)].choose(rng).unwrap(),
                        rng,
                    );
                    check_product(&a, &b, |it| multiply(processor, it, &a, &b));
                }
            }
        }
    });
}

#[test]
fn products_by_a_small_factor_are_exact() {
    on_each_processor(|processor, rng| {
        for len in around(&[64, 128, 1000]) {
            let odd = rng.random_range(0..1 << 21) * 2 + 1;
            for factor in [0, 1, 2, 3, 10, odd, (1 << 22) - 1, 1 << 22, (1 << 32) - 1, 1 << 32] {
                for shape in 0..SHAPES {
                    let mut a = operand(len, shape, rng);
                    // Limbs whose products are just on each side of carrying.
                    for _ in 0..rng.random_range(0..4) {
                        let edge = (u128::from(rng.random_range(1..=factor.max(1))) << 64)
                            / u128::from(factor.max(1));
                        a[rng.random_range(0..len)] = (edge + rng.random_range(0..3) - 1) as Limb;
                    }
                    check_product(&a, &[factor], |it| multiply(processor, it, &a, &[factor]));
                }
            }
        }
    });
}

#[test]
fn transforms_are_exact_wherever_they_are_cut_off() {
    on_each_processor(|processor, rng| {
        // Ones make every coefficient as large as it can be, most of all at a power of two.
        for len in (2..900).step_by(5).chain(around(&[256, 1024, 4096, 16_384])) {
            for shape in [0, rng.random_range(1..SHAPES)] {
                let (a, b) =
                    (operand(len, shape, rng), operand(rng.random_range(2..=len), shape, rng));
                for b in [&a, &b] {
                    let method = |product: &mut [Limb]| {
                        with_kernels!(processor, |it| transform::multiply(it, product, &a, b));
                    };
                    check_product(&a, b, method);
                }
            }
        }
    });
}

/// `(B^n - 1)^2 = B^2n - 2 B^n + 1`, so no slower oracle is needed.
#[test]
fn a_transform_that_needs_every_table_of_roots_is_exact() {
    let len = 1_500_000;
    let mut product = vec![0; 2 * len];
    square(Processor::default(), &mut product, &vec![Limb::MAX; len]);
    assert!(
        product
            == [vec![1], vec![0; len - 1], vec![Limb::MAX - 1], vec![Limb::MAX; len - 1]].concat()
    );
}

/// Divides with the same `Divisor` often enough that it counts as shared.
fn check_quotients(processor: Processor, b: &[Limb], quotient_len: usize, rng: &mut StdRng) {
    let mut divisor = Divisor::default();
    divisor.set(b);
    let mut shapes: Vec<usize> = (0..SHAPES).collect();
    shapes.shuffle(rng);
    for shape in shapes {
        let multiple = big(&operand(quotient_len, shape, rng)) * big(b);
        let a = match rng.random_range(0..4) {
            0 => multiple,
            1 => multiple - 1u8,
            2 => multiple + big(b) - 1u8,
            _ => big(&operand(quotient_len + b.len() - 1, shape, rng)),
        };
        let mut rest = limbs_of(&a);
        rest.resize(rest.len().max(b.len()) + 1, 0);
        let mut quotient = vec![0xdead; rest.len() - b.len()];
        divisor.divide(processor, &mut quotient, &mut rest);
        rest.truncate(b.len());
        let is_right = big(&rest) < big(b) && big(&quotient) * big(b) + big(&rest) == a;
        assert!(is_right, "{quotient_len} limbs from {}, shape {shape}", b.len());
    }
}

#[test]
fn short_and_middling_quotients_are_exact() {
    on_each_processor(|processor, rng| {
        let edges =
            around(&[SHORTEST_RECURSIVE, SHORTEST_RECURSIVE * 4 / 3, 2 * SHORTEST_RECURSIVE]);
        for len in (2..22).chain(edges.clone()).chain([300]) {
            for quotient_len in (1..5).chain(edges.clone()).chain([400]) {
                for shape in 0..SHAPES {
                    check_quotients(processor, &operand(len, shape, rng), quotient_len, rng);
                }
            }
        }
    });
}

#[test]
fn quotients_by_a_reciprocal_are_exact() {
    on_each_processor(|processor, rng| {
        let edges = [true, false].map(|is_shared| shortest_reciprocal(processor, is_shared));
        for (shape, len) in around(&edges).into_iter().enumerate() {
            let (short, long) = (len.min(edges[0] + 1), 4 * edges[0]);
            for (len, quotient_len) in [(len, len), (len, len + 8), (short, long), (long, short)] {
                let shape = (shape + rng.random_range(0..2)) % SHAPES;
                check_quotients(processor, &operand(len, shape, rng), quotient_len, rng);
            }
        }
    });
}

#[test]
fn quotients_by_one_limb_are_exact() {
    let rng = &mut StdRng::seed_from_u64(1);
    let bound = short::DIVISOR_BOUND;
    for len in 1..short::LEAST_LIMBS + 9 {
        for divisor in [1, 2, 3, 10, 3 << 40, bound - 1, bound, Limb::MAX, rng.random()] {
            for shape in 0..SHAPES {
                let (a, mut quotient) = (operand(len, shape, rng), vec![0xdead; len]);
                let remainder = short::divide(&mut quotient, &a, divisor);
                assert_eq!((big(&quotient), remainder), big(&a).div_rem(divisor));
                assert_eq!(short::remainder(&a, divisor), remainder);
            }
        }
    }
}

#[test]
fn digits_are_exact() {
    on_each_processor(|processor, rng| {
        let check = |value: UBig| {
            let digits = decimal(processor, &limbs_of(&value));
            assert!(digits == value.to_string().as_bytes(), "{} digits", digits.len());
        };
        check(UBig::ZERO);
        for len in (1..4 * MOST_LEAF_GROUPS + 3).chain([380, 777, 1513, 9000]) {
            (0..SHAPES).for_each(|shape| check(big(&operand(len, shape, rng))));
            for digits in around(&[19 * len]) {
                let power = UBig::from(10u8).pow(digits);
                [&power - 1u8, &power + 1u8, power].into_iter().for_each(check);
            }
        }
    });
}
