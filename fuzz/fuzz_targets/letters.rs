//! Spelled-out letters, and the annotated form, which must read back as the same program.

#![no_main]

use vv_isa::Letters;
use vvc::internals::{Form, print_annotated};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(compiled) = vv_fuzz::exercise_form(Form::Letters, bytes) {
        let annotated = print_annotated(compiled.letters(), compiled.dialect());
        let read_back = Letters::from_text(annotated.as_bytes(), compiled.dialect());
        assert_eq!(read_back.to_text(), compiled.text());
    }
});
