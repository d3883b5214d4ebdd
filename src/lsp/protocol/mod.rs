//! What the server offers beyond standard LSP, as `docs/protocol.md` describes it.
//!
//! The VS Code extension's types are generated from these, by `typescript.rs`.

#[cfg(test)]
mod typescript;

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{Location, Position, Range, TextDocumentIdentifier, Url};

use crate::analysis::{self, BasicStatus, StatusCounts};
use crate::ide::GroupBy;
use crate::wording::records::{CauseRecord, ClassRecord, CoverageRecord, EntityRecord};

pub const STATUS_NOTIFICATION: &str = "ids/status";
pub const RESULTS_REQUEST: &str = "ids/results";
pub const ENTITIES_REQUEST: &str = "ids/entities";
pub const VIEW_REQUEST: &str = "ids/view";

pub const SHOW_RESULTS_COMMAND: &str = "ids-lsp.showResults";
pub const SHOW_IN_3D_COMMAND: &str = "ids-lsp.showIn3d";
pub const RELOAD_MODEL_COMMAND: &str = "ids-lsp.reloadModel";
pub const EXPORT_REPORT_COMMAND: &str = "ids-lsp.exportReport";
pub const IMPORT_SHEET_COMMAND: &str = "ids-lsp.importSheet";
pub const EXPORT_SHEET_COMMAND: &str = "ids-lsp.exportSheet";

/// A document's models with their tallies: the notification `ids/status`, and the answer to `ids/results`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Status {
    #[cfg_attr(test, ts(type = "string"))]
    pub uri: Url,
    pub version: i32,
    pub models: Vec<Model>,
    /// The verdicts that people are given, summed up: those on the project, or else those on each model.
    pub summary: Summary,
    /// Only where several models are checked as one project, and one of them is ready.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub federation: Option<Federation>,
}

/// How some specifications fare.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Summary {
    #[serde(flatten)]
    pub counts: StatusCounts,
    /// How many of them pass over subtypes, whatever their verdict.
    pub partial: usize,
    /// "0 passed, 1 failed, 378 select nothing"
    pub text: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Federation {
    /// Only in the answer to `ids/results`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub specifications: Option<Vec<Specification>>,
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
    /// How many specifications have each `status`. People are better served by `summary`.
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
    pub summary: Summary,
    /// Only in the answer to `ids/results`, and only for a model that is ready.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub coverage: Option<Coverage>,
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
    pub status: BasicStatus,
    pub state: analysis::Status,
    /// The verdict in a few words: "1 fails, 2 pass".
    pub headline: String,
    /// The instances of subtypes of the applicable classes, which the specification passes over.
    pub unchecked: Vec<ClassRecord>,
    /// The warnings `model-subtypes` on this specification.
    pub warnings: Vec<Reason>,
    /// How many entities the specification selects.
    pub applicable: usize,
    pub passed: usize,
    pub failed: usize,
    /// Why the specification is skipped or uncertain, selects nothing, or fails by its own cardinality.
    pub message: Option<String>,
    #[cfg_attr(test, ts(type = "Range"))]
    pub range: Range,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Coverage {
    #[serde(flatten)]
    pub counts: CoverageRecord,
    /// "1 of 218 elements is selected by a specification"
    pub text: String,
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
    /// Lists the entities of all the models of a federation, in place of those of `model`.
    #[cfg_attr(test, ts(optional))]
    pub federation: Option<bool>,
    pub specification: usize,
    pub status: EntityStatus,
    #[serde(default)]
    pub offset: usize,
    #[cfg_attr(test, ts(optional))]
    pub limit: Option<usize>,
    /// Adds `groups` to the answer, or with `group` says what kind of heading that is.
    #[cfg_attr(test, ts(optional))]
    pub group_by: Option<GroupBy>,
    /// Lists only the entities under this heading.
    #[cfg_attr(test, ts(optional))]
    pub group: Option<String>,
    /// Lists and groups only this entity, and adds its `position` to the answer.
    #[cfg_attr(test, ts(optional))]
    pub only: Option<EntityReference>,
}

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EntityReference {
    /// The position of its model among the document's.
    pub model: usize,
    pub id: u64,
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
    /// Only with `groupBy` and without `group`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub groups: Option<Vec<EntityGroup>>,
    /// Where the entity of `only` is in the whole list, if it is there.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub position: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EntityGroup {
    pub heading: String,
    pub count: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Entity {
    #[serde(flatten)]
    pub record: EntityRecord,
    /// The position of its model among the document's.
    pub model: usize,
    /// Its storey and container in words, such as "Level 1 › A101 (Foyer)". Empty where it has neither.
    pub place: String,
    /// The entity's line in its model. A zipped model has no lines to show.
    #[cfg_attr(test, ts(type = "Location | null"))]
    pub location: Option<Location>,
    pub reasons: Vec<Reason>,
    /// One for each of the reasons.
    pub causes: Vec<CauseRecord>,
    /// What the entity is part of, its own container first.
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

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ViewParams {
    #[cfg_attr(test, ts(type = "TextDocumentIdentifier"))]
    pub text_document: TextDocumentIdentifier,
    /// Without it, the one at `position` is shown, or else all of them.
    #[cfg_attr(test, ts(optional))]
    pub specification: Option<usize>,
    #[cfg_attr(test, ts(optional, type = "Position"))]
    pub position: Option<Position>,
    /// The one to show, where the models are not federated.
    #[cfg_attr(test, ts(optional))]
    pub model: Option<usize>,
    /// That of the scene which the editor has.
    #[cfg_attr(test, ts(optional))]
    pub scene_key: Option<String>,
}

/// The answer to `ids/view`. The scene and the colourings are packed for the viewer in `src/report/view/viewer`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ViewContent {
    pub version: i32,
    /// The scene's models, as positions among the document's.
    pub models: Vec<usize>,
    pub specification: Option<usize>,
    /// The whole of that specification in the document.
    #[cfg_attr(test, ts(type = "Range | null"))]
    pub range: Option<Range>,
    pub scene_key: String,
    /// Null where the editor has it.
    pub scene: Option<String>,
    /// One for each specification that is shown.
    pub colourings: Vec<String>,
}

/// The answer to a command that writes a file.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct WrittenFile {
    #[cfg_attr(test, ts(type = "string"))]
    pub uri: Url,
}

/// The answer to `ids-lsp.importSheet`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ImportedSheet {
    #[cfg_attr(test, ts(type = "string[]"))]
    pub written: Vec<Url>,
    /// The files that it would replace without leave. Where there are any, nothing is written.
    #[cfg_attr(test, ts(type = "string[]"))]
    pub existing: Vec<Url>,
    /// A line for each finding, with its cell.
    pub notes: Vec<String>,
    pub summary: String,
}
