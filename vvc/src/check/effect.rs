//! Stack effects as people declare them: `( a b -- c )` in a comment above or beside a label.

use crate::listing::{Listing, Mark};
use crate::scan::{self, Span};

/// A label with a declared effect.
pub(super) struct Routine<'a> {
    pub(super) mark: &'a Mark,
    /// `None` if the declaration does not give a fixed number of words.
    pub(super) effect: Option<Effect>,
    pub(super) at: Span,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Effect {
    pub(super) takes: u32,
    pub(super) leaves: u32,
}

/// Longer lines are generated, and to search one for each of its marks would be quadratic.
const LONGEST_LINE: usize = 1000;

pub(super) fn declared_routines<'a>(listing: &'a Listing) -> Vec<Routine<'a>> {
    let text = &listing.expanded.text;
    let routine = |mark: &'a Mark| {
        let (start, inside) = declaration(text, listing.span_of(&mark.decoded))?;
        let at = (start..start + inside.len() + 2).into();
        Some(Routine { mark, effect: parse(inside), at })
    };
    listing.marks.iter().filter_map(routine).collect()
}

/// Where the effect for the mark at `span` starts, and what is between its parentheses.
fn declaration(text: &str, span: Span) -> Option<(usize, &str)> {
    let (start, end) = (span.start as usize, span.end as usize);
    let before = text[..start].trim_end_matches(scan::is_blank);
    let before = before.strip_suffix('\n').or(before.is_empty().then_some(""))?;

    let beside = scan::line(&text[end..text.floor_char_boundary(end + LONGEST_LINE)]);
    let comment = scan::skip_blanks(beside.trim_start_matches(':'));
    let is_only_comment = scan::opens_assembly_comment(comment) || comment.starts_with(['|', '@']);
    if is_only_comment && let Some((offset, inside)) = find_effect(beside) {
        return Some((end + offset, inside));
    }

    let mut line_start = before.len() + 1;
    let mut topmost = None;
    for line in before.rsplit('\n') {
        line_start -= line.len() + 1;
        let comment = scan::skip_blanks(line);
        if !scan::opens_assembly_comment(comment) && !comment.starts_with(['@', '|']) {
            break;
        }
        // Prose may mention an effect; a declaration has at most a name before it.
        let is_declaration = |at: usize| {
            line[..at].split_whitespace().filter(|it| it.contains(scan::is_word)).count() <= 1
        };
        let found = find_effect(line).filter(|it| is_declaration(it.0));
        topmost = found.map(|(offset, inside)| (line_start + offset, inside)).or(topmost);
    }
    topmost
}

/// The first parentheses in `line` that hold a `--`.
fn find_effect(line: &str) -> Option<(usize, &str)> {
    let (mut depth, mut open) = (0, 0);
    for (at, parenthesis) in line.match_indices(['(', ')']) {
        match (parenthesis, depth) {
            ("(", 0) => (depth, open) = (1, at),
            ("(", _) => depth += 1,
            (_, 0) => {}
            (_, 1) if line[open + 1..at].split_whitespace().any(|it| it == "--") => {
                return Some((open, &line[open + 1..at]));
            }
            _ => depth -= 1,
        }
    }
    None
}

fn parse(inside: &str) -> Option<Effect> {
    let (before, after) = inside.split_once("--")?;
    Some(Effect { takes: count_words(before)?, leaves: count_words(after)? })
}

/// `a + b` and `max(a, b)` are one word each. An ellipsis, a choice or a string leaves the number open.
fn count_words(side: &str) -> Option<u32> {
    const OPERATORS: [&str; 17] = [
        "+", "-", "*", "/", "%", "^", "&", "<<", ">>", "<", ">", "=", "==", "!=", "mod", "div",
        "op",
    ];
    if side.contains("..") || side.contains('…') || side.contains("--") {
        return None;
    }
    let (mut words, mut depth) = (0i32, 0);
    for item in side.split_whitespace() {
        match item {
            _ if depth > 0 => {}
            "|" | "or" | "and" | "xor" | "if" | "?" | "text" | "string" => return None,
            _ if OPERATORS.contains(&item) => words -= 1,
            _ => words += 1,
        }
        depth += item.matches(['(', '[']).count() as i32 - item.matches([')', ']']).count() as i32;
    }
    words.try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_counted_as_people_write_them() {
        let check = |inside, expected: Option<(u32, u32)>| {
            assert_eq!(
                parse(inside),
                expected.map(|(takes, leaves)| Effect { takes, leaves }),
                "{inside}"
            );
        };
        check(" -- ", Some((0, 0)));
        check(" a b -- a*b ", Some((2, 1)));
        check(" a b -- a * b a mod b ", Some((2, 2)));
        check(" x y -- gcd(x, y) |x| heap[x + 1] ", Some((2, 3)));
        check(" xn ... x1 n -- ", None);
        check(" xn … x1 -- ", None);
        check(" -- text ", None);
        check(" key -- value 1 | 0 ", None);
    }
}
