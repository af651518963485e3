//! Other assemblers' syntaxes. Each is read by its row in `rules`, and translated into our assembly
//! with the places of the original, so that every later stage speaks in the user's own lines.
//!
//! Reading stops at the first error, since it is also how a syntax is tried.

mod conditions;
mod directives;
mod include;
mod lexer;
mod literal;
mod macros;
mod outline;
mod reader;
mod rules;
pub(crate) mod signs;
mod statement;
mod tokens;

use vv_isa::{Dialect, Opcode};

use self::reader::Reader;
use self::rules::{Macros, Scoping};
use self::statement::{Operand, Statement};
use crate::preprocess::add_file;
use crate::report::findings::{At, Findings, Parsed};
use crate::source::assembler::Assembler;
use crate::source::expanded::Expanded;
use crate::source::input::Input;

/// Stands in for the preprocessor. After an error in reading, the text is left empty.
pub(crate) fn translate(
    input: Input<'_>,
    assembler: Assembler,
    findings: &mut Findings,
) -> Expanded {
    let mut output = Expanded::default();
    output.dialect = Some(input.options.dialect.unwrap_or(Dialect::Ws));
    if let Some(mut statements) = findings.recover(read(input, assembler, &mut output)) {
        if assembler == Assembler::Blacktime {
            statement::keep_first_marks(&mut statements, findings);
        }
        statement::excuse_dead_code(&mut statements, &output, findings);
        statement::translate(&statements, &mut output);
    }
    output
}

fn read(input: Input<'_>, assembler: Assembler, output: &mut Expanded) -> Parsed<Vec<Statement>> {
    let file = add_file(output, input.name, input.bytes, false, At::Nowhere)?;
    output.main = Some(file);
    let mut reader = Reader::new(assembler, input, output);
    let rules = reader.rules;
    if rules.macros == Macros::Directives {
        reader.define_from_flags()?;
    }
    let mut statements = reader.file(input.name, file, None, 0)?;
    if rules.scoping == Scoping::LocalOrOnly {
        statement::widen_scopes(&mut statements);
    }
    if let Some(last) = statements.last().filter(|it| rules.adds_halt && it.opcode.falls_through())
    {
        statements.push(Statement {
            opcode: Opcode::Halt,
            operand: Operand::None,
            origin: last.origin,
        });
    }
    Ok(statements)
}
