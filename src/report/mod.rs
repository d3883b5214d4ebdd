//! Diagnostics and outcomes as text and as files for other tools.

mod bcf;
mod html;
mod json;
pub mod reference;
mod sarif;
mod text;

use std::borrow::Cow;
use std::io::{self, Write};
use std::time::SystemTime;

pub use text::summary;

use crate::analysis::Analysis;
use crate::lint::Finding;
use crate::text::{Lines, Unit};
use crate::wording::results::Tally;
use crate::wording::{Diagnostic, diagnostics};

/// How a report names what made it.
const TOOL: &str = concat!(env!("CARGO_PKG_NAME"), " ", env!("CARGO_PKG_VERSION"));

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Diagnostics with the lines that they are about
    Text,
    /// Diagnostics and every entity, for scripts
    Json,
    /// Diagnostics in SARIF 2.1.0, for code hosts
    Sarif,
    /// One web page to read, print or send on
    Html,
    /// BCF 2.1 topics that select the failing entities in a BIM viewer
    Bcf,
}

/// One document, with all its verdicts reached.
pub struct FileReport<'a> {
    /// As it is shown.
    pub path: String,
    pub analysis: &'a Analysis,
    pub diagnostics: Vec<Diagnostic<'a>>,
    pub lines: Lines,
}

impl<'a> FileReport<'a> {
    pub fn new(path: String, analysis: &'a Analysis) -> FileReport<'a> {
        analysis.complete(|| true);
        FileReport { path, analysis, diagnostics: diagnostics(analysis), lines: Lines::new(analysis.document.text()) }
    }

    /// A document that was not read, with the one diagnostic that says why. `empty` stands in for it.
    pub fn refused(path: String, empty: &'a Analysis, finding: Finding) -> FileReport<'a> {
        let diagnostics = vec![Diagnostic { finding: Cow::Owned(finding), entities: None }];
        FileReport { path, analysis: empty, diagnostics, lines: Lines::new("") }
    }

    /// Line and column, both from 1. A column counts characters.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let (line, column) = self.lines.position(offset, Unit::Character);
        (line + 1, column + 1)
    }
}

/// The verdicts of all specifications on all models.
pub fn tally(files: &[FileReport]) -> Tally {
    let models = files.iter().flat_map(|file| file.analysis.checked());
    models.flat_map(|checked| checked.indexes().map(move |index| checked.verdict(index).status())).collect()
}

/// Text has colour codes where `is_coloured`; the other formats never do.
pub fn write(format: Format, files: &[FileReport], is_coloured: bool, out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Text => text::write(files, is_coloured, out),
        Format::Json => json::write(files, out),
        Format::Sarif => sarif::write(files, out),
        Format::Html => html::write(files, SystemTime::now(), out),
        Format::Bcf => bcf::write(files, SystemTime::now(), out),
    }
}

#[cfg(test)]
mod tests;
