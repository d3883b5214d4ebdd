//! Settings, which model goes with which document, loading, watching and cached outcomes.

mod analysis;
pub mod codes;
mod config;
pub mod files;
mod library;
mod loaded;
mod paths;
mod settings;

pub use analysis::{Analysis, Checked, ModelCheck, ModelState, Status, Verdict, needed_classes};
pub use config::{Config, Layer};
pub use library::{Event, Library, Watched};
pub use loaded::Loaded;
pub use settings::{Settings, SettingsError};
