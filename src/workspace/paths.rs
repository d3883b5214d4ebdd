//! Paths as settings write them, on any system.

use std::path::{Component, Path, PathBuf};

use icu_normalizer::ComposingNormalizerBorrowed;

/// An absolute path without `.` and `..`. Links are left as they are, since they may be what changes.
pub fn normalise(path: &Path) -> PathBuf {
    // An empty path is the current folder, but `absolute` refuses it.
    let absolute = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
    let mut normal = PathBuf::new();
    for component in absolute.components() {
        if component == Component::ParentDir && !normal.is_symlink() && !normal.ends_with("..") {
            normal.pop();
        } else {
            normal.push(component);
        }
    }
    dunce::simplified(&normal).to_owned()
}

/// The path that settings mean, with either kind of slash.
pub fn resolve(written: &str, base: &Path) -> PathBuf {
    normalise(&base.join(written.replace('\\', "/")))
}

/// The same text for names that differ only in letter case, or in whether an accent is a character of its own, as
/// it is in names from macOS.
pub fn fold(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    let lower: String = name.chars().flat_map(char::to_lowercase).collect();
    ComposingNormalizerBorrowed::new_nfc().normalize(&lower).into_owned()
}

/// Whether Windows could reach a path over the network, at another server than that of the document.
///
/// Merely looking at such a path sends the user's credentials to its server. So this goes by the text alone, and the
/// same on every system.
pub fn is_on_foreign_server(written: &str, document: &str) -> bool {
    let written = written.replace('\\', "/");
    // The forms for devices, such as `\\?\UNC\server` and `\??\UNC\server`, can name a server in many ways.
    if written.starts_with("/??/") {
        return true;
    }
    match server(&written) {
        None => false,
        Some("" | "." | "?") => true,
        Some(name) => !server(&document.replace('\\', "/")).is_some_and(|own| own.eq_ignore_ascii_case(name)),
    }
}

fn server(path: &str) -> Option<&str> {
    path.strip_prefix("//")?.split('/').next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letter_case_and_the_form_of_accents_are_folded() {
        assert_eq!(fold("TÜREN.ids"), fold("tu\u{308}ren.IDS"));
        assert_ne!(fold("Türen.ids"), fold("Turen.ids"));
    }

    #[test]
    fn every_form_of_a_network_path_is_told() {
        for written in [
            r"\\server\share\a.ifc",
            "//server/share/*.ifc",
            r"/\server/share",
            r"\\server@SSL\DavWWWRoot\a.ifc",
            r"\\?\UNC\server\share\a.ifc",
            r"\\.\UNC\server\share\a.ifc",
            r"\\?\GLOBALROOT\Device\Mup\server\share",
            r"\??\UNC\server\share\a.ifc",
            "///server/share",
        ] {
            assert!(is_on_foreign_server(written, r"C:\BIM\a.ids"), "{written}");
            assert!(is_on_foreign_server(written, r"\\office\BIM\a.ids"), "{written}");
        }
        assert!(is_on_foreign_server(r"\\?\UNC\server\share", r"\\?\C:\BIM\a.ids"));
    }

    #[test]
    fn local_paths_and_the_documents_own_server_are_not_foreign() {
        for written in ["a.ifc", r"..\models\a.ifc", r"D:\a.ifc", "/home/a.ifc", "models//a.ifc", r"\\OFFICE\IFC\a.ifc"]
        {
            assert!(!is_on_foreign_server(written, r"\\office\BIM\a.ids"), "{written}");
        }
    }
}
