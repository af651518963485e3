//! Lines parted into code and comment, by a rule that suits every assembler well enough to look for
//! signs.

use super::lexer::{self, Kind};
use super::rules::{BlockComment, Meaning, Rules};
use crate::source::assembler::Assembler;
use crate::source::scan::{self, Span};

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    start: usize,
    pub(super) code: &'a str,
    /// From its opening to the end of the line, or of the block.
    pub(super) comment: &'a str,
    pub(super) has_quotes: bool,
}

/// A block comment ends a line too.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|it| !it.is_empty())?;
        let (code, has_quotes) = code(rest);
        let after = &rest[code.len()..];
        let block = [("{-", "-}", true), ("/*", "*/", false)]
            .into_iter()
            .find(|it| after.starts_with(it.0));
        let block = block.map(|(open, close, nests)| {
            lexer::block_len(after, BlockComment { open, close, nests })
        });
        let comment =
            block.map_or_else(|| scan::line(after), |len| &after[..len.unwrap_or(after.len())]);
        let line = Line { start, code, comment, has_quotes };
        start += code.len() + comment.len() + usize::from(block.is_none());
        Some(line)
    })
}

fn code(text: &str) -> (&str, bool) {
    let (mut at, mut has_quotes) = (0, false);
    loop {
        let is_special =
            |it: &u8| matches!(it, b'\n' | b';' | b'#' | b'"' | b'\'' | b'-' | b'/' | b'{');
        at += text.as_bytes()[at..].iter().position(is_special).unwrap_or(text.len() - at);
        match text.as_bytes()[at..] {
            [] | [b'\n' | b';' | b'#', ..] | [b'-' | b'{', b'-', ..] | [b'/', b'/' | b'*', ..] => {
                return (&text[..at], has_quotes);
            }
            [b'"' | b'\'', ..] => {
                has_quotes = true;
                // An unclosed quote must not be searched for again and again.
                at += scan::quoted(&text[at..]).unwrap_or_else(|| scan::line(&text[at..])).len();
            }
            _ => at += 1,
        }
    }
}

impl<'a> Line<'a> {
    /// Of `part`, which is a slice of it.
    pub(super) fn span(self, part: &str) -> Span {
        let start = self.start + (part.as_ptr().addr() - self.code.as_ptr().addr());
        (start..start + part.len()).into()
    }

    /// The words of its code. A quoted text is one, and a label ends at its colon.
    pub(super) fn words(self) -> impl Iterator<Item = &'a str> {
        let mut rest = self.code;
        std::iter::from_fn(move || {
            rest = scan::skip_blanks(rest);
            let word = scan::quoted(rest).unwrap_or_else(|| {
                let name = scan::prefix(rest, |it| it != ':' && !scan::is_blank(it));
                &rest[..name.len() + usize::from(rest[name.len()..].starts_with(':'))]
            });
            rest = &rest[word.len()..];
            Some(word).filter(|it| !it.is_empty())
        })
    }

    /// Whether a comment that is shaped like a directive of ours could be a remark, such as
    /// `#if N is zero` or a lone `#else`.
    pub(super) fn may_be_prose(self) -> bool {
        let words: Vec<&str> = self.comment.split_whitespace().collect();
        let is_plain = |word: &&str| word.starts_with(char::is_lowercase);
        match words[..] {
            ["#pragma", ..] => false,
            ["#if" | "#else", ref rest @ ..] if rest.iter().any(is_plain) => true,
            _ => words.get(1).is_none_or(is_plain),
        }
    }

    /// How its `;` is used, if one starts its comment and something follows.
    pub(super) fn semicolon(self) -> Option<Semicolon> {
        let after = scan::skip_blanks(self.comment.strip_prefix(';')?);
        let touches = self.code.ends_with(|it| !scan::is_blank(it));
        match after.chars().next()? {
            '#' if touches => None,
            _ if touches && is_respace(after) => Some(Semicolon::Separator),
            _ => Some(Semicolon::Comment),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Semicolon {
    /// It touches the code before it, and nothing but instructions follow.
    Separator,
    Comment,
}

fn is_respace(text: &str) -> bool {
    let rules = Rules::of(Assembler::Respace);
    let (mut at, mut statement) = (0, Vec::new());
    loop {
        let Ok(token) = lexer::next(text, at, rules) else { return false };
        match token.as_ref().map(|(kind, range)| (*kind, &text[range.clone()])) {
            Some((Kind::Symbol, ":")) if statement.len() == 1 => statement.clear(),
            Some((Kind::Symbol, ";")) | None if !is_instruction(&statement, rules) => return false,
            Some((Kind::Symbol, ";")) => statement.clear(),
            Some((_, word)) => statement.push(word),
            None => return true,
        }
        at = token.map_or(at, |it| it.1.end);
    }
}

fn is_instruction(words: &[&str], rules: &Rules) -> bool {
    let [mnemonic, operands @ ..] = words else { return true };
    let is_number =
        |it: &&str| it.starts_with(['-', '+', '\'']) || it.starts_with(char::is_numeric);
    match rules.vocabulary().find(|it| it.0 == *mnemonic).map(|it| it.1) {
        Some(Meaning::Instruction(opcode)) if opcode.operand() == vv_isa::OperandKind::None => {
            operands.len() <= rules.shorthands.contains(&opcode).into()
                && operands.iter().all(is_number)
        }
        Some(Meaning::Instruction(_)) => operands.len() == 1,
        Some(_) => operands.len() == 2,
        None => false,
    }
}
