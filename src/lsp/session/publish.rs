//! One task for each open document, which keeps its diagnostics current.

use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use futures::future::{FutureExt, OptionFuture};
use tokio::task::{JoinError, spawn_blocking};

use super::connection::Connection;
use super::documents::{Documents, Snapshots};
use super::snapshot::Snapshot;
use crate::lsp::protocol::STATUS_NOTIFICATION;
use crate::lsp::publication::{self, LinkCache};
use crate::lsp::results;
use crate::lsp::transport::output::Body;
use crate::lsp::view::View;
use crate::workspace::{Interrupted, Work, lock};

/// Verdicts that come this quickly go out with the lint, so that they do not blink at each key.
const WORTH_WAITING: Duration = Duration::from_millis(30);

struct Publisher {
    connection: Arc<Connection>,
    documents: Arc<Documents>,
    /// The latest view, which keeps its outcomes in the cache for the next.
    view: Option<Arc<View>>,
    /// The publication that the editor has.
    published: Option<Body>,
    links: Arc<Mutex<LinkCache>>,
    /// The renewals that the editor has been told of.
    announced: usize,
}

/// A view that is freed on another thread, once the next is linted or given up. Freeing takes a while, above all
/// for the last view of a model.
struct Retired(Option<Arc<View>>);

impl Drop for Retired {
    fn drop(&mut self) {
        let view = self.0.take();
        if let Ok(runtime) = tokio::runtime::Handle::try_current() {
            runtime.spawn_blocking(|| drop(view));
        }
    }
}

pub async fn follow(connection: Arc<Connection>, documents: Arc<Documents>, mut snapshots: Snapshots) {
    let mut publisher =
        Publisher { connection, documents, view: None, published: None, links: Arc::default(), announced: 0 };
    loop {
        let snapshot = snapshots.borrow_and_update().clone();
        let next = tokio::select! {
            biased;
            next = snapshots.changed() => next,
            result = publisher.analyse(&snapshot) => {
                if result == Err(Interrupted::Panicked) {
                    publisher.send(&snapshot, publication::of_internal_error(&snapshot.uri, snapshot.version));
                }
                snapshots.changed().await
            }
        };
        if next.is_err() {
            return publisher.clear(&snapshots.borrow().clone());
        }
    }
}

impl Publisher {
    /// Publishes lint at once, and again with the verdicts where they take longer.
    async fn analyse(&mut self, snapshot: &Arc<Snapshot>) -> Result<(), Interrupted> {
        if let Some(deadline) = snapshot.settings_deadline {
            // Settings that arrive in time make a new snapshot, which ends this wait.
            tokio::time::sleep_until(deadline).await;
        }
        let view = snapshot.view().await.map_err(panicked)?;
        let previous = Retired(self.view.replace(view.clone()));
        let linted = lint(snapshot, &view).inspect(|_| drop(previous));
        let mut check = pin!(snapshot.revision.check(&view.analysis));
        // Before the first publication there is nothing that could blink.
        let wait = self.published.is_some().then(|| tokio::time::timeout(WORTH_WAITING, &mut check));
        let (linted, quick) = tokio::join!(linted, OptionFuture::from(wait));
        linted?;
        match quick {
            Some(Ok(result)) => result?,
            // The check may have ended while lint ran, and then one publication will do.
            _ if view.analysis.is_complete() => {}
            _ => _ = tokio::try_join!(self.publish(snapshot, &view), check)?,
        }
        self.publish(snapshot, &view).await?;
        self.announce(snapshot, &view);
        Ok(())
    }

    async fn publish(&mut self, snapshot: &Snapshot, view: &Arc<View>) -> Result<(), Interrupted> {
        let (view, links) = (view.clone(), self.links.clone());
        let convert = move || publication::of(&view, &mut lock(&links));
        self.send(snapshot, spawn_blocking(convert).await.map_err(panicked)?);
        Ok(())
    }

    fn send(&mut self, snapshot: &Snapshot, publication: Body) {
        let _turn = lock(&self.documents.publishing);
        if self.published.as_ref() != Some(&publication) && !snapshot.revision.is_superseded() {
            self.connection.output.send(publication.clone());
            self.published = Some(publication);
        }
    }

    /// Tells the editor's status bar, and has hints and lenses asked for again where more than the text has changed.
    fn announce(&mut self, snapshot: &Snapshot, view: &View) {
        if snapshot.revision.is_superseded() || !snapshot.is_settled() {
            return;
        }
        if view.editor.wants_status() {
            self.connection.output.send(Body::notification(STATUS_NOTIFICATION, results::status(view)));
        }
        if self.announced == snapshot.renewals {
            return;
        }
        self.announced = snapshot.renewals;
        // A request to the editor is awaited on a task that nothing cancels.
        if view.editor.refreshes_hints() {
            let client = self.connection.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if view.editor.refreshes_lenses() {
            let client = self.connection.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }

    /// Takes a closed document's diagnostics away, unless it has been opened again.
    fn clear(&self, last: &Snapshot) {
        let _turn = lock(&self.documents.publishing);
        if self.documents.snapshot(&last.uri).is_none_or(|reopened| reopened.uri != last.uri) {
            self.connection.output.send(publication::empty(&last.uri, last.version));
        }
    }
}

async fn lint(snapshot: &Snapshot, view: &View) -> Result<(), Interrupted> {
    let turn = snapshot.revision.turn(Work::Lint).await.ok_or(Interrupted::Superseded)?;
    let analysis = view.analysis.clone();
    let job = move || {
        let _turn = turn;
        analysis.findings();
    };
    spawn_blocking(job).await.map_err(panicked)
}

fn panicked(_: JoinError) -> Interrupted {
    Interrupted::Panicked
}
