//! A drive that does not answer. `stall.c` plays it, built by the C compiler that Rust links with.
#![cfg(all(target_os = "linux", target_env = "gnu"))]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::json;

use crate::client::{Client, position};
use crate::folder::{Folder, IDS, IFC, binary};

/// A folder with the example in it, and again under `drive/`, which is stalled for the program.
fn stalled() -> (Folder, Command) {
    let folder = Folder::example();
    folder.write("drive/house.ids", IDS);
    folder.write("drive/house.ifc", IFC);
    folder.write("gate", "");
    folder.write("stall.c", include_str!("stall.c"));
    let mut compiler = Command::new("cc");
    compiler.current_dir(folder.path("")).args(["-shared", "-fPIC", "-o", "stall.so", "stall.c", "-ldl"]);
    assert!(compiler.status().unwrap().success());
    // The folder's own name has a space, which LD_PRELOAD would take for the end of the path.
    let mut program = binary();
    program.current_dir(folder.path("")).env("LD_PRELOAD", "./stall.so").env("STALL_WHILE", folder.path("gate"));
    (folder, program)
}

fn wait_for_a_stalled_call(folder: &Folder) {
    for _ in 0..6000 {
        if !folder.read("gate").is_empty() {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("no call has reached the drive");
}

fn release(folder: &Folder) {
    fs::remove_file(folder.path("gate")).unwrap();
}

#[test]
fn a_stalled_drive_holds_up_neither_lint_nor_another_document() {
    let (folder, mut program) = stalled();
    let mut client = Client::of(&mut program, json!({}));
    folder.write("by-path/ids-lsp.toml", "models = '../drive/house.ifc'");
    folder.write("by-pattern/ids-lsp.toml", "models = '../drive/*.ifc'");
    let waiting = ["drive/house.ids", "by-path/a.ids", "by-pattern/a.ids"].map(|name| folder.uri(name));
    for uri in &waiting {
        client.open(uri, IDS);
        assert_eq!(client.published(uri, |it| it.count("partof-optional") == 1).all().len(), 1);
        let at = json!({"textDocument": {"uri": uri}, "position": position(IDS, IDS.find("IFCDOOR").unwrap())});
        assert!(client.request("textDocument/hover", at)["contents"].is_object());
    }
    wait_for_a_stalled_call(&folder);

    let other = folder.uri("house.ids");
    client.open(&other, IDS);
    client.published(&other, |it| it.says("Bathroom door"));
    folder.write("house.ifc", IFC.replace("Bathroom door", "Cellar door"));
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"rules": {"model-pass": "off"}}}));
    client.published(&other, |it| it.says("Cellar door") && it.count("model-pass") == 0);

    release(&folder);
    for uri in &waiting {
        client.published(uri, |it| it.count("model-fail") == 3 && it.count("model-pass") == 0);
    }
}

/// Checks the example, changes its model while that is being opened, and gives what standard error says.
fn check_while(change: impl FnOnce(&Folder)) -> String {
    let (folder, mut program) = stalled();
    program.env("STALL_ONLY_OPENING", "1").args(["check", "house.ids", "--model", "drive/house.ifc"]);
    let running = program.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    wait_for_a_stalled_call(&folder);
    change(&folder);
    release(&folder);
    String::from_utf8(running.wait_with_output().unwrap().stderr).unwrap()
}

#[test]
fn only_a_change_of_content_is_a_change_while_the_model_is_read() {
    let hydrate = |folder: &Folder| {
        fs::set_permissions(folder.path("drive/house.ifc"), fs::Permissions::from_mode(0o600)).unwrap();
    };
    assert_eq!(check_while(hydrate), "");
    let export = |folder: &Folder| folder.write("drive/house.ifc", format!("{IFC}\n"));
    assert!(check_while(export).contains("changed while it was read"));
}
