//! One task for each open document, which keeps its diagnostics current.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tokio::sync::Mutex;
use tokio::sync::watch::Receiver;
use tokio::task::{JoinError, spawn_blocking};
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{Diagnostic, DiagnosticSeverity, PublishDiagnosticsParams, Url};

use crate::lsp::protocol::STATUS_NOTIFICATION;
use crate::lsp::results;
use crate::lsp::session::Session;
use crate::lsp::session::snapshot::Snapshot;
use crate::lsp::to_proto;
use crate::lsp::transport::output::Body;
use crate::lsp::view::View;
use crate::wording;

/// Verdicts that come this quickly go out with the lint, so that they do not blink at each key.
const WORTH_WAITING: Duration = Duration::from_millis(4);

struct Publisher {
    session: Arc<Session>,
    snapshots: Receiver<Arc<Snapshot>>,
    /// The latest view, which keeps its outcomes in the cache for the next.
    view: Option<Arc<View>>,
    /// The publication that the editor has.
    published: Option<Body>,
    /// The renewals that the editor has been told of.
    announced: usize,
    /// Held by the check that is running. A superseded one finishes its specification, and were the next not to wait
    /// for that, fast typing would pile up a thread and a document for each key.
    checking: Arc<Mutex<()>>,
}

/// Tells a check that its document has changed again, by being dropped.
struct Superseded(Arc<AtomicBool>);

impl Drop for Superseded {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub async fn follow(session: Arc<Session>, snapshots: Receiver<Arc<Snapshot>>) {
    let mut changes = snapshots.clone();
    let mut publisher = Publisher {
        session: session.clone(),
        snapshots,
        view: None,
        published: None,
        announced: 0,
        checking: Arc::default(),
    };
    loop {
        let snapshot = changes.borrow_and_update().clone();
        publisher.snapshots = changes.clone();
        let next = tokio::select! {
            biased;
            next = changes.changed() => next,
            result = publisher.analyse(snapshot.clone()) => {
                if result.is_err() {
                    publisher.send(publication(&snapshot.uri, snapshot.version, vec![internal_error()])).await;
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
        session.output.send(publication(&last.uri, last.version, Vec::new()));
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
            let turn = self.checking.clone().lock_owned();
            let mut check = pin!(async move {
                let turn = turn.await;
                spawn_blocking(move || {
                    checked.analysis.complete(|| !is_superseded.load(Ordering::Relaxed));
                    drop(turn);
                })
                .await
            });
            let linted = view.clone();
            let (lint, quick) = tokio::join!(
                spawn_blocking(move || _ = linted.analysis.findings()),
                tokio::time::timeout(WORTH_WAITING, &mut check)
            );
            lint?;
            match quick {
                Ok(result) => result?,
                Err(_) => _ = tokio::try_join!(self.publish(&view), check)?,
            }
        }
        self.publish(&view).await?;
        self.announce(&snapshot, &view);
        Ok(())
    }

    async fn publish(&mut self, view: &Arc<View>) -> Result<(), JoinError> {
        let view = view.clone();
        let convert = move || {
            let diagnostics =
                wording::diagnostics(&view.analysis).iter().map(|it| to_proto::diagnostic(&view, it)).collect();
            publication(&view.uri, view.version, diagnostics)
        };
        self.send(spawn_blocking(convert).await?).await;
        Ok(())
    }

    async fn send(&mut self, publication: Body) {
        let _turn = self.session.publishing.lock().await;
        if self.published.as_ref() != Some(&publication) && self.is_current() {
            self.session.output.send(self.published.insert(publication).clone());
        }
    }

    /// Whether the document is still open, and still as it was analysed.
    fn is_current(&self) -> bool {
        self.snapshots.has_changed().is_ok_and(|has_changed| !has_changed)
    }

    /// Tells the editor's status bar, and has hints and lenses asked for again where more than the
    /// text has changed.
    fn announce(&mut self, snapshot: &Snapshot, view: &View) {
        if !self.is_current() {
            return;
        }
        let (client, editor) = (&self.session.client, &view.editor);
        if editor.wants_status() {
            self.session.output.send(Body::notification(STATUS_NOTIFICATION, results::status(view)));
        }
        if std::mem::replace(&mut self.announced, snapshot.renewals) != snapshot.renewals {
            // A request to the editor is awaited on a task that nothing cancels.
            let (for_hints, for_lenses) = (client.clone(), client.clone());
            editor.refreshes_hints().then(|| tokio::spawn(async move { for_hints.inlay_hint_refresh().await }));
            editor.refreshes_lenses().then(|| tokio::spawn(async move { for_lenses.code_lens_refresh().await }));
        }
    }
}

fn publication(uri: &Url, version: i32, diagnostics: Vec<Diagnostic>) -> Body {
    Body::notification(
        PublishDiagnostics::METHOD,
        PublishDiagnosticsParams::new(uri.clone(), diagnostics, Some(version)),
    )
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
