//! One version of a document with its analysis: all that a request or a publication looks at.

use std::sync::Arc;

use tower_lsp::lsp_types::{Position, Range, Url};

use super::editor::Editor;
use super::from_proto;
use crate::analysis::Analysis;
use crate::text::{Lines, Span, Unit};

pub struct View {
    /// As the editor spells it.
    pub uri: Url,
    pub version: i32,
    pub analysis: Analysis,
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
}
