//! The specification and facet that a cursor is in.

use crate::ids::{Document, Facet, FacetKind, Role, Specification, Value, draft};
use crate::lint::scope;
use crate::schema::{self, AttributeType, Class, DataType};

#[derive(Clone, Copy)]
pub(super) struct Focus<'a> {
    /// Among the document's specifications.
    pub index: usize,
    pub specification: &'a Specification,
    /// With its position in the applicability or the requirements.
    pub facet: Option<(usize, &'a Facet)>,
}

impl<'a> Focus<'a> {
    pub fn at(document: &'a Document, offset: usize) -> Option<Focus<'a>> {
        let (index, specification) = document.specification_at(offset)?;
        let whole = Focus { index, specification, facet: None };
        let is_around = |focus: &Focus| {
            focus.facet.is_some_and(|(_, facet)| draft::own_element(document, facet).span().touches(offset))
        };
        Some(whole.facets().filter(is_around).last().unwrap_or(whole))
    }

    /// Also from the indentation before a tag, where the cursor of a modal editor often rests.
    pub fn near(document: &'a Document, offset: usize) -> Option<Focus<'a>> {
        let text = document.text();
        let is_in_indentation = text[..offset].trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
        let first_mark = text.len() - text[offset..].trim_start_matches([' ', '\t']).len();
        Focus::at(document, if is_in_indentation { first_mark } else { offset })
    }

    /// Each facet of the specification in turn.
    pub fn facets(self) -> impl Iterator<Item = Focus<'a>> {
        let meaning = &self.specification.meaning;
        let facets = meaning.applicability.iter().enumerate().chain(meaning.requirements.iter().enumerate());
        facets.map(move |facet| Focus { facet: Some(facet), ..self })
    }

    /// The position of the facet, where it is a requirement.
    pub fn requirement(self) -> Option<usize> {
        self.facet.filter(|(_, facet)| facet.role == Role::Requirement).map(|(position, _)| position)
    }

    /// The `<value>` of a property or attribute facet.
    pub fn value(self) -> Option<&'a Value> {
        match &self.facet?.1.kind {
            FacetKind::Property(property) => property.value.as_ref(),
            FacetKind::Attribute(attribute) => attribute.value.as_ref(),
            _ => None,
        }
    }

    /// The type of that value: the one that a property states, or that the attribute has in IFC.
    pub fn data_type(self) -> Option<DataType> {
        match &self.facet?.1.kind {
            FacetKind::Property(property) => DataType::any_case(&property.data_type.as_ref()?.text),
            FacetKind::Attribute(attribute) => match self.attribute(&attribute.name.simple()?.text)?.1.of_type {
                AttributeType::Defined(data_type) => Some(data_type),
                _ => None,
            },
            _ => None,
        }
    }

    /// The attribute of this name in an applicable class, with the class that brings it in.
    pub fn attribute(self, name: &str) -> Option<(Class, &'static schema::Attribute)> {
        self.specification.versions_or_all().iter().rev().find_map(|&version| {
            let mut classes = scope::applicable(self.specification, version)?.iter().map(|it| it.stored_as(version));
            let (class, attribute) = classes.find_map(|class| Some((class, class.attribute(name, version)?)))?;
            Some((class.lineage(version).filter(|it| it.attribute(name, version).is_some()).last()?, attribute))
        })
    }
}
