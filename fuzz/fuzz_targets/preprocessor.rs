//! Directives and macros, in both syntaxes. The prelude gives the fuzzer macros to use at once.

#![no_main]

const PRELUDE: &[u8] =
    b"#define J(a, b) a ## b\n#define Q(a) #a\n#define R(...) R(__VA_ARGS__) J\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = [PRELUDE, bytes].concat();
    vv_fuzz::exercise_source("input.pvvs", &source);
    vv_fuzz::exercise_source("input.vva", &source);
});
