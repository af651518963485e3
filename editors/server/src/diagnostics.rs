//! A document's problems as diagnostics, and their fixes as code actions.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Diagnostic,
    DiagnosticRelatedInformation, DiagnosticSeverity, Uri,
};
use vvc::internals::{Fix, Location, Problem};

use crate::edits;
use crate::workspace::{Part, Workspace};

pub(crate) fn diagnostics(workspace: &Workspace, uri: &Uri) -> Vec<Diagnostic> {
    with_fixes(workspace, uri).into_iter().map(|it| it.0).collect()
}

pub(crate) fn code_actions(
    workspace: &Workspace,
    request: CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    // A kind takes in those under it, and all are under the empty one.
    let takes_fixes =
        |it: &CodeActionKind| [CodeActionKind::EMPTY, CodeActionKind::QUICKFIX].contains(it);
    if !workspace.abilities.takes_code_actions
        || request.context.only.is_some_and(|kinds| !kinds.iter().any(takes_fixes))
    {
        return Some(Vec::new());
    }
    let asked = request.range;
    let is_asked = |it: &Diagnostic| {
        it.range.start.line <= asked.end.line && asked.start.line <= it.range.end.line
    };
    let action = |(diagnostic, part, fix): (Diagnostic, Part<'_>, Option<Fix>)| {
        let fix = fix.filter(|_| is_asked(&diagnostic))?;
        let edit = Some(edits::fix(workspace, part, &fix)?);
        let (kind, diagnostics) = (Some(CodeActionKind::QUICKFIX), Some(vec![diagnostic]));
        Some(
            CodeAction { title: fix.title, kind, diagnostics, edit, ..CodeAction::default() }
                .into(),
        )
    };
    Some(with_fixes(workspace, &request.text_document.uri).into_iter().filter_map(action).collect())
}

fn with_fixes<'a>(workspace: &'a Workspace, uri: &Uri) -> Vec<(Diagnostic, Part<'a>, Option<Fix>)> {
    let mut all = Vec::<(Diagnostic, _, _)>::new();
    for part in workspace.parts(uri) {
        for problem in part.program.analysis.problems() {
            let new = diagnostic(workspace, part, &problem);
            if let Some(new) = new.filter(|new| all.iter().all(|it| it.0 != *new)) {
                all.push((new, part, problem.fix));
            }
        }
    }
    all
}

/// A problem in another file shows where this one includes that.
fn diagnostic(workspace: &Workspace, part: Part<'_>, problem: &Problem) -> Option<Diagnostic> {
    let is_own = |it: &&Location| *it.file == *part.name && !it.is_library;
    let own = problem.location.iter().chain(&problem.chain).find(is_own);
    let main = part.program.analysis.paths().first();
    let is_main = main.is_none_or(|it| it.to_string_lossy() == part.name);
    let range =
        own.map(|it| part.document.range_of(it)).or_else(|| is_main.then(Default::default))?;
    let elsewhere = problem.location.as_ref().filter(|it| Some(*it) != own);
    let note = |(location, why): (&Location, &str)| {
        Some(DiagnosticRelatedInformation {
            location: workspace.locate(part, location)?,
            message: why.into(),
        })
    };
    let related = elsewhere
        .map(|it| (it, "it is here"))
        .into_iter()
        .chain(problem.related.as_ref().map(|it| (&it.0, it.1)))
        .filter(|_| workspace.abilities.shows_related_places);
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
