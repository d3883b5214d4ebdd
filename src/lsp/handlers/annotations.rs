//! Hovers, inlay hints and code lenses.

use tower_lsp::lsp_types::{
    CodeLens, Hover, HoverContents, InlayHint, InlayHintLabel, InlayHintTooltip, MarkupContent, MarkupKind, Position,
    Range,
};

use super::commands;
use crate::ide::page::Markup;
use crate::ide::{self, Hint, Lens};
use crate::lsp::to_proto;
use crate::lsp::view::View;

pub fn hover(view: &View, position: Position) -> Option<Hover> {
    let (markup, kind) = if view.editor.shows_markdown_in_hovers() {
        (Markup::Markdown, MarkupKind::Markdown)
    } else {
        (Markup::Plain, MarkupKind::PlainText)
    };
    let hover = ide::hover(&view.analysis, view.offset(position), markup)?;
    let contents = HoverContents::Markup(MarkupContent { kind, value: hover.text });
    Some(Hover { contents, range: Some(to_proto::range(view, hover.span)) })
}

pub fn hints(view: &View, range: Range) -> Vec<InlayHint> {
    let convert = |hint: Hint| InlayHint {
        position: to_proto::position(view, hint.offset),
        padding_right: Some(hint.touches_text(view.analysis.document.text())),
        label: InlayHintLabel::String(hint.label),
        tooltip: Some(InlayHintTooltip::String(hint.tooltip)),
        padding_left: Some(true),
        kind: None,
        text_edits: None,
        data: None,
    };
    ide::hints(&view.analysis, view.span(range)).into_iter().map(convert).collect()
}

pub fn lenses(view: &View) -> Vec<CodeLens> {
    let convert = |lens: Lens| CodeLens {
        range: to_proto::range(view, lens.span),
        command: Some(commands::show_results(lens.title, view, Some(lens.specification))),
        data: None,
    };
    ide::lenses(&view.analysis).into_iter().map(convert).collect()
}
