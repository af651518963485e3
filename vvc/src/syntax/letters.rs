//! Program text as people spell it out in posts: `S S T L`, or `[Space][Tab][LF]`.

use std::ops::Range;

use vv_isa::{Dialect, Letter};

use crate::preprocess::add_file;
use crate::report::findings::{At, Findings, Parsed, error};
use crate::source::expanded::Expanded;
use crate::source::form::Syntax;
use crate::source::input::Input;
use crate::source::scan;
use crate::source::texts::Origin;

/// Longest first. A blank stands for an optional blank, `_` or `-`.
const WORDS: [(&str, char); 12] = [
    ("vertical tab", 'V'),
    ("line break", 'N'),
    ("line feed", 'N'),
    ("new line", 'N'),
    ("enter", 'N'),
    ("space", 'S'),
    ("vtab", 'V'),
    ("tab", 'T'),
    ("spc", 'S'),
    ("eol", 'N'),
    ("sp", 'S'),
    ("lf", 'N'),
];
/// These are two letters, unless the text is in words or they stand alone in brackets.
const SHORT_WORDS: [(&str, char); 2] = [("nl", 'N'), ("vt", 'V')];
const PUNCTUATION: &str = "[]()<>{},.:-\\`'\"";
const COMMENTS: [&str; 5] = [";", "#", "|", "//", "--"];

/// Each letter's name and place; or the place of what is no letter.
pub(crate) fn read(text: &str) -> Result<Vec<(char, Range<usize>)>, Range<usize>> {
    let (letters, has_words) = scan_letters(text, false)?;
    if has_words { scan_letters(text, true).map(|it| it.0) } else { Ok(letters) }
}

/// Stands in for the preprocessor. Like any program text, the result is not checked.
pub(crate) fn translate(input: Input<'_>, findings: &mut Findings) -> Expanded {
    let mut output = Expanded::default();
    findings.recover(fill(input, &mut output));
    output
}

/// The same for real program text, so that an editor can be told about its places.
pub(crate) fn of_text(input: Input<'_>, dialect: Dialect, findings: &mut Findings) -> Expanded {
    let mut output = Expanded::default();
    let dialect = *output.dialect.insert(input.options.dialect.unwrap_or(dialect));
    // Source takes a lone carriage return for a line feed, and refuses a zero byte.
    let is_comment = |at: usize| {
        input.bytes[at] == 0
            || (input.bytes[at] == b'\r' && input.bytes.get(at + 1) != Some(&b'\n'))
    };
    let bytes: Vec<u8> = (0..input.bytes.len())
        .map(|at| if is_comment(at) { b'?' } else { input.bytes[at] })
        .collect();
    let Some(file) =
        findings.recover(add_file(&mut output, input.name, &bytes, false, At::Nowhere))
    else {
        return output;
    };
    for (at, byte) in output.sources.file(file).text.clone().bytes().enumerate() {
        if let Some(letter) = Letter::from_byte(byte, dialect) {
            let origin = Origin { file, span: (at..at + 1).into(), via: None };
            output.push(["S", "T", "N", "V"][letter as usize], origin, Syntax::Notation);
        }
    }
    output
}

fn fill(input: Input<'_>, output: &mut Expanded) -> Parsed<()> {
    let file = add_file(output, input.name, input.bytes, false, At::Nowhere)?;
    let origin = |range: Range<usize>| Origin { file, span: range.into(), via: None };
    let text = output.sources.file(file).text.clone();
    let letters = read(&text).map_err(|range| {
        error(origin(range.clone()), format!("`{}` does not spell a letter", &text[range])).help(
            "write S, T and L or N, or words such as [Space], [Tab] and [LF]; a remark starts with `;`, `#` or `_`",
        )
    })?;
    let has_v = letters.iter().any(|it| it.0 == 'V');
    output.dialect = input.options.dialect.or(Some(if has_v { Dialect::Vv } else { Dialect::Ws }));
    output.is_unchecked = true;
    for (name, range) in letters {
        output.push(name.encode_utf8(&mut [0; 4]), origin(range), Syntax::Notation);
    }
    Ok(())
}

type Scanned = (Vec<(char, Range<usize>)>, bool);

/// Also says whether any letter was a word.
fn scan_letters(text: &str, is_in_words: bool) -> Result<Scanned, Range<usize>> {
    let (mut letters, mut has_words, mut at) = (Vec::new(), false, 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let is_bracketed = || text[..at].ends_with('[') && rest.as_bytes().get(2) == Some(&b']');
        let short_words = SHORT_WORDS.iter().filter(|_| is_in_words || is_bracketed());
        let word =
            WORDS.iter().chain(short_words).find_map(|it| Some((it.1, word_len(rest, it.0)?)));
        has_words |= word.is_some();
        let (letter, len) = match (word, first.to_ascii_uppercase()) {
            (Some((letter, len)), _) => (Some(letter), len),
            (_, letter @ ('S' | 'T' | 'N' | 'V')) => (Some(letter), 1),
            (_, 'L') => (Some('N'), 1),
            (_, '_') => (None, scan::prefix(rest, |it| it != ']' && it != '\n').len()),
            _ if COMMENTS.iter().any(|it| rest.starts_with(it)) => (None, scan::line(rest).len()),
            _ if first == '\n' || scan::is_blank(first) || PUNCTUATION.contains(first) => {
                (None, first.len_utf8())
            }
            _ => {
                let start = text[..at].trim_end_matches(scan::is_word).len();
                return Err(start..at + scan::word(rest).len().max(first.len_utf8()));
            }
        };
        letters.extend(letter.map(|it| (it, at..at + len)));
        at += len;
    }
    Ok((letters, has_words))
}

fn word_len(text: &str, word: &str) -> Option<usize> {
    word.bytes().try_fold(0, |len, wanted| match (wanted, text.as_bytes().get(len)?) {
        (b' ', found) => Some(len + usize::from(b" _-".contains(found))),
        (_, found) => found.eq_ignore_ascii_case(&wanted).then_some(len + 1),
    })
}
