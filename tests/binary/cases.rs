//! Pairs of an IDS and a model whose names start with the verdict.

use std::path::Path;

use crate::folder::{items, run, shared, statuses};

/// Asserts every case in a folder, and gives how many pass or fail and how many are invalid.
fn verify(folder: &Path) -> (usize, usize) {
    let (mut decided, mut invalid) = (0, 0);
    for file in items(&run(folder, ["check", ".", "--format", "json"]).json()["files"]) {
        let path = file["path"].as_str().unwrap();
        let verdict = Path::new(path).file_name().unwrap().to_str().unwrap().split('-').next().unwrap();
        if verdict == "invalid" {
            assert_eq!(
                [run(folder, ["check", path]).code, run(folder, ["check", path, "--no-model"]).code],
                [1, 1],
                "{path}"
            );
            invalid += 1;
        } else {
            assert_eq!(statuses(file), [verdict], "{path}: {}", file["diagnostics"]);
            assert!(
                items(&file["diagnostics"]).iter().all(|it| it["severity"] != "error"),
                "{path}: {}",
                file["diagnostics"]
            );
            decided += 1;
        }
    }
    (decided, invalid)
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn the_official_cases_get_their_verdicts() {
    assert_eq!(verify(&shared("standard/testcases")), (291, 27));
}

/// Their verdicts are model-labelled, from the rulings in `docs/verdicts.md`.
#[test]
fn our_own_cases_get_their_verdicts() {
    assert_eq!(verify(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")), (38, 0));
}
