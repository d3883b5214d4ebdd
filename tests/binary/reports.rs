//! What reports say of causes, projects, repeats and paths.

use serde_json::json;

use crate::client::Client;
use crate::folder::{Folder, IDS, IFC, items, run, unzip};

/// The samples in `tests/faults/messages`, whose right words are model-labelled.
#[test]
fn the_words_name_the_cause() {
    let folder = Folder::copy_of("tests/faults/messages");
    let samples = [
        ("any_material_applicability", "model-fail", "The set is on its material"),
        ("any_set_requirement", "model-fail", "every set that matches needs the property"),
        ("attribute_on_type", "model-fail", "Its type has the attribute"),
        ("classification_name_given_as_code", "model-fail", "the reference's name, not its code. The code is 10."),
        ("escape", "model-encoding", r"malformed \X2\"),
        ("escape", "model-encoding", "Shift-JIS"),
        ("material_only_on_parts", "model-fail", "Its parts have it"),
        ("no_container", "model-damage", "IFCRELCONTAINEDINSPATIALSTRUCTURE on line 9 lacks its RelatingStructure"),
        ("predefined_type_as_attribute", "model-fail", "an entity facet with a predefinedType"),
        ("quantity_inside_complex_quantity", "model-fail", "inside a complex quantity, which IDS cannot reach"),
        ("sensor_in_a_space_of_a_storey", "model-fail", r#"with the setting containment = "spatial""#),
        ("wall_standard_case", "model-subtypes", "1 IfcWallStandardCase in wall_standard_case.ifc is not checked"),
    ];
    for (name, code, words) in samples {
        let report = folder.run(&format!("check {name}.ids --format json")).json();
        let diagnostics = items(&report["files"][0]["diagnostics"]);
        let found =
            diagnostics.iter().find(|it| it["code"] == code).unwrap_or_else(|| panic!("{name}: {diagnostics:?}"));
        assert!(found["message"].as_str().unwrap().contains(words), "{name}: {found}");
        assert_eq!(found["severity"], "warning", "{name}");
    }
}

#[test]
fn a_federation_has_one_topic_for_each_specification_and_names_the_models() {
    let folder = Folder::example();
    folder.write("annex.ifc", IFC);
    let topics = |flags: &str| {
        folder.run(&format!("check house.ids --model *.ifc --format bcf --output a.bcf{flags}"));
        let entries = unzip(&folder.path("a.bcf")).into_iter().filter(|(name, _)| name.ends_with("markup.bcf"));
        entries.map(|(_, content)| String::from_utf8(content).unwrap()).collect::<Vec<_>>()
    };
    let (apart, together) = (topics(""), topics(" --federated"));
    assert_eq!((apart.len(), together.len()), (6, 3));
    assert!(
        ["of annex.ifc, in First floor: ", "of house.ifc, in First floor: "].iter().all(|it| together[0].contains(it))
    );
}

#[test]
fn a_project_with_a_model_that_cannot_be_read_does_not_pass() {
    let report =
        Folder::example().run("check house.ids --model house.ifc --model gone.ifc --federated --format json").json();
    let states: Vec<_> =
        items(&report["files"][0]["federation"]["specifications"]).iter().map(|it| &it["state"]).collect();
    assert_eq!(states, ["fail", "uncertain", "fail", "uncertain", "fail", "skipped"]);
}

#[test]
fn repeats_fold_for_people_and_stay_for_programs() {
    let folder = Folder::new();
    let (start, end) = (IDS.find("<specification ").unwrap(), IDS.find("</specification>").unwrap() + 16);
    let misspelt = IDS[start..end].replace("IFCDOOR", "IFCDOR");
    folder.write("a.ids", format!("{}{}</specifications></ids>", &IDS[..start], misspelt.repeat(5100)));
    for format in ["text", "html"] {
        let report = folder.run(&format!("check a.ids --format {format}")).out;
        assert_eq!(report.matches("is not an IFC class").count(), 1, "{format}");
        assert!(report.contains("This occurs 5,100 times") && report.contains("5,100 errors"), "{format}");
    }
    for format in ["json", "sarif"] {
        assert_eq!(
            folder.run(&format!("check a.ids --format {format}")).out.matches("Did you mean IFCDOOR?").count(),
            5100
        );
    }
}

#[test]
fn no_report_holds_an_absolute_path() {
    let folder = Folder::new();
    folder.write("specs/house.ids", IDS);
    folder.write("specs/bad/house.ids", IDS);
    folder.write("specs/bad/deep/house.ids", IDS);
    folder.write("models/house.ifc", IFC);
    folder.write("ids-lsp.toml", "models = ['models/house.ifc', 'models/gone.ifc']");
    folder.write("specs/bad/ids-lsp.toml", "modles = []");
    let own = folder.path("").file_name().unwrap().to_str().unwrap().rsplit(' ').next().unwrap().to_owned();
    for format in ["text", "json", "sarif", "html"] {
        for (current, documents) in [("specs", "."), ("specs/bad/deep", ".")] {
            let report = run(&folder.path(current), ["check", documents, "--format", format, "--output", "report"]);
            assert_eq!(report.code, 2);
            let report = folder.read(&format!("{current}/report"));
            assert!(report.contains("house.ids") && !report.contains(&own), "{format}: {report}");
        }
    }

    let mut client = Client::with(json!({"rootUri": folder.uri("")}));
    let uri = folder.uri("specs/house.ids");
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-fail") > 0 && it.count("model-error") > 0);
    for format in ["text", "json", "sarif", "html"] {
        let arguments = json!([uri, format, folder.uri("exported")]);
        client.request("workspace/executeCommand", json!({"command": "ids-lsp.exportReport", "arguments": arguments}));
        let report = folder.read("exported");
        assert!(!report.contains(&own), "{format}: {report}");
        assert!(format != "sarif" || report.contains(r#""uri": "specs/house.ids""#), "{report}");
    }
}

#[test]
fn the_editor_lists_a_project_by_storey_and_by_cause() {
    let folder = Folder::example();
    folder.write("annex.ifc", IFC);
    folder.write("ids-lsp.toml", "models = ['*.ifc']\nfederated = true");
    let (mut client, uri) = (Client::start(), folder.uri("house.ids"));
    client.open(&uri, IDS);
    client.published(&uri, |it| it.says("2 of 8 doors fail") && it.count("model-fail") == 3);
    let results = client.request("ids/results", json!({"textDocument": {"uri": uri}}));
    assert_eq!(results["summary"]["text"], "2 passed, 3 failed, 1 skipped");
    assert_eq!(results["federation"]["specifications"][0]["headline"], "2 fail, 6 pass");
    let mut page = |status: &str, group_by: &str, group: Option<&str>| {
        let params = json!({
            "textDocument": {"uri": uri}, "federation": true, "specification": 0, "status": status, "groupBy": group_by, "group": group,
        });
        client.request("ids/entities", params)
    };
    assert_eq!(
        page("passed", "storey", None)["groups"],
        json!([{"heading": "First floor", "count": 2}, {"heading": "Ground floor", "count": 4}])
    );
    let cause = "They do not sit, through an opening, in an IfcWall";
    assert_eq!(page("failed", "cause", None)["groups"], json!([{"heading": cause, "count": 2}]));
    let upstairs = page("passed", "storey", Some("First floor"));
    let listed: Vec<_> =
        items(&upstairs["entities"]).iter().map(|it| json!([it["model"], it["name"], it["place"]])).collect();
    assert_eq!(listed, [json!([0, "Bedroom door", "First floor"]), json!([1, "Bedroom door", "First floor"])]);
}
