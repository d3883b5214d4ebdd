//! Document and workspace symbols.

use std::collections::HashSet;

use serde_json::{Value, json};
use tower_lsp::lsp_types::{DocumentSymbolResponse, Location, Range, SymbolInformation, SymbolKind, Url};

use crate::ide::{self, Symbol};
use crate::ids::{Document, Role};
use crate::lsp::session::Session;
use crate::lsp::view::View;
use crate::lsp::{to_proto, uri};
use crate::text::{Lines, Unit};
use crate::workspace::files;

const MAX_FOUND: usize = 1000;

pub fn of_document(view: &View) -> Option<DocumentSymbolResponse> {
    let outline = ide::outline(&view.analysis.document);
    if view.editor.nests_symbols() {
        return read(outline.iter().map(|symbol| nested(view, symbol)).collect()).map(DocumentSymbolResponse::Nested);
    }
    let mut symbols = Vec::new();
    for parent in &outline {
        symbols.push(flat(parent, to_proto::location(view, parent.span), None));
        for child in &parent.children {
            symbols.push(flat(child, to_proto::location(view, child.span), Some(&parent.name)));
        }
    }
    read(symbols).map(DocumentSymbolResponse::Flat)
}

/// The specifications in the open documents, then in the other files of the workspace folders.
pub fn of_workspace(session: &Session, query: &str) -> Option<Vec<SymbolInformation>> {
    let unit = session.connection.editor().unit();
    let mut open = session.snapshots();
    open.sort_by(|a, b| a.uri.cmp(&b.uri));
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for snapshot in open {
        seen.insert(uri::key(&snapshot.uri));
        found.extend(search(&snapshot.uri, snapshot.document(), query, unit));
    }
    for path in session.folders().iter().flat_map(|folder| files::discover(folder)).flatten() {
        if found.len() >= MAX_FOUND {
            break;
        }
        if let Some(uri) = uri::from_path(&path)
            && path.is_file()
            && seen.insert(uri::key(&uri))
            && let Ok(file) = files::read(&path)
        {
            found.extend(search(&uri, &Document::parse(file.text), query, unit));
        }
    }
    found.truncate(MAX_FOUND);
    read(found)
}

fn search(uri: &Url, document: &Document, query: &str, unit: Unit) -> Vec<Value> {
    let lines = Lines::new(document.text());
    let position = |offset| to_proto::position_in(&lines, offset, unit);
    let mut found = Vec::new();
    for symbol in ide::search(document, query) {
        let range = Range::new(position(symbol.name_span.start), position(symbol.name_span.end));
        found.push(flat(&symbol, Location::new(uri.clone(), range), Some(&symbol.detail)));
    }
    found
}

fn nested(view: &View, symbol: &Symbol) -> Value {
    json!({
        "name": symbol.name, "detail": symbol.detail, "kind": kind(symbol),
        "range": to_proto::range(view, symbol.span), "selectionRange": to_proto::range(view, symbol.name_span),
        "children": symbol.children.iter().map(|child| nested(view, child)).collect::<Value>(),
    })
}

fn flat(symbol: &Symbol, location: Location, container: Option<&str>) -> Value {
    json!({ "name": symbol.name, "kind": kind(symbol), "location": location, "containerName": container })
}

/// The protocol's symbol types have a deprecated field, which a struct literal would have to name.
fn read<T: serde::de::DeserializeOwned>(symbols: Vec<Value>) -> Option<Vec<T>> {
    serde_json::from_value(symbols.into()).ok()
}

fn kind(symbol: &Symbol) -> SymbolKind {
    match symbol.role {
        None => SymbolKind::CLASS,
        Some(Role::Applicability) => SymbolKind::OBJECT,
        Some(Role::Requirement) => SymbolKind::PROPERTY,
    }
}
