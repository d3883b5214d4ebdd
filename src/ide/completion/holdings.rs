//! What the models that are ready hold, for the entities that the specification selects so far.

use std::sync::Arc;

use super::Kind;
use super::offers::{Offer, Offers};
use super::subject::{Subject, given};
use crate::check::value_counts::{Query, ValueCount, ValueCounts};
use crate::ids::{Facet, Meaning};
use crate::text::{count, list, number};

pub(super) struct Holdings {
    pub census: Arc<ValueCounts>,
    /// The names of the models that were counted.
    pub models: String,
}

impl Holdings {
    /// Among the entities that the finished facets of the applicability select, the edited one aside.
    pub fn of(subject: Subject, question: Query) -> Holdings {
        let is_edited = |facet: &Facet| subject.facet.is_some_and(|edited| std::ptr::eq(edited, facet));
        let is_finished = |facet: &Facet| facet.values().all(|value| given(value).is_some());
        let facets = subject.specification.meaning.applicability.iter().filter(|it| !is_edited(it) && is_finished(it));
        Holdings::among(subject, facets.cloned().collect(), question)
    }

    pub fn among(subject: Subject, applicability: Vec<Facet>, question: Query) -> Holdings {
        let meaning = Arc::new(Meaning::selecting(applicability));
        let counted =
            subject.analysis.checked().filter_map(|it| Some((&it.source.name, it.value_counts(&meaning, &question)?)));
        let (names, censuses): (Vec<_>, Vec<_>) = counted.unzip();
        let census = censuses.into_iter().reduce(|sum, next| Arc::new(sum.plus(&next))).unwrap_or_default();
        Holdings { census, models: list(names, "and", 3) }
    }

    pub fn entries(&self) -> impl Iterator<Item = &ValueCount> {
        self.census.entries.iter()
    }

    /// Offers one entry with its count.
    pub fn offer<'o>(&self, entry: &ValueCount, kind: Kind, offers: &'o mut Offers) -> Option<&'o mut Offer> {
        let (some, all) = (number(entry.count), self.census.total);
        let offer = offers.value(&entry.text, kind)?.in_model().detail(format!("{some} of {}", number(all)));
        Some(offer.explain(format!("Found on {some} of {} in {}.", count(all, "entity", "entities"), self.models)))
    }

    pub fn offer_all(&self, kind: Kind, offers: &mut Offers) {
        self.entries().for_each(|entry| _ = self.offer(entry, kind, offers));
    }
}
