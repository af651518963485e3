//! What may be typed: mnemonics, the program's names and the library's routines.

use vv_isa::{Dialect, Opcode};

use super::Analysis;
use super::hints::meaning;
use super::names::{Symbol, comment_above};
use super::problems::Fix;
use crate::link::library;
use crate::source::form::Form;
use crate::syntax::assembly::{COMPARISONS, KEYWORDS};

/// One offer.
pub struct Completion {
    /// What is shown and matched.
    pub name: String,
    /// What is inserted. In notation it is letters.
    pub text: String,
    /// `None` is an instruction or a keyword.
    pub symbol: Option<Symbol>,
    /// Whether it is a routine of the library.
    pub is_library: bool,
    /// Its meaning or contract.
    pub about: String,
    /// The `#include` that it needs.
    pub include: Option<Fix>,
}

impl Completion {
    fn new(name: &str, about: String) -> Self {
        Self {
            name: name.into(),
            text: name.into(),
            symbol: None,
            is_library: false,
            about,
            include: None,
        }
    }
}

impl Analysis {
    /// All that may be typed on a line of `file`. The editor does the matching.
    pub fn completions(&self, file: &str, line: u32) -> Vec<Completion> {
        if matches!(self.form, Form::Text(_) | Form::Python | Form::Letters)
            || self.listing.expanded.assembler.is_some()
        {
            return Vec::new();
        }
        let (dialect, is_notation) = (self.listing.draft.dialect, self.form == Form::Notation);
        let instruction = |opcode: Opcode| {
            let offer = Completion::new(opcode.mnemonic(), meaning(opcode, dialect).into());
            Completion {
                text: opcode
                    .letters(dialect)
                    .filter(|_| is_notation)
                    .unwrap_or(opcode.mnemonic())
                    .into(),
                ..offer
            }
        };
        let mut all: Vec<_> = Opcode::all(dialect).map(instruction).collect();
        if !is_notation {
            all.extend(
                COMPARISONS
                    .into_iter()
                    .chain(KEYWORDS)
                    .map(|it| Completion::new(it, String::new())),
            );
            all.extend(self.own_names(file, line));
        }
        let routines: Vec<_> = self
            .routines(is_notation)
            .into_iter()
            .filter(|it| all.iter().all(|own| own.name != it.name))
            .collect();
        all.extend(routines);
        all
    }

    fn own_names(&self, file: &str, line: u32) -> Vec<Completion> {
        let own = || {
            self.occurrences().iter().filter(|it| {
                it.is_definition
                    && !it.location.is_library
                    && it.spelling.is_some()
                    && !it.name.contains('$')
            })
        };
        let mut above = own().filter(|it| {
            *it.location.file == *file
                && it.location.start.0 <= line
                && matches!(it.symbol, Symbol::Label(_))
        });
        let scope = above.rfind(|it| !it.name.contains('.')).map_or("", |it| &it.name);
        let offer = |it: &super::names::Occurrence| {
            let name =
                it.name.strip_prefix(scope).filter(|it| it.starts_with('.')).unwrap_or(&it.name);
            Completion { symbol: Some(it.symbol.clone()), ..Completion::new(name, String::new()) }
        };
        own().map(offer).collect()
    }

    fn routines(&self, is_notation: bool) -> Vec<Completion> {
        let offer = |name: &str, file: &str, mark: &str| {
            let text = vv_stdlib::file(file).unwrap_or_default();
            let about = text
                .find(mark)
                .map(|at| comment_above(&text[..text[..=at].rfind('\n').unwrap_or(0)]));
            Completion {
                is_library: true,
                include: self.including(file),
                ..Completion::new(name, about.unwrap_or_default())
            }
        };
        if self.listing.draft.dialect == Dialect::Ws {
            return library::routines()
                .filter(|_| !is_notation)
                .map(|(name, file)| offer(name, file, &format!("\n{name}:")))
                .collect();
        }
        let routine = |it: &vv_stdlib::Label| {
            let digits = format!("{:b}", it.number).replace('0', "S").replace('1', "T");
            let offer = offer(it.name, it.file, &format!("\nNSSV{digits}N"));
            Completion {
                text: if is_notation {
                    format!("NST{digits}N | JSR > {:b} ({})", it.number, it.name)
                } else {
                    offer.text.clone()
                },
                ..offer
            }
        };
        vv_stdlib::labels().iter().filter(|it| it.is_routine()).map(routine).collect()
    }
}
