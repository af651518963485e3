//! A translated program, instruction by instruction, with the way back to its source.

use std::ops::Range;

use vv_isa::{Decoded, Label, Opcode, Program, decode};

use crate::draft::Draft;
use crate::link::LabelNames;
use crate::notation::label_name;
use crate::preprocess::Expanded;
use crate::scan::Span;
use crate::source::Origin;

#[derive(Debug)]
pub(crate) struct Listing {
    pub(crate) expanded: Expanded,
    pub(crate) draft: Draft,
    pub(crate) program: Program,
    /// One for each of the program's instructions but the final `End`.
    pub(crate) instructions: Vec<Decoded>,
    pub(crate) marks: Vec<Mark>,
    pub(crate) label_names: LabelNames,
}

#[derive(Debug)]
pub(crate) struct Mark {
    pub(crate) label: Label,
    /// The instruction that it precedes.
    pub(crate) pc: usize,
    pub(crate) decoded: Decoded,
}

impl Listing {
    pub(crate) fn new(expanded: Expanded, draft: Draft, label_names: LabelNames) -> Self {
        let program = Program::from_letters(&draft.letters, draft.dialect);
        let mut instructions = Vec::with_capacity(program.code().len());
        let mut marks = Vec::new();
        for decoded in decode(&draft.letters, draft.dialect) {
            if decoded.opcode == Opcode::Mark {
                let label = decoded.label(&draft.letters, draft.dialect);
                marks.push(Mark { label, pc: instructions.len(), decoded });
            } else {
                instructions.push(decoded);
            }
        }
        Self { expanded, draft, program, instructions, marks, label_names }
    }

    /// Where instruction `pc` is in the expanded text.
    pub(crate) fn span(&self, pc: usize) -> Span {
        self.span_of(&self.instructions[pc])
    }

    pub(crate) fn span_of(&self, decoded: &Decoded) -> Span {
        self.draft.span(Range::clone(&decoded.letters))
    }

    pub(crate) fn label_of(&self, decoded: &Decoded) -> Label {
        decoded.label(&self.draft.letters, self.draft.dialect)
    }

    /// The line that a reader would point at for `span`: the use of a macro, not its definition.
    pub(crate) fn use_site(&self, span: Span) -> Option<Origin> {
        Some(self.expanded.sources.use_site(self.expanded.origin(span)?))
    }

    /// The name that the source gives to a mark.
    pub(crate) fn name(&self, mark: &Mark) -> Option<&str> {
        let note = self.draft.note(mark.decoded.letters.end - 1);
        let noted = note.and_then(|it| label_name(&self.expanded.text[it.comment.range()]));
        noted.or_else(|| self.label_names.get(&mark.label).map(String::as_str))
    }
}
