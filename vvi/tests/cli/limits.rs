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
fn under_cap(kibibytes: u32, sample: &Sample, engine: &str) -> assert_cmd::assert::Assert {
    let script = format!("ulimit -v {kibibytes} && exec \"$0\" --engine {engine} {}", sample.name);
    let mut shell = assert_cmd::Command::new("sh");
    shell
        .current_dir(sample.folder.path())
        .args(["-c", &script, env!("CARGO_BIN_EXE_vvi")])
        .timeout(crate::PATIENCE)
        .assert()
}

#[test]
#[cfg(target_os = "linux")]
fn runaways_fault_within_a_cap_on_address_space() {
    let runaways = [
        ("again: push 1 jmp again", "stack limit"),
        ("again: call again halt", "call limit"),
        ("push 0\nagain: dup dup store add 512 jmp again", "memory limit"),
        ("push 1 << 8000\nagain: dup add 1 jmp again", "memory limit"),
        ("push 2\nagain: dup mul jmp again", "memory limit"),
    ];
    for engine in crate::ENGINES {
        for (source, phrase) in runaways {
            under_cap(200 << 10, &Sample::new("a.wsa", source), engine)
                .code(1)
                .stderr(contains(phrase).and(contains("ulimit")));
        }
        under_cap(48 << 10, &Sample::new("a.vva", "putc 'x' halt"), engine).success().stdout("x");
    }
}
