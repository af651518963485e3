//! Boils a listing down to the places and names that a running program needs.

use rustc_hash::FxHashMap;
use vv_isa::{Opcode, Place, SourceFile, SourceMap};

use crate::link::listing::Listing;
use crate::source::encoding::readable;
use crate::source::texts::{Line, Origin, Sources};

/// A line marker can claim any line number, so the empty lines that it implies are rationed.
const UNSEEN_LINES: usize = 1 << 20;

pub(crate) fn source_map(listing: &Listing) -> SourceMap {
    let mut builder = Builder::new(&listing.expanded.sources);
    let instructions = listing.items_with_spans().filter(|it| it.0.opcode != Opcode::Mark);
    let origins = instructions.filter_map(|(_, span)| listing.use_site(span));
    let places = origins.map(|it| builder.place(it)).collect();
    let addresses = listing.addresses.clone();
    let variables = listing.declarations.iter().map(|it| it.1.name.clone()).collect();
    SourceMap { places, names: names(listing), addresses, variables, files: builder.with_lines() }
}

/// The names of marks, each with the instruction that it precedes.
pub(crate) fn names(listing: &Listing) -> Vec<(u32, String)> {
    listing
        .marks
        .iter()
        .filter_map(|it| Some((it.pc as u32, readable(listing.name(it)?))))
        .collect()
}

struct Builder<'a> {
    sources: &'a Sources,
    files: Vec<SourceFile>,
    indices: FxHashMap<(&'a str, bool), u32>,
    /// The last place, from which the next on the same line is counted, to stay linear.
    last: Option<(Origin, Line<'a>, Place)>,
}

impl<'a> Builder<'a> {
    fn new(sources: &'a Sources) -> Self {
        Self { sources, files: Vec::new(), indices: FxHashMap::default(), last: None }
    }

    fn place(&mut self, origin: Origin) -> Place {
        let at = origin.span.start;
        let (from, line, mut place) = match self.last {
            Some((last, line, place))
                if last.file == origin.file
                    && (line.start..line.start + line.text.len() as u32).contains(&at) =>
            {
                (last.span.start, line, place)
            }
            _ => {
                let line = self.sources.line(origin);
                let place = Place {
                    file: self.file_of(line),
                    line: line.number,
                    column: line.margin.chars().count() as u32 + 1,
                };
                (line.start, line, place)
            }
        };
        let (from, at) = (from.max(line.start), at.max(line.start));
        let between = (from.min(at) - line.start) as usize..(from.max(at) - line.start) as usize;
        let is_first_byte = |byte: &&u8| **byte & 0xc0 != 0x80;
        let distance = line.text.as_bytes()[between].iter().filter(is_first_byte).count() as u32;
        place.column = if at >= from { place.column + distance } else { place.column - distance };
        self.last = Some((origin, line, place));
        place
    }

    fn file_of(&mut self, line: Line<'a>) -> u32 {
        let (name, is_library) = (&*line.marker.name, line.marker.is_library);
        *self.indices.entry((name, is_library)).or_insert_with(|| {
            self.files.push(SourceFile { name: readable(name), lines: Vec::new(), is_library });
            self.files.len() as u32 - 1
        })
    }

    fn with_lines(mut self) -> Vec<SourceFile> {
        let mut ration = UNSEEN_LINES;
        for line in self.sources.files().iter().flat_map(|it| it.lines()) {
            let Some(&file) = self.indices.get(&(&*line.marker.name, line.marker.is_library))
            else {
                continue;
            };
            let lines = &mut self.files[file as usize].lines;
            let index = line.number as usize - 1;
            if let Some(gap) = index.checked_sub(lines.len()).filter(|it| *it <= ration) {
                ration -= gap;
                lines.resize(index, String::new());
                lines.push(readable(line.text));
            }
        }
        self.files
    }
}
