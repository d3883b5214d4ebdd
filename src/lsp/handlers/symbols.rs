//! Document and workspace symbols.

use std::collections::HashSet;
use std::path::Path;

use serde_json::{Value, json};
use tower_lsp::lsp_types::{DocumentSymbolResponse, Location, Range, SymbolInformation, SymbolKind, Url};

use crate::ide::{self, Symbol};
use crate::ids::{Document, Role};
use crate::lsp::from_proto;
use crate::lsp::session::Session;
use crate::lsp::to_proto;
use crate::lsp::view::View;
use crate::text::Lines;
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
        symbols
            .extend(parent.children.iter().map(|it| flat(it, to_proto::location(view, it.span), Some(&parent.name))));
    }
    read(symbols).map(DocumentSymbolResponse::Flat)
}

/// The specifications in the open documents, then in the other files of the workspace folders.
pub fn of_workspace(session: &Session, query: &str) -> Option<Vec<SymbolInformation>> {
    let unit = session.editor().encoding().1;
    let search = |uri: &Url, document: &Document| -> Vec<_> {
        let lines = Lines::new(document.text());
        let located = |it: Symbol| {
            let [start, end] = [it.name_span.start, it.name_span.end].map(|at| to_proto::position_in(&lines, at, unit));
            flat(&it, Location::new(uri.clone(), Range::new(start, end)), Some(&it.detail))
        };
        ide::search(document, query).into_iter().map(located).collect()
    };
    let mut open = session.snapshots();
    open.sort_by(|a, b| a.uri.cmp(&b.uri));
    let mut seen: HashSet<_> = open.iter().map(|it| from_proto::key(&it.uri)).collect();
    let mut on_disk = |path: &Path| {
        let uri = Url::from_file_path(path).ok().filter(|uri| path.is_file() && seen.insert(from_proto::key(uri)))?;
        Some(search(&uri, &Document::parse(files::read(path).ok()?.text)))
    };
    let in_open = open.iter().flat_map(|it| search(&it.uri, &session.view(it).analysis.document));
    let paths = session.folders().into_iter().flat_map(|folder| files::discover(&folder)).flatten();
    read(in_open.chain(paths.filter_map(|path| on_disk(&path)).flatten()).take(MAX_FOUND).collect())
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
