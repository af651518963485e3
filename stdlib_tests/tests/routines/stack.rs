//! stack.pvvs, at every depth that it supports and at some that it does not.

use std::ops::RangeInclusive;

use crate::call::{Call, leaves};

fn check(routine: &'static str, depths: RangeInclusive<usize>, model: fn(&mut Vec<i64>)) {
    for depth in depths.clone() {
        let call = Call::new(routine, depth as u64);
        let mut words: Vec<i64> = (101..).take(depth).collect();
        let arguments = [&words[..], &[depth as i64]].concat();
        if depth > 0 {
            model(&mut words);
        }
        call.check(&arguments, &leaves(words));
    }

    let (first, last) = (*depths.start() as i64, *depths.end() as i64);
    for depth in [first - 1, -2, last + 1, 1000, i64::MIN, i64::MAX] {
        for words in [0, 2, 40] {
            let arguments: Vec<_> = (0..words).chain([depth]).collect();
            Call::new(routine, 0).check_fault(&arguments, "depth_out_of_range");
        }
    }
    // The sentinel makes these one word too few.
    for depth in 2..=last {
        let arguments: Vec<_> = (2..=depth).collect();
        Call::new(routine, 0).check_fault(&arguments, routine);
    }
}

#[test]
fn stackrotate() {
    check("stackrotate", 0..=14, |words| words.rotate_right(1));
}

#[test]
fn stackrotatereverse() {
    check("stackrotatereverse", 0..=14, |words| words.rotate_left(1));
}

#[test]
fn deepdup() {
    check("deepdup", 1..=13, |words| words.push(words[0]));
}
