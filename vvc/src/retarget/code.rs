//! A program as a list that can be edited, and the way back to a listing.

use std::ops::Range;

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Decoded, Dialect, Label, Letters, Opcode, OperandKind, decode};

use crate::link::labels::{digits_of, link};
use crate::link::listing::Listing;
use crate::report::findings::Findings;
use crate::source::form::Syntax;
use crate::source::scan::Span;
use crate::source::texts::{File, Origin};
use crate::syntax::assembly::{self, Symbols};
use crate::syntax::draft::Draft;

pub(super) struct Code {
    /// What it was made from.
    pub(super) listing: Listing,
    pub(super) items: Vec<Item>,
    taken: FxHashSet<String>,
    /// Every label below this number is taken.
    next_label: u32,
}

/// An instruction or a mark.
#[derive(Clone)]
pub(super) struct Item {
    pub(super) opcode: Opcode,
    pub(super) operand: Operand,
    pub(super) author: Author,
    pub(super) span: Span,
    /// Its letters in the listing, if it is unchanged, so that it keeps its spelling.
    spelling: Option<Range<usize>>,
}

#[derive(Clone)]
pub(super) enum Operand {
    None,
    Number(IBig),
    /// As S and T.
    Label(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Author {
    User,
    Library,
    Compiler,
}

impl Code {
    pub(super) fn new(listing: Listing) -> Self {
        let appendix = listing.expanded.appendix.as_ref().map(|it| it.routines.clone());
        let author = |span: Span| match &appendix {
            Some(routines) if routines.contains(&(span.start as usize)) => Author::Library,
            _ if listing.expanded.is_generated => Author::Compiler,
            _ => Author::User,
        };
        let item =
            |(decoded, span)| Item::read(decoded, &listing.draft.letters, author(span), span);
        let items: Vec<Item> = listing.items_with_spans().map(item).collect();
        let taken = items.iter().filter_map(Item::label).map(str::to_owned).collect();
        Self { listing, items, taken, next_label: 0 }
    }

    pub(super) fn into_listing(self) -> Listing {
        let Listing { expanded, draft: old, label_names, addresses, declarations, .. } =
            self.listing;
        let mut draft = Draft { notes: old.notes, ..Draft::new(Dialect::Ws) };
        for item in self.items {
            draft.begin(item.span);
            if let Some(spelling) = item.spelling {
                draft.letters.extend(&old.letters, spelling);
                continue;
            }
            draft.opcode(item.opcode);
            match item.operand {
                Operand::None => {}
                Operand::Number(number) => draft.letters.push_number(&number, 1),
                Operand::Label(digits) => draft.letters.push_names(&format!("{digits}N")),
            }
        }
        Listing { addresses, declarations, ..Listing::new(expanded, draft, label_names) }
    }

    /// Hands each item in turn to `rule`, which adds what takes its place to those that are done.
    pub(super) fn rewrite(&mut self, mut rule: impl FnMut(Item, &mut Vec<Item>)) {
        for item in std::mem::take(&mut self.items) {
            rule(item, &mut self.items);
        }
    }

    pub(super) fn fresh_label(&mut self) -> String {
        loop {
            let digits = digits_of(self.next_label);
            self.next_label += 1;
            if !self.taken.contains(&digits) {
                return digits;
            }
        }
    }

    /// The index of each label's first mark.
    pub(super) fn marks(&self) -> FxHashMap<&str, usize> {
        let marks = self.items.iter().enumerate().rev().filter(|it| it.1.opcode == Opcode::Mark);
        marks.filter_map(|(index, item)| Some((item.label()?, index))).collect()
    }

    /// Whether `item` was written with a string or a character in quotes.
    pub(super) fn is_text(&self, item: &Item) -> bool {
        self.listing.expanded.text[item.span.range()].contains(['"', '\''])
    }

    /// Assembles the routine in `text` as library code that goes by the label `entry`.
    pub(super) fn add_routine(
        &mut self,
        name: &str,
        text: &str,
        entry: &str,
        findings: &mut Findings,
    ) {
        let expanded = &mut self.listing.expanded;
        let (file, start) =
            (expanded.sources.add(File::new(name, text, true)), expanded.text.len());
        expanded.push(
            text,
            Origin { file, span: (0..text.len()).into(), via: None },
            Syntax::Assembly,
        );
        let (mut draft, mut symbols) =
            (Draft::new(Dialect::Ws), Symbols::new(&expanded.text, None));
        assembly::parse(
            &expanded.text,
            start..expanded.text.len(),
            &mut draft,
            &mut symbols,
            findings,
        );
        let names = link(&mut draft, symbols, expanded, true, findings);

        let (mut routine, mut labels) = (Vec::new(), FxHashMap::default());
        for decoded in decode(&draft.letters, Dialect::Ws) {
            let span = draft.span(decoded.letters.clone());
            let mut item = Item::read(&decoded, &draft.letters, Author::Library, span);
            item.spelling = None;
            if let Operand::Label(digits) = &mut item.operand {
                let own = decoded.label(&draft.letters, Dialect::Ws);
                let label =
                    || if routine.is_empty() { entry.to_owned() } else { self.fresh_label() };
                digits.clone_from(labels.entry(own.clone()).or_insert_with(label));
                let name =
                    names.get(&own).map(|it| (Label::from_names(digits, Dialect::Ws), it.clone()));
                self.listing.label_names.extend(name);
            }
            routine.push(item);
        }
        // It goes where control cannot fall into it, and before any letters that end the decoding.
        let is_barrier = |it: &Item| matches!(it.opcode, Opcode::Jmp | Opcode::Ret | Opcode::Halt);
        let at = self.items.iter().rposition(is_barrier).map_or(0, |it| it + 1);
        if at == 0 {
            let start = self.fresh_label();
            routine.insert(0, self.items[0].with_label(Opcode::Jmp, &start));
            routine.push(self.items[0].with_label(Opcode::Mark, &start));
        }
        self.items.splice(at..at, routine);
    }
}

impl Item {
    fn read(decoded: &Decoded, letters: &Letters, author: Author, span: Span) -> Self {
        let operand = match decoded.opcode.operand() {
            OperandKind::None => Operand::None,
            OperandKind::Number => Operand::Number(decoded.number(letters)),
            OperandKind::Label => Operand::Label(letters.spell(decoded.digits.clone())),
        };
        Self {
            opcode: decoded.opcode,
            operand,
            author,
            span,
            spelling: Some(decoded.letters.clone()),
        }
    }

    pub(super) fn number(&self) -> Option<&IBig> {
        if let Operand::Number(number) = &self.operand { Some(number) } else { None }
    }

    pub(super) fn pushed(&self) -> Option<&IBig> {
        self.number().filter(|_| self.opcode == Opcode::Push)
    }

    pub(super) fn label(&self) -> Option<&str> {
        if let Operand::Label(digits) = &self.operand { Some(digits) } else { None }
    }

    /// Another instruction from the same place in the source, as are the next two.
    pub(super) fn plain(&self, opcode: Opcode) -> Self {
        Self {
            opcode,
            operand: Operand::None,
            author: self.author,
            span: self.span,
            spelling: None,
        }
    }

    pub(super) fn push(&self, number: impl Into<IBig>) -> Self {
        Self { operand: Operand::Number(number.into()), ..self.plain(Opcode::Push) }
    }

    pub(super) fn with_label(&self, opcode: Opcode, digits: &str) -> Self {
        Self { operand: Operand::Label(digits.to_owned()), ..self.plain(opcode) }
    }
}
