//! The examples in the two READMEs. Those in `docs/` are named tests of `programs.rs`.

use std::path::Path;

fn check(page: &str) {
    for test in vvtest::load(Path::new(page)).unwrap() {
        test.run().unwrap();
    }
}

#[test]
fn of_the_project() {
    check("../README.md");
}

#[test]
fn of_this_folder() {
    check("README.md");
}
