//! Each of the machine's limits, from both sides, and programs that run away.

use predicates::prelude::*;
use predicates::str::contains;

use crate::Sample;

fn check(name: &str, source: &str, flag: &str, [too_low, enough]: [&str; 2], phrase: &str) {
    let sample = Sample::new(name, source);
    sample.run_everywhere(&[flag, enough], "").success();
    sample
        .run_everywhere(&[flag, too_low], "")
        .code(1)
        .stderr(contains(phrase).and(contains(flag)));
}

#[test]
fn stack_limit() {
    let source = "push 300000\nnext: dup sub 1 dup jz done jmp next\ndone: halt";
    check("a.vva", source, "--max-stack", ["300001", "300002"], "stack limit");
}

#[test]
fn call_limit() {
    let source = "push 300000 call down halt\ndown: sub 1 dup jz done call down\ndone: ret";
    check("a.vva", source, "--max-calls", ["299999", "300000"], "call limit");
}

#[test]
fn step_limit() {
    let source = "push -300000\nnext: add 1 dup jn next\nhalt";
    check("a.wsa", source, "--max-steps", ["1200001", "1200002"], "step limit");
}

#[test]
fn memory_limit_on_the_heap() {
    check("a.vva", "push 1 store 131071 halt", "--max-memory", ["1048575", "1M"], "memory limit");
    Sample::new("a.vva", "push 1 store (1 << 27) - 1 halt").run_everywhere(&[], "").success();
    Sample::new("a.vva", "push 1 store 1 << 27 halt")
        .run_everywhere(&[], "")
        .code(1)
        .stderr(contains("heap address"));
}

#[test]
fn memory_limit_on_far_words_and_big_numbers() {
    let far = "push -30000\nnext: dup mul -(1 << 30) push 1 store add 1 dup jn next\nhalt";
    check("a.wsa", far, "--max-memory", ["1M", "2M"], "memory limit");
    let live = "push -10000\nnext: dup mul 1 << 800 swap add 1 dup jn next\nhalt";
    check("a.wsa", live, "--max-memory", ["1M", "2M"], "memory limit");
}

#[test]
fn memory_limit_on_one_number() {
    let source = "push 2 push -24\nnext: swap dup mul swap add 1 dup jn next\nhalt";
    check("a.wsa", source, "--max-memory", ["128M", "129M"], "one number");
}

#[test]
fn dead_big_numbers_do_not_count_and_live_ones_survive() {
    let source = "push 1 << 900 add 1 store 1 << 40  push 1 << 900 add 2 store 5  push 1 << 900 add 3  push -200000
        next: dup mul 1 << 800 drop add 1 dup jn next
        drop load 5 sub putn  load 5 load 1 << 40 sub putn halt";
    Sample::new("a.wsa", source)
        .run_everywhere(&["--max-memory", "64K"], "")
        .success()
        .stdout("11");
}

#[cfg(target_os = "linux")]
fn under_caps(caps: &str, sample: &Sample, engine: &str) -> assert_cmd::assert::Assert {
    let script = format!(
        "for cap in {caps}; do ulimit -${{cap%=*}} ${{cap#*=}} || exit 9; done; exec \"$0\" --engine {engine} {}",
        sample.name
    );
    let mut shell = assert_cmd::Command::new("sh");
    shell
        .current_dir(sample.folder.path())
        .args(["-c", &script, env!("CARGO_BIN_EXE_vvi")])
        .timeout(crate::PATIENCE)
        .assert()
}

#[test]
#[cfg(target_os = "linux")]
fn runaways_fault_within_the_caps_that_judges_set() {
    let runaways = [
        ("again: push 1 jmp again", "stack limit"),
        ("again: call again halt", "call limit"),
        ("push 0\nagain: dup dup store add 512 jmp again", "memory limit"),
        ("push 1 << 40\nagain: dup dup store add 512 jmp again", "memory limit"),
        ("push 1 << 70\nagain: dup dup store add 1 jmp again", "memory limit"),
        ("again: push 1 << 100000 add 1 jmp again", "memory limit"),
        ("push 1 << 200\nagain: dup add 1 jmp again", "memory limit"),
        ("push 3\nagain: dup mul jmp again", "memory limit"),
    ];
    for (source, phrase) in runaways {
        let after_hot_loop = format!("push -300000\nhot: add 1 dup jn hot\n{source}");
        let sample = Sample::new("a.wsa", after_hot_loop);
        for (engine, caps) in crate::ENGINES.into_iter().flat_map(|engine| {
            ["v=262144 s=256", "d=131072", "v=65536 d=65536 s=256"].map(|caps| (engine, caps))
        }) {
            under_caps(caps, &sample, engine)
                .code(1)
                .stderr(contains(phrase).and(contains("ulimit")));
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn ordinary_programs_run_within_tight_caps() {
    let recursion =
        "push 200000 call down putc 'x' halt\ndown: dup jz .end sub 1 call down add 1\n.end: ret";
    for engine in crate::ENGINES {
        for caps in ["s=128", "v=65536 s=256", "d=49152"] {
            under_caps(caps, &Sample::new("a.vva", recursion), engine).success().stdout("x");
        }
        under_caps("v=40960", &Sample::new("a.vva", "putc 'x' halt"), engine).success().stdout("x");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn work_on_the_largest_numbers_fits_within_tight_caps() {
    // `a` is 10^(19 * 2^16), so the product nearly fills the megabyte that one number may take.
    let source = format!(
        "push 10000000000000000000 {} store 0
        load 0 add 1  load 0 sub 1  mul  dup putn  load 0 add 1  div  load 0 sub putn  halt",
        "dup mul ".repeat(16)
    );
    let (sample, expected) = (Sample::new("a.wsa", source), "9".repeat(19 << 17) + "-1");
    for caps in ["v=65536 s=256", "d=49152"] {
        let run = under_caps(caps, &sample, "interp").success();
        assert!(run.get_output().stdout == expected.as_bytes(), "under {caps}");
    }
}

#[test]
fn a_tower_of_calls_cannot_outgrow_the_checks_of_the_stack() {
    for (height, width) in [(10, 64), (11, 46), (12, 40), (30, 5)] {
        let mut source = format!(
            "push 1\nhot: dup jn far dup jmp hot\nfar: call t{height} dup halt\nt0: push 1 ret\n"
        );
        for level in 1..=height {
            source += &format!("t{level}: {}ret\n", format!("call t{} ", level - 1).repeat(width));
        }
        Sample::new("a.vva", source)
            .run_everywhere(&["--max-stack", "1M"], "")
            .code(1)
            .stderr(contains("stack limit"));
    }
}
