//! Positions and edits in a text as the protocol counts them: a line ends at LF, CRLF or CR.

use lsp_types::{Position, Range, TextEdit};
use vvc::internals::{self as compiler, Measure};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Each line and its end. The last has no end, and may be empty.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (line, after) = text.split_at(text.find(['\r', '\n']).unwrap_or(text.len()));
        let end = ["\r\n", "\r", "\n"].into_iter().find(|it| after.starts_with(it));
        rest = end.map(|it| &after[it.len()..]);
        Some((line, end.unwrap_or_default()))
    })
}

/// What a new line should end with: whatever the first does.
pub(crate) fn line_end(text: &str) -> &str {
    lines(text).next().map(|it| it.1).filter(|it| !it.is_empty()).unwrap_or("\n")
}

/// The part of `line` before a column, which may be past its end.
pub(crate) fn before(line: &str, column: u32, measure: Measure) -> &str {
    let mut width = 0;
    let is_past = |it: char| {
        width += measure(it.encode_utf8(&mut [0; 4]));
        width > column as usize
    };
    &line[..line.find(is_past).unwrap_or(line.len())]
}

/// `text` after `edits`, which are in order and apart.
pub(crate) fn edited(text: &str, edits: &[TextEdit], measure: Measure) -> String {
    let (mut lines, mut result) = (lines(text), String::with_capacity(text.len()));
    let (mut at, mut offset, mut line) = (Position::default(), 0, lines.next().unwrap_or_default());
    let mut seek = |to: Position| {
        while at.line < to.line && !line.1.is_empty() {
            offset += line.0.len() + line.1.len();
            (at, line) = (Position::new(at.line + 1, 0), lines.next().unwrap_or_default());
        }
        let columns =
            if at.line < to.line { u32::MAX } else { to.character.saturating_sub(at.character) };
        let passed = before(line.0, columns, measure);
        at.character += measure(passed) as u32;
        (offset, line.0) = (offset + passed.len(), &line.0[passed.len()..]);
        offset
    };
    let mut copied = 0;
    for edit in edits {
        result.extend([&text[copied..seek(edit.range.start)], &edit.new_text]);
        copied = seek(edit.range.end);
    }
    result + &text[copied..]
}

/// The edits that turn `old` into `new`. They are small, so that the editor keeps its cursor.
pub(crate) fn differences(old: &str, new: &str, measure: Measure) -> Vec<TextEdit> {
    let ends = |text| lines(text).map(|it| it.1);
    if !ends(old).eq(ends(new)) {
        let (number, (last, _)) = (0..).zip(lines(old)).last().unwrap_or_default();
        let whole = Range::new(Position::default(), Position::new(number, measure(last) as u32));
        return vec![TextEdit::new(whole, new.into())];
    }
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|it| it.0 == it.1).map(|it| it.0.len_utf8()).sum()
    }
    let difference = |(number, ((old, _), (new, _))): (u32, ((&str, _), (&str, _)))| {
        let head = shared(old.chars().zip(new.chars()));
        let tail = shared(old[head..].chars().rev().zip(new[head..].chars().rev()));
        let at = |offset: usize| Position::new(number, measure(&old[..offset]) as u32);
        // It may stand for something that the editor could not send, and could not get back.
        let is_safe = !old[head..old.len() - tail].contains(char::REPLACEMENT_CHARACTER);
        (old != new && is_safe).then(|| {
            let range = Range::new(at(head), at(old.len() - tail));
            TextEdit::new(range, new[head..new.len() - tail].into())
        })
    };
    (0..).zip(lines(old).zip(lines(new))).filter_map(difference).collect()
}

/// The places from which the compiler counts otherwise than the editor, as each of them has it. The
/// compiler skips a byte-order mark, and in program text takes a lone CR for a comment.
pub(crate) struct Shifts(Vec<[compiler::Position; 2]>);

impl Shifts {
    pub(crate) fn of(text: &str, is_program_text: bool, measure: Measure) -> Self {
        let (mark, text) =
            text.split_at(text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len());
        let (mut shifts, mut at) = (vec![[(0, 0), (0, measure(mark) as u32)]], (0, 0));
        for (next, (line, end)) in (1..).zip(lines(text)).take_while(|_| is_program_text) {
            if end == "\r" {
                at.1 += measure(line) as u32 + 1;
                shifts.push([at, (next, 0)]);
            } else {
                at = (at.0 + 1, 0);
            }
        }
        Self(shifts)
    }

    pub(crate) fn to_editor(&self, position: compiler::Position) -> Position {
        let (line, column) = self.shift(position, 0, 1);
        Position::new(line, column)
    }

    pub(crate) fn to_compiler(&self, position: Position) -> compiler::Position {
        self.shift((position.line, position.character), 1, 0)
    }

    fn shift(&self, at: compiler::Position, from: usize, to: usize) -> compiler::Position {
        let shift = self.0[self.0.partition_point(|it| it[from] <= at).saturating_sub(1)];
        let (from, to) = (shift[from], shift[to]);
        match at.0 - from.0 {
            0 => (to.0, to.1.saturating_add(at.1.saturating_sub(from.1))),
            lines => (to.0.saturating_add(lines), at.1),
        }
    }
}
