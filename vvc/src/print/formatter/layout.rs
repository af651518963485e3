//! Lays out the lines of one source text. It changes only blanks and adds only notes, and it never
//! adds or removes a line.

use rustc_hash::FxHashMap;

use crate::preprocess::markdown;
use crate::preprocess::{Kind, is_directive, lexeme};
use crate::print::columns::{COMMENT_COLUMN, INDENT};
use crate::source::form::Syntax;
use crate::source::scan;
use crate::syntax::assembly::{is_declaration, label};
use crate::syntax::notation;
use crate::syntax::notation::note;

/// For each line number that lacks a note: the code expected there, and its note.
pub(super) type MissingNotes = FxHashMap<usize, (String, String)>;

pub(super) fn lay_out(
    text: &str,
    mut syntax: Syntax,
    first_line: usize,
    notes: &MissingNotes,
) -> String {
    let mut out = String::with_capacity(text.len());
    let (mut rest, mut number) = (text, first_line);
    while !rest.is_empty() {
        let start = scan::skip_blanks(rest);
        let is_hash_line = start.starts_with('#')
            && (syntax == Syntax::Notation || !scan::opens_assembly_comment(start));
        let length = if is_hash_line || markdown::reference(scan::line(start)).is_some() {
            let line = if is_directive(start) {
                split_comment(rest, syntax, true).0
            } else {
                scan::line(rest)
            };
            match line.split_whitespace().take(3).collect::<Vec<_>>()[..] {
                ["#pragma", "syntax", "notation"] => syntax = Syntax::Notation,
                ["#pragma", "syntax", "assembly"] => syntax = Syntax::Assembly,
                _ => {}
            }
            out += trim_end(line);
            line.len()
        } else if syntax == Syntax::Notation {
            notation_line(rest, notes.get(&number), &mut out)
        } else {
            assembly_line(rest, &mut out)
        };
        number += rest[..length].matches('\n').count() + 1;
        rest = &rest[length..];
        if let Some(next) = rest.strip_prefix('\n') {
            out.push('\n');
            rest = next;
        }
    }
    out
}

/// Writes the line that `text` starts with, and returns its length, which a string or a block
/// comment may stretch over several.
fn notation_line(text: &str, missing: Option<&(String, String)>, out: &mut String) -> usize {
    let mut end = 0;
    loop {
        end += scan::letters(&text[end..]).len();
        let comment = scan::skip_blanks(&text[end..]);
        match (notation::string_at(&text[end..]), lexeme(comment, Syntax::Notation)) {
            (Some(string), _) => end += string.len(),
            (None, Some((Kind::BlockComment, length))) => end = text.len() - comment.len() + length,
            _ => break,
        }
    }
    let line = &text[..end + scan::line(&text[end..]).len()];
    // What comes before a `|` may be a macro, whose name only the preprocessor knows.
    let after_macro = line[end..]
        .find('|')
        .map(|at| end + at)
        .filter(|&bar| is_macro_use(trim_end(&line[..bar])));
    let (code, comment) = line.split_at(after_macro.unwrap_or(end));
    let is_set_off = comment.starts_with(|it| scan::is_blank(it) || it == '|');
    let (code, comment) = (trim_end(code), trim_end(scan::skip_blanks(comment)));
    match missing {
        Some((expected, note)) if comment.is_empty() && code == expected => {
            note::write_aligned(out, code, &format!("| {note}"));
        }
        _ if is_set_off && !code.is_empty() && !comment.is_empty() && !comment.starts_with('(') => {
            note::write_aligned(out, code, comment);
        }
        _ => *out += trim_end(line),
    }
    line.len()
}

fn is_macro_use(code: &str) -> bool {
    let arguments = &code[scan::word(code).len()..];
    arguments.len() < code.len()
        && (arguments.is_empty() || (arguments.starts_with('(') && arguments.ends_with(')')))
}

fn assembly_line(text: &str, out: &mut String) -> usize {
    let (code, comment) = split_comment(text, Syntax::Assembly, false);
    let length = code.len() + comment.len();
    if code.contains('\n') {
        *out += &text[..length];
        return length;
    }
    let statements = trim_end(scan::skip_blanks(code));
    let line_start = out.len();
    let is_flush = match label::definition(statements) {
        None if statements.is_empty() => code.is_empty() || comment.is_empty(),
        None if statements.starts_with("/*") => !code.starts_with(scan::is_blank),
        None => is_declaration(scan::word(statements)),
        Some(_) => true,
    };
    out.extend([if is_flush { "" } else { INDENT }, statements]);
    if !statements.is_empty() && !comment.is_empty() {
        let width = out[line_start..].chars().count();
        out.extend(std::iter::repeat_n(' ', COMMENT_COLUMN.saturating_sub(width).max(1)));
    }
    *out += trim_end(comment);
    length
}

/// Cuts a line, with any that continue it, into its code and its last comment. A directive is all
/// code.
fn split_comment(text: &str, syntax: Syntax, is_directive: bool) -> (&str, &str) {
    let mut end = 0;
    while let Some((kind, length)) = lexeme(&text[end..], syntax) {
        match kind {
            Kind::Newline => break,
            Kind::Comment if !is_directive => return (&text[..end], scan::line(&text[end..])),
            _ => end += length,
        }
    }
    (&text[..end], "")
}

fn trim_end(text: &str) -> &str {
    text.trim_end_matches(scan::is_blank)
}
