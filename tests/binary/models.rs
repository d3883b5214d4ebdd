//! Models and settings that change while the editor is open.

use serde_json::{Value, json};

use crate::client::Client;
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
        (&json!("#25 IFCDOOR \"Bathroom door\""), &json!(folder.uri("house.ifc")))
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
    client.published(&uri, |it| it.says("1 of 4 IFCDOOR fails"));

    folder.write("house.ifc", &IFC[..IFC.len() / 2]);
    let cut = client.published(&uri, |it| it.says("house.ifc is cut off"));
    assert_eq!(cut.all().iter().map(|it| &it["code"]).collect::<Vec<_>>(), ["model-error", "partof-optional"]);

    folder.write("export.tmp", mended_model());
    std::fs::rename(folder.path("export.tmp"), folder.path("house.ifc")).unwrap();
    assert_eq!(client.published(&uri, |it| it.says("All 3 IFCDOOR pass")).count("model-error"), 0);

    std::fs::remove_file(folder.path("house.ifc")).unwrap();
    assert_eq!(client.published(&uri, |it| it.says("house.ifc does not exist")).count("model-pass"), 0);

    folder.write("house.ifc", IFC);
    client.published(&uri, |it| it.says("1 of 4 IFCDOOR fails"));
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
    assert_eq!(client.published(&uri, |it| it.says("fails in a.ifc")).with_code("model-fail")[0]["severity"], 1);
    folder.write("models/b.ifc", mended_model());
    client.published(&uri, |it| it.says("fails in a.ifc") && it.says("All 3 IFCDOOR pass in b.ifc"));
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
        client.published(&uri, |it| it.says("in one.ifc"));
        client.notify("workspace/didChangeConfiguration", json!({"settings": {"ids": {"models": ["two.ifc"]}}}));
        client.published(&uri, |it| it.says("in two.ifc"));
        client.notify("workspace/didChangeConfiguration", json!({"settings": null}));
        answer(&mut client, json!({"models": ["three.ifc"]}));
        client.published(&uri, |it| it.says("in three.ifc"));
    }
}

#[test]
fn geometry_is_read_when_an_edit_asks_for_it() {
    let (folder, mut client) = (Folder::new(), Client::start());
    folder.write("a.ifc", IFC.replace("DATA;", "DATA;#999=IFCCARTESIANPOINT((0.,0.));"));
    let uri = folder.uri("a.ids");
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-pass") > 0);
    client.change(&uri, 2, json!([{"text": IDS.replacen("IFCDOOR", "IFCCARTESIANPOINT", 1)}]));
    let first = client.published(&uri, |it| it.is_version(2) && it.count("model-fail") == 3);
    assert!(first.says("1 of 1 IFCCARTESIANPOINT fails"), "{first:?}");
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
    assert_eq!(page["entities"][0]["chain"][1], "cuts #19 IFCWALL \"Kitchen wall\"");

    let export = |target| json!({"command": "ids-lsp.exportReport", "arguments": [uri, "json", folder.uri(target)]});
    client.request("workspace/executeCommand", export("report.json"));
    assert!(folder.read("report.json").contains("Bathroom door"));
    assert_eq!(client.error_code("workspace/executeCommand", export("house.ifc")), -32803);
}
