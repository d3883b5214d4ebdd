//! Diagnostics as annotated source text, and a closing summary.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::FileReport;
use crate::lint::{Finding, Safety, Severity};
use crate::text::{Span, count, list, number, one_line};
use crate::wording::results::Tally;

/// How much of a long line is shown on each side of a diagnostic's start.
const MARGIN: usize = 300;
const MAX_FIXES: usize = 3;

pub(super) fn write(files: &[FileReport], is_coloured: bool, out: &mut dyn Write) -> io::Result<()> {
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    for file in files {
        for diagnostic in &file.diagnostics {
            // The renderer disarms the ASCII control characters, but terminals obey those after them too.
            let text = renderer.render(&[group(file, &diagnostic.finding)]);
            writeln!(out, "{}\n", text.replace(|it| matches!(it, '\u{80}'..='\u{9f}'), "\u{fffd}"))?;
        }
    }
    summary(files).iter().try_for_each(|line| writeln!(out, "{line}"))
}

fn group<'a>(file: &'a FileReport, finding: &'a Finding) -> Group<'a> {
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
    let mark = AnnotationKind::Primary.span(start.min(to) - from..end.min(to) - from);
    let snippet = Snippet::source(&text[from..to]).line_start(line).annotation(mark);
    let mut group = Group::with_title(level.primary_title(&finding.message).id(finding.code));
    group = match from == whole.start {
        true => group.element(snippet.path(&file.path)),
        // The snippet would count columns from where it was cut.
        false => group.element(Origin::path(&file.path).line(line).char_column(column)).element(snippet),
    };
    let notes = finding
        .related
        .iter()
        .take(MAX_FIXES)
        .map(|(span, note)| format!("line {}: {note}", file.position(span.start).0));
    let titles: Vec<_> = finding.fixes.iter().take(MAX_FIXES).map(|fix| fix.title.as_str()).collect();
    let help = (!titles.is_empty()).then(|| Level::HELP.message(one_line(&titles.join(" | "))));
    group.elements(notes.map(|note| Level::NOTE.message(one_line(&note)))).elements(help)
}

/// The closing lines: what was checked, and how it went.
pub fn summary(files: &[FileReport]) -> Vec<String> {
    let findings = || files.iter().flat_map(|file| &file.diagnostics).map(|diagnostic| &diagnostic.finding);
    let [errors, warnings] =
        [Severity::Error, Severity::Warning].map(|severity| findings().filter(|it| it.severity == severity).count());
    let found = match (errors, warnings) {
        (0, 0) => "no errors or warnings".into(),
        _ => format!("{}, {}", count(errors, "error", "errors"), count(warnings, "warning", "warnings")),
    };
    let mut lines = vec![format!("Checked {}: {found}.", count(files.len(), "file", "files"))];

    let Tally { passed, failed, skipped } = super::tally(files);
    let mut models: Vec<_> =
        files.iter().flat_map(|file| file.analysis.checked()).map(|it| (&it.source.path, &it.source.name)).collect();
    models.sort();
    models.dedup();
    if !models.is_empty() {
        let names = list(models.iter().map(|(_, name)| name), "and", 3);
        let skipped = if skipped > 0 { format!(", {} skipped", number(skipped)) } else { String::new() };
        lines.push(format!(
            "Specifications on {names}: {} passed, {} failed{skipped}.",
            number(passed),
            number(failed)
        ));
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
