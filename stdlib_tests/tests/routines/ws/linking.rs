//! What an include adds to a program, and what the program cannot disturb.

use super::script::compile;
use super::strict::run;

const MATH: &str = "#include <ws/math.wsa>\n";

#[test]
fn only_called_routines_reach_the_output() {
    let size = |source: &str| compile(source).code().len();
    assert_eq!(size(&format!("{MATH}#include <ws/map.wsa>\nhalt")), size("halt"));
    let main = "push -1 call abs putn halt\n";
    let own = "abs: dup jn .negative ret .negative: mul -1 ret";
    assert_eq!(size(&format!("{MATH}{main}")), size(&format!("{main}{own}")));
}

#[test]
fn the_include_may_stand_anywhere() {
    let [start, end] = ["push 12 push 18\n", "call gcd putn halt\n"];
    for parts in [[MATH, start, end], [start, MATH, end], [start, end, MATH]] {
        assert_eq!(run(&compile(&parts.concat()), ""), "6");
    }
}

#[test]
fn a_program_may_use_the_librarys_names() {
    for (own, output) in [
        ("call abs halt\nabs: putc '!' ret", "6!"),
        ("var abs\nputn abs halt", "616"),
        ("const gcd = 2\nputn gcd halt", "62"),
        ("halt\n#define abs 1\n#define swap drop", "6"),
    ] {
        let source = format!("push -12 push 18 call lcm div 6 putn\n{own}\n{MATH}");
        assert_eq!(run(&compile(&source), ""), output, "{own}");
    }
}

#[test]
fn the_arena_is_above_every_variable() {
    let source = "#include <ws/alloc.wsa>\npush 1 call alloc putn halt\nvar late[1000]";
    assert!(run(&compile(source), "").parse::<u32>().unwrap() >= 1016);
}

#[test]
fn each_routine_has_a_contract_and_a_line_in_the_manual() {
    let manual = include_str!("../../../../docs/ws-library.md");
    for (_, text) in vv_stdlib::WS_FILES {
        for (above, line) in text.lines().zip(text.lines().skip(1)) {
            // A backquoted label is no routine: it spells the Python exception raised there.
            let is_routine = |name: &&str| !name.starts_with(['.', ';', '`']);
            let Some(name) = line.strip_suffix(':').filter(is_routine) else {
                continue;
            };
            let effect = above.strip_prefix(&format!("; {name} ( ")).expect(name);
            let row = format!("| `{name}` | `{}` |", effect.trim_end_matches(" )"));
            assert!(name.starts_with('_') || manual.contains(&row), "{row}");
        }
    }
}
