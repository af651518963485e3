//! Refusals, warnings, and the checks that take in the whole program.

use crate::output::{Output, Place, Problem};
use crate::symbol::Symbol;

#[derive(Default)]
pub(super) struct Reports {
    output: Output,
    /// Where standard input is first read.
    input: Option<Place>,
    /// Where a file is first opened, and the first name that is a constant.
    file: Option<Place>,
    file_name: Option<Symbol>,
}

impl Reports {
    pub(super) fn refuse(&mut self, place: Place, message: &str, way_round: &str) {
        if self.output.errors.iter().all(|it| it.place != place && it.message != message) {
            self.output.errors.push(Problem::new(place, message, way_round));
        }
    }

    pub(super) fn warn(&mut self, place: Place, message: &str) {
        /// More would only hide the first ones.
        const MOST_WARNINGS: usize = 100;
        let warning = Problem::new(place, message, "");
        if self.output.warnings.len() < MOST_WARNINGS && !self.output.warnings.contains(&warning) {
            self.output.warnings.push(warning);
        }
    }

    pub(super) fn note(&mut self, place: Place, fact: Symbol, name: Option<Symbol>) {
        match &*fact.text() {
            "reads to end" => _ = self.output.reads_to_end.get_or_insert(place),
            "reads input" => _ = self.input.get_or_insert(place),
            _ => {
                self.file.get_or_insert(place);
                if name.is_some_and(|name| *self.file_name.get_or_insert(name) != name) {
                    self.refuse(
                        place,
                        "opening a second file is not supported",
                        "a program has one input, so put everything in one file",
                    );
                }
            }
        }
    }

    pub(super) fn finish(mut self) -> Output {
        match (self.file, self.input) {
            (Some(file), Some(_)) => self.refuse(
                file,
                "a program that uses standard input cannot `open` a file as well",
                "Whitespace has one input, so read everything from either",
            ),
            (Some(file), None) => {
                self.warn(file, "Whitespace has no files, so this one is read from standard input")
            }
            (None, _) => {}
        }
        self.output.errors.sort_by_key(|it| it.place.range.start());
        self.output.warnings.sort_by_key(|it| it.place.range.start());
        self.output
    }
}
