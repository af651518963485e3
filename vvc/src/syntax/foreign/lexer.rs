//! Cuts a foreign text into tokens, by its assembler's rules.

use std::ops::Range;

use super::rules::{BlockComment, Layout, Numbers, Quotes, Rules};
use crate::source::scan;

/// What stands for a byte of a comment that leaves no blank. Source never has one of its own.
pub(super) const ERASED: char = '\0';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    /// With its quotes.
    Quoted,
    Symbol,
    LineEnd,
}

/// What is wrong, and where.
pub(super) type Unclosed = (&'static str, Range<usize>);

const UNCLOSED_COMMENT: &str = "this comment is never closed";

/// The next token from `at` on.
pub(super) fn next(
    text: &str,
    mut at: usize,
    rules: &Rules,
) -> Result<Option<(Kind, Range<usize>)>, Unclosed> {
    loop {
        let rest = text[at..].trim_start_matches(|it| scan::is_blank(it) || it == ERASED);
        at = text.len() - rest.len();
        let Some(first) = rest.chars().next() else { return Ok(None) };
        let (kind, len) = match first {
            '\n' if rules.layout != Layout::Free => (Some(Kind::LineEnd), 1),
            '\n' => (None, 1),
            '\\' if rules.layout == Layout::Separated
                && scan::skip_blanks(&rest[1..]).starts_with('\n') =>
            {
                (None, scan::line(rest).len() + 1)
            }
            _ if let Some(block) = rules.block_comment.filter(|it| rest.starts_with(it.open)) => {
                (None, block_len(rest, block).ok_or((UNCLOSED_COMMENT, at..at + 2))?)
            }
            _ if opens_comment(rest, rules) => (None, scan::line(rest).len()),
            _ if is_quote(first, rules) => {
                let len = match rules.quotes {
                    Quotes::Grouping => group_len(rest),
                    _ => scan::quoted(rest).map(str::len),
                };
                let unclosed = ("this quote is not closed on its line", at..at + 1);
                (Some(Kind::Quoted), len.ok_or(unclosed)?)
            }
            _ if rules.symbols.contains(first) => (Some(Kind::Symbol), 1),
            _ => (Some(Kind::Word), word_len(rest, rules)),
        };
        if let Some(kind) = kind {
            return Ok(Some((kind, at..at + len)));
        }
        at += len;
    }
}

/// The next run of characters that are not white space, whatever they are.
pub(super) fn next_raw(text: &str, at: usize) -> Option<Range<usize>> {
    let is_space = |it| scan::is_blank(it) || it == '\n';
    let rest = text[at..].trim_start_matches(is_space);
    let start = text.len() - rest.len();
    Some(start..start + scan::prefix(rest, |it| !is_space(it)).len()).filter(|it| !it.is_empty())
}

/// Burghard takes out line comments first, and then block comments, which join what they part.
/// Neither starts in quotes. The result has the same length.
pub(super) fn erase_comments(text: &str, rules: &Rules) -> Result<String, Unclosed> {
    let erase = |out: &mut String, len| out.extend(std::iter::repeat_n(ERASED, len));
    let mut without_lines = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let code = line.trim_end_matches('\n');
        let end = find_unquoted(code, rules.comments).unwrap_or(code.len());
        without_lines += &code[..end];
        erase(&mut without_lines, code.len() - end);
        without_lines += &line[code.len()..];
    }
    let Some(block) = rules.block_comment else { return Ok(without_lines) };
    let mut out = String::with_capacity(text.len());
    while let Some(gap) = find_unquoted(&without_lines[out.len()..], &[block.open]) {
        let start = out.len() + gap;
        out += &without_lines[out.len()..start];
        let len = block_len(&without_lines[start..], block);
        erase(&mut out, len.ok_or((UNCLOSED_COMMENT, start..start + 2))?);
    }
    let rest = &without_lines[out.len()..];
    Ok(out + rest)
}

/// Where the first of `openings` is, outside Burghard's quotes.
fn find_unquoted(text: &str, openings: &[&str]) -> Option<usize> {
    let mut at = 0;
    loop {
        let rest = text.as_bytes().get(at..).filter(|it| !it.is_empty())?;
        if openings.iter().any(|it| rest.starts_with(it.as_bytes())) {
            return Some(at);
        }
        at += if rest[0] == b'"' { group_len(&text[at..]).unwrap_or(1) } else { 1 };
    }
}

/// Of the quoted word without escapes that `text` starts with, if that is closed on its line.
fn group_len(text: &str) -> Option<usize> {
    let end = 1 + text[1..].find(['"', '\n'])?;
    text[end..].starts_with('"').then_some(end + 1)
}

/// Of the comment that `text` starts with, if that is closed.
pub(super) fn block_len(text: &str, block: BlockComment) -> Option<usize> {
    let (mut at, mut depth) = (block.open.len(), 1usize);
    while depth > 0 {
        let rest = text.as_bytes().get(at..).filter(|it| !it.is_empty())?;
        (at, depth) = if rest.starts_with(block.close.as_bytes()) {
            (at + block.close.len(), depth - 1)
        } else if block.nests && rest.starts_with(block.open.as_bytes()) {
            (at + block.open.len(), depth + 1)
        } else {
            (at + 1, depth)
        };
    }
    Some(at)
}

fn word_len(text: &str, rules: &Rules) -> usize {
    let ends_word = |&(at, character): &(usize, char)| match character {
        _ if character.is_ascii_alphanumeric() => false,
        _ if character == '\n' || scan::is_blank(character) => true,
        _ if rules.symbols.contains(character) => true,
        // There only a token can start a comment.
        _ if rules.numbers == Numbers::CodeOrByte => false,
        _ => {
            is_quote(character, rules)
                || opens_comment(&text[at..], rules)
                || rules.block_comment.is_some_and(|it| text[at..].starts_with(it.open))
        }
    };
    text.char_indices().skip(1).find(ends_word).map_or(text.len(), |it| it.0)
}

fn opens_comment(text: &str, rules: &Rules) -> bool {
    rules.comments.iter().any(|it| text.starts_with(it))
}

fn is_quote(character: char, rules: &Rules) -> bool {
    match rules.quotes {
        Quotes::None => false,
        Quotes::Grouping => character == '"',
        Quotes::Strings | Quotes::Escaped => character == '"' || character == '\'',
    }
}
