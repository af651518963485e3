//! Letters by their names or in other symbols; the notes on program text that is really one of
//! those; and the annotated form, which must read back as the same program.

#![no_main]

use vv_isa::{Dialect, Letters};
use vvc::internals::{Form, print_annotated};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    vv_fuzz::exercise_text(Dialect::Ws, bytes);
    if let Some(compiled) = vv_fuzz::exercise_form(Form::Letters, bytes) {
        assert!(!compiled.letters().is_empty(), "a reading gave an empty program");
        let annotated = print_annotated(compiled.letters(), compiled.dialect());
        let read_back = Letters::from_text(annotated.as_bytes(), compiled.dialect());
        assert_eq!(read_back.to_text(), compiled.text());
    }
});
