//! What `vvc` makes of Python. Programs and refusals are in `tests/python/`.

use crate::support::{Folder, assert_mentions, compile, fails};

#[test]
fn a_greeting_is_no_longer_than_in_assembly() {
    let python = compile("a.py", "import sys\nprint('Hello')\n").unwrap();
    assert_eq!(python.text(), compile("a.wsa", "putc \"Hello\\n\" halt").unwrap().text());
}

#[test]
fn the_assembly_has_each_line_and_builds_the_same() {
    let source = "def f(a):\n    return sorted(a)[-1]\nprint(f([int(input()), 2]))\n";
    let folder = Folder::with(&[("a.py", source)]);
    folder.vvc("a.py -o b.wsa").assert().success().stderr("");
    assert_mentions(
        &String::from_utf8(folder.read("b.wsa")).unwrap(),
        &["; a.py:2: return sorted(a)[-1]\n", "call `f`"],
    );
    folder.vvc("b.wsa").assert().success().stderr("");
    folder.output("a.py");
    assert_eq!(folder.read("a.ws"), folder.read("b.ws"));
}

#[test]
fn reading_to_the_end_is_pointed_out() {
    let folder = Folder::with(&[("a.py", "print(len(open(0).read()))\n")]);
    folder.vvc("a.py").assert().success().stderr(predicates::str::contains("must give -1 or 0"));
}

#[test]
fn deep_and_endless_nesting_is_refused() {
    let sum = |terms| format!("x = int(input())\nprint({})\n", vec!["x"; terms].join("+"));
    assert!(compile("a.py", sum(150)).is_ok());
    fails("a.py", sum(3000), &["limit of 200"]);
    fails("a.py", "t = 0\nwhile input():\n    t = (t, 1)\nprint(t)\n", &["not supported"]);
}
