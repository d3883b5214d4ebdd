//! `textDocument/codeAction`

use tower_lsp::lsp_types::{CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionTriggerKind};

use super::commands;
use crate::ide::{self, Action, ActionKind};
use crate::lsp::to_proto;
use crate::lsp::view::View;
use crate::text::Span;

const SHOW_RESULTS: CodeActionKind = CodeActionKind::new("source.showResults");

pub fn kinds() -> Vec<CodeActionKind> {
    let edits = [ActionKind::QuickFix, ActionKind::Rewrite, ActionKind::FixAll, ActionKind::Upgrade].map(kind);
    edits.into_iter().chain([SHOW_RESULTS]).collect()
}

fn kind(kind: ActionKind) -> CodeActionKind {
    match kind {
        ActionKind::QuickFix => CodeActionKind::QUICKFIX,
        ActionKind::Rewrite => CodeActionKind::REFACTOR_REWRITE,
        ActionKind::FixAll => CodeActionKind::SOURCE_FIX_ALL,
        ActionKind::Upgrade => CodeActionKind::new("source.upgrade"),
    }
}

pub fn offer(view: &View, params: &CodeActionParams) -> Vec<CodeActionOrCommand> {
    let is_asked_for = |offered: CodeActionKind| match &params.context.only {
        Some(only) => {
            only.iter().any(|asked| format!("{}.", offered.as_str()).starts_with(&format!("{}.", asked.as_str())))
        }
        // An editor that asks at each cursor move has its own menu for the whole document.
        None => {
            !offered.as_str().starts_with("source")
                || params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC)
        }
    };
    let is_wanted = |offered: ActionKind| is_asked_for(kind(offered));
    let selection = view.span(params.range);
    let [first, last] = [selection.start, selection.end].map(|offset| view.lines.span(view.lines.line(offset)));
    let mut actions = ide::actions(&view.analysis, selection, Span::new(first.start, last.end));
    actions.retain(|action| is_wanted(action.kind));
    for action in ide::source_actions(&view.analysis, is_wanted) {
        if actions.iter().all(|offered| offered.title != action.title) {
            actions.push(action);
        }
    }
    let listings = if is_asked_for(SHOW_RESULTS) { listings(view, selection) } else { Vec::new() };
    actions.into_iter().map(|action| convert(view, action)).chain(listings).map(Into::into).collect()
}

/// "Show results" for the specification at the cursor, and for the whole document.
fn listings(view: &View, selection: Span) -> Vec<CodeAction> {
    let document = &view.analysis.document;
    let own = document.specification_at(selection.start).filter(|_| document.specifications.len() > 1);
    let own = own.map(|(index, _)| ("Show results of this specification", Some(index)));
    let action = |(title, specification): (&str, _)| CodeAction {
        title: title.into(),
        kind: Some(SHOW_RESULTS),
        command: Some(commands::show_results(title.into(), view, specification)),
        ..Default::default()
    };
    [("Show results", None)].into_iter().chain(own).filter(|_| !view.analysis.models.is_empty()).map(action).collect()
}

fn convert(view: &View, action: Action) -> CodeAction {
    CodeAction {
        title: action.title,
        kind: Some(kind(action.kind)),
        diagnostics: action.finding.map(|finding| vec![to_proto::finding(view, finding)]),
        edit: Some(to_proto::workspace_edit(view, &action.edits)),
        is_preferred: action.is_preferred.then_some(true),
        ..Default::default()
    }
}
