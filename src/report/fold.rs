//! Repeats of one finding as one, for the reports that people read. A generated IDS makes one mistake a thousand times.

use rustc_hash::FxHashMap;

use super::FileReport;
use crate::lint::Finding;
use crate::text::{count, list, number};
use crate::wording::{Diagnostic, codes};

/// How many differently worded findings of one rule are shown.
const MAX_OF_ONE_RULE: usize = 10;
const MAX_SELECTING_NOTHING: usize = 3;
const MAX_LINES: usize = 5;

pub(super) struct Folded<'a> {
    pub finding: &'a Finding,
    /// The lines of the later findings with the same words.
    repeats: Vec<usize>,
    /// The lines of the findings of the same kind that are left out. Only the last one shown has any.
    left_out: Vec<usize>,
    selects_nothing: bool,
}

/// In the order of their first occurrence.
pub(super) fn fold<'a>(file: &FileReport, diagnostics: impl Iterator<Item = &'a Diagnostic<'a>>) -> Vec<Folded<'a>> {
    let mut folded = Vec::<Folded>::new();
    let mut by_words = FxHashMap::<_, usize>::default();
    let mut by_kind = FxHashMap::<_, Vec<usize>>::default();
    for diagnostic in diagnostics {
        let (finding, selects_nothing) = (&*diagnostic.finding, diagnostic.selects_nothing);
        let line = file.position(finding.span.start).0;
        let words = (finding.code, finding.severity as u8, &finding.message);
        let shown = by_kind.entry((finding.code, finding.severity as u8, selects_nothing)).or_default();
        if let Some(&first) = by_words.get(&words) {
            folded[first].repeats.push(line);
        } else if let Some(&last) = shown.last().filter(|_| shown.len() == limit(diagnostic)) {
            folded[last].left_out.push(line);
        } else {
            by_words.insert(words, folded.len());
            shown.push(folded.len());
            folded.push(Folded { finding, repeats: Vec::new(), left_out: Vec::new(), selects_nothing });
        }
    }
    folded
}

/// What a model says is what the reader came for, so none of it is left out.
fn limit(diagnostic: &Diagnostic) -> usize {
    let code = diagnostic.finding.code;
    if diagnostic.selects_nothing {
        MAX_SELECTING_NOTHING
    } else if code.starts_with("model-") && code != codes::MODEL_SUBTYPES.code && code != codes::MODEL_SKIPPED.code {
        usize::MAX
    } else {
        MAX_OF_ONE_RULE
    }
}

impl Folded<'_> {
    /// How many findings it stands for.
    pub fn count(&self) -> usize {
        1 + self.repeats.len() + self.left_out.len()
    }

    /// Sentences on the others that it stands for.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.repeats.is_empty() {
            notes.push(format!(
                "This occurs {} times; also on {}.",
                number(self.repeats.len() + 1),
                lines(&self.repeats)
            ));
        }
        if !self.left_out.is_empty() {
            let more = match self.left_out.len() {
                more if self.selects_nothing => {
                    count(more, "more specification selects nothing", "more specifications select nothing")
                }
                more => {
                    count(more, "more finding of this rule is not shown", "more findings of this rule are not shown")
                }
            };
            notes.push(format!("{more}, on {}. An editor or the JSON report has each.", lines(&self.left_out)));
        }
        notes
    }
}

fn lines(lines: &[usize]) -> String {
    format!("{} {}", if lines.len() == 1 { "line" } else { "lines" }, list(lines, "and", MAX_LINES))
}
