//! Commands, flags, exit codes, rule codes and the reports that programs read.

use std::collections::BTreeSet;

use regex::Regex;
use serde_json::{Value, json};

use super::{assert_kept, check, inputs};
use crate::folder::{Folder, items, unzip};

#[test]
fn commands_and_flags() {
    let folder = inputs();
    let flag = Regex::new(r"(?m)^ +((?:-[a-zA-Z], )?--[a-z-]+)").unwrap();
    let mut answer = json!({});
    for command in ["--help", "check --help", "fix --help", "format --help", "explain --help"] {
        let help = folder.run(command).out;
        let flags: BTreeSet<_> = flag.captures_iter(&help).map(|it| it[1].to_owned()).collect();
        answer[command] = json!({"flags": flags});
    }
    assert_kept("flags", &folder, &answer);
}

#[test]
fn exit_codes_and_written_files() {
    let mut answer = json!({});
    for arguments in [
        "--version",
        "help",
        "unknown-command",
        "check",
        "check house.ids",
        "check house.ids --exit-zero",
        "check house.ids --no-model",
        "check house.ids --unknown-flag",
        "check house.ids --format unknown",
        "check house.ids --format text --output report",
        "check house.ids --format json --output report",
        "check house.ids --format sarif --output report",
        "check house.ids --format html --output report",
        "check house.ids --format bcf --output report",
        "check passing.ids",
        "check passing.ids --model house.ifc --model annex.ifc",
        "check pass*.ids --model project/models/*",
        "check passing.ids --model cut.ifc",
        "check passing.ids --model missing.ifc --exit-zero",
        "check optional.ids --model annex.ifc",
        "check panes.ids --model annex.ifc",
        "check project --no-model",
        "check broken.ids",
        "check missing.ids",
        "fix case.ids",
        "fix case.ids --diff",
        "fix misspelt.ids",
        "fix misspelt.ids --unsafe",
        "fix missing.ids",
        "format house.ids --check",
        "format case.ids --check",
        "format case.ids",
        "format broken.ids",
        "explain",
        "explain partof-optional",
        "explain unknown-rule",
    ] {
        let folder = inputs();
        let before = contents(&folder);
        let code = folder.run(arguments).code;
        let written: Vec<_> = contents(&folder).difference(&before).map(|(name, _)| name.clone()).collect();
        answer[arguments] = json!({"exitCode": code, "writes": written});
    }
    assert_kept("exit-codes", &inputs(), &answer);
}

/// The name and the content of each file at the top of a folder.
fn contents(folder: &Folder) -> BTreeSet<(String, Vec<u8>)> {
    let mut contents = BTreeSet::new();
    for entry in folder.path("").read_dir().unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_file() {
            contents.insert((entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap()));
        }
    }
    contents
}

#[test]
fn rule_codes_and_their_levels() {
    let folder = inputs();
    let mut levels = json!({});
    for line in folder.run("explain").out.lines() {
        if let [code, level, ..] = line.split_whitespace().collect::<Vec<_>>()[..] {
            levels[code] = level.into();
        }
    }
    assert_kept("rule-codes", &folder, &levels);
}

#[test]
fn the_json_report() {
    let folder = inputs();
    let mut answer = json!({});
    for arguments in [
        "house.ids",
        "statuses.ids --model annex.ifc",
        "passing.ids --model cut.ifc --model annex.ifc",
        "case.ids misspelt.ids --no-model",
    ] {
        answer[arguments] = check(&folder, arguments);
    }
    // The level of the diagnostic for a specification that selects nothing is no part of the promise.
    answer["optional.ids"] = check(&folder, "optional.ids --model annex.ifc")["report"]["files"][0]["models"].take();
    assert_kept("json", &folder, &answer);
}

#[test]
fn the_sarif_report() {
    let folder = inputs();
    let mut report = folder.run("check house.ids case.ids --format sarif").json();
    let run = &mut report["runs"][0];
    assert!(run["tool"]["driver"]["version"].take().is_string());
    // An index moves when a rule is added, so the rule that it points to is compared instead.
    let rules = run["tool"]["driver"]["rules"].clone();
    for result in run["results"].as_array_mut().unwrap() {
        result["ruleIndex"] = items(&rules)[result["ruleIndex"].as_u64().unwrap() as usize]["id"].clone();
    }
    assert_kept("sarif", &folder, &report);
}

/// A viewer updates the topics of an earlier report by their GUIDs.
#[test]
fn bcf_topics() {
    let folder = inputs();
    let title = Regex::new("<Title>(.*)</Title>").unwrap();
    let component = Regex::new(r#"IfcGuid="([^"]+)""#).unwrap();
    let mut answer = json!({});
    for arguments in ["house.ids", "statuses.ids --model annex.ifc"] {
        folder.run(&format!("check {arguments} --format bcf --output report.bcf"));
        for (name, content) in unzip(&folder.path("report.bcf")) {
            let content = String::from_utf8_lossy(&content);
            let captures = |pattern: &Regex| -> Value {
                pattern
                    .captures_iter(&content)
                    .map(|it| it[1].to_owned())
                    .collect::<BTreeSet<_>>()
                    .into_iter()
                    .collect()
            };
            match name.split_once('/') {
                Some((guid, "markup.bcf")) => answer[arguments][guid]["specification"] = captures(&title),
                Some((guid, "viewpoint.bcfv")) => answer[arguments][guid]["selects"] = captures(&component),
                _ => {}
            }
        }
    }
    assert_kept("bcf-topics", &folder, &answer);
}
