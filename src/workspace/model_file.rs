//! Reading a model's file, and telling whether it has changed.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;
use std::time::{Instant, SystemTime};

use memchr::memmem;

use super::files;
use crate::analysis::LoadedModel;
use crate::ifc::{Model, ModelError, Progress};
use crate::schema::ClassSet;

/// How a STEP file ends, in UTF-8 and in UTF-16, and how a zip archive does.
const ENDINGS: [&[u8]; 3] = [b"END-ISO-10303-21", b"E\0N\0D\0-\0I\0S\0O\0", b"PK\x05\x06"];
const ENDING_WITHIN: u64 = 4096;

/// Refuses a file that changes while it is read, since that may be half of each.
pub fn read_model(path: &Path, wanted: ClassSet, progress: &Progress) -> Result<Arc<LoadedModel>, ModelError> {
    let (started, before) = (Instant::now(), Stamp::of(path));
    let mut result = Model::read(path, wanted, progress);
    if Stamp::of(path).content != before.content {
        result = Err(ModelError::Changed);
    }
    let name = files::display(path);
    match &result {
        Ok(model) => {
            let megabytes = before.content.map_or(0.0, |content| content.len as f64 / 1e6);
            let schema = model.store.version.name();
            tracing::info!("Read {name} ({schema}, {megabytes:.1} MB) in {:.1?}", started.elapsed());
        }
        Err(error @ (ModelError::Cancelled | ModelError::Changed)) => tracing::info!("{name} {error}"),
        Err(error) => tracing::warn!("{name} {error}"),
    }
    result.map(LoadedModel::new)
}

/// Whether the file ends as a model does. One that is still being exported does not.
pub(super) fn has_ending(path: &Path) -> bool {
    let read_tail = || -> io::Result<Vec<u8>> {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(ENDING_WITHIN)))?;
        let mut tail = Vec::new();
        file.take(ENDING_WITHIN).read_to_end(&mut tail)?;
        Ok(tail)
    };
    // Opening a pipe could wait forever.
    path.is_file() && read_tail().is_ok_and(|tail| ENDINGS.iter().any(|ending| memmem::find(&tail, ending).is_some()))
}

/// What changes when a file does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Stamp {
    /// None for a file that is not there.
    pub content: Option<Content>,
    /// When anything about the file last changed, where the system tells. This moves for a mere change of attributes,
    /// but also when a program rewrites the file and sets its time back.
    touched: (i64, i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Content {
    len: u64,
    modified: Option<SystemTime>,
    /// Tells a file that was replaced by another of the same size and time.
    identity: u64,
}

impl Stamp {
    pub fn of(path: &Path) -> Stamp {
        let Ok(metadata) = fs::metadata(path) else { return Stamp::default() };
        let content =
            Content { len: metadata.len(), modified: metadata.modified().ok(), identity: identity(&metadata) };
        Stamp { content: Some(content), touched: touched(&metadata) }
    }
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> u64 {
    std::os::unix::fs::MetadataExt::ino(metadata)
}

#[cfg(unix)]
fn touched(metadata: &Metadata) -> (i64, i64) {
    use std::os::unix::fs::MetadataExt;
    (metadata.ctime(), metadata.ctime_nsec())
}

#[cfg(windows)]
fn identity(metadata: &Metadata) -> u64 {
    std::os::windows::fs::MetadataExt::creation_time(metadata)
}

#[cfg(windows)]
fn touched(_: &Metadata) -> (i64, i64) {
    (0, 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    const EXAMPLE_IFC: &str = include_str!("../../examples/house.ifc");

    #[test]
    fn a_change_of_attributes_is_no_change_of_content() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("house.ifc");
        fs::write(&path, "one").unwrap();
        let (before, writable) = (Stamp::of(&path), fs::metadata(&path).unwrap().permissions());
        let mut read_only = writable.clone();
        read_only.set_readonly(true);
        fs::set_permissions(&path, read_only).unwrap();
        assert_eq!(Stamp::of(&path).content, before.content);

        fs::set_permissions(&path, writable).unwrap();
        fs::write(&path, "other").unwrap();
        assert_ne!(Stamp::of(&path).content, before.content);
    }

    #[test]
    fn only_a_whole_model_has_its_ending() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("house.ifc");
        assert!(!has_ending(&path));
        let utf16: Vec<u8> = EXAMPLE_IFC.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for whole in [EXAMPLE_IFC.as_bytes(), &utf16] {
            fs::write(&path, &whole[..whole.len() / 2]).unwrap();
            assert!(!has_ending(&path));
            fs::write(&path, whole).unwrap();
            assert!(has_ending(&path));
        }
    }
}
