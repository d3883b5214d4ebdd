//! A rule with its documentation, and the severities that users set.

use std::collections::BTreeMap;

use super::{Context, Severity};

pub struct Rule {
    pub code: &'static str,
    pub severity: Severity,
    /// What it finds, in one line.
    pub summary: &'static str,
    /// Why that matters, and what its fixes do.
    pub why: &'static str,
    /// An example with only this fault, and the same without it. Each is requirement facets for
    /// IFC4 doors, or whole `<specification>` elements, or a whole document.
    pub wrong: &'static str,
    pub right: &'static str,
    pub check: fn(&mut Context),
}

/// Severities by code that replace the defaults; none turns a code off.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Levels(pub BTreeMap<String, Option<Severity>>);

impl Levels {
    pub fn severity(&self, code: &str, default: Severity) -> Option<Severity> {
        self.0.get(code).copied().unwrap_or(Some(default))
    }
}
