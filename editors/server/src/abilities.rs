//! What the editor says that it can do, and what the server offers in return.

use lsp_types::*;
use serde_json::Value;
use vvc::internals::Measure;

const ENCODINGS: [(&str, Measure); 3] = [
    ("utf-16", |it| it.encode_utf16().count()),
    ("utf-8", str::len),
    ("utf-32", |it| it.chars().count()),
];

pub(crate) struct Abilities {
    encoding: &'static str,
    pub(crate) measure: Measure,
    pub(crate) watches_files: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) checks_versions_of_edits: bool,
    pub(crate) checks_versions_of_diagnostics: bool,
    pub(crate) shows_related_places: bool,
    pub(crate) shows_markdown: bool,
    pub(crate) takes_code_actions: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) completes_constants: bool,
}

impl Abilities {
    /// Reads each field by itself, so that one of an odd shape does not cost the rest.
    pub(crate) fn of(capabilities: &Value) -> Self {
        let field = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let list = |path: &str| field(path).as_array().into_iter().flatten();
        let (encoding, measure) = list("/general/positionEncodings")
            .find_map(|name| ENCODINGS.into_iter().find(|it| name == it.0))
            .unwrap_or(ENCODINGS[0]);
        let has = |path: &str| field(path) == true;
        Self {
            encoding,
            measure,
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            checks_versions_of_edits: has("/workspace/workspaceEdit/documentChanges"),
            checks_versions_of_diagnostics: has("/textDocument/publishDiagnostics/versionSupport"),
            shows_related_places: has("/textDocument/publishDiagnostics/relatedInformation"),
            shows_markdown: list("/textDocument/hover/contentFormat").any(|it| it == "markdown"),
            takes_code_actions: field("/textDocument/codeAction/codeActionLiteralSupport")
                .is_object(),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            completes_constants: field("/textDocument/completion/completionItemKind/valueSet")
                .is_array(),
        }
    }

    pub(crate) fn offer(&self) -> ServerCapabilities {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::FULL),
            save: Some(true.into()),
            ..TextDocumentSyncOptions::default()
        };
        let fixes = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
            ..CodeActionOptions::default()
        };
        ServerCapabilities {
            position_encoding: Some(PositionEncodingKind::new(self.encoding)),
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            completion_provider: Some(CompletionOptions {
                trigger_characters: Some(vec![".".into()]),
                ..CompletionOptions::default()
            }),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            code_action_provider: self.takes_code_actions.then(|| fixes.into()),
            document_formatting_provider: Some(OneOf::Left(true)),
            rename_provider: Some(OneOf::Left(true)),
            inlay_hint_provider: Some(OneOf::Left(true)),
            ..ServerCapabilities::default()
        }
    }
}
