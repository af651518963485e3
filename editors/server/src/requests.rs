//! The answers to requests that change nothing. `None` means that there is nothing to say.

use lsp_types::*;
use vvc::internals::{self as compiler, Occurrence, Symbol};

use crate::text::{before, line_end, lines};
use crate::workspace::{Part, Workspace};

pub(crate) fn inlay_hints(
    workspace: &Workspace,
    request: InlayHintParams,
) -> Option<Vec<InlayHint>> {
    let parts = workspace.parts(&request.text_document.uri);
    let shifts = &parts.first()?.document.shifts;
    let [start, end] = [request.range.start, request.range.end].map(|it| shifts.to_compiler(it));
    let hints = parts.iter().flat_map(|it| it.program.analysis.hints(it.name, start.0..=end.0));
    let mut hints: Vec<_> = hints.filter(|it| (start..=end).contains(&it.0)).collect();
    hints.sort_by_key(|it| it.0);
    hints.dedup();
    let hint = |(position, text): (_, String)| InlayHint {
        position: shifts.to_editor(position),
        label: text.into(),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: Some(true),
        data: None,
    };
    Some(hints.into_iter().map(hint).collect())
}

pub(crate) fn hover(workspace: &Workspace, request: HoverParams) -> Option<Hover> {
    let at = &request.text_document_position_params;
    let contract = occurrence_at(workspace, at)
        .and_then(|(part, it)| part.program.analysis.contract(&it.symbol));
    let text = contract.or_else(|| {
        let (parts, cursor) = parts_at(workspace, at)?;
        parts.iter().find_map(|it| it.program.analysis.meaning_at(it.name, cursor))
    })?;
    let contents = match workspace.abilities.shows_markdown {
        true => {
            MarkupContent { kind: MarkupKind::Markdown, value: format!("````text\n{text}\n````") }
        }
        false => MarkupContent { kind: MarkupKind::PlainText, value: text },
    };
    Some(Hover { contents: HoverContents::Markup(contents), range: None })
}

pub(crate) fn definition(
    workspace: &Workspace,
    request: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    Some(
        locations(workspace, &request.text_document_position_params, |it| it.is_definition)?.into(),
    )
}

pub(crate) fn references(workspace: &Workspace, request: ReferenceParams) -> Option<Vec<Location>> {
    locations(workspace, &request.text_document_position, |it| {
        !it.is_definition || request.context.include_declaration
    })
}

#[expect(deprecated, reason = "the types have no other way to be made")]
pub(crate) fn symbols(
    workspace: &Workspace,
    request: DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let parts = workspace.parts(&request.text_document.uri);
    let document = parts.first()?.document;
    let own = parts.iter().flat_map(|part| {
        let all = part.program.analysis.occurrences().iter();
        all.filter(|it| it.is_definition && *it.location.file == *part.name)
    });
    // The protocol forbids a blank name.
    let mut own: Vec<&Occurrence> = own.filter(|it| !it.name.trim().is_empty()).collect();
    own.sort_by_key(|it| it.location.start);
    own.dedup_by_key(|it| it.location.start);
    let symbols = own.into_iter().map(|it| DocumentSymbol {
        name: it.name.clone(),
        detail: None,
        kind: match it.symbol {
            Symbol::Label(_) => SymbolKind::FUNCTION,
            Symbol::Value(_) => SymbolKind::VARIABLE,
            Symbol::Macro(_) => SymbolKind::CONSTANT,
        },
        tags: None,
        deprecated: None,
        range: document.range_of(&it.location),
        selection_range: document.range_of(&it.location),
        children: None,
    });
    let flat = |it: DocumentSymbol| SymbolInformation {
        name: it.name,
        kind: it.kind,
        tags: None,
        deprecated: None,
        location: Location::new(document.uri.clone(), it.range),
        container_name: None,
    };
    Some(match workspace.abilities.nests_symbols {
        true => DocumentSymbolResponse::Nested(symbols.collect()),
        false => DocumentSymbolResponse::Flat(symbols.map(flat).collect()),
    })
}

pub(crate) fn completion(
    workspace: &Workspace,
    request: CompletionParams,
) -> Option<CompletionResponse> {
    let (at, abilities) = (request.text_document_position, &workspace.abilities);
    let (parts, (line, _)) = parts_at(workspace, &at)?;
    let is_above = |it: &&Part<'_>| !it.program.analysis.hints(it.name, 0..=line).is_empty();
    let Part { document, program, name } =
        *parts.iter().filter(|_| parts.len() > 1).rfind(is_above).or(parts.first())?;
    // Editors do not take a label's dot to be part of the name that ends at the cursor.
    let typed = before_cursor(workspace, &at)?;
    let stem = typed.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_' || it == '.');
    let [start, end] =
        [stem, typed].map(|it| Position::new(at.position.line, (abilities.measure)(it) as u32));
    let line_end = line_end(&document.text);
    let items = program.analysis.completions(name, line).into_iter().map(|it| CompletionItem {
        kind: Some(match it.symbol {
            Some(Symbol::Macro(_)) if abilities.completes_constants => CompletionItemKind::CONSTANT,
            Some(Symbol::Value(_) | Symbol::Macro(_)) => CompletionItemKind::VARIABLE,
            None if !it.is_library => CompletionItemKind::KEYWORD,
            _ => CompletionItemKind::FUNCTION,
        }),
        detail: it.about.lines().next().map(String::from),
        documentation: Some(Documentation::String(it.about)),
        text_edit: Some(TextEdit::new(Range { start, end }, it.text).into()),
        additional_text_edits: it.include.filter(|it| *it.location.file == *name).map(|it| {
            vec![TextEdit::new(document.range_of(&it.location), it.text.replace('\n', line_end))]
        }),
        label: it.name,
        ..CompletionItem::default()
    });
    Some(items.collect::<Vec<_>>().into())
}

pub(crate) fn occurrence_at<'a>(
    workspace: &'a Workspace,
    at: &TextDocumentPositionParams,
) -> Option<(Part<'a>, &'a Occurrence)> {
    let (parts, cursor) = parts_at(workspace, at)?;
    parts.into_iter().find_map(|it| Some((it, it.program.analysis.occurrence_at(it.name, cursor)?)))
}

/// With the cursor as the compiler counts. One past the end of its line stands at that end.
fn parts_at<'a>(
    workspace: &'a Workspace,
    at: &TextDocumentPositionParams,
) -> Option<(Vec<Part<'a>>, compiler::Position)> {
    let parts = workspace.parts(&at.text_document.uri);
    let column = (workspace.abilities.measure)(before_cursor(workspace, at)?) as u32;
    let cursor =
        parts.first()?.document.shifts.to_compiler(Position::new(at.position.line, column));
    Some((parts, cursor))
}

fn before_cursor<'a>(workspace: &'a Workspace, at: &TextDocumentPositionParams) -> Option<&'a str> {
    let text = &workspace.documents.get(at.text_document.uri.as_str())?.text;
    let (line, _) = lines(text).nth(at.position.line as usize)?;
    Some(before(line, at.position.character, workspace.abilities.measure))
}

fn locations(
    workspace: &Workspace,
    at: &TextDocumentPositionParams,
    is_wanted: impl Fn(&Occurrence) -> bool,
) -> Option<Vec<Location>> {
    let (part, found) = occurrence_at(workspace, at)?;
    let all = part.program.analysis.occurrences().iter();
    let wanted = all.filter(|it| it.symbol == found.symbol && is_wanted(it));
    Some(wanted.filter_map(|it| workspace.locate(part, &it.location)).collect())
}
