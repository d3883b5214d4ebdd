//! Running a request on a document once what it needs is there.
//!
//! A request takes its snapshot before it first waits, so it sees the edits that came before it. It starts no check
//! of its own, and none waits for a model to be read. A document that is not open has no answer.

use std::sync::Arc;

use tokio::task::spawn_blocking;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Position, Url};

use super::documents::Documents;
use super::snapshot::Snapshot;
use crate::lsp::view::View;
use crate::workspace::{Interrupted, Work};

pub struct Answers {
    documents: Arc<Documents>,
}

/// What a request at the cursor takes from the models.
#[derive(Default)]
pub struct Needs {
    /// The verdicts on the specification at this place.
    pub verdicts_at: Option<Position>,
    pub work: Option<Work>,
}

impl Answers {
    pub fn new(documents: Arc<Documents>) -> Answers {
        Answers { documents }
    }

    /// For a request that the text alone answers.
    pub async fn on_text<T: Send + 'static>(
        &self,
        uri: &Url,
        compute: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.documents.snapshot(uri) else { return Ok(None) };
        off_async_threads(move || compute(&snapshot.view_without_models())).await
    }

    /// For a request at the cursor, which holds only for the text that it was asked on. If typing overtakes it while
    /// it waits, it is answered from that text alone.
    pub async fn at_cursor<T: Send + 'static>(
        &self,
        uri: &Url,
        needs: Needs,
        compute: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(mut snapshot) = self.documents.snapshot(uri) else { return Ok(None) };
        if let Some(deadline) = snapshot.settings_deadline
            && let Ok(Some(settled)) = tokio::time::timeout_at(deadline, self.settled(&snapshot)).await
        {
            snapshot = settled;
        }
        loop {
            let view = snapshot.view().await.map_err(|_| Error::internal_error())?;
            if needs.verdicts_at.is_none_or(|position| view.has_verdicts_at(position))
                || check(&snapshot, &view).await?
            {
                let Some(work) = needs.work.filter(|_| view.analysis.checked().next().is_some()) else {
                    return off_async_threads(move || compute(&view)).await;
                };
                let Some(turn) = snapshot.revision.turn(work).await else { break };
                // The turn goes with the work, which runs to its end even if the request is cancelled.
                return off_async_threads(move || {
                    let _turn = turn;
                    compute(&view)
                })
                .await;
            }
            match self.documents.snapshot(uri) {
                Some(renewed) if renewed.has_same_text(&snapshot) => snapshot = renewed,
                _ => break,
            }
        }
        off_async_threads(move || compute(&snapshot.view_without_models())).await
    }

    /// For a request about all verdicts. If typing overtakes it while it waits, it is answered on the newer text.
    pub async fn on_verdicts<T: Send + 'static>(
        &self,
        uri: &Url,
        compute: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        loop {
            let Some(asked_on) = self.documents.snapshot(uri) else { return Ok(None) };
            let Some(snapshot) = self.settled(&asked_on).await else { return Ok(None) };
            let view = snapshot.view().await.map_err(|_| Error::internal_error())?;
            if check(&snapshot, &view).await? {
                return off_async_threads(move || compute(&view)).await;
            }
        }
    }

    /// The same text once its settings are known. None if the document is closed first.
    async fn settled(&self, snapshot: &Arc<Snapshot>) -> Option<Arc<Snapshot>> {
        if snapshot.is_settled() {
            return Some(snapshot.clone());
        }
        let mut snapshots = self.documents.subscribe(&snapshot.uri)?;
        let later = snapshots.wait_for(|later| later.is_settled()).await.ok()?.clone();
        Some(snapshot.with_settings_of(later))
    }
}

/// Whether the check has come to its end, rather than being superseded.
async fn check(snapshot: &Snapshot, view: &View) -> Result<bool> {
    match snapshot.revision.check(&view.analysis).await {
        Ok(()) => Ok(true),
        Err(Interrupted::Superseded) => Ok(false),
        Err(Interrupted::Panicked) => Err(Error::internal_error()),
    }
}

async fn off_async_threads<T: Send + 'static>(compute: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    spawn_blocking(compute).await.map_err(|_| Error::internal_error())
}
