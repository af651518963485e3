//! The limits that keep every later stage within its stack and memory.

use ruff_python_ast::token::TokenKind;
use ruff_python_ast::visitor::{Visitor, walk_expr};
use ruff_python_ast::{Expr, Stmt};
use ruff_python_parser::Mode;
use ruff_text_size::{Ranged, TextRange};

use crate::output::{Place, Problem};

/// Far beyond any program that someone wrote, and small enough to compile in seconds.
const MOST_BYTES: usize = 8 << 20;
/// As in CPython.
const DEEPEST_BRACKETS: usize = 200;
/// As in CPython.
const DEEPEST_INDENT: usize = 100;
/// Each term of a sum and each call of a chain is a level. CPython gives up at about this depth.
const DEEPEST_EXPRESSION: usize = 1000;
/// Bounds a tree's depth before it exists, since even dropping a tree takes stack for each level.
const MOST_OPERATORS: usize = 20 * DEEPEST_EXPRESSION;

fn too_deep(range: TextRange) -> Problem {
    let message = format!("this expression nests deeper than the limit of {DEEPEST_EXPRESSION}");
    Problem::new(Place::in_program(range), message, "split it into several statements")
}

pub(super) fn check_text(text: &str) -> Result<(), Problem> {
    if text.len() > MOST_BYTES {
        let message = format!("this program is longer than the limit of {} MiB", MOST_BYTES >> 20);
        return Err(Problem::new(Place::default(), message, "read large data from the input"));
    }
    if find_excess(text).is_none() {
        return Ok(());
    }
    // The lexer tells no places, so the place is the end of the shortest start that has the excess.
    let (mut low, mut high) = (0, text.len());
    while high - low > 1 {
        let middle = (low + high) / 2;
        match find_excess(&text[..text.floor_char_boundary(middle)]) {
            Some(_) => high = middle,
            None => low = middle,
        }
    }
    let range = TextRange::empty((text.floor_char_boundary(low) as u32).into());
    Err(match find_excess(text) {
        Some(Excess::Brackets) => Problem::syntax(
            range,
            format!("brackets nest deeper than the limit of {DEEPEST_BRACKETS}"),
        ),
        Some(Excess::Indent) => {
            Problem::syntax(range, format!("blocks nest deeper than the limit of {DEEPEST_INDENT}"))
        }
        _ => too_deep(range),
    })
}

enum Excess {
    Brackets,
    Indent,
    Operators,
}

fn find_excess(text: &str) -> Option<Excess> {
    /// The tokens since the last comma within a pair of brackets, and the most in any part so far.
    #[derive(Default)]
    struct Level {
        chain: usize,
        deepest: usize,
    }
    let mut lexer = ruff_python_parser::lexer::lex(text, Mode::Module);
    let (mut level, mut outer, mut indent) = (Level::default(), Vec::new(), 0usize);
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => return None,
            TokenKind::Indent => indent += 1,
            TokenKind::Dedent => indent = indent.saturating_sub(1),
            TokenKind::Lpar | TokenKind::Lsqb | TokenKind::Lbrace => {
                outer.push(std::mem::take(&mut level));
            }
            TokenKind::Rpar | TokenKind::Rsqb | TokenKind::Rbrace => {
                let inner = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                level.chain += 1;
                level.deepest = level.deepest.max(inner.chain + inner.deepest);
            }
            TokenKind::Newline | TokenKind::Semi => level = Level::default(),
            // The commas of `lambda a, b: lambda a, b: ...` end nothing.
            TokenKind::Lambda => level.deepest += 1,
            TokenKind::Comma => level.deepest = level.deepest.max(std::mem::take(&mut level.chain)),
            kind if kind.is_operator() || kind.is_keyword() => level.chain += 1,
            _ => {}
        }
        if outer.len() > DEEPEST_BRACKETS {
            return Some(Excess::Brackets);
        } else if indent > DEEPEST_INDENT {
            return Some(Excess::Indent);
        } else if level.chain + level.deepest > MOST_OPERATORS {
            return Some(Excess::Operators);
        }
    }
}

pub(super) fn check_tree(body: &[Stmt]) -> Result<(), Problem> {
    #[derive(Default)]
    struct Depth {
        now: usize,
        excess: Option<TextRange>,
    }
    impl Visitor<'_> for Depth {
        fn visit_expr(&mut self, expression: &Expr) {
            let clauses = match expression {
                Expr::ListComp(it) => it.generators.len(),
                Expr::SetComp(it) => it.generators.len(),
                Expr::DictComp(it) => it.generators.len(),
                Expr::Generator(it) => it.generators.len(),
                _ => 0,
            };
            self.now += 1 + clauses;
            match self.now > DEEPEST_EXPRESSION {
                true => drop(self.excess.get_or_insert(expression.range())),
                false => walk_expr(self, expression),
            }
            self.now -= 1 + clauses;
        }
    }
    let mut depth = Depth::default();
    depth.visit_body(body);
    depth.excess.map_or(Ok(()), |range| Err(too_deep(range)))
}
