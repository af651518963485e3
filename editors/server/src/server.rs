//! The conversation: the handshake, and each message to its handler.

use std::collections::HashMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use lsp_types::notification::{self as tell, Notification as _};
use lsp_types::request::{self as ask, Request as _};
use lsp_types::*;
use serde_json::{Value, from_value, json};

use crate::abilities::Abilities;
use crate::diagnostics::{code_actions, diagnostics};
use crate::text::edited;
use crate::uris::Spellings;
use crate::workspace::Workspace;
use crate::{edits, requests, transport};

/// While keys keep coming, only the last text is worth checking.
const PAUSE: Duration = Duration::from_millis(30);

/// A file of another name is still looked at again on every save and request.
const WATCHED: &str = "**/*.{pvvs,vva,wsa,asm,md,h,inc}";

#[derive(Clone, Copy)]
enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
}

type Answer = Result<Value, (Code, String)>;

pub(crate) fn serve(options: vvc::Options) -> Result<()> {
    let (messages, mut server) = (transport::listen(), None::<Server>);
    loop {
        let patience = match &server {
            Some(server) if !server.is_shut_down && !server.workspace.is_fresh() => PAUSE,
            _ => Duration::MAX,
        };
        let mut message = match messages.recv_timeout(patience) {
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {
                server.iter_mut().try_for_each(|it| it.refresh(None))?;
                continue;
            }
            Ok(message) => match message.context("cannot read from the editor")? {
                Ok(message @ Value::Object(_)) => message,
                other => {
                    let refusal = other.map_or_else(
                        |cause| (Code::ParseError, cause.to_string()),
                        |_| (Code::InvalidRequest, "a message must be an object".into()),
                    );
                    transport::send(response(Value::Null, Err(refusal)))?;
                    continue;
                }
            },
        };
        let (id, params) = (message["id"].take(), message["params"].take());
        // Without a method it answers a request of ours, and none of those has a result.
        let Some(method) = message["method"].as_str() else { continue };
        match &mut server {
            _ if method == tell::Exit::METHOD => break,
            Some(server) if id.is_null() => server.heed(method, params)?,
            Some(server) => server.respond(id, method, params)?,
            None if id.is_null() => {}
            None if method == ask::Initialize::METHOD => {
                server = Some(Server::greet(id, &params, options.clone())?);
            }
            None => {
                let refusal = (Code::ServerNotInitialized, "`initialize` must come first".into());
                transport::send(response(id, Err(refusal)))?;
            }
        }
    }
    if !server.is_some_and(|it| it.is_shut_down) {
        bail!("the editor left without asking the server to shut down");
    }
    Ok(())
}

struct Server {
    workspace: Workspace,
    spellings: Spellings,
    /// By URI: the version and the diagnostics that the editor has.
    published: HashMap<String, (i32, Vec<Diagnostic>)>,
    requests_made: u32,
    is_shut_down: bool,
}

impl Server {
    fn greet(id: Value, params: &Value, options: vvc::Options) -> io::Result<Self> {
        let abilities = Abilities::of(&params["capabilities"]);
        let about = json!({ "name": "vvls", "version": env!("CARGO_PKG_VERSION") });
        let greeting = json!({ "capabilities": abilities.offer(), "serverInfo": about });
        transport::send(response(id, Ok(greeting)))?;
        let (spellings, published, requests_made, is_shut_down) = Default::default();
        let workspace = Workspace::new(options, abilities);
        Ok(Self { workspace, spellings, published, requests_made, is_shut_down })
    }

    fn heed(&mut self, method: &str, mut params: Value) -> io::Result<()> {
        self.spellings.escape(&mut params);
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default().to_owned();
        let mut outcome = Ok(());
        match method {
            _ if self.is_shut_down => {}
            tell::Initialized::METHOD if self.workspace.abilities.watches_files => {
                let watch = json!({
                    "id": "files",
                    "method": tell::DidChangeWatchedFiles::METHOD,
                    "registerOptions": { "watchers": [{ "globPattern": WATCHED }] },
                });
                self.ask(
                    ask::RegisterCapability::METHOD,
                    Some(json!({ "registrations": [watch] })),
                )?;
            }
            tell::DidOpenTextDocument::METHOD => {
                self.published.remove(&uri);
                outcome = from_value(params)
                    .map(|it: DidOpenTextDocumentParams| self.workspace.open(it.text_document));
            }
            tell::DidChangeTextDocument::METHOD => {
                outcome = from_value(params).map(|it| self.change(&uri, it));
            }
            tell::DidCloseTextDocument::METHOD => self.workspace.close(&uri),
            tell::DidSaveTextDocument::METHOD | tell::DidChangeWatchedFiles::METHOD => {
                self.workspace.doubt_disk();
            }
            _ => {}
        }
        outcome.or_else(|cause| {
            // Its text is unknown now, and edits for the old one would damage it.
            self.workspace.close(&uri);
            let message =
                format!("vvls cannot follow this document, since {method} is malformed: {cause}");
            self.tell(
                tell::LogMessage::METHOD,
                json!({ "type": MessageType::ERROR, "message": message }),
            )
        })
    }

    /// The server asks for whole texts, but follows an editor that sends ranges anyway.
    fn change(&mut self, uri: &str, params: DidChangeTextDocumentParams) {
        let Some(document) = self.workspace.documents.get(uri) else { return };
        let changes = params.content_changes.into_iter();
        let text = changes.fold(document.text.clone(), |text, change| match change.range {
            Some(range) => edited(
                &text,
                &[TextEdit::new(range, change.text)],
                self.workspace.abilities.measure,
            ),
            None => change.text,
        });
        self.workspace.change(uri, text, params.text_document.version);
    }

    fn respond(&mut self, id: Value, method: &str, mut params: Value) -> io::Result<()> {
        if self.is_shut_down {
            return self.send(response(
                id,
                Err((Code::InvalidRequest, "the server has shut down".into())),
            ));
        }
        self.spellings.escape(&mut params);
        // The server has its own, and the editor's copies may hold raw URIs.
        if let Some(echoed) = params.pointer_mut("/context/diagnostics") {
            *echoed = json!([]);
        }
        // A rename reaches programs that the document is no part of.
        if method == ask::Rename::METHOD {
            self.workspace.doubt_disk();
        }
        self.refresh(params["textDocument"]["uri"].as_str())?;
        self.is_shut_down = method == ask::Shutdown::METHOD;
        self.send(response(id, self.dispatch(method, params)))
    }

    fn dispatch(&self, method: &str, params: Value) -> Answer {
        use ask::*;
        match method {
            Initialize::METHOD => {
                Err((Code::InvalidRequest, "the server is running already".into()))
            }
            Shutdown::METHOD => Ok(Value::Null),
            InlayHintRequest::METHOD => {
                self.answer::<InlayHintRequest>(params, requests::inlay_hints)
            }
            HoverRequest::METHOD => self.answer::<HoverRequest>(params, requests::hover),
            GotoDefinition::METHOD => self.answer::<GotoDefinition>(params, requests::definition),
            References::METHOD => self.answer::<References>(params, requests::references),
            DocumentSymbolRequest::METHOD => {
                self.answer::<DocumentSymbolRequest>(params, requests::symbols)
            }
            Completion::METHOD => self.answer::<Completion>(params, requests::completion),
            CodeActionRequest::METHOD => self.answer::<CodeActionRequest>(params, code_actions),
            Rename::METHOD => self.attempt::<Rename>(params, edits::rename),
            Formatting::METHOD => self.attempt::<Formatting>(params, edits::formatting),
            other => Err((Code::MethodNotFound, format!("`{other}` is not supported"))),
        }
    }

    fn answer<R: ask::Request>(
        &self,
        params: Value,
        handler: fn(&Workspace, R::Params) -> R::Result,
    ) -> Answer {
        self.attempt::<R>(params, |workspace, params| Ok(handler(workspace, params)))
    }

    /// A bug in one answer must not cost the user the server.
    fn attempt<R: ask::Request>(
        &self,
        params: Value,
        handler: impl Fn(&Workspace, R::Params) -> Result<R::Result, String>,
    ) -> Answer {
        let params =
            from_value(params).map_err(|cause| (Code::InvalidParams, cause.to_string()))?;
        let result = catch_unwind(AssertUnwindSafe(|| handler(&self.workspace, params)));
        let result = result.map_err(|_| (Code::InternalError, "this is a bug in vvls".into()))?;
        Ok(json!(result.map_err(|why| (Code::RequestFailed, why))?))
    }

    /// Checks what has changed, and publishes the diagnostics that the editor does not have.
    fn refresh(&mut self, asked: Option<&str>) -> io::Result<()> {
        let refreshed = self.workspace.refresh(asked);
        for uri in refreshed.uris {
            let earlier = self.published.remove(&uri);
            let now = self.workspace.documents.get(&uri).map(|document| {
                let found =
                    catch_unwind(AssertUnwindSafe(|| diagnostics(&self.workspace, &document.uri)));
                (document.version, found.unwrap_or_default())
            });
            if now != earlier {
                let mut params =
                    json!({ "uri": uri, "diagnostics": now.as_ref().map_or(&[][..], |it| &it.1) });
                if let Some((version, _)) = now
                    && self.workspace.abilities.checks_versions_of_diagnostics
                {
                    params["version"] = version.into();
                }
                self.tell(tell::PublishDiagnostics::METHOD, params)?;
            }
            self.published.extend(now.map(|it| (uri, it)));
        }
        if refreshed.has_spread && self.workspace.abilities.refreshes_hints {
            self.ask(ask::InlayHintRefreshRequest::METHOD, None)?;
        }
        Ok(())
    }

    fn ask(&mut self, method: &str, params: Option<Value>) -> io::Result<()> {
        self.requests_made += 1;
        let mut request = json!({ "id": self.requests_made, "method": method });
        if let Some(params) = params {
            request["params"] = params;
        }
        self.send(request)
    }

    fn tell(&self, method: &str, params: Value) -> io::Result<()> {
        self.send(json!({ "method": method, "params": params }))
    }

    fn send(&self, mut message: Value) -> io::Result<()> {
        self.spellings.restore(&mut message);
        transport::send(message)
    }
}

fn response(id: Value, answer: Answer) -> Value {
    let (key, value) = match answer {
        Ok(result) => ("result", result),
        Err((code, message)) => ("error", json!({ "code": code as i32, "message": message })),
    };
    Value::from_iter([("id", id), (key, value)])
}
