//! Macro expansion, by C's rules: arguments expand first, the result is scanned again, and a
//! macro does not expand inside itself.
//!
//! An expansion is pushed back in front of the input, followed by a marker that ends it. So only
//! macros in arguments need recursion.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::definition::{Macro, Parameters, Piece};
use super::token::{Kind, Lexer, Token, spell, trim};
use crate::report::findings::{Findings, Parsed, error};
use crate::report::phrases::counted;
use crate::source::form::Syntax;
use crate::source::limits;
use crate::source::scan;
use crate::source::texts::{Origin, Sources, StepKind};

#[derive(Default)]
pub(super) struct Macros {
    pub(super) table: FxHashMap<Rc<str>, Rc<Macro>>,
    tokens_handled: usize,
    /// Numbers the labels that each use of a macro has to itself.
    uses: usize,
}

pub(super) struct Expander<'a> {
    pub(super) macros: &'a mut Macros,
    pub(super) sources: &'a mut Sources,
    pub(super) findings: &'a mut Findings,
    pub(super) syntax: Syntax,
    pub(super) depth: usize,
}

enum Pending {
    Token(Token),
    EndOf(Rc<Macro>),
}

struct Input<'a, 'text> {
    /// The next is last.
    pending: Vec<Pending>,
    /// Where a macro may find its arguments when the pending tokens run out.
    file: Option<&'a mut Lexer<'text>>,
}

impl Input<'_, '_> {
    fn next_pending(&mut self) -> Option<Token> {
        loop {
            match self.pending.pop()? {
                Pending::Token(token) => return Some(token),
                Pending::EndOf(definition) => definition.is_active.set(false),
            }
        }
    }

    fn next(&mut self) -> Option<Token> {
        self.next_pending().or_else(|| self.file.as_mut()?.token())
    }

    fn has_arguments(&self) -> bool {
        let next = self.pending.iter().rev().find_map(|it| match it {
            Pending::Token(token) if !token.is_blank() => Some(token.is("(")),
            _ => None,
        });
        let in_file = |file: &&mut Lexer<'_>| scan::skip_blanks(file.rest()).starts_with('(');
        next.unwrap_or_else(|| self.file.as_ref().is_some_and(in_file))
    }
}

impl Expander<'_> {
    /// Expands `tokens`. Only a limit is returned as an error, since nothing can follow one.
    pub(super) fn expand(
        &mut self,
        tokens: &[Token],
        file: Option<&mut Lexer<'_>>,
    ) -> Parsed<Vec<Token>> {
        let pending = tokens.iter().rev().cloned().map(Pending::Token).collect();
        let mut input = Input { pending, file };
        let mut output = Vec::new();
        while let Some(mut token) = input.next_pending() {
            let may_expand = token.kind == Kind::Word && !token.is_spent;
            match may_expand.then(|| self.macros.table.get(&token.text).cloned()).flatten() {
                Some(definition) if definition.is_active.get() => token.is_spent = true,
                Some(definition) if definition.parameters.is_none() || input.has_arguments() => {
                    self.invoke(definition, token.origin, &mut input)?;
                    continue;
                }
                _ => {}
            }
            output.push(token);
        }
        Ok(output)
    }

    fn invoke(
        &mut self,
        definition: Rc<Macro>,
        at: Origin,
        input: &mut Input<'_, '_>,
    ) -> Parsed<()> {
        let arguments = match definition.parameters {
            Some(parameters) => arguments(input, parameters, &definition.name, at),
            None => Ok(Vec::new()),
        };
        let Some(arguments) = self.findings.recover(arguments) else { return Ok(()) };
        arguments.iter().try_for_each(|it| self.charge(it, at))?;
        let tokens = self.substitute(&definition, &arguments, at)?;
        definition.is_active.set(true);
        input.pending.push(Pending::EndOf(definition));
        input.pending.extend(tokens.into_iter().rev().map(Pending::Token));
        Ok(())
    }

    fn substitute(
        &mut self,
        definition: &Macro,
        arguments: &[Vec<Token>],
        at: Origin,
    ) -> Parsed<Vec<Token>> {
        let via = Some(self.sources.step(StepKind::Macro, at));
        let here = |origin: Origin| Origin { via, ..origin };
        self.macros.uses += 1;
        let serial = self.macros.uses;
        let mut tokens = Vec::with_capacity(definition.body.len());
        // Where the operand on the left of a `##` starts; it may be empty.
        let mut operand_start = 0;
        for (index, part) in definition.body.iter().enumerate() {
            let start = tokens.len();
            let is_raw =
                part.is_pasted || definition.body.get(index + 1).is_some_and(|it| it.is_pasted);
            match &part.piece {
                Piece::Token(token) => {
                    tokens.push(Token { origin: here(token.origin), ..token.clone() })
                }
                Piece::Argument(index) if is_raw => {
                    tokens.extend_from_slice(trim(&arguments[*index]))
                }
                Piece::Argument(index) => {
                    tokens.extend(self.expand_argument(&arguments[*index], at)?)
                }
                Piece::Quoted(index, origin) => {
                    tokens.push(Token::new(
                        Kind::Other,
                        &self.quote(&arguments[*index]),
                        here(*origin),
                    ));
                }
                Piece::OwnLabel(name) => {
                    let text = format!("{}${serial}", name.text);
                    tokens.push(Token::new(Kind::Word, &text, here(name.origin)));
                }
            }
            let mut new = start;
            if !part.is_pasted {
                operand_start = start;
            } else if operand_start < start && start < tokens.len() {
                new -= 1;
                paste(&mut tokens, start);
            }
            self.charge(&tokens[new..], at)?;
        }
        Ok(tokens)
    }

    fn expand_argument(&mut self, argument: &[Token], at: Origin) -> Parsed<Vec<Token>> {
        if self.depth == limits::NESTING {
            let message =
                format!("macros nest in arguments deeper than the limit of {}", self.depth);
            return Err(error(at, message));
        }
        self.charge(argument, at)?;
        self.depth += 1;
        let tokens = self.expand(trim(argument), None);
        self.depth -= 1;
        tokens
    }

    fn quote(&self, argument: &[Token]) -> String {
        let text = spell(trim(argument));
        match self.syntax {
            Syntax::Notation => format!("\"{text}\""),
            Syntax::Assembly => format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"")),
        }
    }

    /// A long token counts as several, so that the limit bounds bytes too.
    fn charge(&mut self, tokens: &[Token], at: Origin) -> Parsed<()> {
        const BYTES_A_TOKEN: usize = limits::SOURCE_BYTES / limits::MACRO_TOKENS;
        let cost: usize = tokens.iter().map(|it| it.text.len().div_ceil(BYTES_A_TOKEN)).sum();
        self.macros.tokens_handled += cost.max(1);
        if self.macros.tokens_handled > limits::MACRO_TOKENS {
            let limit = limits::MACRO_TOKENS;
            let message = format!("macro expansion passes the limit of {limit} tokens");
            return Err(error(self.sources.use_site(at), message));
        }
        Ok(())
    }
}

/// Joins the token at `index` to the one before it.
fn paste(tokens: &mut Vec<Token>, index: usize) {
    let text = spell(&tokens[index - 1..=index]);
    let kind = if text.chars().all(scan::is_word) { Kind::Word } else { Kind::Other };
    tokens.remove(index);
    tokens[index - 1] = Token::new(kind, &text, tokens[index - 1].origin);
}

fn arguments(
    input: &mut Input<'_, '_>,
    Parameters { count, is_variadic }: Parameters,
    name: &Token,
    at: Origin,
) -> Parsed<Vec<Vec<Token>>> {
    while input.next().is_some_and(|it| !it.is("(")) {}
    let (mut arguments, mut current) = (Vec::new(), Vec::new());
    let mut depth = 0usize;
    loop {
        let Some(token) = input.next().filter(|_| current.len() <= limits::MACRO_TOKENS) else {
            return Err(error(at, format!("the arguments of `{}` have no closing `)`", name.text)));
        };
        match &*token.text {
            ")" if depth == 0 => break,
            "," if depth == 0 && !(is_variadic && arguments.len() + 1 == count) => {
                arguments.push(std::mem::take(&mut current));
                continue;
            }
            "(" => depth += 1,
            ")" => depth -= 1,
            _ => {}
        }
        current.push(token);
    }
    if count > 0 || !arguments.is_empty() || !trim(&current).is_empty() {
        arguments.push(current);
    }
    if is_variadic && arguments.len() + 1 == count {
        arguments.push(Vec::new());
    }
    if arguments.len() != count {
        let (wanted, given) = (counted(count, "argument"), arguments.len());
        let message = format!("the macro `{}` takes {wanted}, but is given {given}", name.text);
        return Err(error(at, message).related(name.origin, "it is defined here"));
    }
    Ok(arguments)
}
