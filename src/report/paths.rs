//! How a report names files. It is sent on, so it does not tell how its author's folders are laid out.

use std::cmp::Reverse;
use std::path::{Component, Path, PathBuf};

use crate::text::safe;

pub struct Paths {
    /// The absolute folder that paths are given from.
    base: PathBuf,
    reach: Reach,
}

/// How a file outside the base is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// By way of a folder that it shares with the base, and failing that by its name alone.
    Near,
    /// By way of the root if need be, so that a program can open it.
    Far,
    /// By its absolute path, for a program that has itself given absolute paths and looks for them in the answer.
    Absolute,
}

impl Paths {
    pub fn new(base: PathBuf, reach: Reach) -> Paths {
        Paths { base, reach }
    }

    pub fn show(&self, path: &Path) -> String {
        safe(&self.relative(path).to_string_lossy()).into_owned()
    }

    fn relative(&self, path: &Path) -> PathBuf {
        if !path.is_absolute() {
            return path.strip_prefix(".").unwrap_or(path).to_owned();
        }
        if self.reach == Reach::Absolute && !path.starts_with(&self.base) {
            return path.to_owned();
        }
        let shared: Vec<_> = path.components().zip(self.base.components()).take_while(|(a, b)| a == b).collect();
        let shares_a_folder = shared.iter().any(|(part, _)| matches!(part, Component::Normal(_)));
        if !shares_a_folder && (shared.is_empty() || self.reach == Reach::Near) {
            return path.file_name().unwrap_or_default().into();
        }
        let up = self.base.components().skip(shared.len()).map(|_| Component::ParentDir);
        up.chain(path.components().skip(shared.len())).collect()
    }

    /// A message that starts with the absolute path of one of these files, or of a file in a folder above one, with that
    /// path as the report shows it.
    pub(super) fn in_message<'a>(&self, message: &str, files: impl IntoIterator<Item = &'a Path>) -> String {
        let files: Vec<_> = files.into_iter().filter_map(|file| std::path::absolute(file).ok()).collect();
        let mut folders: Vec<_> = files.iter().flat_map(|file| file.ancestors().skip(1)).collect();
        folders.sort_by_key(|folder| Reverse(folder.as_os_str().len()));
        for folder in folders {
            // Any name will do to learn how a file in the folder is shown.
            let (absolute, shown) =
                (safe(&folder.join("-").to_string_lossy()).into_owned(), self.show(&folder.join("-")));
            if let Some(rest) = message.strip_prefix(&absolute[..absolute.len() - 1]) {
                return format!("{}{rest}", &shown[..shown.len() - 1]);
            }
        }
        message.to_owned()
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn paths_are_given_from_the_base() {
        let paths = Paths::new("/home/anna/job/specs".into(), Reach::Near);
        let shown = ["./a.ids", "/home/anna/job/specs/b/a.ids", "/home/anna/job/models/a.ifc", "/mnt/share/a.ifc"];
        assert_eq!(shown.map(|it| paths.show(Path::new(it))), ["a.ids", "b/a.ids", "../models/a.ifc", "a.ifc"]);
        assert_eq!(Paths::new("/job".into(), Reach::Far).show(Path::new("/mnt/a.ifc")), "../mnt/a.ifc");
        assert_eq!(
            paths.in_message("/home/anna/job/ids-lsp.toml, line 2: …", [Path::new("/home/anna/job/specs/a.ids")]),
            "../ids-lsp.toml, line 2: …"
        );
    }
}
