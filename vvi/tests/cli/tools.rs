//! `--trace`, `--profile`, `--flame-graph` and `--stats`.

use std::fs;

use predicates::prelude::*;
use predicates::str::contains;

use crate::{ENGINES, Sample, stderr};

const WITH_LIBRARY: &str = "push -2\ncall abs\nputn\nhalt\n#include <math.pvvs>\n";

fn squeezed(text: &str) -> Vec<String> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn a_trace_leaves_the_library_out_unless_asked() {
    let sample = Sample::new("a.vva", WITH_LIBRARY);
    let trace = stderr(&sample.run(&["--trace"], "").success().stdout("2"));
    assert_eq!(
        squeezed(&trace),
        ["a.vva:1 push -2 []", "a.vva:2 call abs [-2]", "a.vva:3 putn [2]", "a.vva:4 halt []"]
    );
    sample
        .run(&["--trace=all"], "")
        .stdout("2")
        .stderr(contains("math.pvvs:").and(contains("abs: dup")));
}

#[test]
fn a_trace_without_source_numbers_the_instructions() {
    let trace =
        stderr(&Sample::text("a.ws", "SSSTN NSSTN SNN NNN").run(&["--trace"], "").success());
    assert_eq!(squeezed(&trace), ["#0 push 1 []", "#1 _1: drop [1]", "#2 halt []"]);
}

#[test]
fn a_profile_counts_recursion_once_and_survives_a_fault() {
    let source = "push 2 call down  call leaf  push 1 swap div halt\ndown: dup jz .end sub 1 call down call leaf\n.end: ret\nleaf: ret\n";
    let table = stderr(
        &Sample::new("a.wsa", source)
            .run(&["--profile"], "")
            .code(1)
            .stderr(contains("division by zero")),
    );
    let rows = [
        "3 17 68.0 19 76.0 down (a.wsa:2)",
        "1 5 20.0 25 100.0 (main program)",
        "3 3 12.0 3 12.0 leaf (a.wsa:4)",
    ];
    assert_eq!(squeezed(&table)[1..4], rows);
}

#[test]
fn names_stay_text_in_a_flame_graph() {
    let sample =
        Sample::new("a.pvvs", "NSTTSSSSSSSN\nNNN\nNSSVTSSSSSSSN | MARK (<b>a;b&c 12)\nNTN\n");
    sample.run(&["--flame-graph", "a.svg"], "").success().stderr("");
    let svg = fs::read_to_string(sample.folder.path().join("a.svg")).unwrap();
    assert!(svg.contains("&lt;b&gt;a\u{ff1b}b&amp;c 12") && !svg.contains("<b>"));
    sample.run(&["--flame-graph", "./a.pvvs"], "").code(1).stderr(contains("is an input"));
    sample.run(&["--flame-graph", "none/a.svg"], "").code(1).stderr(contains("none/a.svg"));

    let including = Sample::new("a.vva", "#include \"part\"");
    including.add("part", "halt");
    including.run(&["--flame-graph", "part"], "").code(1).stderr(contains("is an input"));
}

#[test]
fn a_flame_graph_draws_each_caller_once() {
    let sample = Sample::new("a.vva", "call f halt\nf: ret");
    sample.run(&["--flame-graph", "a.svg"], "").success();
    let svg = fs::read_to_string(sample.folder.path().join("a.svg")).unwrap();
    assert_eq!(svg.matches("<title>(main program)").count(), 1);
    assert!(svg.contains("<title>(main program) (3 instructions"), "{svg}");
}

#[test]
fn stats_count_every_step_and_show_the_hand_over() {
    let sample = Sample::new("a.vva", "push -50000000\nnext: add 1 dup jn next\nhalt");
    for engine in ENGINES {
        let stats = stderr(&sample.run(&["--stats", "--engine", engine], "").success().stdout(""));
        assert!(stats.contains("executed: 200000002 instructions"), "{stats}");
        assert_eq!(
            stats.contains("in 0 regions"),
            engine == "interp" || !cfg!(feature = "native"),
            "{stats}"
        );
    }
}
