//! Reading a model's file, and telling whether it has changed.

use std::fs::Metadata;
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

use crate::analysis::LoadedModel;
use crate::ifc::{Model, ModelError, Progress};
use crate::schema::ClassSet;

/// Refuses a file that changes while it is read, since that may be half of each.
pub fn read_model(path: &Path, wanted: ClassSet, progress: &Progress) -> Result<Arc<LoadedModel>, ModelError> {
    let before = Stamp::of(path);
    let model = Model::read(path, wanted, progress)?;
    if Stamp::of(path) == before { Ok(LoadedModel::new(model)) } else { Err(ModelError::Changed) }
}

/// What changes when a file does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    len: u64,
    modified: Option<SystemTime>,
    /// Tells a file that was replaced, or made readable, from one with the same size and time.
    identity: (u64, i64, i64),
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Stamp> {
        let metadata = std::fs::metadata(path).ok()?;
        Some(Stamp { len: metadata.len(), modified: metadata.modified().ok(), identity: identity(&metadata) })
    }
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> (u64, i64, i64) {
    use std::os::unix::fs::MetadataExt;
    (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
}

#[cfg(windows)]
fn identity(metadata: &Metadata) -> (u64, i64, i64) {
    use std::os::windows::fs::MetadataExt;
    (metadata.creation_time(), metadata.file_attributes().into(), 0)
}
