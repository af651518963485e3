//! The `vvc` command.

use std::path::PathBuf;

use clap::Parser;

#[derive(Parser)]
struct Arguments {
    #[arg(short)]
    input: Option<PathBuf>,
    file: Option<PathBuf>,
    #[arg(short)]
    output: Option<PathBuf>,
    #[command(flatten)]
    options: vvc::Options,
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    let input = arguments.input.or(arguments.file).unwrap_or_else(|| "-".into());
    let compiled = vvc::compile(&input, &vvc::cli::read_input(&input)?, &arguments.options)?;
    compiled.warnings().print();
    let output =
        arguments.output.unwrap_or_else(|| input.with_extension(compiled.dialect().extension()));
    Ok(vvc::cli::write_atomically(&output, &compiled.text())?)
}
