//! One self-contained page. Verdicts and their main reasons are markup, so they show where scripts
//! are blocked; entities are data, which the page's script lists a screenful at a time.

mod entities;
mod specification;
mod summary;

use std::io::{self, Write};
use std::time::SystemTime;

use quick_xml::escape::escape;

use super::{FileReport, TOOL};
use crate::analysis::{ModelEntry, ModelState};
use crate::lint::{Finding, Severity};
use crate::text::count;
use crate::wording::codes::{MODEL_ERROR, MODEL_FAIL, MODEL_PASS, MODEL_SKIPPED};
use crate::wording::results;
use crate::workspace::files;

const STYLE: &str = include_str!("report.css");
const SCRIPT: &str = include_str!("report.js");
const FILTER: &str = include_str!("filter.html");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub(super) fn write(files: &[FileReport], now: SystemTime, out: &mut dyn Write) -> io::Result<()> {
    let title = match files {
        [only] => title(only),
        _ => count(files.len(), "IDS file", "IDS files"),
    };
    let time = humantime::format_rfc3339_seconds(now).to_string();
    write!(
        out,
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{title}: IDS report</title>
<style>{STYLE}</style>
</head>
<body>
<header>
<p class="quiet">IDS report · {day} {minute} UTC · {TOOL}</p>
<h1>{title}</h1>
"#,
        title = escape(&title),
        day = &time[..10],
        minute = &time[11..16],
    )?;
    summary::write(files, out)?;
    writeln!(out, "</header>\n{FILTER}<main>")?;
    for (index, file) in files.iter().enumerate() {
        document(file, files.len() > 1, out)?;
        for (position, source) in file.analysis.models.iter().enumerate() {
            model(file, source, &format!("s{}-{}", index + 1, position + 1), out)?;
        }
    }
    writeln!(out, "</main>\n<script type=\"module\">{SCRIPT}</script>\n</body>\n</html>")
}

fn title(file: &FileReport) -> String {
    file.analysis.document.info("title").filter(|title| !title.is_empty()).unwrap_or_else(|| file.path.clone())
}

/// What the document says of itself, and what is wrong with it.
fn document(file: &FileReport, has_heading: bool, out: &mut dyn Write) -> io::Result<()> {
    let document = &file.analysis.document;
    if has_heading {
        writeln!(out, "<h2 class=\"file\">{}</h2>", escape(title(file)))?;
    }
    let facts = ["version", "date", "author", "milestone"].into_iter().filter_map(|name| document.info(name));
    let facts: Vec<_> = [file.path.clone()].into_iter().chain(facts).filter(|fact| !fact.is_empty()).collect();
    paragraph("quiet", Some(facts.join(" · ")), out)?;
    paragraph("remark", document.info("description"), out)?;
    remarks(file, out)?;
    if file.analysis.checked().next().is_none() {
        if file.analysis.models.is_empty() {
            paragraph("notice skipped", Some("No model was checked against this file.".into()), out)?;
        }
        document.specifications.iter().try_for_each(|it| specification::write_unchecked(file, it, out))?;
    }
    Ok(())
}

/// The diagnostics that no specification or model shows in its own place, the most severe first.
fn remarks(file: &FileReport, out: &mut dyn Write) -> io::Result<()> {
    let is_elsewhere = |code| [&MODEL_FAIL, &MODEL_PASS, &MODEL_SKIPPED, &MODEL_ERROR].iter().any(|it| it.code == code);
    let mut findings: Vec<&Finding> =
        file.diagnostics.iter().map(|it| it.finding.as_ref()).filter(|it| !is_elsewhere(it.code)).collect();
    findings.sort_by_key(|finding| finding.severity);
    for group in findings.chunk_by(|a, b| a.severity.min(Severity::Info) == b.severity.min(Severity::Info)) {
        let (class, one, many) = match group[0].severity {
            Severity::Error => ("fail", "error", "errors"),
            Severity::Warning => ("skipped", "warning", "warnings"),
            Severity::Info | Severity::Hint => ("", "note", "notes"),
        };
        let open = if group[0].severity == Severity::Error || group.len() <= 3 { " open" } else { "" };
        writeln!(
            out,
            "<details class=\"notice {class}\"{open}><summary>{}</summary><ul>",
            count(group.len(), one, many)
        )?;
        for Finding { code, message, span, .. } in group {
            let line = file.position(span.start).0;
            writeln!(out, "<li>{} <span class=\"quiet\">Line {line}, {code}</span></li>", escape(message))?;
        }
        writeln!(out, "</ul></details>")?;
    }
    Ok(())
}

fn model(file: &FileReport, source: &ModelEntry, anchor: &str, out: &mut dyn Write) -> io::Result<()> {
    write!(
        out,
        "<section class=\"model\">\n<h2 title=\"{}\">{}",
        escape(files::display(&source.path)),
        escape(&source.name)
    )?;
    if let Some(checked) = file.analysis.checked_by(source) {
        writeln!(out, " <span class=\"quiet\">{}</span></h2>", escape(&checked.model.schema))?;
        summary::write_rates(checked, anchor, out)?;
        results::all(checked).try_for_each(|results| specification::write(file, &results, anchor, out))?;
    } else {
        writeln!(out, "</h2>")?;
        let cause = if let ModelState::Failed(error) = &source.state { source.explain(error) } else { String::new() };
        paragraph("notice fail", Some(format!("This model was not checked. {cause}")), out)?;
    }
    writeln!(out, "</section>")
}

fn paragraph(class: &str, text: Option<String>, out: &mut dyn Write) -> io::Result<()> {
    text.filter(|text| !text.is_empty())
        .map_or(Ok(()), |text| writeln!(out, "<p class=\"{class}\">{}</p>", escape(text)))
}
