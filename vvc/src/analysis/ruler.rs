//! Lines and columns of a text, in the same short time however long its lines are.

use super::{Measure, Position};
use crate::source::encoding;
use crate::source::texts::File;

/// The most bytes that one column takes measuring.
const STRIDE: usize = 64;

/// Offsets with their positions: the start of each line, and more along a long one. Lines are
/// those of the text itself, whatever `cpp`'s markers say, since that is what an editor shows.
pub(super) struct Ruler(Vec<(u32, Position)>);

impl Ruler {
    pub(super) fn new(file: &File, measure: Measure) -> Self {
        let (mut marks, mut start) = (Vec::new(), 0);
        for (number, whole) in
            (file.marker_at(0).line.saturating_sub(1)..).zip(file.text.split('\n'))
        {
            let line = file.line_at(start);
            let (mut rest, mut offset) = (line.text, line.start);
            let mut column = width(line.margin, measure);
            marks.push((start, (number, column)));
            marks.extend((offset > start).then_some((offset, (number, column))));
            while rest.len() > STRIDE {
                // Several stand-ins may make up one character.
                let after = rest[rest.floor_char_boundary(STRIDE)..]
                    .trim_start_matches(|it| encoding::legacy_byte(it).is_some());
                let passed = &rest[..rest.len() - after.len()];
                (rest, offset, column) =
                    (after, offset + passed.len() as u32, column + width(passed, measure));
                marks.push((offset, (number, column)));
            }
            start += whole.len() as u32 + 1;
        }
        Self(marks)
    }

    pub(super) fn position(&self, file: &File, offset: u32, measure: Measure) -> Position {
        let index = self.0.partition_point(|it| it.0 <= offset) - 1;
        let (from, (line, column)) = self.0[index];
        let passed = &file.text[from as usize..file.text.floor_char_boundary(offset as usize)];
        // The spaces that stand for part of a tab in Markdown have no width.
        let is_padding = self.0.get(index + 1).is_some_and(|next| next.1 == (line, column));
        (line, column + if is_padding { 0 } else { width(passed, measure) })
    }
}

fn width(text: &str, measure: Measure) -> u32 {
    measure(&String::from_utf8_lossy(&encoding::to_bytes(text))) as u32
}
