//! What `-Os` saves. That it changes no behaviour is tested on random programs, beside the engines.

use vv_isa::{Dialect, Letters, Opcode, OperandKind, Program, decode};
use vvc::internals::shrink;

use crate::support::{Folder, compile};

/// A getc in front keeps the whole program from being worked out.
fn shrunk(source: &str) -> Vec<String> {
    let compiled = compile("a.wsa", format!("getc 0  load 0\n{source}")).unwrap();
    let program =
        Program::from_letters(&shrink(compiled.letters(), Dialect::Ws, true, None), Dialect::Ws);
    (4..program.code().len() - 1).map(|pc| program.describe(pc)).collect()
}

fn letters(source: &str) -> usize {
    shrink(compile("a.wsa", source).unwrap().letters(), Dialect::Ws, true, None).len()
}

#[test]
fn hello_world_takes_at_most_150_letters() {
    let folder = Folder::with(&[("hello.wsa", r#"putc "Hello, World!" halt"#)]);
    let said = "hello.wsa: 144 letters in place of 195; saved 51 (26%)\n";
    folder.vvc("-Os hello.wsa").assert().success().stderr(said);
    assert_eq!(folder.read("hello.ws").len(), 144);
    folder.output("-Os --unportable hello.ws -o less.ws");
    assert!(folder.read("less.ws").len() < 144);
    assert!(folder.output("-Os hello.ws --emit asm").contains("putc"));
    folder.refuses("-Os hello.ws -o hello.ws", "cannot be the output");
}

#[test]
fn jumps_dead_code_and_single_calls_go() {
    let source =
        "jmp a  putn  c: call f  halt  a: jmp b  b: jmp c  f: putn  ret  unused: putc  ret";
    assert_eq!(shrunk(source), ["putn", "halt"]);
}

#[test]
fn a_call_before_a_return_becomes_a_jump() {
    let source = "call f  call f  call g  call g  halt  f: dup  putn  load  call g  ret  g: dup  load  putc  load  ret";
    assert_eq!(shrunk(source).iter().filter(|it| *it == "ret").count(), 1);
}

#[test]
fn constants_come_from_the_stack_and_from_squares() {
    let twice = shrunk_for("getc 0 load 0 push 5000 swap mod 5000 putn putn halt", true, "");
    assert_eq!(count(&listing(&twice), "push 5000"), 1);
    assert_eq!(shrunk("mod 1 << 32  putn  halt")[..5], ["push 256", "dup", "mul", "dup", "mul"]);
}

#[test]
fn repeats_become_routines() {
    let code = shrunk(&("dup mul add 7 mod 1009 dup putn\n".repeat(9) + "halt"));
    assert_eq!(code.iter().filter(|it| *it == "push 1009").count(), 1);
}

#[test]
fn rows_of_constants_take_a_few_letters_a_word() {
    let mut state = 1u32;
    let mut next = |choices: u32| {
        state = state.wrapping_mul(1_103_515_245).wrapping_add(12345);
        (state >> 16) % choices
    };
    let text: String = (0..500).map(|_| char::from(b'a' + next(26) as u8)).collect();
    assert!(letters(&format!("getc 0  putc \"{text}\"  halt")) < 5 * 500);
    let stores: String =
        text.bytes().zip(1..).map(|(it, at)| format!("push {at} push {it} store ")).collect();
    assert!(letters(&format!("getc 0  {stores}  load 0  load  putc  halt")) < 6 * 500);
    let blanks: String =
        (0..1000).map(|_| format!("push {} ", [9, 10, 32][next(3) as usize])).collect();
    assert!(letters(&format!("getc 0  {blanks}  load 0  drop  l: putc  jmp l")) < 2 * 1000);
}

#[test]
fn a_portable_result_has_no_empty_operand_and_keeps_its_halt() {
    let compiled = compile("a.wsa", "l: getc 0  load 0  jz l  halt").unwrap();
    let is_plain = |is_portable| {
        let letters = shrink(compiled.letters(), Dialect::Ws, is_portable, None);
        let items: Vec<_> = decode(&letters, Dialect::Ws).collect();
        let has_digits = items
            .iter()
            .all(|it| it.opcode.operand() == OperandKind::None || !it.digits.is_empty());
        (has_digits, items.iter().any(|it| it.opcode == Opcode::Halt))
    };
    assert_eq!([is_plain(true), is_plain(false)], [(true, true), (false, false)]);
}

fn shrunk_for(source: &str, is_portable: bool, target: &str) -> Letters {
    shrink(
        compile("a.wsa", source).unwrap().letters(),
        Dialect::Ws,
        is_portable,
        target.parse().ok(),
    )
}

fn listing(letters: &Letters) -> Vec<String> {
    let program = Program::from_letters(letters, Dialect::Ws);
    (0..program.code().len() - 1).map(|pc| program.describe(pc)).collect()
}

fn count(code: &[String], start: &str) -> usize {
    code.iter().filter(|it| it.starts_with(start)).count()
}

#[test]
fn cat_takes_each_liberty_that_it_is_given() {
    let cat = "var c  again: getc c  load c  putc  jmp again";
    assert_eq!(listing(&shrunk_for(cat, true, ""))[..4], ["push 0", "dup", "getc", "load"]);
    let ways = [(true, ""), (false, ""), (true, "wspace"), (true, "wspace-0.2"), (true, "wsc")];
    assert_eq!(ways.map(|it| shrunk_for(cat, it.0, it.1).len()), [29, 26, 26, 26, 25]);
}

#[test]
fn the_search_gathers_constants_and_drops_idle_shuffles() {
    let source = "dup load  sub 1  add  add 1  load  dup  slide 1  putn  halt";
    assert_eq!(shrunk(source), ["dup", "load", "add", "load", "putn", "halt"]);
}

#[test]
fn a_run_that_may_underflow_is_not_searched() {
    assert_eq!(count(&shrunk("copy 1  drop  putn  halt"), "copy 1"), 1);
}

#[test]
fn a_busy_variable_moves_to_the_stack() {
    let source = "var i  getn i  again: load i  putn  load i  sub 7  store i  load i  push 0  jge again  halt";
    let code = listing(&shrunk_for(source, true, ""));
    assert_eq!((count(&code, "load"), count(&code, "store")), (1, 0), "{code:?}");
}

#[test]
fn an_unwritten_variable_stays_below_the_written_and_off_the_seed() {
    let code = listing(&shrunk_for("getn 900  load 800  putn  halt", true, "wspace"));
    assert_eq!(code[..4], ["push 2", "getn", "push 1", "load"]);
}

#[test]
fn a_truth_value_that_is_only_tested_is_never_made() {
    let source = "jn yes  push 0  jmp test  yes: push 1  test: jz no  putn 7  no: putn 8  halt";
    assert_eq!(count(&shrunk(source), "jz"), 0);
}

#[test]
fn blocks_that_end_alike_are_merged() {
    let source = "again: dup jz a  dup jn b  putn  a: drop  jmp on  b: drop  jmp on  on: getc 5  load 5  jmp again";
    assert_eq!(count(&shrunk(source), "drop"), 1);
}

#[test]
fn only_wsc_runs_off_the_end_unasked() {
    let source = "again: getn 0  load 0  dup  jz done  putn  jmp again  done: drop  halt";
    let endings = |is_portable, target| {
        let letters = shrunk_for(source, is_portable, target);
        let has = |opcode| decode(&letters, Dialect::Ws).filter(|it| it.opcode == opcode).count();
        (has(Opcode::Halt), has(Opcode::Mark))
    };
    let ways = [
        (true, ""),
        (true, "wspace"),
        (true, "wsc"),
        (false, "wsc"),
        (false, "wspace"),
        (false, ""),
    ];
    assert_eq!(
        ways.map(|it| endings(it.0, it.1)),
        [(1, 2), (1, 2), (0, 2), (0, 2), (0, 1), (0, 1)]
    );
}

#[test]
fn text_is_packed_into_big_numbers_except_for_wsc() {
    let text: String =
        (0..300u32).map(|it| char::from(b'a' + (it * it * it / 7 % 26) as u8)).collect();
    let source = format!("getc 0  putc \"{text}\"  halt");
    let has_big_number = |target| {
        let program = Program::from_letters(&shrunk_for(&source, true, target), Dialect::Ws);
        program.constants().iter().any(|it| i64::try_from(it).is_err())
    };
    assert_eq!(["", "wspace", "wsc"].map(has_big_number), [true, true, false]);
    assert!(shrunk_for(&source, true, "wsc").len() < 7 * text.len());
}

#[test]
fn hot_code_comes_first_for_wspace() {
    let cold: String = (0..60).map(|it| format!("push {} @ 12 getn ", 1000 + it * 37)).collect();
    let source = format!("{cold} load 1000  again: load  dup putn  dup jn again  halt");
    let place =
        |target| listing(&shrunk_for(&source, true, target)).iter().position(|it| it == "putn");
    assert!(place("wspace") < Some(5) && place("") > Some(60), "{:?}", ["wspace", ""].map(place));
}
