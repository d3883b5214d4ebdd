//! One specification: what it asks, in words, and how the model fares.

use std::io::{self, Write};

use quick_xml::escape::escape;

use super::{entities, paragraph, summary};
use crate::analysis::Status;
use crate::ids::{Cardinality, Specification};
use crate::report::FileReport;
use crate::text::{count, number};
use crate::wording::results::Results;

pub(super) fn write(file: &FileReport, results: &Results, anchor: &str, out: &mut dyn Write) -> io::Result<()> {
    let class = summary::class(results.status);
    writeln!(out, "<article id=\"{anchor}-{}\" data-status=\"{class}\">", results.index + 1)?;
    introduce(file, results.specification, results.status, &summary::rate(results), out)?;
    match results.message() {
        message @ Some(_) => paragraph(&format!("notice {class}"), message, out)?,
        None => paragraph("notice", results.note(), out)?,
    }
    if results.applicable_count() > 0 {
        requirements(file, results, out)?;
        entities::write(results, out)?;
    }
    writeln!(out, "</article>")
}

/// A specification of a document that has no model to check.
pub(super) fn write_unchecked(file: &FileReport, specification: &Specification, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<article data-status=\"skipped\">")?;
    introduce(file, specification, Status::Skipped, "", out)?;
    let defect = specification.defect.as_ref().map(|it| format!("It cannot be checked, because {}.", it.cause));
    paragraph("notice skipped", defect, out)?;
    writeln!(out, "</article>")
}

fn introduce(
    file: &FileReport,
    specification: &Specification,
    status: Status,
    rate: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let remark = |attribute| file.analysis.document.remark(specification.origin, attribute);
    let identifier = remark("identifier").map(|it| format!(" <span class=\"quiet\">{}</span>", escape(it)));
    writeln!(
        out,
        "<div class=\"heading\">{}<h3>{}{}</h3><span class=\"quiet\">{rate}</span></div>",
        summary::badge(status),
        escape(specification.title()),
        identifier.unwrap_or_default(),
    )?;
    // What could be read of a broken specification is not what its author asks.
    paragraph(
        "sentence",
        specification.defect.is_none().then(|| crate::wording::sentence(&specification.meaning)),
        out,
    )?;
    paragraph("remark", remark("description"), out)?;
    paragraph("remark instructions", remark("instructions"), out)
}

fn requirements(file: &FileReport, results: &Results, out: &mut dyn Write) -> io::Result<()> {
    if results.requirements().next().is_none() || results.specification.meaning.cardinality == Cardinality::Prohibited {
        return Ok(());
    }
    writeln!(out, "<ul class=\"requirements\">")?;
    for (facet, failed, reasons) in results.requirements() {
        let (class, share) = match (failed, results.applicable_count()) {
            (0, 1) => ("pass", "1 passes".into()),
            (0, all) => ("pass", format!("All {} pass", number(all))),
            _ => ("fail", count(failed, "fails", "fail")),
        };
        match results.specification.meaning.requirements.len() {
            // The specification's own sentence and rate have said it.
            1 => writeln!(out, "<li><div>")?,
            _ => writeln!(out, "<li><b class=\"{class}\">{share}</b><div>{}", escape(facet.demand()))?,
        }
        paragraph("remark instructions", file.analysis.document.remark(facet.origin, "instructions"), out)?;
        // The rows of a few entities say the same, and more clearly.
        let is_summed_up = failed > 20;
        paragraph(if is_summed_up { "reasons quiet" } else { "reasons quiet few" }, reasons, out)?;
        writeln!(out, "</div></li>")?;
    }
    writeln!(out, "</ul>")
}
