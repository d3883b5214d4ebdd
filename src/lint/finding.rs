//! What a rule reports.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::xml::{Edit, Span};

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

#[derive(Clone, Debug)]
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
    Preferred,
    /// Chooses a meaning that only the author can choose.
    Alternative,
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

    /// Adds an unsafe fix, which is the preferred one if it is the first.
    pub fn suggest(&mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> &mut Finding {
        self.fix(if self.fixes.is_empty() { Safety::Preferred } else { Safety::Alternative }, title, edits)
    }

    /// Offers a change to each of the likely spellings. A single one is preferred.
    pub fn respell(&mut self, spellings: &[impl Display], edit: impl Fn(&str) -> Edit) -> &mut Finding {
        let safety = if spellings.len() == 1 { Safety::Preferred } else { Safety::Alternative };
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
    pub fn fix_within(&self, most: Safety) -> Option<&Fix> {
        self.fixes.iter().find(|fix| fix.safety <= most)
    }
}
