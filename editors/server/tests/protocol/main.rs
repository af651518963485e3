//! `vvls` as an editor meets it.

mod client;
mod conversation;
mod files;
mod same_letters;

use serde_json::{Value, json};

use crate::client::{Client, place};

const GCD: &str = "\
#define TWICE(x) x  x
const STEP = 2
var total
    push 84  push 126  call gcd  store total
    TWICE(call own)  jmp own.back
; own ( -- )
; Counts.
own:  load total  add STEP  jlt .back
.back: ret
#include <math.pvvs>
";

fn each(list: &Value, show: impl Fn(&Value) -> String) -> Vec<String> {
    list.as_array().unwrap_or_else(|| panic!("{list}")).iter().map(show).collect()
}

fn hints(client: &mut Client, name: &str) -> Vec<String> {
    each(&client.ask("inlayHint", name, (0, 0), ""), |it| {
        format!("{} {}", place(&it["position"]), it["label"].as_str().unwrap())
    })
}

#[test]
fn diagnostics_follow_unsaved_text_across_includes() {
    let mut client = Client::new();
    client.write("my main.vva", "var n\r\ncall f  halt\r\n#include \"part.vva\"\r\n");
    assert!(client.problems("my main.vva")[0].starts_with("2:0 cannot find `part.vva`"));
    client.write("part.vva", "f: load n  drpo  ret\n");
    assert!(client.problems("my main.vva")[0].starts_with("2:0 in part.vva:1: `drpo`"));
    assert!(client.problems("part.vva")[0].starts_with("0:11 `drpo`"));
    client.write("part.vva", "f: load n  drop  ret\n");
    assert_eq!([client.problems("my main.vva"), client.problems("part.vva")], [[""; 0]; 2]);
    client.write("part.vva", "f: add  ret\n");
    assert!(client.problems("my main.vva")[0].contains("stack underflow"));
    assert!(client.ends_well());
}

#[test]
fn columns_are_utf16_unless_another_is_offered() {
    for (offer, column) in
        [(json!([]), 11), (json!(["utf-8", "utf-16"]), 14), (json!(["other", "utf-32"]), 10)]
    {
        let mut client = Client::offering(json!({ "general": { "positionEncodings": offer } }));
        client.write("a.wsa", "putc \"é😀\" hlat");
        assert!(
            client.problems("a.wsa")[0].starts_with(&format!("0:{column} ")),
            "{}",
            client.capabilities
        );
    }
}

#[test]
fn help_becomes_an_edit() {
    let cases = [
        ("push 1  drpo  halt\n", "push 1  drop  halt\n"),
        ("jmp lop\nloop: halt\n", "jmp loop\nloop: halt\n"),
        ("push 1  call abs  halt\r\n", "push 1  call abs  halt\r\n#include <math.pvvs>\r\n"),
        ("load n  halt", "var n\nload n  halt"),
        ("putc 65 ; last\n", "putc 65 ; last\n    halt\n"),
        ("halt\n#include <stdoi.pvvs>\n", "halt\n#include <stdio.pvvs>\n"),
    ];
    let mut client = Client::new();
    for (text, fixed) in cases {
        client.write("a.vva", text);
        let actions = client.ask("codeAction", "a.vva", (0, 0), "");
        assert_eq!(
            client.edited("a.vva", &actions[0]["edit"]["changes"][client.uri("a.vva")]),
            fixed
        );
    }
}

#[test]
fn hints_decode_letters_and_show_the_depth() {
    let mut client = Client::new();
    client.write("a.pvvs", "SSSTSTSTSN\nNSTTSSSTN | anything\nNNN\n#include <math.pvvs>\n");
    assert_eq!(
        hints(&mut client, "a.pvvs"),
        ["0:10 push 42 [1]", "1:9 call abs [1]", "2:3 halt [1]"]
    );
    client.write("a.ws", "x   \t\n\t\n \t\n\n\n");
    assert_eq!(hints(&mut client, "a.ws"), ["0:1 push 1 [1]", "1:0 putn [0]", "2:2 halt [0]"]);
    client.write("a.md", "# A\n\n> ```wsa\n> push 1  dup\n> halt\n> ```\n");
    assert_eq!(hints(&mut client, "a.md"), ["3:13 [2]", "4:6 [2]"]);
}

#[test]
fn hover_gives_meanings_and_contracts() {
    let mut client = Client::new();
    client.write("a.vva", GCD);
    let expected = [
        ((3, 29), "gcd ( "),
        ((4, 16), "own ( -- )\nCounts."),
        ((7, 19), "a+b"),
        ((7, 13), "total = 16"),
        ((7, 29), "less than"),
    ];
    for (position, text) in expected {
        let hover = client.ask("hover", "a.vva", position, "");
        assert!(
            hover["contents"]["value"].as_str().is_some_and(|it| it.contains(text)),
            "{text}: {hover}"
        );
    }
}

#[test]
fn a_definition_in_the_library_is_a_real_file() {
    let mut client = Client::new();
    client.write("a.vva", GCD);
    client.write("a.wsa", "#include <ws/io.wsa>\ncall read_int  putn  halt");
    for (name, position, file, mark) in
        [("a.vva", (3, 29), "/math.pvvs", "(gcd)"), ("a.wsa", (1, 6), "/ws/io.wsa", "read_int:")]
    {
        let found = client.ask("definition", name, position, "")[0].take();
        let path = found["uri"]
            .as_str()
            .unwrap()
            .strip_prefix(if cfg!(windows) { "file:///" } else { "file://" })
            .unwrap();
        let (text, line) = (
            std::fs::read_to_string(path).unwrap(),
            found["range"]["start"]["line"].as_u64().unwrap(),
        );
        assert!(
            path.ends_with(file) && text.lines().nth(line as usize).unwrap().contains(mark),
            "{found}"
        );
    }
}

#[test]
fn names_are_found_listed_and_renamed() {
    let mut client = Client::new();
    client.write("a.vva", GCD);
    let references = client.ask("references", "a.vva", (2, 5), "");
    assert_eq!(each(&references, |it| place(&it["range"]["start"])), ["2:4", "3:39", "7:11"]);
    let symbols = client.ask("documentSymbol", "a.vva", (0, 0), "");
    assert_eq!(
        each(&symbols, |it| it["name"].as_str().unwrap().into()),
        ["TWICE", "STEP", "total", "own", "own.back"]
    );
    let in_comment = |text: String| text.replace("; new", "; own");
    for (position, old) in [((7, 1), "own"), ((8, 2), "back"), ((4, 5), "TWICE"), ((7, 24), "STEP")]
    {
        let edit = client.ask("rename", "a.vva", position, "new");
        assert_eq!(
            client.edited("a.vva", &edit["changes"][client.uri("a.vva")]),
            in_comment(GCD.replace(old, "new"))
        );
    }
    for (position, name, why) in [
        ((3, 29), "new", "library"),
        ((2, 5), "STEP", "in use"),
        ((2, 5), "dup", "cannot be"),
        ((7, 1), "a b", "cannot be"),
    ] {
        assert!(
            client.ask("rename", "a.vva", position, name)["message"]
                .as_str()
                .unwrap()
                .contains(why)
        );
    }
}

#[test]
fn completion_adds_the_include_that_is_needed() {
    let mut client = Client::new();
    client.write("a.wsa", "start: call gc\n.near: halt\n#include <ws/io.wsa>\n");
    let items = client.ask("completion", "a.wsa", (0, 14), "");
    let item = |label: &str| {
        items
            .as_array()
            .unwrap()
            .iter()
            .find(|it| it["label"] == label)
            .unwrap_or_else(|| panic!("{label}"))
    };
    let edits = json!([item("gcd")["textEdit"], item("gcd")["additionalTextEdits"][0]]);
    assert_eq!(
        client.edited("a.wsa", &edits),
        "start: call gcd\n.near: halt\n#include <ws/io.wsa>\n#include <ws/math.wsa>\n"
    );
    assert!(
        ["read_int", "slide", "start", ".near"]
            .iter()
            .all(|it| item(it)["additionalTextEdits"].is_null())
    );
    assert_eq!(item("gcd")["detail"], "gcd ( a b -- divisor )");
}

#[test]
fn formatting_is_the_compilers() {
    let mut client = Client::new();
    client.write("a.pvvs", "SSSTN\r\nNNN");
    let edits = client.ask("formatting", "a.pvvs", (0, 0), "");
    assert_eq!(
        client.edited("a.pvvs", &edits).as_bytes(),
        vvc::internals::format("a.pvvs".as_ref(), b"SSSTN\r\nNNN").unwrap()
    );
}

#[cfg(feature = "python")]
#[test]
fn python_gets_its_diagnostics() {
    let mut client = Client::new();
    client.write("a.py", "x = 1\nprint(x * 1.5j)\n");
    assert!(client.problems("a.py")[0].starts_with("1:10 complex numbers are not supported"));
}

#[test]
fn nothing_half_typed_ends_the_server() {
    let mut client = Client::new();
    let markdown = format!("# é\n- ```vva\n  {}```\n", GCD.replace('\n', "\n  "));
    let samples = [
        ("untitled:Untitled-1", GCD),
        ("a.wsa", "macro é: push 'é' $$\n`a b`: é jmp .x; dup"),
        ("a.md", &markdown),
        ("a.pvvs", "NSSVTN | MARK (é)\nA\"é\nSS"),
        ("a.ws", "é \t\n\r \0\n  \n\n"),
        ("a.py", "def f(é):\n  return [é"),
    ];
    for (name, text) in samples {
        for (end, _) in text.char_indices().step_by(3) {
            client.write(name, &text[..end]);
            let position = (text[..end].matches('\n').count() as u32, end as u32 % 30);
            for method in [
                "hover",
                "definition",
                "references",
                "rename",
                "documentSymbol",
                "completion",
                "inlayHint",
                "codeAction",
                "formatting",
            ] {
                assert_ne!(
                    client.ask(method, name, position, "new")["code"],
                    -32603,
                    "{method} in {:?}",
                    &text[..end]
                );
            }
        }
    }
    client.notify("textDocument/didOpen", json!(7));
    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32602);
    assert_eq!(client.ask("hover", "never opened.vva", (0, 0), ""), Value::Null);
    assert!(client.ends_well());
}
