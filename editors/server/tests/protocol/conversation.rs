//! The protocol's own rules: the handshake, capabilities, and messages that are wrong.

use serde_json::{Value, json};

use crate::client::Client;

fn change(uri: &str, version: u32, changes: Value) -> Value {
    json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": changes })
}

#[test]
fn requests_are_refused_before_the_handshake_and_after_the_shutdown() {
    let mut client = Client::before_the_handshake();
    client.write("a.wsa", "hlat");
    assert_eq!(client.ask("hover", "a.wsa", (0, 0), "")["code"], -32002);
    let greet = |client: &mut Client| client.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(greet(&mut client)["result"]["serverInfo"]["name"], "vvls");
    assert_eq!(greet(&mut client)["error"]["code"], -32600);
    client.request("shutdown", Value::Null);
    client.write("b.wsa", "hlat");
    assert_eq!(client.ask("hover", "b.wsa", (0, 0), "")["code"], -32600);
    assert!(client.ends_well() && client.heard.is_empty());
}

#[test]
fn a_bad_message_costs_only_itself() {
    let mut client = Client::new();
    for (body, code) in [("{\"id\": 1,", -32700), ("[]", -32600)] {
        client.send_raw(&[body.into()]);
        let answer = client.read_raw();
        assert_eq!((&answer["id"], &answer["error"]["code"]), (&Value::Null, &json!(code)));
    }
    let uri = client.uri("a.wsa");
    client.write("a.wsa", "");
    let params = change(&uri, 2, json!([{ "text": "putc \"HALF\" hlat" }]));
    let body = json!({ "method": "textDocument/didChange", "params": params }).to_string();
    client.send_raw(&[body.replace("HALF", r"\ud83d")]);
    assert!(client.problems("a.wsa")[0].starts_with("0:9 "));

    client.notify("textDocument/didChange", change(&uri, 3, json!(7)));
    assert_eq!(client.ask("formatting", "a.wsa", (0, 0), ""), Value::Null);
    assert!(client.heard.iter().any(|it| it["method"] == "window/logMessage"));
    assert!(client.ends_well());
}

#[test]
fn changes_to_ranges_are_followed() {
    let mut client = Client::new();
    client.write("a.wsa", "putc '😀'\r\nhalt");
    let insert = |line: u32, character: u32, text: &str| {
        let at = json!({ "line": line, "character": character });
        json!({ "range": { "start": at, "end": at }, "text": text })
    };
    let changes = json!([insert(0, 99, "\rpush 1"), insert(1, 6, " drpo")]);
    client.notify("textDocument/didChange", change(&client.uri("a.wsa"), 2, changes));
    assert!(client.problems("a.wsa")[0].starts_with("1:7 `drpo`"));
}

#[test]
fn queued_changes_are_checked_together_and_without_a_request() {
    let mut client = Client::offering(
        json!({ "textDocument": { "publishDiagnostics": { "versionSupport": true } } }),
    );
    client.write("a.wsa", "");
    let uri = client.uri("a.wsa");
    let body = |version: u32| {
        let params = change(&uri, version, json!([{ "text": format!("word{version}") }]));
        json!({ "method": "textDocument/didChange", "params": params }).to_string()
    };
    client.send_raw(&(2..=31).map(body).collect::<Vec<_>>());
    while client.heard.last().is_none_or(|it| it["params"]["version"] != 31) {
        client.listen();
    }
    // A busy machine may pause the stream now and then.
    assert!(client.heard.len() < 10, "{:?}", client.heard);
}

#[test]
fn answers_keep_to_what_the_editor_can_do() {
    let able = json!({
        "workspace": { "workspaceEdit": { "documentChanges": true } },
        "textDocument": {
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
            "completion": { "completionItemKind": { "valueSet": [21] } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "hover": { "contentFormat": ["markdown"] },
            "publishDiagnostics": { "relatedInformation": true, "versionSupport": true },
        },
    });
    for (capabilities, is_able) in [(able, true), (json!({}), false)] {
        let mut client = Client::offering(capabilities);
        client.write("a.wsa", "#define N 1\nfoo: push 1  drpo\nx: x: halt");
        for (method, sign) in [
            ("codeAction", "quickfix"),
            ("completion", "\"kind\":21"),
            ("documentSymbol", "selectionRange"),
            ("hover", "markdown"),
            ("rename", "\"version\":1"),
        ] {
            let answer = client.ask(method, "a.wsa", (1, 0), "bar");
            assert!(answer["code"].is_null() && !answer.is_null(), "{method}: {answer}");
            assert_eq!(answer.to_string().contains(sign), is_able, "{method}: {answer}");
        }
        for sign in ["relatedInformation", "version"] {
            assert_eq!(client.heard[0].to_string().contains(sign), is_able, "{sign}");
        }
        assert_eq!(client.capabilities["codeActionProvider"].is_object(), is_able);
    }
}

#[test]
fn only_the_kinds_and_the_range_that_are_asked_for_are_given() {
    let mut client = Client::new();
    client.write("a.pvvs", "SSSTNSNSSNN\nNNN\n#include <stdoi.pvvs>");
    let document = json!({ "uri": client.uri("a.pvvs") });
    let range = |line: u32, from: u32, to: u32| json!({ "start": { "line": line, "character": from }, "end": { "line": line, "character": to } });
    for (only, count) in [("quickfix", 1), ("", 1), ("source.organizeImports", 0), ("quick", 0)] {
        let context = json!({ "diagnostics": [], "only": [only] });
        let params =
            json!({ "textDocument": document, "range": range(2, 0, 0), "context": context });
        let answer = client.request("textDocument/codeAction", params);
        assert_eq!(answer["result"].as_array().unwrap().len(), count, "{only}");
    }
    let params = json!({ "textDocument": document, "range": range(0, 6, 9) });
    let hints = client.request("textDocument/inlayHint", params)["result"].take();
    assert_eq!(crate::each(&hints, |it| it["label"].to_string()), ["\"dup [2]\""]);
}
