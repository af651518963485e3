//! The debugger, scripted through a pipe.

use crate::{Sample, stderr};

/// Sums the numbers that it reads, and divides by the third.
const AVERAGE: &str = "\
var sum, last
    call read
    call read
    call read
    load sum  load last  div  putn
    halt
read:
    getn last
    load sum  load last  add
    store sum
    putc '.'
    ret
";

/// Gives each command, and looks for its text in the reply. Returns the program's output.
pub(crate) fn check(sample: &Sample, input: &str, script: &[(&str, &str)]) -> String {
    sample.add("input.txt", input);
    let commands: String = script.iter().map(|it| format!("{}\n", it.0)).collect();
    let run = sample.run(&["--debug", "--input", "input.txt"], &commands);
    let record = stderr(&run);
    let replies: Vec<&str> = record.split("(vvi) ").skip(1).collect();
    assert_eq!(replies.len(), script.len(), "{record}");
    for (reply, (command, expected)) in replies.iter().zip(script) {
        assert!(
            reply[command.len()..].contains(expected),
            "`{command}` should show {expected:?}:\n{record}"
        );
    }
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

fn average() -> Sample {
    Sample::new("a.wsa", AVERAGE)
}

#[test]
fn breakpoints_take_labels_lines_and_numbers() {
    let script = [
        ("b read", "Breakpoint 1 at a.wsa:8"),
        ("break a.wsa:10", "Breakpoint 2 at a.wsa:10"),
        ("break 2", "Breakpoint 3 at a.wsa:4"),
        ("c", "Breakpoint 1\n"),
        ("bt", "in read, called at a.wsa:2:5"),
        ("continue", "stack: [4]"),
        ("delete 1 2", "Deleted breakpoint 1, breakpoint 2."),
        ("c", "Breakpoint 3\n"),
        ("heap 16 17", "16: 9\n    17: 5"),
        ("list", "=>   4 |     call read"),
        ("c", "halted"),
    ];
    assert_eq!(check(&average(), "4\n5\n3\n", &script), "...4");
}

#[test]
fn stepping_goes_into_over_and_out_of_calls() {
    let script = [
        ("finish", "main program"),
        ("n", "a.wsa:3"),
        ("s", "a.wsa:8"),
        ("step 6", "stack: [4 65]"),
        ("stack", "0: 65 'A'\n     1: 4"),
        ("finish", "a.wsa:4"),
        ("q", ""),
    ];
    assert_eq!(check(&average(), "4\n65\n", &script), "..");
}

#[test]
fn a_fault_can_be_walked_back_to_its_cause_and_nothing_is_printed_twice() {
    let script = [
        ("c", "division by zero"),
        ("watch 17", "Watchpoint 1"),
        ("rc", "writes heap[17], which is 5\na.wsa:8"),
        ("reverse-continue", "which is 4"),
        ("c", "heap[17] was 4, and is now 5"),
        ("back 2", "a.wsa:8:5"),
        ("back 1000", "start of the program"),
        ("d", "Deleted watchpoint 1."),
        ("c", "the dividend is 9"),
    ];
    assert_eq!(check(&average(), "4\n5\n0\n", &script), "...");
    average().run(&["--debug"], "c\n").code(1);
}

#[test]
fn a_long_run_is_reversed_exactly() {
    let source =
        "push 1 << 70 store 1 << 40\nnext: load 0 add 1 dup store 0  dup mod 70000 add 9 swap store
        load 0 sub 5 jz fifth\nagain: load 0 mod 100000 jz print jmp next
        fifth: load 1 << 40 mul 3 store 1 << 40 jmp again\nprint: putc '.' jmp next";
    let script = [
        ("step 20000001", "stack"),
        ("x 0", "0: 769230\n"),
        ("step 9000000", "stack"),
        ("back 9000000", "stack"),
        ("x 0", "0: 769230\n"),
        ("b fifth", "Breakpoint"),
        ("rc", "Breakpoint 1"),
        ("x 0x10000000000", "1180591620717411303424"),
        ("x 14 15", "14: 5\n    15: 0"),
        ("rc", "start of the program"),
    ];
    assert_eq!(check(&Sample::new("a.wsa", source), "", &script), "...........");
}

#[test]
fn a_breakpoint_inside_a_chain_of_tests_is_not_skipped() {
    let source = "push 9\nnext: dup sub 1 jz end  dup sub 2 jz end\n dup sub 3 jz end  dup sub 4 jz end  jmp next\nend: halt";
    let script = [
        ("step 1000", "stack"),
        ("b a.vva:3", "Breakpoint"),
        ("c", "Breakpoint 1"),
        ("c", "Breakpoint 1"),
        ("i", "step 1029"),
    ];
    check(&Sample::new("a.vva", source), "", &script);
}

#[test]
fn without_source_it_shows_instructions() {
    let script = [
        ("b _1", "instruction 1"),
        ("c", "stack: [1]"),
        ("l", "| _1:\n=>   1 |     drop"),
        ("b a.ws:1", "vvc -g"),
    ];
    check(&Sample::text("a.ws", "SSSTN NSSTN SNN NNN"), "", &script);
}

#[test]
fn a_slip_gets_a_suggestion_and_the_debugger_goes_on() {
    let script = [
        ("contineu", "did you mean `continue`?"),
        ("b raed", "did you mean `read`?"),
        ("b b.wsa:1", "no source file is called"),
        ("b a.wsa:99", "no instruction on line 99"),
        ("b 999", "the last instruction is number"),
        ("ba", "back or backtrace"),
        ("step x", "expected a count"),
        ("watch", "expected a heap address"),
        ("heap 5 1", "past the first"),
        ("delete 7", "no breakpoint or watchpoint"),
        ("help watch", "watch ADDRESS"),
        ("s", "a.wsa:8"),
    ];
    check(&average(), "", &script);
}

#[test]
fn the_manuals_bug_hunt_goes_as_printed() {
    let page = std::fs::read_to_string("../docs/debugging.md").unwrap();
    let blocks: Vec<&str> =
        page.split("```").skip(1).step_by(2).map(|it| it.split_once('\n').unwrap().1).collect();
    let printed = blocks[1].split_once('\n').unwrap().1.to_owned() + blocks[2];
    let commands = |printed: &str| -> String {
        printed.split_inclusive('\n').filter_map(|it| it.strip_prefix("(vvi) ")).collect()
    };
    let sample = Sample::new("mean.vva", blocks[0]);
    sample.run(&["--debug"], &commands(&printed)).stderr(printed);
    let in_clear = format!("break clear\ncontinue\n{}", commands(blocks[3]));
    sample.run(&["--debug"], &in_clear).stderr(predicates::str::ends_with(blocks[3]));
    Sample::new("mean.vva", blocks[0].replace("    push 4\n", "    push 3\n"))
        .run_everywhere(&[], "")
        .stdout("40");
}

#[test]
fn variables_and_short_places_are_understood() {
    let script = [
        ("watch lsat", "did you mean `last`?"),
        ("watch last", "heap[17]"),
        ("continue", "was 0, and is now 4"),
        ("heap sum sum+1", "16: 0\n    17: 4"),
        ("break :5", "a.wsa:5:5"),
        ("break 0", "Breakpoint 3"),
        ("run", "Breakpoint 3"),
    ];
    check(&average(), "4\n", &script);
    let local = Sample::new("a.vva", "main: push 1\n.next: call abs halt\n#include <math.pvvs>");
    check(&local, "", &[("break .next", "a.vva:2:8"), ("break _10001", "under abs")]);
}

const COUNTING: &str = "\
const LAST = 1000
var n, squares[4]
next:
    load n  call bump  store n
    load n  sub LAST  jn next
    load n  putn  halt
bump:
    add 1  call same  ret
same:
    ret
";

#[test]
fn a_condition_is_heeded_forwards_and_backwards() {
    for name in ["a.wsa", "a.vva"] {
        let script = [
            ("break bump if heap[n] % 400 == 331 && stack[0] > 0", "Breakpoint 1 at"),
            ("c", "stack: [331]"),
            ("c", "stack: [731]"),
            ("rc", "stack: [331]"),
            ("info", "if heap[n] % 400"),
            ("break if (1 << 70) > stack[5]", "Breakpoint 2"),
            ("c", "Breakpoint 2"),
            ("delete", "Deleted breakpoint 1, breakpoint 2."),
            ("break same if n = 1", "`==` compares"),
        ];
        check(&Sample::new(name, COUNTING), "", &script);
    }
}

#[test]
fn expressions_take_blanks_and_names() {
    let script = [
        ("step 2", "stack: [0]"),
        ("print squares + 2 * (LAST - 999)", "= 19"),
        ("p -7 / 2 + 'A' + !stack[0]", "= 63 '?'"),
        ("x squares + 1", "    18: 0"),
        ("x n + 1 squares + 1", "    17: 0\n    18: 0"),
        ("p squares[1]", "write `heap[squares + INDEX]`"),
        ("p stack[1]", "depth is 1"),
        ("p 1 / heap[n]", "division by zero"),
        ("p LASt", "LAST"),
        ("display stack[0] + 10", "1: stack[0] + 10 = 10"),
        ("next", "1: stack[0] + 10 = 11"),
        ("undisplay 1", "Nothing is displayed."),
    ];
    check(&Sample::new("a.wsa", COUNTING), "", &script);
}

#[test]
fn what_is_set_stays_part_of_the_history() {
    let script = [
        ("continue", "halted"),
        ("back 2", "stack: [16]"),
        ("set heap[n] = 1 << 70", "heap[16] was 1000, and is now 1180591620717411303424"),
        ("continue", "halted"),
        ("back 10", "a.wsa:4"),
        ("p heap[n] < 2000", "= 1"),
        ("step 9", "stack: [1180591620717411303424]"),
        ("set stack[0] = 7", "is now 7"),
        ("continue", "halted"),
        ("set n = 1", "a variable's name is its address"),
        ("set heap[-1] = 1", "could not store"),
        ("run", "halted"),
    ];
    assert_eq!(
        check(&Sample::new("a.wsa", COUNTING), "", &script),
        "1000118059162071741130342471000"
    );
}

#[test]
fn calls_are_passed_over_and_left_backwards() {
    let script = [
        ("break same if stack[0] == 500", "Breakpoint 1"),
        ("c", "a.wsa:10"),
        ("delete", "Deleted"),
        ("reverse-finish", "call same"),
        ("reverse-finish", "stack: [499]"),
        ("reverse-finish", "main program"),
        ("next", "stack: [500]"),
        ("reverse-next", "call bump"),
        ("reverse-next", "load"),
    ];
    check(&Sample::new("a.wsa", COUNTING), "", &script);
}

#[test]
fn a_bare_line_is_in_the_file_that_is_shown() {
    let sample = Sample::new("a.wsa", "#include \"first.wsa\"\npush 2\ncall f\n\nhalt\n");
    sample.add("first.wsa", "jmp past\nf: ret\npast:\n");
    let script =
        [("b :2", "first.wsa:2"), ("b :5", "a.wsa:5"), ("step", "a.wsa:2"), ("b :2", "at a.wsa:2")];
    check(&sample, "", &script);
}

#[test]
fn python_is_stepped_by_lines() {
    let source = "def double(x):\n    y = x * 2\n    return y\na = [i for i in range(3)]\nb = double(len(a))\nprint(b)\n";
    let sample = Sample::new("a.py", source);
    if stderr(&sample.run(&[], "")).contains("--features python") {
        return;
    }
    let script = [
        ("break :4", "a.py:4"),
        ("c", "a.py:4"),
        ("next", "a.py:5"),
        ("step", "a.py:2"),
        ("step", "a.py:3"),
        ("bt", "in double, called at a.py:5"),
        ("back", "a.py:2"),
        ("reverse-finish", "a.py:5"),
        ("next", "a.py:6"),
        ("reverse-next", "a.py:5"),
    ];
    check(&sample, "", &script);
}

#[test]
fn a_variable_that_is_taken_for_its_value_gets_a_note() {
    let note =
        "note: `n` is the variable's address, 16; for its value, which is now 3, write `heap[n]`";
    let script = [
        ("break bump if heap[n] == 3", "if heap[n] == 3\n"),
        ("c", "stack: [3]"),
        ("print n", "n = 16, its address; heap[n] = 3"),
        ("print n + 1", note),
        ("print heap[squares + n]", note),
        ("set stack[0] = n", note),
        ("break next if n == 3", note),
        ("display n", "1: n = 16, its address; heap[n] = 3"),
    ];
    let sample = Sample::new("a.wsa", COUNTING);
    check(&sample, "", &script);
    let right = "p LAST\np heap[squares + heap[n]]\np heap[heap[n] + squares]\nwatch n\nx n\n";
    let record = stderr(&sample.run(&["--debug"], right));
    assert!(record.contains("LAST = 1000\n") && !record.contains("address"), "{record}");
}
