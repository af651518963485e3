//! Exceptions. One that no handler could catch is a plain fault, with no object and no message to build.

use super::nodes::{Flow, Inference};
use crate::flow::ClassId;
use crate::infer::tree::{Kind, NodeId};
use crate::infer::types::{Atom, Shape, Type};

impl Inference<'_, '_> {
    pub(super) fn is_caught(&self, class: ClassId) -> bool {
        self.program
            .lineage(class)
            .any(|it| self.frame.caught.contains(&self.program.classes[it].name))
    }

    pub(super) fn propagate(&mut self, exceptions: &Type) {
        if !exceptions.is_empty() {
            let raised = std::mem::take(&mut self.frame.raised);
            self.frame.raised = self.facts.join(&raised, exceptions);
        }
    }

    pub(super) fn unwind(&mut self, exception: NodeId) -> Flow {
        self.propagate(&self.ty(exception).clone());
        self.add(Kind::Unwind, Type::default(), &[exception])
    }

    /// The text around each value that is not a constant, with those values and whether each is
    /// shown by `repr`.
    pub(super) fn fill(
        &self,
        template: &str,
        values: &[NodeId],
    ) -> (Vec<String>, Vec<(NodeId, bool)>) {
        let (mut texts, mut shown, mut text, mut rest) =
            (Vec::new(), Vec::new(), String::new(), template);
        for &value in values {
            let Some((before, (field, after))) =
                rest.split_once('{').and_then(|it| Some((it.0, it.1.split_once('}')?)))
            else {
                break;
            };
            (text, rest) = (text + before, after);
            match self.atom(value) {
                Some(Atom::Str(Some(constant))) if field.is_empty() => text += &constant.text(),
                Some(Atom::Int(Some(constant))) => text += &constant.to_string(),
                _ => {
                    texts.push(std::mem::take(&mut text));
                    shown.push((value, !field.is_empty()));
                }
            }
        }
        texts.push(text + rest);
        (texts, shown)
    }

    pub(super) fn fault(&mut self, template: &str, values: &[NodeId]) -> Flow {
        let (texts, shown) = self.fill(template.trim_start_matches('_'), values);
        let (values, are_quoted): (Vec<_>, _) = shown.into_iter().unzip();
        self.add(Kind::Fault(texts, are_quoted), Type::default(), &values)
    }

    pub(super) fn raise(&mut self, template: &str, values: &[NodeId]) -> Flow {
        let (name, message) = template.split_once(": ").unwrap_or((template, ""));
        let class =
            (!self.frame.caught.is_empty()).then(|| self.program.builtin_class(name)).flatten();
        let Some(class) = class.filter(|&it| self.is_caught(it)) else {
            return self.fault(template, values);
        };
        let class = self.known(Atom::Class(class));
        if message.is_empty() {
            return self.support("_throw", &[class]);
        } else if (name, message) == ("KeyError", "{!r}") {
            return self.support("_throw_with", &[class, values[0]]);
        }
        let (texts, shown) = self.fill(message, values);
        let mut pieces = Vec::new();
        for (text, value) in texts.iter().zip(shown.iter().map(Some).chain([None])) {
            pieces.push(self.string(text));
            if let Some(&(value, is_quoted)) = value {
                pieces.push(self.support(if is_quoted { "repr" } else { "_shown" }, &[value])?);
            }
        }
        let message = match pieces[..] {
            [only] => only,
            _ => self
                .new_items(Shape::Buffer, &pieces)
                .and_then(|it| self.support("_concatenate", &[it]))?,
        };
        self.support("_throw_with", &[class, message])
    }
}
