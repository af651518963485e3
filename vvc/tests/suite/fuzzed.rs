//! Inputs that fuzzing has found trouble with, cut down.

use crate::support::*;

#[test]
fn a_comment_that_starts_like_a_line_marker() {
    is_clean("a.pvvs", "# 1 été\nNNN");
    is_clean("a.vva", "# 1 été\nhalt");
}
