//! The server under clients that are hasty, odd or broken.

use serde_json::{Value, json};

use crate::client::Client;
use crate::folder::IDS;

const URI: &str = "untitled:Untitled-1";

/// Asserts that the server still does its job.
fn serves(client: &mut Client) {
    client.open(URI, IDS);
    client.published(URI, |it| it.count("partof-optional") == 1);
}

#[test]
fn exit_ends_the_server_with_its_input_still_open() {
    for params in [Value::Null, json!({})] {
        let mut client = Client::start();
        assert_eq!(client.request("shutdown", params), Value::Null);
        client.notify("exit", Value::Null);
        assert_eq!(client.exit_code(), Some(0));
    }
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    let mut client = Client::start();
    client.send(json!({"method": "exit"}));
    assert_eq!(client.exit_code(), Some(1));
}

#[test]
fn the_server_ends_with_its_input() {
    let mut client = Client::start();
    serves(&mut client);
    client.input = None;
    assert_eq!(client.exit_code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn the_server_ends_with_its_editors_process() {
    let mut editor = std::process::Command::new("cat").stdin(std::process::Stdio::piped()).spawn().unwrap();
    let mut client = Client::with(json!({"processId": editor.id()}));
    serves(&mut client);
    editor.wait().unwrap();
    assert_eq!(client.exit_code(), Some(1));
}

#[test]
fn a_bad_frame_gets_an_error_and_costs_nothing_else() {
    for (frame, code) in [
        (&b"Content-Length: 5\r\n\r\n{oops"[..], -32700),
        (b"Content-Length: 2\r\n\r\n\xff\xfe", -32700),
        (b"Content-Length: 4\r\n\r\n{\"a\": 1}", -32700),
        (b"Content-Length: many\r\n\r\n{}", -32700),
        (b"Content-Length: 99999999999\r\n\r\n", -32700),
        (b"noise\r\n\r\nContent-Length: 2\r\n\r\n[]", -32600),
        (b"content-length: 8\r\nContent-Type: x\r\n\r\n{\"id\":1}", -32600),
    ] {
        let mut client = Client::start();
        client.send_bytes(frame);
        client.wait(|message| message["error"]["code"] == code);
        serves(&mut client);
    }
}

#[test]
fn unknown_methods_and_bad_parameters_are_refused() {
    let mut client = Client::start();
    client.notify("no/such", json!({}));
    client.notify("textDocument/didOpen", json!({"textDocument": 3}));
    client.send(json!({"id": 77, "result": null}));
    assert_eq!(client.error_code("no/such", json!({})), -32601);
    assert_eq!(client.error_code("$/noSuch", json!({})), -32601);
    assert_eq!(client.error_code("textDocument/codeAction", json!({})), -32602);
    assert_eq!(client.error_code("workspace/executeCommand", json!({"command": "none"})), -32602);
    serves(&mut client);
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_ends_one_request_alone() {
    let mut client = Client::start();
    assert_eq!(client.error_code("ids/probe", json!({"panic": true})), -32603);
    serves(&mut client);
}

#[cfg(debug_assertions)]
#[test]
fn slow_requests_block_nothing_and_can_be_cancelled() {
    let mut client = Client::start();
    let slow: Vec<_> = (0..200).map(|_| client.ask("ids/probe", json!({}))).collect();
    serves(&mut client);
    for id in slow {
        client.notify("$/cancelRequest", json!({"id": id}));
        assert_eq!(client.response(id)["error"]["code"], -32800);
    }
}

#[test]
fn an_editor_that_never_answers_holds_nothing_up() {
    let capabilities = json!({"workspace": {"configuration": true, "diagnostics": {"refreshSupport": true}}, "window": {"workDoneProgress": true}});
    let mut client = Client::with(json!({"capabilities": capabilities}));
    client.wait(|message| message["method"] == "workspace/configuration");
    serves(&mut client);
    let id = client.ask("workspace/executeCommand", json!({"command": "ids-lsp.showResults", "arguments": [URI]}));
    client.notify("$/cancelRequest", json!({"id": id}));
    client.response(id);
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
}
