//! Comparing by meaning: a key holds all that a verdict depends on, and nothing of where it was written.

use super::{
    Attribute, Classification, Constraint, Entity, Facet, FacetKind, Material, Meaning, PartOf, Property, Restriction,
    Value,
};
use crate::schema::Relations;

/// Equal keys get equal verdicts on any model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Key(Vec<u8>);

/// No UTF-8 text has this byte, so it ends any text unmistakably.
const END: u8 = 0xFF;

impl Meaning {
    pub fn key(&self) -> Key {
        let Meaning { cardinality, applicability, requirements } = self;
        let mut key = Key::default();
        key.push_text(cardinality.name());
        for facet in applicability.iter().chain(requirements) {
            key.push_facet(facet);
        }
        key
    }

    /// Equal keys select the same entities.
    pub fn applicability_key(&self) -> Key {
        let mut key = Key::default();
        for facet in &self.applicability {
            key.push_facet(facet);
        }
        key
    }
}

impl Facet {
    pub fn key(&self) -> Key {
        let mut key = Key::default();
        key.push_facet(self);
        key
    }
}

impl Key {
    pub fn push_text(&mut self, text: &str) {
        self.0.extend(text.as_bytes());
        self.0.push(END);
    }

    pub fn push_relations(&mut self, relations: Option<Relations>) {
        self.push_text(relations.map_or("unreadable", |it| it.value().unwrap_or("any")));
    }

    pub fn push_entity(&mut self, entity: Option<&Entity>) {
        self.push_value(entity.map(|it| &it.name));
        self.push_value(entity.and_then(|it| it.predefined_type.as_ref()));
    }

    pub fn push_value(&mut self, value: Option<&Value>) {
        match value.map(|it| &it.constraint) {
            None => self.0.push(0),
            Some(Constraint::Unreadable) => self.0.push(1),
            Some(Constraint::Simple(literal)) => {
                self.0.push(2);
                self.push_text(&literal.text);
            }
            Some(Constraint::Restriction(restriction)) => {
                self.0.push(3);
                self.push_restriction(restriction);
            }
        }
    }

    fn push_restriction(&mut self, restriction: &Restriction) {
        let Restriction { origin: _, base, enumeration, patterns, limits } = restriction;
        self.0.push(base.map_or(0, |base| base as u8 + 1));
        for literal in enumeration {
            self.push_text("enumeration");
            self.push_text(&literal.text);
        }
        for (literal, _) in patterns {
            self.push_text("pattern");
            self.push_text(&literal.text);
        }
        for limit in limits {
            self.push_text(limit.kind.name());
            self.push_text(&limit.value.text);
        }
        self.push_text("");
    }

    fn push_facet(&mut self, facet: &Facet) {
        let Facet { origin: _, role, cardinality, kind } = facet;
        self.0.extend([*role as u8, *cardinality as u8]);
        self.push_text(kind.name());
        match kind {
            FacetKind::Entity(entity) => self.push_entity(Some(entity)),
            FacetKind::PartOf(PartOf { relations, whole }) => {
                self.push_relations(*relations);
                self.push_entity(whole.as_ref());
            }
            FacetKind::Attribute(Attribute { name, value }) => {
                self.push_value(Some(name));
                self.push_value(value.as_ref());
            }
            FacetKind::Property(Property { set, name, data_type, value }) => {
                self.push_value(Some(set));
                self.push_value(Some(name));
                self.0.push(data_type.is_some().into());
                self.push_text(data_type.as_ref().map_or("", |it| &it.text));
                self.push_value(value.as_ref());
            }
            FacetKind::Classification(Classification { system, value }) => {
                self.push_value(system.as_ref());
                self.push_value(value.as_ref());
            }
            FacetKind::Material(Material { value }) => self.push_value(value.as_ref()),
        }
    }
}
