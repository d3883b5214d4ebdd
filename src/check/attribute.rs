//! The attribute facet. Attributes are not inherited from a type.

use std::sync::OnceLock;

use super::judge::{Reason, Test};
use super::name_test::nearly;
use super::{comparison, show};
use crate::ids::{Attribute, Cardinality};
use crate::ifc::{Content, Datum, InstanceId, Model};
use crate::schema::Class;
use crate::text::excerpt;

pub(super) struct AttributeTest<'a> {
    facet: &'a Attribute,
    cardinality: Cardinality,
    model: &'a Model,
    /// By class: where the attributes that the facet names are.
    positions: Vec<OnceLock<Vec<usize>>>,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Cause<'a> {
    /// The class has no such attribute.
    Unknown(&'a str),
    Found(&'static str, Datum<'a>),
}

impl<'a> AttributeTest<'a> {
    pub fn new(facet: &'a Attribute, cardinality: Cardinality, model: &'a Model) -> AttributeTest<'a> {
        AttributeTest { facet, cardinality, model, positions: Class::all().map(|_| OnceLock::new()).collect() }
    }

    /// The entity's attributes that the facet names, with their values.
    fn named(&self, id: InstanceId) -> Vec<(&'static str, Datum<'a>)> {
        let instance = self.model.get(id);
        let attributes = instance.attributes();
        let find = || {
            (0..attributes.len())
                .filter(|&it| !attributes[it].is_derived && self.facet.name.matches(attributes[it].name))
                .collect()
        };
        let read = |positions: &Vec<usize>| {
            positions.iter().map(|&it| (attributes[it].name, self.model.attribute(instance, it))).collect()
        };
        match instance.class() {
            Some(class) => read(self.positions[class.index()].get_or_init(find)),
            None => read(&find()),
        }
    }

    fn accepts(&self, datum: &Datum) -> bool {
        datum.is_present() && self.facet.value.as_ref().is_none_or(|wanted| comparison::accepts(wanted, datum))
    }
}

impl<'a> Test for AttributeTest<'a> {
    type Cause = Cause<'a>;

    fn verdict(&self, id: InstanceId) -> Result<(), Cause<'a>> {
        let named = self.named(id);
        let has_any = named.iter().any(|(_, datum)| datum.is_present());
        let is_at_fault = |datum: &Datum| match self.cardinality {
            Cardinality::Prohibited => self.accepts(datum),
            _ if has_any => datum.is_garbled() || datum.is_present() && !self.accepts(datum),
            Cardinality::Required => true,
            // Empty text is a value that was given, so it does not excuse an optional attribute.
            Cardinality::Optional => datum.content != Content::Null,
        };
        if named.is_empty() && self.cardinality == Cardinality::Required {
            return Err(Cause::Unknown(self.model.get(id).class_name()));
        }
        named
            .into_iter()
            .find(|(_, datum)| is_at_fault(datum))
            .map_or(Ok(()), |(name, datum)| Err(Cause::Found(name, datum)))
    }

    fn words(&self, id: InstanceId, cause: &Cause) -> Reason {
        match cause {
            Cause::Unknown(class) => {
                let near = self
                    .model
                    .get(id)
                    .attributes()
                    .iter()
                    .find(|it| !it.is_derived && nearly(&self.facet.name, it.name));
                let near = near.map(|it| format!(" (it has {})", it.name)).unwrap_or_default();
                let (class, version) = (excerpt(class), self.model.store.version);
                Reason::Predicate(format!(
                    "is an {class}, whose attributes do not include {} in {version}{near}",
                    self.facet.name.names("name")
                ))
            }
            Cause::Found(name, datum) => Reason::Statement(match (self.cardinality, &self.facet.value) {
                (Cardinality::Prohibited, _) if datum.content == Content::Object => {
                    format!("{name} is set, and that is prohibited")
                }
                (Cardinality::Prohibited, _) => format!("{name} is {}, and that is prohibited", show::datum(datum)),
                (_, Some(wanted)) => format!("{name} is {}; {}", show::datum(datum), show::expected(wanted, datum)),
                (_, None) => format!("{name} is {}; expected a value", show::datum(datum)),
            }),
        }
    }

    fn found(&self, id: InstanceId) -> Option<String> {
        let (name, datum) = self.named(id).into_iter().find(|(_, datum)| datum.is_present())?;
        Some(format!("{name} is {}", if datum.content == Content::Object { "set".into() } else { show::datum(&datum) }))
    }
}
