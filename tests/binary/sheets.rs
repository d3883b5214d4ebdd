//! Spreadsheets in and out, on the command line and in an editor.

use serde_json::json;

use crate::client::Client;
use crate::folder::{Folder, IDS, statuses};

const ROWS: &str = "A.Entity;R.Material;SpecificationIfcVersion\nIfcDoor;Oak;IFC4\n";

#[test]
fn the_example_gives_the_same_verdicts_after_a_round_trip() {
    let folder = Folder::example();
    assert_eq!(folder.run("export house.ids --output house.xlsx").code, 0);
    let import = folder.run("import house.xlsx --output again.ids");
    assert!(import.code == 1 && import.out.starts_with("error[partof-optional]: Specifications!"), "{}", import.out);
    assert_eq!(import.err, "Wrote 6 specifications to again.ids: 1 error, 0 warnings.\n");
    let report = folder.run("check house.ids again.ids --model house.ifc --format json").json();
    assert_eq!(statuses(&report["files"][0]), statuses(&report["files"][1]));
    assert_eq!(folder.run("format again.ids --check").code, 0);
}

#[test]
fn no_file_is_replaced_without_leave_or_by_half_a_result() {
    let folder = Folder::example();
    folder.write("doors.csv", ROWS);
    folder.write("faulty.csv", format!("{ROWS};Pine\n"));
    folder.write("broken.ids", &IDS[..IDS.len() / 2]);
    folder.write("old.xlsx", "old");
    for (arguments, words) in [
        ("import doors.csv --output house.ids", "house.ids exists already. To replace it, add --force."),
        ("import faulty.csv --output house.ids --force", "No IDS was written"),
        ("import house.ifc --output house.ids --force", "house.ifc is not in the IDS4ALL layout"),
        ("import doors.csv --output doors.csv --force", "doors.csv cannot be the IDS file"),
        ("import gone.csv --output house.ids --force", "gone.csv does not exist"),
        ("export broken.ids --output old.xlsx", "broken.ids is not IDS 1.0 on line"),
        ("export house.ids --output doors.csv", "doors.csv cannot be the workbook"),
    ] {
        let run = folder.run(arguments);
        assert!(run.code == 2 && run.err.contains(words), "{arguments}: {}", run.err);
    }
    assert_eq!(["house.ids", "doors.csv", "old.xlsx"].map(|name| folder.read(name)), [IDS, ROWS, "old"]);
    assert_eq!(folder.run("import doors.csv --output house.ids --force").code, 0);
    assert!(folder.read("house.ids").contains("Oak"));
}

#[test]
fn an_editor_imports_and_exports() {
    let (folder, mut client) = (Folder::example(), Client::start());
    let [document, book, again] = ["house.ids", "house.xlsx", "again.ids"].map(|name| folder.uri(name));
    let mut execute = |command: &str, arguments| {
        client.open(&document, &IDS.replace("Small house", "Unsaved house"));
        client.request("workspace/executeCommand", json!({"command": command, "arguments": arguments}))
    };
    assert_eq!(execute("ids-lsp.exportSheet", json!([document, book])), json!({"uri": book}));

    let refused = execute("ids-lsp.importSheet", json!([book, document]));
    assert_eq!((&refused["written"], &refused["existing"]), (&json!([]), &json!([document])));
    assert_eq!(folder.read("house.ids"), IDS);

    folder.write("again.ids", "");
    let imported = execute("ids-lsp.importSheet", json!([book, again, [again]]));
    assert_eq!(imported["written"], json!([again]));
    assert_eq!(imported["summary"], "Wrote 6 specifications to again.ids: 1 error, 0 warnings.");
    assert!(imported["notes"][0].as_str().unwrap().contains("Specifications!"));
    assert!(folder.read("again.ids").contains("<title>Unsaved house</title>"));
}
