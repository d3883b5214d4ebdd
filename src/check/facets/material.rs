//! The material facet.

use super::pieces;
use crate::check::evaluator::Evaluator;
use crate::check::name_matcher::{NameMatcher, nearly};
use crate::check::{Cause, CauseKind, Found, NearMiss};
use crate::ids::{Cardinality, Material};
use crate::ifc::{InstanceId, Model, Name};

pub(in crate::check) struct MaterialEvaluator<'m> {
    facet: &'m Material,
    cardinality: Cardinality,
    model: &'m Model,
    label: NameMatcher<'m>,
}

impl<'m> MaterialEvaluator<'m> {
    pub fn new(facet: &'m Material, cardinality: Cardinality, model: &'m Model) -> MaterialEvaluator<'m> {
        let label = NameMatcher::accepted(facet.value.as_ref(), &model.materials.names);
        MaterialEvaluator { facet, cardinality, model, label }
    }

    fn text(&self, label: Name) -> &'m str {
        self.model.materials.names.text(label)
    }

    fn near_miss(&self, id: InstanceId) -> Option<NearMiss<'m>> {
        if let Some(wanted) = &self.facet.value
            && let Some(labels) = self.model.material_labels(id)
            && let Some(alike) = labels.map(|label| self.text(label)).find(|text| nearly(wanted, text))
        {
            return Some(NearMiss::Spelling(alike.into()));
        }
        pieces(self.model, id).any(|piece| self.selects(piece)).then_some(NearMiss::OnParts)
    }
}

impl<'m> Evaluator<'m> for MaterialEvaluator<'m> {
    fn cause(&self, id: InstanceId) -> Option<Cause<'m>> {
        let is_met = self.selects(id);
        match (self.cardinality, self.model.material_labels(id)) {
            (Cardinality::Prohibited, Some(labels)) if is_met => {
                let matching = labels.filter(|&label| self.label.matches(label)).map(|label| self.text(label).into());
                Some(Cause::new(CauseKind::Prohibited, Found::Materials(matching.collect())))
            }
            (Cardinality::Prohibited, _) | (Cardinality::Optional, None) => None,
            _ if is_met => None,
            (_, None) => Some(Cause::new(CauseKind::Missing, Found::Nothing).with(self.near_miss(id))),
            (_, Some(_)) => Some(Cause::new(CauseKind::WrongValue, self.found(id)).with(self.near_miss(id))),
        }
    }

    fn selects(&self, id: InstanceId) -> bool {
        let Some(mut labels) = self.model.material_labels(id) else { return false };
        self.facet.value.is_none() || labels.any(|label| self.label.matches(label))
    }

    fn found(&self, id: InstanceId) -> Found<'m> {
        match self.model.material_labels(id) {
            Some(labels) => Found::Materials(labels.map(|label| self.text(label).into()).collect()),
            None => Found::Nothing,
        }
    }
}
