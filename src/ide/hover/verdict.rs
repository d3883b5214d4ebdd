//! A specification or a facet: what it asks, and how the models answer.

use super::Card;
use crate::analysis::{CheckedModel, Status};
use crate::ide::entity_table::{Extent, failing};
use crate::ide::hints::passes_and_failures;
use crate::ide::page::Inline;
use crate::ide::place::Place;
use crate::ide::{entity_table, lenses, listing};
use crate::ids::grammar::Definition;
use crate::ids::{Cardinality, Role};
use crate::text::number;
use crate::wording::verdicts;

const ROWS: Extent = Extent { failing: 5, passing: 3, requirements: 2, is_terse: true };
const MAX_MODELS_WITH_TABLES: usize = 2;
const LONGEST_REMARK: usize = 600;

impl Card<'_> {
    pub(super) fn verdict(&mut self, place: Place) {
        let (document, specification) = (&self.analysis.document, place.specification);
        let (origin, sentence) = match place.facet {
            Some((_, facet)) => (facet.origin, crate::wording::facet_sentence(&specification.meaning, facet)),
            None => (specification.origin, crate::wording::sentence(&specification.meaning)),
        };
        self.page.say(sentence);
        for (label, attribute) in [("Description", "description"), ("Instructions", "instructions")] {
            let mut remark = document.remark(origin, attribute).unwrap_or_default();
            if let Some((end, _)) = remark.char_indices().nth(LONGEST_REMARK) {
                remark.replace_range(end.., "…");
            }
            self.page.field(label, remark);
        }
        match &specification.defect {
            Some(defect) => self.page.say(format!("This specification cannot be checked, because {}.", defect.cause)),
            None => self.models(place),
        }
        let element = document.element(origin);
        let has_verdict = specification.defect.is_none() && self.analysis.checked().next().is_some();
        if let Some(definition) = Definition::of(element).filter(|_| !has_verdict) {
            self.element(element, definition);
        }
    }

    fn models(&mut self, place: Place) {
        let mut models: Vec<_> = self.analysis.checked().collect();
        models.sort_by_key(|checked| {
            let outcome = checked.verdict(place.index).outcome();
            outcome.map(|it| (failing(it, place).is_empty(), it.applicable.is_empty()))
        });
        for (rank, checked) in models.into_iter().enumerate() {
            self.headline(checked, place);
            if rank < MAX_MODELS_WITH_TABLES {
                entity_table::write(&mut self.page, checked, place, ROWS);
            }
        }
        listing::unread_models(&mut self.page, self.analysis);
    }

    fn headline(&mut self, checked: CheckedModel, place: Place) {
        let (verdict, meaning) = (checked.verdict(place.index), &place.specification.meaning);
        let Some(outcome) = verdict.outcome() else { return };
        let (selected, failed) = (outcome.applicable.len(), failing(outcome, place).len());
        let headline = match place.facet {
            Some((position, facet)) if facet.role == Role::Applicability => match outcome.remaining[position] {
                remaining if remaining == selected => format!("{} selected", number(selected)),
                remaining => format!("{} after this facet, and {} after all,", number(remaining), number(selected)),
            },
            Some(_) if selected > 0 && meaning.cardinality != Cardinality::Prohibited => {
                passes_and_failures(selected - failed, failed)
            }
            _ => lenses::verdict(checked, place.index),
        };
        self.page.paragraph([Inline::Strong(format!("{headline} in {}", checked.source.name))]);
        let is_missing = selected == 0 && verdict.status() == Status::Fail;
        let remark =
            outcome.note.clone().or_else(|| verdicts::summary(checked, meaning, verdict).filter(|_| is_missing));
        self.page.say(remark.unwrap_or_default());
    }
}
