//! The open documents, each as its latest snapshot.

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use dashmap::DashMap;
use tokio::sync::watch;
use tower_lsp::lsp_types::Url;

use super::snapshot::Snapshot;
use crate::lsp::uri;
use crate::workspace::{Poller, Setup};

/// Yields a document's snapshots as they change, and ends when it is closed.
pub type Snapshots = watch::Receiver<Arc<Snapshot>>;

type SetupListener = Box<dyn Fn(Arc<Setup>) + Send>;

#[derive(Default)]
pub struct Documents {
    /// By [`uri::key`]. No guard of this map leaves this file, meets an await or is held over a file system call.
    open: DashMap<String, OpenDocument>,
    followers_started: AtomicU64,
    /// Held while publishing, so that a closed document's last publication cannot follow its reopening.
    pub publishing: Mutex<()>,
}

struct OpenDocument {
    snapshots: watch::Sender<Arc<Snapshot>>,
    settings: Option<SettingsFollower>,
}

struct SettingsFollower {
    /// A follower that has been replaced may still be finishing its last look, which must not count.
    id: u64,
    _poller: Poller,
}

impl Documents {
    pub fn open(&self, snapshot: Snapshot) -> Snapshots {
        let key = uri::key(&snapshot.uri);
        let (snapshots, receiver) = watch::channel(Arc::new(snapshot));
        self.open.insert(key, OpenDocument { snapshots, settings: None });
        receiver
    }

    pub fn close(&self, uri: &Url) {
        self.open.remove(&uri::key(uri));
    }

    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        Some(self.open.get(&uri::key(uri))?.snapshots.borrow().clone())
    }

    pub fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.open.iter().map(|document| document.snapshots.borrow().clone()).collect()
    }

    pub fn subscribe(&self, uri: &Url) -> Option<Snapshots> {
        Some(self.open.get(&uri::key(uri))?.snapshots.subscribe())
    }

    /// Replaces the document's snapshot, unless `change` gives none.
    pub fn update(&self, uri: &Url, change: impl FnOnce(&Snapshot) -> Option<Snapshot>) {
        if let Some(document) = self.open.get(&uri::key(uri)) {
            document.update(change);
        }
    }

    pub fn model_changed(&self, path: &Path) {
        for document in &self.open {
            document.update(|old| old.setup.models.iter().any(|model| model.path == path).then(|| old.renewed()));
        }
    }

    /// Has the document take its setups from a new follower, which `start` makes from its last setup and a listener.
    pub fn follow_settings(self: &Arc<Self>, uri: &Url, start: impl FnOnce(Arc<Setup>, SetupListener) -> Poller) {
        let key = uri::key(uri);
        let Some(mut document) = self.open.get_mut(&key) else { return };
        let id = self.followers_started.fetch_add(1, Ordering::Relaxed);
        let documents = self.clone();
        let listener = move |setup| {
            if let Some(document) = documents.open.get(&key)
                && document.settings.as_ref().is_some_and(|follower| follower.id == id)
            {
                document.update(|old| Some(old.with_setup(setup)));
            }
        };
        document.update(|old| old.awaiting_settings());
        let last = document.snapshots.borrow().setup.clone();
        document.settings = Some(SettingsFollower { id, _poller: start(last, Box::new(listener)) });
    }
}

impl OpenDocument {
    fn update(&self, change: impl FnOnce(&Snapshot) -> Option<Snapshot>) {
        self.snapshots.send_if_modified(|current| {
            let Some(new) = change(current) else { return false };
            *current = Arc::new(new);
            true
        });
    }
}

impl Drop for OpenDocument {
    /// Stops the document's check.
    fn drop(&mut self) {
        self.snapshots.borrow().revision.next();
    }
}
