//! Protocol types to ours.

use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent};

use crate::text::{LineCursor, Lines, Span, Unit};

pub fn offset(lines: &Lines, position: Position, unit: Unit) -> usize {
    lines.offset(position.line as usize, position.character as usize, unit)
}

/// A range that ends before it starts is turned around.
pub fn span(lines: &Lines, range: Range, unit: Unit) -> Span {
    let (start, end) = (offset(lines, range.start, unit), offset(lines, range.end, unit));
    Span::new(start.min(end), start.max(end))
}

/// The text after the changes, each of which refers to the result of those before it.
pub fn edited(text: &str, changes: Vec<TextDocumentContentChangeEvent>, unit: Unit) -> String {
    let typed: usize = changes.iter().filter(|change| change.range.is_some()).map(|change| change.text.len()).sum();
    let (mut text, mut cursor) = (String::with_capacity(text.len() + typed) + text, LineCursor::default());
    for change in changes {
        let Some(Range { start, end }) = change.range else {
            text = change.text;
            cursor = LineCursor::default();
            continue;
        };
        let ends = [start, end].map(|end| (end.line as usize, end.character as usize));
        cursor.replace(&mut text, ends, unit, &change.text);
    }
    text
}
