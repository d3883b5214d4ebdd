//! Models and settings that change while the editor is open.

use std::io::Write;
use std::time::Duration;

use serde_json::{Value, json};

use crate::client::{Client, Published};
use crate::folder::{Folder, IDS, IFC, items};

/// The example with its one unhosted door taken out.
fn mended_model() -> String {
    IFC.replace("#25=IFCDOOR(", "#25=IFCWINDOW(")
}

fn open_example(params: Value) -> (Folder, Client, String) {
    let (folder, mut client) = (Folder::example(), Client::with(params));
    let uri = folder.uri("house.ids");
    client.open(&uri, IDS);
    (folder, client, uri)
}

#[test]
fn a_failure_links_each_entity_to_its_line() {
    let (folder, mut client, uri) = open_example(json!({}));
    let published = client.published(&uri, |it| it.count("model-fail") == 3);
    let link = &published.with_code("model-fail")[0]["relatedInformation"][0];
    assert_eq!(
        (&link["message"], &link["location"]["uri"]),
        (&json!("#25 IFCDOOR \"Bathroom door\", in First floor"), &json!(folder.uri("house.ifc")))
    );
    assert!(
        IFC.lines()
            .nth(link["location"]["range"]["start"]["line"].as_u64().unwrap() as usize)
            .unwrap()
            .starts_with("#25=")
    );
}

#[test]
fn a_model_that_is_cut_off_replaced_or_deleted_is_followed() {
    let (folder, mut client, uri) = open_example(json!({}));
    client.published(&uri, |it| it.says("1 of 4 doors fails"));

    folder.write("house.ifc", &IFC[..IFC.len() / 2]);
    let cut = client.published(&uri, |it| it.says("house.ifc is cut off"));
    assert_eq!(cut.all().iter().map(|it| &it["code"]).collect::<Vec<_>>(), ["model-error", "partof-optional"]);

    folder.write("export.tmp", mended_model());
    std::fs::rename(folder.path("export.tmp"), folder.path("house.ifc")).unwrap();
    assert_eq!(client.published(&uri, |it| it.says("All 3 doors pass")).count("model-error"), 0);

    std::fs::remove_file(folder.path("house.ifc")).unwrap();
    assert_eq!(client.published(&uri, |it| it.says("house.ifc does not exist")).count("model-pass"), 0);

    folder.write("house.ifc", IFC);
    client.published(&uri, |it| it.says("1 of 4 doors fails"));
}

#[test]
fn during_an_export_the_last_verdicts_stay_and_are_marked_as_stale() {
    let capabilities = json!({"window": {"workDoneProgress": true}, "experimental": {"idsStatus": true}});
    let (folder, mut client, uri) = open_example(json!({"capabilities": capabilities}));
    let is_progress = |message: &Value| message["method"] == "window/workDoneProgress/create";
    assert_eq!(client.settled(&uri)["models"][0]["stale"], false);
    client.wait(is_progress);
    client.forget();

    let model = mended_model();
    std::fs::remove_file(folder.path("house.ifc")).unwrap();
    let mut file = std::fs::File::create(folder.path("house.ifc")).unwrap();
    let (body, ending) = model.as_bytes().split_at(model.len() - 30);
    for piece in body.chunks(body.len() / 6) {
        file.write_all(piece).unwrap();
        std::thread::sleep(Duration::from_millis(350));
    }
    let status = client.settled(&uri);
    assert_eq!([&status["models"][0]["stale"], &status["models"][0]["failed"]], [&json!(true), &json!(3)]);
    let export = json!({"command": "ids-lsp.exportReport", "arguments": [uri, "json", folder.uri("report.json")]});
    assert_eq!(client.error_code("workspace/executeCommand", export), -32803);
    file.write_all(ending).unwrap();

    // On a busy machine, lint is published before the verdicts.
    let has_verdict = |it: &Published| it.says("IfcWall. In") || it.says("doors pass");
    assert!(client.published(&uri, has_verdict).says("IfcWall. In house.ifc (stale)"));
    let after = client.published(&uri, has_verdict);
    assert!(after.says("All 3 doors pass. In house.ifc") && !after.says("stale"), "{after:?}");
    client.wait(is_progress);
    assert_eq!(client.passed_over(is_progress), 0);
}

#[cfg(unix)]
#[test]
fn a_model_that_is_rewritten_with_its_size_and_time_kept_is_read_again() {
    let (folder, mut client, uri) = open_example(json!({}));
    client.published(&uri, |it| it.says("Bathroom door"));
    let mut file = std::fs::File::options().write(true).open(folder.path("house.ifc")).unwrap();
    let time = file.metadata().unwrap().modified().unwrap();
    file.write_all(IFC.replace("Bathroom door", "Basement door").as_bytes()).unwrap();
    file.set_modified(time).unwrap();
    client.published(&uri, |it| it.says("Basement door"));
}

#[test]
fn the_settings_file_is_followed() {
    let (folder, mut client, uri) = open_example(json!({}));
    client.published(&uri, |it| it.count("model-pass") == 2);
    folder.write("models/a.ifc", IFC);
    folder.write("ids-lsp.toml", "model = 'models/*.ifc'");
    let faulty = client.published(&uri, |it| it.says("`model` is not a setting"));
    assert_eq!((faulty.count("partof-optional"), faulty.count("model-pass")), (1, 0));

    folder.write("ids-lsp.toml", "models = ['models/*.ifc']\n[rules]\nmodel-fail = 'error'");
    assert_eq!(client.published(&uri, |it| it.says("IfcWall. In a.ifc")).with_code("model-fail")[0]["severity"], 1);
    folder.write("models/b.ifc", mended_model());
    client.published(&uri, |it| it.says("IfcWall. In a.ifc") && it.says("All 3 doors pass. In b.ifc"));
}

#[test]
fn the_editors_settings_are_taken_in_every_way() {
    let folder = Folder::new();
    ["one.ifc", "two.ifc", "three.ifc"].into_iter().for_each(|name| folder.write(name, IFC));
    let uri = folder.uri("specs/a.ids");
    for options in [json!({"models": ["one.ifc"]}), json!({"ids": {"models": ["one.ifc"]}})] {
        let capabilities = json!({"workspace": {"configuration": true}});
        let mut client = Client::with(
            json!({"rootUri": folder.uri(""), "initializationOptions": options, "capabilities": capabilities}),
        );
        let answer = |client: &mut Client, section: Value| {
            let request = client.wait(|message| message["method"] == "workspace/configuration");
            client.send(json!({"id": request["id"], "result": [section]}));
        };
        answer(&mut client, Value::Null);
        client.open(&uri, IDS);
        client.published(&uri, |it| it.says("In one.ifc"));
        client.notify("workspace/didChangeConfiguration", json!({"settings": {"ids": {"models": ["two.ifc"]}}}));
        client.published(&uri, |it| it.says("In two.ifc"));
        client.notify("workspace/didChangeConfiguration", json!({"settings": null}));
        answer(&mut client, json!({"models": ["three.ifc"]}));
        client.published(&uri, |it| it.says("In three.ifc"));
    }
}

/// The names of the models that a document is checked against now.
fn model_names(client: &mut Client, uri: &str) -> Vec<Value> {
    let results = client.request("ids/results", json!({"textDocument": {"uri": uri}}));
    items(&results["models"]).iter().map(|model| model["name"].clone()).collect()
}

#[test]
fn federated_is_read_from_the_file_its_overrides_and_the_editor() {
    let (folder, mut client) = (Folder::example(), Client::start());
    folder.write("other.ifc", IFC);
    folder
        .write("ids-lsp.toml", "models = '*.ifc'\nfederated = true\n[[overrides]]\nfiles = 'b.ids'\nfederated = false");
    let uris = ["a.ids", "b.ids"].map(|name| folder.uri(name));
    for uri in &uris {
        client.open(uri, IDS);
    }
    for (settings, expected) in [
        (json!({"federated": null}), [true, false]),
        (json!({"federated": false}), [false, false]),
        (json!({"federated": false, "overrides": [{"files": "b.ids", "federated": true}]}), [false, true]),
    ] {
        client.notify("workspace/didChangeConfiguration", json!({"settings": {"ids": settings}}));
        for (uri, is_federated) in uris.iter().zip(expected) {
            let results = loop {
                let results = client.request("ids/results", json!({"textDocument": {"uri": uri}}));
                if items(&results["models"]).iter().all(|model| model["state"] != "loading") {
                    break results;
                }
            };
            assert_eq!(results.get("federation").is_some(), is_federated, "{settings} {uri}");
        }
    }
}

#[test]
fn a_late_answer_does_not_replace_newer_settings() {
    let (_folder, mut client, uri) = open_example(json!({"capabilities": {"workspace": {"configuration": true}}}));
    let is_question = |message: &Value| message["method"] == "workspace/configuration";
    let old_question = client.wait(is_question);
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"ids": {"models": "new.ifc"}}}));
    client.send(json!({"id": old_question["id"], "result": [{"models": "old.ifc"}]}));
    // Nothing tells when an answer that changes nothing has been taken, so the server gets many chances to go wrong.
    for _ in 0..50 {
        assert_eq!(model_names(&mut client, &uri), ["new.ifc"]);
    }
}

#[test]
fn a_key_of_another_section_changes_nothing() {
    let (_folder, mut client, uri) = open_example(json!({}));
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"models": "a.ifc", "editor.tabSize": 2}}));
    assert_eq!(model_names(&mut client, &uri), ["a.ifc"]);
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"editor.tabSize": 4}}));
    assert_eq!(model_names(&mut client, &uri), ["a.ifc"]);
}

/// On Unix, two slashes before a local path have the form of a network path and still name the local file.
#[cfg(unix)]
#[test]
fn an_untrusted_folder_cannot_name_a_network_path() {
    let folder = Folder::example();
    let (uri, path) = (folder.uri("house.ids"), folder.path("house.ifc"));
    folder.write("ids-lsp.toml", format!("models = '/{}'", path.display()));
    let mut trusting = Client::with(json!({"initializationOptions": {"untrustedFolder": false}}));
    trusting.open(&uri, IDS);
    trusting.published(&uri, |it| it.count("model-fail") == 3);

    let mut wary = Client::with(json!({"initializationOptions": {"untrustedFolder": true}}));
    wary.open(&uri, IDS);
    assert_eq!(
        wary.published(&uri, |it| it.says("is not opened while the folder is not trusted")).count("settings-error"),
        1
    );
    assert!(model_names(&mut wary, &uri).is_empty());
    folder.write("ids-lsp.toml", "models = 'house.ifc'");
    wary.published(&uri, |it| it.count("model-fail") == 3);
}

#[test]
fn geometry_is_read_when_an_edit_asks_for_it() {
    let (folder, mut client) = (Folder::new(), Client::start());
    folder.write("a.ifc", IFC);
    let uri = folder.uri("a.ids");
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-pass") > 0);
    client.change(&uri, 2, json!([{"text": IDS.replacen("IFCDOOR", "IFCCARTESIANPOINT", 1)}]));
    let first = client.published(&uri, |it| it.is_version(2) && it.count("model-fail") == 3);
    assert!(
        first.says(&format!("of {} cartesian points fail", IFC.matches("=IFCCARTESIANPOINT(").count())),
        "{first:?}"
    );
}

#[test]
fn loading_shows_progress_and_refreshes_hints() {
    let capabilities =
        json!({"window": {"workDoneProgress": true}, "workspace": {"inlayHint": {"refreshSupport": true}}});
    let (_folder, mut client, _) = open_example(json!({"capabilities": capabilities}));
    let create = client.wait(|message| message["method"] == "window/workDoneProgress/create");
    client.send(json!({"id": create["id"], "result": null}));
    assert_eq!(
        client.wait(|message| message["params"]["value"]["kind"] == "begin")["params"]["value"]["title"],
        "Reading house.ifc"
    );
    client.wait(|message| message["params"]["value"]["kind"] == "end");
    client.wait(|message| message["method"] == "workspace/inlayHint/refresh");
}

#[test]
fn results_come_in_pages_and_as_a_report() {
    let (folder, mut client, uri) = open_example(json!({}));
    client.published(&uri, |it| it.count("model-fail") == 3);
    let results = client.request("ids/results", json!({"textDocument": {"uri": uri}}));
    let doors = &results["models"][0]["specifications"][0];
    assert_eq!(doors["sentence"], "Every IfcDoor must sit, through an opening, in an IfcWall.");
    assert_eq!([&doors["passed"], &doors["failed"], &results["models"][0]["skipped"]], [3, 1, 1]);

    let page = client.request(
        "ids/entities",
        json!({"textDocument": {"uri": uri}, "specification": 0, "status": "passed", "offset": 1, "limit": 1}),
    );
    assert_eq!((&page["total"], items(&page["entities"]).len()), (&json!(3), 1));
    assert_eq!(page["entities"][0]["chain"][1], "sits, through an opening, in #19 IFCWALL \"Kitchen wall\"");

    let export = |target| json!({"command": "ids-lsp.exportReport", "arguments": [uri, "json", folder.uri(target)]});
    client.request("workspace/executeCommand", export("report.json"));
    assert!(folder.read("report.json").contains("Bathroom door"));
    assert_eq!(client.error_code("workspace/executeCommand", export("house.ifc")), -32803);
}

#[test]
fn the_links_to_entities_follow_a_model_that_is_read_again() {
    let (folder, mut client, uri) =
        open_example(json!({"capabilities": {"textDocument": {"publishDiagnostics": {"relatedInformation": true}}}}));
    let first_link = |published: Published| published.with_code("model-fail")[0]["relatedInformation"][0].clone();
    let before = first_link(client.published(&uri, |it| it.says("Bathroom door")));
    folder.write("house.ifc", IFC.replace("Bathroom door", "Cellar door").replacen("DATA;", "DATA;\n", 1));
    let after = first_link(client.published(&uri, |it| it.says("Cellar door")));
    let line = |link: &serde_json::Value| link["location"]["range"]["start"]["line"].as_u64().unwrap();
    assert_eq!(line(&after), line(&before) + 1);
    assert!(after["message"].as_str().unwrap().contains("Cellar door"), "{after}");
}
