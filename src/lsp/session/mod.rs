//! What the server knows: the editor, its settings, its open documents and their models.

mod progress;
mod publish;
mod snapshot;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};
use std::time::{Duration, Instant};

use dashmap::DashMap;
use serde_json::{Map, Value};
use tokio::sync::{Notify, watch};
use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, Url};
use tower_lsp::{Client, jsonrpc};

use self::snapshot::{OpenDocument, Setup, Snapshot};
use crate::lsp::editor::Editor;
use crate::lsp::from_proto;
use crate::lsp::transport::output::Output;
use crate::lsp::view::View;
use crate::workspace::{Config, Event, Layer, ModelCache, Settings, SettingsError};

const POLL_EVERY: Duration = Duration::from_millis(200);

pub struct Session {
    pub client: Client,
    pub output: Output,
    pub editor: OnceLock<Arc<Editor>>,
    pub editor_has_gone: Notify,
    /// Held while publishing, so that a closed document's last word cannot follow its reopening.
    pub publishing: tokio::sync::Mutex<()>,
    /// By [`from_proto::key`]. No guard of this map leaves this file or meets an await.
    documents: DashMap<String, OpenDocument>,
    library: ModelCache,
    preferences: Mutex<Preferences>,
    /// Held while settings are looked up, so that an older look cannot replace a newer.
    looking_up: Mutex<()>,
}

/// What the editor has said about settings.
#[derive(Clone, Default, PartialEq)]
pub struct Preferences {
    pub folders: Vec<PathBuf>,
    pub initial: Map<String, Value>,
    /// Wins over `initial`, key by key.
    pub latest: Map<String, Value>,
}

impl Session {
    pub fn new(client: Client, output: Output) -> Arc<Session> {
        let runtime = tokio::runtime::Handle::current();
        Arc::new_cyclic(|session: &Weak<Session>| {
            let session = session.clone();
            let library = ModelCache::new(move |event| match (session.upgrade(), event) {
                (Some(session), Event::Reading(path, read)) => {
                    _ = runtime.spawn(progress::show(session, path.to_owned(), read))
                }
                (Some(session), Event::Changed(path)) => session.model_changed(path),
                (None, _) => {}
            });
            Session {
                client,
                output,
                editor: OnceLock::new(),
                editor_has_gone: Notify::new(),
                publishing: Default::default(),
                documents: DashMap::new(),
                library,
                preferences: Mutex::default(),
                looking_up: Mutex::default(),
            }
        })
    }

    pub fn editor(&self) -> Arc<Editor> {
        self.editor.get().cloned().unwrap_or_default()
    }

    pub fn folders(&self) -> Vec<PathBuf> {
        let mut folders = lock(&self.preferences).folders.clone();
        folders.dedup();
        folders
    }

    pub fn open(self: &Arc<Self>, uri: Url, version: i32, text: String) {
        let key = from_proto::key(&uri);
        let (document, snapshots) = watch::channel(Snapshot::opened(uri, version, text));
        self.documents.insert(key, document);
        tokio::spawn(publish::follow(self.clone(), snapshots));
    }

    pub fn edit(&self, uri: &Url, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let editor = self.editor();
        if let Some(document) = self.documents.get(&from_proto::key(uri)) {
            renew_if(&document, |old| {
                let is_overtaken = editor.may_reorder_changes && version < old.version;
                (!is_overtaken)
                    .then(|| old.edited(version, from_proto::edited(&old.text.source, changes, editor.encoding().1)))
            });
        }
    }

    pub fn close(&self, uri: &Url) {
        self.documents.remove(&from_proto::key(uri));
    }

    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        Some(self.documents.get(&from_proto::key(uri))?.borrow().clone())
    }

    pub fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.documents.iter().map(|document| document.borrow().clone()).collect()
    }

    /// Computes an answer on the document as it is now, off the async threads. A document that is not
    /// open has none.
    pub async fn answer<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Url,
        compute: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> jsonrpc::Result<Option<T>> {
        let Some(snapshot) = self.snapshot(uri) else { return Ok(None) };
        let session = self.clone();
        tokio::task::spawn_blocking(move || compute(&session.view(&snapshot)))
            .await
            .map_err(|_| jsonrpc::Error::internal_error())
    }

    /// Blocks while it parses, and for a newly opened document while it reads the settings.
    pub fn view(&self, snapshot: &Snapshot) -> Arc<View> {
        let setup = if snapshot.is_settled { snapshot.setup.clone() } else { self.set_up(snapshot) };
        snapshot.view(&setup, self.editor())
    }

    /// Changes what the editor has said, and has every document take it up before its next use.
    pub fn prefer(&self, change: impl FnOnce(&mut Preferences)) {
        change(&mut lock(&self.preferences));
        for document in &self.documents {
            document.send_modify(|old| *old = old.renewed(old.setup.clone(), false));
        }
    }

    /// Notices changed settings files and models, and the end of the editor's process.
    pub fn watch(self: &Arc<Self>, editor_process: Option<u32>) {
        // Where processes cannot be seen, the end of standard input tells the same.
        let process = editor_process
            .map(|id| PathBuf::from(format!("/proc/{id}")))
            .filter(|path| cfg!(target_os = "linux") && path.exists());
        let session = self.clone();
        std::thread::spawn(move || {
            while process.as_ref().is_none_or(|path| path.exists()) {
                let started = Instant::now();
                session.snapshots().iter().for_each(|snapshot| _ = session.set_up(snapshot));
                session.library.poll();
                // On a slow drive, looking must not become the main job.
                std::thread::sleep(POLL_EVERY.max(started.elapsed() * 10).min(POLL_EVERY * 25));
            }
            session.editor_has_gone.notify_one();
        });
    }

    /// Looks up a document's settings, and renews the open document where they have changed.
    fn set_up(&self, snapshot: &Snapshot) -> Arc<Setup> {
        let _turn = lock(&self.looking_up);
        let preferences = lock(&self.preferences).clone();
        let mut config = preferences.config(snapshot.path().as_deref());
        let last = self.snapshot(&snapshot.uri).map_or_else(|| snapshot.setup.clone(), |current| current.setup.clone());
        // A model beside the document that disappears is missing, not unwanted.
        if let (Ok(new), Ok(old)) = (&mut config, &last.config)
            && new.is_by_name
            && old.is_by_name
            && new.models.is_empty()
        {
            new.models.clone_from(&old.models);
        }
        let watch = |config: &Config| config.models.iter().map(|path| self.library.watch(path)).collect();
        let setup = if config == last.config {
            last
        } else {
            Arc::new(Setup { models: config.as_ref().map(watch).unwrap_or_default(), config })
        };
        // What the editor has said meanwhile is taken up by the next look.
        let current = lock(&self.preferences);
        if let Some(document) = self.documents.get(&from_proto::key(&snapshot.uri)).filter(|_| *current == preferences)
        {
            renew_if(&document, |old| {
                (!old.is_settled || !Arc::ptr_eq(&old.setup, &setup)).then(|| old.renewed(setup.clone(), true))
            });
        }
        setup
    }

    fn model_changed(&self, path: &Path) {
        for document in &self.documents {
            renew_if(&document, |old| {
                old.setup
                    .models
                    .iter()
                    .any(|it| it.path == path)
                    .then(|| old.renewed(old.setup.clone(), old.is_settled))
            });
        }
    }
}

impl Preferences {
    fn config(&self, document: Option<&Path>) -> Result<Config, SettingsError> {
        let settings = Settings::from_editor(&self.initial.clone().into_iter().chain(self.latest.clone()).collect())?;
        let around = self
            .folders
            .iter()
            .filter(|folder| document.is_some_and(|it| it.starts_with(folder)))
            .max_by_key(|it| it.as_os_str().len());
        let base = around.or(self.folders.first()).map(PathBuf::as_path).or_else(|| document?.parent());
        Config::resolve(document, Some(Layer { settings: &settings, base: base.unwrap_or(Path::new("")) }))
    }
}

fn renew_if(document: &OpenDocument, renewed: impl FnOnce(&Snapshot) -> Option<Arc<Snapshot>>) {
    document.send_if_modified(|old| renewed(old).map(|new| *old = new).is_some());
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
