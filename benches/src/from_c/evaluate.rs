//! Runs a C program by walking its tree, with nothing in common with the compiled code.

use std::ops::ControlFlow;

use super::tree::{Expression, MODULUS, Operator, Program, Statement, VARIABLES};

type Variables = [u32; VARIABLES];

pub(super) fn output(program: &Program) -> Vec<u8> {
    let mut memory = vec![0; MODULUS as usize];
    memory[..program.data.len()].copy_from_slice(&program.data);
    let mut run = Run { program, memory, output: Vec::new() };
    run.call(program.functions.len() - 1, [0; VARIABLES]);
    run.output
}

struct Run<'a> {
    program: &'a Program,
    memory: Vec<u32>,
    output: Vec<u8>,
}

impl Run<'_> {
    fn call(&mut self, function: usize, mut variables: Variables) -> u32 {
        let body = &self.program.functions[function].body;
        self.block(body, &mut variables).break_value().expect("a function ends with a return")
    }

    /// Breaks with the value that is returned.
    fn block(&mut self, block: &[Statement], variables: &mut Variables) -> ControlFlow<u32> {
        for statement in block {
            match statement {
                Statement::Assign(slot, value) => variables[*slot] = self.value(value, variables),
                Statement::Store { address, value } => {
                    let address = self.value(address, variables);
                    self.memory[address as usize] = self.value(value, variables);
                }
                Statement::If(condition, then, otherwise) => {
                    let holds = self.value(condition, variables) != 0;
                    self.block(if holds { then } else { otherwise }, variables)?;
                }
                Statement::While(condition, body) => {
                    while self.value(condition, variables) != 0 {
                        self.block(body, variables)?;
                    }
                }
                Statement::Put(character) => {
                    let character = self.value(character, variables);
                    self.output.push(character as u8);
                }
                Statement::Return(value) => {
                    return ControlFlow::Break(self.value(value, variables));
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn value(&mut self, expression: &Expression, variables: &Variables) -> u32 {
        match expression {
            Expression::Number(number) => *number,
            Expression::Variable(slot) => variables[*slot],
            Expression::Load(address) => {
                let address = self.value(address, variables);
                self.memory[address as usize]
            }
            Expression::Binary(operator, operands) => {
                let left = self.value(&operands[0], variables);
                let right = self.value(&operands[1], variables);
                match operator {
                    Operator::Add => (left + right) % MODULUS,
                    Operator::Subtract => left.wrapping_sub(right) % MODULUS,
                    Operator::Equal => (left == right).into(),
                    Operator::Unequal => (left != right).into(),
                    Operator::Below => (left < right).into(),
                    Operator::AtLeast => (left >= right).into(),
                }
            }
            Expression::And(operands) => match self.value(&operands[0], variables) {
                0 => 0,
                _ => self.value(&operands[1], variables),
            },
            Expression::Call(function, arguments) => {
                let mut passed = [0; VARIABLES];
                for (variable, argument) in passed.iter_mut().zip(arguments) {
                    *variable = self.value(argument, variables);
                }
                self.call(*function, passed)
            }
        }
    }
}
