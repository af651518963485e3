//! As much of an editor as the tests need, talking to the real binary.

use std::collections::HashMap;
use std::io::BufReader;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) struct Client {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    pub(crate) folder: TempDir,
    texts: HashMap<String, String>,
    diagnostics: HashMap<String, Value>,
    pub(crate) capabilities: Value,
}

impl Client {
    pub(crate) fn new() -> Self {
        Self::offering(json!({}))
    }

    pub(crate) fn offering(capabilities: Value) -> Self {
        let folder = TempDir::new().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_vvls"));
        command.env("XDG_CACHE_HOME", folder.path().join("cache"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, output) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let (texts, diagnostics) = Default::default();
        let mut client =
            Self { child, input, output, folder, texts, diagnostics, capabilities: Value::Null };
        client.capabilities = client.request("initialize", json!({ "capabilities": capabilities }))
            ["result"]["capabilities"]
            .take();
        client.notify("initialized", json!({}));
        client
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        let folder = self.folder.path().canonicalize().unwrap();
        if name.contains(':') {
            name.into()
        } else {
            format!("file://{}/{}", folder.display(), name.replace(' ', "%20"))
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
            match Message::read(&mut self.output).unwrap().expect("the server has ended") {
                Message::Notification(it) => drop(self.diagnostics.insert(
                    it.params["uri"].as_str().unwrap().into(),
                    it.params["diagnostics"].clone(),
                )),
                response => return json!(response),
            }
        }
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

    /// An ASCII document after these edits.
    pub(crate) fn edited(&self, name: &str, edits: &Value) -> String {
        let mut text = self.texts[name].clone();
        let offset = |at: &Value| {
            let before: usize = text
                .split_inclusive('\n')
                .take(at["line"].as_u64().unwrap() as usize)
                .map(str::len)
                .sum();
            before + at["character"].as_u64().unwrap() as usize
        };
        let edits = edits.as_array().unwrap_or_else(|| panic!("{edits}")).iter();
        let mut edits: Vec<_> = edits
            .map(|it| {
                (
                    offset(&it["range"]["start"]),
                    offset(&it["range"]["end"]),
                    it["newText"].as_str().unwrap(),
                )
            })
            .collect();
        edits.sort_unstable();
        edits.into_iter().rev().for_each(|(start, end, new)| text.replace_range(start..end, new));
        text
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
