//! The word for a value under each type, and the tests that tell the kinds of a tagged one apart.

use dashu_int::IBig;

use super::function::Builder;
use crate::graph::{BlockId, Exit, Value};
use crate::infer::{Atom, NodeId, Type};
use crate::ir::{
    CHARACTER_STRIDE, FALSE, HEADER_OFFSET, NONE, Op, STRING_KIND, Static, WINDOW, Word, tagged,
};

impl Builder<'_, '_> {
    /// Under the node's own type.
    pub(super) fn word(&mut self, node: NodeId) -> Value {
        match self.ty(node).known() {
            Some(atom) => self.known(atom),
            None => self.words[node].expect("a node is built before it is used"),
        }
    }

    fn known(&mut self, atom: Atom) -> Value {
        let word = match atom {
            Atom::None => Word::Number(NONE.into()),
            _ if let Some(number) = atom.integer() => Word::Number(number.into()),
            Atom::Str(Some(text)) => {
                let text = text.text();
                match (text.as_bytes(), self.all.module.characters) {
                    (&[code], Some(table)) => Word::Address(
                        table,
                        i64::from(code) * CHARACTER_STRIDE - i64::from(HEADER_OFFSET),
                    ),
                    _ => {
                        let words = [text.chars().count() as u32]
                            .into_iter()
                            .chain(text.chars().map(u32::from));
                        self.static_object(
                            STRING_KIND,
                            words.map(|it| Word::Number(it.into())).collect(),
                        )
                    }
                }
            }
            Atom::Object(..) => {
                let kind = self.all.layout.kind(atom);
                self.static_object(kind, Vec::new())
            }
            _ => Word::Number(self.all.layout.code(atom).into()),
        };
        self.constant(word)
    }

    pub(super) fn static_object(&mut self, kind: u32, words: Vec<Word>) -> Word {
        Word::Address(
            self.all.layout.intern(&mut self.all.module, Static::Object { kind, words }),
            0,
        )
    }

    /// Under a type that has all the kinds that the node may be on this path.
    pub(super) fn converted(&mut self, node: NodeId, to: &Type) -> Value {
        let word = self.word(node);
        self.convert(word, self.ty(node), to)
    }

    pub(super) fn convert(&mut self, word: Value, from: &Type, to: &Type) -> Value {
        match (from.single(), to.single()) {
            (Some(atom), None) => self.tagged(word, atom),
            (None, Some(Atom::Int(_))) => self.emit(Op::Untag, &[word]),
            (None, Some(Atom::Bool(_))) => self.with(Op::Sub, word, FALSE),
            (None, Some(_)) => self.emit(Op::Assume, &[word]),
            _ => word,
        }
    }

    pub(super) fn tagged(&mut self, word: Value, atom: Atom) -> Value {
        match (atom, self.constants.get(&word)) {
            (Atom::Int(_), Some(Word::Number(it))) => self.number(tagged(it)),
            (Atom::Bool(_), Some(Word::Number(it))) => self.number(it + FALSE),
            (Atom::Int(_), _) => self.emit(Op::Tag, &[word]),
            (Atom::Bool(_), _) => self.with(Op::Add, word, FALSE),
            _ => word,
        }
    }

    pub(super) fn with(&mut self, op: Op, value: Value, constant: impl Into<IBig>) -> Value {
        let constant = self.number(constant);
        self.emit(op, &[value, constant])
    }

    /// Ends this block by going to the target of the word's kind. The atoms are in their own order,
    /// in which the pointers come last, so a header is read only when the word is known to have one.
    pub(super) fn dispatch(&mut self, word: Value, targets: &[(Atom, BlockId)], next: BlockId) {
        for (at, &(atom, target)) in targets.iter().enumerate() {
            if targets[at..].iter().all(|it| it.1 == target) {
                return self.leave(Exit::Jump(target.into()), next);
            }
            let is_it = match atom {
                Atom::Int(_) => {
                    let last_pointer = self.number(WINDOW - 1);
                    let is_high = self.emit(Op::Less, &[last_pointer, word]);
                    self.jump_if(is_high, target);
                    self.with(Op::Less, word, 0)
                }
                Atom::Bool(_) => {
                    let is_false = self.with(Op::Equal, word, FALSE);
                    self.jump_if(is_false, target);
                    self.with(Op::Equal, word, FALSE + 1)
                }
                _ if atom.is_pointer() => {
                    let (pointer, wanted) =
                        (self.emit(Op::Assume, &[word]), self.all.layout.kind(atom));
                    let kind = self.emit(Op::KindOf, &[pointer]);
                    self.with(Op::Equal, kind, wanted)
                }
                _ => {
                    let code = self.known(atom);
                    self.emit(Op::Equal, &[word, code])
                }
            };
            self.jump_if(is_it, target);
        }
    }
}
