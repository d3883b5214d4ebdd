//! The server's answers to an editor.

use serde_json::{Value, json};

use super::outline::outline;
use super::{assert_snapshot, inputs};
use crate::client::{Client, position, range};
use crate::folder::{Folder, binary, items};

const DOCUMENTS: [&str; 2] = ["school.ids", "faulty.ids"];

/// An editor with one document open, and a transcript of the answers that it got.
struct Editor {
    client: Client,
    folder: Folder,
    uri: String,
    text: String,
    transcript: String,
}

impl Editor {
    fn start() -> Editor {
        let capabilities = json!({
            "experimental": {"idsStatus": true},
            "textDocument": {
                "hover": {"contentFormat": ["markdown"]},
                "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
                "completion": {"completionItem": {"snippetSupport": true, "documentationFormat": ["markdown"]}},
            },
        });
        // Started in the folder, the server names the models without their paths.
        let folder = inputs();
        Editor {
            client: Client::of(binary().current_dir(folder.path("")), json!({"capabilities": capabilities})),
            folder,
            uri: String::new(),
            text: String::new(),
            transcript: String::new(),
        }
    }

    /// Opens a file of the inputs, and gives its status once it is checked.
    fn open(&mut self, name: &str) -> Value {
        self.open_as(name, self.folder.read(name))
    }

    fn open_as(&mut self, name: &str, text: String) -> Value {
        self.uri = self.folder.uri(name);
        self.text = text;
        self.client.open(&self.uri, &self.text);
        self.client.settled(&self.uri)
    }

    fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri});
        self.client.request(method, params)
    }

    /// The offset of the `|` in a piece of the document, where that piece first occurs.
    fn offset(&self, marked: &str) -> usize {
        let start = self.text.find(&marked.replace('|', "")).unwrap_or_else(|| panic!("{marked} is not in the text"));
        start + marked.find('|').unwrap()
    }

    fn ask_at(&mut self, method: &str, marked: &str) -> Value {
        self.ask(method, json!({"position": position(&self.text, self.offset(marked))}))
    }

    fn note(&mut self, heading: &str, answer: &Value) {
        self.transcript += &format!("=== {heading}\n{}\n", outline(answer, &self.folder));
    }

    #[track_caller]
    fn assert_snapshot(&self, name: &str) {
        assert_snapshot(name, &self.folder, &self.transcript);
    }
}

#[test]
fn diagnostics() {
    let mut editor = Editor::start();
    for name in DOCUMENTS {
        editor.open(name);
        let published = editor.client.latest(&editor.uri);
        editor.note(name, &published.0);
    }
    editor.assert_snapshot("editor-diagnostics.txt");
}

#[test]
fn hover() {
    let mut editor = Editor::start();
    editor.open("school.ids");
    for marked in [
        "<ti|tle>",
        "<speci|fication name=\"Doors sit",
        "<speci|fication name=\"No proxies",
        "<speci|fication name=\"There is a stair",
        "ifcVer|sion",
        "<appli|cability",
        "IFC|DOOR",
        "<part|Of",
        "IFCREL|VOIDSELEMENT",
        "IFCREL|CONTAINED",
        "VENTI|LATION",
        "<attri|bute",
        "Overall|Width",
        "W[0|-9]+",
        "<prop|erty ",
        "Pset_|DoorCommon",
        "Fire|Rating",
        "IFCLENGTH|MEASURE",
        "<mat|erial",
        "<classi|fication",
    ] {
        let answer = editor.ask_at("textDocument/hover", marked);
        editor.note(marked, &answer);
    }
    editor.assert_snapshot("editor-hover.txt");
}

#[test]
fn completion() {
    const MAX_SHOWN: usize = 6;
    let mut editor = Editor::start();
    let door = "<entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>";
    let set = "<propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>";
    let rating = "<baseName><simpleValue>FireRating</simpleValue></baseName>";
    let requirements = [
        "<|".to_owned(),
        "<partOf |></partOf>".into(),
        "<partOf relation=\"|\"></partOf>".into(),
        "<partOf><entity><name><simpleValue>|</simpleValue></name></entity></partOf>".into(),
        door.replace("</entity>", "<predefinedType><simpleValue>|</simpleValue></predefinedType></entity>"),
        "<attribute><name><simpleValue>|</simpleValue></name></attribute>".into(),
        "<property><propertySet><simpleValue>|</simpleValue></propertySet></property>".into(),
        format!("<property>{set}<baseName><simpleValue>|</simpleValue></baseName></property>"),
        format!("<property dataType=\"|\">{set}{rating}</property>"),
        format!("<property>{set}{rating}<value><simpleValue>|</simpleValue></value></property>"),
        "<material><value><simpleValue>|</simpleValue></value></material>".into(),
        "<classification><system><simpleValue>|</simpleValue></system></classification>".into(),
    ];
    for (index, marked) in requirements.iter().enumerate() {
        let text = format!(
            "<ids xmlns=\"http://standards.buildingsmart.org/IDS\"><info><title>Doors</title></info><specifications>\n\
             <specification name=\"Doors\" ifcVersion=\"IFC4\"><applicability>{door}</applicability><requirements>\n\
             {marked}\n</requirements></specification></specifications></ids>\n"
        );
        editor.open_as(&format!("{index}.ids"), text.replace('|', ""));
        let cursor = position(&text, text.find('|').unwrap());
        let answer = editor.ask("textDocument/completion", json!({"position": cursor}));
        let mut offered = items(answer.get("items").unwrap_or(&answer)).to_vec();
        offered.sort_by_key(|item| item["sortText"].as_str().map(String::from));
        let labels: Vec<_> =
            offered.iter().take(MAX_SHOWN).map(|item| json!([item["label"], item["detail"]])).collect();
        editor.note(marked, &json!({"count": offered.len(), "first": offered.first(), "labels": labels}));
    }
    editor.assert_snapshot("editor-completion.txt");
}

#[test]
fn formatting() {
    let mut editor = Editor::start();
    editor.open_as("untidy.ids", editor.folder.read("untidy.xml"));
    let options = json!({"tabSize": 2, "insertSpaces": true});
    let answer = editor.ask("textDocument/formatting", json!({"options": options}));
    editor.note("The whole document", &answer);
    let info = range(&editor.text, editor.offset("|<ids:info>"), editor.offset("</ids:info>|"));
    let answer = editor.ask("textDocument/rangeFormatting", json!({"options": options, "range": info}));
    editor.note("Only the info", &answer);

    editor.folder.write("untidy.ids", &editor.text);
    assert_eq!(editor.folder.run("format untidy.ids").code, 0);
    editor.note("ids-lsp format", &editor.folder.read("untidy.ids").into());
    editor.assert_snapshot("editor-formatting.txt");
}

#[test]
fn hints_lenses_and_symbols() {
    for (method, snapshot) in [
        ("textDocument/inlayHint", "editor-hints.txt"),
        ("textDocument/codeLens", "editor-lenses.txt"),
        ("textDocument/documentSymbol", "editor-symbols.txt"),
    ] {
        let mut editor = Editor::start();
        for name in DOCUMENTS {
            editor.open(name);
            let answer = editor.ask(method, json!({"range": range(&editor.text, 0, editor.text.len())}));
            editor.note(name, &answer);
        }
        editor.assert_snapshot(snapshot);
    }
}

/// The actions at the start of each diagnostic. A title that an earlier place has offered is not repeated.
#[test]
fn code_actions() {
    let mut editor = Editor::start();
    let mut seen = Vec::new();
    for name in DOCUMENTS {
        editor.open(name);
        for diagnostic in editor.client.latest(&editor.uri).all() {
            let start = &diagnostic["range"]["start"];
            let params = json!({"range": {"start": start, "end": start}, "context": {"diagnostics": [diagnostic]}});
            let mut new = Vec::new();
            for action in items(&editor.ask("textDocument/codeAction", params)) {
                let mut action = action.clone();
                action.as_object_mut().unwrap().remove("diagnostics");
                if action.get("edit").is_some() {
                    action["edit"] = action["edit"]["changes"][&editor.uri].take();
                }
                if !seen.contains(&action["title"]) {
                    seen.push(action["title"].clone());
                    new.push(action);
                }
            }
            if !new.is_empty() {
                let place = outline(start, &editor.folder);
                editor.note(&format!("{name} {} {}", place.trim(), diagnostic["code"]), &new.into());
            }
        }
    }
    editor.assert_snapshot("editor-actions.txt");
}

#[test]
fn show_results() {
    let mut editor = Editor::start();
    for name in DOCUMENTS {
        editor.open(name);
        let command = json!({"command": "ids-lsp.showResults", "arguments": [editor.uri]});
        let answer = editor.client.request("workspace/executeCommand", command);
        let listing = url::Url::parse(answer["uri"].as_str().unwrap()).unwrap().to_file_path().unwrap();
        editor.transcript += &std::fs::read_to_string(&listing).unwrap();
        std::fs::remove_file(listing).unwrap();
    }
    editor.assert_snapshot("editor-results.txt");
}

#[test]
fn protocol_extensions() {
    let mut editor = Editor::start();
    for name in DOCUMENTS {
        let status = editor.open(name);
        editor.note(&format!("ids/status of {name}"), &status);
        let results = editor.ask("ids/results", json!({}));
        editor.note(&format!("ids/results of {name}"), &results);
    }
    editor.uri = editor.folder.uri("school.ids");
    for (model, specification, status) in [(0, 0, "failed"), (0, 0, "passed"), (0, 11, "failed"), (1, 7, "failed")] {
        let page = json!({"model": model, "specification": specification, "status": status, "offset": 0, "limit": 9});
        let answer = editor.ask("ids/entities", page.clone());
        editor.note(&format!("ids/entities {page}"), &answer);
    }
    editor.assert_snapshot("editor-extensions.txt");
}
