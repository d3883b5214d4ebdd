//! A specification or a facet: what it asks, and how the models answer.

use super::Card;
use crate::analysis::{Status, Verdict};
use crate::ide::entity_table::{self, Extent};
use crate::ide::focus::Focus;
use crate::ide::listing;
use crate::ide::page::Inline;
use crate::ids::grammar::Definition;
use crate::ids::{Cardinality, Role};
use crate::text::number;
use crate::wording::{facet_sentence, sentence, subtypes, verdict};

const ROWS: Extent = Extent { failing: 5, passing: 3, requirements: 2, is_terse: true };
const MAX_MODELS_WITH_TABLES: usize = 2;
const MAX_REMARK: usize = 600;

impl Card<'_> {
    pub(super) fn verdict(&mut self, focus: Focus) {
        let (document, specification) = (&self.analysis.document, focus.specification);
        let (origin, sentence) = match focus.facet {
            Some((_, facet)) => (facet.origin, facet_sentence(&specification.meaning, facet)),
            None => (specification.origin, sentence(&specification.meaning)),
        };
        self.page.say(sentence);
        for (label, attribute) in [("Description", "description"), ("Instructions", "instructions")] {
            let mut remark = document.remark(origin, attribute).unwrap_or_default();
            if let Some((end, _)) = remark.char_indices().nth(MAX_REMARK) {
                remark.replace_range(end.., "…");
            }
            self.page.field(label, remark);
        }
        match verdict::defect(specification) {
            Some(defect) => self.page.say(defect + "."),
            None => self.models(focus),
        }
        let element = document.element(origin);
        let has_verdict = specification.defect.is_none() && self.analysis.checked().next().is_some();
        if !has_verdict && let Some(definition) = Definition::of(element) {
            self.element(element, definition);
        }
    }

    /// Those with failures come first, and those in which nothing is selected last.
    fn models(&mut self, focus: Focus) {
        let mut verdicts: Vec<_> = self.analysis.scopes().into_iter().map(|scope| scope.verdict(focus.index)).collect();
        verdicts.sort_by_key(|it| (it.failing_count(focus.requirement()) == 0, it.applicable_count() == 0));
        for (rank, verdict) in verdicts.iter().enumerate() {
            self.page.paragraph([Inline::Strong(headline(verdict, focus))]);
            if verdict.applicable_count() == 0 || verdict.status == Status::Uncertain {
                self.page.say(verdict::message(verdict).unwrap_or_default());
            }
            for finding in subtypes::findings(verdict) {
                self.page.say(finding.message);
            }
            if rank < MAX_MODELS_WITH_TABLES {
                entity_table::write(&mut self.page, verdict, focus, ROWS);
            }
        }
        listing::unread_models(&mut self.page, self.analysis);
    }
}

fn headline(verdict: &Verdict, focus: Focus) -> String {
    let (selected, scope) = (verdict.applicable_count(), verdict::scope_name(verdict.scope));
    match focus.facet {
        Some((position, facet)) if facet.role == Role::Applicability => {
            let remaining: usize = verdict.outcomes.iter().map(|it| it.outcome.remaining[position]).sum();
            if remaining == selected {
                format!("{} selected in {scope}", number(selected))
            } else {
                format!("{} after this facet, and {} after all, in {scope}", number(remaining), number(selected))
            }
        }
        Some((position, _)) if selected > 0 && focus.specification.meaning.cardinality != Cardinality::Prohibited => {
            format!("{} in {scope}", verdict::on_requirement(std::slice::from_ref(verdict), position))
        }
        _ => verdict::line(verdict),
    }
}
