//! Every diagnostic and entity as JSON, written as it is made so that no model is too large.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::FileReport;
use crate::analysis::{Analysis, ModelEntry, ModelState, Status};
use crate::lint::Severity;
use crate::wording::results::{Identity, Results};
use crate::wording::{Diagnostic, results};
use crate::workspace::files;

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
    }
    File {
        path: &report.path,
        diagnostics: Each(|| report.diagnostics.iter().map(|it| diagnostic(report, it))),
        models: Each(|| report.analysis.models.iter().map(|source| model(report.analysis, source))),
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

fn model<'a>(analysis: &'a Analysis, source: &'a ModelEntry) -> impl Serialize + 'a {
    #[derive(Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Model<'a, S> {
        path: String,
        schema: Option<&'a str>,
        declared_schema: Option<&'a str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        error: Option<String>,
        specifications: S,
    }
    let checked = analysis.checked_by(source);
    Model {
        path: files::display(&source.path),
        schema: checked.map(|checked| checked.model.store.version.name()),
        declared_schema: checked.map(|checked| checked.model.schema.as_str()),
        error: if let ModelState::Failed(error) = &source.state { Some(source.explain(error)) } else { None },
        specifications: Each(move || checked.into_iter().flat_map(results::all).map(Specification)),
    }
}

struct Specification<'a>(Results<'a>);

impl Serialize for Specification<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Entry<'a, P, F> {
            name: &'a str,
            status: Status,
            #[serde(skip_serializing_if = "Option::is_none")]
            message: Option<String>,
            applicable: usize,
            passed: P,
            failed: F,
        }
        #[derive(Serialize)]
        struct Failed<'a> {
            #[serde(flatten)]
            identity: Identity<'a>,
            reasons: Vec<String>,
        }
        let results = &self.0;
        let reasons = |entity| results.reasons(entity).into_iter().map(|(_, text)| text).collect();
        let entry = Entry {
            name: &results.specification.name,
            status: results.status,
            message: results.message(),
            applicable: results.applicable_count(),
            passed: Each(|| results.passed().map(Identity::from)),
            failed: Each(|| {
                results.failed().map(|entity| Failed { identity: entity.into(), reasons: reasons(entity) })
            }),
        };
        entry.serialize(serializer)
    }
}
