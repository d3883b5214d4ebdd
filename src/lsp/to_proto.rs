//! Our types to the protocol's.

use std::collections::HashMap;

use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types::{self as lsp, Location, Position, Range, Url};

use super::editor::Editor;
use super::uri;
use super::view::View;
use crate::analysis::CheckedModel;
use crate::ifc::Instance;
use crate::lint::{Finding, Severity};
use crate::text::{Edit, Lines, Span, Unit};

pub fn position(view: &View, offset: usize) -> Position {
    position_in(&view.lines, offset, view.unit)
}

pub fn position_in(lines: &Lines, offset: usize, unit: Unit) -> Position {
    let (line, column) = lines.position(offset, unit);
    Position::new(line as u32, column as u32)
}

pub fn range(view: &View, span: Span) -> Range {
    Range::new(position(view, span.start), position(view, span.end))
}

pub fn location(view: &View, span: Span) -> Location {
    Location::new(view.uri.clone(), range(view, span))
}

/// The file in which a model's entities can be shown; none for a zipped model.
pub fn model_uri(checked: CheckedModel) -> Option<Url> {
    if checked.model.is_zipped { None } else { uri::from_path(&checked.source.path) }
}

/// The start of an entity's line in its model.
pub fn entity_location(model: &Url, entity: Instance) -> Location {
    let start = Position::new(entity.line().saturating_sub(1), 0);
    Location::new(model.clone(), Range::new(start, start))
}

pub fn finding(view: &View, finding: &Finding) -> lsp::Diagnostic {
    let related = |(span, note): &(Span, String)| lsp::DiagnosticRelatedInformation {
        location: location(view, *span),
        message: note.clone(),
    };
    let has_related = !finding.related.is_empty() && view.editor.shows_related_information();
    lsp::Diagnostic {
        range: range(view, finding.span),
        severity: Some(match finding.severity {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Info => lsp::DiagnosticSeverity::INFORMATION,
            Severity::Hint => lsp::DiagnosticSeverity::HINT,
        }),
        code: Some(lsp::NumberOrString::String(finding.code.into())),
        code_description: view.editor.rule_pages.link(finding.code).map(|href| lsp::CodeDescription { href }),
        source: Some("ids-lsp".into()),
        message: finding.message.clone(),
        related_information: has_related.then(|| finding.related.iter().map(related).collect()),
        ..Default::default()
    }
}

pub fn text_edits(view: &View, edits: &[Edit]) -> Vec<lsp::TextEdit> {
    let mut edits: Vec<_> = edits.iter().collect();
    edits.sort_by_key(|edit| edit.span);
    edits.into_iter().map(|edit| lsp::TextEdit::new(range(view, edit.span), edit.text.clone())).collect()
}

pub fn workspace_edit(editor: &Editor, uri: &Url, version: i32, edits: Vec<lsp::TextEdit>) -> lsp::WorkspaceEdit {
    if !editor.takes_versioned_edits() {
        return lsp::WorkspaceEdit::new(HashMap::from([(uri.clone(), edits)]));
    }
    let change = lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier::new(uri.clone(), version),
        edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
    };
    lsp::WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Edits(vec![change])), ..Default::default() }
}

/// The protocol's `RequestFailed`: a valid request that could not be met.
pub fn failure(message: String) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: message.into(), data: None }
}
