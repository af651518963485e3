//! Makes up a C program that works on trees, as a compiler or an algebra system does.
//!
//! Its functions take a node and a number, and are in three layers: small ones that call nothing,
//! helpers that call those, and recursive walks that call both. Each round, `main` gives every walk
//! a tree. Branches mostly test the nodes' kinds, so they are as hard to predict as the trees are.

use std::ops::Range;

use rand::prelude::*;

use super::runtime::{self, ARENA, GLOBALS, KIND, LEFT, NODE_WORDS, RIGHT, VALUE};
use super::tree::Expression::{self, And, Call, Number, Variable};
use super::tree::Operator::{AtLeast, Below, Equal, Unequal};
use super::tree::Statement::{self, Assign, If, Put, Return, Store, While};
use super::tree::{Function, MODULUS, Program};

const LEAVES: usize = 8;
const NODES: usize = 64;
const LARGEST_TREE: usize = 40;
const KINDS: u32 = 5;
const ROUNDS_A_LINE: u32 = 100;

/// The variables.
const NODE: usize = 0;
const NUMBER: usize = 1;
const TOTAL: usize = 2;
const OTHER_NODE: usize = 3;
const COUNT: usize = 4;

pub(super) fn program(function_count: usize, rounds: u32) -> Program {
    let mut generator = Generator { rng: StdRng::seed_from_u64(1), callees: 0..0 };
    let data = generator.data();
    let mut functions = runtime::functions();
    let first = functions.len();
    let [helpers, walks, end] = [4, 7, 10].map(|tenths| first + function_count * tenths / 10);
    for index in first..end {
        let layer = [walks, helpers].into_iter().find(|&start| start <= index);
        generator.callees = first..layer.unwrap_or(first);
        let body = if index < walks { generator.helper() } else { generator.walk(index) };
        functions.push(Function { parameters: 2, body });
    }
    functions.push(main(walks..end, rounds));
    Program { data, functions }
}

fn node_address(index: usize) -> u32 {
    GLOBALS + index as u32 * NODE_WORDS
}

fn add_to(variable: usize, value: Expression) -> Statement {
    Assign(variable, Variable(variable) + value)
}

/// Prints a running total of what the walks return.
fn main(walks: Range<usize>, rounds: u32) -> Function {
    let print_total = || {
        vec![Assign(COUNT, Call(runtime::PRINT, vec![Variable(TOTAL)])), Put(Number('\n'.into()))]
    };
    let first_tree = || Assign(NODE, Number(node_address(LEAVES)));
    let mut round = Vec::new();
    for walk in walks {
        round.extend([
            add_to(TOTAL, Call(walk, vec![Variable(NODE), Variable(NODE)])),
            add_to(NODE, Number(NODE_WORDS)),
            If(Variable(NODE).with(Equal, Number(node_address(NODES))), vec![first_tree()], vec![]),
        ]);
    }
    round.extend([
        add_to(NUMBER, Number(1)),
        add_to(COUNT, Number(1)),
        If(Variable(COUNT).with(Equal, Number(ROUNDS_A_LINE)), print_total(), vec![]),
    ]);
    let mut body = Vec::from([NUMBER, TOTAL, COUNT].map(|variable| Assign(variable, Number(0))));
    body.extend([first_tree(), While(Variable(NUMBER).with(Below, Number(rounds)), round)]);
    body.extend(print_total());
    body.push(Return(Number(0)));
    Function { parameters: 0, body }
}

struct Generator {
    rng: StdRng,
    /// What the function being made may call.
    callees: Range<usize>,
}

impl Generator {
    /// The globals and the nodes. Children come before their parents, so every walk ends.
    fn data(&mut self) -> Vec<u32> {
        let mut data = vec![0; GLOBALS as usize];
        data[runtime::NEXT_FREE as usize] = ARENA.start;
        let mut sizes = vec![1; LEAVES];
        for index in 0..NODES {
            let (mut kind, mut children) = (0, [index; 2]);
            while sizes.len() <= index {
                kind = self.rng.random_range(1..KINDS);
                children = children.map(|_| self.rng.random_range(0..index));
                let size = 1 + sizes[children[0]] + sizes[children[1]];
                sizes.extend((size <= LARGEST_TREE).then_some(size));
            }
            data.extend([kind, self.rng.random_range(0..100)]);
            data.extend(children.map(node_address));
        }
        data
    }

    fn helper(&mut self) -> Vec<Statement> {
        let mut body = vec![Assign(TOTAL, self.operand_without_total())];
        for _ in 0..self.rng.random_range(1..4) {
            body.extend(self.statements(2));
        }
        body.push(Return(Variable(TOTAL)));
        body
    }

    fn walk(&mut self, itself: usize) -> Vec<Statement> {
        let recur = |side, number| Call(itself, vec![Variable(NODE).field(side), number]);
        let mut body = vec![If(
            Variable(NODE).field(KIND).with(Equal, Number(0)),
            vec![Return(self.call())],
            vec![],
        )];
        body.push(Assign(TOTAL, recur(LEFT, self.operand_without_total())));
        body.extend(self.statements(2));
        body.push(Return(Variable(TOTAL) + recur(RIGHT, self.operand_without_total())));
        body
    }

    /// One statement, or a loop and what starts it. `depth` limits the nesting.
    fn statements(&mut self, depth: u32) -> Vec<Statement> {
        let has_callees = !self.callees.is_empty();
        match self.rng.random_range(if depth == 0 { 6..16 } else { 0..16 }) {
            0..2 => {
                let early = Return(Variable(TOTAL) + self.operand());
                vec![If(self.condition(), vec![early], vec![])]
            }
            2..5 => {
                vec![If(self.condition(), self.statements(depth - 1), self.statements(depth - 1))]
            }
            5 => {
                let mut body = self.statements(0);
                body.push(Assign(OTHER_NODE, Variable(OTHER_NODE).field(self.side())));
                vec![
                    Assign(OTHER_NODE, Variable(NODE)),
                    While(Variable(OTHER_NODE).field(KIND), body),
                ]
            }
            6 if has_callees => {
                let (dividend, divisor) = (self.node().field(VALUE), self.rng.random_range(2..12));
                vec![add_to(TOTAL, Call(runtime::DIVIDE, vec![dividend, Number(divisor)]))]
            }
            7 if has_callees => {
                let arguments = vec![Variable(NODE), self.node().field(VALUE)];
                vec![Assign(NODE, Call(runtime::COPY_NODE, arguments))]
            }
            8..14 if has_callees => vec![add_to(TOTAL, self.call())],
            14 => {
                let (address, value) = (Number(runtime::REMAINDER), Variable(TOTAL));
                vec![add_to(TOTAL, runtime::global(runtime::REMAINDER)), Store { address, value }]
            }
            15 => vec![Assign(TOTAL, self.operand() - Variable(TOTAL))],
            _ => vec![add_to(TOTAL, self.operand())],
        }
    }

    /// Half of the calls go to a few favourites, as in any large program.
    fn call(&mut self) -> Expression {
        let Range { start, end } = self.callees;
        let is_favourite = self.callees.len() > 100 && self.rng.random();
        let callee = self.rng.random_range(start..if is_favourite { start + 20 } else { end });
        Call(callee, vec![self.node(), self.operand_without_total()])
    }

    fn condition(&mut self) -> Expression {
        let kind = Number(self.rng.random_range(0..KINDS));
        match self.rng.random_range(0..8) {
            0..3 => self.node().field(KIND).with(Equal, kind),
            3 => self.node().field(KIND).with(Unequal, kind),
            4 => self.node().field(VALUE).with(Below, self.operand_without_total()),
            5 => Variable(TOTAL).with(AtLeast, Number(MODULUS - MODULUS / 32)),
            _ => And(Box::new([self.node().field(KIND).with(Equal, kind), self.condition()])),
        }
    }

    fn operand(&mut self) -> Expression {
        if self.rng.random_ratio(1, 5) { Variable(TOTAL) } else { self.operand_without_total() }
    }

    fn operand_without_total(&mut self) -> Expression {
        match self.rng.random_range(0..5) {
            0 => Number(self.rng.random_range(0..100)),
            1 => Variable(NUMBER) + Number(MODULUS - 1),
            2 => Variable(NUMBER),
            _ => self.node().field(VALUE),
        }
    }

    fn node(&mut self) -> Expression {
        if self.rng.random_ratio(1, 3) { Variable(NODE).field(self.side()) } else { Variable(NODE) }
    }

    fn side(&mut self) -> u32 {
        if self.rng.random() { LEFT } else { RIGHT }
    }
}
