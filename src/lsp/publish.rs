//! One task for each open document, which keeps its diagnostics current.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tokio::sync::watch::Receiver;
use tokio::task::{JoinError, spawn_blocking};
use tower_lsp::lsp_types::{Diagnostic, DiagnosticSeverity};

use super::extensions::{self, StatusNotification};
use super::open_document::Snapshot;
use super::session::Session;
use super::to_proto;
use super::view::View;
use crate::ide;

/// Verdicts that come this quickly go out with the lint, so that they do not blink at each key.
const WORTH_WAITING: Duration = Duration::from_millis(4);

struct Publisher {
    session: Arc<Session>,
    snapshots: Receiver<Arc<Snapshot>>,
    /// The latest view, which keeps its outcomes in the cache for the next.
    view: Option<Arc<View>>,
    /// The version and diagnostics that the editor has.
    published: Option<(i32, Arc<Vec<Diagnostic>>)>,
    /// The renewals that the editor has been told of.
    announced: usize,
}

/// Tells a check that its document has changed again, by being dropped.
struct Superseded(Arc<AtomicBool>);

impl Drop for Superseded {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub(super) async fn follow(session: Arc<Session>, snapshots: Receiver<Arc<Snapshot>>) {
    let mut changes = snapshots.clone();
    let mut publisher = Publisher { session: session.clone(), snapshots, view: None, published: None, announced: 0 };
    loop {
        let snapshot = changes.borrow_and_update().clone();
        publisher.snapshots = changes.clone();
        let next = tokio::select! {
            biased;
            next = changes.changed() => next,
            result = publisher.analyse(snapshot.clone()) => {
                if result.is_err() {
                    publisher.send(&snapshot, Arc::new(vec![internal_error()])).await;
                }
                changes.changed().await
            }
        };
        if next.is_err() {
            break;
        }
    }
    let last = changes.borrow().clone();
    let _turn = session.publishing.lock().await;
    if session.snapshot(&last.uri).is_none_or(|reopened| reopened.uri != last.uri) {
        session.client.publish_diagnostics(last.uri.clone(), Vec::new(), Some(last.version)).await;
    }
}

impl Publisher {
    /// Publishes lint at once, and again with the verdicts where they take longer.
    async fn analyse(&mut self, snapshot: Arc<Snapshot>) -> Result<(), JoinError> {
        let (session, analysed) = (self.session.clone(), snapshot.clone());
        let view = spawn_blocking(move || session.view(&analysed)).await?;
        let previous = self.view.replace(view.clone());
        // The last view of a model frees it, which takes a while.
        spawn_blocking(|| drop(previous));
        if !view.analysis.is_complete() {
            let superseded = Superseded(Arc::default());
            let (checked, is_superseded) = (view.clone(), superseded.0.clone());
            let mut check =
                spawn_blocking(move || checked.analysis.complete(|| !is_superseded.load(Ordering::Relaxed)));
            let linted = view.clone();
            let (lint, quick) = tokio::join!(
                spawn_blocking(move || _ = linted.analysis.findings()),
                tokio::time::timeout(WORTH_WAITING, &mut check)
            );
            lint?;
            match quick {
                Ok(result) => result?,
                Err(_) => {
                    self.publish(&snapshot, &view).await?;
                    check.await?;
                }
            }
        }
        self.publish(&snapshot, &view).await?;
        self.announce(&snapshot, &view).await;
        Ok(())
    }

    async fn publish(&mut self, snapshot: &Snapshot, view: &Arc<View>) -> Result<(), JoinError> {
        let view = view.clone();
        let convert =
            move || ide::diagnostics(&view.analysis).iter().map(|it| to_proto::diagnostic(&view, it)).collect();
        self.send(snapshot, Arc::new(spawn_blocking(convert).await?)).await;
        Ok(())
    }

    async fn send(&mut self, snapshot: &Snapshot, diagnostics: Arc<Vec<Diagnostic>>) {
        let _turn = self.session.publishing.lock().await;
        let publication = Some((snapshot.version, diagnostics.clone()));
        if self.published != publication && self.is_current() {
            // Until it has gone out, a newer snapshot may cut this short.
            self.published = None;
            self.session
                .client
                .publish_diagnostics(snapshot.uri.clone(), diagnostics.to_vec(), Some(snapshot.version))
                .await;
            self.published = publication;
        }
    }

    /// Whether the document is still open, and still as it was analysed.
    fn is_current(&self) -> bool {
        self.snapshots.has_changed().is_ok_and(|has_changed| !has_changed)
    }

    /// Tells the editor's status bar, and has hints and lenses asked for again where more than the
    /// text has changed.
    async fn announce(&mut self, snapshot: &Snapshot, view: &View) {
        if !self.is_current() {
            return;
        }
        let (client, editor) = (&self.session.client, &view.editor);
        if editor.wants_status() {
            client.send_notification::<StatusNotification>(extensions::status(view)).await;
        }
        if std::mem::replace(&mut self.announced, snapshot.renewals) != snapshot.renewals {
            // A request to the editor is awaited on a task that nothing cancels.
            let (for_hints, for_lenses) = (client.clone(), client.clone());
            editor.refreshes_hints().then(|| tokio::spawn(async move { for_hints.inlay_hint_refresh().await }));
            editor.refreshes_lenses().then(|| tokio::spawn(async move { for_lenses.code_lens_refresh().await }));
        }
    }
}

fn internal_error() -> Diagnostic {
    Diagnostic {
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some("ids-lsp".into()),
        message: "This text is not checked, because of a fault in ids-lsp itself. Please report it with this file."
            .into(),
        ..Default::default()
    }
}
