//! A graph as text.

use std::fmt::Write;

use super::body::{Edge, Exit, Graph, Value};

/// `describe` gives the words for an operation.
pub(crate) fn print<O>(graph: &Graph<O>, describe: impl Fn(&O) -> String) -> String {
    let mut out = String::new();
    for (id, block) in graph.blocks.iter() {
        let _ = writeln!(out, "  {id:?}{}:", listed(&block.parameters));
        for inst in &block.insts {
            let args: String = inst.args.iter().map(|it| format!(" {it:?}")).collect();
            let _ = writeln!(out, "    {:?} = {}{args}", inst.value, describe(&inst.op));
        }
        let edge = |it: &Edge| format!("{:?}{}", it.to, listed(&it.args));
        let exit = match &block.exit {
            Exit::Jump(to) => format!("jump {}", edge(to)),
            Exit::Branch(value, [yes, no]) => {
                format!("if {value:?} then {} else {}", edge(yes), edge(no))
            }
            Exit::Guard([body, handler]) => format!("try {} except {}", edge(body), edge(handler)),
            Exit::Return(Some(value)) => format!("return {value:?}"),
            Exit::Return(None) => "return".into(),
            Exit::Stop => "stop".into(),
        };
        let _ = writeln!(out, "    {exit}");
    }
    out
}

fn listed(values: &[Value]) -> String {
    let names: Vec<_> = values.iter().map(|it| format!("{it:?}")).collect();
    if names.is_empty() { String::new() } else { format!("({})", names.join(", ")) }
}
