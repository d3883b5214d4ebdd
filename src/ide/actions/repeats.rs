//! Fixing a finding wherever it repeats.

use crate::lint::{Finding, Fix, Safety, combine};
use crate::text::{Edit, number};

/// The titles and edits that fix `finding` together with others of its code among `all`.
pub(super) fn everywhere(finding: &Finding, all: &[&Finding]) -> Vec<(String, Vec<Edit>)> {
    let alike: Vec<_> = all.iter().filter(|other| other.code == finding.code).collect();
    let mut offers = Vec::new();
    for fix in &finding.fixes {
        let same = alike.iter().filter_map(|other| other.fixes.iter().find(|it| it.title == fix.title));
        let (edits, places) = combine(same);
        if places > 1 {
            offers.push((format!("{}, in {} places", fix.title, number(places)), edits));
        }
    }
    // The right spelling differs from place to place, so each finding gets its own preferred fix.
    if let Some(&Fix { safety, .. }) = finding.fix_within(Safety::Unsafe) {
        let (edits, places) = combine(alike.iter().filter_map(|other| other.fix_within(safety)));
        if places > 1 && offers.iter().all(|(_, offered)| *offered != edits) {
            offers.push((format!("Fix {} in {} places", finding.code, number(places)), edits));
        }
    }
    offers
}
