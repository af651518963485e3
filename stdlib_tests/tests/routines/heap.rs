//! heap.pvvs.

use std::ops::Range;

use rand::RngExt;

use crate::call::{Call, leaves, property, stores};
use crate::numbers::xorshift;

/// A block's address and count as a routine takes them, and the addresses that they mean.
fn block(call: &mut Call) -> (i64, i64, Range<usize>) {
    let address = call.address();
    let count = match call.rng.random_range(0..4) {
        0 => call.pick(&[0, 0, -1, -2, i64::MIN]),
        _ => call.rng.random_range(1..32),
    };
    (address as i64, count, address..address + (count.max(-1) + 1) as usize)
}

#[test]
fn memset() {
    property("memset", |call| {
        let ((address, count, words), value) = (block(call), call.word());
        (vec![value, address, count], stores(words.map(|at| (at, value))))
    });
}

#[test]
fn memcpy() {
    property("memcpy", |call| {
        let ((source, count, words), destination) = (block(call), call.address());
        let mut heap = call.heap.clone();
        for (offset, from) in words.enumerate().rev() {
            heap[destination + offset] = heap[from];
        }
        (vec![source, destination as i64, count], stores(heap.into_iter().enumerate()))
    });
}

#[test]
fn memrand() {
    property("memrand", |call| {
        let (address, count, words) = block(call);
        let mut seed = call.heap[0];
        let written = words.rev().flat_map(|at| {
            seed = xorshift(seed);
            [(at, seed), (0, seed)]
        });
        (vec![count, address], stores(written))
    });
}

#[test]
fn memcmp() {
    property("memcmp", |call| {
        let (a, count, words) = block(call);
        // A copy with a word on each side. One changes: inside the block, or just outside.
        let (b, length) = (call.heap.len() + 1, words.len());
        call.heap.push(0);
        call.heap.extend_from_within(words.start..=words.end);
        let changed = call.pick(&[b - 1, b, b + length / 2, b + length - 1, b + length]);
        call.heap[changed] ^= call.pick(&[1, i64::MIN]);
        let differ = call.heap[words] != call.heap[b..b + length];
        (vec![count, a, b as i64], leaves([differ.into()]))
    });
}

#[test]
fn memsrch() {
    property("memsrch", |call| {
        let (address, count, mut words) = block(call);
        let sought = call.rng.random_range(words.start - 1..=words.end).max(16);
        let value = call.heap[sought];
        let found = words.find(|at| call.heap[*at] == value).unwrap_or(0);
        (vec![value, count, address], leaves([found as i64]))
    });
}

#[test]
fn slurp() {
    property("slurp", |call| {
        let (address, count, words) = block(call);
        (vec![address, count], leaves(words.rev().map(|at| call.heap[at]).collect::<Vec<_>>()))
    });
}

#[test]
fn spew() {
    property("spew", |call| {
        let (address, count, words) = block(call);
        let values = call.words(words.len());
        ([&values[..], &[address, count]].concat(), stores(words.rev().zip(values)))
    });
}
