//! A facet's parameter together with the type of what it is compared with.

use crate::ids::{Document, Facet, FacetKind, Restriction, Specification, Value};
use crate::lint::facts::applicable::ApplicableClasses;
use crate::lint::facts::{attributes, templates};
use crate::schema::{AttributeType, Base, DataType};
use crate::text::excerpt;

pub struct Parameter<'a> {
    pub specification: &'a Specification,
    pub facet: &'a Facet,
    pub value: &'a Value,
    /// The types of an attribute's or property's value, empty where unknown. None for a name, which is text.
    pub types: Option<Vec<AttributeType>>,
}

impl<'a> Parameter<'a> {
    pub fn new(
        specification: &'a Specification,
        facet: &'a Facet,
        value: &'a Value,
        applicable: &ApplicableClasses,
    ) -> Self {
        let is_this = |other: &Option<Value>| other.as_ref().is_some_and(|other| std::ptr::eq(other, value));
        let types = match &facet.kind {
            FacetKind::Attribute(it) if is_this(&it.value) => Some(attributes::types(&it.name, applicable)),
            FacetKind::Property(it) if is_this(&it.value) => {
                let data_type = it.data_type.as_ref().and_then(|name| DataType::any_case(&name.text));
                Some(data_type.map(AttributeType::Defined).into_iter().collect())
            }
            _ => None,
        };
        Parameter { specification, facet, value, types }
    }

    /// The kinds of value that a model can have here; nothing where that is unknown.
    pub fn bases(&self) -> impl Iterator<Item = Base> + Clone {
        let typed = self.types.iter().flatten().filter_map(|it| it.base());
        self.types.is_none().then_some(Base::String).into_iter().chain(typed)
    }

    /// Whether a model can only have objects or lists here, which no value equals.
    pub fn is_incomparable(&self) -> bool {
        self.types.as_ref().is_some_and(|types| !types.is_empty()) && self.bases().next().is_none()
    }

    /// Whether the restriction's base is one that the model's value does not have.
    pub fn has_wrong_base(&self) -> bool {
        let fits = |stated| self.bases().any(|it| it.takes(stated));
        self.value.restriction().and_then(|it| it.base).is_some_and(|base| self.bases().next().is_some() && !fits(base))
    }

    /// Whether the value is at odds with a `dataType` that is itself the mistake.
    pub fn has_wrong_data_type(&self) -> bool {
        matches!(&self.facet.kind, FacetKind::Property(it) if self.types.is_some() && templates::blames_data_type(it, self.specification))
    }

    /// The restriction, unless its base or its being there at all is the mistake.
    pub fn apt_restriction(&self) -> Option<&'a Restriction> {
        self.value.restriction().filter(|_| !self.has_wrong_base() && !self.is_incomparable())
    }

    /// What gives the value its type, to start a sentence with.
    pub fn subject(&self, document: &Document) -> String {
        match (&self.facet.kind, self.types.as_deref()) {
            (FacetKind::Attribute(it), Some(_)) => {
                it.name.simple().map_or("The attribute".into(), |name| excerpt(&name.text))
            }
            (_, Some([AttributeType::Defined(data_type)])) => data_type.name().to_owned(),
            _ => format!("<{}>", document.element(self.value.origin).name()),
        }
    }
}
