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
        &["; a.py:2: return sorted(a)[-1]\n", "call `_merge_sort`"],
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
fn each_limit_has_a_message() {
    let sum = |terms| format!("x = int(input())\nprint({})\n", vec!["x"; terms].join("+"));
    let check = move || {
        assert!(compile("a.py", sum(900)).is_ok());
        fails("a.py", sum(3000), &["limit of 1000"]);
        fails("a.py", sum(150_000), &["limit of 1000", "a.py:2"]);
        fails("a.py", format!("f{}", "()".repeat(100_000)), &["limit of 1000"]);
        fails("a.py", format!("x = {}1", "-".repeat(100_000)), &["limit of 1000"]);
        fails("a.py", format!("x = {}1", "lambda a, b: ".repeat(100_000)), &["limit of 1000"]);
        let brackets = |depth| format!("print{}1{}", "(".repeat(depth), ")".repeat(depth));
        assert!(compile("a.py", brackets(200)).is_ok());
        fails("a.py", brackets(1_000_000), &["limit of 200", "a.py:1:206"]);
        let blocks = |depth| {
            (0..=depth)
                .map(|it| format!("{}if 1:\n", " ".repeat(it)))
                .collect::<String>()
                .trim_end()
                .to_owned()
                + " pass\n"
        };
        assert!(compile("a.py", blocks(100)).is_ok());
        fails("a.py", blocks(101), &["limit of 100"]);
        fails("a.py", format!("x = '{}'", "a".repeat(12 << 20)), &["limit of 8 MiB"]);
    };
    crate::nesting::on_a_small_stack(check);
}

#[test]
fn a_program_pays_only_for_what_it_uses() {
    let assembly = |source: &str| {
        let folder = Folder::with(&[("a.py", source)]);
        folder.vvc("a.py -o a.wsa").assert().success();
        String::from_utf8(folder.read("a.wsa")).unwrap()
    };
    let churning = "for line in open(0):\n    print(sorted(line.split()), int(line) / 3)\n";
    assert_mentions(&assembly(churning), &["_collect", "python/floats/"]);
    let plain = "n, *a = map(int, input().split())\nfor i, (x, y) in enumerate(zip(a, a[1:])):\n    print(i, int(x / y), sum(z * z for z in a))\n";
    let plain = assembly(plain);
    assert!(!plain.contains("_collect") && !plain.contains("_float_"), "{plain}");
}

#[test]
fn short_programs_are_short() {
    let fizz_buzz = "for i in range(1, 101):\n    print('FizzBuzz' if i % 15 == 0 else 'Fizz' if i % 3 == 0 else 'Buzz' if i % 5 == 0 else i)\n";
    for (source, most) in
        [("a, b = map(int, input().split())\nprint(a * b)\n", 800), (fizz_buzz, 400)]
    {
        let folder = Folder::with(&[("a.py", source)]);
        folder.vvc("-Os a.py").assert().success();
        assert!(folder.read("a.ws").len() <= most, "{}", folder.read("a.ws").len());
    }
}

#[test]
fn each_stage_can_be_shown() {
    let folder = Folder::with(&[
        ("a.py", "def f(a):\n    return [a]\nprint(f(int(input())))\n"),
        ("b.wsa", "halt"),
    ]);
    let stages = [
        ("scopes", "a: Local"),
        ("flow", "Buffer"),
        ("types", "f(a: int) -> list[int]"),
        ("raw-ir", "_list_of"),
        ("ir", "getc"),
    ];
    for (stage, text) in stages {
        let shown = folder.vvc(&format!("a.py --emit {stage}")).assert().success();
        shown.stdout(predicates::str::contains(text));
    }
    folder
        .vvc("b.wsa --emit ir")
        .assert()
        .failure()
        .stderr(predicates::str::contains("not Python"));
}

#[test]
fn a_long_message_of_a_fault_is_cut_short() {
    let source = format!("raise ValueError('{}')\n", "é".repeat(2000));
    let folder = Folder::with(&[("a.py", source.as_str())]);
    folder.vvc("a.py -o b.wsa").assert().success().stderr("");
    assert_mentions(&String::from_utf8(folder.read("b.wsa")).unwrap(), &["ValueError: é", "é...`"]);
}
