//! What the models that are ready hold, for the entities that the specification selects so far.

use std::sync::Arc;

use super::Kind;
use super::candidates::{Candidate, Candidates};
use super::context::{Context, given};
use crate::check::census::{Census, Entry, Question};
use crate::ids::{Facet, Meaning};
use crate::text::{count, list, number};

pub(super) struct ModelValues {
    pub census: Arc<Census>,
    /// The names of the models that were counted.
    pub models: String,
}

impl ModelValues {
    /// Among the entities that the finished facets of the applicability select, the edited one aside.
    pub fn of(context: Context, question: Question) -> ModelValues {
        let is_edited = |facet: &Facet| context.facet.is_some_and(|edited| std::ptr::eq(edited, facet));
        let is_finished = |facet: &Facet| facet.values().all(|value| given(value).is_some());
        let facets = context.specification.meaning.applicability.iter().filter(|it| !is_edited(it) && is_finished(it));
        ModelValues::among(context, facets.cloned().collect(), question)
    }

    pub fn among(context: Context, applicability: Vec<Facet>, question: Question) -> ModelValues {
        let meaning = Arc::new(Meaning::selecting(applicability));
        let counted =
            context.analysis.checked().filter_map(|it| Some((&it.source.name, it.census(&meaning, &question)?)));
        let (names, censuses): (Vec<_>, Vec<_>) = counted.unzip();
        let census = censuses.into_iter().reduce(|sum, next| Arc::new(sum.plus(&next))).unwrap_or_default();
        ModelValues { census, models: list(names, "and", 3) }
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.census.entries.iter()
    }

    /// Adds one entry with its count.
    pub fn add<'o>(&self, entry: &Entry, kind: Kind, candidates: &'o mut Candidates) -> Option<&'o mut Candidate> {
        let (some, all) = (number(entry.count), self.census.total);
        let candidate = candidates.value(&entry.text, kind)?.in_model().detail(format!("{some} of {}", number(all)));
        Some(candidate.explain(format!("Found on {some} of {} in {}.", count(all, "entity", "entities"), self.models)))
    }

    pub fn add_all(&self, kind: Kind, candidates: &mut Candidates) {
        for entry in self.entries() {
            self.add(entry, kind, candidates);
        }
    }
}
