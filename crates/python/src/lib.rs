//! Python in, Whitespace assembly out, each line with its place. It serves `vvc`, and is not a
//! stable interface.
//!
//! Lists, strings and the other built-ins are Python too, in `runtime/`, and are compiled with the
//! program. The modules below are the stages, in order.

#![forbid(unsafe_code)]

// Each imports only from those above it.
mod symbol;

mod table;

mod options;

mod runtime;

mod output;

mod graph;

mod parse;

mod scopes;

mod flow;

mod infer;

mod ir;

mod build;

mod passes;

mod stack;

pub use self::options::{Goal, Options, PASSES, Stage};
pub use self::output::{Line, Output, Place, Problem};
pub use self::runtime::runtime_file;

/// Enough for the deepest program within the limits, in a build without optimisation. It is taken
/// from the heap if the thread has less, and only the part that is used costs memory.
const STACK_BYTES: usize = if cfg!(target_family = "wasm") { 4 << 20 } else { 64 << 20 };

/// Compiles a program. With any error, the output has no lines.
pub fn compile(text: &str, options: &Options) -> Output {
    let result = stacker::maybe_grow(STACK_BYTES, STACK_BYTES, || {
        symbol::with_symbols(|| run_stages(text, options))
    });
    result.unwrap_or_else(|problem| Output { errors: vec![problem], ..Output::default() })
}

fn run_stages(text: &str, options: &Options) -> Result<Output, Problem> {
    let printed = |text: String| Ok(Output { stage: Some(text), ..Output::default() });
    let tree = parse::parse(text)?;
    let scopes = scopes::Scopes::of_program(&tree.body)?;
    if options.stop_after == Some(Stage::Scopes) {
        return printed(scopes.print());
    }
    let mut program = flow::Program::new(&tree.body, scopes, options);
    if options.stop_after == Some(Stage::Flow) {
        return printed(flow::print(&mut program));
    }
    let facts = infer::infer(&mut program)?;
    let (mut module, mut output) = build::build(&program, &facts);
    if !output.errors.is_empty() {
        return Ok(output);
    } else if matches!(options.stop_after, None | Some(Stage::Ir)) {
        passes::optimise(&mut module, options);
    }
    match options.stop_after {
        Some(Stage::Types) => output.stage = Some(infer::print(&program, &facts)),
        Some(_) => output.stage = Some(ir::print(&module)),
        None => (output.lines, output.spare_words) = stack::assemble(&module, options),
    }
    Ok(output)
}
