//! Adds the routines of the Whitespace library that a program calls, and no others.
//!
//! A library file is paragraphs, each a routine or some definitions. They go after the program,
//! wherever the `#include` stood, and the preprocessor never sees them, so no macro can touch them.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::decode;

use crate::preprocess::{Kind, lexeme};
use crate::report::findings::Findings;
use crate::source::expanded::{Appendix, Expanded};
use crate::source::form::Syntax;
use crate::source::scan;
use crate::source::texts::{File, Origin, StepKind};
use crate::syntax::assembly::{is_declaration, label, takes_label};
use crate::syntax::parse;

/// A routine with this local label has it called once, before the program starts.
pub(crate) const SET_UP: &str = ".set_up:";

struct Paragraph {
    /// An index into [`vv_stdlib::WS_FILES`].
    file: usize,
    range: Range<usize>,
    defines: Vec<&'static str>,
    uses: Vec<&'static str>,
}

struct Library {
    paragraphs: Vec<Paragraph>,
    by_name: FxHashMap<&'static str, usize>,
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let mut paragraphs = Vec::new();
    for (file, (_, text)) in vv_stdlib::WS_FILES.iter().enumerate() {
        let mut start = 0;
        for paragraph in text.split_inclusive("\n\n") {
            paragraphs.push(Paragraph::read(file, start, paragraph));
            start += paragraph.len();
        }
    }
    let names = paragraphs
        .iter()
        .enumerate()
        .flat_map(|(at, it)| it.defines.iter().map(move |name| (*name, at)));
    Library { by_name: names.collect(), paragraphs }
});

/// The file that offers the routine `name`.
pub(crate) fn file_of(name: &str) -> Option<&'static str> {
    let paragraph =
        &LIBRARY.paragraphs[*LIBRARY.by_name.get(name).filter(|_| !name.starts_with('_'))?];
    Some(vv_stdlib::WS_FILES[paragraph.file].0)
}

/// The routines that programs may call, each with its file.
pub(crate) fn routines() -> impl Iterator<Item = (&'static str, &'static str)> {
    let names = LIBRARY.paragraphs.iter().flat_map(|it| &it.defines).filter(|it| !is_value(it));
    names.filter_map(|name| Some((*name, file_of(name)?)))
}

pub(crate) fn complete(expanded: &mut Expanded) {
    let Some(&(_, include)) = expanded.libraries.first() else { return };
    let (wanted, is_open) = survey(expanded);
    let via = Some(expanded.sources.step(StepKind::Include, include));
    let start = expanded.text.len();
    for paragraph in wanted.iter().filter(|it| it.text().contains(SET_UP)) {
        let call = format!("call {}{}\n", paragraph.defines[0], SET_UP.trim_end_matches(':'));
        expanded.push_in_place_of(&call, include, Syntax::Assembly);
    }
    let prologue = start..expanded.text.len();
    // Running past the program's end stays the fault that it is.
    let needs_barrier = is_open && !wanted.is_empty();
    if needs_barrier {
        expanded.push_in_place_of("jmp `(end)`\n", include, Syntax::Assembly);
    }
    let mut files = FxHashMap::default();
    for paragraph in wanted {
        let (name, text) = vv_stdlib::WS_FILES[paragraph.file];
        let file =
            *files.entry(name).or_insert_with(|| expanded.sources.add(File::new(name, text, true)));
        let origin = Origin { file, span: paragraph.range.clone().into(), via };
        expanded.push(paragraph.text(), origin, Syntax::Assembly);
    }
    if needs_barrier {
        expanded.push_in_place_of("`(end)`:\n", include, Syntax::Assembly);
    }
    expanded.appendix = Some(Appendix { routines: prologue.end..expanded.text.len(), prologue });
}

/// The paragraphs that the program needs, in order, and whether it lacks a last halt.
fn survey(expanded: &Expanded) -> (Vec<&'static Paragraph>, bool) {
    let (draft, symbols) = parse(expanded, &mut Findings::default());
    let unmarked = symbols.labels.iter().filter(|it| it.mark.is_none() && it.alias.is_none());
    let is_included = |name: &&str| {
        let file =
            LIBRARY.by_name.get(name).map(|&it| vv_stdlib::WS_FILES[LIBRARY.paragraphs[it].file].0);
        expanded.libraries.iter().any(|it| Some(it.0) == file)
    };
    let mut pending: Vec<&str> = unmarked.map(|it| &*it.name).filter(is_included).collect();
    pending.extend(symbols.unknown_values().filter(is_included));
    let mut found = FxHashSet::default();
    while let Some(name) = pending.pop() {
        if let Some(&index) =
            LIBRARY.by_name.get(name).filter(|_| !(is_value(name) && symbols.has_value(name)))
            && found.insert(index)
        {
            pending.extend(&LIBRARY.paragraphs[index].uses);
        }
    }
    let wanted = LIBRARY.paragraphs.iter().enumerate().filter(|it| found.contains(&it.0));
    let is_open =
        decode(&draft.letters, draft.dialect).last().is_none_or(|it| it.opcode.falls_through());
    (wanted.map(|it| it.1).collect(), is_open)
}

/// The library's constants and variables have a `$`, so that none is also a program's.
fn is_value(name: &str) -> bool {
    name.contains('$')
}

impl Paragraph {
    fn read(file: usize, start: usize, text: &'static str) -> Self {
        let (mut defines, mut uses) = (Vec::new(), Vec::new());
        let (mut rest, mut previous) = (text, "");
        while let Some((kind, len)) = lexeme(rest, Syntax::Assembly) {
            let word = if kind == Kind::Word || rest.starts_with('.') {
                label::name(rest)
            } else {
                &rest[..len]
            };
            let outer = scan::word(word);
            rest = &rest[word.len()..];
            if kind == Kind::Word && (rest.starts_with(':') || is_declaration(previous)) {
                defines.push(outer);
            } else if kind == Kind::Word && (is_value(word) || takes_label(previous)) {
                uses.push(outer);
            }
            previous = if kind == Kind::Blank { previous } else { word };
        }
        Self { file, range: start..start + text.len(), defines, uses }
    }

    fn text(&self) -> &'static str {
        &vv_stdlib::WS_FILES[self.file].1[self.range.clone()]
    }
}
