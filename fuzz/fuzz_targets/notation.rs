//! Notation, in any encoding.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vv_fuzz::exercise_source("input.pvvs", bytes));
