//! The command `ids-lsp.showResults`, and the temporary files that it writes.

use std::io::{self, BufWriter, Write};
use std::sync::{Arc, Mutex, PoisonError};

use tempfile::TempPath;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{MessageType, ShowDocumentParams, Url};

use crate::ide;
use crate::lsp::from_proto;
use crate::lsp::protocol::WrittenFile;
use crate::lsp::session::Session;
use crate::lsp::to_proto;
use crate::lsp::view::View;

/// Each listing has a file of its own, since an editor does not read again what it has open.
#[derive(Default)]
pub struct Listings(Mutex<Vec<TempPath>>);

impl Listings {
    pub fn remove_all(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    pub async fn show(&self, session: &Arc<Session>, document: &Url, only: Option<usize>) -> Result<WrittenFile> {
        let written = session.answer(document, move |view| {
            Some(match only.filter(|&index| index >= view.analysis.document.specifications.len()) {
                Some(_) => Err("That specification is no longer in the document.".into()),
                None => write(view, only).map_err(|cause| format!("The results cannot be written: {cause}.")),
            })
        });
        let path = written.await?.unwrap_or(Err("The document is not open.".into())).map_err(to_proto::failure)?;
        let uri = Url::from_file_path(&path).map_err(|()| Error::internal_error())?;
        tokio::spawn(open(session.client.clone(), uri.clone(), path.display().to_string()));
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(path);
        Ok(WrittenFile { uri })
    }
}

/// The file has a name that cannot be guessed, and only its owner can read it.
fn write(view: &View, only: Option<usize>) -> io::Result<TempPath> {
    let name = from_proto::path(&view.uri).and_then(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
    let mut file = tempfile::Builder::new().prefix("ids-results-").suffix(".md").tempfile()?;
    let mut out = BufWriter::new(file.as_file_mut());
    ide::write_listing(&view.analysis, name.as_deref().unwrap_or(view.uri.path()), only, &mut out)?;
    out.flush()?;
    drop(out);
    Ok(file.into_temp_path())
}

/// Every editor is asked, since Helix shows documents without announcing it.
async fn open(client: Client, uri: Url, path: String) {
    let request = ShowDocumentParams { uri, external: Some(false), take_focus: Some(true), selection: None };
    if client.show_document(request).await != Ok(true) {
        client.show_message(MessageType::INFO, format!("The results are in {path}")).await;
    }
}
