//! What the server knows: the editor, its settings, its open documents and their models.

mod answers;
mod connection;
mod documents;
mod meshing;
mod preferences;
mod progress;
mod publish;
mod snapshot;

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, Url};

pub use self::answers::{Answers, Needs};
pub use self::connection::Connection;
use self::documents::Documents;
use self::preferences::Preferences;
use self::snapshot::Snapshot;
use crate::lsp::{from_proto, uri};
use crate::workspace::{ModelEvent, Watcher, lock};

pub struct Session {
    pub connection: Arc<Connection>,
    pub answers: Answers,
    documents: Arc<Documents>,
    watcher: Watcher,
    /// Held while documents are given their settings, so that older ones cannot follow newer.
    preferences: Mutex<Preferences>,
}

impl Session {
    pub fn new(connection: Connection) -> Session {
        let (connection, documents) = (Arc::new(connection), Arc::new(Documents::default()));
        let (shown_by, renewed) = (connection.clone(), Arc::downgrade(&documents));
        let runtime = tokio::runtime::Handle::current();
        let watcher = Watcher::new(move |event| match event {
            ModelEvent::Reading(path, read) => {
                _ = runtime.spawn(progress::show(shown_by.clone(), "Reading", path.to_owned(), read))
            }
            ModelEvent::Changed(path) => {
                if let Some(documents) = renewed.upgrade() {
                    documents.model_changed(path);
                }
            }
        });
        Session {
            connection,
            answers: Answers::new(documents.clone()),
            documents,
            watcher,
            preferences: Mutex::default(),
        }
    }

    pub fn open(&self, uri: Url, version: i32, text: String) {
        let preferences = lock(&self.preferences);
        let snapshots = self.documents.open(Snapshot::opened(uri.clone(), version, text, self.connection.editor()));
        self.follow_settings(&uri, &preferences);
        tokio::spawn(publish::follow(self.connection.clone(), self.documents.clone(), snapshots));
    }

    pub fn edit(&self, uri: &Url, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let editor = self.connection.editor();
        self.documents.update(uri, |old| {
            if editor.may_reorder_changes && version < old.version {
                return None;
            }
            Some(old.edited(version, from_proto::edited(old.source(), changes, editor.unit())))
        });
    }

    pub fn close(&self, uri: &Url) {
        self.documents.close(uri);
    }

    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.documents.snapshot(uri)
    }

    pub fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.documents.snapshots()
    }

    pub fn folders(&self) -> Vec<PathBuf> {
        let mut folders = lock(&self.preferences).folders.clone();
        folders.dedup();
        folders
    }

    /// Changes what the editor has said, and has every document take it up.
    pub fn change_preferences<T>(&self, change: impl FnOnce(&mut Preferences) -> T) -> T {
        let mut preferences = lock(&self.preferences);
        let before = preferences.clone();
        let result = change(&mut preferences);
        if !preferences.means_the_same(&before) {
            for snapshot in self.documents.snapshots() {
                self.follow_settings(&snapshot.uri, &preferences);
            }
        }
        result
    }

    fn follow_settings(&self, uri: &Url, preferences: &Preferences) {
        let path = uri::to_path(uri);
        let editor = preferences.for_document(path.as_deref());
        self.documents.follow_settings(uri, |last, listener| self.watcher.follow(path, editor, last, listener));
    }
}
