//! Paths and patterns as settings write them, on any system.

use std::path::{Component, Path, PathBuf};

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

const WILDCARDS: [char; 4] = ['*', '?', '[', '{'];

/// An absolute path without `.` and `..`. Links are left as they are, since they may be what changes.
pub(super) fn normalise(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    // An empty path is the current folder, but `absolute` refuses it.
    for component in std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned()).components() {
        match component {
            Component::ParentDir if !normal.is_symlink() && !normal.ends_with("..") => _ = normal.pop(),
            other => normal.push(other),
        }
    }
    dunce::simplified(&normal).to_owned()
}

/// The files that a pattern names, in order. Where there is none, the pattern as a path, so that it
/// can be reported as missing.
pub(super) fn expand(pattern: &str, base: &Path) -> Vec<PathBuf> {
    let literal = normalise(&base.join(pattern.replace('\\', "/")));
    let Some((folder, matcher, depth)) = split(pattern, base).filter(|_| !literal.exists()) else {
        return vec![literal];
    };
    let walk = ignore::WalkBuilder::new(&folder).standard_filters(false).hidden(true).max_depth(depth).build();
    let is_named =
        |path: &PathBuf| path.strip_prefix(&folder).is_ok_and(|rest| matcher.is_match(rest)) && !path.is_dir();
    let mut found: Vec<_> = walk.flatten().map(ignore::DirEntry::into_path).filter(is_named).collect();
    found.sort();
    if found.is_empty() { vec![literal] } else { found }
}

/// Whether a pattern names this document or a folder that holds it.
pub(super) fn matches(pattern: &str, base: &Path, document: &Path) -> bool {
    let fold = |path: &Path| if cfg!(windows) { path.to_string_lossy().to_lowercase().into() } else { path.to_owned() };
    let document = fold(document);
    let literal = normalise(&base.join(pattern.replace('\\', "/")));
    document.starts_with(fold(&literal))
        || split(pattern, base).filter(|_| !literal.exists()).is_some_and(|(folder, matcher, _)| {
            document
                .strip_prefix(fold(&folder))
                .is_ok_and(|rest| rest.ancestors().any(|it| !it.as_os_str().is_empty() && matcher.is_match(it)))
        })
}

/// The folder before the first wildcard, a matcher for the rest, and how deep that can reach.
fn split(pattern: &str, base: &Path) -> Option<(PathBuf, GlobSet, Option<usize>)> {
    let pattern = pattern.replace('\\', "/");
    // A folder that exists is meant as it is written, brackets and all.
    let is_folder = |end: usize| !pattern[..end].contains(WILDCARDS) || base.join(&pattern[..end]).is_dir();
    let (folder, rest) =
        pattern.split_at(pattern.rmatch_indices('/').map(|(at, _)| at + 1).find(|&end| is_folder(end)).unwrap_or(0));
    rest.find(WILDCARDS)?;
    let glob = GlobBuilder::new(rest).literal_separator(true).case_insensitive(true).build().ok()?;
    // A set refuses a pattern that is too involved, where a single matcher panics.
    let matcher = GlobSetBuilder::new().add(glob).build().ok()?;
    Some((normalise(&base.join(folder)), matcher, (!rest.contains("**")).then(|| rest.split('/').count())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_can_name_the_folder_of_a_document() {
        let base = tempfile::tempdir().unwrap();
        let names = |pattern| matches(pattern, base.path(), &normalise(&base.path().join("mep/sub/a.ids")));
        assert_eq!(["me*", "*/sub", "su*", "*.ids"].map(names), [true, true, false, false]);
    }

    #[test]
    fn the_name_of_a_file_that_exists_is_no_pattern() {
        let base = tempfile::tempdir().unwrap();
        let names = |document| matches("Doors [A].ids", base.path(), &normalise(&base.path().join(document)));
        assert!(names("Doors A.ids"));
        std::fs::write(base.path().join("Doors [A].ids"), "").unwrap();
        assert!(names("Doors [A].ids") && !names("Doors A.ids"));
    }

    #[test]
    fn a_pattern_that_is_too_involved_names_nothing() {
        let base = tempfile::tempdir().unwrap();
        let pattern = "?".repeat(300_000);
        assert!(!matches(&pattern, base.path(), &normalise(&base.path().join("a"))));
        assert!(matches("{a,{b,*}}", base.path(), &normalise(&base.path().join("a"))));
    }
}
