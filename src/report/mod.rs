//! Diagnostics and verdicts as text, and as files for people and for other tools.

mod bcf;
mod building;
mod fold;
mod format;
mod html;
mod json;
mod paths;
mod sarif;
mod text;
pub mod view;
mod xlsx;

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use building::Building;
pub use format::Format;
pub use paths::{Paths, Reach};
pub use text::summary;

use crate::analysis::{Analysis, ModelEntry, StatusCounts, Verdict};
use crate::lint::Finding;
use crate::text::{Lines, Unit};
use crate::wording::{Diagnostic, codes, diagnostics, model_error};

/// How a report names what made it.
const TOOL: &str = concat!(env!("CARGO_PKG_NAME"), " ", env!("CARGO_PKG_VERSION"));

/// One document, with all its verdicts reached.
pub struct FileReport<'a> {
    /// The document's file.
    pub file: PathBuf,
    /// The same as the report shows it.
    pub path: String,
    pub paths: &'a Paths,
    pub analysis: &'a Analysis,
    pub diagnostics: Vec<Diagnostic<'a>>,
    pub lines: Lines,
    /// The specification at which the 3D view opens, instead of at all of them.
    pub first_shown: Option<usize>,
}

impl<'a> FileReport<'a> {
    pub fn new(file: &Path, analysis: &'a Analysis, paths: &'a Paths) -> FileReport<'a> {
        analysis.complete(|| true);
        FileReport::with(file, analysis, diagnostics(analysis), paths)
    }

    /// A document that was not read, with the one diagnostic that says why. `empty` stands in for it.
    pub fn refused(file: &Path, empty: &'a Analysis, finding: Finding, paths: &'a Paths) -> FileReport<'a> {
        FileReport::with(file, empty, vec![Cow::<Finding>::Owned(finding).into()], paths)
    }

    fn with(
        file: &Path,
        analysis: &'a Analysis,
        mut diagnostics: Vec<Diagnostic<'a>>,
        paths: &'a Paths,
    ) -> FileReport<'a> {
        let names_a_file = [codes::FILE_ERROR.code, codes::SETTINGS_ERROR.code, codes::MODEL_ERROR.code];
        for diagnostic in diagnostics.iter_mut().filter(|it| names_a_file.contains(&it.finding.code)) {
            let finding = diagnostic.finding.to_mut();
            let models = analysis.models.iter().map(|model| model.path.as_path());
            finding.message = paths.in_message(&finding.message, models.chain([file]));
        }
        let lines = Lines::new(analysis.document.text());
        FileReport {
            file: file.to_owned(),
            path: paths.show(file),
            paths,
            analysis,
            diagnostics,
            lines,
            first_shown: None,
        }
    }

    /// Why one of the document's models cannot be read.
    fn model_error(&self, model: &ModelEntry) -> Option<String> {
        Some(self.paths.in_message(&model_error(model)?, [model.path.as_path()]))
    }

    /// Line and column, both from 1. A column counts characters.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let (line, column) = self.lines.position(offset, Unit::Character);
        (line + 1, column + 1)
    }
}

/// The verdicts that people are given: for each document, on its project or on each of its models.
fn verdicts<'a>(files: &[FileReport<'a>]) -> impl Iterator<Item = Verdict<'a>> {
    files.iter().flat_map(|file| file.analysis.scopes()).flat_map(|scope| scope.verdicts())
}

pub fn counts(files: &[FileReport]) -> StatusCounts {
    verdicts(files).map(|verdict| verdict.status).collect()
}

/// `2026-01-31 14:05 UTC`
fn time_text(time: SystemTime) -> String {
    let text = humantime::format_rfc3339_seconds(time).to_string();
    format!("{} {} UTC", &text[..10], &text[11..16])
}

/// Text has colour codes where `is_coloured`; the other formats never do.
pub fn write(format: Format, files: &[FileReport], is_coloured: bool, out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Text => text::write(files, is_coloured, out),
        Format::Json => json::write(files, out),
        Format::Sarif => sarif::write(files, out),
        Format::Html => html::write(files, SystemTime::now(), out),
        Format::Bcf => bcf::write(files, SystemTime::now(), out),
        Format::Xlsx => xlsx::write(files, SystemTime::now(), out),
    }
}

#[cfg(test)]
mod tests;
