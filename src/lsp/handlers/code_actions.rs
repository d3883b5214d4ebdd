//! `textDocument/codeAction`

use tower_lsp::lsp_types::{
    CodeAction, CodeActionContext, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionTriggerKind,
    Command,
};

use super::commands;
use crate::geometry::HAS_MESHER;
use crate::ide::{self, Action, ActionKind};
use crate::lsp::session::Needs;
use crate::lsp::to_proto;
use crate::lsp::view::View;
use crate::text::Span;
use crate::workspace::Work;

const SHOW_RESULTS: CodeActionKind = CodeActionKind::new("source.showResults");
const SHOW_IN_3D: CodeActionKind = CodeActionKind::new("source.showIn3d");

pub fn kinds() -> Vec<CodeActionKind> {
    let edits = [ActionKind::QuickFix, ActionKind::Rewrite, ActionKind::FixAll, ActionKind::Upgrade].map(kind);
    edits.into_iter().chain([SHOW_RESULTS, SHOW_IN_3D]).collect()
}

fn kind(kind: ActionKind) -> CodeActionKind {
    match kind {
        ActionKind::QuickFix => CodeActionKind::QUICKFIX,
        ActionKind::Rewrite => CodeActionKind::REFACTOR_REWRITE,
        ActionKind::FixAll => CodeActionKind::SOURCE_FIX_ALL,
        ActionKind::Upgrade => CodeActionKind::new("source.upgrade"),
    }
}

/// Fixing on save asks for the whole document's actions alone, and must not wait for a check.
pub fn needs(params: &CodeActionParams) -> Needs {
    if is_asked_at_cursor(&params.context) {
        Needs { verdicts_at: Some(params.range.start.min(params.range.end)), work: Some(Work::Trials) }
    } else {
        Needs::default()
    }
}

pub fn offer(view: &View, params: &CodeActionParams) -> Vec<CodeActionOrCommand> {
    let is_wanted = |offered: ActionKind| is_asked_for(&params.context, &kind(offered));
    let selection = view.span(params.range);
    let mut actions = Vec::new();
    if is_asked_at_cursor(&params.context) {
        let lines = Span::new(view.line_around(selection.start).start, view.line_around(selection.end).end);
        actions = ide::actions(&view.analysis, selection, lines, is_wanted);
    }
    for action in ide::source_actions(&view.analysis, is_wanted) {
        if actions.iter().all(|offered| offered.title != action.title) {
            actions.push(action);
        }
    }
    let mut offered: Vec<_> = actions.into_iter().map(|action| convert(view, action)).collect();
    if is_asked_for(&params.context, &SHOW_RESULTS) && !view.analysis.models.is_empty() {
        offered.push(listing(view, "Show results", None));
        let document = &view.analysis.document;
        if let Some((index, _)) = document.specification_at(selection.start)
            && document.specifications.len() > 1
        {
            offered.push(listing(view, "Show results of this specification", Some(index)));
        }
    }
    if is_asked_for(&params.context, &SHOW_IN_3D) && HAS_MESHER && !view.analysis.models.is_empty() {
        let specification = view.analysis.document.specification_at(selection.start).map(|(index, _)| index);
        offered.push(run(view, SHOW_IN_3D, commands::show_in_3d(view, specification)));
    }
    offered
}

fn is_asked_at_cursor(context: &CodeActionContext) -> bool {
    is_asked_for(context, &CodeActionKind::QUICKFIX) || is_asked_for(context, &CodeActionKind::REFACTOR_REWRITE)
}

fn is_asked_for(context: &CodeActionContext, offered: &CodeActionKind) -> bool {
    let is_within = |asked: &CodeActionKind| {
        offered.as_str().strip_prefix(asked.as_str()).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    match &context.only {
        Some(only) => only.iter().any(is_within),
        // An editor that asks at each cursor move has its own menu for the whole document.
        None => !is_within(&CodeActionKind::SOURCE) || context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC),
    }
}

fn listing(view: &View, title: &str, specification: Option<usize>) -> CodeActionOrCommand {
    run(view, SHOW_RESULTS, commands::show_results(title.into(), view, specification))
}

fn run(view: &View, kind: CodeActionKind, command: Command) -> CodeActionOrCommand {
    if !view.editor.takes_code_action_literals() {
        return command.into();
    }
    CodeAction { title: command.title.clone(), kind: Some(kind), command: Some(command), ..Default::default() }.into()
}

fn convert(view: &View, action: Action) -> CodeActionOrCommand {
    if !view.editor.takes_code_action_literals() {
        return commands::apply_edits(action.title, view, &action.edits).into();
    }
    let edits = to_proto::text_edits(view, &action.edits);
    CodeActionOrCommand::CodeAction(CodeAction {
        title: action.title,
        kind: Some(kind(action.kind)),
        diagnostics: action.finding.map(|finding| vec![to_proto::finding(view, &finding)]),
        edit: Some(to_proto::workspace_edit(&view.editor, &view.uri, view.version, edits)),
        is_preferred: action.is_preferred.then_some(true),
        ..Default::default()
    })
}
