//! Diagnostics as annotated source text, and a closing summary.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::FileReport;
use super::fold::{Folded, fold};
use crate::analysis::{CheckedModel, Coverage};
use crate::lint::{Safety, Severity};
use crate::text::{Span, count, list, number, one_line, safe_lines};
use crate::wording::summary;

/// How much of a long line is shown on each side of a diagnostic's start.
const MARGIN: usize = 300;
const MAX_FIXES: usize = 3;
const MAX_CLASSES: usize = 3;

pub(super) fn write(files: &[FileReport], is_coloured: bool, out: &mut dyn Write) -> io::Result<()> {
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    for file in files {
        for folded in fold(file, file.diagnostics.iter()) {
            writeln!(out, "{}\n", render(file, &folded, &renderer))?;
        }
    }
    summary(files).iter().try_for_each(|line| writeln!(out, "{line}"))
}

fn render(file: &FileReport, folded: &Folded, renderer: &Renderer) -> String {
    let finding = folded.finding;
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::NOTE.with_name("hint"),
    };
    let (text, Span { start, end }) = (file.analysis.document.text(), finding.span);
    let (line, column) = file.position(start);
    let whole = file.lines.span(line - 1);
    let from = whole.start.max(text.ceil_char_boundary(start.saturating_sub(MARGIN))).min(whole.end);
    let to = whole.end.min(text.floor_char_boundary(start + MARGIN));
    let [before, marked, after] =
        [from..start.min(to), start.min(to)..end.min(to), end.min(to)..to].map(|part| safe_lines(&text[part]));
    let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
    let snippet = Snippet::source(format!("{before}{marked}{after}")).line_start(line).annotation(mark);
    let mut group = Group::with_title(level.primary_title(one_line(&finding.message)).id(finding.code));
    if from == whole.start {
        group = group.element(snippet.path(&file.path));
    } else {
        // The snippet would count columns from where it was cut.
        group = group.element(Origin::path(&file.path).line(line).char_column(column)).element(snippet);
    }
    let related = finding.related.iter().take(MAX_FIXES);
    for note in
        related.map(|(span, note)| format!("line {}: {note}", file.position(span.start).0)).chain(folded.notes())
    {
        group = group.element(Level::NOTE.message(one_line(&note)));
    }
    let titles: Vec<_> = finding.fixes.iter().take(MAX_FIXES).map(|fix| fix.title.as_str()).collect();
    if !titles.is_empty() {
        // `ids-lsp fix` leaves what only the author can choose.
        let by_hand = if finding.fix_within(Safety::Unsafe).is_none() { " (by hand, or in the editor)" } else { "" };
        group = group.element(Level::HELP.message(format!("{}{by_hand}", one_line(&titles.join(" | ")))));
    }
    renderer.render(&[group])
}

/// The closing lines: what was checked, and how it went.
pub fn summary(files: &[FileReport]) -> Vec<String> {
    let findings = || files.iter().flat_map(|file| &file.diagnostics).map(|diagnostic| &diagnostic.finding);
    let [errors, warnings] =
        [Severity::Error, Severity::Warning].map(|severity| findings().filter(|it| it.severity == severity).count());
    let found = summary::problems(errors, warnings);
    let mut lines = vec![format!("Checked {}: {found}.", count(files.len(), "file", "files"))];

    let mut models: Vec<_> = files.iter().flat_map(|file| file.analysis.checked()).collect();
    models.sort_by_key(|checked| &checked.source.path);
    let by_model: Vec<_> = models.chunk_by(|a, b| a.source.path == b.source.path).collect();
    if !by_model.is_empty() {
        let names = list(by_model.iter().map(|documents| &documents[0].source.name), "and", 3);
        let is_project = files.iter().flat_map(|file| file.analysis.scopes()).any(|scope| scope.is_project());
        let project = if is_project { ", as one project" } else { "" };
        lines.push(format!("Specifications on {names}{project}: {}.", summary::counts(super::counts(files))));
        lines.extend(summary::subtypes(super::verdicts(files)));
        lines.extend(by_model.into_iter().filter_map(coverage));
    } else if !files.is_empty() && files.iter().all(|file| file.analysis.models.is_empty()) {
        lines.push("No model was checked. To check one, add --model FILE.".into());
    }

    let [safe, all] =
        [Safety::Safe, Safety::Unsafe].map(|most| findings().filter(|it| it.fix_within(most).is_some()).count());
    lines.extend(match (safe, all - safe) {
        (0, 0) => None,
        (_, 0) => Some(format!("{} can be fixed with `ids-lsp fix`.", number(safe))),
        (0, more) => {
            Some(format!("{} can be fixed with `ids-lsp fix --unsafe`, which chooses a meaning.", number(more)))
        }
        (_, more) => {
            Some(format!("{} can be fixed with `ids-lsp fix`, and {} more with --unsafe.", number(safe), number(more)))
        }
    });
    lines
}

/// By all the documents that are checked against one model.
fn coverage(documents: &[CheckedModel]) -> Option<String> {
    let (first, others) = documents.split_first()?;
    Some(format!(
        "Coverage of {}: {}",
        first.source.name,
        summary::coverage(&Coverage::of(*first, others), MAX_CLASSES)?
    ))
}
