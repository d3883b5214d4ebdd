//! "Did you mean".

/// The candidates that `written` is most likely a slip for, best first; at most three.
/// Letter case is ignored.
pub fn closest<'a>(written: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let written = written.trim().to_lowercase();
    let length = written.chars().count();
    // A shared "ifc" says nothing about likeness.
    let most = (length - if written.starts_with("ifc") { 3 } else { 0 }).div_ceil(4).min(4);
    let mut near: Vec<_> = (candidates.into_iter())
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= most)
        .map(|candidate| (strsim::osa_distance(&written, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= most)
        .collect();
    near.sort_unstable();
    near.dedup();
    near.iter().take_while(|(distance, _)| *distance == near[0].0).take(3).map(|&(_, candidate)| candidate).collect()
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
