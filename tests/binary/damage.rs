//! Models with one damaged record each, on which a specification would otherwise seem to pass.

use regex::Regex;

use crate::folder::{items, repository, run, statuses};

/// Each sample in `tests/damage`, with the record that is missing, unreadable or contradictory.
const SAMPLES: [(&str, &str); 4] =
    [("dangling_unit", "#102"), ("ifc4x1_alignment", "#1"), ("step_neg_inf", "#2"), ("two_types", "#1")];

#[test]
fn damage_fails_the_entity_or_is_an_error_that_names_the_record() {
    let folder = repository("tests/damage");
    assert_eq!(folder.read_dir().unwrap().count(), 2 * SAMPLES.len(), "every sample is listed");
    for (name, record) in SAMPLES {
        let run = run(&folder, ["check", &format!("{name}.ids"), "--format", "json"]);
        let file = &run.json()["files"][0];
        let record = Regex::new(&format!(r"{record}\b")).unwrap();
        let is_named = items(&file["diagnostics"]).iter().any(|it| {
            it["code"] == "model-damage"
                && it["severity"] == "error"
                && record.is_match(it["message"].as_str().unwrap())
        });
        assert_eq!(run.code, 1, "{name}: {file}");
        assert!(statuses(file) == ["fail"] || statuses(file) == ["skipped"] && is_named, "{name}: {file}");
    }
}
