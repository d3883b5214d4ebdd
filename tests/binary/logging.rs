//! The log on standard error.

use serde_json::json;

use crate::client::Client;
use crate::folder::{Folder, IDS, binary};

#[test]
fn the_log_tells_what_was_loaded_and_why_a_request_failed() {
    let folder = Folder::example();
    folder.write("ids-lsp.toml", "models = ['house.ifc', 'gone.ifc']");
    let (mut client, uri) = (Client::logging("", json!({})), folder.uri("house.ids"));
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-fail") == 3 && it.count("model-error") == 1);
    client.error_code("workspace/executeCommand", json!({"command": "none"}));
    let log = client.log();
    for parts in [
        ["INFO", "ids-lsp.toml, and is checked against"],
        ["INFO Read", "house.ifc (IFC4, 0.0 MB) in "],
        ["WARN", "gone.ifc does not exist"],
        ["WARN", "workspace/executeCommand failed: There is no command \"none\"."],
    ] {
        assert!(log.lines().any(|line| parts.iter().all(|part| line.contains(part))), "{parts:?} is not in\n{log}");
    }
    assert!(!log.contains("DEBUG"), "{log}");
}

#[test]
fn a_log_that_is_never_read_or_is_closed_holds_nothing_up() {
    for is_closed in [false, true] {
        let mut client = Client::logging("", json!({}));
        if is_closed {
            client.server.stderr = None;
        }
        // Together their warnings are several times what a pipe and the server's own queue hold.
        for _ in 0..4000 {
            assert_eq!(client.error_code(&"no/such".repeat(10), json!({})), -32601);
        }
        #[cfg(debug_assertions)]
        assert_eq!(client.error_code("ids/probe", json!({"panic": true})), -32603);
        client.request("shutdown", json!(null));
        client.notify("exit", json!(null));
        assert_eq!(client.exit_code(), Some(0));
    }
}

#[test]
fn the_command_line_logs_only_when_asked_to() {
    let folder = Folder::example();
    let logs = |level| {
        let output = binary().env("IDS_LSP_LOG", level).arg("check").arg(folder.path("house.ids")).output().unwrap();
        String::from_utf8(output.stderr).unwrap().contains("INFO Read")
    };
    assert_eq!(["", "info"].map(logs), [false, true]);
}
