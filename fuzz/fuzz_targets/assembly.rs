//! Assembly, in both dialects.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    vv_fuzz::exercise_source("input.vva", bytes);
    vv_fuzz::exercise_source("input.wsa", bytes);
});
