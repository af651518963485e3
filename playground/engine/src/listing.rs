//! A program as assembly and as text, with each instruction's place in all three panes.

use std::path::Path;

use serde::Serialize;
use vv_isa::{Decoded, Dialect, Letters, Opcode, Program, decode};
use vvc::Options;
use vvc::internals::{Form, Input, Scrutiny, Syntax, compile_with, print_text};

use crate::compile::Runnable;
use crate::examples::Included;

#[derive(Serialize)]
pub(crate) struct Listing {
    dialect: &'static str,
    text: String,
    assembly: String,
    letters: usize,
    instructions: Vec<Instruction>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Instruction {
    source_line: Option<u32>,
    is_library: bool,
    assembly_line: u32,
    text_start: usize,
    text_end: usize,
}

impl Listing {
    pub(crate) fn new(letters: &Letters, runnable: &Runnable) -> Self {
        let dialect = runnable.program.dialect();
        let assembly = print_text(letters, &runnable.program, Syntax::Assembly);
        let assembly_lines = lines_in_assembly(&assembly, dialect);
        let instruction = |(number, decoded): (usize, Decoded)| Instruction {
            source_line: runnable.source_line(number),
            is_library: runnable.is_in_library(number),
            assembly_line: assembly_lines.get(number).copied().flatten().unwrap_or(0),
            text_start: decoded.letters.start,
            text_end: decoded.letters.end,
        };
        Self {
            dialect: if dialect == Dialect::Ws { "ws" } else { "vvs" },
            text: letters.to_text().into_iter().map(char::from).collect(),
            letters: letters.len(),
            instructions: instructions(letters, dialect).enumerate().map(instruction).collect(),
            assembly,
        }
    }
}

/// For each instruction, its line if it comes from the file `name`.
pub(crate) fn lines_in_source(program: &Program, name: &str) -> Vec<Option<u32>> {
    let Some(map) = program.source_map() else { return Vec::new() };
    let is_main: Vec<bool> = map.files.iter().map(|it| !it.is_library && it.name == name).collect();
    map.places.iter().map(|it| is_main[it.file as usize].then(|| it.line - 1)).collect()
}

/// The same for program text, in which every line feed is a letter.
pub(crate) fn lines_in_text(letters: &Letters, dialect: Dialect) -> Vec<Option<u32>> {
    let (text, mut counted, mut line) = (letters.to_text(), 0, 0);
    let line_of = |decoded: Decoded| {
        let start = decoded.letters.start;
        line += text[counted..start].iter().filter(|&&it| it == b'\n').count() as u32;
        counted = start;
        Some(line)
    };
    instructions(letters, dialect).map(line_of).collect()
}

/// Printed assembly compiles to the same letters, so its source map has the same instructions.
fn lines_in_assembly(assembly: &str, dialect: Dialect) -> Vec<Option<u32>> {
    const NAME: &str = "listing";
    let input = Input {
        name: Path::new(NAME),
        form: if dialect == Dialect::Ws { Form::OwnAssembly } else { Form::Assembly(dialect) },
        bytes: assembly.as_bytes(),
        options: &Options::default(),
        files: &Included,
    };
    let compiled = compile_with(input, Scrutiny::Build);
    compiled.map(|it| lines_in_source(&it.into_program(), NAME)).unwrap_or_default()
}

/// In the order that the machine numbers them.
fn instructions(letters: &Letters, dialect: Dialect) -> impl Iterator<Item = Decoded> {
    decode(letters, dialect).filter(|it| !matches!(it.opcode, Opcode::Mark | Opcode::End))
}
