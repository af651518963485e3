//! Finding and reading the files that a foreign source includes.

use std::path::{Path, PathBuf};

use super::lexer::Kind;
use super::reader::{Appendix, Reader, Unit};
use super::rules::{Layout, Placement};
use super::statement::Statement;
use super::tokens::Token;
use crate::preprocess::{add_file, check_include, check_size};
use crate::report::findings::{Parsed, error};
use crate::source::texts::{Origin, StepKind};

impl Reader<'_> {
    /// Each file is read once, however often it is named.
    pub(super) fn include(
        &mut self,
        placement: Placement,
        at: Origin,
        unit: &mut Unit,
    ) -> Parsed<()> {
        let path = self.find(unit.tokens.next()?, at, unit)?;
        if !self.included.insert(self.input.files.canonical(&path)) {
            return Ok(());
        }
        if placement == Placement::ReadAfter {
            unit.appendices.push(Appendix::Unread(path, at));
            return Ok(());
        }
        let code = self.enter(&path, at, unit)?;
        match placement {
            Placement::InPlace => unit.code.extend(code),
            _ => unit.appendices.push(Appendix::Read(code)),
        }
        Ok(())
    }

    pub(super) fn enter(&mut self, path: &Path, at: Origin, from: &Unit) -> Parsed<Vec<Statement>> {
        self.spent.includes += 1;
        check_include(from.depth, self.spent.includes, at)?;
        let bytes = self.input.files.read(path).map_err(|message| error(at, message))?;
        self.spent.bytes += bytes.len();
        check_size(self.spent.bytes, "the program with its includes", at.into())?;
        let file = add_file(self.output, path, &bytes, false, at.into())?;
        let via = self.output.sources.step(StepKind::Include, at);
        self.file(path, file, Some(via), from.depth + 1)
    }

    /// The file that `name` stands for.
    pub(super) fn find(&self, name: Option<Token>, at: Origin, unit: &Unit) -> Parsed<PathBuf> {
        let takes_words = self.rules.layout == Layout::OneALine;
        let (name, at) = match &name {
            Some(it) if it.kind == Kind::Quoted => (&it.text[1..it.text.len() - 1], it.origin),
            Some(it) if it.kind == Kind::Word && takes_words => (&*it.text, it.origin),
            Some(other) => return Err(other.unexpected("the name of a file")),
            None => {
                return Err(error(at, "expected the name of a file, found the end of the file"));
            }
        };
        let has_extension = Path::new(name).extension().is_some();
        let path = PathBuf::from(if takes_words && !has_extension {
            format!("{name}.wsa")
        } else {
            name.into()
        });
        let folders = self.input.options.include_dirs.iter().map(PathBuf::as_path);
        let mut near = [self.input.name.parent(), unit.path.parent()];
        // Only Respace starts from the including file.
        near.rotate_left((self.rules.layout == Layout::Separated).into());
        let [first, last] = near;
        let (before, after) = match self.rules.library.contains(&name) {
            true => (None, [last, first]),
            false => (first, [last, None]),
        };
        let whole = before.into_iter().chain(folders.clone()).chain(after.into_iter().flatten());
        let whole = whole.map(|it| it.join(&path));
        // `-I lib` also finds `lib/std.wsa`.
        let bare = folders.filter_map(|it| Some(it.join(path.file_name()?)));
        let is_file = |it: &PathBuf| self.input.files.is_file(it);
        // A program may have the name of a library that it includes.
        let mut found = whole.chain(bare).filter(is_file);
        let first = found.next();
        let other = first
            .as_ref()
            .filter(|it| **it == unit.path)
            .and_then(|_| found.find(|it| *it != unit.path));
        other.or(first).ok_or_else(|| {
            error(at, format!("cannot find `{}` to include", path.display())).help(format!(
                "{}'s library is not built in: name the folder of your copy with `-I`",
                self.assembler
            ))
        })
    }
}
