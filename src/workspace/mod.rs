//! Settings, which model goes with which document, reading and watching the files, and scheduling the checks.

mod config;
pub mod files;
pub mod log;
mod meshes;
mod model_file;
mod paths;
mod pattern;
mod scheduler;
mod search;
mod settings;
pub mod sheets;
mod watcher;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use config::{Config, EditorSettings, analyse};
pub use meshes::mesh_model;
pub use model_file::read_model;
pub use scheduler::{Interrupted, Revision, Work};
pub use settings::{Settings, SettingsError, editor_section};
pub use watcher::{ModelEvent, Poller, Setup, Watcher};

/// A panic costs one request or one check, and must not make the lock useless for all later ones.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
