//! Protocol types to ours.

use std::path::PathBuf;

use serde_json::{Map, Value};
use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent, Url};

use crate::text::{LineCursor, Lines, Span, Unit};

/// None for a document that is no file, such as an `untitled:` one.
pub fn path(uri: &Url) -> Option<PathBuf> {
    uri.to_file_path().ok().filter(|_| uri.scheme() == "file")
}

/// The same for all spellings of one document's URI, such as `c%3A` and `C:`.
pub fn key(uri: &Url) -> String {
    let Some(path) = path(uri) else { return uri.to_string() };
    let mut key = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        key = key.to_lowercase();
    } else if let [b'/', b'A'..=b'Z', b':', ..] = key.as_bytes() {
        key[1..2].make_ascii_lowercase();
    }
    key
}

pub fn offset(lines: &Lines, position: Position, unit: Unit) -> usize {
    lines.offset(position.line as usize, position.character as usize, unit)
}

/// A range that ends before it starts is turned around.
pub fn span(lines: &Lines, range: Range, unit: Unit) -> Span {
    let (start, end) = (offset(lines, range.start, unit), offset(lines, range.end, unit));
    Span::new(start.min(end), start.max(end))
}

/// The text after the changes, each of which refers to the result of those before it.
pub fn edited(text: &str, changes: Vec<TextDocumentContentChangeEvent>, unit: Unit) -> String {
    let (mut text, mut cursor) = (text.to_owned(), LineCursor::default());
    for change in changes {
        let Some(Range { start, end }) = change.range else {
            (text, cursor) = (change.text, LineCursor::default());
            continue;
        };
        let ends = [start, end].map(|it| (it.line as usize, it.character as usize));
        cursor.replace(&mut text, ends, unit, &change.text);
    }
    text
}

/// The section `ids`, which may come with or without its name around it. None where there is nothing
/// of ours.
pub fn settings(value: Value) -> Option<Map<String, Value>> {
    let Value::Object(mut all) = value else { return None };
    match all.remove("ids") {
        Some(Value::Object(section)) => Some(section),
        // Lua cannot tell an empty table from an empty list.
        Some(Value::Array(_)) => Some(Map::new()),
        // Other servers' sections are tables; ours has `rules` as its only one.
        _ => Some(all).filter(|all| all.iter().any(|(key, value)| key == "rules" || !value.is_object())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_windows_uri_share_a_key() {
        let key = |uri| key(&Url::parse(uri).unwrap());
        assert_eq!(key("file:///c%3A/BIM/T%C3%BCren%201.ids"), key("file:///C:/BIM/Türen 1.ids"));
        assert_ne!(key("file:///C:/a.ids"), key("file:///D:/a.ids"));
        assert_ne!(key("untitled:Untitled-1"), key("untitled:Untitled-2"));
    }
}
