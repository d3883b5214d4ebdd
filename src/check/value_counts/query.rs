//! What there is to count, and which count tells the values of a parameter.

use std::mem::{Discriminant, discriminant};

use crate::ids::{Entity, Facet, FacetKind, Key, Meaning, Value};
use crate::schema::Relations;

/// What to count. A value that is none accepts any name.
#[derive(Clone, Debug)]
pub enum Query {
    Classes,
    /// Of the entities that are of these classes.
    PredefinedTypes(Entity),
    /// The values of `relation` that lead to such a whole.
    Relations(Option<Entity>),
    Wholes(Relations),
    /// A whole also counts for each supertype of its class.
    WholesAndSupertypes(Relations),
    PredefinedTypesOfWholes(Relations, Entity),
    AttributeValues(Value),
    PropertySets,
    /// In these sets, with a value or without.
    Properties(Option<Value>),
    /// Once for each set and data type.
    PropertiesOfAllSets,
    PropertyValues(Option<Value>, Value),
    Materials,
    Systems,
    /// In these systems.
    Codes(Option<Value>),
}

impl Query {
    /// What to count to learn the values that one of a facet's parameters could have.
    pub fn for_parameter(facet: &Facet, value: &Value) -> Option<Query> {
        let is = |parameter: &Value| std::ptr::eq(parameter, value);
        Some(match &facet.kind {
            FacetKind::Entity(entity) if is(&entity.name) => Query::Classes,
            FacetKind::Entity(entity) => Query::PredefinedTypes(entity.clone()),
            FacetKind::PartOf(part_of) => match (part_of.relations?, part_of.whole.as_ref()?) {
                (relations, whole) if is(&whole.name) => Query::Wholes(relations),
                (relations, whole) => Query::PredefinedTypesOfWholes(relations, whole.clone()),
            },
            FacetKind::Attribute(it) if is(&it.name) => return None,
            FacetKind::Attribute(it) => Query::AttributeValues(it.name.clone()),
            FacetKind::Property(it) if is(&it.set) => Query::PropertySets,
            FacetKind::Property(it) if is(&it.name) => Query::Properties(Some(it.set.clone())),
            FacetKind::Property(it) => Query::PropertyValues(Some(it.set.clone()), it.name.clone()),
            FacetKind::Classification(it) if it.system.as_ref().is_some_and(is) => Query::Systems,
            FacetKind::Classification(it) => Query::Codes(it.system.clone()),
            FacetKind::Material(_) => Query::Materials,
        })
    }

    /// Equal for two queries that count the same among the same entities.
    pub fn key(&self, meaning: &Meaning) -> (Discriminant<Query>, Key) {
        let mut key = meaning.key();
        match self {
            Query::Classes | Query::PropertySets | Query::PropertiesOfAllSets | Query::Materials | Query::Systems => {}
            Query::PredefinedTypes(entity) => key.push_entity(Some(entity)),
            Query::Relations(whole) => key.push_entity(whole.as_ref()),
            Query::Wholes(relations) | Query::WholesAndSupertypes(relations) => key.push_relations(Some(*relations)),
            Query::PredefinedTypesOfWholes(relations, whole) => {
                key.push_relations(Some(*relations));
                key.push_entity(Some(whole));
            }
            Query::AttributeValues(name) => key.push_value(Some(name)),
            Query::Properties(scope) | Query::Codes(scope) => key.push_value(scope.as_ref()),
            Query::PropertyValues(set, name) => {
                key.push_value(set.as_ref());
                key.push_value(Some(name));
            }
        }
        (discriminant(self), key)
    }
}
