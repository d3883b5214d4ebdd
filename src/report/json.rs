//! Every diagnostic and entity as JSON, written as it is made so that no model is too large.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::FileReport;
use crate::analysis::{BasicStatus, ModelEntity, ModelEntry, Scope, Status, Verdict};
use crate::lint::Severity;
use crate::wording::records::{self, CauseRecord, ClassRecord, CoverageRecord, EntityRecord};
use crate::wording::{Diagnostic, reason, verdict};

pub(super) fn write(files: &[FileReport], out: &mut dyn Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct Report<F> {
        version: u32,
        files: F,
    }
    serde_json::to_writer(&mut *out, &Report { version: 1, files: Each(|| files.iter().map(file)) })?;
    writeln!(out)
}

/// A list whose items are made while it is written.
struct Each<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Each<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

fn file<'a>(report: &'a FileReport) -> impl Serialize + 'a {
    #[derive(Serialize)]
    struct File<'a, D, M> {
        path: &'a str,
        diagnostics: D,
        models: M,
        #[serde(skip_serializing_if = "Option::is_none")]
        federation: Option<Federation<'a>>,
    }
    File {
        path: &report.path,
        diagnostics: Each(|| report.diagnostics.iter().map(|it| diagnostic(report, it))),
        models: Each(|| report.analysis.models.iter().map(|source| model(report, source))),
        federation: report.analysis.options.federated.then(|| federation(report)),
    }
}

fn diagnostic<'a>(report: &FileReport, Diagnostic { finding, .. }: &'a Diagnostic) -> impl Serialize + use<'a> {
    #[derive(Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Entry<'a> {
        code: &'a str,
        severity: Severity,
        message: &'a str,
        line: usize,
        column: usize,
        end_line: usize,
        end_column: usize,
    }
    let ((line, column), (end_line, end_column)) =
        (report.position(finding.span.start), report.position(finding.span.end));
    Entry {
        code: finding.code,
        severity: finding.severity,
        message: &finding.message,
        line,
        column,
        end_line,
        end_column,
    }
}

fn model<'a>(report: &'a FileReport, source: &'a ModelEntry) -> impl Serialize + 'a {
    #[derive(Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Model<'a, S> {
        path: String,
        schema: Option<&'a str>,
        declared_schema: Option<&'a str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        error: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        coverage: Option<CoverageRecord>,
        specifications: S,
    }
    let checked = report.analysis.checked_by(source);
    Model {
        path: report.paths.show(&source.path),
        schema: checked.map(|checked| checked.model.store.version.name()),
        declared_schema: checked.map(|checked| checked.model.schema.as_str()),
        error: report.model_error(source),
        coverage: checked.map(|checked| records::coverage(&checked.coverage())),
        specifications: Each(move || checked.into_iter().flat_map(|it| Scope::Model(it).verdicts()).map(Specification)),
    }
}

/// What a specification has on a model and on the project alike.
#[derive(Serialize)]
struct Summary<'a> {
    name: &'a str,
    status: BasicStatus,
    state: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    applicable: usize,
    unchecked: Vec<ClassRecord>,
}

impl<'a> Summary<'a> {
    fn of(verdict: &Verdict<'a>) -> Summary<'a> {
        Summary {
            name: &verdict.specification.name,
            status: verdict.status.basic(),
            state: verdict.status,
            message: verdict::message(verdict),
            applicable: verdict.applicable_count(),
            unchecked: records::classes(&verdict.unchecked()),
        }
    }
}

struct Specification<'a>(Verdict<'a>);

impl Serialize for Specification<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Entry<'a, P, F> {
            #[serde(flatten)]
            summary: Summary<'a>,
            passed: P,
            failed: F,
        }
        let verdict = &self.0;
        let passed = Each(|| verdict.passing(None).map(records::entity));
        let failed = Each(|| verdict.failing(None).map(|entity| Failed::new(verdict, entity)));
        Entry { summary: Summary::of(verdict), passed, failed }.serialize(serializer)
    }
}

#[derive(Serialize)]
struct Failed {
    #[serde(flatten)]
    entity: EntityRecord,
    reasons: Vec<String>,
    causes: Vec<CauseRecord>,
}

impl Failed {
    fn new(verdict: &Verdict, entity: ModelEntity) -> Failed {
        let reasons = reason::reasons(verdict, entity).into_iter().map(|reason| reason.text).collect();
        Failed { entity: records::entity(entity), reasons, causes: records::causes(verdict, entity) }
    }
}

#[derive(Serialize)]
struct Federation<'a> {
    specifications: Vec<ProjectSpecification<'a>>,
}

#[derive(Serialize)]
struct ProjectSpecification<'a> {
    #[serde(flatten)]
    summary: Summary<'a>,
    failed: usize,
}

fn federation<'a>(report: &FileReport<'a>) -> Federation<'a> {
    let verdicts = report.analysis.project().into_iter().flat_map(Scope::verdicts);
    let specifications =
        verdicts.map(|it| ProjectSpecification { summary: Summary::of(&it), failed: it.failed_count() });
    Federation { specifications: specifications.collect() }
}
