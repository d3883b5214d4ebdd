//! An editor, as far as the server can tell.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::folder::{binary, items};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    pub server: Child,
    pub input: Option<ChildStdin>,
    pub capabilities: Value,
    messages: Receiver<Value>,
    /// What came while something else was waited for.
    backlog: VecDeque<Value>,
    last_id: u64,
}

impl Client {
    pub fn start() -> Client {
        Client::with(json!({}))
    }

    /// Starts a server with these `initialize` parameters.
    pub fn with(params: Value) -> Client {
        Client::of(&mut binary(), params)
    }

    pub fn of(program: &mut Command, mut params: Value) -> Client {
        if program.get_envs().all(|(name, _)| name != "IDS_LSP_LOG") {
            program.env("IDS_LSP_LOG", "error");
        }
        let mut server = program.arg("--stdio").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|message| sender.send(message))
        });
        let mut client = Client {
            input: server.stdin.take(),
            server,
            capabilities: Value::Null,
            messages,
            backlog: VecDeque::new(),
            last_id: 0,
        };
        params.as_object_mut().unwrap().entry("capabilities").or_insert(json!({}));
        client.capabilities = client.request("initialize", params)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    pub fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.send(json!({"id": self.last_id, "method": method, "params": params}));
        self.last_id
    }

    pub fn response(&mut self, id: u64) -> Value {
        self.wait(|message| message["id"] == id && message.get("method").is_none())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params.clone());
        let mut response = self.response(id);
        assert!(response.get("error").is_none(), "{method} {params}: {response}");
        response["result"].take()
    }

    pub fn error_code(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        self.response(id)["error"]["code"].take()
    }

    #[track_caller]
    pub fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(position) = self.backlog.iter().position(&is_wanted) {
            return self.backlog.remove(position).unwrap();
        }
        let deadline = Instant::now() + PATIENCE;
        loop {
            match self.messages.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(message) if is_wanted(&message) => return message,
                Ok(message) => self.backlog.push_back(message),
                Err(error) => panic!("{error}; the last message was {:?}", self.backlog.back().map(Value::to_string)),
            }
        }
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        self.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": uri, "languageId": "ids", "version": 1, "text": text}}),
        );
    }

    pub fn change(&mut self, uri: &str, version: usize, changes: Value) {
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}),
        );
    }

    /// The next publication for a document that is as wanted. Earlier ones are passed over for good.
    /// On a busy machine one may hold only some of the verdicts, so `is_wanted` must ask for all that a test relies on.
    #[track_caller]
    pub fn published(&mut self, uri: &str, is_wanted: impl Fn(&Published) -> bool) -> Published {
        loop {
            let mut message =
                self.wait(|it| it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == uri);
            let published = Published(message["params"].take());
            assert!(published.0["version"].is_number());
            if is_wanted(&published) {
                return published;
            }
        }
    }

    /// Waits until a document is checked against all its models, and gives that `ids/status`.
    /// The client must have the capability `idsStatus`.
    pub fn settled(&mut self, uri: &str) -> Value {
        let mut status = self.wait(|it| {
            it["method"] == "ids/status"
                && it["params"]["uri"] == uri
                && items(&it["params"]["models"]).iter().all(|model| model["state"] != "loading")
        });
        status["params"].take()
    }

    /// The last publication for a document among the messages that have been passed over.
    pub fn latest(&self, uri: &str) -> Published {
        let is_publication =
            |it: &&Value| it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == uri;
        Published(self.backlog.iter().rfind(is_publication).unwrap()["params"].clone())
    }

    /// How many of the messages that have been passed over are of a kind.
    pub fn passed_over(&self, is_of_kind: impl Fn(&Value) -> bool) -> usize {
        self.backlog.iter().filter(|message| is_of_kind(message)).count()
    }

    /// Starts a server that logs at this level, for [`Client::log`].
    pub fn logging(level: &str, params: Value) -> Client {
        Client::of(binary().env("IDS_LSP_LOG", level).stderr(Stdio::piped()), params)
    }

    /// Ends the server, and gives what it has logged.
    pub fn log(mut self) -> String {
        self.input = None;
        std::io::read_to_string(self.server.stderr.take().unwrap()).unwrap()
    }

    /// Drops the messages that have been passed over.
    pub fn forget(&mut self) {
        self.backlog.clear();
    }

    pub fn exit_code(&mut self) -> Option<i32> {
        let deadline = Instant::now() + PATIENCE;
        while Instant::now() < deadline {
            if let Some(status) = self.server.try_wait().unwrap() {
                return status.code();
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        panic!("the server did not end")
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let header = output.by_ref().lines().take(2).collect::<Result<String, _>>().ok()?;
    let mut body = vec![0; header.strip_prefix("Content-Length: ")?.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

#[derive(Debug)]
pub struct Published(pub Value);

impl Published {
    pub fn is_version(&self, version: usize) -> bool {
        self.0["version"] == version
    }

    pub fn all(&self) -> &[Value] {
        items(&self.0["diagnostics"])
    }

    pub fn with_code(&self, code: &str) -> Vec<&Value> {
        self.all().iter().filter(|diagnostic| diagnostic["code"] == code).collect()
    }

    pub fn count(&self, code: &str) -> usize {
        self.with_code(code).len()
    }

    pub fn says(&self, words: &str) -> bool {
        self.all().iter().any(|diagnostic| diagnostic["message"].as_str().unwrap().contains(words))
    }
}

/// An offset of a text with LF line ends, as a position in UTF-16.
pub fn position(text: &str, offset: usize) -> Value {
    let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    json!({"line": text[..offset].matches('\n').count(), "character": text[line_start..offset].encode_utf16().count()})
}

pub fn range(text: &str, start: usize, end: usize) -> Value {
    json!({"start": position(text, start), "end": position(text, end)})
}
