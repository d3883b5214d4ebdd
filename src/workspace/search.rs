//! Finding the files that a pattern names. A search that is run again lists only the folders that have changed.

use std::collections::HashMap;
use std::fs::{self, DirEntry};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use globset::GlobSet;

use super::paths;
use super::pattern::Pattern;

/// Some drives keep a folder's time in steps of two seconds, so a second change within them leaves no trace.
const COARSEST_TIME: Duration = Duration::from_secs(2);

/// The files that a pattern names, in order. Where there is none, the pattern as a path, so that it can be reported
/// as missing.
pub fn expand(pattern: &str, base: &Path) -> Vec<PathBuf> {
    let files = Search::new(pattern, base).run().files;
    if files.is_empty() { vec![paths::resolve(pattern, base)] } else { files }
}

pub struct Search {
    written: String,
    base: PathBuf,
    tree: Option<Tree>,
}

#[derive(Default)]
pub struct Found {
    pub files: Vec<PathBuf>,
    /// How many folders were looked at.
    pub folders: u32,
    /// How many entries were listed in the folders that had changed.
    pub entries: u32,
}

struct Tree {
    pattern: Pattern,
    matcher: GlobSet,
    top: Folder,
}

/// A folder as it was last listed.
#[derive(Default)]
struct Folder {
    path: PathBuf,
    /// Its [folded](paths::fold) path below the top, with a slash at the end.
    prefix: String,
    /// None where the listing cannot be trusted to last.
    modified: Option<SystemTime>,
    files: Vec<PathBuf>,
    folders: Vec<Folder>,
}

impl Search {
    pub fn new(pattern: &str, base: &Path) -> Search {
        Search { written: pattern.to_owned(), base: base.to_owned(), tree: None }
    }

    pub fn run(&mut self) -> Found {
        let mut found = Found::default();
        let literal = paths::resolve(&self.written, &self.base);
        if literal.exists() {
            found.files.push(literal);
            return found;
        }
        let Some(pattern) = Pattern::new(&self.written, &self.base) else { return found };
        self.tree.take_if(|tree| tree.pattern != pattern);
        let tree = self.tree.get_or_insert_with(|| {
            let top = Folder { path: pattern.folder.clone(), ..Folder::default() };
            Tree { matcher: pattern.matcher(), pattern, top }
        });
        tree.top.search(&tree.matcher, tree.pattern.depth(), &mut found);
        found.files.sort();
        found
    }

    /// Has the next run list every folder, since some network drives never change a folder's time.
    pub fn forget_listings(&mut self) {
        if let Some(tree) = &mut self.tree {
            tree.top = Folder { path: tree.pattern.folder.clone(), ..Folder::default() };
        }
    }
}

impl Folder {
    fn search(&mut self, matcher: &GlobSet, depth: usize, found: &mut Found) {
        found.folders += 1;
        let modified = fs::metadata(&self.path).and_then(|metadata| metadata.modified()).ok();
        if modified.is_none() || modified != self.modified {
            self.modified = modified.filter(|time| !time.elapsed().is_ok_and(|age| age < COARSEST_TIME));
            self.list(matcher, depth, found);
        }
        found.files.extend_from_slice(&self.files);
        for folder in &mut self.folders {
            folder.search(matcher, depth - 1, found);
        }
    }

    /// Hidden entries are passed over, and links to folders are not followed. Git's ignore files play no part.
    fn list(&mut self, matcher: &GlobSet, depth: usize, found: &mut Found) {
        let mut known: HashMap<_, _> = self.folders.drain(..).map(|folder| (folder.path.clone(), folder)).collect();
        self.files.clear();
        let Ok(entries) = fs::read_dir(&self.path) else {
            self.modified = None;
            return;
        };
        for entry in entries.flatten() {
            found.entries += 1;
            let name = paths::fold(&entry.file_name().to_string_lossy());
            if name.starts_with('.') || has_hidden_attribute(&entry) {
                continue;
            }
            let below_top = self.prefix.clone() + &name;
            if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                if matcher.is_match(&below_top) && !entry.path().is_dir() {
                    self.files.push(entry.path());
                }
            } else if depth > 1 {
                let path = entry.path();
                let folder = known.remove(&path);
                self.folders.push(folder.unwrap_or_else(|| Folder {
                    path,
                    prefix: below_top + "/",
                    ..Folder::default()
                }));
            }
        }
    }
}

#[cfg(windows)]
fn has_hidden_attribute(entry: &DirEntry) -> bool {
    use std::os::windows::fs::MetadataExt;
    const HIDDEN: u32 = 2;
    entry.metadata().is_ok_and(|metadata| metadata.file_attributes() & HIDDEN != 0)
}

#[cfg(not(windows))]
fn has_hidden_attribute(_: &DirEntry) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    fn write(top: &Path, names: &[&str]) {
        for name in names {
            fs::create_dir_all(top.join(name).parent().unwrap()).unwrap();
            fs::write(top.join(name), "*.ifc").unwrap();
        }
    }

    fn below(top: &Path, files: &[PathBuf]) -> Vec<String> {
        let top = paths::normalise(top);
        files.iter().map(|file| file.strip_prefix(&top).unwrap().to_string_lossy().replace('\\', "/")).collect()
    }

    #[test]
    fn a_pattern_finds_ignored_files_but_no_hidden_ones() {
        let top = tempfile::tempdir().unwrap();
        let top = top.path();
        write(top, &[".git/a.ifc", ".gitignore", ".b.ifc", "c.IFC", "d.ifc/e.txt", "m/f.ifc", "m/n/TÜR.ifc"]);
        assert_eq!(below(top, &expand("**/*.ifc", top)), ["c.IFC", "m/f.ifc", "m/n/TÜR.ifc"]);
        assert_eq!(below(top, &expand("*/*.ifc", top)), ["m/f.ifc"]);
        assert_eq!(below(top, &expand("m/*/tu\u{308}r.*", top)), ["m/n/TÜR.ifc"]);
        assert_eq!(below(top, &expand("none/*.ifc", top)), ["none/*.ifc"]);
    }

    #[cfg(unix)]
    #[test]
    fn a_second_run_lists_only_the_folder_that_has_changed() {
        let top = tempfile::tempdir().unwrap();
        let top = top.path();
        write(top, &["a/1.txt", "a/2.txt", "a/old.ifc", "b/3.txt"]);
        for folder in ["", "a", "b"] {
            fs::File::open(top.join(folder)).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        }
        let mut search = Search::new("**/*.ifc", top);
        assert_eq!([search.run().entries, search.run().entries], [6, 0]);

        write(top, &["b/new.ifc"]);
        let found = search.run();
        assert_eq!(below(top, &found.files), ["a/old.ifc", "b/new.ifc"]);
        assert_eq!((found.folders, found.entries), (3, 2));

        search.forget_listings();
        assert_eq!(search.run().entries, 7);
    }
}
