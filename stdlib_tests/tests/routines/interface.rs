//! What programs rely on besides the routines' effects: labels, files and includes.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

fn compile(source: &[u8]) -> vvc::Compiled {
    vvc::compile(Path::new("case.pvvs"), source, &vvc::Options::default())
        .unwrap_or_else(|errors| panic!("{errors}"))
}

fn including(file: &str) -> String {
    format!("NNN\n#include <{file}>\n")
}

/// The manual's tables have rows such as ``| `abs` | 10001 | ...`` under each file's heading.
#[test]
fn the_manual_lists_each_routine_with_its_file_and_label() {
    let manual = std::fs::read_to_string("../docs/library.md").unwrap();
    let mut documented = BTreeSet::new();
    for section in manual.split("\n## ") {
        let file = section.lines().next().unwrap();
        for row in section.lines().filter(|line| file.ends_with(".pvvs") && line.starts_with("| `"))
        {
            let cells: Vec<_> = row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
            documented
                .extend(u16::from_str_radix(cells[2], 2).map(|label| (file, cells[1], label)));
        }
    }
    let routines = vv_stdlib::labels().iter().filter(|label| label.number < 128);
    assert_eq!(documented, routines.map(|it| (it.file, it.name, it.number)).collect());
    assert_eq!(documented.len(), 38);
}

#[test]
fn a_private_label_belongs_to_a_routine_of_its_file() {
    let labels = vv_stdlib::labels();
    for label in labels.iter().filter(|label| label.number >= 128) {
        let owner = labels.iter().find(|it| it.number < 128 && it.number == label.number >> 8);
        assert_eq!(owner.map(|it| it.file), Some(label.file), "{}", label.name);
    }
    assert_eq!(labels.iter().map(|it| it.number).collect::<BTreeSet<_>>().len(), labels.len());
}

#[test]
fn each_file_brings_its_dependencies() {
    for (name, brought) in [
        ("convert", "convert stack string"),
        ("debug", "debug"),
        ("heap", "heap logic math stack"),
        ("logic", "logic stack"),
        ("math", "logic math stack"),
        ("stack", "stack"),
        ("stdio", "logic math stack stdio"),
        ("string", "stack string"),
    ] {
        let program = compile(including(&format!("{name}.pvvs")).as_bytes()).into_program();
        let marked: BTreeSet<_> = program.labels().into_iter().map(|label| label.0).collect();
        let present = vv_stdlib::labels().iter().filter(|label| marked.contains(label.name));
        let files: BTreeSet<_> = present.map(|it| it.file.trim_end_matches(".pvvs")).collect();
        assert_eq!(files, brought.split(' ').collect(), "{name}");
    }
}

#[test]
fn the_c_preprocessor_gives_the_same_program() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.pvvs");
    for (name, _) in vv_stdlib::FILES {
        std::fs::write(&path, including(name)).unwrap();
        let cpp = Command::new("cpp").args(["-Werror", "-I../stdlib"]).arg(&path).output();
        let cpp = cpp.expect("this test needs `cpp`, the C preprocessor");
        assert!(cpp.status.success(), "{}", String::from_utf8_lossy(&cpp.stderr));
        assert_eq!(
            compile(&cpp.stdout).text(),
            compile(including(name).as_bytes()).text(),
            "{name}"
        );
    }
}
