//! Everything that the program says about the files in `tests/snapshots/inputs`, word for word.
//!
//! After a change that is meant, run `UPDATE_EXPECT=1 cargo test --test binary snapshots` and read the diff.

mod editor;
mod outline;
mod reports;

use regex::Regex;

use crate::folder::{Folder, repository};

fn inputs() -> Folder {
    Folder::copy_of("tests/snapshots/inputs")
}

/// Compares a text with its snapshot, leaving out what depends on the machine, the time or the version.
#[track_caller]
fn assert_snapshot(name: &str, folder: &Folder, text: &str) {
    let text = folder.anonymous(text).replace(env!("CARGO_PKG_VERSION"), "VERSION");
    let time = Regex::new(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\dZ)?").unwrap();
    expect_test::expect_file![repository("tests/snapshots").join(name)].assert_eq(&time.replace_all(&text, "TIME"));
}
