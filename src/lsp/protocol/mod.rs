//! What the server offers beyond standard LSP, as `docs/protocol.md` describes it.
//!
//! The VS Code extension's types are generated from these, by `typescript.rs`.

#[cfg(test)]
mod typescript;

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{Location, Range, TextDocumentIdentifier, Url};

pub const STATUS_NOTIFICATION: &str = "ids/status";
pub const RESULTS_REQUEST: &str = "ids/results";
pub const ENTITIES_REQUEST: &str = "ids/entities";

pub const SHOW_RESULTS_COMMAND: &str = "ids-lsp.showResults";
pub const RELOAD_MODEL_COMMAND: &str = "ids-lsp.reloadModel";
pub const EXPORT_REPORT_COMMAND: &str = "ids-lsp.exportReport";

/// A document's models with their tallies: the notification `ids/status`, and the answer to `ids/results`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Status {
    #[cfg_attr(test, ts(type = "string"))]
    pub uri: Url,
    pub version: i32,
    pub models: Vec<Model>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Model {
    pub name: String,
    #[cfg_attr(test, ts(type = "string | null"))]
    pub uri: Option<Url>,
    pub state: ModelState,
    /// The file has changed and is not read yet, so the verdicts are those of the model before.
    pub stale: bool,
    pub schema: Option<&'static str>,
    /// Why the model cannot be read.
    pub message: Option<String>,
    /// How many specifications pass.
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
    /// Only in the answer to `ids/results`, and only for a model that is ready.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub specifications: Option<Vec<Specification>>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum ModelState {
    Loading,
    Ready,
    Error,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Specification {
    pub index: usize,
    pub name: String,
    pub sentence: String,
    pub status: SpecificationStatus,
    /// How many entities the specification selects.
    pub applicable: usize,
    pub passed: usize,
    pub failed: usize,
    /// Why the specification is skipped, or fails by its own cardinality.
    pub message: Option<String>,
    #[cfg_attr(test, ts(type = "Range"))]
    pub range: Range,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum SpecificationStatus {
    Pass,
    Fail,
    Skipped,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ResultsParams {
    #[cfg_attr(test, ts(type = "TextDocumentIdentifier"))]
    pub text_document: TextDocumentIdentifier,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EntitiesParams {
    #[cfg_attr(test, ts(type = "TextDocumentIdentifier"))]
    pub text_document: TextDocumentIdentifier,
    #[serde(default)]
    pub model: usize,
    pub specification: usize,
    pub status: EntityStatus,
    #[serde(default)]
    pub offset: usize,
    #[cfg_attr(test, ts(optional))]
    pub limit: Option<usize>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum EntityStatus {
    Failed,
    Passed,
}

/// The answer to `ids/entities`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EntityPage {
    pub version: i32,
    pub total: usize,
    pub entities: Vec<Entity>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Entity {
    pub id: u64,
    pub global_id: Option<String>,
    pub class: String,
    pub name: Option<String>,
    /// The entity's line in its model. A zipped model has no lines to show.
    #[cfg_attr(test, ts(type = "Location | null"))]
    pub location: Option<Location>,
    pub reasons: Vec<Reason>,
    /// What the entity is part of, nearest whole first.
    pub chain: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reason {
    pub text: String,
    /// The facet in the document.
    #[cfg_attr(test, ts(type = "Range"))]
    pub range: Range,
}

/// The answer to a command that writes a file.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct WrittenFile {
    #[cfg_attr(test, ts(type = "string"))]
    pub uri: Url,
}
