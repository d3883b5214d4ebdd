//! Finding, reading and replacing the text files of a workspace.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::{paths, search};
use crate::text::encoding::Encoding;
use crate::text::{encoding, safe};

/// Twice what the XML parser takes, which leaves room for UTF-16.
const MAX_BYTES: u64 = 128 << 20;

/// A whole sentence that names the file.
#[derive(Debug, thiserror::Error)]
#[error("{} {problem}.", display(.path))]
pub struct FileError {
    pub path: PathBuf,
    problem: String,
}

pub struct TextFile {
    pub text: String,
    pub encoding: Encoding,
}

pub fn read(path: &Path) -> Result<TextFile, FileError> {
    match encoding::decode(&read_bytes(path, MAX_BYTES)?) {
        Ok((text, encoding)) => Ok(TextFile { text, encoding }),
        Err(cause) => Err(FileError { path: path.to_owned(), problem: format!("cannot be read: {cause}") }),
    }
}

pub fn read_bytes(path: &Path, max_bytes: u64) -> Result<Vec<u8>, FileError> {
    let error = |problem: String| FileError { path: path.to_owned(), problem };
    let unreadable = |cause: io::Error| match cause.kind() {
        io::ErrorKind::NotFound => error("does not exist".into()),
        _ => error(format!("cannot be read: {cause}")),
    };
    let too_large =
        || error(format!("is larger than {} MiB, the most that ids-lsp reads of such a file", max_bytes >> 20));
    if fs::metadata(path).map_err(unreadable)?.len() > max_bytes {
        return Err(too_large());
    }
    // A pipe does not tell its length.
    let mut bytes = Vec::new();
    fs::File::open(path).and_then(|file| file.take(max_bytes + 1).read_to_end(&mut bytes)).map_err(unreadable)?;
    if bytes.len() as u64 > max_bytes { Err(too_large()) } else { Ok(bytes) }
}

/// Writes a file whole or not at all. An existing file keeps its permissions, and a link stays a link.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), FileError> {
    let attempt = || {
        let target = fs::canonicalize(path).unwrap_or_else(|_| paths::normalise(path));
        let existing = fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|it| !it.is_file()) {
            // A device or a pipe cannot be replaced, only written to.
            return fill(&mut fs::File::create(path)?);
        }
        if existing.as_ref().is_some_and(|it| it.permissions().readonly()) {
            return Err(io::Error::other("it is read-only"));
        }
        let create = |path: &Path| fs::File::create_new(path);
        let mut draft =
            tempfile::Builder::new().prefix(".ids-lsp-").make_in(target.parent().unwrap_or(&target), create)?;
        if let Some(existing) = existing {
            // Only a privileged user can keep another's ownership, and the file is no worse without.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                let _ = fchown(draft.as_file(), Some(existing.uid()), Some(existing.gid()));
            }
            draft.as_file().set_permissions(existing.permissions())?;
        }
        let mut writer = io::BufWriter::new(draft.as_file_mut());
        fill(&mut writer)?;
        writer.into_inner()?.sync_all()?;
        // The draft's own `persist` fails on Windows for a path of 260 characters or more.
        fs::rename(draft.path(), &target)?;
        draft.disable_cleanup(true);
        Ok(())
    };
    attempt().map_err(|cause| FileError { path: path.to_owned(), problem: format!("cannot be written: {cause}") })
}

/// Whether writing to one path would replace the other's file, be it through a link.
pub fn is_same(a: &Path, b: &Path) -> bool {
    a == b || fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

/// The file itself; or in order the `.ids` files that a pattern names, or that are under a folder and neither hidden
/// nor git-ignored.
pub fn discover(path: &Path) -> Vec<Result<PathBuf, FileError>> {
    let error = |problem: String| FileError { path: path.to_owned(), problem };
    let is_ids = |path: &Path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ids")) && !path.is_dir();
    // The shells of Windows leave wildcards to the program.
    if let Some(pattern) = path.to_str().filter(|it| it.contains(['*', '?']) && !path.exists()) {
        let named = search::expand(pattern, Path::new("")).into_iter().filter(|it| is_ids(it) && it.exists());
        let found: Vec<_> = named.map(Ok).collect();
        return if found.is_empty() { vec![Err(error("matches no .ids file".into()))] } else { found };
    }
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let walk = ignore::WalkBuilder::new(path).parents(false).sort_by_file_name(Ord::cmp).build();
    let found = walk.map(|entry| {
        entry.map(ignore::DirEntry::into_path).map_err(|cause| error(format!("cannot be searched: {cause}")))
    });
    let found: Vec<_> = found.filter(|entry| entry.as_deref().map_or(true, is_ids)).collect();
    if found.is_empty() { vec![Err(error("has no .ids files in it".into()))] } else { found }
}

/// A path for people: relative to the current folder where it lies in it, and harmless on a terminal.
pub fn display(path: &Path) -> String {
    let current = std::env::current_dir().unwrap_or_default();
    let short =
        path.strip_prefix(&current).or_else(|_| path.strip_prefix(".")).ok().filter(|it| !it.as_os_str().is_empty());
    safe(&short.unwrap_or(path).to_string_lossy()).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_file_can_have_a_path_of_more_than_260_characters() {
        let top = tempfile::tempdir().unwrap();
        let folder = top.path().join("a".repeat(140)).join("b".repeat(140));
        fs::create_dir_all(&folder).unwrap();
        write(&folder.join("report.html"), |out| out.write_all(b"report")).unwrap();
        assert_eq!(fs::read_to_string(folder.join("report.html")).unwrap(), "report");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_the_same_file_as_its_target() {
        let folder = tempfile::tempdir().unwrap();
        let [model, link, missing] = ["v2.ifc", "house.ifc", "report.html"].map(|name| folder.path().join(name));
        fs::write(&model, "").unwrap();
        std::os::unix::fs::symlink(&model, &link).unwrap();
        assert!(is_same(&model, &link) && !is_same(&missing, &link));
    }
}
