//! `workspace/executeCommand`

use std::sync::Arc;

use clap::ValueEnum;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Command, ExecuteCommandParams, Url};

use super::listings::Listings;
use crate::analysis::ModelState;
use crate::lsp::protocol::{EXPORT_REPORT_COMMAND, RELOAD_MODEL_COMMAND, SHOW_RESULTS_COMMAND, WrittenFile};
use crate::lsp::session::Session;
use crate::lsp::view::View;
use crate::lsp::{from_proto, to_proto};
use crate::report::{self, FileReport, Format};
use crate::workspace::files;

pub fn names() -> Vec<String> {
    [SHOW_RESULTS_COMMAND, RELOAD_MODEL_COMMAND, EXPORT_REPORT_COMMAND].map(String::from).to_vec()
}

/// The command that lists the results of one specification, or of all.
pub fn show_results(title: String, view: &View, specification: Option<usize>) -> Command {
    let arguments = [json!(view.uri)].into_iter().chain(specification.map(Value::from)).collect();
    Command::new(title, SHOW_RESULTS_COMMAND.into(), Some(arguments))
}

pub async fn execute(
    session: &Arc<Session>,
    listings: &Listings,
    params: ExecuteCommandParams,
) -> Result<Option<Value>> {
    match params.command.as_str() {
        SHOW_RESULTS_COMMAND => {
            let written = listings.show(session, &argument(&params, 0)?, argument(&params, 1)?).await?;
            Ok(Some(json!(written)))
        }
        RELOAD_MODEL_COMMAND => {
            let snapshots = match argument::<Option<Url>>(&params, 0)? {
                Some(uri) => session.snapshot(&uri).into_iter().collect(),
                None => session.snapshots(),
            };
            snapshots.iter().flat_map(|snapshot| &snapshot.setup.models).for_each(|model| model.reload());
            Ok(None)
        }
        EXPORT_REPORT_COMMAND => Ok(Some(json!(export_report(session, &params).await?))),
        other => Err(Error::invalid_params(format!("There is no command {other}."))),
    }
}

async fn export_report(session: &Arc<Session>, params: &ExecuteCommandParams) -> Result<WrittenFile> {
    let format = Format::from_str(&argument::<String>(params, 1)?, true)
        .map_err(|_| Error::invalid_params("The format of a report is html, bcf, sarif, json or text."))?;
    let target: Url = argument(params, 2)?;
    let path =
        from_proto::path(&target).ok_or_else(|| Error::invalid_params("A report can only be written to a file."))?;
    let document = argument(params, 0)?;
    let written = session.answer(&document, move |view| {
        let document = from_proto::path(&view.uri);
        if let Some(model) = view.analysis.models.iter().find(|model| matches!(model.state, ModelState::Loading)) {
            return Some(Err(format!("{} is still being read. Export the report again in a moment.", model.name)));
        }
        if view.analysis.models.iter().map(|model| &model.path).chain(&document).any(|read| files::is_same(read, &path))
        {
            return Some(Err("A report is not written over a file that it is about. Choose another name.".into()));
        }
        let report = FileReport::new(
            document.map_or_else(|| view.uri.to_string(), |path| files::display(&path)),
            &view.analysis,
        );
        Some(files::write(&path, |out| report::write(format, &[report], false, out)).map_err(|error| error.to_string()))
    });
    written.await?.unwrap_or(Err("The document is not open.".into())).map_err(to_proto::failure)?;
    Ok(WrittenFile { uri: target })
}

/// A missing argument reads as null.
fn argument<T: DeserializeOwned>(params: &ExecuteCommandParams, index: usize) -> Result<T> {
    serde_json::from_value(params.arguments.get(index).cloned().unwrap_or_default())
        .map_err(|error| Error::invalid_params(format!("Argument {} of {}: {error}.", index + 1, params.command)))
}
