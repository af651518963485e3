//! Inputs that fuzzing has found trouble with, cut down.

use crate::support::*;

#[test]
fn a_comment_that_starts_like_a_line_marker() {
    is_clean("a.pvvs", "# 1 été\nNNN");
    is_clean("a.vva", "# 1 été\nhalt");
}

#[test]
fn a_program_that_starts_with_v() {
    fails("a.pvvs", "V", &["a.pvvs:1:1"]);
    Folder::with(&[("a.txt", "V")]).refuses("--check --from letters a.txt", "a.txt:1:1");
}
