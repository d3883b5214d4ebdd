//! The command `ids-lsp.showResults`, and the temporary files that it writes.

use std::io::{self, BufWriter, Write};
use std::sync::Mutex;

use tempfile::TempPath;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{MessageType, ShowDocumentParams, Url};

use crate::ide;
use crate::lsp::protocol::WrittenFile;
use crate::lsp::session::Session;
use crate::lsp::view::View;
use crate::lsp::{to_proto, uri};
use crate::workspace::lock;

/// Each listing has a file of its own, since an editor does not read again what it has open.
#[derive(Default)]
pub struct Listings(Mutex<Vec<TempPath>>);

impl Listings {
    /// Lists one specification, or all.
    pub async fn show(&self, session: &Session, document: &Url, only: Option<usize>) -> Result<WrittenFile> {
        let written = session.answers.on_verdicts(document, move |view| {
            if only.is_some_and(|index| index >= view.analysis.document.specifications.len()) {
                return Some(Err("That specification is no longer in the document.".into()));
            }
            Some(write(view, only).map_err(|cause| format!("The results cannot be written: {cause}.")))
        });
        let path = written.await?.unwrap_or(Err("The document is not open.".into())).map_err(to_proto::failure)?;
        self.open(session, path)
    }

    /// Has the editor open a temporary file, or a browser if it is a web page. It is removed when the server ends.
    pub fn open(&self, session: &Session, path: TempPath) -> Result<WrittenFile> {
        let uri = uri::from_path(&path).ok_or_else(Error::internal_error)?;
        tokio::spawn(open(session.connection.client.clone(), uri.clone(), path.display().to_string()));
        lock(&self.0).push(path);
        Ok(WrittenFile { uri })
    }

    pub fn remove_all(&self) {
        lock(&self.0).clear();
    }
}

/// The file has a name that cannot be guessed, and only its owner can read it.
fn write(view: &View, only: Option<usize>) -> io::Result<TempPath> {
    let name = match uri::to_path(&view.uri) {
        Some(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        None => uri::as_sent(&view.uri).rsplit([':', '/']).next().unwrap_or_default().to_owned(),
    };
    let mut file = tempfile::Builder::new().prefix("ids-results-").suffix(".md").tempfile()?;
    let mut out = BufWriter::new(file.as_file_mut());
    ide::write_listing(&view.analysis, &name, only, &mut out)?;
    out.flush()?;
    drop(out);
    Ok(file.into_temp_path())
}

/// Every editor is asked, since Helix shows documents without announcing it.
async fn open(client: Client, uri: Url, path: String) {
    let is_page = path.ends_with(".html");
    let request = ShowDocumentParams { uri, external: Some(is_page), take_focus: Some(true), selection: None };
    if client.show_document(request).await != Ok(true) {
        client.show_message(MessageType::INFO, format!("The results are in {path}")).await;
    }
}
