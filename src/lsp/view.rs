//! One version of a document with its analysis: all that a request or a publication looks at.

use std::sync::Arc;

use tower_lsp::lsp_types::{Position, Range, Url};

use super::editor::Editor;
use super::from_proto;
use crate::analysis::{Analysis, ModelEntry};
use crate::text::{Lines, Span, Unit};

pub struct View {
    pub uri: Url,
    pub version: i32,
    pub analysis: Arc<Analysis>,
    /// For each model of the analysis, whether its file has changed since it was read.
    pub stale_models: Vec<bool>,
    pub lines: Arc<Lines>,
    pub unit: Unit,
    pub editor: Arc<Editor>,
}

impl View {
    pub fn offset(&self, position: Position) -> usize {
        from_proto::offset(&self.lines, position, self.unit)
    }

    pub fn span(&self, range: Range) -> Span {
        from_proto::span(&self.lines, range, self.unit)
    }

    pub fn line_around(&self, offset: usize) -> Span {
        self.lines.span(self.lines.line(offset))
    }

    pub fn is_stale(&self, model: &ModelEntry) -> bool {
        self.analysis
            .models
            .iter()
            .zip(&self.stale_models)
            .any(|(entry, &is_stale)| is_stale && entry.path == model.path)
    }

    /// Whether the specifications on this line are checked, so that asking about them starts no check.
    pub fn has_verdicts_at(&self, position: Position) -> bool {
        let (document, line) = (&self.analysis.document, self.line_around(self.offset(position)));
        for (index, specification) in document.specifications.iter().enumerate() {
            let is_unchecked = self.analysis.checked().any(|checked| !checked.is_reached(index));
            if is_unchecked && document.element(specification.origin).span().meets(line) {
                return false;
            }
        }
        true
    }
}
