//! The answers that change files. A rename or a format is tried on copies first, and is refused
//! unless every open program keeps its letters.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;

use lsp_types::*;
use vvc::internals::{self as compiler, Fix, Symbol, format_programs, programs};

use crate::builds::{Drafts, Program};
use crate::requests::occurrence_at;
use crate::text::{differences, edited, line_end};
use crate::uris::uri_of;
use crate::workspace::{Part, Workspace, range_on_disk};

/// Edits to one file, in order.
struct Change<'a> {
    file: &'a Path,
    /// The text that they are for.
    text: &'a str,
    target: OptionalVersionedTextDocumentIdentifier,
    edits: Vec<TextEdit>,
}

/// For each file, what to write where.
type Replacements<'a> =
    BTreeMap<&'a Path, BTreeMap<[compiler::Position; 2], (compiler::Location, String)>>;

pub(crate) fn rename(
    workspace: &Workspace,
    request: RenameParams,
) -> Result<Option<WorkspaceEdit>, String> {
    let (part, found) =
        occurrence_at(workspace, &request.text_document_position).ok_or("there is no name here")?;
    let replacements = renamed(workspace, part.program, &found.symbol, &request.new_name)?;
    let changes = replacements.into_iter().map(|(file, all)| {
        Change::new(workspace, part, file, all.values().map(|(location, text)| (location, &**text)))
    });
    let changes = changes.collect::<Result<Vec<_>, _>>()?;
    confirm(workspace, &changes, "this rename")?;
    Ok(Some(workspace_edit(workspace, changes)))
}

/// Programs that share a file share the names in it, so a rename spreads from one to the next.
fn renamed<'a>(
    workspace: &'a Workspace,
    program: &'a Program,
    symbol: &'a Symbol,
    name: &str,
) -> Result<Replacements<'a>, String> {
    let file_of = |program: &'a Program, at: &compiler::Location| program.files.get(&*at.file);
    let (mut all, mut pending) = (Replacements::new(), vec![(program, symbol)]);
    let mut seen = HashSet::from([(std::ptr::from_ref(program), symbol)]);
    while let Some((program, symbol)) = pending.pop() {
        let mut grown = BTreeSet::new();
        for (at, text) in program.analysis.rename(symbol, name)? {
            let file =
                file_of(program, &at).ok_or("the name is used outside the program's files")?;
            let old = all.entry(file).or_default().insert([at.start, at.end], (at, text));
            grown.extend(old.is_none().then_some(file));
        }
        let users = grown.into_iter().flat_map(|it| workspace.users_of(it));
        for other in users.flat_map(|it| &workspace.build_of(it).programs) {
            let is_replaced = |at: &compiler::Location| {
                let places = file_of(other, at).and_then(|it| all.get(&**it));
                places.is_some_and(|it| it.contains_key(&[at.start, at.end]))
            };
            for it in other.analysis.occurrences() {
                if it.spelling.as_ref().is_some_and(is_replaced)
                    && seen.insert((std::ptr::from_ref(other), &it.symbol))
                {
                    pending.push((other, &it.symbol));
                }
            }
        }
    }
    Ok(all)
}

pub(crate) fn formatting(
    workspace: &Workspace,
    request: DocumentFormattingParams,
) -> Result<Option<Vec<TextEdit>>, String> {
    let change = workspace.documents.get(request.text_document.uri.as_str()).and_then(|document| {
        let input = document.input(&workspace.options, &workspace.documents)?;
        let formatted = String::from_utf8(format_programs(input, &programs(input)).ok()?).ok()?;
        Some(Change {
            file: &document.file,
            text: &document.text,
            target: OptionalVersionedTextDocumentIdentifier::new(
                document.uri.clone(),
                document.version,
            ),
            edits: differences(&document.text, &formatted, workspace.abilities.measure),
        })
    });
    if change.as_ref().is_some_and(|it| !it.edits.is_empty()) {
        confirm(workspace, change.as_slice(), "formatting")?;
    }
    Ok(change.map(|it| it.edits))
}

/// The edit for a fix, unless it cannot be made safely.
pub(crate) fn fix(workspace: &Workspace, part: Part<'_>, fix: &Fix) -> Option<WorkspaceEdit> {
    let file = part.program.files.get(&*fix.location.file).filter(|_| !fix.location.is_library)?;
    let change = Change::new(workspace, part, file, [(&fix.location, &*fix.text)].into_iter());
    Some(workspace_edit(workspace, vec![change.ok()?]))
}

impl<'a> Change<'a> {
    fn new<'b>(
        workspace: &'a Workspace,
        part: Part<'a>,
        file: &'a Path,
        replacements: impl Iterator<Item = (&'b compiler::Location, &'b str)>,
    ) -> Result<Self, String> {
        let document = workspace.document_of(part, file);
        let on_disk = || {
            let content =
                workspace.users_of(file).find_map(|it| workspace.build_of(it).content_of(file));
            str::from_utf8(content?).ok().filter(|it| !it.contains('\0'))
        };
        let refusal = |why: &str| format!("open {} first, since {why}", file.display());
        let text = document.map(|it| &*it.text).or_else(on_disk);
        let text = text.ok_or_else(|| refusal("it is not UTF-8"))?;
        let line_end = line_end(text);
        let edit = |(at, new): (&compiler::Location, &str)| {
            let range = document.map_or_else(|| range_on_disk(at), |it| it.range_of(at));
            TextEdit::new(range, new.replace('\n', line_end))
        };
        let edits: Vec<_> = replacements.map(edit).collect();
        if document.is_none()
            && text.starts_with('\u{feff}')
            && edits.iter().any(|it| it.range.start.line == 0)
        {
            return Err(refusal("editors differ on whether its byte-order mark takes a column"));
        }
        let uri = document.map(|it| it.uri.clone()).or_else(|| uri_of(file));
        let target = OptionalVersionedTextDocumentIdentifier {
            uri: uri.ok_or_else(|| refusal("it has no URI"))?,
            version: document.map(|it| it.version),
        };
        Ok(Self { file, text, target, edits })
    }
}

fn confirm(workspace: &Workspace, changes: &[Change<'_>], what: &str) -> Result<(), String> {
    let mut drafts = Drafts::new();
    for Change { file, text, edits, .. } in changes {
        if workspace.documents.of_file(file).any(|it| it.text != *text) {
            return Err(format!("{} is open twice, with different texts", file.display()));
        }
        drafts.insert(file.into(), edited(text, edits, workspace.abilities.measure));
    }
    let users = changes.iter().flat_map(|it| workspace.users_of(it.file));
    for user in users.map(|it| (it.uri.as_str(), it)).collect::<BTreeMap<_, _>>().into_values() {
        let (old, new) =
            (&workspace.build_of(user).programs, workspace.build(user, &drafts).programs);
        let is_same =
            |(old, new): (&Program, &Program)| new.analysis.is_same_program(&old.analysis);
        if old.len() != new.len() || !old.iter().zip(&new).all(is_same) {
            return Err(format!("{what} would change the program in {}", user.path.display()));
        }
    }
    Ok(())
}

/// With versions where the editor takes them, so that it refuses edits to a text that has moved on.
fn workspace_edit(workspace: &Workspace, changes: Vec<Change<'_>>) -> WorkspaceEdit {
    if !workspace.abilities.checks_versions_of_edits {
        return WorkspaceEdit::new(
            changes.into_iter().map(|it| (it.target.uri, it.edits)).collect(),
        );
    }
    let versioned = changes.into_iter().map(|it| TextDocumentEdit {
        text_document: it.target,
        edits: it.edits.into_iter().map(OneOf::Left).collect(),
    });
    let document_changes = Some(DocumentChanges::Edits(versioned.collect()));
    WorkspaceEdit { document_changes, ..WorkspaceEdit::default() }
}
