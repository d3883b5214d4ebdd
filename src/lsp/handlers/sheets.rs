//! The commands `ids-lsp.importSheet` and `ids-lsp.exportSheet`.

use std::path::{Path, PathBuf};

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use crate::lsp::protocol::{ImportedSheet, WrittenFile};
use crate::lsp::session::Session;
use crate::lsp::{to_proto, uri};
use crate::text::safe;
use crate::workspace::files;
use crate::workspace::sheets::{self, Import};

/// Of the files that exist, only those in `replaceable` are written over.
pub async fn import(book: &Url, target: &Url, replaceable: &[Url]) -> Result<ImportedSheet> {
    let (book, target) = (path(book)?, path(target)?);
    let replaceable: Vec<_> = replaceable.iter().filter_map(uri::to_path).collect();
    let work = move || {
        let import = Import::read(&book, &target)?;
        let is_in_the_way = |path: &&Path| path.exists() && !replaceable.iter().any(|it| files::is_same(it, path));
        let existing = uris(import.targets().filter(is_in_the_way));
        if !existing.is_empty() {
            let summary = "No IDS was written, since it would replace a file.".into();
            return Ok(ImportedSheet { written: Vec::new(), existing, notes: Vec::new(), summary });
        }
        import.write()?;
        let notes = import.notes.iter().map(ToString::to_string).collect();
        Ok(ImportedSheet { written: uris(import.targets()), existing, notes, summary: import.summary(name) })
    };
    let done = tokio::task::spawn_blocking(work).await.map_err(|_| Error::internal_error())?;
    done.map_err(to_proto::failure)
}

/// The text as it stands in the editor.
pub async fn export(session: &Session, document: &Url, target: Url) -> Result<WrittenFile> {
    let (output, source) = (path(&target)?, uri::to_path(document));
    let written = session.answers.on_text(document, move |view| {
        let name = source.as_deref().map_or("The document".into(), name);
        Some(sheets::export(&view.analysis.document, source.as_deref(), &name, &output))
    });
    written.await?.unwrap_or(Err("The document is not open.".into())).map_err(to_proto::failure)?;
    Ok(WrittenFile { uri: target })
}

fn path(file: &Url) -> Result<PathBuf> {
    uri::to_path(file).ok_or_else(|| Error::invalid_params("A spreadsheet and its IDS must be files."))
}

fn uris<'a>(paths: impl Iterator<Item = &'a Path>) -> Vec<Url> {
    paths.filter_map(uri::from_path).collect()
}

fn name(path: &Path) -> String {
    safe(&path.file_name().unwrap_or_default().to_string_lossy()).into_owned()
}
