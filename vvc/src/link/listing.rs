//! A translated program, instruction by instruction, with the way back to its source.

use vv_isa::{Decoded, Label, Opcode, Program, decode};

use crate::link::labels::LabelNames;
use crate::source::expanded::Expanded;
use crate::source::scan::Span;
use crate::source::texts::Origin;
use crate::syntax::assembly::symbols::Variable;
use crate::syntax::draft::Draft;
use crate::syntax::notation::note::label_name;

#[derive(Debug)]
pub(crate) struct Listing {
    pub(crate) expanded: Expanded,
    pub(crate) draft: Draft,
    pub(crate) program: Program,
    /// One for each of the program's instructions but the final `End`.
    pub(crate) instructions: Vec<Decoded>,
    pub(crate) marks: Vec<Mark>,
    pub(crate) label_names: LabelNames,
    /// The values of assembly's names, for the debugger.
    pub(crate) addresses: Vec<(String, i64)>,
    pub(crate) declarations: Vec<(Span, Variable)>,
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
        let (addresses, declarations) = Default::default();
        Self { expanded, draft, program, instructions, marks, label_names, addresses, declarations }
    }

    /// Where instruction `pc` is in the expanded text.
    pub(crate) fn span(&self, pc: usize) -> Span {
        self.span_of(&self.instructions[pc])
    }

    pub(crate) fn span_of(&self, decoded: &Decoded) -> Span {
        self.draft.span(decoded.letters.clone())
    }

    pub(crate) fn label_of(&self, decoded: &Decoded) -> Label {
        decoded.label(&self.draft.letters, self.draft.dialect)
    }

    /// The line that a reader would point at for `span`: the use of a macro, not its definition.
    pub(crate) fn use_site(&self, span: Span) -> Option<Origin> {
        Some(self.expanded.sources.use_site(self.expanded.origin(span)?))
    }

    /// Instructions and marks in order, each with its place in the expanded text.
    pub(crate) fn items_with_spans(&self) -> impl Iterator<Item = (&Decoded, Span)> {
        let mut marks = self.marks.iter().peekable();
        let (mut pc, mut piece) = (0, 0);
        std::iter::from_fn(move || {
            let decoded = match marks.next_if(|it| it.pc == pc) {
                Some(mark) => &mark.decoded,
                None => self.instructions.get(pc).inspect(|_| pc += 1)?,
            };
            let later = self.draft.pieces[piece + 1..].iter();
            piece +=
                later.take_while(|it| it.first_letter as usize <= decoded.letters.start).count();
            Some((decoded, self.draft.pieces[piece].span_of(&decoded.letters)))
        })
    }

    pub(crate) fn is_in_library(&self, decoded: &Decoded) -> bool {
        self.is_library_text(self.span_of(decoded))
    }

    pub(crate) fn is_library_text(&self, span: Span) -> bool {
        self.use_site(span).is_some_and(|origin| {
            self.expanded.sources.file(origin.file).marker_at(origin.span.start).is_library
        })
    }

    /// What a message calls the label before instruction `pc`.
    pub(crate) fn name_at(&self, pc: usize) -> String {
        let mark = self.marks.get(self.marks.partition_point(|it| it.pc < pc));
        mark.map(|it| self.name_of(it)).unwrap_or_default()
    }

    /// What a message calls a mark.
    pub(crate) fn name_of(&self, mark: &Mark) -> String {
        self.name(mark).map_or_else(|| mark.label.name(), str::to_owned)
    }

    /// The name that the source gives to a mark.
    pub(crate) fn name(&self, mark: &Mark) -> Option<&str> {
        let note = self.draft.note(mark.decoded.letters.end - 1);
        let noted = note.and_then(|it| label_name(&self.expanded.text[it.comment.range()]));
        noted.or_else(|| self.label_names.get(&mark.label).map(String::as_str))
    }
}
