//! Arithmetic, reading and printing against `num-bigint`.

use num_bigint::BigInt;
use num_integer::Integer;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::script::Script;

/// Of either sign, and often beside a power of two at which the code changes its method.
fn number(rng: &mut StdRng) -> BigInt {
    let power: BigInt =
        BigInt::from(1) << [0, 3, 8, 31, 60, 63, 64, 130, 300, 700].choose(rng).unwrap();
    let magnitude: BigInt = match rng.random_range(0..3) {
        0 => power + rng.random_range(-1..=1),
        _ => (0..11).fold(BigInt::ZERO, |n, _| (n << 64) + rng.random::<u64>()) % power,
    };
    if rng.random() { -magnitude } else { magnitude }
}

fn property(case: impl Fn(&mut Script, &BigInt, &BigInt, &mut StdRng)) {
    let (mut script, mut rng) = (Script::default(), StdRng::seed_from_u64(1));
    for _ in 0..120 {
        case(&mut script, &number(&mut rng), &number(&mut rng), &mut rng);
    }
    script.check();
}

#[test]
fn order_and_division() {
    property(|script, a, b, _| {
        let call = |routine| format!("push {a} push {b} call {routine}");
        script.leaves(format!("push {a} call abs"), a.magnitude());
        script.leaves(call("min"), a.min(b));
        script.leaves(call("max"), a.max(b));
        script.leaves(call("gcd"), a.gcd(b));
        script.leaves(call("lcm"), a.lcm(b));
        if *b != BigInt::ZERO {
            script.leaves(call("floor_div"), a.div_floor(b));
            script.leaves(call("floor_mod"), a.mod_floor(b));
        }
    });
}

#[test]
fn powers_and_roots() {
    property(|script, a, b, rng| {
        let small = rng.random_range(0..12);
        script.leaves(format!("push {a} push {small} call pow"), a.pow(small));
        script.leaves(format!("push {} call isqrt", a.magnitude()), a.magnitude().sqrt());
        let exp = BigInt::from(number(rng).magnitude().clone());
        let modulus = BigInt::from(b.magnitude() + 1u8);
        let call = format!("push {a} push {exp} push {modulus} call pow_mod");
        script.leaves(call, a.modpow(&exp, &modulus));
    });
}

#[test]
fn bits() {
    property(|script, a, b, rng| {
        let shift = rng.random_range(0..200);
        script.leaves(format!("push {a} push {b} call bit_and"), a & b);
        script.leaves(format!("push {a} push {b} call bit_or"), a | b);
        script.leaves(format!("push {a} push {b} call bit_xor"), a ^ b);
        script.leaves(format!("push {a} call bit_not"), !a);
        script.leaves(format!("push {a} call bit_length"), a.bits());
        script.leaves(format!("push {a} push {shift} call shift_left"), a << shift);
        script.leaves(format!("push {a} push {shift} call shift_right"), a >> shift);
    });
}

#[test]
fn primes_agree_with_trial_division() {
    let mut script = Script::default();
    for n in (-3..200_i64).chain(3900..4600).chain(3_215_031_700..3_215_031_800) {
        let is_prime = n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0);
        script.leaves(format!("push {n} call is_prime"), u8::from(is_prime));
    }
    script.check();
}

#[test]
fn numbers_as_text() {
    property(|script, a, b, rng| {
        let (base, width) = (rng.random_range(2..=36), rng.random_range(0..30));
        script.input += &format!("{a}\t \r\n{b:+} ");
        script.leaves("call read_int", a);
        script.leaves("call read_int", b);
        script.prints(format!("push {a} push {base} call print_base"), a.to_str_radix(base));
        let padded = |fill| format!("push {a} push {width} push '{fill}' call print_padded");
        script.prints(padded('0'), format!("{a:0width$}"));
        script.prints(padded(' '), format!("{a:>width$}"));
        script.prints(format!("push {a} push 99 call int_to_string push 99 call print_string"), a);
        script.leaves("push 99 call string_to_int", a);
    });
}
