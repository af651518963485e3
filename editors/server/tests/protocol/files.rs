//! Files on disk, links, and the ways that people save a text.

use serde_json::json;

use crate::client::{Client, apply};
use crate::hints;

const MAIN: &str = "call foo  halt\n#include \"lib.wsa\"\n";

fn renamed(client: &mut Client, name: &str, position: (u32, u32)) -> String {
    let edit = client.ask("rename", name, position, "bar");
    client.edited(name, &edit["changes"][client.uri(name)])
}

fn refusal(client: &mut Client, name: &str, position: (u32, u32)) -> String {
    let answer = client.ask("rename", name, position, "bar");
    answer["message"].as_str().unwrap_or_else(|| panic!("{answer}")).into()
}

#[test]
fn a_file_that_changed_unannounced_is_read_again() {
    let mut client = Client::new();
    client.write("a.wsa", MAIN);
    assert!(client.problems("a.wsa")[0].contains("cannot find"));
    for text in ["foo:\nret\n", "; prints nothing\nfoo:\nret\n", "foo:\n; prints nothing\nret\n"] {
        client.save("lib.wsa", text);
        let edit = client.ask("rename", "a.wsa", (0, 5), "bar");
        let edits = &edit["changes"][client.uri("lib.wsa")];
        assert_eq!(apply(text, edits, char::len_utf16), text.replace("foo", "bar"));
    }
    client.save("lib.wsa", "foo: push 1  drpo  ret");
    client.ask("hover", "a.wsa", (0, 0), "");
    assert!(client.problems("a.wsa")[0].contains("drpo"));
}

#[test]
fn an_editor_that_can_watch_files_is_asked_to() {
    let mut client = Client::offering(json!({ "workspace": {
        "didChangeWatchedFiles": { "dynamicRegistration": true },
        "inlayHint": { "refreshSupport": true },
    } }));
    client.write("a.wsa", MAIN);
    assert_eq!(client.problems("a.wsa").len(), 1);
    let watch = &client.heard[0]["params"]["registrations"][0];
    assert_eq!(watch["method"], "workspace/didChangeWatchedFiles");
    client.save("lib.wsa", "foo: ret");
    let changes = json!({ "changes": [{ "uri": client.uri("lib.wsa"), "type": 1 }] });
    client.notify("workspace/didChangeWatchedFiles", changes);
    assert_eq!(client.problems("a.wsa"), [""; 0]);
    assert_eq!(client.heard.last().unwrap()["method"], "workspace/inlayHint/refresh");
}

#[test]
fn closing_a_document_brings_back_its_file() {
    let mut client = Client::new();
    client.save("lib.wsa", "foo: ret");
    client.write("a.wsa", MAIN);
    client.write("lib.wsa", "foo: drpo  ret");
    assert_eq!([client.problems("a.wsa").len(), client.problems("lib.wsa").len()], [1, 1]);
    client.close("lib.wsa");
    assert_eq!([client.problems("a.wsa").len(), client.problems("lib.wsa").len()], [0, 0]);
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    let mut client = Client::new();
    client.write("a.wsa", "push 1\nputn\rhalt\n");
    let edits = client.ask("formatting", "a.wsa", (0, 0), "");
    assert_eq!(client.edited("a.wsa", &edits), "    push 1\n    putn\r    halt\n");
    client.write("a.ws", "x\r   \t\n\t\ry\r\n \t\r\n\n\n");
    assert_eq!(hints(&mut client, "a.ws"), ["1:0 push 1 [1]", "2:0 putn [0]", "4:2 halt [0]"]);
}

#[test]
fn marks_and_markers_move_no_edit() {
    let mut client = Client::new();
    for (text, position) in [
        ("\u{feff}foo: jmp foo", (0, 1)),
        ("# 40 \"other.vva\"\nfoo: jmp foo\n", (1, 0)),
        ("foo: putc \"\u{10ffee}\"  jmp foo", (0, 0)),
    ] {
        client.write("a.vva", text);
        assert_eq!(renamed(&mut client, "a.vva", position), text.replace("foo", "bar"));
    }
}

#[test]
fn a_closed_file_whose_columns_are_in_doubt_is_left_alone() {
    let mut client = Client::new();
    client.write("a.wsa", MAIN);
    for (content, why) in [
        (&b"\xef\xbb\xbffoo: ret"[..], "byte-order mark"),
        (b"; caf\xe9\nfoo: ret", "not UTF-8"),
        (b"f\0o\0o\0:\0 \0r\0e\0t\0\n\0", "not UTF-8"),
    ] {
        client.save("lib.wsa", content);
        assert!(refusal(&mut client, "a.wsa", (0, 5)).contains(why));
    }
    client.write("lib.wsa", "foo: ret");
    assert_eq!(renamed(&mut client, "lib.wsa", (0, 0)), "bar: ret");
}

#[test]
fn a_rename_reaches_every_open_program_or_is_refused() {
    let mut client = Client::new();
    client.save("lib.wsa", "foo: ret");
    client.write("a.wsa", MAIN);
    client.write("b.wsa", MAIN);
    let edit = client.ask("rename", "a.wsa", (0, 5), "bar");
    let other = client.edited("b.wsa", &edit["changes"][client.uri("b.wsa")]);
    assert_eq!(other, MAIN.replace("foo", "bar"));
    client.write("b.wsa", &format!("#define JOIN(a, b) a##b\ncall JOIN(f, oo)\n{MAIN}"));
    assert!(refusal(&mut client, "a.wsa", (0, 5)).contains("would change the program in"));
}

#[cfg(unix)]
#[test]
fn a_link_to_an_open_file_is_a_document_of_its_own() {
    let mut client = Client::new();
    client.save("a.wsa", "foo: jmp foo");
    std::os::unix::fs::symlink("a.wsa", client.folder.path().join("link.wsa")).unwrap();
    for name in ["a.wsa", "link.wsa"] {
        client.write(name, "foo: jmp foo");
    }
    for name in ["a.wsa", "link.wsa"] {
        assert_eq!(renamed(&mut client, name, (0, 0)), "bar: jmp bar");
    }
    client.write("a.wsa", "\nfoo: drpo  jmp foo");
    assert_eq!([client.problems("a.wsa").len(), client.problems("link.wsa").len()], [1, 0]);
    assert!(refusal(&mut client, "link.wsa", (0, 0)).contains("open twice"));
    client.close("link.wsa");
    assert_ne!(client.ask("hover", "a.wsa", (1, 0), ""), json!(null));
}

#[test]
fn a_uri_comes_back_as_the_editor_spelled_it() {
    let mut client = Client::new();
    client.save("lib.wsa", "; Nothing.\nlib: ret");
    for name in ["a[1].wsa", "a|b^c.wsa", "é{}`.wsa", "100%.wsa", "a%5B2%5D.wsa"] {
        let text = "foo: call lib  jmp foo\n#include \"lib.wsa\"";
        client.write(name, text);
        assert_eq!(client.problems(name), [""; 0]);
        assert_eq!(renamed(&mut client, name, (0, 0)), text.replace("foo", "bar"));
        assert_eq!(client.ask("definition", name, (0, 20), "")[0]["uri"], client.uri(name));
    }
}
