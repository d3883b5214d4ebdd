//! Following the files that open documents depend on: settings, the folders that patterns search, and models.
//!
//! Looking is done by polling, which also works on network drives and for files that are replaced or do not exist yet.
//! A search or a model is followed once however many documents use it, and for as long as one does. Each has a thread
//! of its own, which holds no lock while it calls the file system, so a slow drive delays only what is on it.

mod model;
mod poller;
mod registry;
mod search;
mod settings;

use std::path::PathBuf;
use std::sync::Arc;

pub use self::model::ModelEvent;
use self::model::Models;
pub use self::poller::Poller;
use self::search::Searches;
use self::settings::SettingsFollower;
pub use self::settings::Setup;
use super::{EditorSettings, SettingsError};

pub struct Watcher {
    searches: Arc<Searches>,
    models: Arc<Models>,
}

impl Watcher {
    pub fn new(listener: impl Fn(ModelEvent) + Send + Sync + 'static) -> Watcher {
        Watcher { searches: Arc::default(), models: Arc::new(Models::new(Arc::new(listener))) }
    }

    /// Tells `listener` a document's setup once it is known and whenever it changes, until the poller is dropped.
    /// `last` is the setup that the document has had so far.
    pub fn follow(
        &self,
        document: Option<PathBuf>,
        editor: Result<EditorSettings, SettingsError>,
        last: Arc<Setup>,
        listener: impl Fn(Arc<Setup>) + Send + 'static,
    ) -> Poller {
        let mut follower = SettingsFollower::new(document, editor, last, self.searches.clone(), self.models.clone());
        Poller::start("settings", move || follower.look(&listener))
    }
}
