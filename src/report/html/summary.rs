//! The verdict on everything, and a pass rate for each specification.

use std::io::{self, Write};

use quick_xml::escape::escape;

use super::paragraph;
use crate::analysis::{CheckedModel, Status};
use crate::lint::Severity;
use crate::report::{self, FileReport};
use crate::text::{count, list, number};
use crate::wording::codes::MODEL_ERROR;
use crate::wording::results;
use crate::wording::results::{Results, Tally};

pub(super) fn write(files: &[FileReport], out: &mut dyn Write) -> io::Result<()> {
    let Tally { passed, failed, skipped } = report::tally(files);
    let findings = files.iter().flat_map(|file| &file.diagnostics).map(|it| &it.finding);
    let errors = findings.filter(|it| it.severity == Severity::Error && it.code != MODEL_ERROR.code).count();
    let unread = files.iter().map(|file| file.analysis.models.len() - file.analysis.checked().count()).sum();
    let without_model = files.iter().filter(|file| file.analysis.models.is_empty()).count();
    let faults = [
        (failed, "specification fails", "specifications fail"),
        (skipped, "specification could not be checked", "specifications could not be checked"),
        (unread, "model could not be read", "models could not be read"),
        (errors, "error was found in the IDS", "errors were found in the IDS"),
        (without_model, "IDS file has no model to check", "IDS files have no model to check"),
    ];
    let faults = list(faults.iter().filter(|it| it.0 > 0).map(|&(total, one, many)| count(total, one, many)), "and", 5);
    let (class, verdict) = match faults.is_empty() {
        true if passed == 0 => ("verdict skipped", "Nothing was checked".into()),
        true => ("verdict pass", "Every specification passes".into()),
        false if failed + unread + errors == 0 => ("verdict skipped", faults),
        false => ("verdict fail", faults),
    };
    paragraph(class, Some(verdict + "."), out)?;
    if let total @ 1.. = passed + failed + skipped {
        let rate = format!("{} of {}", number(passed), count(total, "specification passes", "specifications pass"));
        writeln!(out, "<div class=\"total\">{}<span>{rate}</span></div>", bar(passed, failed, skipped))?;
    }
    Ok(())
}

pub(super) fn write_rates(checked: CheckedModel, anchor: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<table class=\"rates\">")?;
    for results in results::all(checked) {
        writeln!(
            out,
            "<tr><td>{}</td><td><a href=\"#{anchor}-{}\">{}</a></td><td>{}</td><td>{}</td></tr>",
            badge(results.status),
            results.index + 1,
            escape(results.specification.title()),
            bar(results.passed_count(), results.failed_count(), 0),
            rate(&results),
        )?;
    }
    writeln!(out, "</table>")
}

pub(super) fn rate(results: &Results) -> String {
    match (results.passed_count(), results.applicable_count()) {
        _ if results.status == Status::Skipped => String::new(),
        (_, 0) => "selects nothing".into(),
        // Rounded down, so that 100% means all.
        (passed, all) => format!("{} of {} · {}%", number(passed), number(all), passed as u64 * 100 / all as u64),
    }
}

pub(super) fn class(status: Status) -> &'static str {
    match status {
        Status::Pass => "pass",
        Status::Fail => "fail",
        Status::Skipped => "skipped",
    }
}

pub(super) fn badge(status: Status) -> String {
    let label = if status == Status::Skipped { "not checked" } else { class(status) };
    format!("<span class=\"badge {}\">{label}</span>", class(status))
}

fn bar(passed: usize, failed: usize, skipped: usize) -> String {
    let parts = [(Status::Pass, passed), (Status::Fail, failed), (Status::Skipped, skipped)];
    let part =
        |&(status, share): &(Status, usize)| format!("<i class=\"{}\" style=\"flex:{share}\"></i>", class(status));
    format!("<span class=\"bar\">{}</span>", parts.iter().filter(|it| it.1 > 0).map(part).collect::<String>())
}
