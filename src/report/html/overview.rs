//! The top of the page: the verdict on everything, and a table of specifications by model.

use std::path::Path;

use super::anchor;
use super::document::title;
use super::specification::Badge;
use crate::analysis::{ModelState, Scope, Status, StatusCounts, Verdict};
use crate::lint::Severity;
use crate::report::{self, FileReport};
use crate::text::{count, list, safe};
use crate::wording::{codes, summary, verdict};

pub(super) struct Headline {
    pub tone: &'static str,
    pub text: String,
    pub bar: Vec<BarPart>,
    pub counts: String,
}

pub(super) struct BarPart {
    pub tone: &'static str,
    pub share: usize,
}

/// The parts of a bar that are there at all.
pub(super) fn bar(parts: &[(Status, usize)]) -> Vec<BarPart> {
    parts
        .iter()
        .filter(|(_, share)| *share > 0)
        .map(|&(status, share)| BarPart { tone: status.name(), share })
        .collect()
}

impl Headline {
    pub fn new(files: &[FileReport]) -> Headline {
        let counts = report::counts(files);
        let StatusCounts { passed, failed, empty, uncertain, skipped } = counts;
        let errors =
            || files.iter().flat_map(|file| &file.diagnostics).filter(|it| it.finding.severity == Severity::Error);
        let damaged = errors().filter(|it| it.finding.code == codes::MODEL_DAMAGE.code).count();
        let in_documents = errors().filter(|it| !it.finding.code.starts_with("model-")).count();
        let unread = files.iter().map(|file| file.analysis.models.len() - file.analysis.checked().count()).sum();
        let without_model = files.iter().filter(|file| file.analysis.models.is_empty()).count();
        let partial = report::verdicts(files).filter(Verdict::passes_over_subtypes).count();
        let faults = [
            (failed, "specification fails", "specifications fail"),
            (uncertain, "specification is uncertain", "specifications are uncertain"),
            (skipped, "specification could not be checked", "specifications could not be checked"),
            (partial, "specification leaves subtypes unchecked", "specifications leave subtypes unchecked"),
            (unread, "model could not be read", "models could not be read"),
            (damaged, "error was found in a model", "errors were found in the models"),
            (in_documents, "error was found in the IDS", "errors were found in the IDS"),
            (without_model, "IDS file has no model to check", "IDS files have no model to check"),
        ];
        let faults: Vec<_> =
            faults.iter().filter(|it| it.0 > 0).map(|&(total, one, many)| count(total, one, many)).collect();
        let (tone, text) = if failed + unread + errors().count() > 0 && !faults.is_empty() {
            (Status::Fail, list(faults, "and", 8))
        } else if !faults.is_empty() {
            (Status::Skipped, list(faults, "and", 8))
        } else if passed == 0 {
            (Status::Empty, "Nothing was checked".into())
        } else if empty > 0 {
            (Status::Pass, format!("No specification fails, but {}", count(empty, "selects nothing", "select nothing")))
        } else {
            (Status::Pass, "Every specification passes".into())
        };
        let whole_passes =
            report::verdicts(files).filter(|it| it.status == Status::Pass && !it.passes_over_subtypes()).count();
        let doubtful = passed - whole_passes + uncertain + skipped;
        let bar = bar(&[
            (Status::Pass, whole_passes),
            (Status::Fail, failed),
            (Status::Uncertain, doubtful),
            (Status::Empty, empty),
        ]);
        Headline { tone: tone.name(), text: text + ".", bar, counts: summary::counts(counts) }
    }
}

/// Specifications by model.
pub(super) struct Matrix {
    pub columns: Vec<String>,
    pub documents: Vec<MatrixDocument>,
}

pub(super) struct MatrixDocument {
    pub title: String,
    pub rows: Vec<MatrixRow>,
}

pub(super) struct MatrixRow {
    pub title: String,
    /// None where the document is not checked against that column's model.
    pub cells: Vec<Option<Cell>>,
}

pub(super) struct Cell {
    pub badge: Badge,
    /// Empty for a model that could not be read.
    pub anchor: String,
}

/// A model, or with no path the project of a federated document.
struct Column<'a> {
    path: Option<&'a Path>,
    name: String,
}

impl Matrix {
    /// None for one document with one model, which has its own list.
    pub fn new(files: &[FileReport]) -> Option<Matrix> {
        let columns = columns(files);
        if columns.is_empty() || columns.len() == 1 && files.len() == 1 {
            return None;
        }
        let mut documents = Vec::new();
        for (document, file) in files.iter().enumerate().filter(|(_, file)| !file.analysis.models.is_empty()) {
            let specifications = file.analysis.document.specifications.iter().enumerate();
            let rows = specifications.map(|(index, specification)| MatrixRow {
                title: safe(specification.title()).into_owned(),
                cells: columns.iter().map(|column| cell(document, file, index, column)).collect(),
            });
            documents.push(MatrixDocument { title: title(file), rows: rows.collect() });
        }
        Some(Matrix { columns: columns.into_iter().map(|column| column.name).collect(), documents })
    }
}

fn columns<'a>(files: &'a [FileReport]) -> Vec<Column<'a>> {
    let mut columns = Vec::<Column>::new();
    if files.iter().flat_map(|file| file.analysis.scopes()).any(Scope::is_project) {
        columns.push(Column { path: None, name: "The project".into() });
    }
    for source in files.iter().flat_map(|file| &file.analysis.models) {
        if columns.iter().all(|column| column.path != Some(&source.path)) {
            let is_taken = columns.iter().any(|column| column.name == source.name);
            columns.push(Column {
                path: Some(&source.path),
                name: if is_taken { source.path_end(2) } else { source.name.clone() },
            });
        }
    }
    columns
}

fn cell(document: usize, file: &FileReport, index: usize, column: &Column) -> Option<Cell> {
    let scopes = file.analysis.scopes();
    let scope = match column.path {
        None => *scopes.iter().find(|scope| scope.is_project())?,
        Some(path) => {
            let source = file.analysis.models.iter().find(|source| source.path == path)?;
            if !matches!(source.state, ModelState::Ready(_)) {
                return Some(Cell {
                    badge: Badge { tone: Status::Skipped.name(), text: "Not read".into() },
                    anchor: String::new(),
                });
            }
            Scope::Model(file.analysis.checked_by(source)?)
        }
    };
    let shown_in = scopes.iter().position(|it| it.is_project() || it.models() == scope.models())?;
    let verdict = scope.verdict(index);
    let badge = Badge { text: verdict::headline(&verdict), ..Badge::of(&verdict) };
    Some(Cell { badge, anchor: anchor(document, shown_in, index) })
}
