//! The interpreter against native code. Each byte is one instruction, so that a small change to
//! the input is a small change to a program that still runs.

#![no_main]

use std::path::Path;

use vv_isa::{Dialect, Opcode, OperandKind, Program};
use vvi::{Engine, Machine, Options};

const LABELS: usize = 8;
const INPUT: &[u8] = "12\n-7\n4611686018427387904\nhé\n".as_bytes();

/// The edges of characters, of the first flat heap, of narrow division and of words.
const NUMBERS: &str = "0,1,2,3,4,5,7,8,10,48,127,128,255,256,1023,1024,4096,-1,-2,-3,-8,\
    1<<31,(1<<32)-1,1<<32,1<<61,(1<<62)-1,1<<62,-1<<62,(-1<<62)-1,(1<<63)-1,-1<<63,1<<64";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [flags, code @ ..] = bytes else { return };
    let has = |bit: u8| flags >> bit & 1 == 1;
    let (dialect, name) = if has(0) { (Dialect::Ws, "a.wsa") } else { (Dialect::Vv, "a.vva") };
    let source = assembly(code, dialect);
    let compiled = vvc::compile(Path::new(name), source.as_bytes(), &vvc::Options::default());
    let program = compiled.unwrap().into_program();

    let mut options = Options::default();
    (options.negative_heap, options.bytes, options.eof) = (has(1), has(2), has(3).then_some(-1));
    (options.max_stack, options.max_calls) = if has(4) { (12, 10) } else { (1000, 1000) };
    (options.max_memory, options.max_steps) = (1 << 16, Some(2000));

    let interpreted = run(&program, &mut options, Engine::Interp);
    assert_eq!(run(&program, &mut options, Engine::Native), interpreted, "{source}");
    // Code that counts no steps is other code, and can be tried once the program is known to end.
    if !interpreted.contains("step limit") {
        options.max_steps = None;
        assert_eq!(run(&program, &mut options, Engine::Native), interpreted, "{source}");
    }
});

fn assembly(code: &[u8], dialect: Dialect) -> String {
    let choices = |opcode: Opcode| -> Vec<String> {
        let with = |operand: String| format!("{} {operand}\n", opcode.mnemonic());
        match opcode.operand() {
            OperandKind::None => vec![with(String::new()); 4],
            OperandKind::Label => (0..LABELS).map(|it| with(it.to_string())).collect(),
            _ if opcode == Opcode::Push => NUMBERS.split(',').map(|it| with(it.into())).collect(),
            OperandKind::Number => [0, 1, 2, 3, 9, -1].map(|it| with(it.to_string())).into(),
        }
    };
    let lines: Vec<String> = Opcode::all(dialect).flat_map(choices).collect();
    let body: String =
        code.iter().map(|&it| lines[usize::from(it) % lines.len()].as_str()).collect();
    format!("#pragma unchecked\npush 5 push 4 push 3 push 2\n{body}halt\n")
}

/// All that can be seen of a run.
fn run(program: &Program, options: &mut Options, engine: Engine) -> String {
    options.engine = engine;
    let mut output = Vec::new();
    let mut machine = Machine::new(program, options, INPUT, &mut output).unwrap();
    let ending = machine.run().map_err(|fault| fault.to_string());
    let heap: Vec<_> = (-8..16).chain([1023, 1024, 1 << 32]).map(|it| machine.heap(it)).collect();
    let stack = machine.stack();
    drop(machine);
    format!("{ending:?} {output:?} {stack:?} {heap:?}")
}
