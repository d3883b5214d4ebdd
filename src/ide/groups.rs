//! A specification's entities under headings, for a results panel.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::analysis::{ModelEntity, Verdict};
use crate::wording::{entity, reason};

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum GroupBy {
    Storey,
    Cause,
}

impl GroupBy {
    /// An entity is in one storey, but can fail for several causes.
    pub fn headings(self, verdict: &Verdict, entity: ModelEntity) -> Vec<String> {
        match self {
            GroupBy::Storey => vec![entity::storey_heading(entity.place())],
            GroupBy::Cause => reason::cause_headings(verdict, entity),
        }
    }

    /// Each heading with the number of entities under it. Storeys are in the order of their names, and of causes the
    /// most common comes first.
    pub fn count<'a>(self, verdict: &Verdict, entities: impl Iterator<Item = ModelEntity<'a>>) -> Vec<(String, usize)> {
        let mut counts = FxHashMap::<String, usize>::default();
        for heading in entities.flat_map(|entity| self.headings(verdict, entity)) {
            *counts.entry(heading).or_default() += 1;
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_by_cached_key(|(heading, _)| (heading == entity::NO_STOREY, with_padded_numbers(heading)));
        if matches!(self, GroupBy::Cause) {
            counts.sort_by_key(|&(_, count)| Reverse(count));
        }
        counts
    }
}

/// So that "Level 2" comes before "Level 10".
fn with_padded_numbers(text: &str) -> String {
    let characters: Vec<_> = text.chars().collect();
    let runs = characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(String::from_iter);
    runs.map(|run| if run.starts_with(|it: char| it.is_ascii_digit()) { format!("{run:0>10}") } else { run }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::Analysis;
    use crate::fixture::{document, entity, simple, specification};
    use crate::ifc::Model;

    #[test]
    fn failures_are_counted_by_storey_and_by_cause() {
        let records = "#1=IFCDOOR('g',$,'A',$);#2=IFCDOOR('g',$,$,$);#3=IFCDOOR('g',$,$,$);#4=IFCDOOR('g',$,$,$);
            #5=IFCBUILDINGSTOREY('g',$,'Level 10',$);#6=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1,#2),#5);
            #7=IFCBUILDINGSTOREY('g',$,'Level 2',$);#8=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#3),#7);";
        let named = format!("<attribute>{}{}</attribute>", simple("name", "Name"), simple("value", "B"));
        let text = document(&specification(&entity("IFCDOOR"), &named));
        let analysis = Analysis::of(&text, Some(Model::of_records("IFC4", records)));
        let verdict = analysis.scopes()[0].verdict(0);
        let counted = |by: GroupBy| -> Vec<_> {
            by.count(&verdict, verdict.failing(None))
                .into_iter()
                .map(|(heading, count)| format!("{heading}: {count}"))
                .collect()
        };
        assert_eq!(counted(GroupBy::Storey), ["Level 2: 1", "Level 10: 2", "In no storey: 1"]);
        assert_eq!(counted(GroupBy::Cause), [r#"Name is not set, expected "B": 3"#, r#"Name is "A", expected "B": 1"#]);
    }
}
