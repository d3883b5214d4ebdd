//! What a rule reports.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::text::{Edit, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Not valid IDS 1.0, or impossible to meet.
    Error,
    /// Probably not what the author meant.
    Warning,
    Info,
    Hint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub code: &'static str,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    /// Other places in the document that play a part, each with a few words.
    pub related: Vec<(Span, String)>,
    /// From the most likely to the least.
    pub fixes: Vec<Fix>,
}

const MAX_SEARCHED: usize = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub safety: Safety,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Safety {
    /// Keeps the evident meaning, so `fix` applies it.
    Safe,
    /// Chooses a meaning, the most likely one, so `fix --unsafe` applies it.
    Unsafe,
    /// Chooses a meaning that only the author can choose.
    Alternative,
}

impl Fix {
    /// Puts back the comments that the edits would write over. Only a fix that an author chooses in order to
    /// remove something takes its comments along.
    pub(super) fn keep_comments(&mut self, source: &str) {
        if self.safety != Safety::Safe && self.edits.iter().all(|edit| edit.text.is_empty()) {
            return;
        }
        for index in 0..self.edits.len() {
            let replaced = &source[self.edits[index].span.range()];
            // What moves whole specifications keeps comments by itself, and would be slow to search.
            if replaced.len() > MAX_SEARCHED {
                continue;
            }
            // A comment cannot be put inside a tag.
            if replaced.rfind('<') > replaced.rfind('>') {
                continue;
            }
            let mut lost = String::new();
            for (start, _) in replaced.match_indices("<!--") {
                let Some(length) = replaced[start..].find("-->") else { break };
                let comment = &replaced[start..start + length + "-->".len()];
                if !self.edits.iter().any(|edit| edit.text.contains(comment)) {
                    lost.push_str(comment);
                }
            }
            self.edits[index].text.push_str(&lost);
        }
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
            Severity::Hint => "hint",
        }
    }
}

impl Finding {
    pub fn fix(
        &mut self,
        safety: Safety,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> &mut Finding {
        self.fixes.push(Fix { title: title.into(), safety, edits: edits.into_iter().collect() });
        self
    }

    /// Adds a fix that chooses a meaning. `fix --unsafe` applies it if it is the first.
    pub fn likely_fix(&mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> &mut Finding {
        self.fix(if self.fixes.is_empty() { Safety::Unsafe } else { Safety::Alternative }, title, edits)
    }

    /// Adds a fix for each of the likely spellings. A single one is preferred.
    pub fn spelling_fixes(&mut self, spellings: &[impl Display], edit: impl Fn(&str) -> Edit) -> &mut Finding {
        let safety = if spellings.len() == 1 { Safety::Unsafe } else { Safety::Alternative };
        for spelling in spellings {
            self.fix(safety, format!("Change to {spelling}"), [edit(&spelling.to_string())]);
        }
        self
    }

    pub fn relate(&mut self, span: Span, note: impl Into<String>) -> &mut Finding {
        self.related.push((span, note.into()));
        self
    }

    /// Marks a case of an error rule that is only probably a mistake.
    pub fn as_warning(&mut self) -> &mut Finding {
        self.severity = Severity::Warning;
        self
    }

    /// The first fix that takes no more liberty than this.
    pub fn fix_within(&self, limit: Safety) -> Option<&Fix> {
        self.fixes.iter().find(|fix| fix.safety <= limit)
    }
}
