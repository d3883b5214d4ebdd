//! What was released keeps working. `docs/compatibility.md` states the two promises.
//!
//! `tests/released/answers` holds what release 0.1.0 (commit 9c2e2ef) answered for `tests/released/inputs`. Neither is
//! ever edited. A new recording is made from a released program alone:
//! `RECORD_RELEASE=1 TESTED_PROGRAM=path/to/ids-lsp cargo test --test binary released`.

mod command_line;
mod comparison;
mod editor;
mod stored;

use serde_json::Value;

use crate::folder::{Folder, repository};

fn inputs() -> Folder {
    Folder::copy_of("tests/released/inputs")
}

/// Asserts that an answer keeps everything that the release gave.
#[track_caller]
fn assert_kept(name: &str, folder: &Folder, answer: &Value) {
    let answer: Value = serde_json::from_str(&folder.anonymous(&answer.to_string())).unwrap();
    let path = repository("tests/released/answers").join(name).with_extension("json");
    let is_recording = ["RECORD_RELEASE", "TESTED_PROGRAM"].iter().all(|name| std::env::var_os(name).is_some());
    if is_recording && !path.exists() {
        std::fs::write(&path, format!("{answer:#}\n")).unwrap();
    }
    let released: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    let breaks = comparison::breaks(&released, &answer);
    assert!(breaks.is_empty(), "This breaks what was released, in {}:\n{}", path.display(), breaks.join("\n"));
}

/// The JSON report and the exit code of `check` with these arguments.
fn check(folder: &Folder, arguments: &str) -> Value {
    let run = folder.run(&format!("check {arguments} --format json"));
    let mut report = run.json();
    with_forward_slashes(&mut report);
    serde_json::json!({"exitCode": run.code, "report": report})
}

fn with_forward_slashes(value: &mut Value) {
    match value {
        Value::String(text) if cfg!(windows) => *text = text.replace('\\', "/"),
        Value::Array(items) => items.iter_mut().for_each(with_forward_slashes),
        Value::Object(fields) => fields.values_mut().for_each(with_forward_slashes),
        _ => {}
    }
}
