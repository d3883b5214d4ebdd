//! What an editor asks for while the user types, and many documents at once.

use serde_json::{Value, json};

use crate::client::{Client, position, range};
use crate::folder::{Folder, IDS, IFC};

/// A model that takes long enough to check for requests and further keys to arrive meanwhile.
fn open_with_many_doors(level: &str) -> (Folder, Client, String) {
    let folder = Folder::new();
    let doors: String =
        (1000..21_000).map(|id| format!("#{id}=IFCDOOR('g',$,'Door',$,$,$,$,$,$,$,$,$,$);\n")).collect();
    folder.write("a.ifc", IFC.replace("DATA;", &format!("DATA;{doors}")));
    let mut client = Client::logging(level, json!({"capabilities": {"experimental": {"idsStatus": true}}}));
    let uri = folder.uri("a.ids");
    client.open(&uri, IDS);
    client.settled(&uri);
    (folder, client, uri)
}

/// The example with a first specification that means something new for each number, and selects the same doors.
fn numbered(number: usize) -> String {
    let class = format!("<xs:restriction base='xs:string'><xs:pattern value='IFCDOOR|X{number}'/></xs:restriction>");
    IDS.replacen("<simpleValue>IFCDOOR</simpleValue>", &class, 1)
}

/// Sends what an editor asks for after a key, and gives the requests' ids: the lenses' first.
fn ask_all(client: &mut Client, uri: &str, text: &str) -> [u64; 6] {
    let cursor = text.find("<partOf").unwrap() + 2;
    let params = json!({
        "textDocument": {"uri": uri}, "position": position(text, cursor), "range": range(text, cursor, text.len()),
        "context": {"diagnostics": [], "triggerKind": 2},
    });
    [
        "textDocument/codeLens",
        "textDocument/inlayHint",
        "ids/results",
        "textDocument/hover",
        "textDocument/codeAction",
        "textDocument/completion",
    ]
    .map(|method| client.ask(method, params.clone()))
}

fn first_lens(client: &mut Client, id: u64) -> Value {
    client.response(id)["result"][0]["command"]["title"].take()
}

#[test]
fn the_requests_after_a_key_share_its_one_check() {
    let (_folder, mut client, uri) = open_with_many_doors("debug");
    client.change(&uri, 2, json!([{"text": numbered(2)}]));
    let asked = [(); 3].map(|()| ask_all(&mut client, &uri, &numbered(2)));
    for [lenses, others @ ..] in asked {
        assert!(first_lens(&mut client, lenses).as_str().unwrap().contains("20,001 fail"));
        assert!(others.into_iter().all(|id| !client.response(id)["result"].is_null()));
    }
    let log = client.log();
    assert_eq!(log.matches("A check ").count(), 2, "one for opening and one for the key:\n{log}");
}

#[test]
fn in_a_burst_of_keys_every_request_is_answered_and_overtaken_checks_are_dropped() {
    const KEYS: usize = 30;
    let (_folder, mut client, uri) = open_with_many_doors("debug");
    let mut asked = Vec::new();
    for version in 2..KEYS + 2 {
        client.change(&uri, version, json!([{"text": numbered(version)}]));
        asked.push(ask_all(&mut client, &uri, &numbered(version)));
    }
    for [lenses, others @ ..] in asked {
        assert!(first_lens(&mut client, lenses).as_str().unwrap().contains("20,001 fail"));
        assert!(others.into_iter().all(|id| client.response(id).get("error").is_none()));
    }
    client.published(&uri, |it| it.is_version(KEYS + 1) && it.says("20,001 of 20,004"));
    let log = client.log();
    assert!(log.matches("A check ended").count() < KEYS / 2, "{log}");
}

#[test]
fn documents_share_one_search_and_one_read_even_when_the_editors_settings_change() {
    let folder = Folder::new();
    folder.write("ids-lsp.toml", "models = '**/*.ifc'");
    folder.write(".gitignore", "*.ifc");
    folder.write("models/deep/a.ifc", IFC);
    let mut client = Client::logging("info", json!({}));
    let uris: Vec<_> = (0..20).map(|number| folder.uri(&format!("specs/{number}/doors.ids"))).collect();
    for uri in &uris {
        client.open(uri, IDS);
    }
    for uri in &uris {
        client.published(uri, |it| it.count("model-pass") == 2);
    }
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"rules": {"model-pass": "off"}}}));
    for uri in &uris {
        client.published(uri, |it| it.count("model-pass") == 0 && it.count("model-fail") == 3);
    }
    let log = client.log();
    assert_eq!([log.matches("INFO Found").count(), log.matches("INFO Read").count()], [1, 1], "{log}");
}
