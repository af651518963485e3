//! How quickly the language server answers, and how its memory holds up.

use anyhow::Result;

use crate::measure::Bench;

/// A whole conversation. The request after each text keeps the server from skipping it.
fn conversation(texts: impl Iterator<Item = String>) -> String {
    let request = |method: &str| {
        format!(
            r#"{{"jsonrpc":"2.0","id":1,"method":"{method}","params":{{"capabilities":{{}}}}}}"#
        )
    };
    let notice = |method: &str, params: String| {
        format!(r#"{{"jsonrpc":"2.0","method":"{method}","params":{params}}}"#)
    };
    let document = r#""uri":"file:///bench.vva","languageId":"vvasm","version":1"#;
    let mut messages = vec![
        request("initialize"),
        notice("textDocument/didOpen", format!(r#"{{"textDocument":{{{document},"text":""}}}}"#)),
    ];
    for text in texts {
        let change =
            format!(r#"{{"textDocument":{{{document}}},"contentChanges":[{{"text":{text:?}}}]}}"#);
        messages.extend([notice("textDocument/didChange", change), request("ping")]);
    }
    messages.extend([request("shutdown"), notice("exit", "null".into())]);
    messages.iter().map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len())).collect()
}

fn source(routines: usize, edit: usize) -> String {
    let calls: String = (0..routines).map(|it| format!("    call step{it}\n")).collect();
    let bodies: String = (0..routines)
        .map(|it| format!("; step{it} ( n -- n )\nstep{it}:\n    add {it}\n    ret\n"))
        .collect();
    format!("    push {edit}\n{calls}    putn  halt\n{bodies}")
}

pub(crate) fn report(bench: &Bench) -> Result<()> {
    println!("\n| Measure | Result | Against | Ratio |\n| --- | ---: | --- | ---: |");
    let (file, talk) = (
        bench.write("long.vva", source(2000, 0))?,
        bench.write("talk", conversation([source(2000, 0)].into_iter()))?,
    );
    let times = bench.race(
        &[bench.tool("vvls", &[]).reading(&talk), bench.tool("vvc", &["--check", &file])],
        bench.repeats * 8,
    )?;
    let [own, other] = [times[0] * 1e3, times[1] * 1e3];
    println!(
        "| `vvls` starts and checks 10,000 lines | {own:.2} ms | `vvc --check`: {other:.2} ms | {:.2} |",
        own / other
    );
    let weigh = |edits: usize| {
        bench
            .tool("vvls", &[])
            .reading(&bench.write("talk", conversation((0..edits).map(|it| source(20, it))))?)
            .megabytes()
    };
    let (many, few) = (weigh(10_000)?, weigh(100)?);
    println!(
        "| Its memory over 10,000 edits | {many:.1} MB | over 100: {few:.1} MB | {:.2} |",
        many / few
    );
    Ok(())
}
