//! What the models that are ready hold, for the entities that the specification selects so far.

use std::sync::Arc;

use super::Kind;
use super::candidates::{Candidate, Candidates};
use super::context::{Context, given};
use crate::analysis::Analysis;
use crate::check::value_counts::{Query, ValueCount, ValueCounts};
use crate::ids::{Facet, Meaning};
use crate::text::{count, list, number};

pub(super) struct ModelValues {
    pub counts: Arc<ValueCounts>,
    /// The names of the models that were counted.
    pub models: String,
}

impl ModelValues {
    /// Among the entities that the finished facets of the applicability select, the edited one aside.
    pub fn of(context: Context, query: Query) -> ModelValues {
        let is_edited = |facet: &Facet| context.facet.is_some_and(|edited| std::ptr::eq(edited, facet));
        let is_finished = |facet: &Facet| facet.values().all(|value| given(value).is_some());
        let facets = context.specification.meaning.applicability.iter().filter(|it| !is_edited(it) && is_finished(it));
        ModelValues::among(context.analysis, facets.cloned().collect(), query)
    }

    pub fn among(analysis: &Analysis, applicability: Vec<Facet>, query: Query) -> ModelValues {
        let meaning = Arc::new(Meaning::selecting(applicability));
        let counted = analysis.checked().filter_map(|it| Some((&it.source.name, it.value_counts(&meaning, &query)?)));
        let (names, each): (Vec<_>, Vec<_>) = counted.unzip();
        let counts = each.into_iter().reduce(|sum, next| Arc::new(sum.plus(&next))).unwrap_or_default();
        ModelValues { counts, models: list(names, "and", 3) }
    }

    pub fn entries(&self) -> impl Iterator<Item = &ValueCount> {
        self.counts.entries.iter()
    }

    /// Adds one entry with its count.
    pub fn add<'o>(&self, entry: &ValueCount, kind: Kind, candidates: &'o mut Candidates) -> Option<&'o mut Candidate> {
        let candidate = candidates.value(&entry.text, kind)?.in_model();
        self.describe(entry.count, candidate);
        Some(candidate)
    }

    /// Says how many of the entities have what a candidate stands for, unless no entity was counted.
    pub fn describe(&self, found: usize, candidate: &mut Candidate) {
        let (some, all) = (number(found), self.counts.total);
        if all > 0 {
            candidate.detail(format!("{some} of {}", number(all)));
            candidate.explain(format!("Found on {some} of {} in {}.", count(all, "entity", "entities"), self.models));
        }
    }

    pub fn add_all(&self, kind: Kind, candidates: &mut Candidates) {
        for entry in self.entries() {
            self.add(entry, kind, candidates);
        }
    }
}
