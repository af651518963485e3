//! Respace's preprocessor, which is C's with `@` for `#`.

use std::rc::Rc;

use super::lexer::Kind;
use super::reader::{Macro, Reader, Unit};
use super::rules::Clause;
use super::tokens::{Token, Tokens};
use crate::report::findings::{Parsed, error};
use crate::report::phrases::{counted, did_you_mean};
use crate::source::texts::File;

const DIRECTIVES: [&str; 7] =
    ["@define", "@undef", "@include", "@ifdef", "@ifndef", "@else", "@endif"];

impl Reader<'_> {
    /// Takes `-D NAME[=VALUE]` as `@define`.
    pub(super) fn define_from_flags(&mut self) -> Parsed<()> {
        for define in &self.input.options.defines {
            let (name, value) = define.split_once('=').unwrap_or((define, "1"));
            let file = File::new("<command line>", &format!("{name} {value}"), false);
            let (text, file) = (file.text.clone(), self.output.sources.add(file));
            let line = Tokens::new(text, file, None, self.rules)?.rest_of_line()?;
            if let [name, rest @ ..] = &line[..] {
                self.define(name, rest)?;
            }
        }
        Ok(())
    }

    pub(super) fn directive(&mut self, word: &Token, unit: &mut Unit) -> Parsed<()> {
        let line = unit.tokens.rest_of_line()?;
        let name = || {
            let missing = || error(word.origin, "this directive needs the name of a macro");
            line.first().filter(|it| it.kind == Kind::Word).ok_or_else(missing)
        };
        match &*word.text {
            "@ifdef" | "@ifndef" => {
                let holds = self.macros.contains_key(&name()?.text) == word.is("@ifdef");
                self.conditions.apply(Clause::If, word, |_| holds)
            }
            "@else" => self.conditions.apply(Clause::Else, word, |_| true),
            "@endif" => self.conditions.apply(Clause::End, word, |_| true),
            _ if !self.conditions.is_active() && !word.text.contains("if") => Ok(()),
            "@define" => self.define(name()?, &line[1..]),
            "@undef" => name().map(|it| drop(self.macros.remove(&it.text))),
            "@include" => {
                let path = self.find(line.first().cloned(), word.origin, unit)?;
                self.enter(&path, word.origin, unit).map(|code| unit.code.extend(code))
            }
            other => {
                Err(error(word.origin, format!("`{other}` is not a directive that can be read"))
                    .help(
                        did_you_mean(other, DIRECTIVES)
                            .unwrap_or(format!("there are {}", DIRECTIVES.join(", "))),
                    ))
            }
        }
    }

    fn define(&mut self, name: &Token, rest: &[Token]) -> Parsed<()> {
        let (parameters, body) = match rest {
            [open, rest @ ..] if open.is("(") && open.origin.span.start == name.origin.span.end => {
                let close = rest.iter().position(|it| it.is(")"));
                let close = close.ok_or_else(|| error(open.origin, "this `(` is never closed"))?;
                let names = rest[..close].iter().filter(|it| !it.is(",")).map(|it| it.text.clone());
                (Some(names.collect()), &rest[close + 1..])
            }
            _ => (None, rest),
        };
        self.macros.insert(name.text.clone(), Rc::new(Macro { parameters, body: body.into() }));
        Ok(())
    }

    /// Expands a macro with parameters, if arguments follow.
    pub(super) fn use_function(
        &mut self,
        name: &Token,
        definition: &Macro,
        unit: &mut Unit,
    ) -> Parsed<bool> {
        if unit.tokens.next_if(|it| it.is("("))?.is_none() {
            return Ok(false);
        }
        let (parameters, arguments) =
            (definition.parameters.as_deref().unwrap_or_default(), arguments(name, unit)?);
        self.spent.tokens += arguments.iter().map(Vec::len).sum::<usize>();
        if arguments.len() != parameters.len().max(1)
            || (parameters.is_empty() && !arguments[0].is_empty())
        {
            let (wanted, given) = (counted(parameters.len(), "argument"), arguments.len());
            return Err(error(
                name.origin,
                format!("the macro `{}` takes {wanted}, but is given {given}", name.text),
            ));
        }
        self.expand(name, definition, unit, |token, out| {
            // To C, the dot of a label and the sign of a number are tokens of their own.
            let bare = token.text.trim_start_matches(['.', '-']);
            let prefix = &token.text[..token.text.len() - bare.len()];
            match parameters.iter().position(|it| **it == *bare).map(|it| &arguments[it][..]) {
                Some(argument) if prefix.is_empty() => out.extend_from_slice(argument),
                Some([word]) => out.push(word.renamed(&format!("{prefix}{}", word.text))),
                _ => out.push(token),
            }
        })?;
        Ok(true)
    }
}

/// Up to the closing parenthesis. There is at least one, which may be empty.
fn arguments(name: &Token, unit: &mut Unit) -> Parsed<Vec<Vec<Token>>> {
    let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0usize);
    loop {
        let unclosed =
            || error(name.origin, format!("the arguments of `{}` have no closing `)`", name.text));
        let token = unit.tokens.next()?.ok_or_else(unclosed)?;
        if depth == 0 && (token.is(")") || token.is(",")) {
            arguments.push(std::mem::take(&mut current));
            if token.is(")") {
                return Ok(arguments);
            }
        } else {
            depth = depth + usize::from(token.is("(")) - usize::from(token.is(")"));
            current.push(token);
        }
    }
}
