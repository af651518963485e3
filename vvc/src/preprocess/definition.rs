//! A macro's definition, parsed once into the parts that each use puts together.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::token::{Kind, Token, spell, trim};
use crate::report::findings::{Parsed, error};
use crate::source::form::Syntax;
use crate::source::texts::Origin;

pub(super) struct Macro {
    pub(super) name: Token,
    /// `None` for an object-like macro.
    pub(super) parameters: Option<Parameters>,
    pub(super) body: Vec<Part>,
    /// Its definition without places, to tell whether a second one differs.
    pub(super) spelling: String,
    /// It is being expanded, so its name does not expand.
    pub(super) is_active: Cell<bool>,
}

#[derive(Clone, Copy)]
pub(super) struct Parameters {
    pub(super) count: usize,
    /// The last one is `...`.
    pub(super) is_variadic: bool,
}

pub(super) struct Part {
    pub(super) piece: Piece,
    /// `##` joins it to the part before.
    pub(super) is_pasted: bool,
}

pub(super) enum Piece {
    Token(Token),
    Argument(usize),
    /// `#parameter`
    Quoted(usize, Origin),
    /// `%%name`
    OwnLabel(Token),
}

impl Macro {
    /// Parses what follows `#define`.
    pub(super) fn parse(tokens: &[Token], directive: Origin, syntax: Syntax) -> Parsed<Self> {
        let (name, rest) = macro_name(tokens, directive)?;
        let mut names = FxHashMap::default();
        let (parameters, body) = match rest {
            [open, rest @ ..] if open.is("(") => {
                let close = rest.iter().position(|it| it.is(")"));
                let close = close.ok_or_else(|| error(open.origin, "this `(` is never closed"))?;
                (Some(parameters(&rest[..close], open.origin, &mut names)?), &rest[close + 1..])
            }
            _ => (None, rest),
        };
        Ok(Self {
            name: name.clone(),
            parameters,
            body: parts(trim(body), &names, syntax)?,
            spelling: spell(trim(rest)),
            is_active: Cell::new(false),
        })
    }
}

/// The name that a directive's tokens start with, and the rest.
pub(super) fn macro_name(tokens: &[Token], directive: Origin) -> Parsed<(&Token, &[Token])> {
    match trim(tokens) {
        [name, rest @ ..] if is_name(name) => Ok((name, rest)),
        [other, ..] => Err(error(other.origin, format!("`{}` cannot name a macro", other.text))),
        [] => Err(error(directive, "this directive needs the name of a macro")),
    }
}

fn is_name(token: &Token) -> bool {
    token.kind == Kind::Word && !token.text.starts_with(char::is_numeric) && !token.is("defined")
}

fn parameters<'a>(
    tokens: &'a [Token],
    open: Origin,
    names: &mut FxHashMap<&'a str, usize>,
) -> Parsed<Parameters> {
    let mut is_variadic = false;
    for parameter in tokens.split(|it| it.is(",")).map(trim).filter(|_| !trim(tokens).is_empty()) {
        let at = parameter.first().map_or(open, |it| it.origin);
        let name = match parameter {
            _ if is_variadic => return Err(error(at, "`...` must be the last parameter")),
            [name] if is_name(name) => &*name.text,
            _ if spell(parameter) == "..." => {
                is_variadic = true;
                "__VA_ARGS__"
            }
            _ => return Err(error(at, "expected the name of a parameter")),
        };
        if names.insert(name, names.len()).is_some() {
            return Err(error(at, format!("two parameters are called `{name}`")));
        }
    }
    Ok(Parameters { count: names.len(), is_variadic })
}

fn parts(
    mut tokens: &[Token],
    names: &FxHashMap<&str, usize>,
    syntax: Syntax,
) -> Parsed<Vec<Part>> {
    let parameter = |token: &Token| names.get(&*token.text).copied();
    let mut parts = Vec::<Part>::new();
    let mut is_pasted = false;
    while let [first, rest @ ..] = tokens {
        let (piece, rest) = match rest {
            _ if first.is("##") => {
                while parts
                    .pop_if(|it| matches!(&it.piece, Piece::Token(it) if it.is_blank()))
                    .is_some()
                {}
                tokens = trim(rest);
                if parts.is_empty() || tokens.is_empty() {
                    return Err(error(first.origin, "`##` needs something to join on each side"));
                }
                is_pasted = true;
                continue;
            }
            [name, rest @ ..]
                if first.is("#")
                    && let Some(index) = parameter(name) =>
            {
                (Piece::Quoted(index, name.origin), rest)
            }
            [second, name, rest @ ..]
                if first.is("%")
                    && second.is("%")
                    && is_name(name)
                    && syntax == Syntax::Assembly =>
            {
                (Piece::OwnLabel(name.clone()), rest)
            }
            _ => (
                parameter(first).map_or_else(|| Piece::Token(first.clone()), Piece::Argument),
                rest,
            ),
        };
        parts.push(Part { piece, is_pasted: std::mem::take(&mut is_pasted) });
        tokens = rest;
    }
    Ok(parts)
}
