//! A workbook with a summary, and a row for each failure, to filter and send to the modeller.

mod table;

use std::io::{self, Write};
use std::time::SystemTime;

use rust_xlsxwriter::{Workbook, XlsxError};

use self::table::{Cell, MAX_ROWS, Table};
use super::fold::fold;
use super::{FileReport, TOOL};
use crate::analysis::{ModelEntity, Scope, Status, Verdict};
use crate::check::ClassCount;
use crate::ids::subject;
use crate::lint::Severity;
use crate::wording::cause::capitalised;
use crate::wording::{codes, demand, entity, reason, records, sentence, summary, verdict};

/// Each column's heading and width.
const SUMMARY: [(&str, u16); 10] = [
    ("Specification", 40),
    ("Model", 22),
    ("Verdict", 16),
    ("Selected", 12),
    ("Pass", 9),
    ("Fail", 9),
    ("Subtypes not checked", 23),
    ("Note", 80),
    ("Asks", 90),
    ("IDS file", 22),
];
const FAILURES: [(&str, u16); 14] = [
    ("Specification", 26),
    ("Model", 14),
    ("Storey", 11),
    ("Space", 17),
    ("Class", 18),
    ("Name", 26),
    ("GlobalId", 26),
    ("Requirement", 36),
    ("Expected", 26),
    ("Found", 30),
    ("Reason", 70),
    ("Instructions", 50),
    ("Instance", 12),
    ("IDS file", 22),
];
const NOTES: [(&str, u16); 4] = [("Kind", 12), ("Note", 120), ("IDS file", 22), ("Line", 9)];

pub(super) fn write(files: &[FileReport], now: SystemTime, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&workbook(files, now, MAX_ROWS).map_err(io::Error::other)?)
}

/// A table with more than `max_rows` rows goes on in further sheets.
pub(super) fn workbook(files: &[FileReport], now: SystemTime, max_rows: u32) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let mut table = Table::new(&mut workbook, "Summary", &SUMMARY, max_rows, 0)?;
    for file in files {
        write_summary(file, &mut table)?;
    }
    let mut shortfalls = table.finish()?;

    let failed = super::verdicts(files).map(|verdict| verdict.failed_count()).sum();
    let mut table = Table::new(&mut workbook, "Failures", &FAILURES, max_rows, failed)?;
    for file in files {
        for verdict in file.analysis.scopes().into_iter().flat_map(Scope::verdicts) {
            write_failures(file, &verdict, &mut table)?;
        }
    }
    shortfalls.extend(table.finish()?);

    let mut table = Table::new(&mut workbook, "Notes", &NOTES, max_rows, 0)?;
    let made = format!("Made by {TOOL} on {}.", super::time_text(now));
    for line in [made].into_iter().chain(super::summary(files)).chain(shortfalls) {
        table.add(&["Report".into(), line.into()])?;
    }
    for file in files {
        write_notes(file, &mut table)?;
    }
    table.finish()?;
    workbook.save_to_buffer()
}

/// A row for each specification on the project and on each model. What could not be checked has a row too.
fn write_summary(file: &FileReport, table: &mut Table) -> Result<(), XlsxError> {
    let analysis = file.analysis;
    let mut unchecked = |model: &str, note: String| {
        let verdict = Cell::Verdict(Status::Skipped, summary::status(Status::Skipped));
        let mut row = vec!["All".into(), model.into(), verdict];
        row.resize(SUMMARY.len() - 3, "".into());
        row.extend([note.into(), "".into(), file.path.as_str().into()]);
        table.add(&row)
    };
    for model in &analysis.models {
        if let Some(error) = file.model_error(model) {
            unchecked(&model.name, error)?;
        }
    }
    if analysis.models.is_empty() || analysis.document.specifications.is_empty() {
        let error = file.diagnostics.iter().map(|it| &it.finding).find(|it| it.severity == Severity::Error);
        match error.filter(|_| analysis.document.specifications.is_empty()) {
            Some(error) => unchecked("", error.message.clone())?,
            None => unchecked("", "No model was checked against a specification.".into())?,
        }
    }
    let scopes: Vec<_> = analysis.project().into_iter().chain(analysis.checked().map(Scope::Model)).collect();
    for index in 0..analysis.document.specifications.len() {
        for verdict in scopes.iter().map(|scope| scope.verdict(index)) {
            let is_partial = verdict.status == Status::Pass && verdict.passes_over_subtypes();
            let counted = |count| if verdict.status == Status::Skipped { "".into() } else { Cell::Number(count) };
            table.add(&[
                verdict.specification.title().into(),
                scope_name(verdict.scope).into(),
                if is_partial {
                    Cell::Verdict(Status::Uncertain, "Pass, in part")
                } else {
                    Cell::Verdict(verdict.status, summary::status(verdict.status))
                },
                counted(verdict.applicable_count()),
                counted(verdict.passed_count()),
                counted(verdict.failed_count()),
                counted(ClassCount::total(&verdict.unchecked())),
                note(&verdict).into(),
                sentence(&verdict.specification.meaning).into(),
                file.path.as_str().into(),
            ])?;
        }
    }
    Ok(())
}

fn scope_name(scope: Scope) -> String {
    if scope.is_project() { capitalised(verdict::scope_name(scope)) } else { verdict::scope_name(scope) }
}

fn note(verdict: &Verdict) -> String {
    let requirements = 0..verdict.specification.meaning.requirements.len();
    let causes = || requirements.filter_map(|it| verdict::causes(verdict, it)).collect::<Vec<_>>().join(" ");
    verdict::message(verdict).unwrap_or_else(causes)
}

/// A row for each requirement that an entity fails.
fn write_failures(file: &FileReport, verdict: &Verdict, table: &mut Table) -> Result<(), XlsxError> {
    let (specification, document) = (verdict.specification, &file.analysis.document);
    let (meaning, path) = (&specification.meaning, file.path.as_str());
    let general = document.remark(specification.origin, "instructions").unwrap_or_default();
    let whole = (sentence(meaning), general.clone());
    if verdict.status == Status::Fail && verdict.applicable_count() == 0 {
        let mut row = vec![specification.title().into(), scope_name(verdict.scope).into()];
        row.resize(7, "".into());
        let expected = format!("at least one {}", subject(&meaning.applicability));
        let texts = [whole.0, expected, "nothing".into(), note(verdict), general, String::new(), path.into()];
        row.extend(texts.map(Cell::from));
        return table.add(&row);
    }
    let mut requirements = Vec::new();
    for facet in &meaning.requirements {
        let instructions = document.remark(facet.origin, "instructions").unwrap_or_else(|| general.clone());
        requirements.push((demand(meaning, facet), instructions));
    }
    for failing in verdict.failing(None) {
        let facts = facts(failing);
        for (cause, reason) in records::causes(verdict, failing).into_iter().zip(reason::reasons(verdict, failing)) {
            let (requirement, instructions) = cause.requirement.map_or(&whole, |position| &requirements[position]);
            let mut row = vec![specification.title().into()];
            row.extend(facts.iter().map(|fact| Cell::from(fact.as_str())));
            row.extend([
                requirement.as_str().into(),
                cause.expected.into(),
                cause.found.map_or("nothing".into(), Cell::from),
                reason.text.into(),
                instructions.as_str().into(),
                format!("#{}", failing.instance.number()).into(),
                path.into(),
            ]);
            table.add(&row)?;
        }
    }
    Ok(())
}

/// Model, storey, space, class, name and GlobalId.
fn facts(failing: ModelEntity) -> [String; 6] {
    let (instance, place) = (failing.instance, failing.place());
    let space = [Some(instance), place.container].into_iter().flatten().find(|it| it.class_name() == "IFCSPACE");
    [
        failing.checked.source.name.clone(),
        place.storey.map(entity::title).unwrap_or_default(),
        space.map(entity::title).unwrap_or_default(),
        entity::class(instance.class_name()),
        instance.name().unwrap_or_default().into(),
        instance.global_id().unwrap_or_default().into(),
    ]
}

/// The errors and warnings on the document and its models, other than the failures.
fn write_notes(file: &FileReport, table: &mut Table) -> Result<(), XlsxError> {
    let others = file.diagnostics.iter().filter(|it| it.finding.severity <= Severity::Warning);
    for folded in fold(file, others.filter(|it| it.finding.code != codes::MODEL_FAIL.code)) {
        let finding = folded.finding;
        let text = [finding.message.clone()].into_iter().chain(folded.notes()).collect::<Vec<_>>().join(" ");
        let kind = if finding.severity == Severity::Error { "Error" } else { "Warning" };
        let line = file.position(finding.span.start).0;
        table.add(&[kind.into(), text.into(), file.path.as_str().into(), Cell::Number(line)])?;
    }
    Ok(())
}
