//! A Whitespace machine that panics at anything on which interpreters differ.

use std::collections::HashMap;
use std::fs;

use dashu_int::IBig;
use vv_isa::{Opcode, Operand, Program};

use super::script::compile;

const STEP_LIMIT: usize = 50_000_000;

/// The program's output. The end of input reads as -1.
pub(super) fn run(program: &Program, input: &str) -> String {
    let (mut stack, mut heap) = (Vec::<IBig>::new(), HashMap::new());
    let (mut pc, mut calls) = (0, Vec::new());
    let (mut input, mut output) = (input.chars(), String::new());
    for _ in 0..STEP_LIMIT {
        let (at, instruction) = (pc, program.code()[pc]);
        let natural = |n: IBig| {
            assert!(n >= IBig::ZERO, "{n} is negative at {:?}", program.locate(at));
            n
        };
        let operand = || match instruction.operand() {
            Operand::Small(n) => IBig::from(n),
            Operand::Constant(index) => program.constants()[index as usize].clone(),
            other => panic!("{other:?} is no number"),
        };
        let below_top = |stack: &[IBig]| stack.len() - 1 - usize::try_from(operand()).unwrap();
        let target = || instruction.target().unwrap();
        pc += 1;
        match instruction.opcode {
            Opcode::Push => stack.push(operand()),
            Opcode::Copy => stack.push(stack[below_top(&stack)].clone()),
            Opcode::Slide => drop(stack.drain(below_top(&stack)..stack.len() - 1)),
            Opcode::Jmp => pc = target(),
            Opcode::Call => calls.push(std::mem::replace(&mut pc, target())),
            Opcode::Ret => pc = calls.pop().unwrap(),
            Opcode::Halt => return output,
            opcode => match (opcode, stack.pop().unwrap()) {
                (Opcode::Drop, _) => {}
                (Opcode::Dup, n) => stack.extend([n.clone(), n]),
                (Opcode::Jz, n) => pc = if n.is_zero() { target() } else { pc },
                (Opcode::Jn, n) => pc = if n < IBig::ZERO { target() } else { pc },
                (Opcode::Putn, n) => output += &n.to_string(),
                (Opcode::Putc, n) => output.push(char::from_u32(n.try_into().unwrap()).unwrap()),
                (Opcode::Getc, address) => {
                    heap.insert(natural(address), input.next().map_or(-1, |it| it as i32).into());
                }
                (Opcode::Load, address) => {
                    let unwritten = || panic!("{address} is unwritten at {:?}", program.locate(at));
                    stack.push(heap.get(&address).cloned().unwrap_or_else(unwritten));
                }
                (_, b) => match (opcode, stack.pop().unwrap()) {
                    (Opcode::Swap, a) => stack.extend([b, a]),
                    (Opcode::Add, a) => stack.push(a + b),
                    (Opcode::Sub, a) => stack.push(a - b),
                    (Opcode::Mul, a) => stack.push(a * b),
                    (Opcode::Div, a) => stack.push(natural(a) / natural(b)),
                    (Opcode::Mod, a) => stack.push(natural(a) % natural(b)),
                    (Opcode::Store, address) => drop(heap.insert(natural(address), b)),
                    _ => panic!("{opcode:?} is not portable"),
                },
            },
        }
    }
    panic!("the program does not halt")
}

#[test]
fn the_numbered_tests_are_portable() {
    let manifest: toml::Table = fs::read_to_string("manifest.toml").unwrap().parse().unwrap();
    let mut count = 0;
    for row in manifest["test"].as_array().unwrap() {
        let text = |key: &str| row.get(key).and_then(toml::Value::as_str);
        let file = text("file").or(text("name")).unwrap();
        if file.starts_with('8') && text("error").is_none() {
            let program = compile(&fs::read_to_string(format!("{file}.wsa")).unwrap());
            assert_eq!(run(&program, text("stdin").unwrap_or("")), text("stdout").unwrap());
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
#[should_panic(expected = "is negative")]
fn a_negative_dividend_is_refused() {
    run(&compile("push -1 div 2 halt"), "");
}

#[test]
#[should_panic(expected = "is unwritten")]
fn an_unwritten_word_is_refused() {
    run(&compile("load 5 halt"), "");
}
