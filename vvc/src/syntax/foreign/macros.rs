//! The macros of Whitelips and Lime, and the expansion that Respace's share with them.

use std::rc::Rc;

use super::lexer::Kind;
use super::literal;
use super::reader::{Macro, Reader, Unit};
use super::rules::Macros;
use super::tokens::Token;
use crate::report::findings::{Parsed, error};
use crate::source::limits;
use crate::source::texts::{Origin, StepKind};

const PARAMETERS: [&str; 3] = ["$number", "$string", "$label"];

impl Reader<'_> {
    pub(super) fn define_macro(&mut self, keyword: &Token, unit: &mut Unit) -> Parsed<()> {
        let (open, close) =
            if self.rules.macros == Macros::Dollars { (":", "$$") } else { ("[", "]") };
        let name = self.word("the name of a macro", unit)?;
        if unit.tokens.next_if(|it| it.is(open))?.is_none() {
            return Err(error(name.origin, format!("expected `{open}` after the macro's name")));
        }
        let mut body = Vec::new();
        loop {
            match unit.tokens.next()? {
                Some(token) if token.is(close) => break,
                Some(token) => body.push(token),
                None => {
                    return Err(error(
                        keyword.origin,
                        format!("this macro has no closing `{close}`"),
                    ));
                }
            }
        }
        let body = mend_stub(&name, body);
        self.macros.insert(name.text, Rc::new(Macro { parameters: None, body }));
        Ok(())
    }

    /// Expands `name` if it is a Whitelips macro. An instruction's name is one only where the
    /// arguments fit.
    pub(super) fn use_dollar_macro(
        &mut self,
        name: &Token,
        is_instruction: bool,
        unit: &mut Unit,
    ) -> Parsed<bool> {
        let Some(definition) =
            self.macros.get(&name.text).filter(|_| self.rules.macros == Macros::Dollars).cloned()
        else {
            return Ok(false);
        };
        let mut arguments = Vec::new();
        for parameter in definition.body.iter().filter(|it| PARAMETERS.contains(&&*it.text)) {
            if let Some(argument) = self.argument(parameter, unit)? {
                arguments.push(argument);
            } else if is_instruction {
                unit.tokens.unread(arguments);
                return Ok(false);
            } else {
                let message =
                    format!("the macro `{}` needs a {} here", name.text, &parameter.text[1..]);
                let at = unit.tokens.next()?.map_or(name.origin, |it| it.origin);
                return Err(error(at, message).related(parameter.origin, "it is taken here"));
            }
        }
        self.spent.uses += 1;
        let (serial, mut arguments) = (self.spent.uses, arguments.into_iter());
        self.expand(name, &definition, unit, |token, out| match token.text.strip_prefix('$') {
            _ if PARAMETERS.contains(&&*token.text) => out.extend(arguments.next()),
            Some("redef") => out.push(token.renamed(&name.text)),
            Some(digits) if digits.parse::<u32>().is_ok() => {
                out.push(token.renamed(&format!("${digits}.{}{serial}", name.text)));
            }
            _ => out.push(token),
        })?;
        Ok(true)
    }

    /// The next token, if it fits. One that a colon follows defines a label, and is no argument.
    fn argument(&self, parameter: &Token, unit: &mut Unit) -> Parsed<Option<Token>> {
        let fits = |it: &Token| match &*parameter.text {
            "$number" => literal::is_number(it, self.rules),
            "$string" => it.kind == Kind::Quoted,
            _ => it.kind == Kind::Word,
        };
        let Some(token) = unit.tokens.next_if(fits)? else { return Ok(None) };
        if !unit.tokens.eat_colon() {
            return Ok(Some(token));
        }
        let colon = Token { kind: Kind::Symbol, ..token.renamed(":") };
        unit.tokens.unread([token, colon]);
        Ok(None)
    }

    /// Expands `name` if it is a macro of the kinds that may stand anywhere. As in C, such a macro
    /// does not expand inside itself.
    pub(super) fn use_word_macro(&mut self, name: &Token, unit: &mut Unit) -> Parsed<bool> {
        if self.rules.macros == Macros::Dollars || name.kind != Kind::Word || self.macros.is_empty()
        {
            return Ok(false);
        }
        let sources = &self.output.sources;
        let is_inside = || {
            let mut uses = sources.chain(name.origin).take_while(|it| it.kind == StepKind::Macro);
            self.rules.macros == Macros::Directives
                && uses.any(|it| sources.word(it.from) == &*name.text)
        };
        match self.macros.get(&name.text).filter(|_| !is_inside()).cloned() {
            Some(definition) if definition.parameters.is_some() => {
                self.use_function(name, &definition, unit)
            }
            Some(definition) => {
                self.expand(name, &definition, unit, |it, out| out.push(it)).map(|()| true)
            }
            None => Ok(self.negate_constant(name, unit)),
        }
    }

    /// `-N`, where `N` is a macro for one number.
    fn negate_constant(&self, word: &Token, unit: &mut Unit) -> bool {
        let definition = word.text.strip_prefix('-').and_then(|it| self.macros.get(it));
        let Some([value]) = definition.map(|it| &it.body[..]) else { return false };
        let is_digits = value.text.starts_with(|it: char| it.is_ascii_digit());
        unit.tokens.unread(is_digits.then(|| word.renamed(&format!("-{}", value.text))));
        is_digits
    }

    /// Puts the body in front of the rest, with `substitute` applied to each of its tokens.
    pub(super) fn expand(
        &mut self,
        name: &Token,
        definition: &Macro,
        unit: &mut Unit,
        mut substitute: impl FnMut(Token, &mut Vec<Token>),
    ) -> Parsed<()> {
        let outermost = |sources: &crate::source::texts::Sources| sources.use_site(name.origin);
        if name.depth == limits::NESTING {
            let message = format!("macros nest deeper than the limit of {}", limits::NESTING);
            let finding = error(outermost(&self.output.sources), message);
            return Err(finding.help(format!("does `{}` use itself?", name.text)));
        }
        let via = Some(self.output.sources.step(StepKind::Macro, name.origin));
        let mut tokens = Vec::with_capacity(definition.body.len());
        for token in &definition.body {
            let origin = Origin { via, ..token.origin };
            substitute(Token { origin, depth: name.depth + 1, ..token.clone() }, &mut tokens);
            if self.spent.tokens + tokens.len() > limits::MACRO_TOKENS {
                let message =
                    format!("macro expansion passes the limit of {} tokens", limits::MACRO_TOKENS);
                return Err(error(outermost(&self.output.sources), message));
            }
        }
        self.spent.tokens += tokens.len();
        unit.tokens.unread(tokens);
        Ok(())
    }
}

/// The library of Whitelips has stubs for arithmetic that emit their instruction twice, if one is
/// what loads its file. No program wants that, so such a stub is rebuilt to emit it once.
fn mend_stub(name: &Token, body: Vec<Token>) -> Vec<Token> {
    let find = |text| body.iter().position(|it| it.is(text));
    let is_arithmetic = ["add", "sub", "mul", "div"].contains(&&*name.text);
    let (true, Some(include), Some(redef)) = (is_arithmetic, find("include"), find("$redef"))
    else {
        return body;
    };
    let push = find("$number").map(|at| [body[at].renamed("push"), body[at].clone()]);
    let include = body[include..].iter().take(2).cloned();
    include.chain(push.into_iter().flatten()).chain([body[redef].clone()]).collect()
}
