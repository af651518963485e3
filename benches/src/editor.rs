//! How quickly the language server answers, and how its memory holds up.

use anyhow::Result;

use crate::measure::Bench;

const FILE: &str = "bench.vva";

fn request(method: &str, params: &str) -> String {
    format!(r#"{{"jsonrpc":"2.0","id":1,"method":"{method}","params":{{{params}}}}}"#)
}

fn notice(method: &str, params: &str) -> String {
    format!(r#"{{"jsonrpc":"2.0","method":"{method}","params":{{{params}}}}}"#)
}

/// Any request makes the server check what it has been sent.
fn ping() -> String {
    request("ping", "")
}

/// With every field that any message needs.
fn document(name: &str, text: &str) -> String {
    format!(
        r#""textDocument":{{"uri":"file:///{name}","languageId":"","version":1,"text":{text:?}}}"#
    )
}

fn open(name: &str, text: &str) -> String {
    notice("textDocument/didOpen", &document(name, text))
}

fn change(text: &str) -> String {
    let params = format!(r#"{},"contentChanges":[{{"text":{text:?}}}]"#, document(FILE, ""));
    notice("textDocument/didChange", &params)
}

/// `messages`, between the handshake and the shutdown.
fn conversation(messages: impl IntoIterator<Item = String>) -> String {
    let first = [request("initialize", r#""capabilities":{}"#), open(FILE, "")];
    let all =
        first.into_iter().chain(messages).chain([request("shutdown", ""), notice("exit", "")]);
    all.map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len())).collect()
}

fn queued_changes(count: usize) -> String {
    conversation((0..count).map(|it| change(&source(2000, it))))
}

fn checked_changes(count: usize, routines: usize) -> String {
    conversation((0..count).flat_map(|it| [change(&source(routines, it)), ping()]))
}

fn opened_files(count: usize) -> String {
    conversation((0..count).flat_map(|it| [open(&format!("{it}.vva"), &source(20, it)), ping()]))
}

/// All the hints of one line of notation, and a hover at its end.
fn long_line(bytes: usize) -> String {
    const PUSH_AND_DROP: &str = "SSSTNSNN";
    let (name, line) = ("line.pvvs", PUSH_AND_DROP.repeat(bytes / PUSH_AND_DROP.len()) + "NNN");
    let [start, end] = [0, line.len()].map(|it| format!(r#"{{"line":0,"character":{it}}}"#));
    let params = format!(
        r#"{},"position":{end},"range":{{"start":{start},"end":{end}}}"#,
        document(name, "")
    );
    let ask = |method: &str| request(method, &params);
    conversation([open(name, &line), ask("textDocument/inlayHint"), ask("textDocument/hover")])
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
    let (file, talk) =
        (bench.write("long.vva", source(2000, 0))?, bench.write("talk", checked_changes(1, 2000))?);
    let times = bench.race(
        &[bench.tool("vvls", &[]).reading(&talk), bench.tool("vvc", &["--check", &file])],
        bench.repeats * 8,
    )?;
    let [own, other] = [times[0] * 1e3, times[1] * 1e3];
    println!(
        "| `vvls` starts and checks 10,000 lines | {own:.2} ms | `vvc --check`: {other:.2} ms | {:.2} |",
        own / other
    );
    for (what, talk, against, other_talk) in [
        (
            "30 queued changes to those lines",
            queued_changes(30),
            "each checked",
            checked_changes(30, 2000),
        ),
        ("Opening 100 files of 100 lines", opened_files(100), "25 files", opened_files(25)),
        (
            "Hints and hover on a line of 270 kB",
            long_line(270_000),
            "a quarter of it",
            long_line(67_500),
        ),
    ] {
        let talks = [bench.write("talk", talk)?, bench.write("other talk", other_talk)?];
        let jobs = talks.each_ref().map(|it| bench.tool("vvls", &[]).reading(it));
        let times = bench.race(&jobs, bench.repeats)?;
        let [own, other] = [times[0] * 1e3, times[1] * 1e3];
        println!("| {what} | {own:.2} ms | {against}: {other:.2} ms | {:.2} |", own / other);
    }
    let weigh = |edits: usize| {
        bench
            .tool("vvls", &[])
            .reading(&bench.write("talk", checked_changes(edits, 20))?)
            .megabytes()
    };
    let (many, few) = (weigh(10_000)?, weigh(100)?);
    println!(
        "| Its memory over 10,000 edits | {many:.1} MB | over 100: {few:.1} MB | {:.2} |",
        many / few
    );
    Ok(())
}
