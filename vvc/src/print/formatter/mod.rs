//! `vvc --fmt`: aligns a source file and adds the notes that it lacks.
//!
//! The result is translated again and compared, so a slip here can refuse a file but not change it.

mod layout;

use rustc_hash::FxHashMap;
use vv_isa::{Letters, Opcode};

use self::layout::{MissingNotes, lay_out};
use crate::link::fragment::translate;
use crate::link::listing::Listing;
use crate::preprocess::markdown::Document;
use crate::report::render::Diagnostics;
use crate::source::encoding;
use crate::source::input::Input;
use crate::source::options::Options;
use crate::source::scan;
use crate::syntax::notation::note;

/// The file formatted, in its own encoding and with its own line ends. `programs` has the options
/// for each program in it.
pub(crate) fn format(input: Input<'_>, programs: &[Options]) -> Result<Vec<u8>, Diagnostics> {
    let Input { name: path, form, bytes, .. } = input;
    let mut notes = MissingNotes::default();
    let mut before = Vec::<Letters>::new();
    for options in programs {
        let listing = translate(Input { options, ..input })?;
        find_missing_notes(&listing, &path.to_string_lossy(), &mut notes);
        before.push(listing.draft.letters);
    }
    let text = encoding::decode(bytes);
    let formatted = match form.syntax() {
        Some(syntax) => lay_out(&text, syntax, 1, &notes),
        None => lay_out_blocks(&text, &notes),
    };
    let formatted = encoding::encode_like(bytes, &formatted);
    let is_same = |(options, letters): (&Options, &Letters)| {
        translate(Input { bytes: &formatted, options, ..input })
            .is_ok_and(|it| it.draft.letters == *letters)
    };
    if formatted == bytes || programs.iter().zip(&before).all(is_same) {
        return Ok(formatted);
    }
    let message = format!("formatting would change the program in {}", path.display());
    Err(Diagnostics::error(message, None))
}

/// Blocks inside lists and quotations are left as they are.
fn lay_out_blocks(markdown: &str, notes: &MissingNotes) -> String {
    let mut lines: Vec<String> = markdown.split_inclusive('\n').map(str::to_owned).collect();
    for block in Document::parse(markdown).blocks.iter().filter(|it| it.indent == 0) {
        let Some(syntax) = block.form.syntax() else { continue };
        let formatted = lay_out(&block.text, syntax, block.line, notes);
        let changes = block.text.split_inclusive('\n').zip(formatted.split_inclusive('\n'));
        for (line, (old, new)) in lines.iter_mut().skip(block.line - 1).zip(changes) {
            if line == old {
                new.clone_into(line);
            }
        }
    }
    lines.concat()
}

/// Finds the lines of the file `name` that are whole instructions in notation, and nothing else.
fn find_missing_notes(listing: &Listing, name: &str, notes: &mut MissingNotes) {
    let (text, letters) = (&listing.expanded.text, &listing.draft.letters);
    let names: FxHashMap<_, _> =
        listing.marks.iter().filter_map(|it| Some((&it.label, listing.name(it)?))).collect();
    let mut line: Option<(usize, Vec<String>)> = None;
    for (decoded, span) in listing.items_with_spans() {
        let (start, end) = (span.start as usize, span.end as usize);
        if start == 0 || text.as_bytes()[start - 1] == b'\n' {
            line = Some((start, Vec::new()));
        }
        let is_spelled = end - start == decoded.letters.len()
            && scan::letters(&text[start..end]).len() == end - start;
        line.take_if(|_| !is_spelled || decoded.opcode == Opcode::Malformed);
        let Some((_, descriptions)) = &mut line else { continue };
        descriptions.push(note::describe(letters, listing.draft.dialect, decoded, || {
            let label = listing.label_of(decoded);
            let routine = || label.in_library().filter(|it| it.is_routine()).map(|it| it.name);
            // A name in the note of a mark would be a new definition.
            let is_wanted = decoded.opcode != Opcode::Mark;
            names.get(&label).copied().or_else(routine).filter(|_| is_wanted).map(str::to_owned)
        }));
        if scan::skip_blanks(&text[end..]).starts_with('\n')
            && let Some((line_start, descriptions)) = line.take()
            && let Some(origin) = listing.expanded.origin(span)
            && let source = listing.expanded.sources.line(origin)
            && *source.marker.name == *name
        {
            notes.insert(
                source.number as usize,
                (text[line_start..end].to_owned(), descriptions.join(", ")),
            );
        }
    }
}
