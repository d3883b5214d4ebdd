//! Capabilities, commands, the `ids/…` messages, and what the VS Code extension declares.

use serde_json::{Value, json};

use super::{assert_kept, inputs};
use crate::client::{Client, range};
use crate::folder::{Folder, items, repository};

fn start() -> Client {
    Client::with(json!({"capabilities": {"experimental": {"idsStatus": true}}}))
}

/// Opens a document, and gives its status once it is checked.
fn open(client: &mut Client, folder: &Folder, name: &str) -> Value {
    client.open(&folder.uri(name), &folder.read(name));
    client.settled(&folder.uri(name))
}

#[test]
fn capabilities() {
    let utf8 = json!({"capabilities": {"general": {"positionEncodings": ["utf-8"]}}});
    let answer = json!({
        "capabilities": start().capabilities,
        "positionEncoding": Client::with(utf8).capabilities["positionEncoding"],
    });
    assert_kept("capabilities", &inputs(), &answer);
}

#[test]
fn status_results_and_entities() {
    let (folder, mut client) = (inputs(), start());
    folder.write("ids-lsp.toml", "models = ['annex.ifc', 'cut.ifc', 'project/models/packed.ifczip']");
    let document = json!({"uri": folder.uri("statuses.ids")});
    let mut answer = json!({});
    answer["ids/results of a closed document"] = client.request("ids/results", json!({"textDocument": document}));
    answer["ids/status"] = open(&mut client, &folder, "statuses.ids");
    answer["ids/results"] = client.request("ids/results", json!({"textDocument": document}));
    for (name, model, specification) in
        [("prohibited", 0, 0), ("failing", 0, 3), ("unread", 1, 0), ("zipped", 2, 3), ("out of range", 0, 99)]
    {
        let page = json!({
            "textDocument": document, "model": model, "specification": specification,
            "status": "failed", "offset": 0, "limit": 10,
        });
        answer["ids/entities"][name] = client.request("ids/entities", page);
    }
    assert_kept("requests", &folder, &answer);
}

#[test]
fn diagnostics_pages_and_commands() {
    let (folder, mut client) = (inputs(), start());
    let (uri, text) = (folder.uri("house.ids"), folder.read("house.ids"));
    open(&mut client, &folder, "house.ids");
    let mut answer = json!({"published": client.latest(&uri).0});
    let page = json!({
        "textDocument": {"uri": uri}, "model": 0, "specification": 0, "status": "passed", "offset": 1, "limit": 1,
    });
    answer["page"] = client.request("ids/entities", page);

    let mut execute = |command: &str, arguments: Value| {
        client.request("workspace/executeCommand", json!({"command": command, "arguments": arguments}))
    };
    for format in ["html", "bcf", "sarif", "json", "text"] {
        answer["exportReport"][format] = execute("ids-lsp.exportReport", json!([uri, format, folder.uri(format)]));
        assert!(folder.path(format).metadata().unwrap().len() > 0);
    }
    for arguments in [json!([uri]), json!([uri, 0])] {
        let listing = execute("ids-lsp.showResults", arguments);
        let listing = url::Url::parse(listing["uri"].as_str().unwrap()).unwrap().to_file_path().unwrap();
        assert!(std::fs::read_to_string(&listing).unwrap().contains("Bathroom door"));
        std::fs::remove_file(listing).unwrap();
    }
    answer["reloadModel"] =
        json!([execute("ids-lsp.reloadModel", json!([uri])), execute("ids-lsp.reloadModel", json!([]))]);

    open(&mut client, &folder, "draft.ids");
    open(&mut client, &folder, "case.ids");
    for (kind, name, text) in [
        ("source.upgrade", "draft.ids", folder.read("draft.ids")),
        ("source.fixAll", "case.ids", folder.read("case.ids")),
        ("source.showResults", "house.ids", text),
    ] {
        let params = json!({
            "textDocument": {"uri": folder.uri(name)},
            "range": range(&text, 0, 0),
            "context": {"diagnostics": [], "only": [kind]},
        });
        let actions = client.request("textDocument/codeAction", params);
        let actions: Vec<_> = items(&actions)
            .iter()
            .map(|it| json!({"kind": it["kind"], "edits": it["edit"].is_object(), "command": it["command"]}))
            .collect();
        answer[kind] = json!({"actions": actions});
    }
    assert_kept("commands", &folder, &answer);
}

/// Users' settings and key bindings name these ids.
#[test]
fn the_vs_code_extension() {
    let manifest = std::fs::read(repository("editors/vscode/package.json")).unwrap();
    let manifest: Value = serde_json::from_slice(&manifest).unwrap();
    let declared = &manifest["contributes"];
    let ids = |list: &Value, field: &str| -> Value { items(list).iter().map(|it| it[field].clone()).collect() };
    let mut settings = json!({});
    for (id, setting) in declared["configuration"]["properties"].as_object().unwrap() {
        for field in ["type", "default", "enum"] {
            if let Some(value) = setting.get(field) {
                settings[id][field] = value.clone();
            }
        }
    }
    let answer = json!({
        "id": [manifest["publisher"], manifest["name"]],
        "languages": ids(&declared["languages"], "id"),
        "commands": ids(&declared["commands"], "command"),
        "views": ids(&declared["views"]["ids"], "id"),
        "settings": settings,
    });
    assert_kept("vs-code", &inputs(), &answer);
}
