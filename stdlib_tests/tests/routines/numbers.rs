//! logic.pvvs and math.pvvs.

use rand::RngExt;

use crate::call::{Call, Effect, leaves, property};

fn unary(routine: &'static str, model: fn(i64) -> i64) {
    property(routine, |call| {
        let x = call.word();
        (vec![x], leaves([model(x)]))
    });
}

fn binary(routine: &'static str, model: fn(i64, i64) -> i64) {
    property(routine, |call| {
        let (x, y) = (call.word(), call.word());
        (vec![x, y], leaves([model(x, y)]))
    });
}

fn shift(routine: &'static str, model: fn(i64, u32) -> i64) {
    for distance in (0..=65).chain([1000, i64::MAX]) {
        let mut call = Call::new(routine, distance as u64);
        let x: i64 = call.rng.random();
        for x in [x, !x] {
            call.check(&[x, distance], &leaves([model(x, distance.min(64) as u32)]));
        }
    }
    for (x, distance) in [(5, -1), (-5, -64), (0, i64::MIN)] {
        Call::new(routine, 0).check_fault(&[x, distance], "negative_shift");
    }
}

fn magnitude(x: i64) -> i64 {
    x.checked_abs().unwrap_or(0)
}

pub(crate) fn xorshift(mut x: i64) -> i64 {
    x ^= x << 13;
    x ^= x >> 7;
    x ^ x << 17
}

#[test]
fn not() {
    unary("not", |x| !x);
}

#[test]
fn and() {
    binary("and", |x, y| x & y);
}

#[test]
fn or() {
    binary("or", |x, y| x | y);
}

#[test]
fn xor() {
    binary("xor", |x, y| x ^ y);
}

#[test]
fn lowbitand() {
    binary("lowbitand", |x, y| x & y & 1);
}

#[test]
fn lshift() {
    shift("lshift", i64::unbounded_shl);
}

#[test]
fn rshift() {
    shift("rshift", i64::unbounded_shr);
}

#[test]
fn abs() {
    unary("abs", magnitude);
}

#[test]
fn gcd() {
    property("gcd", |call| {
        // Two random words seldom share a factor.
        let factor = call.pick(&[1, 1, 6, 1009]);
        let [x, y] = [(); 2].map(|()| call.word() / factor * factor);
        let (mut a, mut b) = (magnitude(x), magnitude(y));
        while b != 0 {
            (a, b) = (b, a % b);
        }
        (vec![x, y], leaves([a]))
    });
}

#[test]
fn random() {
    property("random", |call| {
        let next = xorshift(call.heap[0]);
        (vec![], Effect { stores: vec![(0, next)], ..leaves([next]) })
    });
}

#[test]
fn fastrand() {
    property("fastrand", |call| {
        let next = call.heap[0].wrapping_mul(1_103_515_245).wrapping_add(12345);
        (vec![], Effect { stores: vec![(0, next)], ..leaves([(next / 65536).abs() % 32768]) })
    });
}
