//! The material facet.

use super::judge::{Reason, Test};
use super::name_test::{NameTest, nearly};
use super::show;
use crate::ids::{Cardinality, Material};
use crate::ifc::{InstanceId, Model, Name};
use crate::text::{list, quote};

pub(super) struct MaterialTest<'a> {
    facet: &'a Material,
    cardinality: Cardinality,
    model: &'a Model,
    label: NameTest<'a>,
}

impl<'a> MaterialTest<'a> {
    pub fn new(facet: &'a Material, cardinality: Cardinality, model: &'a Model) -> MaterialTest<'a> {
        MaterialTest {
            facet,
            cardinality,
            model,
            label: NameTest::accepted(facet.value.as_ref(), &model.materials.names),
        }
    }

    fn describe(&self, labels: &[Name]) -> String {
        let noun = if labels.len() == 1 { "material" } else { "materials" };
        let quoted = labels.iter().map(|&label| quote(self.model.materials.names.text(label)));
        if labels.is_empty() {
            "has a material without a name".into()
        } else {
            format!("has the {noun} {}", list(quoted, "and", 4))
        }
    }
}

impl Test for MaterialTest<'_> {
    /// The names and categories that the entity has; where they are prohibited, those that match.
    type Cause = Option<Vec<Name>>;

    fn verdict(&self, id: InstanceId) -> Result<(), Self::Cause> {
        let Some(labels) = self.model.material_labels(id) else {
            return if self.cardinality == Cardinality::Required { Err(None) } else { Ok(()) };
        };
        let is_met = self.facet.value.is_none() || labels.clone().any(|label| self.label.matches(label));
        if is_met != (self.cardinality == Cardinality::Prohibited) {
            return Ok(());
        }
        Err(Some(labels.filter(|&label| !is_met || self.label.matches(label)).collect()))
    }

    fn words(&self, _: InstanceId, labels: &Self::Cause) -> Reason {
        let found = labels.as_deref().map_or("has no material".into(), |labels| self.describe(labels));
        Reason::Predicate(match (self.cardinality, &self.facet.value) {
            (Cardinality::Prohibited, _) => format!("{found}, and that is prohibited"),
            (_, None) => found,
            (_, Some(wanted)) => {
                let is_near =
                    labels.iter().flatten().any(|&label| nearly(wanted, self.model.materials.names.text(label)));
                format!("{found}; expected {}{}", wanted.expected(None), if is_near { show::NEARLY } else { "" })
            }
        })
    }

    fn found(&self, id: InstanceId) -> Option<String> {
        Some(self.describe(&self.model.material_labels(id)?.collect::<Vec<_>>()))
    }
}
