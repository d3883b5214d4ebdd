//! Formatting a document or a range of it.

use tower_lsp::lsp_types::{FormattingOptions, Range, TextEdit};

use crate::ide::{self, Style};
use crate::lsp::to_proto;
use crate::lsp::view::View;

/// None for a broken document, whose diagnostics already say why.
pub fn edits(view: &View, options: &FormattingOptions, range: Option<Range>) -> Option<Vec<TextEdit>> {
    let style = Style {
        step: if options.insert_spaces { " ".repeat(options.tab_size.min(16) as usize) } else { "\t".into() },
        adds_final_line_end: options.insert_final_newline != Some(false),
        trims_final_lines: options.trim_final_newlines != Some(false),
    };
    let mut edits = ide::format(&view.analysis.document.tree, &style).ok()?;
    if let Some(span) = range.map(|range| view.span(range)) {
        edits.retain(|edit| edit.span.meets(span));
    }
    Some(to_proto::text_edits(view, &edits))
}
