//! Each other assembler's syntax, and the detection that chooses among them.

#![no_main]

use vv_isa::Dialect;
use vvc::internals::{Assembler, Form};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for assembler in Assembler::ALL {
        vv_fuzz::exercise_form(Form::Foreign(assembler), bytes);
    }
    vv_fuzz::exercise_form(Form::Assembly(Dialect::Ws), bytes);
});
