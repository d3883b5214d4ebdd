//! The command `ids-lsp.exportReport`.

use std::path::Path;

use clap::ValueEnum;
use tower_lsp::jsonrpc::{self, Error};
use tower_lsp::lsp_types::Url;

use crate::analysis::ModelState;
use crate::lsp::protocol::WrittenFile;
use crate::lsp::session::Session;
use crate::lsp::view::View;
use crate::lsp::{to_proto, uri};
use crate::report::{self, FileReport, Format};
use crate::workspace::files;

pub async fn report(session: &Session, document: &Url, format: String, target: Url) -> jsonrpc::Result<WrittenFile> {
    let Ok(format) = Format::from_str(&format, true) else {
        return Err(Error::invalid_params("The format of a report is html, bcf, sarif, json or text."));
    };
    let Some(path) = uri::to_path(&target) else {
        return Err(Error::invalid_params("A report can only be written to a file."));
    };
    match session.answers.on_verdicts(document, move |view| Some(write(view, format, &path))).await? {
        Some(Ok(())) => Ok(WrittenFile { uri: target }),
        Some(Err(message)) => Err(to_proto::failure(message)),
        None => Err(to_proto::failure("The document is not open.".into())),
    }
}

fn write(view: &View, format: Format, target: &Path) -> Result<(), String> {
    for model in &view.analysis.models {
        if matches!(model.state, ModelState::Loading) || view.is_stale(model) {
            return Err(format!("{} is still being read. Export the report again in a moment.", model.name));
        }
    }
    let document = uri::to_path(&view.uri);
    let mut sources = view.analysis.models.iter().map(|model| &model.path).chain(&document);
    if sources.any(|source| files::is_same(source, target)) {
        return Err("A report is not written over a file that it is about. Choose another name.".into());
    }
    let name = match document {
        Some(path) => files::display(&path),
        None => uri::as_sent(&view.uri).into_owned(),
    };
    let report = FileReport::new(name, &view.analysis);
    files::write(target, |out| report::write(format, &[report], false, out)).map_err(|error| error.to_string())
}
