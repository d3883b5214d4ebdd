//! What users stored: `ids-lsp.toml`, an editor's settings, and a file that `fix` wrote.

use serde_json::{Value, json};

use super::{assert_kept, check, inputs};
use crate::client::Client;
use crate::folder::{Folder, items};

#[test]
fn a_full_settings_file() {
    let folder = inputs();
    let answer = check(&folder, "project");
    assert_kept("settings-file", &folder, &answer);
    // The comparison lets diagnostics be added, so it would not notice one that is no longer turned off.
    let quiet = items(&answer["report"]["files"]).iter().find(|it| it["path"] == "project/quiet.ids").unwrap();
    assert!(items(&quiet["diagnostics"]).iter().all(|it| it["code"] != "model-pass"), "{quiet}");
}

#[test]
fn editor_settings_by_every_way_of_sending_them() {
    let folder = inputs();
    let settings: Value = serde_json::from_str(&folder.read("editor-settings.json")).unwrap();
    let wrapped = json!({"ids": settings});
    for settings in [&settings, &wrapped] {
        let mut client = start(&folder, settings);
        assert_kept("editor-settings", &folder, &verdicts(&mut client, &folder, "panes.ids"));

        let mut client = start(&folder, &Value::Null);
        client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
        assert_kept("editor-settings", &folder, &verdicts(&mut client, &folder, "panes.ids"));
    }
    assert_kept("editor-settings-plain", &folder, &verdicts(&mut start(&folder, &settings), &folder, "passing.ids"));
}

/// These are what the VS Code extension sends when nothing is set.
#[test]
fn empty_editor_settings_leave_it_to_the_settings_file() {
    let folder = inputs();
    let mut client = start(&folder, &json!({"models": [], "containment": "", "rules": {}, "overrides": null}));
    assert_kept("editor-settings-empty", &folder, &verdicts(&mut client, &folder, "project/panes.ids"));
}

fn start(folder: &Folder, settings: &Value) -> Client {
    Client::with(json!({
        "capabilities": {"experimental": {"idsStatus": true}},
        "workspaceFolders": [{"uri": folder.uri(""), "name": "project"}],
        "initializationOptions": settings,
    }))
}

fn verdicts(client: &mut Client, folder: &Folder, name: &str) -> Value {
    let uri = folder.uri(name);
    client.open(&uri, &folder.read(name));
    let status = client.settled(&uri);
    let diagnostics: Vec<_> =
        client.latest(&uri).all().iter().map(|it| json!({"code": it["code"], "severity": it["severity"]})).collect();
    json!({"status": status, "diagnostics": diagnostics})
}

/// `fixed.ids` is what the release's `fix` made of `draft.ids`.
#[test]
fn a_file_that_fix_wrote() {
    let folder = inputs();
    assert_eq!(folder.run("check fixed.ids --no-model").code, 0);
    let stored = check(&folder, "fixed.ids --model house.ifc");
    assert_kept("fixed-file", &folder, &stored);

    assert_eq!(folder.run("fix draft.ids").code, 0);
    let upgraded = check(&folder, "draft.ids --model house.ifc");
    assert_eq!(upgraded["report"]["files"][0]["models"], stored["report"]["files"][0]["models"]);
}
