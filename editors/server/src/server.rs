//! The conversation: the handshake, and each message to its handler.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Result, bail};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as tell, Notification as _};
use lsp_types::request::{self as ask, Request as _};
use lsp_types::*;
use serde_json::{Value, from_value, json};
use vvc::internals::Measure;

use crate::diagnostics::{code_actions, diagnostics};
use crate::requests;
use crate::workspace::Workspace;

type Answer = Result<Value, (ErrorCode, String)>;

pub(crate) fn serve(options: vvc::Options) -> Result<()> {
    let (connection, threads) = Connection::stdio();
    let (id, offer) = connection.initialize_start()?;
    let (encoding, measure) =
        choose_encoding(&offer["capabilities"]["general"]["positionEncodings"]);
    let about = json!({ "name": "vvls", "version": env!("CARGO_PKG_VERSION") });
    connection.sender.send(
        Response::new_ok(
            id,
            json!({ "capabilities": capabilities(encoding), "serverInfo": about }),
        )
        .into(),
    )?;
    let mut server = Server {
        workspace: Workspace::new(options, measure),
        published: BTreeMap::new(),
        is_stale: false,
        is_shut_down: false,
    };
    for message in &connection.receiver {
        match message {
            Message::Notification(it) if it.method == tell::Exit::METHOD => break,
            Message::Notification(it) => drop(server.heed(it)),
            Message::Request(it) => {
                server.publish(&connection)?;
                connection.sender.send(server.respond(it).into())?;
            }
            Message::Response(_) => {}
        }
        // While keys keep coming, only the last text is worth checking.
        if connection.receiver.is_empty() {
            server.publish(&connection)?;
        }
    }
    drop(connection);
    threads.join()?;
    if !server.is_shut_down {
        bail!("the editor left without asking the server to shut down");
    }
    Ok(())
}

struct Server {
    workspace: Workspace,
    /// By URI: the version and the diagnostics that the editor has.
    published: BTreeMap<String, (i32, Vec<Diagnostic>)>,
    is_stale: bool,
    is_shut_down: bool,
}

impl Server {
    /// A malformed notification has nobody to tell.
    fn heed(&mut self, Notification { method, params }: Notification) -> serde_json::Result<()> {
        match &*method {
            tell::DidOpenTextDocument::METHOD => {
                let item = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.published.remove(item.uri.as_str());
                self.workspace.open(item);
            }
            tell::DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    from_value(params)?;
                if let Some(whole) = content_changes.into_iter().rfind(|it| it.range.is_none()) {
                    self.workspace.change(&text_document.uri, whole.text, text_document.version);
                }
            }
            tell::DidCloseTextDocument::METHOD => self
                .workspace
                .close(&from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri),
            tell::DidSaveTextDocument::METHOD | tell::DidChangeWatchedFiles::METHOD => {
                self.workspace.forget_analyses(None)
            }
            _ => return Ok(()),
        }
        self.is_stale = true;
        Ok(())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let answer = match &*method {
            _ if self.is_shut_down => {
                Err((ErrorCode::InvalidRequest, "the server has shut down".into()))
            }
            ask::Shutdown::METHOD => Ok(Value::Null),
            ask::InlayHintRequest::METHOD => self
                .answer::<ask::InlayHintRequest>(params, |it, asked| {
                    Ok(requests::inlay_hints(it, asked))
                }),
            ask::HoverRequest::METHOD => {
                self.answer::<ask::HoverRequest>(params, |it, asked| Ok(requests::hover(it, asked)))
            }
            ask::GotoDefinition::METHOD => self
                .answer::<ask::GotoDefinition>(params, |it, asked| {
                    Ok(requests::definition(it, asked))
                }),
            ask::References::METHOD => self
                .answer::<ask::References>(params, |it, asked| Ok(requests::references(it, asked))),
            ask::Rename::METHOD => self.answer::<ask::Rename>(params, requests::rename),
            ask::DocumentSymbolRequest::METHOD => self
                .answer::<ask::DocumentSymbolRequest>(params, |it, asked| {
                    Ok(requests::symbols(it, asked))
                }),
            ask::Completion::METHOD => self
                .answer::<ask::Completion>(params, |it, asked| Ok(requests::completion(it, asked))),
            ask::Formatting::METHOD => self
                .answer::<ask::Formatting>(params, |it, asked| Ok(requests::formatting(it, asked))),
            ask::CodeActionRequest::METHOD => self
                .answer::<ask::CodeActionRequest>(params, |it, asked| Ok(code_actions(it, asked))),
            other => Err((ErrorCode::MethodNotFound, format!("`{other}` is not supported"))),
        };
        self.is_shut_down |= method == ask::Shutdown::METHOD;
        match answer {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    /// A bug in one answer must not cost the user the server.
    fn answer<R: ask::Request>(
        &self,
        params: Value,
        handler: fn(&Workspace, R::Params) -> Result<R::Result, String>,
    ) -> Answer {
        let params =
            from_value(params).map_err(|cause| (ErrorCode::InvalidParams, cause.to_string()))?;
        let result = catch_unwind(AssertUnwindSafe(|| handler(&self.workspace, params)));
        let result =
            result.map_err(|_| (ErrorCode::InternalError, "this is a bug in vvls".into()))?;
        Ok(json!(result.map_err(|why| (ErrorCode::RequestFailed, why))?))
    }

    fn publish(&mut self, connection: &Connection) -> Result<()> {
        if !std::mem::take(&mut self.is_stale) {
            return Ok(());
        }
        let send =
            |uri: &str, version: Option<i32>, diagnostics: &[Diagnostic]| {
                let params = PublishDiagnosticsParams {
                    uri: uri.parse()?,
                    diagnostics: diagnostics.into(),
                    version,
                };
                anyhow::Ok(connection.sender.send(
                    Notification::new(tell::PublishDiagnostics::METHOD.into(), params).into(),
                )?)
            };
        let mut earlier = std::mem::take(&mut self.published);
        for document in self.workspace.documents() {
            let found = catch_unwind(AssertUnwindSafe(|| diagnostics(&self.workspace, document)));
            let (uri, now) = (document.uri.as_str(), (document.version, found.unwrap_or_default()));
            if earlier.remove(uri).as_ref() != Some(&now) {
                send(uri, Some(now.0), &now.1)?;
            }
            self.published.insert(uri.into(), now);
        }
        earlier.keys().try_for_each(|closed| send(closed, None, &[]))
    }
}

/// The first that the editor offers, or else UTF-16.
fn choose_encoding(offered: &Value) -> (&'static str, Measure) {
    const KNOWN: [(&str, Measure); 3] = [
        ("utf-16", |it| it.encode_utf16().count()),
        ("utf-8", str::len),
        ("utf-32", |it| it.chars().count()),
    ];
    let mut offered = offered.as_array().into_iter().flatten();
    offered.find_map(|name| KNOWN.into_iter().find(|it| name == it.0)).unwrap_or(KNOWN[0])
}

fn capabilities(encoding: &'static str) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::FULL),
        save: Some(true.into()),
        ..TextDocumentSyncOptions::default()
    };
    ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::new(encoding)),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![".".into()]),
            ..CompletionOptions::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Left(true)),
        inlay_hint_provider: Some(OneOf::Left(true)),
        ..ServerCapabilities::default()
    }
}
