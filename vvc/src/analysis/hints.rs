//! What letters and mnemonics mean, in words.

use vv_isa::{Decoded, Dialect, Opcode};

use super::{Analysis, Position};
use crate::check::depths_after;
use crate::source::form::{Form, Syntax};
use crate::source::scan::Span;

impl Analysis {
    /// For each instruction in letters, what it says and the stack's depth after it, where that is
    /// known. Assembly needs no decoding, so each of its lines gets only the depth.
    pub fn hints(
        &self,
        file: &str,
        lines: std::ops::RangeInclusive<u32>,
    ) -> Vec<(Position, String)> {
        let (listing, mut hints) = (&self.listing, Vec::<(Position, String)>::new());
        if listing.expanded.is_generated {
            return hints;
        }
        let (mut pcs, depths) = (0.., depths_after(listing));
        for (decoded, span) in listing.items_with_spans() {
            let pc = (decoded.opcode != Opcode::Mark).then(|| pcs.next()).flatten();
            let Some(origin) = listing.use_site(span) else { continue };
            if *listing.expanded.sources.file(origin.file).marker_at(0).name != *file {
                continue;
            }
            let location = self.locate(origin);
            if !lines.contains(&location.start.0) {
                continue;
            }
            let is_spelled = listing.expanded.syntax_at(span) == Syntax::Notation
                && (span.len() as usize == decoded.letters.len()
                    || matches!(self.form, Form::Text(_)));
            let depth = pc.and_then(|pc| depths[pc]).map(|it| format!("[{it}]"));
            let words: Vec<String> =
                is_spelled.then(|| self.decoded(decoded, pc)).into_iter().chain(depth).collect();
            // In program text an instruction's last letter is often a line feed.
            let position =
                if matches!(self.form, Form::Text(_)) { location.start } else { location.end };
            if !is_spelled {
                hints.pop_if(|it| it.0.0 == position.0 && it.1.starts_with('['));
            }
            hints.extend((!words.is_empty()).then(|| (position, words.join(" "))));
        }
        hints.sort_by_key(|it| it.0);
        hints
    }

    /// What the instruction under the cursor does.
    pub fn meaning_at(&self, file: &str, position: Position) -> Option<String> {
        let (listing, mut pcs) = (&self.listing, 0..);
        let is_here =
            |span: Span| self.locate_span(span).is_some_and(|it| it.holds(file, position));
        let items = listing.items_with_spans().map(|(it, span)| {
            (it, span, (it.opcode != Opcode::Mark).then(|| pcs.next()).flatten())
        });
        // Of a shorthand such as `add 1`, the last instruction is the one that was named.
        let here: Vec<_> =
            items.filter(|it| !listing.expanded.is_generated && is_here(it.1)).collect();
        let &(decoded, span, pc) = here.last()?;
        let word = crate::source::scan::word(&listing.expanded.text[span.start as usize..])
            .to_ascii_lowercase();
        let relation = [
            ("jeq", "equals"),
            ("jne", "differs from"),
            ("jlt", "is less than"),
            ("jle", "is at most"),
            ("jgt", "is greater than"),
            ("jge", "is at least"),
        ];
        Some(match relation.iter().find(|it| it.0 == word) {
            Some((name, relation)) => format!("{name} ( a b -- )\nJumps if a {relation} b."),
            None => format!(
                "{} {}",
                self.decoded(decoded, pc),
                meaning(decoded.opcode, listing.draft.dialect)
            ),
        })
    }

    fn decoded(&self, decoded: &Decoded, pc: Option<usize>) -> String {
        const LONGEST: usize = 60;
        let listing = &self.listing;
        let text = match (pc, pc.and_then(|pc| listing.program.code()[pc].target())) {
            (_, Some(target)) => {
                format!("{} {}", decoded.opcode.mnemonic(), listing.name_at(target))
            }
            (Some(pc), None) => listing.program.describe(pc),
            (None, None) => {
                let index = listing
                    .marks
                    .partition_point(|it| it.decoded.letters.start < decoded.letters.start);
                format!("{}:", listing.name_of(&listing.marks[index]))
            }
        };
        if text.len() > LONGEST {
            format!("{}...", &text[..text.floor_char_boundary(LONGEST)])
        } else {
            text
        }
    }
}

/// Its effect on the stack, and then a sentence.
pub(super) fn meaning(opcode: Opcode, dialect: Dialect) -> &'static str {
    match (opcode, dialect) {
        (Opcode::Push, _) => "( -- n )\nPushes a number.",
        (Opcode::Dup, _) => "( a -- a a )\nCopies the top word.",
        (Opcode::Swap, _) => "( a b -- b a )\nSwaps the top two words.",
        (Opcode::Drop, _) => "( a -- )\nDiscards the top word.",
        (Opcode::Copy, _) => {
            "( xn ... x0 -- xn ... x0 xn )\nCopies the word that is n below the top."
        }
        (Opcode::Slide, _) => "( xn ... x1 top -- top )\nRemoves n words from under the top.",
        (Opcode::Add, _) => "( a b -- a+b )\nAdds.",
        (Opcode::Sub, _) => "( a b -- a-b )\nSubtracts the top word from the one under it.",
        (Opcode::Mul, _) => "( a b -- a*b )\nMultiplies.",
        (Opcode::Div, Dialect::Ws) => "( a b -- a/b )\nDivides, and rounds down.",
        (Opcode::Div, Dialect::Vv) => "( a b -- a/b )\nDivides, and rounds towards 0.",
        (Opcode::Mod, Dialect::Ws) => "( a b -- remainder )\nThe remainder, with the sign of b.",
        (Opcode::Mod, Dialect::Vv) => "( a b -- remainder )\nThe remainder of the magnitudes.",
        (Opcode::Store, _) => "( address word -- )\nStores a word in the heap.",
        (Opcode::Load, _) => "( address -- word )\nFetches a word from the heap.",
        (Opcode::Mark, _) => "( -- )\nMarks a label.",
        (Opcode::Call, _) => "( -- )\nCalls a routine.",
        (Opcode::Jmp, _) => "( -- )\nJumps.",
        (Opcode::Jz, _) => "( n -- )\nJumps if n is 0.",
        (Opcode::Jn, _) => "( n -- )\nJumps if n is negative.",
        (Opcode::Ret, _) => "( -- )\nReturns from a routine.",
        (Opcode::Halt, _) => "( -- )\nEnds the program.",
        (Opcode::Putc, Dialect::Ws) => "( code -- )\nPrints a character.",
        (Opcode::Putc, Dialect::Vv) => "( byte -- )\nPrints a byte.",
        (Opcode::Putn, Dialect::Ws) => "( n -- )\nPrints a number.",
        (Opcode::Putn, Dialect::Vv) => "( digit -- )\nPrints one digit.",
        (Opcode::Getc, _) => "( address -- )\nReads a character into the heap.",
        (Opcode::Getn, Dialect::Ws) => {
            "( address -- )\nReads a line with one number into the heap."
        }
        (Opcode::Getn, Dialect::Vv) => "( address -- )\nReads one digit into the heap.",
        (Opcode::Malformed | Opcode::End, _) => "\nThese letters are no instruction.",
    }
}
