//! Opening, editing, fixing and closing.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::{Value, json};

use crate::client::{Client, position, range};
use crate::folder::{Folder, IDS, items};

const URI: &str = "untitled:Untitled-1";

fn actions(client: &mut Client, uri: &str, range: &Value, context: Value) -> Value {
    client.request("textDocument/codeAction", json!({"textDocument": {"uri": uri}, "range": range, "context": context}))
}

#[test]
fn a_fix_brings_the_verdict_before_the_file_is_saved() {
    let (folder, mut client) = (Folder::example(), Client::start());
    let uri = folder.uri("house.ids");
    client.open(&uri, IDS);
    let before = client.published(&uri, |it| it.count("model-skipped") == 1 && it.count("model-pass") == 2);
    let offered =
        actions(&mut client, &uri, &before.with_code("partof-optional")[0]["range"], json!({"diagnostics": []}));
    assert_eq!((&offered[0]["title"], &offered[0]["isPreferred"]), (&json!("Change to required"), &json!(true)));
    let edit = &offered[0]["edit"]["changes"][&uri][0];
    client.change(&uri, 2, json!([{"range": edit["range"], "text": edit["newText"]}]));
    let after = client.published(&uri, |it| it.is_version(2) && it.says("All 4 spaces pass. In house.ifc"));
    assert_eq!(after.count("partof-optional") + after.count("model-skipped"), 0);
}

#[test]
fn fix_all_applies_the_safe_fixes_alone() {
    let mut client = Client::start();
    let text = IDS.replacen("IFCDOOR", "IfcDoor", 1);
    client.open(URI, &text);
    let offered = actions(&mut client, URI, &range(&text, 0, 0), json!({"diagnostics": [], "only": ["source.fixAll"]}));
    let start = text.find("fcDoor").unwrap();
    assert_eq!(
        offered[0]["edit"]["changes"][URI],
        json!([{"range": range(&text, start, start + 6), "newText": "FCDOOR"}])
    );
}

#[test]
fn half_typed_xml_is_one_error_and_silences_nothing() {
    let mut client = Client::start();
    client.open(URI, &IDS.replacen("<partOf ", "<part\n<partOf ", 1));
    let published = client.published(URI, |_| true);
    assert_eq!(published.all().iter().map(|it| &it["code"]).collect::<Vec<_>>(), ["xml-syntax", "partof-optional"]);
}

#[test]
fn columns_and_edits_follow_the_negotiated_encoding() {
    let text = IDS.replace("cardinality=\"optional\"", "instructions=\"😀门\" cardinality=\"optional\"");
    let before = text.lines().find(|line| line.contains('😀')).unwrap().split("optional").next().unwrap();
    for (encoding, column) in
        [("utf-8", before.len()), ("utf-16", before.encode_utf16().count()), ("utf-32", before.chars().count())]
    {
        let mut client =
            Client::with(json!({"capabilities": {"general": {"positionEncodings": [encoding, "utf-16"]}}}));
        assert_eq!(client.capabilities["positionEncoding"], encoding);
        client.open(URI, &text);
        let range = client.published(URI, |_| true).all()[0]["range"].clone();
        assert_eq!(range["start"]["character"], column);
        client.change(URI, 2, json!([{"range": range, "text": "required"}]));
        assert_eq!(client.published(URI, |it| it.is_version(2)).all(), [Value::Null; 0]);
    }
}

#[test]
fn a_burst_of_edits_and_requests_is_taken_in_order() {
    let mut client = Client::start();
    let mut text = IDS.replace(" cardinality=\"optional\"", "");
    client.open(URI, &text);
    let (start, typed) = (text.find("IFCDOOR").unwrap() + 7, "0123456789".repeat(30));
    let mut asked = Vec::new();
    for (index, digit) in typed.char_indices() {
        client.change(URI, index + 2, json!([{"range": range(&text, start + index, start + index), "text": digit}]));
        text.insert(start + index, digit);
        asked.push(client.ask("ids/results", json!({"textDocument": {"uri": URI}})));
    }
    for (index, id) in asked.into_iter().enumerate() {
        assert_eq!(client.response(id)["result"]["version"], index + 2);
    }
    let last = client.published(URI, |it| it.is_version(typed.len() + 1));
    assert_eq!(last.all()[0]["range"], range(&text, start - 7, start + typed.len()));
}

#[test]
fn helix_sends_whole_texts_and_the_newest_counts() {
    assert_eq!(Client::start().capabilities["textDocumentSync"]["change"], 2);
    let mut client = Client::with(json!({"clientInfo": {"name": "helix"}}));
    assert_eq!(client.capabilities["textDocumentSync"]["change"], 1);
    client.open(URI, IDS);
    client.change(URI, 3, json!([{"text": IDS.replace("Doors sit in walls", "Newest")}]));
    client.change(URI, 2, json!([{"text": IDS}]));
    let symbols = client.request("textDocument/documentSymbol", json!({"textDocument": {"uri": URI}}));
    assert_eq!(symbols[0]["name"], "Newest");
}

#[test]
fn edits_out_of_range_are_clamped() {
    let mut client = Client::start();
    client.open(URI, IDS);
    let at = |line: u32, character: u32| json!({"line": line, "character": character});
    client.change(URI, 2, json!([{"range": {"start": at(u32::MAX, 5), "end": at(9999, u32::MAX)}, "text": "oops"}]));
    assert_eq!(client.published(URI, |it| it.is_version(2)).count("xml-syntax"), 1);
}

#[test]
fn a_windows_uri_is_one_document_in_any_spelling() {
    let (mut client, uri) = (Client::start(), "file:///c%3A/BIM/a%20b.ids");
    client.open(uri, IDS);
    client.change("file:///C:/BIM/a b.ids", 2, json!([{"text": IDS.replace("\"optional\"", "\"required\"")}]));
    assert!(client.published(uri, |it| it.is_version(2)).all().is_empty());
}

/// Elsewhere than on Windows these name no file, so no server is looked for.
#[cfg(not(windows))]
#[test]
fn a_uri_with_an_unusual_host_comes_back_as_it_was_sent() {
    let mut client = Client::start();
    for uri in ["file://host.invalid%40ssl/a.ids", "file://b%C3%BCro.invalid/a.ids", "file://büro.invalid@SSL/b c.ids"]
    {
        client.open(uri, IDS);
        let published = client.published(uri, |it| it.count("partof-optional") == 1);
        let offered = actions(&mut client, uri, &published.all()[0]["range"], json!({"diagnostics": []}));
        assert_eq!(offered[0]["edit"]["changes"][uri][0]["newText"], "required");
        let lens = client.request("textDocument/codeLens", json!({"textDocument": {"uri": uri}}))[0]["command"].take();
        assert_eq!(lens["arguments"][0], uri);
        assert!(client.request("workspace/executeCommand", lens)["uri"].is_string());
    }
    client.request("shutdown", Value::Null);
}

#[test]
fn a_document_on_localhost_keeps_its_uri_and_finds_its_model() {
    let (folder, mut client) = (Folder::example(), Client::start());
    let uri = folder.uri("house.ids").replace("file:///", "file://localhost/");
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-fail") == 3);
}

#[test]
fn closing_clears_and_a_closed_document_has_no_answers() {
    let mut client = Client::start();
    client.open(URI, IDS);
    client.published(URI, |it| !it.all().is_empty());
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    client.published(URI, |it| it.all().is_empty());
    client.change(URI, 2, json!([{"text": ""}]));
    for (method, params) in requests(URI, IDS, 0) {
        assert_eq!(client.request(method, params), Value::Null, "{method}");
    }
}

/// Every request about a document, at one offset.
fn requests(uri: &str, text: &str, offset: usize) -> impl Iterator<Item = (&'static str, Value)> {
    let at = position(text, offset);
    let params = json!({
        "textDocument": {"uri": uri}, "position": at, "positions": [at], "range": range(text, offset, text.len()),
        "context": {"diagnostics": [], "triggerKind": 1}, "options": {"tabSize": 2, "insertSpaces": true},
        "specification": 0, "status": "failed",
    });
    let methods = [
        "textDocument/codeAction",
        "textDocument/codeLens",
        "textDocument/completion",
        "textDocument/definition",
        "textDocument/documentSymbol",
        "textDocument/foldingRange",
        "textDocument/formatting",
        "textDocument/hover",
        "textDocument/inlayHint",
        "textDocument/linkedEditingRange",
        "textDocument/selectionRange",
        "ids/results",
        "ids/entities",
    ];
    methods.into_iter().map(move |method| (method, params.clone()))
}

/// Opens a text anew, asserts that its diagnostics lie inside it and that every request is answered.
fn try_everything(client: &mut Client, uri: &str, text: &str, offset: usize) -> Vec<Value> {
    client.open(uri, text);
    let status = client.wait(|it| {
        it["method"] == "ids/status" && it["params"]["uri"] == uri && it["params"]["models"][0]["state"] == "ready"
    });
    assert_eq!(status["params"]["version"], 1);
    requests(uri, text, offset).for_each(|(method, params)| _ = client.request(method, params));
    let diagnostics = client.latest(uri).all().to_vec();
    let lines: Vec<_> = text.split('\n').collect();
    for end in diagnostics.iter().flat_map(|it| [&it["range"]["start"], &it["range"]["end"]]) {
        let [line, character] = ["line", "character"].map(|key| end[key].as_u64().unwrap() as usize);
        assert!(character <= lines[line].encode_utf16().count(), "{end} is outside\n{text}");
    }
    assert!(diagnostics.iter().all(|it| it["code"].is_string()), "{diagnostics:?}\n{text}");
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    diagnostics
}

/// A client for which every document has the example's model, which one open document keeps loaded.
fn client_with_model(folder: &Folder) -> Client {
    let capabilities = json!({"experimental": {"idsStatus": true}});
    let mut client = Client::with(
        json!({"capabilities": capabilities, "initializationOptions": {"models": [folder.path("house.ifc")]}}),
    );
    client.open(URI, IDS);
    client
}

#[test]
fn every_prefix_of_a_document_is_served() {
    let folder = Folder::example();
    let mut client = client_with_model(&folder);
    let first = IDS.find("</specification>").unwrap();
    let text = format!("{}</specification></specifications></ids>", &IDS[..first])
        .replace("Small", "Tür 😀")
        .replace("  ", "");
    for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
        try_everything(&mut client, &format!("untitled:{end}"), &text[..end], end);
        client.forget();
    }
}

#[test]
fn incremental_edits_equal_a_fresh_open() {
    let pieces = [
        "",
        "<",
        ">",
        "\"",
        "&",
        "/",
        "\n",
        "😀",
        "门",
        "<!--",
        "]]>",
        "</entity>",
        "<partOf ",
        "IFCWALL",
        " cardinality='optional'",
    ];
    let edit = (any::<prop::sample::Index>(), 0..40usize, prop::sample::select(pieces.to_vec()));
    let folder = Folder::example();
    let state = std::cell::RefCell::new((client_with_model(&folder), 0));
    let config = Config {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&prop::collection::vec(edit, 1..6), |edits| {
        let (client, round) = &mut *state.borrow_mut();
        *round += 1;
        let (mut text, mut changes, mut cursor) = (IDS.to_owned(), Vec::new(), 0);
        for (place, length, piece) in edits {
            cursor = text.floor_char_boundary(place.index(text.len()));
            let end = text.floor_char_boundary(cursor + length.saturating_sub(20));
            changes.push(json!({"range": range(&text, cursor, end), "text": piece}));
            text.replace_range(cursor..end, piece);
        }
        let (edited, fresh) = (format!("untitled:edited-{round}"), format!("untitled:fresh-{round}"));
        let expected = try_everything(client, &fresh, &text, cursor);
        client.open(&edited, IDS);
        client.change(&edited, 2, changes.into());
        client.wait(|it| {
            it["method"] == "ids/status"
                && it["params"]["uri"] == edited
                && it["params"]["version"] == 2
                && it["params"]["models"][0]["state"] == "ready"
        });
        let found = Value::from(client.latest(&edited).all()).to_string().replace(&edited, &fresh);
        prop_assert_eq!(items(&serde_json::from_str(&found).unwrap()).to_vec(), expected);
        client.notify("textDocument/didClose", json!({"textDocument": {"uri": edited}}));
        client.forget();
        Ok(())
    });
    result.unwrap();
}
