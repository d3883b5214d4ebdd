//! Documents' URIs and their paths.
//!
//! An editor knows a document only by the URI that it sent. But `Url`, which the protocol's types use, refuses a host
//! such as `server@ssl`, rewrites one with an umlaut, and drops `localhost`. So a URI that `Url` would not keep as it
//! is travels through the server as an alias, and is put back on the way out.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use memchr::{memchr, memmem};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, percent_decode_str, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::Url;

/// An alias is this, followed by the URI with all but letters and digits escaped.
const ALIAS: &str = "ids-lsp-alias:";
const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// None for a document that is no file, such as an `untitled:` one.
pub fn to_path(uri: &Url) -> Option<PathBuf> {
    let text = as_sent(uri);
    if cfg!(windows)
        && let Some(path) = network_path(&text)
    {
        return Some(path.into());
    }
    let uri = Url::parse(&text).ok()?;
    if uri.scheme() == "file" { uri.to_file_path().ok() } else { None }
}

/// None for a path that is not absolute.
pub fn from_path(path: &Path) -> Option<Url> {
    if cfg!(windows)
        && let Some(text) = path.to_str().and_then(network_uri)
    {
        return Url::parse(&alias_for(&text).unwrap_or(text)).ok();
    }
    Url::from_file_path(path).ok()
}

/// The same for all spellings of one document's URI, such as `c%3A` and `C:`.
pub fn key(uri: &Url) -> String {
    let Some(path) = to_path(uri) else { return percent_decode_str(&as_sent(uri)).decode_utf8_lossy().into_owned() };
    let mut key = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        key = key.to_lowercase();
    } else if let [b'/', b'A'..=b'Z', b':', ..] = key.as_bytes() {
        key[1..2].make_ascii_lowercase();
    }
    key
}

/// The URI as the editor spells it.
pub fn as_sent(uri: &Url) -> Cow<'_, str> {
    match uri.as_str().strip_prefix(ALIAS) {
        Some(escaped) => percent_decode_str(escaped).decode_utf8_lossy(),
        None => uri.as_str().into(),
    }
}

/// Puts aliases into the parameters of a message from the editor.
pub fn insert_aliases(params: &mut Value) {
    let replace = |text: &mut String| {
        if let Some(alias) = alias_for(text) {
            *text = alias;
        }
    };
    match params {
        Value::Object(fields) => {
            for (name, value) in fields {
                match (name.as_str(), value) {
                    ("settings" | "initializationOptions", _) => {}
                    ("uri" | "rootUri", Value::String(text)) => replace(text),
                    (_, value) => insert_aliases(value),
                }
            }
        }
        Value::Array(items) => {
            for item in items {
                match item {
                    // An argument of a command.
                    Value::String(text) if text.starts_with("file:") || text.starts_with("untitled:") => replace(text),
                    other => insert_aliases(other),
                }
            }
        }
        _ => {}
    }
}

/// Takes the aliases out of the JSON of a message to the editor.
pub fn remove_aliases(json: Vec<u8>) -> Vec<u8> {
    let (mut restored, mut copied) = (Vec::new(), 0);
    for quote in memmem::find_iter(&json, format!("\"{ALIAS}").as_bytes()) {
        let start = quote + 1 + ALIAS.len();
        let end = start + memchr(b'"', &json[start..]).unwrap_or(0);
        // A message may quote text that only looks like an alias.
        if json[..quote].ends_with(b"\\") || json[start..end].contains(&b'\\') {
            continue;
        }
        restored.extend_from_slice(&json[copied..quote]);
        restored.extend(Value::from(percent_decode(&json[start..end]).decode_utf8_lossy()).to_string().bytes());
        copied = end + 1;
    }
    if copied == 0 {
        return json;
    }
    restored.extend_from_slice(&json[copied..]);
    restored
}

/// None where `Url` keeps the text as it is.
fn alias_for(text: &str) -> Option<String> {
    if Url::parse(text).is_ok_and(|uri| uri.as_str() == text) {
        return None;
    }
    Some(format!("{ALIAS}{}", utf8_percent_encode(text, NON_ALPHANUMERIC)))
}

/// `\\server\share\a.ids` for `file://server/share/a.ids`.
fn network_path(uri: &str) -> Option<String> {
    let rest = uri.strip_prefix("file://")?.split(['?', '#']).next()?;
    let rest = percent_decode_str(rest).decode_utf8().ok()?;
    let (server, path) = rest.split_once('/')?;
    let is_drive = |name: &str| matches!(name.as_bytes(), [_, b':', ..]);
    if server.is_empty() || is_drive(server) || is_drive(path) {
        return None;
    }
    Some(format!(r"\\{}", rest.replace('/', r"\")))
}

/// The other way around.
fn network_uri(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\UNC\").or_else(|| path.strip_prefix(r"\\"))?;
    if rest.starts_with(['?', '.']) {
        return None;
    }
    Some(format!("file://{}", utf8_percent_encode(&rest.replace('\\', "/"), ESCAPED_IN_PATHS)))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn received(text: &str) -> Url {
        let mut params = json!({"uri": text});
        insert_aliases(&mut params);
        serde_json::from_value(params["uri"].take()).unwrap()
    }

    #[test]
    fn spellings_of_a_windows_uri_share_a_key() {
        let key = |text| key(&received(text));
        assert_eq!(key("file:///c%3A/BIM/T%C3%BCren%201.ids"), key("file:///C:/BIM/Türen 1.ids"));
        assert_eq!(key("file://b%C3%BCro%40ssl/a.ids"), key("file://büro@ssl/a.ids"));
        assert_ne!(key("file:///C:/a.ids"), key("file:///D:/a.ids"));
        assert_ne!(key("untitled:Untitled-1"), key("untitled:Untitled-2"));
    }

    #[test]
    fn a_uri_goes_out_as_it_came_in_and_other_text_is_left_alone() {
        let lookalike = format!("is \"{ALIAS}%41\"");
        for text in ["file://host%40ssl/a.ids", "file://büro/a \"b\".ids", "file://localhost/a.ids", "file:///a.ids"] {
            let sent = remove_aliases(serde_json::to_vec(&(received(text), &lookalike, received(text))).unwrap());
            assert_eq!(serde_json::from_slice::<Value>(&sent).unwrap(), json!([text, lookalike, text]));
        }
    }

    #[test]
    fn a_host_is_the_server_of_a_windows_path() {
        for (uri, path) in [
            ("file://host%40ssl/DavWWWRoot/a%20b.ids", r"\\host@ssl\DavWWWRoot\a b.ids"),
            ("file://b%C3%BCro/BIM/a.ids", r"\\büro\BIM\a.ids"),
            ("file://localhost/c%24/a.ids", r"\\localhost\c$\a.ids"),
        ] {
            assert_eq!((network_path(uri).unwrap(), network_uri(path).unwrap()), (path.into(), uri.into()));
        }
        assert_eq!(["file:///c%3A/a.ids", "file://localhost/C:/a.ids"].map(network_path), [None, None]);
        assert_eq!([r"C:\a.ids", r"\\?\C:\a.ids"].map(network_uri), [None, None]);
    }
}
