//! Literate programs. No two examples may share a name.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    vv_fuzz::exercise_source("input.md", bytes);
    let mut names: Vec<_> = vvc::examples(bytes).into_iter().map(|it| it.section).collect();
    names.sort();
    assert!(names.windows(2).all(|it| it[0] != it[1]), "{names:?}");
});
