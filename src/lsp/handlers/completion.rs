//! `textDocument/completion`

use tower_lsp::lsp_types::*;

use crate::ide::completion::{self, Item, Kind, Request};
use crate::lsp::to_proto;
use crate::lsp::view::View;

pub fn options() -> CompletionOptions {
    let triggers = ["<", "/", ">", "\"", "'", " ", ":"].map(String::from);
    CompletionOptions { trigger_characters: Some(triggers.to_vec()), ..Default::default() }
}

pub fn offer(view: &View, params: &CompletionParams) -> CompletionResponse {
    let editor = &view.editor.capabilities;
    let takes = editor.text_document.as_ref().and_then(|it| it.completion.as_ref()?.completion_item.as_ref());
    let request = Request {
        offset: view.offset(params.text_document_position.position),
        takes_snippets: takes.is_some_and(|it| it.snippet_support == Some(true)),
        is_unasked: params.context.as_ref().is_some_and(|it| it.trigger_kind != CompletionTriggerKind::INVOKED),
    };
    let takes_label_details = takes.is_some_and(|it| it.label_details_support == Some(true));
    let can_ask_again = editor.experimental.as_ref().is_some_and(|it| it["idsTriggerSuggest"] == true);
    let items = completion::complete(&view.analysis, request).into_iter().enumerate().map(|(index, item)| {
        let ask_again = || Command::new("Suggest".into(), "editor.action.triggerSuggest".into(), None);
        let details = || CompletionItemLabelDetails { detail: None, description: item.detail.clone() };
        CompletionItem {
            sort_text: Some(format!("{index:04}")),
            label_details: (takes_label_details && item.detail.is_some()).then(details),
            command: (can_ask_again && item.leaves_blank).then(ask_again),
            ..convert(view, item)
        }
    });
    // Editors match `wall` against IFCWALL in different ways or not at all, so each keystroke asks anew.
    CompletionResponse::List(CompletionList { is_incomplete: true, items: items.collect() })
}

fn convert(view: &View, item: Item) -> CompletionItem {
    let (format, mode) = match item.is_snippet {
        true => (InsertTextFormat::SNIPPET, InsertTextMode::ADJUST_INDENTATION),
        false => (InsertTextFormat::PLAIN_TEXT, InsertTextMode::AS_IS),
    };
    CompletionItem {
        label: item.label,
        kind: Some(match item.kind {
            Kind::Element => CompletionItemKind::STRUCT,
            Kind::Attribute => CompletionItemKind::PROPERTY,
            Kind::Class => CompletionItemKind::CLASS,
            Kind::PropertySet => CompletionItemKind::MODULE,
            Kind::Property => CompletionItemKind::FIELD,
            Kind::DataType => CompletionItemKind::TYPE_PARAMETER,
            Kind::Term => CompletionItemKind::ENUM_MEMBER,
            Kind::Value => CompletionItemKind::VALUE,
        }),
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
