//! `workspace/executeCommand`

use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Command, ExecuteCommandParams, TextEdit, Url};

use super::listings::Listings;
use super::{export, sheets, view3d};
use crate::lsp::editor::Editor;
use crate::lsp::protocol::{
    EXPORT_REPORT_COMMAND, EXPORT_SHEET_COMMAND, IMPORT_SHEET_COMMAND, RELOAD_MODEL_COMMAND, SHOW_IN_3D_COMMAND,
    SHOW_RESULTS_COMMAND,
};
use crate::lsp::session::Session;
use crate::lsp::to_proto;
use crate::lsp::view::View;
use crate::text::{Edit, quote};

/// Stands in for a code action's edit, in an editor that takes only commands.
const APPLY_EDITS_COMMAND: &str = "ids-lsp.applyEdits";

pub fn names(editor: &Editor) -> Vec<String> {
    let mut names = vec![
        SHOW_RESULTS_COMMAND,
        RELOAD_MODEL_COMMAND,
        EXPORT_REPORT_COMMAND,
        SHOW_IN_3D_COMMAND,
        IMPORT_SHEET_COMMAND,
        EXPORT_SHEET_COMMAND,
    ];
    if !editor.takes_code_action_literals() {
        names.push(APPLY_EDITS_COMMAND);
    }
    names.into_iter().map(String::from).collect()
}

/// The command that lists the results of one specification, or of all.
pub fn show_results(title: String, view: &View, specification: Option<usize>) -> Command {
    let mut arguments = vec![json!(view.uri)];
    arguments.extend(specification.map(Value::from));
    Command::new(title, SHOW_RESULTS_COMMAND.into(), Some(arguments))
}

/// The command that opens the 3D view at one specification, or at all.
pub fn show_in_3d(view: &View, specification: Option<usize>) -> Command {
    Command { command: SHOW_IN_3D_COMMAND.into(), ..show_results("Show in 3D".into(), view, specification) }
}

pub fn apply_edits(title: String, view: &View, edits: &[Edit]) -> Command {
    let arguments = vec![json!(view.uri), json!(view.version), json!(to_proto::text_edits(view, edits))];
    Command::new(title, APPLY_EDITS_COMMAND.into(), Some(arguments))
}

pub async fn execute(session: &Session, listings: &Listings, params: &ExecuteCommandParams) -> Result<Option<Value>> {
    match params.command.as_str() {
        SHOW_RESULTS_COMMAND => {
            let written = listings.show(session, &argument(params, 0)?, argument(params, 1)?).await?;
            Ok(Some(json!(written)))
        }
        SHOW_IN_3D_COMMAND => {
            let written = view3d::open_page(session, listings, &argument(params, 0)?, argument(params, 1)?).await?;
            Ok(Some(json!(written)))
        }
        RELOAD_MODEL_COMMAND => {
            reload_models(session, argument(params, 0)?);
            Ok(None)
        }
        EXPORT_REPORT_COMMAND => {
            let (document, format, target) = (argument(params, 0)?, argument(params, 1)?, argument(params, 2)?);
            Ok(Some(json!(export::report(session, &document, format, target).await?)))
        }
        IMPORT_SHEET_COMMAND => {
            let (book, target, replaceable) = (argument(params, 0)?, argument(params, 1)?, argument(params, 2)?);
            let replaceable: Vec<Url> = Option::unwrap_or_default(replaceable);
            Ok(Some(json!(sheets::import(&book, &target, &replaceable).await?)))
        }
        EXPORT_SHEET_COMMAND => {
            Ok(Some(json!(sheets::export(session, &argument(params, 0)?, argument(params, 1)?).await?)))
        }
        APPLY_EDITS_COMMAND => {
            ask_to_apply(session, &argument(params, 0)?, argument(params, 1)?, argument(params, 2)?)?;
            Ok(None)
        }
        other => Err(Error::invalid_params(format!("There is no command {}.", quote(other)))),
    }
}

fn reload_models(session: &Session, document: Option<Url>) {
    let snapshots = match document {
        Some(uri) => session.snapshot(&uri).into_iter().collect(),
        None => session.snapshots(),
    };
    for model in snapshots.iter().flat_map(|snapshot| &snapshot.setup.models) {
        model.reload();
    }
}

fn ask_to_apply(session: &Session, uri: &Url, version: i32, edits: Vec<TextEdit>) -> Result<()> {
    if session.snapshot(uri).is_none_or(|snapshot| snapshot.version != version) {
        return Err(to_proto::failure("The document has changed since this fix was offered. Ask for it again.".into()));
    }
    let edit = to_proto::workspace_edit(&session.connection.editor(), uri, version, edits);
    let client = session.connection.client.clone();
    tokio::spawn(async move { client.apply_edit(edit).await });
    Ok(())
}

/// A missing argument reads as null.
fn argument<T: DeserializeOwned>(params: &ExecuteCommandParams, index: usize) -> Result<T> {
    serde_json::from_value(params.arguments.get(index).cloned().unwrap_or_default())
        .map_err(|error| Error::invalid_params(format!("Argument {} of {}: {error}.", index + 1, params.command)))
}
