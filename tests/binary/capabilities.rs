//! The server gives each editor what it says that it can take.

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::client::Client;
use crate::folder::{Folder, IDS, binary, items};

fn with_text_capabilities(capabilities: Value) -> Value {
    json!({"capabilities": {"textDocument": capabilities}})
}

#[test]
fn an_editor_without_code_action_literals_gets_commands_that_apply_the_fix() {
    let (folder, mut client) = (Folder::example(), Client::with(with_text_capabilities(json!({"codeAction": {}}))));
    let uri = folder.uri("house.ids");
    client.open(&uri, IDS);
    let range = client.published(&uri, |_| true).with_code("partof-optional")[0]["range"].clone();
    let params = json!({"textDocument": {"uri": uri}, "range": range, "context": {"diagnostics": []}});
    let offered = client.request("textDocument/codeAction", params);
    let commands = client.capabilities["executeCommandProvider"]["commands"].clone();
    assert!(items(&offered).iter().all(|action| items(&commands).contains(&action["command"])), "{offered}");

    assert_eq!(offered[0]["title"], "Change to required");
    client.request("workspace/executeCommand", offered[0].clone());
    let request = client.wait(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(request["params"]["edit"]["changes"][&uri], json!([{"range": range, "newText": "required"}]));

    client.change(&uri, 2, json!([{"text": format!("{IDS}\n")}]));
    assert_eq!(client.error_code("workspace/executeCommand", offered[0].clone()), -32803);
}

#[test]
fn related_information_goes_only_to_an_editor_that_shows_it() {
    let folder = Folder::example();
    let uri = folder.uri("house.ids");
    for (declared, is_sent) in [(json!({"versionSupport": true}), false), (json!({"relatedInformation": true}), true)] {
        let mut client = Client::with(with_text_capabilities(json!({"publishDiagnostics": declared})));
        client.open(&uri, IDS);
        let published = client.published(&uri, |it| it.count("model-fail") == 3);
        assert_eq!(published.all().iter().any(|it| it.get("relatedInformation").is_some()), is_sent);
        assert!(published.all().iter().all(|it| it.get("codeDescription").is_none()));
    }
}

#[test]
fn each_diagnostic_links_to_a_local_page_on_its_rule() {
    let folder = Folder::example();
    let cache = ["XDG_CACHE_HOME", "LOCALAPPDATA"].map(|variable| (variable, folder.path("cache")));
    let capabilities = with_text_capabilities(json!({"publishDiagnostics": {"codeDescriptionSupport": true}}));
    let (mut client, uri) = (Client::of(binary().envs(cache), capabilities), folder.uri("house.ids"));
    client.open(&uri, IDS);
    // On a busy machine, the pages may be written only after the first diagnostics.
    let linked = (2..1000).find_map(|version| {
        client.change(&uri, version, json!([{"text": IDS}]));
        let published = client.published(&uri, |it| it.is_version(version) && it.count("model-fail") == 3);
        published.all().iter().all(|it| it.get("codeDescription").is_some()).then_some(published)
    });
    for diagnostic in linked.unwrap().all() {
        let page = Url::parse(diagnostic["codeDescription"]["href"].as_str().unwrap()).unwrap().to_file_path().unwrap();
        let explained = folder.run(&format!("explain {}", diagnostic["code"].as_str().unwrap()));
        assert!(page.starts_with(folder.path("cache")) && explained.code == 0);
        assert!(std::fs::read_to_string(page).unwrap().starts_with(&explained.out));
    }
}
