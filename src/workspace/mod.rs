//! Settings, which model goes with which document, and reading and watching the files.

mod config;
pub mod files;
mod model_cache;
mod model_file;
mod paths;
mod settings;

pub use config::{Config, Layer, analyse};
pub use model_cache::{Event, ModelCache, Watched};
pub use model_file::read_model;
pub use settings::{Settings, SettingsError};
