//! Reading, assigning and deleting variables, wherever they are kept.
//!
//! Where no other function assigns a captured variable, its owner also keeps it as a local, so
//! that its type there follows each assignment.

use ruff_python_ast::Expr;

use super::builder::{Local, Lowering};
use crate::flow::constant::Constant;
use crate::flow::op::{Global, Intrinsic, Op, Slot, Test, Unbound};
use crate::flow::program::support_constant;
use crate::graph::{Args, Value};
use crate::options::Goal;
use crate::parse::SUPPORT_PREFIX;
use crate::runtime::{self, BUILTINS};
use crate::scopes::{Meaning, ScopeId, ScopeKind, Storage};
use crate::symbol::{Symbol, symbol};

/// A variable, by its owner and its name.
pub(super) type Name = (ScopeId, Symbol);

impl Lowering<'_, '_> {
    pub(super) fn spelled(&self, name: &str) -> Symbol {
        self.program.scopes.mangled(self.scope, name)
    }

    pub(super) fn variable(&self, name: &str) -> Option<Name> {
        let name = self.spelled(name);
        match self.program.scopes.meaning(self.scope, name) {
            Meaning::Variable(owner) => Some((owner, name)),
            Meaning::Outside => None,
        }
    }

    /// The name that an expression is, if the program binds no variable that could hide it.
    pub(super) fn builtin_name<'e>(&self, expression: &'e Expr) -> Option<&'e str> {
        let name = expression.as_name_expr()?.id.as_str();
        self.variable(name).is_none().then_some(name)
    }

    fn is_own(&self, (owner, _): Name) -> bool {
        let all = &self.program.scopes.all;
        all[owner].frame == all[self.scope].frame
    }

    fn is_local(&self, name: Name) -> bool {
        self.is_own(name) && !self.program.scopes.binding(name.0, name.1).is_assigned_elsewhere
    }

    pub(super) fn local(&mut self, name: Name) -> Local {
        let (bit, graph) = (self.locals.len(), &mut self.graph);
        let new = || Local { value: graph.new_variable(), is_set: graph.new_variable(), bit };
        *self.locals.entry(name).or_insert_with(new)
    }

    /// Where it is kept for other functions, with the operands that say so.
    fn slot(&mut self, (owner, name): Name, field: Symbol) -> Option<(Slot, Args)> {
        match self.program.scopes.storage(owner, name) {
            Storage::Local => None,
            Storage::Fixed => Some((Slot::Global(Global(Some(owner), field)), Args::new())),
            Storage::Environment => {
                Some((Slot::Field(field), Args::from_slice(&[self.get(self.environments[&owner])])))
            }
        }
    }

    pub(super) fn is_certain(&mut self, name: Name) -> bool {
        let binding = self.program.scopes.binding(name.0, name.1);
        let may_be_deleted_elsewhere = binding.is_deleted && binding.is_captured;
        if !self.is_users() || may_be_deleted_elsewhere {
            return !self.is_users();
        } else if !self.is_own(name) {
            return !self.program.doubtful.contains(&name);
        }
        // A loop's head is lowered before a `del` in its body is seen.
        let is_deleted = binding.is_deleted;
        let bit = self.local(name).bit;
        !is_deleted && self.assigned.as_ref().is_none_or(|it| it.contains(bit))
    }

    pub(super) fn read(&mut self, text: &str) -> Value {
        let Some(name) = self.variable(text) else { return self.read_outside(text) };
        let value = self.peek(name);
        self.set_appending(name, None);
        value
    }

    /// As `read`, for a value that is used at once and not kept.
    pub(super) fn peek(&mut self, name: Name) -> Value {
        let kind = self.program.scopes.all[name.0].kind;
        let value = if self.is_certain(name) {
            self.load(name, None)
        } else if kind == ScopeKind::Class
            || (kind == ScopeKind::Module && is_builtin(&name.1.text()))
        {
            let is_set = self.is_set(name);
            self.either(
                |this, yes, no| this.branch(is_set, yes, no),
                |this, holds| match (holds, this.program.scopes.meaning(ScopeId::MODULE, name.1)) {
                    (true, _) => this.load(name, Some(Unbound::Global(name.1))),
                    (false, Meaning::Variable(module)) if kind == ScopeKind::Class => {
                        this.peek((module, name.1))
                    }
                    (false, _) => this.read_outside(&name.1.text()),
                },
            )
        } else {
            let unbound = match kind {
                ScopeKind::Module => Unbound::Global,
                _ if self.is_own(name) => Unbound::Local,
                _ => Unbound::Free,
            };
            self.load(name, Some(unbound(name.1)))
        };
        match self.program.scopes.binding(name.0, name.1).is_imported {
            true => self.emit(Op::Usable, &[value]),
            false => value,
        }
    }

    fn is_set(&mut self, name: Name) -> Value {
        match self.slot(name, name.1).filter(|_| !self.is_local(name)) {
            Some((slot, args)) => self.emit(Op::IsSet(slot), &args),
            None => {
                let flag = self.local(name).is_set;
                self.get(flag)
            }
        }
    }

    pub(super) fn load(&mut self, name: Name, check: Option<Unbound>) -> Value {
        if let Some((slot, args)) = self.slot(name, name.1).filter(|_| !self.is_local(name)) {
            return self.emit(Op::Load(slot, check), &args);
        }
        let local = self.local(name);
        let value = self.get(local.value);
        let Some(unbound) = check else { return value };
        let is_set = self.get(local.is_set);
        self.emit(Op::Checked(unbound), &[is_set, value])
    }

    fn read_outside(&mut self, name: &str) -> Value {
        if let Some(name) = name.strip_prefix(SUPPORT_PREFIX) {
            return self.builtin(name);
        } else if let Some(slot) = self.support_variable(name) {
            return self.emit(Op::Load(slot, None), &[]);
        } else if let Some(item) =
            (!self.is_users()).then(|| support_constant(self.place.file, name)).flatten()
        {
            return self.constant(item);
        }
        let lacking = self
            .program
            .scopes
            .starred
            .iter()
            .find(|it| !runtime::lists("_WHOLE_MODULES", &it.text()));
        match name {
            "__name__" => self.text("__main__"),
            "__file__" => self.text("main.py"),
            "__debug__" => self.constant(Constant::Bool(true)),
            _ if is_builtin(name) => self.builtin(name),
            _ if runtime::lists("_OTHER_BUILTINS", name) || !self.is_users() => {
                self.refuse(&format!("the built-in `{name}` is not supported"), "")
            }
            _ if let Some(module) = lacking => {
                let message = format!(
                    "the name `{name}` is not defined, or is a part of `{module}` that is not supported"
                );
                self.refuse(&message, "")
            }
            _ => {
                self.emit(Op::Warn(symbol(&format!("the name `{name}` is not defined"))), &[]);
                let message = self.text(&format!("NameError: name '{name}' is not defined"));
                self.intrinsic(Intrinsic::Raise, &[message])
            }
        }
    }

    fn support_variable(&self, name: &str) -> Option<Slot> {
        let is_variable =
            !self.is_users() && self.program.scopes.is_declared_global(self.scope, symbol(name));
        is_variable.then(|| Slot::Global(Global(None, symbol(name))))
    }

    pub(super) fn write(&mut self, text: &str, value: Value) {
        match self.variable(text) {
            Some(name) => {
                self.assign(name, value);
                self.set_appending(name, None);
            }
            None => {
                let slot = self.support_variable(text).expect("an assigned name is a variable");
                self.emit(Op::Store(slot), &[value]);
            }
        }
    }

    pub(super) fn assign(&mut self, name: Name, value: Value) {
        if let Some((slot, mut args)) = self.slot(name, name.1) {
            args.push(value);
            self.emit(Op::Store(slot), &args);
        }
        let local = self.local(name);
        self.set(local.value, value);
        self.mark(name, true);
        self.note(name, &[value]);
    }

    fn mark(&mut self, name: Name, is_set: bool) {
        if self.is_users() {
            let (local, flag) = (self.local(name), self.constant(Constant::Bool(is_set)));
            self.set(local.is_set, flag);
            let change =
                if is_set { crate::table::Bits::insert } else { crate::table::Bits::remove };
            self.assigned.iter_mut().for_each(|it| change(it, local.bit));
        }
    }

    fn note(&mut self, (owner, name): Name, value: &[Value]) {
        let scope = &self.program.scopes.all[owner];
        if self.program.options.goal == Goal::Debugging
            && self.is_users()
            && scope.kind != ScopeKind::Class
            // A comprehension's variable would overwrite the function's of the same name.
            && scope.frame == owner
        {
            self.emit(Op::Note(scope.frame, name), value);
        }
    }

    pub(super) fn unbind(&mut self, text: &str) {
        let Some(name) = self.variable(text) else { return };
        if self.program.scopes.all[name.0].kind == ScopeKind::Class {
            self.refuse("removing a name in the body of a class is not supported", "");
        }
        if let Some((slot, args)) = self.slot(name, name.1) {
            self.emit(Op::Unset(slot), &args);
        }
        self.mark(name, false);
        self.note(name, &[]);
    }

    pub(super) fn delete(&mut self, text: &str) {
        if let Some(name) = self.variable(text) {
            let unbound = if name.0 == ScopeId::MODULE { Unbound::Global } else { Unbound::Local };
            self.load(name, Some(unbound(name.1)));
            self.unbind(text);
        }
    }

    /// On a path where a test of a variable has been made, the variable takes the narrower type.
    pub(super) fn narrow(&mut self, subject: &Expr, test: Test, holds: bool, operands: &[Value]) {
        let subject = subject.as_named_expr().map_or(subject, |it| &it.target);
        let name = subject.as_name_expr().and_then(|it| self.variable(&it.id));
        if let Some(name) = name.filter(|&it| self.is_local(it) && self.is_certain(it)) {
            let (narrowed, local) =
                (self.emit(Op::Narrow(test, holds), operands), self.local(name));
            self.set(local.value, narrowed);
        }
    }

    /// Where a variable that `+=` changes keeps the address of the string that only it holds. Such a
    /// string may grow in place. Any other use of the variable shares it, and clears the address.
    fn appending(&mut self, name: Name) -> Option<Result<Local, (Slot, Args)>> {
        let is_class = self.program.scopes.all[name.0].kind == ScopeKind::Class;
        if !self.is_users() || is_class || !self.program.scopes.binding(name.0, name.1).is_appended
        {
            return None;
        }
        let field = symbol(&format!("%{}", name.1));
        Some(self.slot(name, field).map_or_else(|| Ok(self.local((name.0, field))), Err))
    }

    pub(super) fn appending_to(&mut self, name: Name) -> Option<Value> {
        Some(match self.appending(name)? {
            Ok(local) => self.get(local.value),
            Err((slot, args)) => self.emit(Op::Load(slot, None), &args),
        })
    }

    pub(super) fn set_appending(&mut self, name: Name, owned: Option<Value>) {
        let Some(place) = self.appending(name) else { return };
        let word = match owned {
            Some(value) => self.intrinsic(Intrinsic::Word, &[value]),
            None => self.int(0),
        };
        match place {
            Ok(local) => self.set(local.value, word),
            Err((slot, args)) => drop(self.emit(Op::Store(slot), &[&args[..], &[word]].concat())),
        }
    }
}

fn is_builtin(name: &str) -> bool {
    !name.starts_with('_') && runtime::find(BUILTINS, name).is_some()
}
