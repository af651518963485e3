//! `print`, which writes literals and ints without making a string of them.

use ruff_python_ast::{Arguments, Expr};
use vv_isa::Opcode::{Putc, Putn};

use super::Lowering;
use super::arguments::Argument;
use crate::code::Op;
use crate::types::Type;

#[derive(Clone)]
enum Piece<'a> {
    Literal(&'a str),
    Value(Argument<'a>),
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn print(&mut self, arguments: &'a Arguments) -> Type<'a> {
        let depth = self.frame.depth;
        let is_literal = |it: &ruff_python_ast::Keyword| it.value.is_literal_expr();
        let (mut pieces, mut many) = (Vec::new(), None);
        match &arguments.args[..] {
            [Expr::Starred(only)] => many = Some(self.operand(&only.value)),
            all if all.iter().any(Expr::is_starred_expr) => many = Some(self.texts(all)),
            [only]
                if !only.is_string_literal_expr() && arguments.keywords.iter().all(is_literal) =>
            {
                self.arms(only, &mut |it, ty| {
                    it.write_top(ty);
                    it.none()
                });
                self.drop_to(depth);
            }
            all => pieces.extend(all.iter().map(|it| self.piece(it))),
        }
        let (mut separator, mut end) = (Piece::Literal(" "), Piece::Literal("\n"));
        for keyword in &arguments.keywords {
            match keyword.arg.as_ref().map_or("**", |it| it.as_str()) {
                "sep" | "end" if keyword.value.is_none_literal_expr() => {}
                "sep" => separator = self.piece(&keyword.value),
                "end" => end = self.piece(&keyword.value),
                "flush" => {}
                other => {
                    return self.at(keyword, |it| {
                        it.refuse_with(
                            format!("`{other}=` is not supported in `print`"),
                            "a program has only one output",
                        )
                    });
                }
            }
        }
        if let Some(ty) = many {
            self.copy(depth);
            let separator = match separator.clone() {
                Piece::Literal(text) => self.text(text),
                Piece::Value(value) => self.copy_of(value),
            };
            self.call_support("_write_all", [ty, separator]);
            self.discard();
        }
        for (index, piece) in pieces.into_iter().enumerate() {
            (index > 0).then(|| self.write_piece(separator.clone()));
            self.write_piece(piece);
        }
        self.write_piece(end);
        self.drop_to(depth);
        self.none()
    }

    /// `str` of each arm.
    pub(super) fn as_text(&mut self, expression: &'a Expr) -> Type<'a> {
        self.arms(expression, &mut |it, ty| {
            if ty == Type::Str { ty } else { it.call_support("str", [ty]) }
        })
    }

    fn piece(&mut self, expression: &'a Expr) -> Piece<'a> {
        let ty = match expression {
            Expr::StringLiteral(it) => return Piece::Literal(it.value.to_str()),
            Expr::If(_) | Expr::BoolOp(_) => self.as_text(expression),
            _ => self.expression(expression),
        };
        Piece::Value(self.top([ty]).swap_remove(0))
    }

    /// A list of what each argument prints as.
    fn texts(&mut self, arguments: &'a [Expr]) -> Type<'a> {
        let (position, list) = (self.frame.depth, self.call_support("list", []));
        for argument in arguments {
            let (this, text) = match argument {
                Expr::Starred(starred) => {
                    let (this, item) = self.iterate_over(&starred.value);
                    (Some(this), self.call_support("str", [item]))
                }
                _ => (None, self.as_text(argument)),
            };
            let mut operands = self.top([list.clone(), text]);
            operands[0].position = position;
            self.invoke_method("append", operands, position + 1);
            self.discard();
            this.into_iter().for_each(|it| self.close_loop(it, &[]));
        }
        list
    }

    fn write_piece(&mut self, piece: Piece<'a>) {
        match piece {
            Piece::Literal(text) => text.chars().for_each(|it| self.with(u32::from(it), &[Putc])),
            Piece::Value(value) => {
                let ty = self.copy_of(value);
                self.write_top(ty);
            }
        }
    }

    fn write_top(&mut self, ty: Type<'a>) {
        match self.frame.ops.last().cloned() {
            _ if ty == Type::Int => self.plain(&[Putn]),
            Some(Op::Text(text)) if ty == Type::Str && self.is_reachable() => {
                self.discard();
                text.chars().for_each(|it| self.with(u32::from(it), &[Putc]));
            }
            _ => {
                self.call_support("_write", [ty]);
                self.discard();
            }
        }
    }
}
