//! One self-contained page. Verdicts and their main reasons are markup, so they show where scripts are blocked;
//! entities are data, which the page's script lists a screenful at a time.
//!
//! The files here gather what the page shows. `templates/` lays it out, and escapes every text.

mod document;
mod entities;
mod overview;
mod specification;
mod view;

use std::io::{self, Write};
use std::time::SystemTime;

use askama::Template;

use self::document::DocumentSection;
use self::overview::{Headline, Matrix};
use self::view::ViewSection;
use super::{FileReport, TOOL};
use crate::text::count;

#[derive(Template)]
#[template(path = "page.html", config = "src/report/html/askama.toml")]
struct Page<'a> {
    title: String,
    time: String,
    tool: &'static str,
    style: &'static str,
    script: &'static str,
    headline: Headline,
    matrix: Option<Matrix>,
    documents: Vec<DocumentSection<'a>>,
    view: ViewSection,
}

pub(super) fn write(files: &[FileReport], now: SystemTime, out: &mut dyn Write) -> io::Result<()> {
    let documents: Vec<_> = files.iter().enumerate().map(|(index, file)| DocumentSection::new(index, file)).collect();
    let page = Page {
        title: match &documents[..] {
            [only] => only.title.clone(),
            _ => count(files.len(), "IDS file", "IDS files"),
        },
        time: super::time_text(now),
        tool: TOOL,
        style: include_str!("report.css"),
        script: include_str!("report.js"),
        headline: Headline::new(files),
        matrix: Matrix::new(files),
        documents,
        view: ViewSection::new(files)?,
    };
    page.write_into(out)?;
    writeln!(out)
}

/// The `id` of a specification's card, by the positions of its document, its scope and itself.
fn anchor(document: usize, scope: usize, specification: usize) -> String {
    format!("s{}-{}-{}", document + 1, scope + 1, specification + 1)
}
