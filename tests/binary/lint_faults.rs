//! The files in `tests/faults/lint`, each of which stands for a kind of mistake. Their right results are model-labelled.

use std::path::Path;

use serde_json::Value;

use crate::folder::{Folder, items, statuses};

/// A sample and its model, if it has one, in a folder of their own.
fn sample(name: &str) -> Folder {
    let folder = Folder::new();
    for extension in ["ids", "ifc"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/faults/lint/{name}.{extension}"));
        if let Ok(content) = std::fs::read(path) {
            folder.write(&format!("sample.{extension}"), content);
        }
    }
    folder
}

fn report(folder: &Folder) -> Value {
    folder.run("check sample.ids --format json").json()["files"][0].take()
}

/// The findings of lint, each as its severity and code.
fn findings(folder: &Folder) -> Vec<String> {
    let report = folder.run("check sample.ids --no-model --format json").json();
    let word = |value: &Value| value.as_str().unwrap().to_owned();
    let diagnostics = items(&report["files"][0]["diagnostics"]).iter();
    diagnostics.map(|it| format!("{} {}", word(&it["severity"]), word(&it["code"]))).collect()
}

#[test]
fn each_sample_gets_its_one_finding() {
    for (name, finding, words) in [
        ("warning_hides_error", "error value-type", "not true or false"),
        ("pattern_on_integer", "warning restriction-kind", "does not work on a whole number"),
        ("empty_predefined_type", "warning predefined-type-empty", "Remove <predefinedType>"),
        ("no_namespace", "error xml-namespace", "Declare the namespaces"),
        ("datatype_guess", "error datatype-missing", "Each measure has its own type"),
        ("empty_pattern", "warning pattern-habit", "make the facet prohibited"),
        ("requirement_repeats_applicability", "warning requirement-redundant", "No entity can fail this"),
        ("never_passes", "warning attribute-global-id", "make the specification prohibited"),
        ("wildcard_missed", "warning value-wildcard", "Door ...*"),
        ("id_attribute", "error xml-attribute-unknown", "Change to identifier"),
        ("occurs_typo", "error draft-leftover", "\"unbouded\" is not a value of maxOccurs"),
    ] {
        let folder = sample(name);
        assert_eq!(findings(&folder), [finding], "{name}");
        let run = folder.run("check sample.ids --no-model");
        assert!(run.out.contains(words), "{name}: {}", run.out);
        assert_eq!(run.code, i32::from(finding.starts_with("error")), "{name}");
    }
}

#[test]
fn a_roof_of_ifc4_can_say_whether_it_bears_load() {
    assert_eq!(findings(&sample("roof_loadbearing")), [""; 0]);
}

#[test]
fn the_fixes_leave_a_clean_file() {
    for (name, options, result) in [
        ("empty_predefined_type", "", "</name></entity>"),
        ("no_namespace", "", "<ids xsi:schemaLocation="),
        ("empty_pattern", " --unsafe", "<property cardinality=\"prohibited\">"),
        ("wildcard_missed", " --unsafe", "<xs:pattern value=\"Door ...*\"/>"),
        ("id_attribute", " --unsafe", "identifier=\"R-01\""),
        ("occurs_typo", " --unsafe", "<attribute><name>"),
    ] {
        let folder = sample(name);
        folder.run(&format!("fix sample.ids{options}"));
        assert!(folder.read("sample.ids").contains(result), "{name}: {}", folder.read("sample.ids"));
        assert_eq!(findings(&folder), [""; 0], "{name}");
    }
}

#[test]
fn an_empty_predefined_type_is_checked_as_if_it_were_not_there() {
    assert_eq!(statuses(&report(&sample("empty_predefined_type"))), ["pass"]);
}

#[test]
fn a_specification_that_lost_a_demand_does_not_pass() {
    let folder = sample("requirement_repeats_applicability");
    let text = folder.read("sample.ids");
    let stray = "<specifications><requirements><material/></requirements>";
    for faulty in [text.replace("<specifications>", stray), text.replace("IFCLABEL", "")] {
        folder.write("sample.ids", faulty);
        assert_eq!(statuses(&report(&folder)), ["skipped"]);
    }
}
