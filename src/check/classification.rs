//! The classification facet.

use super::judge::{Reason, Test};
use super::name_test::{NameTest, nearly};
use super::show;
use crate::ids::{Cardinality, Classification};
use crate::ifc::{InstanceId, Model, Reference};
use crate::text::{list, quote};

pub(super) struct ClassificationTest<'a> {
    facet: &'a Classification,
    cardinality: Cardinality,
    model: &'a Model,
    system: NameTest<'a>,
    code: NameTest<'a>,
    /// Some reference of the model matches. A dictionary's IDS has hundreds of facets for which none does.
    can_match: bool,
}

impl<'a> ClassificationTest<'a> {
    pub fn new(facet: &'a Classification, cardinality: Cardinality, model: &'a Model) -> ClassificationTest<'a> {
        let [system, code] =
            [&facet.system, &facet.value].map(|it| NameTest::accepted(it.as_ref(), &model.classifications.names));
        let test = ClassificationTest { facet, cardinality, model, system, code, can_match: false };
        ClassificationTest { can_match: model.classifications.all().any(|reference| test.matches(reference)), ..test }
    }

    /// System and code must be on one reference. A code above the reference's own counts too.
    fn matches(&self, reference: &Reference) -> bool {
        let is_in_system = match reference.system {
            Some(system) => self.system.matches(system),
            None => self.facet.system.as_ref().is_none_or(|wanted| wanted.matches("")),
        };
        is_in_system && (self.facet.value.is_none() || reference.codes.iter().any(|&code| self.code.matches(code)))
    }

    fn describe(&self, references: &[&Reference]) -> String {
        let quoted = |name| quote(self.model.classifications.names.text(name));
        let one = |reference: &&Reference| {
            let code = reference.codes.first().map(|&code| format!("as {} ", quoted(code))).unwrap_or_default();
            format!("{code}in {}", reference.system.map_or("a system without a name".into(), quoted))
        };
        format!("is classified {}", list(references.iter().map(one), "and", 3))
    }

    fn is_near(&self, reference: &Reference) -> bool {
        let text = |name| self.model.classifications.names.text(name);
        let is_close = |wanted, name| nearly(wanted, text(name)) || wanted.matches(text(name));
        self.facet.system.as_ref().is_none_or(|wanted| reference.system.is_some_and(|system| is_close(wanted, system)))
            && self.facet.value.as_ref().is_none_or(|wanted| reference.codes.iter().any(|&code| is_close(wanted, code)))
    }
}

impl<'a> Test for ClassificationTest<'a> {
    /// The references that the entity has; where they are prohibited, those that match.
    type Cause = Vec<&'a Reference>;

    fn passes(&self, id: InstanceId) -> bool {
        (self.can_match || self.cardinality != Cardinality::Required) && self.verdict(id).is_ok()
    }

    fn verdict(&self, id: InstanceId) -> Result<(), Self::Cause> {
        let mut references = self.model.references(id);
        let is_met = references.iter().any(|reference| self.matches(reference));
        match self.cardinality {
            Cardinality::Prohibited if is_met => references.retain(|reference| self.matches(reference)),
            Cardinality::Prohibited => return Ok(()),
            _ if is_met => return Ok(()),
            Cardinality::Optional if references.is_empty() => return Ok(()),
            _ => {}
        }
        Err(references)
    }

    fn words(&self, _: InstanceId, references: &Self::Cause) -> Reason {
        let code = self.facet.value.as_ref().map_or("a code".into(), |wanted| wanted.expected(None));
        let system = self.facet.system.as_ref().map_or("any system".into(), |wanted| wanted.names("system"));
        let remark = if references.iter().any(|reference| self.is_near(reference)) { show::NEARLY } else { "" };
        Reason::Predicate(match self.cardinality {
            Cardinality::Prohibited => format!("{}, and that is prohibited", self.describe(references)),
            _ if references.is_empty() => format!("has no classification; expected {code} in {system}"),
            _ => format!("{}; expected {code} in {system}{remark}", self.describe(references)),
        })
    }

    fn found(&self, id: InstanceId) -> Option<String> {
        Some(self.model.references(id))
            .filter(|references| !references.is_empty())
            .map(|references| self.describe(&references))
    }
}
