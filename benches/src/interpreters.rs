//! The two interpreter workloads in plain, safe Rust.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::output::Output;

/// Prints `size` letters, and between them multiplies in nested loops.
pub(crate) fn brainfuck_program(size: i64) -> String {
    let times = |count: i64| "+".repeat(count as usize);
    format!(
        "++++++++[>++++++++<-]{}[>+.>{}[>{}[>+++++++[>+++++[->+>++<<]>[-<+>]<[-]<-]<-]<-]<<-]!",
        times(size),
        times(size * 2),
        times(size * 2)
    )
}

pub(crate) fn brainfuck(_: i64, code: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let (mut partner, mut open) = (vec![0; code.len()], Vec::new());
    for (pc, &byte) in code.iter().enumerate() {
        if byte == b'[' {
            open.push(pc);
        } else if let Some(start) = open.pop_if(|_| byte == b']') {
            (partner[start], partner[pc]) = (pc, start);
        }
    }
    let (mut tape, mut head, mut pc) = (vec![0i64; 1000], 0, 0);
    loop {
        match code[pc] {
            b'+' => tape[head] = (tape[head] + 1) % 256,
            b'-' => tape[head] = (tape[head] + 255) % 256,
            b'>' => head += 1,
            b'<' => head -= 1,
            b'[' if tape[head] == 0 => pc = partner[pc],
            b']' if tape[head] != 0 => pc = partner[pc],
            b'.' => output.write_all(&[tape[head] as u8])?,
            b'!' => return Ok(()),
            _ => {}
        }
        pc += 1;
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Op {
    Push,
    Copy,
    Slide,
    Mark,
    Call,
    Jmp,
    Jz,
    Jn,
    Dup,
    Swap,
    Drop,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Store,
    Load,
    Ret,
    Putc,
    Putn,
    Halt,
}

/// The first three take a number, and the next five a label.
#[rustfmt::skip]
const CODES: [(&str, Op); 22] = [
    ("  ", Op::Push), (" \t ", Op::Copy), (" \t\n", Op::Slide),
    ("\n  ", Op::Mark), ("\n \t", Op::Call), ("\n \n", Op::Jmp), ("\n\t ", Op::Jz), ("\n\t\t", Op::Jn),
    (" \n ", Op::Dup), (" \n\t", Op::Swap), (" \n\n", Op::Drop),
    ("\t   ", Op::Add), ("\t  \t", Op::Sub), ("\t  \n", Op::Mul), ("\t \t ", Op::Div), ("\t \t\t", Op::Mod),
    ("\t\t ", Op::Store), ("\t\t\t", Op::Load), ("\n\t\n", Op::Ret),
    ("\t\n  ", Op::Putc), ("\t\n \t", Op::Putn), ("\n\n\n", Op::Halt),
];

fn parse(mut text: &[u8]) -> Vec<(Op, i64)> {
    let (mut code, mut marks) = (Vec::new(), HashMap::new());
    let binary = |start: i64, digits: &[u8]| {
        digits.iter().fold(start, |value, &it| 2 * value + i64::from(it == b'\t'))
    };
    while let Some(index) = CODES.iter().position(|it| text.starts_with(it.0.as_bytes())) {
        let (letters, op) = CODES[index];
        text = &text[letters.len()..];
        let digits = text.split(|&it| it == b'\n').next().unwrap_or_default();
        let operand = match index {
            ..3 => binary(0, &digits[1..]) * if digits[0] == b'\t' { -1 } else { 1 },
            3..8 => binary(1, digits),
            _ => 0,
        };
        text = &text[if index < 8 { digits.len() + 1 } else { 0 }..];
        if op == Op::Mark {
            marks.insert(operand, code.len() as i64);
        } else {
            code.push((op, operand));
        }
    }
    code.iter_mut()
        .filter(|it| matches!(it.0, Op::Call | Op::Jmp | Op::Jz | Op::Jn))
        .for_each(|it| it.1 = marks[&it.1]);
    code
}

pub(crate) fn whitespace(_: i64, text: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let code = parse(text);
    let (mut stack, mut heap, mut returns) = (vec![0i64; 1000], vec![0i64; 1000], Vec::new());
    let (mut top, mut pc) = (0, 0);
    loop {
        let (op, operand) = code[pc];
        pc += 1;
        match op {
            Op::Push => (stack[top + 1], top) = (operand, top + 1),
            Op::Dup | Op::Copy => (stack[top + 1], top) = (stack[top - operand as usize], top + 1),
            Op::Slide => {
                (stack[top - operand as usize], top) = (stack[top], top - operand as usize)
            }
            Op::Swap => stack.swap(top, top - 1),
            Op::Drop => top -= 1,
            Op::Add => (stack[top - 1], top) = (stack[top - 1] + stack[top], top - 1),
            Op::Sub => (stack[top - 1], top) = (stack[top - 1] - stack[top], top - 1),
            Op::Mul => (stack[top - 1], top) = (stack[top - 1] * stack[top], top - 1),
            Op::Div => (stack[top - 1], top) = (stack[top - 1].div_euclid(stack[top]), top - 1),
            Op::Mod => (stack[top - 1], top) = (stack[top - 1].rem_euclid(stack[top]), top - 1),
            Op::Store => (heap[stack[top - 1] as usize], top) = (stack[top], top - 2),
            Op::Load => stack[top] = heap[stack[top] as usize],
            Op::Call => returns.push(std::mem::replace(&mut pc, operand as usize)),
            Op::Jmp => pc = operand as usize,
            Op::Jz if stack[top] == 0 => (pc, top) = (operand as usize, top - 1),
            Op::Jn if stack[top] < 0 => (pc, top) = (operand as usize, top - 1),
            Op::Jz | Op::Jn => top -= 1,
            Op::Ret => pc = returns.pop().unwrap_or(pc),
            Op::Putc => top = output.write_all(&[stack[top] as u8]).map(|()| top - 1)?,
            Op::Putn => top = write!(output, "{}", stack[top]).map(|()| top - 1)?,
            Op::Mark | Op::Halt => return Ok(()),
        }
    }
}
