//! `textDocument/codeAction`

use tower_lsp::lsp_types::{CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionTriggerKind};

use super::to_proto;
use super::view::View;
use crate::ide::{self, Action, ActionKind};
use crate::xml::Span;

pub(super) fn kinds() -> Vec<CodeActionKind> {
    [ActionKind::QuickFix, ActionKind::Rewrite, ActionKind::FixAll, ActionKind::Upgrade].map(kind).to_vec()
}

fn kind(kind: ActionKind) -> CodeActionKind {
    match kind {
        ActionKind::QuickFix => CodeActionKind::QUICKFIX,
        ActionKind::Rewrite => CodeActionKind::REFACTOR_REWRITE,
        ActionKind::FixAll => CodeActionKind::SOURCE_FIX_ALL,
        ActionKind::Upgrade => CodeActionKind::new("source.upgrade"),
    }
}

pub(super) fn offer(view: &View, params: &CodeActionParams) -> Vec<CodeActionOrCommand> {
    let is_wanted = |offered: ActionKind| match &params.context.only {
        Some(only) => {
            only.iter().any(|asked| format!("{}.", kind(offered).as_str()).starts_with(&format!("{}.", asked.as_str())))
        }
        // An editor that asks at each cursor move has its own menu for the whole document.
        None => {
            matches!(offered, ActionKind::QuickFix | ActionKind::Rewrite)
                || params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC)
        }
    };
    let selection = view.span(params.range);
    let [first, last] = [selection.start, selection.end].map(|offset| view.lines.span(view.lines.line(offset)));
    let mut actions = ide::actions(&view.analysis, selection, Span::new(first.start, last.end));
    actions.retain(|action| is_wanted(action.kind));
    for action in ide::source_actions(&view.analysis, is_wanted) {
        if actions.iter().all(|offered| offered.title != action.title) {
            actions.push(action);
        }
    }
    actions.into_iter().map(|action| convert(view, action).into()).collect()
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
