//! Compiles C as naively as the compilers that target Whitespace do: by way of a register machine,
//! each of whose instructions is expanded alone.
//!
//! The registers are heap words, and C's memory follows them. The stack starts at 0 and wraps to
//! just under 2^24. A call pushes a block's number and jumps, and a return finds that block through
//! one tree of comparisons.

use std::fmt;

use super::tree::{Expression, Function, MODULUS, Operator, Program, Statement, VARIABLES};
use Operand::{Number, Register};

const A: Operand = Register(0);
const B: Operand = Register(1);
const SCRATCH: Operand = Register(3);
const FRAME: Operand = Register(4);
const STACK: Operand = Register(5);
const REGISTERS: u32 = 7;
/// The heap address of C's address 0.
const MEMORY: u32 = 8;

/// Displays as the code that pushes its value.
#[derive(Clone, Copy)]
enum Operand {
    Register(u32),
    Number(u32),
}

impl Operand {
    /// The code that pushes a register's address.
    fn place(self) -> Self {
        let (Register(number) | Number(number)) = self;
        Number(number)
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Register(address) => write!(formatter, "load {address}"),
            Number(number) => write!(formatter, "push {number}"),
        }
    }
}

pub(super) fn assembly(program: &Program) -> String {
    let mut compiler = Compiler::default();
    let registers = (0..REGISTERS).map(|address| (address, &0));
    for (address, word) in registers.chain((MEMORY..).zip(&program.data)) {
        compiler.emit(format!("push {address}  push {word}  store"));
    }
    compiler.start_block();
    compiler.expression(&Expression::Call(program.functions.len() - 1, Vec::new()));
    compiler.emit("halt".into());
    for (index, function) in program.functions.iter().enumerate() {
        compiler.function(index, function);
    }
    compiler.emit("dispatch:".into());
    compiler.dispatch(0, compiler.blocks);
    compiler.text
}

#[derive(Default)]
struct Compiler {
    text: String,
    blocks: u32,
    labels: u32,
    /// Of the function being compiled.
    parameters: usize,
}

impl Compiler {
    fn function(&mut self, index: usize, function: &Function) {
        self.parameters = function.parameters;
        self.mark(&format!("function{index}"));
        self.push(FRAME);
        self.set(FRAME, STACK);
        self.operate(Operator::Subtract, STACK, Number((VARIABLES - self.parameters) as u32));
        self.block(&function.body);
    }

    fn block(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Assign(slot, value) => {
                self.expression(value);
                self.point_at_variable(*slot);
                self.store(B, A);
            }
            Statement::Store { address, value } => {
                self.operands(address, value);
                self.store(A, B);
            }
            Statement::If(condition, then, otherwise) => {
                let [skip, end] = self.labels();
                self.jump_unless(condition, &skip);
                self.block(then);
                if !otherwise.is_empty() {
                    self.emit(format!("jmp {end}"));
                }
                self.mark(&skip);
                if !otherwise.is_empty() {
                    self.block(otherwise);
                    self.mark(&end);
                }
            }
            Statement::While(condition, body) => {
                let [again, end] = self.labels();
                self.mark(&again);
                self.jump_unless(condition, &end);
                self.block(body);
                self.emit(format!("jmp {again}"));
                self.mark(&end);
            }
            Statement::Put(character) => {
                self.expression(character);
                self.emit(format!("{A}  putc"));
            }
            Statement::Return(value) => {
                self.expression(value);
                self.set(B, A);
                self.set(STACK, FRAME);
                self.pop(A);
                self.set(FRAME, A);
                self.pop(A);
                self.emit(format!("{A}  jmp dispatch"));
            }
        }
    }

    /// Leaves its value in `A`.
    fn expression(&mut self, expression: &Expression) {
        match expression {
            Expression::Number(number) => self.set(A, Number(*number)),
            Expression::Variable(slot) => {
                self.point_at_variable(*slot);
                self.load(A, B);
            }
            Expression::Load(address) => {
                self.expression(address);
                self.set(B, A);
                self.load(A, B);
            }
            Expression::Binary(operator, operands) => match (operator, &**operands) {
                (Operator::Add, [left, Expression::Number(offset)]) => {
                    self.expression(left);
                    self.operate(*operator, A, Number(*offset));
                }
                (_, [left, right]) => {
                    self.operands(left, right);
                    self.operate(*operator, A, B);
                }
            },
            Expression::And(operands) => {
                let [end] = self.labels();
                self.jump_unless(&operands[0], &end);
                self.expression(&operands[1]);
                self.mark(&end);
            }
            Expression::Call(function, arguments) => {
                for argument in arguments {
                    self.expression(argument);
                    self.push(A);
                }
                self.set(A, Number(self.blocks));
                self.push(A);
                self.emit(format!("jmp function{function}"));
                self.start_block();
                self.set(A, B);
                self.operate(Operator::Add, STACK, Number(arguments.len() as u32));
            }
        }
    }

    /// Leaves them in `A` and `B`.
    fn operands(&mut self, left: &Expression, right: &Expression) {
        self.expression(left);
        self.push(A);
        self.expression(right);
        self.set(B, A);
        self.pop(A);
    }

    /// Leaves its address in `B`. Between the parameters and the rest are the return address and
    /// the caller's frame.
    fn point_at_variable(&mut self, slot: usize) {
        let offset = match slot.checked_sub(self.parameters) {
            Some(local) => MODULUS - 1 - local as u32,
            None => (1 + self.parameters - slot) as u32,
        };
        self.set(B, FRAME);
        self.operate(Operator::Add, B, Number(offset));
    }

    fn jump_unless(&mut self, condition: &Expression, label: &str) {
        self.expression(condition);
        let is_true = self.result(Operator::Unequal, A, Number(0));
        self.emit(format!("{is_true}  jz {label}"));
        self.start_block();
    }

    fn push(&mut self, value: Operand) {
        self.set(SCRATCH, STACK);
        self.operate(Operator::Add, SCRATCH, Number(MODULUS - 1));
        self.store(SCRATCH, value);
        self.set(STACK, SCRATCH);
    }

    fn pop(&mut self, register: Operand) {
        self.load(register, STACK);
        self.operate(Operator::Add, STACK, Number(1));
    }

    fn set(&mut self, register: Operand, value: impl fmt::Display) {
        self.emit(format!("{}  {value}  store", register.place()));
    }

    fn load(&mut self, register: Operand, address: Operand) {
        self.set(register, format!("{address}  add {MEMORY}  load"));
    }

    fn store(&mut self, address: Operand, value: Operand) {
        self.emit(format!("{address}  add {MEMORY}  {value}  store"));
    }

    fn operate(&mut self, operator: Operator, register: Operand, other: Operand) {
        let result = self.result(operator, register, other);
        self.set(register, result);
    }

    /// The code that pushes it.
    fn result(&mut self, operator: Operator, left: Operand, right: Operand) -> String {
        let wrapped =
            |mnemonic| format!("{left}  {right}  {mnemonic}  add {MODULUS}  mod {MODULUS}");
        let (branch, holds_if_taken) = match operator {
            Operator::Add => return wrapped("add"),
            Operator::Subtract => return wrapped("sub"),
            Operator::Equal => ("jz", true),
            Operator::Unequal => ("jz", false),
            Operator::Below => ("jn", true),
            Operator::AtLeast => ("jn", false),
        };
        let [one, zero, end] = self.labels();
        let (taken, other) = if holds_if_taken { (&one, &zero) } else { (&zero, &one) };
        format!(
            "{left}  {right}  sub  {branch} {taken}  jmp {other}  \
             {one}: push 1  jmp {end}  {zero}: push 0  {end}:"
        )
    }

    /// Jumps to the block whose number is on the stack, and is from `first` to before `end`.
    fn dispatch(&mut self, first: u32, end: u32) {
        let middle = first.midpoint(end);
        if middle == first {
            return self.emit(format!("drop  jmp {first}"));
        }
        self.emit(format!("dup  sub {middle}  jn below{middle}"));
        self.dispatch(middle, end);
        self.emit(format!("below{middle}:"));
        self.dispatch(first, middle);
    }

    fn labels<const COUNT: usize>(&mut self) -> [String; COUNT] {
        std::array::from_fn(|_| {
            self.labels += 1;
            format!("label{}", self.labels)
        })
    }

    fn mark(&mut self, label: &str) {
        self.emit(format!("alias {label} = {}", self.blocks));
        self.start_block();
    }

    /// Every block has a number and a place in the tree, though few are returned to.
    fn start_block(&mut self) {
        self.emit(format!("{}:", self.blocks));
        self.blocks += 1;
    }

    fn emit(&mut self, line: String) {
        self.text += &line;
        self.text.push('\n');
    }
}
