//! One IDS file: what it says of itself, what is wrong with it, and its models.

use super::anchor;
use super::specification::Card;
use crate::analysis::{CheckedModel, Scope, Status};
use crate::lint::Severity;
use crate::report::FileReport;
use crate::report::fold::{Folded, fold};
use crate::text::{count, number, safe, safe_lines};
use crate::wording::{codes, summary};

pub(super) struct DocumentSection<'a> {
    pub title: String,
    pub facts: String,
    pub description: String,
    pub notices: Vec<Notices>,
    pub has_models: bool,
    pub unread_models: Vec<String>,
    pub scopes: Vec<ScopeSection<'a>>,
    /// The specifications, where there is no model to check them against.
    pub unchecked: Vec<Card<'a>>,
}

/// The findings of one severity.
pub(super) struct Notices {
    pub tone: &'static str,
    pub title: String,
    pub is_open: bool,
    pub items: Vec<Notice>,
}

pub(super) struct Notice {
    pub message: String,
    /// Its line and code, and the repeats that it stands for.
    pub source: String,
}

/// One model, or the project.
pub(super) struct ScopeSection<'a> {
    pub name: String,
    pub detail: String,
    pub coverage: Vec<CoverageNote>,
    pub cards: Vec<Card<'a>>,
}

pub(super) struct CoverageNote {
    pub summary: String,
    /// The classes that are not selected, each with its count.
    pub classes: Vec<String>,
}

pub(super) fn title(file: &FileReport) -> String {
    match file.analysis.document.info("title") {
        Some(title) if !title.is_empty() => safe(&title).into_owned(),
        _ => file.path.clone(),
    }
}

impl<'a> DocumentSection<'a> {
    pub fn new(index: usize, file: &FileReport<'a>) -> DocumentSection<'a> {
        let (analysis, document) = (file.analysis, &*file.analysis.document);
        let mut facts = vec![file.path.clone()];
        facts.extend(["version", "date", "author", "milestone"].into_iter().filter_map(|name| document.info(name)));
        facts.retain(|fact| !fact.is_empty());
        let scopes = analysis.scopes();
        let unchecked = if scopes.is_empty() { &document.specifications[..] } else { &[] };
        DocumentSection {
            title: title(file),
            facts: safe(&facts.join(" · ")).into_owned(),
            description: safe_lines(&document.info("description").unwrap_or_default()).into_owned(),
            notices: notices(file),
            has_models: !analysis.models.is_empty(),
            unread_models: analysis.models.iter().filter_map(|model| file.model_error(model)).collect(),
            unchecked: unchecked.iter().map(|specification| Card::unchecked(document, specification)).collect(),
            scopes: scopes
                .into_iter()
                .enumerate()
                .map(|(position, it)| ScopeSection::new(index, position, it))
                .collect(),
        }
    }
}

/// The diagnostics that no specification or model shows in its own place, the most severe first.
fn notices(file: &FileReport) -> Vec<Notices> {
    let shown_elsewhere =
        [codes::MODEL_FAIL, codes::MODEL_PASS, codes::MODEL_SKIPPED, codes::MODEL_SUBTYPES, codes::MODEL_ERROR];
    let diagnostics =
        file.diagnostics.iter().filter(|it| shown_elsewhere.iter().all(|code| code.code != it.finding.code));
    let mut folded = fold(file, diagnostics);
    let level = |it: &Folded| it.finding.severity.min(Severity::Info);
    folded.sort_by_key(level);
    let notice = |it: &Folded| {
        let mut source = vec![format!("Line {}, {}.", file.position(it.finding.span.start).0, it.finding.code)];
        source.extend(it.notes());
        Notice { message: it.finding.message.clone(), source: source.join(" ") }
    };
    let mut all = Vec::new();
    for group in folded.chunk_by(|a, b| level(a) == level(b)) {
        let total = group.iter().map(Folded::count).sum();
        let (tone, title) = match level(&group[0]) {
            Severity::Error => (Status::Fail, count(total, "error", "errors")),
            Severity::Warning => (Status::Uncertain, count(total, "warning", "warnings")),
            Severity::Info | Severity::Hint => (Status::Empty, count(total, "note", "notes")),
        };
        let is_open = tone == Status::Fail || group.len() <= 3;
        all.push(Notices { tone: tone.name(), title, is_open, items: group.iter().map(notice).collect() });
    }
    all
}

impl<'a> ScopeSection<'a> {
    fn new(document: usize, position: usize, scope: Scope<'a>) -> ScopeSection<'a> {
        let models = scope.models();
        let (name, detail) = match scope {
            Scope::Model(checked) => (checked.source.name.clone(), checked.model.schema.clone()),
            Scope::Project(_) => {
                let names: Vec<_> =
                    models.iter().map(|it| format!("{} ({})", it.source.name, it.model.schema)).collect();
                ("The project".into(), names.join(", "))
            }
        };
        let cards = scope.verdicts().map(|verdict| Card::new(anchor(document, position, verdict.index), verdict));
        let coverage = models.iter().filter_map(|&checked| CoverageNote::new(checked)).collect();
        ScopeSection { name, detail, coverage, cards: cards.collect() }
    }
}

impl CoverageNote {
    fn new(checked: CheckedModel) -> Option<CoverageNote> {
        let coverage = Some(checked.coverage()).filter(|coverage| coverage.elements > 0)?;
        Some(CoverageNote {
            summary: format!("Coverage of {}: {}.", checked.source.name, summary::selected_share(&coverage)),
            classes: coverage
                .unselected
                .iter()
                .map(|it| format!("{} {}", number(it.count), it.class.camel_case()))
                .collect(),
        })
    }
}
