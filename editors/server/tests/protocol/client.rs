//! As much of an editor as the tests need, talking to the real binary.

use std::collections::HashMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) struct Client {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    pub(crate) folder: TempDir,
    pub(crate) texts: HashMap<String, String>,
    diagnostics: HashMap<String, Value>,
    pub(crate) capabilities: Value,
    /// The server's own requests and notifications so far.
    pub(crate) heard: Vec<Value>,
}

impl Client {
    pub(crate) fn new() -> Self {
        Self::offering(json!({ "textDocument": {
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
            "publishDiagnostics": { "relatedInformation": true },
        } }))
    }

    pub(crate) fn offering(capabilities: Value) -> Self {
        let mut client = Self::before_the_handshake();
        client.capabilities = client.request("initialize", json!({ "capabilities": capabilities }))
            ["result"]["capabilities"]
            .take();
        client.notify("initialized", json!({}));
        client
    }

    pub(crate) fn before_the_handshake() -> Self {
        let folder = TempDir::new().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_vvls"));
        command.env("XDG_CACHE_HOME", folder.path().join("cache"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, output) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let (texts, diagnostics, capabilities, heard) = Default::default();
        Self { child, input, output, folder, texts, diagnostics, capabilities, heard }
    }

    pub(crate) fn save(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), content).unwrap();
    }

    /// Several bodies in one write, as they are.
    pub(crate) fn send_raw(&mut self, bodies: &[String]) {
        let frame = |it: &String| format!("content-length: {}\r\n\r\n{it}", it.len());
        self.input.write_all(bodies.iter().map(frame).collect::<String>().as_bytes()).unwrap();
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        let folder = self.folder.path().canonicalize().unwrap().display().to_string();
        let folder = folder.replace(r"\\?\", "/").replace('\\', "/");
        if name.contains(':') {
            name.into()
        } else {
            format!("file://{folder}/{}", name.replace(' ', "%20"))
        }
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(&mut self.input).unwrap();
    }

    /// The whole response.
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        Message::from(Request::new(1.into(), method.into(), params))
            .write(&mut self.input)
            .unwrap();
        loop {
            if let Message::Response(response) = self.listen() {
                return json!(response);
            }
        }
    }

    /// Takes the next message.
    pub(crate) fn listen(&mut self) -> Message {
        let message = Message::read(&mut self.output).unwrap().expect("the server has ended");
        match &message {
            Message::Response(_) => return message,
            Message::Request(it) => {
                Message::from(Response::new_ok(it.id.clone(), ())).write(&mut self.input).unwrap();
            }
            Message::Notification(it) => {
                let uri = it.params["uri"].as_str().unwrap_or_default().to_owned();
                self.diagnostics.insert(uri, it.params["diagnostics"].clone());
            }
        }
        self.heard.push(json!(message));
        message
    }

    /// The next message, which `lsp_server` may have no type for.
    pub(crate) fn read_raw(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended");
        }
        let length = header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        serde_json::from_reader((&mut self.output).take(length)).unwrap()
    }

    pub(crate) fn close(&mut self, name: &str) {
        self.texts.remove(name);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    /// Opens a document, or changes it if it is open.
    pub(crate) fn write(&mut self, name: &str, text: &str) {
        let uri = self.uri(name);
        match self.texts.insert(name.into(), text.into()) {
            None => self.notify("textDocument/didOpen", json!({ "textDocument": { "uri": uri, "languageId": "vvasm", "version": 1, "text": text } })),
            Some(_) => self.notify("textDocument/didChange", json!({ "textDocument": { "uri": uri, "version": 2 }, "contentChanges": [{ "text": text }] })),
        }
    }

    /// Each as `LINE:COLUMN message`.
    pub(crate) fn problems(&mut self, name: &str) -> Vec<String> {
        assert_eq!(self.request("no/such", Value::Null)["error"]["code"], -32601);
        let line = |it: &Value| {
            format!("{} {}", place(&it["range"]["start"]), it["message"].as_str().unwrap())
        };
        self.diagnostics[&self.uri(name)].as_array().unwrap().iter().map(line).collect()
    }

    /// The result, or else the error. The request has every field that any of them needs.
    pub(crate) fn ask(
        &mut self,
        method: &str,
        name: &str,
        (line, character): (u32, u32),
        new_name: &str,
    ) -> Value {
        let params = json!({
            "textDocument": { "uri": self.uri(name) },
            "position": { "line": line, "character": character },
            "range": { "start": { "line": line, "character": 0 }, "end": { "line": 9999, "character": 0 } },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
            "options": { "tabSize": 4, "insertSpaces": true },
            "newName": new_name,
        });
        let mut response = self.request(&format!("textDocument/{method}"), params);
        response.get_mut("error").map(Value::take).unwrap_or_else(|| response["result"].take())
    }

    /// A document after these edits.
    pub(crate) fn edited(&self, name: &str, edits: &Value) -> String {
        apply(&self.texts[name], edits, char::len_utf16)
    }

    pub(crate) fn ends_well(&mut self) -> bool {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        self.child.wait().unwrap().success()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

pub(crate) fn place(position: &Value) -> String {
    format!("{}:{}", position["line"], position["character"])
}

/// The line, the column and the offset of every place in `text`, as the protocol defines them.
pub(crate) fn places(text: &str, width: fn(char) -> usize) -> Vec<(u32, u32, usize)> {
    let (mut line, mut column, mut all) = (0, 0, Vec::new());
    for (offset, character) in text.char_indices().chain([(text.len(), '.')]) {
        if character == '\n' && text[..offset].ends_with('\r') {
            continue;
        }
        all.push((line, column, offset));
        (line, column) = match character {
            '\r' | '\n' => (line + 1, 0),
            _ => (line, column + width(character) as u32),
        };
    }
    all
}

/// Stricter than an editor: each position must exist, and no two edits may overlap.
pub(crate) fn apply(text: &str, edits: &Value, width: fn(char) -> usize) -> String {
    let places = places(text, width);
    let offset = |at: &Value| {
        let found = places.iter().find(|it| at["line"] == it.0 && at["character"] == it.1);
        found.unwrap_or_else(|| panic!("{at} is not in {text:?}")).2
    };
    let edits = edits.as_array().unwrap_or_else(|| panic!("{edits}")).iter();
    let mut edits: Vec<_> = edits
        .map(|it| (offset(&it["range"]["start"]), offset(&it["range"]["end"]), &it["newText"]))
        .collect();
    edits.sort_by_key(|it| it.0);
    let (mut result, mut copied) = (String::new(), 0);
    for (start, end, new) in edits {
        result.extend([&text[copied..start], new.as_str().unwrap()]);
        copied = end;
    }
    result + &text[copied..]
}
