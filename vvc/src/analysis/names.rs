//! Where each label, value and macro is defined and used.

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Decoded, Label, Opcode, OperandKind};

use super::{Analysis, Location, Position};
use crate::preprocess::{Kind, is_directive, lexeme};
use crate::source::form::{Form, Syntax};
use crate::source::scan::{self, Span};
use crate::source::texts::{File, FileId, Origin};
use crate::syntax::assembly::{is_reserved, label};

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// By its identity, since notation has no names.
    Label(Label),
    /// A constant or a variable.
    Value(String),
    /// A macro of the preprocessor.
    Macro(String),
}

/// One definition or use.
pub struct Occurrence {
    /// Whose it is.
    pub symbol: Symbol,
    /// What people call it.
    pub name: String,
    /// Where it stands.
    pub location: Location,
    /// Whether it is the definition.
    pub is_definition: bool,
    /// The part that a rename changes. Letters have one only if their note names them.
    pub spelling: Option<Location>,
    origin: Origin,
}

impl Analysis {
    /// All of them, in the library too.
    pub fn occurrences(&self) -> &[Occurrence] {
        self.occurrences.get_or_init(|| {
            let mut all =
                if self.listing.expanded.is_generated { return Vec::new() } else { self.labels() };
            all.extend(self.words(&all));
            let mut seen = FxHashSet::default();
            all.retain(|it| seen.insert((it.symbol.clone(), it.origin.file, it.origin.span.start)));
            all
        })
    }

    /// The one under the cursor. Of `outer.inner`, each part is one.
    pub fn occurrence_at(&self, file: &str, position: Position) -> Option<&Occurrence> {
        let holds = |it: &&Occurrence| {
            [&it.location].into_iter().chain(&it.spelling).any(|it| it.holds(file, position))
        };
        self.occurrences().iter().filter(holds).max_by_key(|it| it.location.start)
    }

    /// Its definition's line and the comment above that, and a value's number.
    pub fn contract(&self, symbol: &Symbol) -> Option<String> {
        let definition =
            self.occurrences().iter().find(|it| it.is_definition && it.symbol == *symbol)?;
        let (file, line) = (
            self.listing.expanded.sources.file(definition.origin.file),
            self.listing.expanded.sources.line(definition.origin),
        );
        let mut text = comment_above(&file.text[..line.start as usize]) + line.text.trim();
        if let Symbol::Value(name) = symbol
            && let Some((_, value)) = self.listing.addresses.iter().find(|it| it.0 == *name)
        {
            text += &format!("\n{name} = {value}");
        }
        Some(text)
    }

    /// The edits that give a symbol a new name, or why it cannot have it.
    pub fn rename(&self, symbol: &Symbol, name: &str) -> Result<Vec<(Location, String)>, String> {
        let all = || self.occurrences().iter().filter(|it| it.symbol == *symbol);
        let definition = all()
            .find(|it| it.is_definition && it.spelling.is_some())
            .ok_or("this has no definition with a name")?;
        let is_label = matches!(symbol, Symbol::Label(_));
        let scope = definition
            .name
            .rfind('.')
            .filter(|_| is_label)
            .map_or("", |dot| &definition.name[..=dot]);
        let name = if scope.is_empty() {
            name
        } else {
            name.strip_prefix(scope).unwrap_or(name).trim_start_matches('.')
        };
        let clashes = |it: &Occurrence| {
            let is_apart = is_label != matches!(it.symbol, Symbol::Label(_))
                && ![symbol, &it.symbol].iter().any(|it| matches!(it, Symbol::Macro(_)));
            it.symbol != *symbol && it.name.strip_prefix(scope) == Some(name) && !is_apart
        };
        if definition.location.is_library {
            Err(format!("`{}` belongs to the library", definition.name))
        } else if !label::is_name(name) || name.contains('.') || (!is_label && is_reserved(name)) {
            Err(format!("`{name}` cannot be a name here"))
        } else if self.occurrences().iter().any(clashes) {
            Err(format!("`{name}` is in use already"))
        } else {
            let mut places: Vec<_> =
                all().filter_map(|it| it.spelling.clone()).filter(|it| !it.is_library).collect();
            places.sort();
            places.dedup();
            Ok(places.into_iter().map(|it| (it, name.to_owned())).collect())
        }
    }

    fn labels(&self) -> Vec<Occurrence> {
        let listing = &self.listing;
        let names: FxHashMap<&Label, &str> =
            listing.marks.iter().filter_map(|it| Some((&it.label, listing.name(it)?))).collect();
        let by_name: FxHashMap<&str, &Label> =
            names.iter().map(|(label, name)| (*name, *label)).collect();
        let mut all = Vec::new();
        for (decoded, span) in
            listing.items_with_spans().filter(|it| it.0.opcode.operand() == OperandKind::Label)
        {
            let label = listing.label_of(decoded);
            let name =
                names.get(&label).copied().or(listing.label_names.get(&label).map(String::as_str));
            let is_definition = decoded.opcode == Opcode::Mark;
            if listing.expanded.syntax_at(span) == Syntax::Notation {
                let noted = name.and_then(|name| self.name_in_note(decoded, name));
                all.extend(self.occurrence(&label, name, span, noted, is_definition));
                continue;
            }
            let (word, operand) = operand_of(&listing.expanded.text, span);
            let (outer, own) =
                word.rsplit_once('.').filter(|_| !word.starts_with('`')).unwrap_or(("", word));
            // A comparison has labels of its own, which nobody wrote.
            if name.is_none() && (label::is_name(word) || word.starts_with(['.', '`'])) {
                continue;
            }
            let spelling = name.map(|_| Span { start: operand.end - own.len() as u32, ..operand });
            all.extend(self.occurrence(
                &label,
                name,
                Span { start: operand.start + outer.len() as u32, ..operand },
                spelling,
                is_definition,
            ));
            if let Some(label) = by_name.get(outer) {
                let span = Span { end: operand.start + outer.len() as u32, ..operand };
                all.extend(self.occurrence(label, Some(outer), span, Some(span), false));
            }
        }
        all
    }

    fn name_in_note(&self, decoded: &Decoded, name: &str) -> Option<Span> {
        let comment = self.listing.draft.note(decoded.letters.end - 1)?.comment;
        let start = comment.start as usize
            + self.listing.expanded.text[comment.range()].find(&format!("({name})"))?
            + 1;
        Some((start..start + name.len()).into())
    }

    fn occurrence(
        &self,
        label: &Label,
        name: Option<&str>,
        span: Span,
        spelling: Option<Span>,
        is_definition: bool,
    ) -> Option<Occurrence> {
        let (origin, name) =
            (self.listing.expanded.origin(span)?, name.map_or_else(|| label.name(), str::to_owned));
        // A name that a macro pasted together is not written anywhere.
        let spelling = spelling.and_then(|it| self.listing.expanded.origin(it)).filter(|it| {
            name.split('$')
                .next()
                .unwrap_or_default()
                .ends_with(self.written(*it).trim_matches('`'))
        });
        let spelling = spelling.map(|it| self.locate(it));
        Some(Occurrence {
            symbol: Symbol::Label(label.clone()),
            name,
            location: self.locate(origin),
            is_definition,
            spelling,
            origin,
        })
    }

    /// Values, macros and aliases are found by their words, since a use may be in a macro that is never expanded.
    fn words(&self, labels: &[Occurrence]) -> Vec<Occurrence> {
        let expanded = &self.listing.expanded;
        let is_source =
            |(id, _): &(FileId, &File)| self.form != Form::Markdown || Some(*id) != expanded.main;
        let files = expanded
            .sources
            .files_with_ids()
            .filter(is_source)
            .filter(|it| !it.1.marker_at(0).is_library);
        let files = files.filter(|_| {
            expanded.assembler.is_none() && !matches!(self.form, Form::Text(_) | Form::Letters)
        });
        let words: Vec<_> = files.flat_map(|(id, file)| words_of(id, &file.text)).collect();
        let mut symbols = FxHashMap::default();
        for &(origin, role) in words
            .iter()
            .filter(|it| it.1 == Role::Value)
            .chain(words.iter().filter(|it| it.1 == Role::Macro))
        {
            let name = self.written(origin);
            symbols.insert(
                name,
                if role == Role::Macro {
                    Symbol::Macro(name.into())
                } else {
                    Symbol::Value(name.into())
                },
            );
        }
        let taken: FxHashSet<_> =
            labels.iter().map(|it| (it.origin.file, it.origin.span.start)).collect();
        let by_name: FxHashMap<_, _> =
            labels.iter().rev().map(|it| (&*it.name, &it.symbol)).collect();
        let occurrence = |(origin, role): (Origin, Role)| {
            let name = self.written(origin);
            let symbol = match role {
                Role::Alias => by_name.get(name).copied(),
                _ => {
                    symbols.get(name).filter(|_| !taken.contains(&(origin.file, origin.span.start)))
                }
            };
            let (symbol, location, is_definition) =
                (symbol?.clone(), self.locate(origin), matches!(role, Role::Value | Role::Macro));
            Some(Occurrence {
                symbol,
                name: name.into(),
                spelling: Some(location.clone()),
                location,
                is_definition,
                origin,
            })
        };
        words.into_iter().filter_map(occurrence).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Use,
    Value,
    Macro,
    Alias,
}

/// The words outside comments and quotes.
fn words_of(file: FileId, text: &str) -> Vec<(Origin, Role)> {
    let (mut words, mut at) = (Vec::new(), 0);
    let (mut previous, mut is_declaring) = ("\n", false);
    while let Some((kind, len)) = lexeme(&text[at..], Syntax::Assembly) {
        let rest = &text[at..];
        let is_notes = previous == "\n"
            && (rest.starts_with(['@', '|'])
                || rest.starts_with("#include")
                || (rest.starts_with('#') && !is_directive(rest)));
        let is_notation = previous == "\n"
            && scan::letters(rest).len() >= 3
            && scan::letters(rest) == scan::word(rest)
            && !rest.starts_with(char::is_lowercase);
        let word = if is_notes || is_notation { scan::line(rest) } else { &rest[..len] };
        let role = match &*previous.to_ascii_lowercase() {
            "const" | "var" => Role::Value,
            "," if is_declaring => Role::Value,
            "define" => Role::Macro,
            "alias" => Role::Alias,
            _ => Role::Use,
        };
        if kind == Kind::Word && !is_notation && previous != "." {
            words.push((Origin { file, span: (at..at + len).into(), via: None }, role));
        }
        is_declaring = kind != Kind::Newline && (is_declaring || role == Role::Value);
        (previous, at) = (if kind == Kind::Blank { previous } else { word }, at + word.len());
    }
    words
}

/// The label that the instruction at `span` ends with.
fn operand_of(text: &str, span: Span) -> (&str, Span) {
    let written = &text[span.range()];
    let start = match written.strip_suffix('`') {
        Some(inside) => inside.rfind('`').unwrap_or(0),
        None => written.trim_end_matches(|it| scan::is_word(it) || it == '.').len(),
    };
    (&written[start..], Span { start: span.start + start as u32, ..span })
}

/// The comment lines that `before` ends with, without their marks.
pub(super) fn comment_above(before: &str) -> String {
    fn comment(line: &str) -> Option<&str> {
        [";", "@", "//", "# ", "|"].into_iter().find_map(|it| line.trim_start().strip_prefix(it))
    }
    let lines: Vec<&str> = before.lines().rev().map_while(comment).collect();
    lines.into_iter().rev().flat_map(|it| [it.trim(), "\n"]).collect()
}
