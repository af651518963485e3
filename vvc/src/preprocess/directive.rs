//! Lines that start with `#`: directives, `cpp`'s line markers, and comments.

use std::path::Path;
use std::rc::Rc;

use vv_isa::{Dialect, nearest};

use super::Preprocessor;
use super::definition::{Macro, macro_name};
use super::include::Frame;
use super::token::{Lexer, Token, spell, trim};
use crate::report::findings::{At, Parsed, error, warning};
use crate::report::phrases::did_you_mean;
use crate::source::form::Syntax;
use crate::source::scan;
use crate::source::texts::{LineMarker, Origin};

const DIRECTIVES: [&str; 12] = [
    "include", "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif", "error",
    "warning", "pragma",
];

/// Whether a line that starts with `#` is a directive, and not a comment.
pub(crate) fn is_directive(line: &str) -> bool {
    line.strip_prefix('#').is_some_and(|it| DIRECTIVES.contains(&scan::word(it)))
}

impl Preprocessor<'_> {
    pub(super) fn hash_line(&mut self, lexer: &mut Lexer<'_>, frame: &Frame) -> Parsed<()> {
        let line = scan::line(scan::skip_blanks(lexer.rest()));
        let start = lexer.text.len() - scan::skip_blanks(lexer.rest()).len();
        let at = lexer.origin(start..start + line.trim_end().len());
        let name = scan::word(&line[1..]);
        if !is_directive(line) {
            self.hash_comment(lexer, line, at);
            return Ok(());
        }
        lexer.at = start + 1 + name.len();
        let tokens = lexer.directive_tokens();
        match name {
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => {
                self.conditional(name, &tokens, at)?
            }
            _ if !self.conditions.is_active() => {}
            "include" => {
                let mut operand = line[1 + name.len()..].trim().to_owned();
                if !operand.starts_with(['<', '"']) {
                    operand = spell(trim(&self.expander(lexer.syntax).expand(&tokens, None)?));
                }
                self.include(&operand, at, lexer.syntax, frame)?;
            }
            "define" => self.define(&tokens, at, lexer.syntax),
            "undef" => {
                if let Some((name, _)) = self.findings.recover(macro_name(&tokens, at)) {
                    self.macros.table.remove(&name.text);
                }
            }
            "error" => self.findings.add(error(at, format!("#error {}", spell(trim(&tokens))))),
            "warning" => {
                self.findings.add(warning(at, format!("#warning {}", spell(trim(&tokens)))))
            }
            _ => self.pragma(&spell(&tokens), at, lexer, frame),
        }
        Ok(())
    }

    fn hash_comment(&mut self, lexer: &mut Lexer<'_>, line: &str, at: Origin) {
        let start = lexer.at;
        lexer.skip_line();
        if !self.conditions.is_active() && !matches!(slip(line), Some("else" | "elif" | "endif")) {
            return;
        }
        if let Some((number, name)) = line_marker(line) {
            let base_name = Path::new(&name).file_name().and_then(|it| it.to_str());
            let is_library = base_name.and_then(vv_stdlib::file).is_some();
            let (offset, name) = (lexer.at as u32, name.into());
            let marker = LineMarker { offset, name, line: number, is_library };
            self.output.sources.file_mut(lexer.file).mark(marker);
        } else if let Some(directive) = slip(line) {
            let finding = warning(at, "this line is a comment, but it looks like a directive");
            self.findings.add(finding.help(format!("for the directive, write `#{directive}`")));
        } else if scan::opens_assembly_comment(line) {
            self.copy(lexer, start..lexer.at);
        }
    }

    fn define(&mut self, tokens: &[Token], at: Origin, syntax: Syntax) {
        let Some(new) = self.findings.recover(Macro::parse(tokens, at, syntax)).map(Rc::new) else {
            return;
        };
        if let Some(old) = self.macros.table.insert(new.name.text.clone(), new.clone())
            && old.spelling != new.spelling
        {
            let message = format!("the macro `{}` is defined again, differently", new.name.text);
            let finding = warning(new.name.origin, message);
            self.findings.add(finding.related(old.name.origin, "the earlier definition"));
        }
    }

    fn pragma(&mut self, text: &str, at: Origin, lexer: &mut Lexer<'_>, frame: &Frame) {
        const KNOWN: [&str; 6] =
            ["once", "unchecked", "dialect vv", "dialect ws", "syntax notation", "syntax assembly"];
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["once", ..] => self.includes.seal(frame, self.files),
            ["unchecked", ..] => self.output.is_unchecked = true,
            ["dialect", "vv", ..] => self.declare_dialect(Dialect::Vv, at.into()),
            ["dialect", "ws", ..] => self.declare_dialect(Dialect::Ws, at.into()),
            ["syntax", "notation", ..] => lexer.syntax = Syntax::Notation,
            ["syntax", "assembly", ..] => lexer.syntax = Syntax::Assembly,
            _ => {
                let finding = warning(at, "this pragma is unknown, and does nothing");
                self.findings.add(finding.maybe_help(did_you_mean(text.trim(), KNOWN)));
            }
        }
    }

    /// The first word on the dialect stands, and only `--dialect` may contradict another.
    pub(super) fn declare_dialect(&mut self, dialect: Dialect, at: At) {
        let settled = *self.output.dialect.get_or_insert(dialect);
        if settled != dialect && self.options.dialect.is_none() {
            let finding = error(at, format!("this is {dialect}, but the program is {settled}"));
            let help =
                "assembly that suits both can go in a file with another extension, such as `.inc`";
            self.findings.add(finding.help(help));
        }
    }
}

/// Reads `# 12 "file" 2`.
fn line_marker(line: &str) -> Option<(u32, String)> {
    let (number, rest) =
        line.strip_prefix("# ").or(line.strip_prefix("#line "))?.split_once(' ')?;
    let quoted = scan::quoted(rest).filter(|it| it.starts_with('"'))?;
    let has_only_flags = rest[quoted.len()..].chars().all(|it| it == ' ' || it.is_ascii_digit());
    let name = quoted[1..quoted.len() - 1].replace("\\\"", "\"").replace(r"\\", r"\");
    Some((number.parse().ok().filter(|_| has_only_flags)?, name))
}

/// The directive that a comment was probably meant to be. Prose such as `# if it is zero` is not.
fn slip(line: &str) -> Option<&'static str> {
    let text = scan::skip_blanks(&line[1..]);
    let word = scan::word(text);
    let is_spaced = text.len() + 1 < line.len();
    let directive = nearest(word, DIRECTIVES).filter(|it| !is_spaced || *it == word)?;
    let operand = text[word.len()..].trim();
    let name = scan::word(operand);
    let is_macro_name = !name.is_empty() && !name.contains(char::is_lowercase);
    let has_the_shape = match directive {
        "include" => operand.starts_with(['<', '"']) && operand.contains('.'),
        "else" | "endif" => operand.is_empty() || operand.starts_with('/'),
        "ifdef" | "ifndef" | "undef" => !name.is_empty() && name == operand,
        "define" => is_macro_name || !is_spaced,
        "if" | "elif" => {
            name == "defined" || (is_macro_name && !operand.contains(char::is_lowercase))
        }
        "pragma" => name == "once" || !is_spaced,
        _ => !is_spaced && word.len() >= directive.len() - 1 && operand.starts_with('"'),
    };
    has_the_shape.then_some(directive)
}
