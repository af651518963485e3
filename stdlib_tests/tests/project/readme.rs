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

#[test]
#[cfg(feature = "python")]
fn the_python_example_counts_words() {
    let blocks = crate::page::blocks("README.md");
    let example = blocks.iter().find(|block| block.language == "python").unwrap();
    let row = r#"test = [{ name = "top.py", stdin = "c a b a d b a\n", stdout = "  3 a\n  2 b\n  1 c\n" }]"#;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("top.py"), &example.text).unwrap();
    std::fs::write(folder.path().join("manifest.toml"), row).unwrap();
    vvtest::load(folder.path()).unwrap()[0].run().unwrap();
}
