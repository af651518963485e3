//! A document's problems as diagnostics, and their fixes as code actions.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Diagnostic,
    DiagnosticRelatedInformation, DiagnosticSeverity, TextEdit, WorkspaceEdit,
};
use vvc::internals::{Analysis, Fix, Location, Problem};

use crate::places::range_of;
use crate::workspace::{Document, Workspace};

pub(crate) fn diagnostics(workspace: &Workspace, document: &Document) -> Vec<Diagnostic> {
    with_fixes(workspace, document).into_iter().map(|it| it.0).collect()
}

pub(crate) fn code_actions(
    workspace: &Workspace,
    request: CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let (document, asked) = (workspace.document(&request.text_document.uri)?, request.range);
    let is_asked = |it: &Diagnostic| {
        it.range.start.line <= asked.end.line && asked.start.line <= it.range.end.line
    };
    let action = |(diagnostic, fix): (Diagnostic, Option<(String, WorkspaceEdit)>)| {
        let (title, edit) = fix?;
        let (kind, diagnostics) = (Some(CodeActionKind::QUICKFIX), Some(vec![diagnostic]));
        Some(
            CodeAction { title, kind, diagnostics, edit: Some(edit), ..CodeAction::default() }
                .into(),
        )
    };
    Some(
        with_fixes(workspace, document)
            .into_iter()
            .filter(|it| is_asked(&it.0))
            .filter_map(action)
            .collect(),
    )
}

/// New lines end as the document's do.
pub(crate) fn text_edit(document: &Document, fix: &Fix) -> TextEdit {
    let text = if document.text.contains("\r\n") {
        fix.text.replace('\n', "\r\n")
    } else {
        fix.text.clone()
    };
    TextEdit::new(range_of(&fix.location), text)
}

fn with_fixes(
    workspace: &Workspace,
    document: &Document,
) -> Vec<(Diagnostic, Option<(String, WorkspaceEdit)>)> {
    let mut all = Vec::<(Diagnostic, _)>::new();
    for (analysis, name) in workspace.programs_of(document) {
        for problem in analysis.problems() {
            let Some(diagnostic) = diagnostic(workspace, analysis, &name, &problem)
                .filter(|new| all.iter().all(|it| it.0 != *new))
            else {
                continue;
            };
            let fix = problem.fix.filter(|it| !it.location.is_library).and_then(|fix| {
                let uri = workspace.locate(analysis, &fix.location)?.uri;
                let edit = text_edit(workspace.document(&uri).unwrap_or(document), &fix);
                Some((fix.title, WorkspaceEdit::new([(uri, vec![edit])].into())))
            });
            all.push((diagnostic, fix));
        }
    }
    all
}

/// A problem in another file shows where the file called `name` includes that.
fn diagnostic(
    workspace: &Workspace,
    analysis: &Analysis,
    name: &str,
    problem: &Problem,
) -> Option<Diagnostic> {
    let own = problem.location.iter().chain(&problem.chain).find(|it| *it.file == *name);
    let is_main = analysis.paths().first().is_some_and(|it| it.to_string_lossy() == name);
    let range = own.map(range_of).or_else(|| is_main.then(Default::default))?;
    let elsewhere = problem.location.as_ref().filter(|it| Some(*it) != own);
    let note = |(location, why): (&Location, &str)| {
        Some(DiagnosticRelatedInformation {
            location: workspace.locate(analysis, location)?,
            message: why.into(),
        })
    };
    let related = elsewhere
        .map(|it| (it, "it is here"))
        .into_iter()
        .chain(problem.related.as_ref().map(|it| (&it.0, it.1)));
    let prefix = elsewhere.map(|it| {
        format!(
            "in {}:{}: ",
            it.file.rsplit(['/', '\\']).next().unwrap_or_default(),
            it.start.0 + 1
        )
    });
    Some(Diagnostic {
        range,
        severity: Some(if problem.is_error {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        source: Some("vvc".into()),
        message: prefix.unwrap_or_default() + &problem.message,
        related_information: Some(related.filter_map(note).collect())
            .filter(|it: &Vec<_>| !it.is_empty()),
        ..Diagnostic::default()
    })
}
