//! A large program in the shape that compilers from C give: no calls, registers in heap words 0
//! to 7, 24-bit arithmetic, a stack just under address 2^24, and indirect jumps through a tree of
//! comparisons. A few of its functions are hot and most are lukewarm.

use std::io::{self, Write};

use rand::prelude::*;

use crate::workloads::Output;

/// Gives about 800,000 instructions and 28,000 labels.
pub(crate) const FUNCTIONS: usize = 1000;
const BLOCKS_EACH: usize = 14;
const MODULUS: i64 = 1 << 24;
/// Registers 0 to 3 hold data.
const STACK: usize = 4;
const SEED: usize = 5;
const ROUND: usize = 6;

enum Statement {
    Add(usize, usize),
    AddConstant(usize, i64),
    /// A register and a word of the function's frame.
    Spill(usize, i64),
    Reload(usize, i64),
}

enum Ending {
    /// Skips the next block if the register is below the number.
    SkipIfBelow(usize, i64),
    Call(usize),
    Return,
}

struct Block {
    statements: Vec<Statement>,
    ending: Ending,
}

fn blocks(functions: usize) -> Vec<Block> {
    let mut rng = StdRng::seed_from_u64(1);
    let mut block = |index: usize| {
        let (function, left) = (index / BLOCKS_EACH, BLOCKS_EACH - 1 - index % BLOCKS_EACH);
        let statement =
            |rng: &mut StdRng| match (rng.random_range(0..4), rng.random_range(0..STACK)) {
                (0, register) => Statement::Add(register, rng.random_range(0..STACK)),
                (1, register) => Statement::AddConstant(register, rng.random_range(1..100)),
                (2, register) => Statement::Spill(register, rng.random_range(1..8)),
                (_, register) => Statement::Reload(register, rng.random_range(1..8)),
            };
        let statements = (0..rng.random_range(3..9)).map(|_| statement(&mut rng)).collect();
        let ending = match left {
            0 => Ending::Return,
            _ if function > 0 && rng.random_ratio(1, 12) => {
                Ending::Call(rng.random_range(0..function))
            }
            1 => Ending::SkipIfBelow(0, 0),
            _ => Ending::SkipIfBelow(
                rng.random_range(0..STACK),
                MODULUS / 16 * *[1, 1, 1, 8, 15].choose(&mut rng).unwrap_or(&1),
            ),
        };
        Block { statements, ending }
    };
    (0..functions * BLOCKS_EACH).map(&mut block).collect()
}

pub(crate) fn assembly(functions: usize, rounds: i64) -> String {
    let blocks = blocks(functions);
    let main = blocks.len();
    let call = |back: usize| {
        format!("push {STACK}  load {STACK}  sub 8  store  load {STACK}  push {back}  store")
    };
    let draw =
        format!("load {SEED}  mul 48271  mod 2147483647  dup  store {SEED}  mod {functions}");
    let mut lines = vec![
        format!("push {}  store {STACK}  push 1  store {SEED}", MODULUS - 8),
        format!(
            "block{main}: load {ROUND}  add 1  dup  store {ROUND}  sub {}  jn round",
            rounds + 1
        ),
        "load 0  load 1  add  load 2  add  load 3  add  putn  putc 10  halt".into(),
        format!(
            "round: {}  {draw}  {draw}  mul  {draw}  mul  div {}  mul {BLOCKS_EACH}  jmp dispatch",
            call(main),
            functions * functions
        ),
    ];
    for (index, block) in blocks.iter().enumerate() {
        lines.push(format!("block{index}:"));
        lines.extend(block.statements.iter().map(|statement| match *statement {
            Statement::Add(to, from) => {
                format!("push {to}  load {to}  load {from}  add  mod {MODULUS}  store")
            }
            Statement::AddConstant(to, number) => {
                format!("push {to}  load {to}  add {number}  mod {MODULUS}  store")
            }
            Statement::Spill(from, offset) => {
                format!("load {STACK}  add {offset}  load {from}  store")
            }
            Statement::Reload(to, offset) => {
                format!("push {to}  load {STACK}  add {offset}  load  store")
            }
        }));
        lines.push(match block.ending {
            Ending::SkipIfBelow(_, 0) => String::new(),
            Ending::SkipIfBelow(register, bound) => {
                format!("load {register}  sub {bound}  jn block{}", index + 2)
            }
            Ending::Call(function) => {
                format!("{}  jmp block{}", call(index + 1), function * BLOCKS_EACH)
            }
            Ending::Return => format!(
                "load {STACK}  load  push {STACK}  load {STACK}  add 8  store  jmp dispatch"
            ),
        });
    }
    lines.push("dispatch:".into());
    dispatch(0, main + 1, &mut lines);
    lines.join("\n") + "\n"
}

fn dispatch(first: usize, end: usize, lines: &mut Vec<String>) {
    let middle = first.midpoint(end);
    if middle == first {
        return lines.push(format!("drop  jmp block{first}"));
    }
    lines.push(format!("dup  sub {middle}  jn below{middle}"));
    dispatch(middle, end, lines);
    lines.push(format!("below{middle}:"));
    dispatch(first, middle, lines);
}

/// Walks the same statements, since no one would write them out in Rust.
pub(crate) fn plain(rounds: i64, _: &[u8], output: &mut Output<'_>) -> io::Result<()> {
    let blocks = blocks(FUNCTIONS);
    let (mut registers, mut stack, mut seed) = ([0i64; STACK], vec![0i64; 8 * (FUNCTIONS + 2)], 1);
    let mut draw = || {
        seed = seed * 48271 % 2_147_483_647;
        seed % FUNCTIONS
    };
    for _ in 0..rounds {
        let (mut pc, mut frame) =
            (draw() * draw() * draw() / (FUNCTIONS * FUNCTIONS) * BLOCKS_EACH, stack.len() - 8);
        stack[frame] = blocks.len() as i64;
        while let Some(block) = blocks.get(pc) {
            for statement in &block.statements {
                match *statement {
                    Statement::Add(to, from) => {
                        registers[to] = (registers[to] + registers[from]) % MODULUS
                    }
                    Statement::AddConstant(to, number) => {
                        registers[to] = (registers[to] + number) % MODULUS
                    }
                    Statement::Spill(from, offset) => {
                        stack[frame + offset as usize] = registers[from]
                    }
                    Statement::Reload(to, offset) => registers[to] = stack[frame + offset as usize],
                }
            }
            match block.ending {
                Ending::SkipIfBelow(register, bound) => {
                    pc += 1 + usize::from(registers[register] < bound)
                }
                Ending::Call(function) => {
                    (stack[frame - 8], pc, frame) =
                        (pc as i64 + 1, function * BLOCKS_EACH, frame - 8)
                }
                Ending::Return => (pc, frame) = (stack[frame] as usize, frame + 8),
            }
        }
    }
    writeln!(output, "{}", registers.iter().sum::<i64>())
}
