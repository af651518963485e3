//! Debug data: as it comes, and as a payload with a right checksum, which no fuzzer would guess.

#![no_main]

use base64::prelude::{BASE64_STANDARD, Engine};
use vv_isa::Program;

/// `push 1`, `halt`
const LETTERS: &str = "   \t\n\n\n\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let payload = BASE64_STANDARD.encode(bytes);
    let checksum = crc32fast::hash(format!("{LETTERS}{payload}").as_bytes());
    let sealed = format!("{LETTERS}[vvdebug:1:{checksum:08x}:{payload}]").into_bytes();
    for text in [sealed, [LETTERS.as_bytes(), b"[vvdebug:", bytes].concat()] {
        vv_fuzz::exercise_program(&Program::load("input", text, None).unwrap());
    }
});
