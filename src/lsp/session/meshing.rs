//! Making the shapes of a document's models for a request that wants a picture.

use std::sync::Arc;

use tokio::task::spawn_blocking;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use super::{Session, progress};
use crate::analysis::CheckedModel;
use crate::ifc::Progress;
use crate::lsp::view::View;
use crate::workspace::mesh_model;

/// The request's future is dropped when the editor cancels it, and that ends the mesher.
struct CancelOnDrop(Arc<Progress>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Session {
    /// Returns once each of the wanted models has its meshes. Edits meanwhile neither stop it nor wait for it.
    pub async fn mesh(
        &self,
        uri: &Url,
        wanted: impl Fn(&View) -> Vec<CheckedModel<'_>> + Send + 'static,
    ) -> Result<()> {
        let unmeshed = self.answers.on_verdicts(uri, move |view| {
            let unmeshed = wanted(view).into_iter().filter(|checked| checked.meshes().get().is_none());
            Some((view.analysis.clone(), unmeshed.map(|checked| checked.source.path.clone()).collect::<Vec<_>>()))
        });
        let Some((analysis, paths)) = unmeshed.await? else { return Ok(()) };
        for path in paths {
            let running = CancelOnDrop(Arc::default());
            let (analysis, progress) = (analysis.clone(), running.0.clone());
            tokio::spawn(progress::show(
                self.connection.clone(),
                "Making the shapes of",
                path.clone(),
                Arc::downgrade(&progress),
            ));
            let mesh = move || {
                if let Some(checked) = analysis.checked().find(|checked| checked.source.path == path) {
                    mesh_model(checked, &progress);
                }
            };
            spawn_blocking(mesh).await.map_err(|_| Error::internal_error())?;
        }
        Ok(())
    }
}
