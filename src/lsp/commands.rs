//! `workspace/executeCommand`

use clap::ValueEnum;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{Command, ExecuteCommandParams, Url};

use super::server::Server;
use super::view::View;
use super::{from_proto, listings};
use crate::analysis::ModelState;
use crate::report::{self, FileReport, Format};
use crate::workspace::files;

const SHOW_RESULTS: &str = "ids-lsp.showResults";
const RELOAD_MODEL: &str = "ids-lsp.reloadModel";
const EXPORT_REPORT: &str = "ids-lsp.exportReport";

pub(super) fn names() -> Vec<String> {
    [SHOW_RESULTS, RELOAD_MODEL, EXPORT_REPORT].map(String::from).to_vec()
}

/// The command that lists the results of one specification, or of all.
pub(super) fn show_results(title: String, view: &View, specification: Option<usize>) -> Command {
    let arguments = [json!(view.uri)].into_iter().chain(specification.map(Value::from)).collect();
    Command::new(title, SHOW_RESULTS.into(), Some(arguments))
}

pub(super) async fn execute(server: &Server, params: ExecuteCommandParams) -> Result<Option<Value>> {
    match params.command.as_str() {
        SHOW_RESULTS => listings::show(server, &argument(&params, 0)?, argument(&params, 1)?).await.map(Some),
        RELOAD_MODEL => {
            let snapshots = match argument::<Option<Url>>(&params, 0)? {
                Some(uri) => server.session.snapshot(&uri).into_iter().collect(),
                None => server.session.snapshots(),
            };
            snapshots.iter().flat_map(|snapshot| &snapshot.setup.models).for_each(|model| model.reload());
            Ok(None)
        }
        EXPORT_REPORT => export_report(server, &params).await.map(Some),
        other => Err(Error::invalid_params(format!("There is no command {other}."))),
    }
}

async fn export_report(server: &Server, params: &ExecuteCommandParams) -> Result<Value> {
    let format = Format::from_str(&argument::<String>(params, 1)?, true)
        .map_err(|_| Error::invalid_params("The format of a report is html, bcf, sarif, json or text."))?;
    let target: Url = argument(params, 2)?;
    let path =
        from_proto::path(&target).ok_or_else(|| Error::invalid_params("A report can only be written to a file."))?;
    let document = argument(params, 0)?;
    let written = server.answer(&document, move |view| {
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
    written.await?.unwrap_or(Err("The document is not open.".into())).map_err(failed)?;
    Ok(json!({ "uri": target }))
}

/// A missing argument reads as null.
fn argument<T: DeserializeOwned>(params: &ExecuteCommandParams, index: usize) -> Result<T> {
    serde_json::from_value(params.arguments.get(index).cloned().unwrap_or_default())
        .map_err(|error| Error::invalid_params(format!("Argument {} of {}: {error}.", index + 1, params.command)))
}

/// The protocol's `RequestFailed`: a valid request that could not be met.
pub(super) fn failed(message: String) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: message.into(), data: None }
}
