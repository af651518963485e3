//! The answers to requests. `None` means that there is nothing to say.

use lsp_types::*;
use vvc::internals::{Analysis, Occurrence, Symbol, format_programs, programs};

use crate::diagnostics::text_edit;
use crate::places::range_of;
use crate::workspace::Workspace;

pub(crate) fn inlay_hints(
    workspace: &Workspace,
    request: InlayHintParams,
) -> Option<Vec<InlayHint>> {
    let lines = request.range.start.line..=request.range.end.line;
    let programs = workspace.programs_of(workspace.document(&request.text_document.uri)?);
    let mut hints: Vec<_> =
        programs.iter().flat_map(|(it, name)| it.hints(name, lines.clone())).collect();
    hints.sort_by_key(|it| it.0);
    hints.dedup();
    let hint = |((line, column), text): (_, String)| InlayHint {
        position: Position::new(line, column),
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
    let contract =
        occurrence_at(workspace, at).and_then(|(analysis, it)| analysis.contract(&it.symbol));
    let text = contract.or_else(|| {
        let programs = workspace.programs_of(workspace.document(&at.text_document.uri)?);
        programs
            .iter()
            .find_map(|(it, name)| it.meaning_at(name, (at.position.line, at.position.character)))
    })?;
    let contents =
        MarkupContent { kind: MarkupKind::Markdown, value: format!("````text\n{text}\n````") };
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

pub(crate) fn rename(
    workspace: &Workspace,
    request: RenameParams,
) -> Result<Option<WorkspaceEdit>, String> {
    let (analysis, found) =
        occurrence_at(workspace, &request.text_document_position).ok_or("there is no name here")?;
    let mut edit = WorkspaceEdit::default();
    for (location, name) in analysis.rename(&found.symbol, &request.new_name)? {
        let Location { uri, range } =
            workspace.locate(analysis, &location).ok_or("a file that uses it has no URI")?;
        edit.changes
            .get_or_insert_default()
            .entry(uri)
            .or_default()
            .push(TextEdit::new(range, name));
    }
    Ok(Some(edit))
}

pub(crate) fn symbols(
    workspace: &Workspace,
    request: DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let programs = workspace.programs_of(workspace.document(&request.text_document.uri)?);
    let own = programs.iter().flat_map(|(it, name)| {
        it.occurrences().iter().filter(move |it| it.is_definition && *it.location.file == **name)
    });
    let mut own: Vec<&Occurrence> = own.collect();
    own.sort_by_key(|it| it.location.start);
    own.dedup_by_key(|it| it.location.start);
    #[expect(deprecated, reason = "the type has no other way to be made")]
    let symbol = |it: &Occurrence| DocumentSymbol {
        name: it.name.clone(),
        detail: None,
        kind: match it.symbol {
            Symbol::Label(_) => SymbolKind::FUNCTION,
            Symbol::Value(_) => SymbolKind::VARIABLE,
            Symbol::Macro(_) => SymbolKind::CONSTANT,
        },
        tags: None,
        deprecated: None,
        range: range_of(&it.location),
        selection_range: range_of(&it.location),
        children: None,
    };
    Some(DocumentSymbolResponse::Nested(own.into_iter().map(symbol).collect()))
}

pub(crate) fn completion(
    workspace: &Workspace,
    request: CompletionParams,
) -> Option<CompletionResponse> {
    let at = request.text_document_position;
    let document = workspace.document(&at.text_document.uri)?;
    let programs = workspace.programs_of(document);
    let is_above =
        |(it, name): &&(&Analysis, String)| !it.hints(name, 0..=at.position.line).is_empty();
    let (analysis, name) =
        programs.iter().filter(|_| programs.len() > 1).rfind(is_above).or(programs.first())?;
    let typed = typed_range(
        document.text.lines().nth(at.position.line as usize).unwrap_or_default(),
        at.position,
        workspace,
    );
    let items = analysis.completions(name, at.position.line).into_iter().map(|it| CompletionItem {
        kind: Some(match it.symbol {
            Some(Symbol::Value(_)) => CompletionItemKind::VARIABLE,
            Some(Symbol::Macro(_)) => CompletionItemKind::CONSTANT,
            None if !it.is_library => CompletionItemKind::KEYWORD,
            _ => CompletionItemKind::FUNCTION,
        }),
        detail: it.about.lines().next().map(String::from),
        documentation: Some(Documentation::String(it.about)),
        text_edit: Some(TextEdit::new(typed, it.text).into()),
        additional_text_edits: it
            .include
            .filter(|it| *it.location.file == **name)
            .map(|it| vec![text_edit(document, &it)]),
        label: it.name,
        ..CompletionItem::default()
    });
    Some(items.collect::<Vec<_>>().into())
}

pub(crate) fn formatting(
    workspace: &Workspace,
    request: DocumentFormattingParams,
) -> Option<Vec<TextEdit>> {
    let document = workspace.document(&request.text_document.uri)?;
    let input = workspace.input(document)?;
    let text = String::from_utf8(format_programs(input, &programs(input)).ok()?).ok()?;
    let last = document.text.rsplit('\n').next().unwrap_or_default();
    let end =
        Position::new(document.text.matches('\n').count() as u32, (workspace.measure)(last) as u32);
    Some(Vec::from_iter(
        (text != document.text).then(|| TextEdit::new(Range::new(Position::default(), end), text)),
    ))
}

/// The name that ends at the cursor. Editors do not take a label's dot to be part of it.
fn typed_range(line: &str, cursor: Position, workspace: &Workspace) -> Range {
    let mut column = 0;
    let is_past = |it: char| {
        column += (workspace.measure)(it.encode_utf8(&mut [0; 4]));
        column > cursor.character as usize
    };
    let before = &line[..line.find(is_past).unwrap_or(line.len())];
    let start = (workspace.measure)(
        before.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_' || it == '.'),
    );
    Range::new(Position::new(cursor.line, start as u32), cursor)
}

fn occurrence_at<'a>(
    workspace: &'a Workspace,
    at: &TextDocumentPositionParams,
) -> Option<(&'a Analysis, &'a Occurrence)> {
    let programs = workspace.programs_of(workspace.document(&at.text_document.uri)?);
    programs.into_iter().find_map(|(it, name)| {
        Some((it, it.occurrence_at(&name, (at.position.line, at.position.character))?))
    })
}

fn locations(
    workspace: &Workspace,
    at: &TextDocumentPositionParams,
    is_wanted: impl Fn(&Occurrence) -> bool,
) -> Option<Vec<Location>> {
    let (analysis, found) = occurrence_at(workspace, at)?;
    let all = analysis.occurrences().iter().filter(|it| it.symbol == found.symbol && is_wanted(it));
    Some(all.filter_map(|it| workspace.locate(analysis, &it.location)).collect())
}
