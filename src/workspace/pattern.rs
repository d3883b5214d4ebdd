//! Patterns such as `models/*.ifc`, and which paths they name.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use super::paths;

const WILDCARDS: [char; 4] = ['*', '?', '[', '{'];

pub fn has_wildcards(pattern: &str) -> bool {
    pattern.contains(WILDCARDS)
}

/// A pattern in two parts.
#[derive(PartialEq, Eq)]
pub struct Pattern {
    /// The folder before the first wildcard.
    pub folder: PathBuf,
    rest: String,
}

impl Pattern {
    /// None for a plain path.
    pub fn new(written: &str, base: &Path) -> Option<Pattern> {
        let written = written.replace('\\', "/");
        // A folder that exists is meant as it is written, brackets and all.
        let is_folder = |end: &usize| !has_wildcards(&written[..*end]) || base.join(&written[..*end]).is_dir();
        let end = written.rmatch_indices('/').map(|(slash, _)| slash + 1).find(is_folder).unwrap_or(0);
        let (folder, rest) = written.split_at(end);
        if !has_wildcards(rest) {
            return None;
        }
        Some(Pattern { folder: paths::resolve(folder, base), rest: paths::fold(rest) })
    }

    /// How many levels of folders it reaches into, its own included.
    pub fn depth(&self) -> usize {
        if self.rest.contains("**") { usize::MAX } else { self.rest.split('/').count() }
    }

    /// Matches [folded](paths::fold) paths below the folder. A pattern that is faulty or too involved matches none.
    pub fn matcher(&self) -> GlobSet {
        let Ok(glob) = GlobBuilder::new(&self.rest).literal_separator(true).build() else { return GlobSet::empty() };
        // A set refuses a pattern that is too involved, where a single matcher panics.
        GlobSetBuilder::new().add(glob).build().unwrap_or_default()
    }
}

/// Whether a path or a pattern names this document or a folder that holds it.
pub fn names_document(written: &str, base: &Path, document: &Path) -> bool {
    let folded = |path: &Path| PathBuf::from(paths::fold(&path.to_string_lossy()));
    let document = folded(document);
    let literal = paths::resolve(written, base);
    if document.starts_with(folded(&literal)) {
        return true;
    }
    let Some(pattern) = Pattern::new(written, base) else { return false };
    let Ok(below) = document.strip_prefix(folded(&pattern.folder)) else { return false };
    let matcher = pattern.matcher();
    below.ancestors().any(|path| !path.as_os_str().is_empty() && matcher.is_match(path)) && !literal.exists()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(pattern: &str, base: &Path, document: &str) -> bool {
        names_document(pattern, base, &paths::resolve(document, base))
    }

    #[test]
    fn a_pattern_can_name_the_folder_of_a_document() {
        let base = tempfile::tempdir().unwrap();
        let named = ["me*", "*/sub", "su*", "*.ids"].map(|pattern| names(pattern, base.path(), "mep/sub/a.ids"));
        assert_eq!(named, [true, true, false, false]);
    }

    #[test]
    fn letter_case_and_decomposed_accents_make_no_difference() {
        let base = tempfile::tempdir().unwrap();
        for pattern in ["Lüftung/Türen.ids", "LÜFTUNG", "lu\u{308}ftung/*.IDS", "*/TÜR*"] {
            for document in ["Lüftung/Türen.ids", "LU\u{308}FTUNG/tu\u{308}ren.IDS"] {
                assert!(names(pattern, base.path(), document), "{pattern} {document}");
            }
            assert!(!names(pattern, base.path(), "Luftung/Turen.ids"), "{pattern}");
        }
    }

    #[test]
    fn the_name_of_a_file_that_exists_is_no_pattern() {
        let base = tempfile::tempdir().unwrap();
        let is_named = |document| names("Doors [A].ids", base.path(), document);
        assert!(is_named("Doors A.ids"));
        std::fs::write(base.path().join("Doors [A].ids"), "").unwrap();
        assert!(is_named("Doors [A].ids") && !is_named("Doors A.ids"));
    }

    #[test]
    fn a_pattern_that_is_too_involved_names_nothing() {
        let base = tempfile::tempdir().unwrap();
        assert!(!names(&"?".repeat(300_000), base.path(), "a"));
        assert!(names("{a,{b,*}}", base.path(), "a"));
    }
}
