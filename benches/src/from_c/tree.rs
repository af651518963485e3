//! The syntax tree of a small C, whose words are unsigned and 24 bits wide.

use std::ops;

pub(super) const MODULUS: u32 = 1 << 24;
/// Every function has this many variables, of which its parameters come first.
pub(super) const VARIABLES: usize = 5;

pub(super) struct Program {
    /// The first words of memory. The rest are 0.
    pub(super) data: Vec<u32>,
    /// The last is `main`. Each ends with a `Return`, and sets a variable before reading it.
    pub(super) functions: Vec<Function>,
}

pub(super) struct Function {
    pub(super) parameters: usize,
    pub(super) body: Vec<Statement>,
}

pub(super) enum Statement {
    Assign(usize, Expression),
    Store { address: Expression, value: Expression },
    If(Expression, Vec<Statement>, Vec<Statement>),
    While(Expression, Vec<Statement>),
    Put(Expression),
    Return(Expression),
}

/// Operands and arguments are evaluated from left to right.
pub(super) enum Expression {
    Number(u32),
    Variable(usize),
    Load(Box<Expression>),
    Binary(Operator, Box<[Expression; 2]>),
    /// `&&`, but with the second operand's own value.
    And(Box<[Expression; 2]>),
    Call(usize, Vec<Expression>),
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Add,
    Subtract,
    Equal,
    Unequal,
    Below,
    AtLeast,
}

impl Expression {
    pub(super) fn with(self, operator: Operator, other: Self) -> Self {
        Self::Binary(operator, Box::new([self, other]))
    }

    pub(super) fn field(self, offset: u32) -> Self {
        Self::Load(Box::new(self + Self::Number(offset)))
    }
}

impl ops::Add for Expression {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.with(Operator::Add, other)
    }
}

impl ops::Sub for Expression {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.with(Operator::Subtract, other)
    }
}
