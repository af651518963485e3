//! The layout of memory, and the functions that every generated program starts with.

use super::tree::Expression::{self, Call, Load, Number, Variable};
use super::tree::Function;
use super::tree::Operator::{AtLeast, Below};
use super::tree::Statement::{self, Assign, If, Put, Return, Store};

/// The addresses of the globals. The nodes that a program starts with follow them.
pub(super) const REMAINDER: u32 = 0;
pub(super) const NEXT_FREE: u32 = 1;
pub(super) const GLOBALS: u32 = 2;

/// The fields of a node. A leaf is of kind 0, and is its own children.
pub(super) const KIND: u32 = 0;
pub(super) const VALUE: u32 = 1;
pub(super) const LEFT: u32 = 2;
pub(super) const RIGHT: u32 = 3;
pub(super) const NODE_WORDS: u32 = 4;

/// New nodes come from here, and the oldest are used again when it is full.
pub(super) const ARENA: std::ops::Range<u32> = 4096..200_000;

/// `(dividend, divisor)`: the quotient, with the rest in `REMAINDER`.
pub(super) const DIVIDE: usize = 0;
/// `(node, value)`: a new node like it, but for the value.
pub(super) const COPY_NODE: usize = 1;
/// `(number)`: prints it in decimal.
pub(super) const PRINT: usize = 2;

pub(super) fn functions() -> Vec<Function> {
    vec![divide(), copy_node(), print()]
}

pub(super) fn global(address: u32) -> Expression {
    Load(Box::new(Number(address)))
}

fn set_global(address: u32, value: Expression) -> Statement {
    Store { address: Number(address), value }
}

/// The machine that C is compiled for only adds and subtracts.
fn divide() -> Function {
    let [dividend, divisor, half] = [0, 1, 2].map(|slot| move || Variable(slot));
    let body = vec![
        If(
            dividend().with(Below, divisor()),
            vec![set_global(REMAINDER, dividend()), Return(Number(0))],
            vec![],
        ),
        If(
            (dividend() - divisor()).with(Below, divisor()),
            vec![set_global(REMAINDER, dividend() - divisor()), Return(Number(1))],
            vec![],
        ),
        Assign(2, Call(DIVIDE, vec![dividend(), divisor() + divisor()])),
        If(global(REMAINDER).with(Below, divisor()), vec![Return(half() + half())], vec![]),
        set_global(REMAINDER, global(REMAINDER) - divisor()),
        Return(half() + half() + Number(1)),
    ];
    Function { parameters: 2, body }
}

fn copy_node() -> Function {
    let [old, value, new] = [0, 1, 2].map(|slot| move || Variable(slot));
    let mut body = vec![
        If(
            global(NEXT_FREE).with(AtLeast, Number(ARENA.end)),
            vec![set_global(NEXT_FREE, Number(ARENA.start))],
            vec![],
        ),
        Assign(2, global(NEXT_FREE)),
        set_global(NEXT_FREE, new() + Number(NODE_WORDS)),
    ];
    body.extend([KIND, VALUE, LEFT, RIGHT].map(|field| Store {
        address: new() + Number(field),
        value: if field == VALUE { value() } else { old().field(field) },
    }));
    body.push(Return(new()));
    Function { parameters: 2, body }
}

fn print() -> Function {
    let body = vec![
        Assign(1, Call(DIVIDE, vec![Variable(0), Number(10)])),
        Assign(2, global(REMAINDER)),
        If(Variable(1), vec![Assign(1, Call(PRINT, vec![Variable(1)]))], vec![]),
        Put(Variable(2) + Number('0'.into())),
        Return(Number(0)),
    ];
    Function { parameters: 1, body }
}
