//! Diagnostics as SARIF 2.1.0, with which code hosts annotate the lines of an IDS file.

use std::io::{self, Write};
use std::path::{self, Path};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::FileReport;
use crate::analysis::ModelState;
use crate::lint::{Finding, Severity};
use crate::text::Span;
use crate::wording::codes::{self, Code};
use crate::wording::reference;

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub(super) fn write(files: &[FileReport], out: &mut dyn Write) -> io::Result<()> {
    let findings = files.iter().flat_map(|file| file.diagnostics.iter().map(move |it| (file, it.finding.as_ref())));
    // A code host would open an alert for each specification that passes.
    let findings: Vec<_> =
        findings.filter(|(_, it)| it.code != codes::MODEL_PASS.code || it.severity <= Severity::Warning).collect();
    let rules: Vec<_> =
        codes::all().into_iter().filter(|it| findings.iter().any(|(_, found)| found.code == it.code)).collect();
    let mut models = files.iter().flat_map(|file| &file.analysis.models);
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": env!("CARGO_PKG_NAME"),
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules.iter().map(rule).collect::<Value>(),
            }},
            "invocations": [{
                "executionSuccessful": !files.is_empty() && !models.any(|it| matches!(it.state, ModelState::Failed(_))),
            }],
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "results": findings.iter().map(|(file, finding)| result(file, finding, &rules)).collect::<Value>(),
        }],
    });
    serde_json::to_writer_pretty(&mut *out, &log)?;
    writeln!(out)
}

fn rule(entry: &Code) -> Value {
    json!({
        "id": entry.code,
        "shortDescription": message(entry.summary),
        "fullDescription": message(entry.why),
        "help": message(&reference::section(entry, str::to_owned)),
        "defaultConfiguration": { "level": level(entry.severity) },
    })
}

fn result(file: &FileReport, finding: &Finding, rules: &[Code]) -> Value {
    let related = finding.related.iter().enumerate().map(
        |(id, (span, note))| json!({ "id": id, "physicalLocation": location(file, *span), "message": message(note) }),
    );
    json!({
        "ruleId": finding.code,
        "ruleIndex": rules.partition_point(|rule| rule.code < finding.code),
        "level": level(finding.severity),
        "message": message(&finding.message),
        "locations": [{ "physicalLocation": location(file, finding.span) }],
        "relatedLocations": related.collect::<Value>(),
    })
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "note",
    }
}

/// SARIF reads `{0}` as a placeholder and `[a](b)` as a link, and patterns are full of both.
fn message(text: &str) -> Value {
    let text = text.replace('{', "{{").replace('}', "}}");
    let has_link = text.contains("](");
    json!({ "text": if has_link { text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]") } else { text } })
}

fn location(file: &FileReport, span: Span) -> Value {
    let ((line, column), (end_line, end_column)) = (file.position(span.start), file.position(span.end));
    json!({
        "artifactLocation": { "uri": uri(&file.path) },
        "region": { "startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column },
    })
}

/// A relative path stays relative, since a code host resolves it against its own checkout.
fn uri(path: &str) -> String {
    let encoded = utf8_percent_encode(&path.replace(path::MAIN_SEPARATOR, "/"), ENCODED).to_string();
    match encoded.as_bytes() {
        _ if !Path::new(path).has_root() => encoded,
        [b'/', b'/', ..] if cfg!(windows) => format!("file:{encoded}"),
        [b'/', ..] => format!("file://{encoded}"),
        _ => format!("file:///{}", encoded.replacen("%3A", ":", 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_becomes_a_uri() {
        assert_eq!(uri("a:b/Tür #1 100%?.ids"), "a%3Ab/T%C3%BCr%20%231%20100%25%3F.ids");
        assert_eq!(uri("../doors.ids"), "../doors.ids");
        assert_eq!(uri("/my specs/doors.ids"), "file:///my%20specs/doors.ids");
        #[cfg(windows)]
        assert_eq!(uri(r"C:\my specs\doors.ids"), "file:///C:/my%20specs/doors.ids");
    }

    #[test]
    fn a_pattern_is_neither_placeholder_nor_link() {
        assert_eq!(message(r"[A-Z]\d{2}")["text"], r"[A-Z]\d{{2}}");
        assert_eq!(message("[A-Z](0)")["text"], r"\[A-Z\](0)");
    }
}
