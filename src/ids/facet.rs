//! The six facets.

use super::{Literal, Origin, Value, class_names};
use crate::schema::{ClassSet, Relations};

#[derive(Clone, Debug)]
pub struct Facet {
    /// Its span is the name in the start tag.
    pub origin: Origin,
    pub role: Role,
    /// Required in applicability, and where the written one cannot be read.
    pub cardinality: Cardinality,
    pub kind: FacetKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Applicability,
    Requirement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cardinality {
    Required,
    Optional,
    Prohibited,
}

#[derive(Clone, Debug)]
pub enum FacetKind {
    Entity(Entity),
    PartOf(PartOf),
    Attribute(Attribute),
    Property(Property),
    Classification(Classification),
    Material(Material),
}

#[derive(Clone, Debug)]
pub struct Entity {
    pub origin: Origin,
    pub name: Value,
    pub predefined_type: Option<Value>,
}

#[derive(Clone, Debug)]
pub struct PartOf {
    /// None where `relation` is written but names no part-of relation.
    pub relations: Option<Relations>,
    /// None where `<entity>` is missing, which in draft 0.9.3 means any whole.
    pub whole: Option<Entity>,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Value,
    pub value: Option<Value>,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub set: Value,
    pub name: Value,
    /// In upper case, whatever the document's spelling.
    pub data_type: Option<Literal>,
    pub value: Option<Value>,
}

#[derive(Clone, Debug)]
pub struct Classification {
    /// None means any system, as the drafts allowed.
    pub system: Option<Value>,
    pub value: Option<Value>,
}

#[derive(Clone, Debug)]
pub struct Material {
    pub value: Option<Value>,
}

impl Cardinality {
    pub const ALL: [Cardinality; 3] = [Cardinality::Required, Cardinality::Optional, Cardinality::Prohibited];

    pub fn name(self) -> &'static str {
        match self {
            Cardinality::Required => "required",
            Cardinality::Optional => "optional",
            Cardinality::Prohibited => "prohibited",
        }
    }

    /// What a `cardinality` value evidently means, whatever its letter case.
    pub fn read(value: &str) -> Option<Cardinality> {
        Cardinality::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(value.trim()))
    }

    /// What `minOccurs` and `maxOccurs` mean; none for a pair that asks for a count.
    pub fn of_occurs(min: Option<&str>, max: Option<&str>) -> Option<Cardinality> {
        let max = match max.map(str::trim) {
            Some(number) if !number.eq_ignore_ascii_case("unbounded") => number.parse().ok()?,
            _ => u64::MAX,
        };
        match (min.map_or(Ok(1u64), |number| number.trim().parse()).ok()?, max) {
            (0, 0) => Some(Cardinality::Prohibited),
            (0, _) => Some(Cardinality::Optional),
            (1, 1..) => Some(Cardinality::Required),
            _ => None,
        }
    }

    /// The `minOccurs` and `maxOccurs` that state this for a specification.
    pub fn occurs(self) -> (&'static str, &'static str) {
        match self {
            Cardinality::Required => ("1", "unbounded"),
            Cardinality::Optional => ("0", "unbounded"),
            Cardinality::Prohibited => ("0", "0"),
        }
    }
}

impl FacetKind {
    /// The name of its element.
    pub fn name(&self) -> &'static str {
        match self {
            FacetKind::Entity(_) => "entity",
            FacetKind::PartOf(_) => "partOf",
            FacetKind::Attribute(_) => "attribute",
            FacetKind::Property(_) => "property",
            FacetKind::Classification(_) => "classification",
            FacetKind::Material(_) => "material",
        }
    }
}

impl Facet {
    pub const ELEMENTS: [&str; 6] = ["entity", "partOf", "attribute", "property", "classification", "material"];

    /// The entity facet itself, or the whole of a partOf.
    pub fn entity(&self) -> Option<&Entity> {
        match &self.kind {
            FacetKind::Entity(entity) => Some(entity),
            FacetKind::PartOf(part_of) => part_of.whole.as_ref(),
            _ => None,
        }
    }

    /// What the facet lacks to be able to fail when it is optional.
    pub fn needed_to_be_optional(&self) -> Option<&'static str> {
        let value = match &self.kind {
            FacetKind::Entity(_) | FacetKind::PartOf(_) => return None,
            FacetKind::Property(it) => return (it.data_type.is_none() && it.value.is_none()).then_some("a dataType"),
            FacetKind::Attribute(it) => &it.value,
            FacetKind::Classification(it) => &it.value,
            FacetKind::Material(it) => &it.value,
        };
        value.is_none().then_some("a value")
    }

    /// Whether IDS 1.0 lets the facet, as it is otherwise written, have this cardinality.
    pub fn can_be(&self, cardinality: Cardinality) -> bool {
        match (cardinality, &self.kind) {
            (Cardinality::Required, _) => true,
            _ if self.role == Role::Applicability => false,
            (_, FacetKind::Entity(_)) | (Cardinality::Optional, FacetKind::PartOf(_)) => false,
            (Cardinality::Optional, _) => self.needed_to_be_optional().is_none(),
            (Cardinality::Prohibited, FacetKind::Property(it)) => it.data_type.is_none() && it.value.is_none(),
            (Cardinality::Prohibited, _) => true,
        }
    }

    /// Every parameter that is given.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        let values = match &self.kind {
            FacetKind::Entity(_) | FacetKind::PartOf(_) => {
                [self.entity().map(|it| &it.name), self.entity().and_then(|it| it.predefined_type.as_ref()), None]
            }
            FacetKind::Attribute(it) => [Some(&it.name), it.value.as_ref(), None],
            FacetKind::Property(it) => [Some(&it.set), Some(&it.name), it.value.as_ref()],
            FacetKind::Classification(it) => [it.value.as_ref(), it.system.as_ref(), None],
            FacetKind::Material(it) => [it.value.as_ref(), None, None],
        };
        values.into_iter().flatten()
    }
}

impl Entity {
    /// The classes, of any version, whose names the facet accepts.
    pub fn classes(&self) -> ClassSet {
        class_names::accepted_by(&self.name)
    }
}
