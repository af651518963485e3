//! What `-Os` saves. That it changes no behaviour is tested on random programs, beside the engines.

use vv_isa::{Dialect, Opcode, OperandKind, Program, decode};
use vvc::internals::shrink;

use crate::support::{Folder, compile};

/// A getc in front keeps the whole program from being worked out.
fn shrunk(source: &str) -> Vec<String> {
    let compiled = compile("a.wsa", format!("getc 0  load 0\n{source}")).unwrap();
    let program =
        Program::from_letters(&shrink(compiled.letters(), Dialect::Ws, true), Dialect::Ws);
    (4..program.code().len() - 1).map(|pc| program.describe(pc)).collect()
}

fn letters(source: &str) -> usize {
    shrink(compile("a.wsa", source).unwrap().letters(), Dialect::Ws, true).len()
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
    assert_eq!(
        shrunk("push 5000 swap push 5000 add add putn halt")[..3],
        ["push 5000", "swap", "copy 1"]
    );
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
        let letters = shrink(compiled.letters(), Dialect::Ws, is_portable);
        let items: Vec<_> = decode(&letters, Dialect::Ws).collect();
        let has_digits = items
            .iter()
            .all(|it| it.opcode.operand() == OperandKind::None || !it.digits.is_empty());
        (has_digits, items.iter().any(|it| it.opcode == Opcode::Halt))
    };
    assert_eq!([is_plain(true), is_plain(false)], [(true, true), (false, false)]);
}
