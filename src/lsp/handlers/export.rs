//! The command `ids-lsp.exportReport`.

use std::path::PathBuf;

use tower_lsp::jsonrpc::{self, Error};
use tower_lsp::lsp_types::Url;

use crate::analysis::ModelState;
use crate::lsp::protocol::WrittenFile;
use crate::lsp::session::Session;
use crate::lsp::view::View;
use crate::lsp::{to_proto, uri};
use crate::report::{self, FileReport, Format, Paths, Reach};
use crate::workspace::files;

pub struct Export {
    pub format: Format,
    pub target: PathBuf,
    /// See [`FileReport::first_shown`].
    pub first_shown: Option<usize>,
}

pub async fn report(session: &Session, document: &Url, format: String, target: Url) -> jsonrpc::Result<WrittenFile> {
    let Some(format) = Format::named(&format) else {
        return Err(Error::invalid_params("The format of a report is html, xlsx, bcf, sarif, json or text."));
    };
    let Some(path) = uri::to_path(&target) else {
        return Err(Error::invalid_params("A report can only be written to a file."));
    };
    to_file(session, document, Export { format, target: path, first_shown: None }).await?;
    Ok(WrittenFile { uri: target })
}

pub async fn to_file(session: &Session, document: &Url, export: Export) -> jsonrpc::Result<()> {
    if export.format.has_pictures() {
        session.mesh(document, |view| view.analysis.checked().collect()).await?;
    }
    let folders = session.folders();
    match session.answers.on_verdicts(document, move |view| Some(write(view, &export, &folders))).await? {
        Some(Ok(())) => Ok(()),
        Some(Err(message)) => Err(to_proto::failure(message)),
        None => Err(to_proto::failure("The document is not open.".into())),
    }
}

fn write(view: &View, export: &Export, folders: &[PathBuf]) -> Result<(), String> {
    let &Export { format, ref target, first_shown } = export;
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
    let document = document.unwrap_or_else(|| uri::as_sent(&view.uri).into_owned().into());
    // A code host looks for the files of a SARIF report from the root of the workspace.
    let folder = folders.iter().map(PathBuf::as_path).filter(|folder| document.starts_with(folder)).max();
    let base = folder.or(document.parent()).unwrap_or(&document).to_owned();
    let paths = Paths::new(base, if format.is_for_programs() { Reach::Far } else { Reach::Near });
    let report = FileReport { first_shown, ..FileReport::new(&document, &view.analysis, &paths) };
    files::write(target, |out| report::write(format, &[report], false, out)).map_err(|error| error.to_string())
}
