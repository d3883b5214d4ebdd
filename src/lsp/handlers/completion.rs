//! `textDocument/completion`

use tower_lsp::lsp_types::*;

use crate::ide::completion::{self, Item, Kind, Request};
use crate::lsp::to_proto;
use crate::lsp::view::View;

pub fn options() -> CompletionOptions {
    let triggers = ["<", "/", ">", "\"", "'", " ", ":", "|"].map(String::from);
    CompletionOptions { trigger_characters: Some(triggers.to_vec()), ..Default::default() }
}

pub fn offer(view: &View, params: &CompletionParams) -> CompletionResponse {
    let request = Request {
        offset: view.offset(params.text_document_position.position),
        takes_snippets: view.editor.takes_snippets(),
        is_unasked: params.context.as_ref().is_some_and(|it| it.trigger_kind != CompletionTriggerKind::INVOKED),
    };
    let mut items = Vec::new();
    for (index, item) in completion::complete(&view.analysis, request).into_iter().enumerate() {
        items.push(CompletionItem { sort_text: Some(format!("{index:04}")), ..convert(view, item) });
    }
    // Editors match `wall` against IFCWALL in different ways or not at all, so each keystroke asks anew.
    CompletionResponse::List(CompletionList { is_incomplete: true, items })
}

fn convert(view: &View, item: Item) -> CompletionItem {
    let (format, mode) = if item.is_snippet {
        (InsertTextFormat::SNIPPET, InsertTextMode::ADJUST_INDENTATION)
    } else {
        (InsertTextFormat::PLAIN_TEXT, InsertTextMode::AS_IS)
    };
    let shows_details = view.editor.shows_label_details() && item.detail.is_some();
    let asks_again = view.editor.can_trigger_suggest() && item.leaves_blank;
    CompletionItem {
        label: item.label,
        kind: Some(match item.kind {
            Kind::Phrase => CompletionItemKind::TEXT,
            Kind::Element => CompletionItemKind::STRUCT,
            Kind::Attribute => CompletionItemKind::PROPERTY,
            Kind::Class => CompletionItemKind::CLASS,
            Kind::PropertySet => CompletionItemKind::MODULE,
            Kind::Property => CompletionItemKind::FIELD,
            Kind::DataType => CompletionItemKind::TYPE_PARAMETER,
            Kind::Term => CompletionItemKind::ENUM_MEMBER,
            Kind::Value => CompletionItemKind::VALUE,
        }),
        label_details: shows_details
            .then(|| CompletionItemLabelDetails { detail: None, description: item.detail.clone() }),
        command: asks_again.then(|| Command::new("Suggest".into(), "editor.action.triggerSuggest".into(), None)),
        detail: item.detail,
        // Plain text, so that nothing in a name from a model is taken for Markdown.
        documentation: item.documentation.map(Documentation::String),
        filter_text: Some(item.filter),
        insert_text_format: Some(format),
        insert_text_mode: item.edit.text.contains(['\n', '\r']).then_some(mode),
        text_edit: Some(TextEdit::new(to_proto::range(view, item.edit.span), item.edit.text).into()),
        additional_text_edits: (!item.additional.is_empty()).then(|| to_proto::text_edits(view, &item.additional)),
        ..Default::default()
    }
}
