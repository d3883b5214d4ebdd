//! The classification facet.

use crate::check::evaluator::Evaluator;
use crate::check::name_matcher::{NameMatcher, nearly};
use crate::check::{Cause, CauseKind, Code, Found, NearMiss};
use crate::ids::{Cardinality, Classification};
use crate::ifc::{InstanceId, Model, Name, Reference};

pub(in crate::check) struct ClassificationEvaluator<'m> {
    facet: &'m Classification,
    cardinality: Cardinality,
    model: &'m Model,
    system: NameMatcher<'m>,
    code: NameMatcher<'m>,
    /// Some reference of the model matches. A dictionary's IDS has hundreds of facets for which none does.
    can_match: bool,
}

impl<'m> ClassificationEvaluator<'m> {
    pub fn new(facet: &'m Classification, cardinality: Cardinality, model: &'m Model) -> ClassificationEvaluator<'m> {
        let names = &model.classifications.names;
        let system = NameMatcher::accepted(facet.system.as_ref(), names);
        let code = NameMatcher::accepted(facet.value.as_ref(), names);
        let mut evaluator = ClassificationEvaluator { facet, cardinality, model, system, code, can_match: false };
        evaluator.can_match = model.classifications.all().any(|reference| evaluator.matches(reference));
        evaluator
    }

    fn is_in_system(&self, reference: &Reference) -> bool {
        match reference.system {
            Some(system) => self.system.matches(system),
            None => self.facet.system.as_ref().is_none_or(|wanted| wanted.matches("")),
        }
    }

    /// A code above the reference's own counts too.
    fn has_code(&self, reference: &Reference) -> bool {
        self.facet.value.is_none() || reference.codes.iter().any(|&code| self.code.matches(code))
    }

    fn matches(&self, reference: &Reference) -> bool {
        self.is_in_system(reference) && self.has_code(reference)
    }

    fn text(&self, name: Name) -> &'m str {
        self.model.classifications.names.text(name)
    }

    fn codes(&self, references: &[&Reference]) -> Found<'m> {
        let code = |reference: &&Reference| Code {
            system: reference.system.map(|system| self.text(system).into()),
            code: reference.codes.first().map(|&code| self.text(code).into()),
        };
        if references.is_empty() { Found::Nothing } else { Found::Codes(references.iter().map(code).collect()) }
    }

    fn near_miss(&self, reference: &Reference) -> Option<NearMiss<'m>> {
        if !self.is_in_system(reference) {
            let system = self.text(reference.system?);
            let is_near = nearly(self.facet.system.as_ref()?, system) && self.has_code(reference);
            return is_near.then(|| NearMiss::Spelling(system.into()));
        }
        let wanted = self.facet.value.as_ref()?;
        let mut codes = reference.codes.iter().map(|&code| self.text(code));
        if let Some(alike) = codes.clone().find(|code| nearly(wanted, code)) {
            return Some(NearMiss::Spelling(alike.into()));
        }
        self.code.matches(reference.name?).then(|| NearMiss::NameOfCode(codes.next().map(Into::into)))
    }
}

impl<'m> Evaluator<'m> for ClassificationEvaluator<'m> {
    fn cause(&self, id: InstanceId) -> Option<Cause<'m>> {
        let mut references = self.model.references(id);
        let is_met = references.iter().any(|reference| self.matches(reference));
        match self.cardinality {
            Cardinality::Prohibited if is_met => {
                references.retain(|reference| self.matches(reference));
                return Some(Cause::new(CauseKind::Prohibited, self.codes(&references)));
            }
            Cardinality::Prohibited => return None,
            _ if is_met => return None,
            Cardinality::Optional => {
                // A system without a name may be the one that is meant.
                references.retain(|reference| reference.system.is_none() || self.is_in_system(reference));
                if references.is_empty() {
                    return None;
                }
            }
            Cardinality::Required => {}
        }
        let kind = if references.is_empty() { CauseKind::Missing } else { CauseKind::WrongValue };
        let near_miss = references.iter().find_map(|reference| self.near_miss(reference));
        Some(Cause::new(kind, self.codes(&references)).with(near_miss))
    }

    fn selects(&self, id: InstanceId) -> bool {
        self.can_match && self.model.references(id).iter().any(|reference| self.matches(reference))
    }

    fn found(&self, id: InstanceId) -> Found<'m> {
        self.codes(&self.model.references(id))
    }
}
