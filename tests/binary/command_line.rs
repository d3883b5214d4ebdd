//! `check`, `fix` and `explain`.

use std::process::Stdio;

use serde_json::json;

use crate::folder::{Folder, IDS, IFC, binary, items, statuses};

fn miscased() -> String {
    IDS.replacen("IFCDOOR", "IfcDoor", 1).replace("Small", "Kleines Häuschen")
}

#[test]
fn check_annotates_the_source_and_sums_up() {
    let run = Folder::example().run("check house.ids");
    assert!(run.out.contains("error[partof-optional]") && run.out.contains("--> house.ids:96:62"), "{}", run.out);
    assert!(
        run.out.contains("Specifications on house.ifc: 2 passed, 3 failed, 1 skipped.")
            && run.out.contains("ids-lsp fix --unsafe")
    );
    assert!(!run.out.contains('\u{1b}'));
}

#[test]
fn wildcards_need_no_shell() {
    let folder = Folder::example();
    folder.write("rules/a.ids", IDS);
    folder.write("rules/B.IDS", IDS);
    folder.write("rules/notes.txt", "");
    let paths = |pattern| {
        let report = folder.run(&format!("check {pattern} --no-model --format json")).json();
        items(&report["files"]).iter().map(|it| it["path"].as_str().unwrap().replace('\\', "/")).collect::<Vec<_>>()
    };
    assert_eq!(paths("*.ids"), ["house.ids"]);
    assert_eq!(paths(r"rules\*"), ["rules/B.IDS", "rules/a.ids"]);
    assert_eq!(paths("**/?.ids"), ["rules/B.IDS", "rules/a.ids"]);
    assert!(folder.run("check rules/a.ids --model *.ifc").out.contains("Specifications on house.ifc"));
    let run = folder.run("check x*.ids");
    assert_eq!((run.code, run.err.trim()), (2, "error: x*.ids matches no .ids file."));
}

#[test]
fn json_lists_every_entity() {
    let report = Folder::example().run("check house.ids --format json").json();
    let file = &report["files"][0];
    assert_eq!(
        (&report["version"], &file["path"], &file["models"][0]["path"]),
        (&json!(1), &json!("house.ids"), &json!("house.ifc"))
    );
    assert_eq!(statuses(file), ["fail", "pass", "fail", "pass", "fail", "skipped"]);
    assert_eq!(["line", "column", "endLine", "endColumn"].map(|key| &file["diagnostics"][0][key]), [15, 10, 15, 16]);
    let doors = &file["models"][0]["specifications"][0];
    assert_eq!((&doors["applicable"], items(&doors["passed"]).len()), (&json!(4), 3));
    let id = IFC.split("#25=IFCDOOR('").nth(1).unwrap().split('\'').next();
    let expected = json!([{
        "id": 25, "globalId": id, "class": "IFCDOOR", "name": "Bathroom door", "storey": "First floor",
        "container": {"id": 8, "class": "IFCBUILDINGSTOREY", "name": "First floor", "longName": null},
        "reasons": [r#"It does not sit, through an opening, in an IfcWall. It is contained in #8 IFCBUILDINGSTOREY "First floor"."#],
        "causes": [{
            "requirement": 0, "facet": "partOf", "kind": "missing", "expected": "sits, through an opening, in an IfcWall",
            "found": r#"contained in #8 IFCBUILDINGSTOREY "First floor""#,
        }],
    }]);
    assert_eq!(doors["failed"], expected);
}

#[test]
fn the_exit_code_tells_findings_from_failure() {
    let folder = Folder::example();
    folder.write("valid.ids", IDS.replace("\"optional\"", "\"required\""));
    folder.write("cut.ifc", &IFC[..500]);
    folder.write("bad/ids-lsp.toml", "containment = 3");
    folder.write("bad/a.ids", IDS);
    folder.write("empty/a.txt", "");
    for (arguments, code) in [
        ("valid.ids", 0),
        ("valid.ids --model house.ifc", 1),
        ("house.ids --no-model", 1),
        ("house.ids --exit-zero", 0),
        ("valid.ids --model cut.ifc --exit-zero", 2),
        ("valid.ids --model gone.ifc", 2),
        ("valid.ids gone.ids", 2),
        ("bad", 2),
        ("empty", 2),
        ("valid.ids --format nonsense", 2),
        ("house.ids --output house.ifc", 2),
    ] {
        let run = folder.run(&format!("check {arguments}"));
        assert_eq!((run.code, run.err.contains("error")), (code, code == 2), "{arguments}: {}", run.err);
    }
    assert_eq!(folder.read("house.ifc"), IFC);
}

#[test]
fn a_report_names_the_file_that_could_not_be_read() {
    let folder = Folder::example();
    let report = folder.run("check house.ids gone.ids --format json").json();
    assert_eq!(
        [&report["files"][1]["path"], &report["files"][1]["diagnostics"][0]["code"]],
        ["gone.ids", "file-error"]
    );
    for format in ["html", "sarif"] {
        assert!(folder.run(&format!("check gone.ids --format {format}")).out.contains("gone.ids does not exist"));
    }
}

#[test]
fn turning_diagnostics_off_never_makes_a_pass() {
    let folder = Folder::example();
    folder.write("ids-lsp.toml", "[rules]\nmodel-fail = 'off'\nmodel-error = 'off'\npartof-optional = 'off'");
    assert_eq!((folder.run("check house.ids").code, folder.run("check house.ids --model gone.ifc").code), (1, 2));
}

#[test]
fn a_folder_gives_its_ids_files_in_any_letter_case() {
    let folder = Folder::example();
    folder.write("sub/Двери 1.IDS", IDS);
    let report = folder.run("check . --format json --output report.json");
    let report: serde_json::Value = serde_json::from_str(&(report.out + &folder.read("report.json"))).unwrap();
    let paths: Vec<_> =
        items(&report["files"]).iter().map(|file| file["path"].as_str().unwrap().replace('\\', "/")).collect();
    assert_eq!(paths, ["house.ids", "sub/Двери 1.IDS"]);
}

#[test]
fn every_way_of_writing_a_document_gives_the_same_result() {
    let (folder, text) = (Folder::example(), IDS.replace("Doors sit", "Türen sit"));
    let result = |bytes: &[u8]| {
        folder.write("house.ids", bytes);
        let mut report = folder.run("check house.ids --format json").json();
        let messages: Vec<_> =
            items(&report["files"][0]["diagnostics"]).iter().map(|it| it["message"].clone()).collect();
        (messages, report["files"][0]["models"].take())
    };
    let prefixed = regex::Regex::new(r"<(/?)([a-zA-Z]+[ >])").unwrap().replace_all(&text, "<${1}i:$2");
    let texts = [
        format!("\u{feff}{text}"),
        text.replace("UTF-8", "utf-16"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', ""),
        prefixed.replace("xmlns=", "xmlns:i=").replace("xs:", "x:").replace("xmlns:xs", "xmlns:x"),
        text.replace("IFCDOOR", "<![CDATA[IFC]]>D<!-- note -->&#79;&#x4F;R"),
    ];
    let encoded = [
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        encoding_rs::WINDOWS_1250.encode(&text.replace("UTF-8", "windows-1250")).0.into_owned(),
    ];
    let expected = result(text.as_bytes());
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(result(&bytes), expected, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn names_from_files_cannot_steer_a_terminal() {
    let folder = Folder::new();
    folder.write("a.ids", IDS.replace("Walls stand", "\u{1b}[2J\u{9b}2J").replace("IFCPLATE", "IFC&#155;2J\u{9d}"));
    folder.write("a.ifc", IFC.replace("Bathroom door", r"\X\1B[2J\X\07"));
    let run = folder.run("check a.ids");
    assert!(
        run.out.contains(r"\u{1b}[2J") && !run.out.contains(|it: char| it.is_control() && it != '\n'),
        "{:?}",
        run.out
    );
}

#[test]
fn a_document_over_the_size_limit_is_refused() {
    let folder = Folder::new();
    for (mebibytes, code) in [(65, 1), (129, 2)] {
        std::fs::File::create(folder.path("a.ids")).unwrap().set_len(mebibytes << 20).unwrap();
        let run = folder.run("check a.ids");
        assert_eq!((run.code, (run.out + &run.err).contains("is larger than")), (code, true), "{mebibytes}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::example();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output =
        binary().arg("check").arg(folder.path("house.ids")).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}

#[test]
fn fix_takes_only_the_liberty_that_it_is_given() {
    let folder = Folder::new();
    folder.write("a.ids", miscased());
    assert!(folder.run("fix a.ids --diff").out.contains("\n+          <name><simpleValue>IFCDOOR"));
    assert_eq!(folder.read("a.ids"), miscased());
    assert_eq!(folder.run("fix a.ids").code, 0);
    let fixed = miscased().replace("IfcDoor", "IFCDOOR");
    assert_eq!(folder.read("a.ids"), fixed);
    folder.run("fix a.ids --unsafe");
    assert_eq!(folder.read("a.ids"), fixed.replace("\"optional\"", "\"required\""));
}

#[test]
fn fix_keeps_the_encoding_and_the_line_ends() {
    let folder = Folder::new();
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let western = |text: &str| encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    for encode in [utf16, western] as [fn(&str) -> Vec<u8>; 2] {
        let text = miscased().replace('\n', "\r\n");
        folder.write("a.ids", encode(&text));
        folder.run("fix a.ids");
        assert_eq!(std::fs::read(folder.path("a.ids")).unwrap(), encode(&text.replace("IfcDoor", "IFCDOOR")));
    }
}

#[cfg(unix)]
#[test]
fn fix_and_format_keep_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    for command in ["fix", "format"] {
        let (folder, text) = (Folder::new(), miscased().replace('\n', ""));
        folder.write("real/a.ids", &text);
        symlink("real/a.ids", folder.path("link.ids")).unwrap();
        let permit =
            |mode| std::fs::set_permissions(folder.path("real/a.ids"), PermissionsExt::from_mode(mode)).unwrap();
        permit(0o444);
        assert_eq!((folder.run(&format!("{command} link.ids")).code, folder.read("link.ids")), (2, text.clone()));
        permit(0o640);
        assert_eq!(folder.run(&format!("{command} link.ids")).code, 0);
        assert!(folder.path("link.ids").is_symlink() && folder.read("real/a.ids") != text);
        assert_eq!(folder.path("real/a.ids").metadata().unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(folder.path("real").read_dir().unwrap().count(), 1);
    }
}

#[test]
fn explain_gives_a_rule_or_suggests_one() {
    let folder = Folder::new();
    let run = folder.run("explain partof-optional");
    assert!(run.code == 0 && run.out.contains("Wrong:") && run.out.contains("Right:"));
    let run = folder.run("explain partof-optinal");
    assert!(run.code == 2 && run.err.contains("Did you mean partof-optional?"));
}
