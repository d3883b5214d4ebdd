//! "Did you mean".

use std::fmt::Display;

use crate::text::list;

/// The sentence that offers some names.
pub fn did_you_mean(names: &[impl Display]) -> String {
    format!("Did you mean {}?", list(names, "or", 3))
}

/// The candidates that `written` is most likely a slip for, best first; at most three.
/// Letter case is ignored.
pub fn closest<'a>(written: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let written = written.trim().to_lowercase();
    let length = written.chars().count();
    // A shared "ifc" says nothing about likeness.
    let max_distance = (length - if written.starts_with("ifc") { 3 } else { 0 }).div_ceil(4).min(4);
    let letters = letters(&written);
    let mut near = Vec::new();
    for candidate in candidates {
        if least_distance(&letters, candidate) > max_distance {
            continue;
        }
        let distance = strsim::osa_distance(&written, &candidate.to_lowercase());
        if distance <= max_distance {
            near.push((distance, candidate));
        }
    }
    near.sort_unstable();
    near.dedup();
    near.iter().take_while(|(distance, _)| *distance == near[0].0).take(3).map(|&(_, candidate)| candidate).collect()
}

/// How often each letter occurs, in either case. Other characters share the counts of letters.
fn letters(text: &str) -> [u8; 32] {
    let mut counts = [0u8; 32];
    for character in text.chars() {
        let count = &mut counts[if character.is_ascii() { character as usize % 32 } else { 0 }];
        *count = count.saturating_add(1);
    }
    counts
}

/// The edits that the letters alone call for, which rules out most candidates far more cheaply than
/// their distance would.
fn least_distance(written: &[u8; 32], candidate: &str) -> usize {
    let surplus =
        |a: &[u8; 32], b: &[u8; 32]| a.iter().zip(b).map(|(a, b)| usize::from(a.saturating_sub(*b))).sum::<usize>();
    let candidate = letters(candidate);
    surplus(written, &candidate).max(surplus(&candidate, written))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_near_names_are_offered() {
        let names = ["IFCWALL", "IFCSLAB", "IFCWINDOW"];
        assert_eq!(closest("IfcWlal", names), ["IFCWALL"]);
        assert!(closest("IFCRABBIT", names).is_empty());
    }
}
