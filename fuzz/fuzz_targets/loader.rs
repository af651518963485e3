//! Program text: it always loads, and printing and compiling it gives back its letters.

#![no_main]

use vv_isa::{Dialect, Letters, Program};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    vv_fuzz::exercise_program(&Program::load("input", bytes.to_vec(), None).unwrap());
    for dialect in [Dialect::Vv, Dialect::Ws] {
        let text = Letters::from_text(bytes, dialect).to_text();
        for (path, source) in vvc::internals::disassemble(&text, dialect) {
            let compiled = vvc::compile(path, source.as_bytes(), &vvc::Options::default());
            let compiled = compiled.unwrap_or_else(|errors| panic!("{source}\n{errors}"));
            assert_eq!((compiled.dialect(), &compiled.text()), (dialect, &text), "{source}");
        }
    }
});
