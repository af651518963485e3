//! The IR as text.

use super::module::Module;
use super::op::{Cell, Op};
use crate::graph;

pub(crate) fn print(module: &Module) -> String {
    let each = module.live().into_iter().rev().map(|id| {
        let function = &module.functions[id];
        format!(
            "{id:?} {}\n{}\n",
            function.name,
            graph::print(&function.body, |it| describe(module, it))
        )
    });
    each.collect()
}

fn describe(module: &Module, op: &Op) -> String {
    let at = |cell: &Cell| format!("{:?}[{}]", cell.region, cell.offset);
    match op {
        Op::Const(number) => number.to_string(),
        Op::Address(data, offset) => format!("{data:?} + {offset}"),
        Op::Load { cell, .. } => format!("load {}", at(cell)),
        Op::Store { cell, .. } => format!("store {}", at(cell)),
        Op::LoadGlobal(global) => format!("load {global:?}"),
        Op::StoreGlobal(global) => format!("store {global:?}"),
        Op::New(_, words) => format!("new {words}"),
        Op::NewSized { .. } => "new".into(),
        Op::Call(it) | Op::Known(_, it) => format!("call {it:?} {}", module.functions[*it].name),
        Op::Library(name) => format!("call {name}"),
        Op::PutText(text) => format!("put {text:?}"),
        Op::Check(true, fault) => format!("fault {:?} unless", fault.message),
        Op::Check(false, fault) => format!("fault {:?} if", fault.message),
        Op::Index(fault) => format!("index or {:?}", fault.message),
        Op::Fault(fault) => format!("fault {:?}", fault.message),
        other => format!("{other:?}").to_lowercase(),
    }
}
