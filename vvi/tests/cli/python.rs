//! Python's values in faults and in the debugger. What is expected is what CPython prints.

use crate::debugger::check;
use crate::{Sample, stderr};

/// None in a build that leaves Python out.
fn python(source: &str) -> Option<Sample> {
    let is_left_out = stderr(&Sample::new("a.py", "").run(&[], "")).contains("--features python");
    (!is_left_out).then(|| Sample::new("a.py", source))
}

const PRICES: &str = r#"def add(prices, names):
    total = 0
    for name in names:
        total += prices[name]
    return total

print(add({"tea": 111, "jam": 222}, ["tea", "jam", "ham"]))
"#;

#[test]
fn a_fault_shows_its_values() {
    for (source, cause) in [
        (PRICES, "KeyError: 'ham'"),
        (
            "s = input()\nprint(int(s), s)",
            "ValueError: invalid literal for int() with base 10: 'x'",
        ),
        ("raise KeyError((input() + \"'\\n\", 1e-7))", r#"KeyError: ("x'\n", 1e-07)"#),
        (
            "raise ValueError([None, input(), {1: 2.0}, -5])",
            "ValueError: [None, 'x', {1: 2.0}, -5]",
        ),
    ] {
        let Some(sample) = python(source) else { return };
        let report = stderr(&sample.run_everywhere(&[], "x\n"));
        assert_eq!(report.lines().next(), Some(&*format!("error: {cause}")));
    }
}

#[test]
fn values_are_shown_as_python_prints_them() {
    let literals = [
        "-12345678901234567890123",
        "[0, 0, 0]",
        "[1, -2, None, True, 'é\\x00\\u200b', (3,), (), [4.5]]",
        "[0.1, -0.0, 1e+16, 1000000000000000.0, 0.0001, 1e-05, 5e-324, 1.7976931348623157e+308]",
        "{'a': (1, 'b'), 'c': (1, 'b')}",
        "{7}",
        "set()",
        "range(2, 9)",
        "deque([1, 2])",
        "b'ab'",
    ];
    let lines: String = literals.iter().map(|it| format!("x = {it}\n")).collect();
    let Some(sample) = python(&format!("from collections import deque\n{lines}")) else { return };
    let shown = literals.map(|it| format!("x = {it}\n"));
    let stops = shown.iter().map(|it| ("continue", &**it));
    let script: Vec<_> = [("watch x", "Watchpoint 1 on x")].into_iter().chain(stops).collect();
    check(&sample, "", &script);
}

#[test]
fn expressions_reach_into_values() {
    let source = "class Point:\n def __init__(self, x):\n  self.x = x\n  self.unit = 'mm'\n  self.next = None\n\
        p = Point(1)\np.next = Point(-7)\nstack = [i * i for i in range(500)]\n\
        d = {'a': 1, 'b': 2}\ndel d['a']\ni = 9\nw = [i for i in range(3)]\n";
    let Some(sample) = python(source) else { return };
    let script = [
        ("print p", "`p` is not assigned"),
        ("continue", "halted"),
        ("print p.next.x // 2", "= -4\n"),
        ("print p.next.x % 2 == 1 and p.next.next is None", "= True\n"),
        ("print p.unit", "= 'mm'\n"),
        ("print p", "Point(x=1, unit='mm', next=Point(x=-7, unit='mm', next=None))\n"),
        ("print stack[-1] + len(stack)", "= 249501\n"),
        ("print stack", "9801, ...]\n"),
        ("print d", "d = {'b': 2}\n"),
        ("print d['a']", "{'b': 2} has no item 'a'"),
        ("print 1 < d['b'] < 2", "= False\n"),
        ("print i", "i = 9\n"),
        ("print stak", "did you mean `stack`?"),
        ("print heap[0 - 1]", "= 0\n"),
        ("set i = 1", "not set"),
    ];
    check(&sample, "", &script);
}

#[test]
fn after_a_fault_everything_stands_on_the_users_line() {
    let Some(sample) = python(PRICES) else { return };
    let script = [
        ("break :1", "a.py:1"),
        ("run", "Breakpoint 1\n"),
        ("continue", "KeyError: 'ham'\n  at a.py:4"),
        ("print total", "total = 333\n"),
        ("info locals", "name = 'ham'\nnames = ['tea', 'jam', 'ham']\nprices = {'tea': 111,"),
        ("bt", "at a.py:4"),
        ("list", "=>   4 |"),
        ("display name", "1: name = 'ham'"),
        ("back", "a.py:4"),
        ("back", "a.py:3"),
        ("back", "1: name = 'jam'"),
        ("watch total", "on total"),
        ("reverse-continue", "Watchpoint 2: total = 111\n"),
        ("reverse-continue", "Watchpoint 2: total = 0\n"),
    ];
    check(&sample, "", &script);
}

#[test]
fn each_call_has_its_own_variables() {
    let source = "def main(n):\n    if n:\n        main(n - 1)\n    m = n * 10\n    return m\nn = 'outer'\nmain(2)\nprint(n)\n";
    let Some(sample) = python(source) else { return };
    let script = [
        ("break main if n == 1", "a.py:2"),
        ("continue", "a.py:2"),
        ("info locals", "\nn = 1\n"),
        ("info globals", "\nn = 'outer'\n"),
        ("watch m", "on m"),
        ("continue", "m = 0\n"),
        ("continue", "m = 10\n"),
        ("info locals", "\nm = 10\nn = 1\n"),
        ("continue", "m = 20\n"),
        ("continue", "halted"),
        ("print m", "a variable of another function"),
    ];
    check(&sample, "", &script);
}

#[test]
fn a_breakpoint_stops_once_each_time_that_its_line_runs() {
    let source = "def f(a):\n    x = a[-1] // 2 + a[-2]\n    if x > 0:\n        print(x)\nf([int(input()), -3])\n";
    let Some(sample) = python(source) else { return };
    let script = [("break :2", "a.py:2"), ("break :4", "a.py:4"), ("c", "a.py:2"), ("c", "halted")];
    assert_eq!(check(&sample, "1\n", &script), "");
}

#[test]
fn a_type_may_be_too_large_for_one_label() {
    let fields: String = (0..90).map(|it| format!("  self.field{it} = n + {it}\n")).collect();
    let items = "(n, 'a', [n]), ".repeat(60);
    let source = format!(
        "class A:\n def __init__(self, n):\n{fields}n = int(input())\na = A(n)\nraise KeyError(({items}))\n"
    );
    let Some(sample) = python(&source) else { return };
    check(&sample, "1\n", &[("c", "KeyError: "), ("print a.field89", "= 90\n")]);
}

/// `vvc -g` made it before debug data had Python's variables.
#[test]
fn debug_data_of_the_first_python_compiler_opens() {
    let sample = Sample::new("old.ws", include_bytes!("stored/first-python.ws"));
    let script = [
        ("break :2", "old.py:2"),
        ("continue", "m = n // 2"),
        ("next", "old.py:3"),
        ("info locals", "no variables of Python"),
        ("delete", "Deleted"),
        ("continue", "ZeroDivisionError"),
        ("bt", "in half, called at old.py:5"),
        ("list", "=>   3 |"),
    ];
    assert_eq!(check(&sample, "", &script), "5\n");
}

#[test]
fn damaged_descriptions_are_harmless() {
    let deep = format!("{}int", "row ".repeat(200));
    for (description, shown) in [
        ("int", "7"),
        ("list =99999999 =-9223372036854775808 int", "0, ...]"),
        ("deque =1 =1 0 int", "deque([])"),
        ("float =1 =1 =-9223372036854775808", "0.0"),
        ("either end", "?"),
        ("tuple int", "‹repr tuple int›"),
        (&deep, "row int›"),
    ] {
        let source =
            format!("push 7  push 0  dup\n`raise E: ‹repr {description}›`:\ndiv  putn  halt\n");
        let report = stderr(&Sample::new("a.wsa", source).run_everywhere(&[], ""));
        assert!(report.lines().next().is_some_and(|it| it.ends_with(shown)), "{report}");
    }
}
