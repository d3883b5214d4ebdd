//! One mistake gives one diagnostic. Of findings on the same text the most severe is shown, and among equally severe
//! ones that of the rule which is listed first.

use std::collections::BTreeMap;

use super::{Finding, RULES};
use crate::text::Span;

/// The findings that are shown, in document order.
pub(super) fn settle(mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.sort_by_cached_key(|finding| {
        let rank = RULES.iter().position(|rule| rule.code == finding.code);
        (finding.severity, rank, finding.span)
    });
    let mut shown = BTreeMap::new();
    for finding in findings {
        if !is_hidden(&finding, &shown) {
            shown.insert(finding.span, finding);
        }
    }
    shown.into_values().collect()
}

fn is_hidden(finding: &Finding, shown: &BTreeMap<Span, Finding>) -> bool {
    if shown.contains_key(&finding.span) {
        return true;
    }
    let starting_earlier = shown.range(..Span::empty(finding.span.end)).rev();
    let mut overlapping = starting_earlier.take_while(|(span, _)| span.end > finding.span.start);
    overlapping.any(|(_, other)| other.code != finding.code)
}
