//! The preprocessor: C's directives and macros, with the comments and strings of our two syntaxes.
//!
//! It works a line at a time and copies what it does not change, comments too, since the later
//! stages read names and stack effects in them. Only macros and directives are cut into tokens.
//! Throughout, an `Err` is a limit that ends the compilation; other errors are recorded and passed.

mod condition;
mod definition;
mod directive;
mod expand;
mod include;
mod intake;
pub(crate) mod markdown;
mod token;

use std::ops::Range;

use self::condition::Conditions;
pub(crate) use self::directive::is_directive;
use self::expand::{Expander, Macros};
use self::include::{Frame, Includes};
pub(crate) use self::intake::{add_file, check_include, check_size};
use self::token::Lexer;
pub(crate) use self::token::{Kind, lexeme};
use crate::report::findings::{Findings, Parsed, error};
use crate::source::expanded::Expanded;
use crate::source::files::Files;
use crate::source::form::Syntax;
use crate::source::input::Input;
use crate::source::options::Options;
use crate::source::scan;
use crate::source::texts::{File, FileId, StepId};

/// Preprocesses a file and all that it includes. After a limit, the text is left empty.
pub(crate) fn preprocess(input: Input<'_>, findings: &mut Findings) -> Expanded {
    let Input { name, form, bytes, options, files } = input;
    let mut preprocessor = Preprocessor {
        options,
        files,
        findings,
        output: Expanded::default(),
        macros: Macros::default(),
        conditions: Conditions::default(),
        includes: Includes::default(),
    };
    preprocessor.output.dialect = options.dialect;
    let outcome =
        preprocessor.command_line().and_then(|()| preprocessor.main_file(name, form, bytes));
    let mut output = preprocessor.output;
    if findings.recover(outcome).is_none() {
        output.abandon();
    }
    output
}

struct Preprocessor<'a> {
    options: &'a Options,
    files: &'a dyn Files,
    findings: &'a mut Findings,
    output: Expanded,
    macros: Macros,
    conditions: Conditions,
    includes: Includes,
}

impl Preprocessor<'_> {
    fn command_line(&mut self) -> Parsed<()> {
        for define in &self.options.defines {
            let (name, value) = define.split_once('=').unwrap_or((define, "1"));
            let text = format!("#define {name} {}", value.replace('\n', " "));
            let file = self.output.sources.add(File::new("<command line>", &text, false));
            self.lines(file, Syntax::Assembly, None, &Frame::default())?;
        }
        Ok(())
    }

    fn lines(
        &mut self,
        file: FileId,
        syntax: Syntax,
        via: Option<StepId>,
        frame: &Frame,
    ) -> Parsed<()> {
        let text = self.output.sources.file(file).text.clone();
        let lexer = &mut Lexer { text: &text, at: 0, syntax, file, via };
        while lexer.at < text.len() {
            let start = scan::skip_blanks(lexer.rest());
            if start.starts_with('#') {
                self.hash_line(lexer, frame)?;
            } else if frame.document.is_some()
                && let Some(heading) = markdown::reference(scan::line(start))
            {
                let at = text.len() - start.len();
                let origin = lexer.origin(at..at + scan::line(start).trim_end().len());
                lexer.skip_line();
                if self.conditions.is_active() {
                    self.pull_in(heading, origin, frame)?;
                }
            } else if lexer.syntax == Syntax::Notation {
                self.notation_line(lexer)?;
            } else {
                self.assembly_line(lexer)?;
            }
        }
        if !self.output.text.is_empty() && !self.output.text.ends_with('\n') {
            self.output.push("\n", lexer.origin(text.len()..text.len()), lexer.syntax);
        }
        Ok(())
    }

    /// Macros expand only where code could stand: before anything that starts a comment.
    fn notation_line(&mut self, lexer: &mut Lexer<'_>) -> Parsed<()> {
        loop {
            let (start, rest) = (lexer.at, lexer.rest());
            let letters = scan::letters(rest).len();
            let after = &rest[letters..];
            if scan::opens_notation_string(after) {
                if let Some(length) = after[2..].find('"') {
                    lexer.at += letters + length + 3;
                    self.copy(lexer, start..lexer.at);
                    continue;
                }
                self.copy(lexer, start..start + letters);
                let opening = lexer.origin(start + letters..start + letters + 2);
                if self.conditions.is_active() {
                    self.findings.add(error(opening, "this text has no closing `\"`"));
                }
                lexer.at += letters + scan::line(after).len();
            } else if self.is_macro(&rest[..letters + scan::word(after).len()], lexer) {
                self.expand_macro(lexer)?;
            } else if scan::skip_blanks(after).starts_with("/*") {
                lexer.at = lexer.text.len() - scan::skip_blanks(after).len();
                self.copy(lexer, start..lexer.at);
                self.block_comment(lexer, "");
            } else {
                break;
            }
        }
        let start = lexer.at;
        lexer.skip_line();
        self.copy(lexer, start..lexer.at);
        Ok(())
    }

    fn assembly_line(&mut self, lexer: &mut Lexer<'_>) -> Parsed<()> {
        let mut start = lexer.at;
        let line = scan::line(lexer.rest());
        if self.macros.table.is_empty() && !line.contains('/') {
            lexer.at += line.len();
        }
        while let Some((kind, length)) = lexer.peek() {
            let is_macro = kind == Kind::Word && self.is_macro(&lexer.rest()[..length], lexer);
            if is_macro || kind == Kind::BlockComment {
                self.copy(lexer, start..lexer.at);
                if is_macro {
                    self.expand_macro(lexer)?
                } else {
                    self.block_comment(lexer, " ")
                }
                start = lexer.at;
                continue;
            }
            lexer.at += length;
            if matches!(kind, Kind::Newline | Kind::Splice) {
                break;
            }
        }
        self.copy(lexer, start..lexer.at);
        Ok(())
    }

    /// Whether `word`, which comes next, is a use of a macro.
    fn is_macro(&self, word: &str, lexer: &Lexer<'_>) -> bool {
        let has_arguments = || scan::skip_blanks(&lexer.rest()[word.len()..]).starts_with('(');
        self.conditions.is_active()
            && self
                .macros
                .table
                .get(word)
                .is_some_and(|it| it.parameters.is_none() || has_arguments())
    }

    fn expand_macro(&mut self, lexer: &mut Lexer<'_>) -> Parsed<()> {
        let (name, syntax) = (lexer.token(), lexer.syntax);
        for token in self.expander(syntax).expand(name.as_slice(), Some(lexer))? {
            self.output.push(&token.text, token.origin, syntax);
        }
        Ok(())
    }

    fn expander(&mut self, syntax: Syntax) -> Expander<'_> {
        let Self { macros, output, findings, .. } = self;
        Expander { macros, sources: &mut output.sources, findings, syntax, depth: 0 }
    }

    /// Replaces the comment with a line end if it has one, or else with `filler`.
    fn block_comment(&mut self, lexer: &mut Lexer<'_>, filler: &str) {
        let (start, length) = (lexer.at, lexer.peek().map_or(0, |it| it.1));
        let comment = &lexer.rest()[..length];
        lexer.at += length;
        let opening = lexer.origin(start..start + 2);
        if !comment[2..].ends_with("*/") {
            self.findings.add(error(opening, "this comment has no closing `*/`"));
        }
        if self.conditions.is_active() {
            self.output.push(
                if comment.contains('\n') { "\n" } else { filler },
                opening,
                lexer.syntax,
            );
        }
    }

    fn copy(&mut self, lexer: &Lexer<'_>, range: Range<usize>) {
        if self.conditions.is_active() {
            self.output.push(&lexer.text[range.clone()], lexer.origin(range), lexer.syntax);
        }
    }
}
