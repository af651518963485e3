//! Stack effects as people declare them: `( a b -- c )` in a comment above or beside a label.

use rustc_hash::FxHashSet;

use super::flow::Flow;
use crate::link::listing::{Listing, Mark};
use crate::preprocess::{Kind, lexeme};
use crate::source::form::Syntax;
use crate::source::scan::{self, Span};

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

pub(super) fn declared_routines<'a>(listing: &'a Listing, flow: &Flow<'_>) -> Vec<Routine<'a>> {
    let text = &listing.expanded.text;
    let names = std::cell::LazyCell::new(|| {
        listing.marks.iter().filter_map(|it| listing.name(it)).collect::<FxHashSet<_>>()
    });
    let routine = |mark: &'a Mark| {
        let span = listing.span_of(&mark.decoded);
        let before = text[..span.start as usize].trim_end_matches(scan::is_blank);
        let before = before.strip_suffix('\n').or(before.is_empty().then_some(""));
        let beside = Beside::find(listing, mark, span);
        let is_own = |it: &&Beside<'_>| match listing.name(mark) {
            Some(name) if it.subject == name => true,
            _ => before.is_some() && !it.follows_code,
        };
        // Beside code it may be about that code alone, as in `next: dup ; ( n -- n n )`.
        let is_of_whole_routine = |it: &&Beside<'_>| {
            let after = listing
                .instructions
                .partition_point(|decoded| (listing.span_of(decoded).start as usize) < it.effect.0);
            after > mark.pc
                && !listing.instructions[after - 1].opcode.falls_through()
                && !flow.is_only_jumped_to(mark.pc)
                && !names.contains(it.subject)
        };
        let beside_if =
            |test: &dyn Fn(&&Beside<'_>) -> bool| Some(beside.as_ref().filter(test)?.effect);
        let (start, inside) = beside_if(&is_own)
            .or_else(|| above(before?))
            .or_else(|| before.and_then(|_| beside_if(&is_of_whole_routine)))?;
        let at = (start..start + inside.len() + 2).into();
        Some(Routine { mark, effect: parse(inside), at })
    };
    listing.marks.iter().filter_map(routine).collect()
}

/// An effect in the comment on a mark's line.
struct Beside<'a> {
    /// Where it starts, and what is between its parentheses.
    effect: (usize, &'a str),
    /// The word before it.
    subject: &'a str,
    /// Instructions stand between the mark and the comment.
    follows_code: bool,
}

impl<'a> Beside<'a> {
    fn find(listing: &'a Listing, mark: &Mark, span: Span) -> Option<Self> {
        let (text, end) = (&listing.expanded.text, span.end as usize);
        let line = scan::line(&text[end..text.floor_char_boundary(end + LONGEST_LINE)]);
        line.find("--")?;
        let code = match listing.expanded.syntax_at(span) {
            Syntax::Notation => {
                listing.draft.note(mark.decoded.letters.end - 1)?.code.end as usize - end
            }
            Syntax::Assembly => assembly_code(line).len(),
        };
        let (code, comment) = line.split_at_checked(code)?;
        let (offset, inside) = find_effect(comment)?;
        let mut words = comment[..offset].rsplit(|it| !scan::is_word(it) && it != '.');
        Some(Self {
            effect: (end + code.len() + offset, inside),
            subject: words.find(|it| !it.is_empty()).unwrap_or_default(),
            follows_code: code.contains(|it| !scan::is_blank(it) && it != ':'),
        })
    }
}

/// `line` up to its comment.
fn assembly_code(line: &str) -> &str {
    let mut end = 0;
    while let Some((kind, length)) = lexeme(&line[end..], Syntax::Assembly)
        && kind != Kind::Comment
    {
        end += length;
    }
    &line[..end]
}

/// The effect in the comment lines that `before` ends with: where it starts, and what it says.
fn above(before: &str) -> Option<(usize, &str)> {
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
    let mut items = side.split_whitespace().peekable();
    while let Some(item) = items.next() {
        match item {
            _ if depth > 0 => {}
            // With nothing on one side it is a name, as in `( base exp mod -- n )`.
            "mod" | "div" | "op" if words == 0 || items.peek().is_none() => words += 1,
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
        check(" base exp mod -- n ", Some((3, 1)));
        check(" xn ... x1 n -- ", None);
        check(" xn … x1 -- ", None);
        check(" -- text ", None);
        check(" key -- value 1 | 0 ", None);
    }
}
