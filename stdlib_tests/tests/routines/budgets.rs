//! What a call may cost, in instructions. Add `--nocapture` to see what each does cost.

use crate::call::{Call, stack_string};

#[track_caller]
fn check(call: &Call, arguments: &[i64], budget: u64) {
    let cost = call.cost(arguments);
    println!("{}: {cost} of {budget}", call.routine);
    assert!(cost <= budget, "{} costs {cost}, over its budget of {budget}", call.routine);
}

/// Set bits take the longest way through `and`.
#[test]
fn bitwise() {
    for routine in ["and", "or", "xor"] {
        check(&Call::new(routine, 0), &[-1, -1], 2_000);
    }
}

#[test]
fn random() {
    for seed in [1, -1, 0x2545_f491_4f6c_dd1d] {
        let mut call = Call::new("random", 0);
        call.heap[0] = seed;
        check(&call, &[], 7_000);
    }
}

#[test]
fn deepdup() {
    check(&Call::new("deepdup", 0), &[1, 2, 3, 4, 4], 60);
}

#[test]
fn blocks_of_a_thousand_words() {
    check(&Call::new("memset", 0), &[7, 1000, 999], 20_000);
    check(&Call::new("memcpy", 0), &[1000, 2000, 999], 25_000);
    check(&Call::new("memsrch", 0), &[7, 999, 1000], 25_000);
}

#[test]
fn printf() {
    let text = format!("{}%u%i", "x".repeat(100));
    let mut call = Call::new("printf", 0);
    let on_the_heap = vec![call.heap_string(text.as_bytes()), 0];
    for text in [stack_string(text.as_bytes()), on_the_heap] {
        check(&call, &[text, vec![-42, 99, 2]].concat(), 3_000);
    }
}
