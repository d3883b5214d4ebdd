//! The drafts before IDS 1.0. They share its namespace, so they are told by their structure.

use super::{Cardinality, Document, Facet};
use crate::schema::{Class, ClassSet, DataType, Relation, Relations, Version};
use crate::xml::{Edit, Element, Tree};

/// Draft 0.9.7 is missing because it reads as 1.0: it only allows `IFC4X3` besides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Draft {
    V0_6,
    V0_9,
    V0_9_3,
    V0_9_6,
}

impl Draft {
    pub fn name(self) -> &'static str {
        match self {
            Draft::V0_6 => "0.6",
            Draft::V0_9 => "0.9",
            Draft::V0_9_3 => "0.9.3",
            Draft::V0_9_6 => "0.9.6",
        }
    }

    /// The newest draft that has all the old syntax in the document. One old spelling in a file that
    /// is otherwise in the syntax of 1.0 is a slip, which is read all the same but makes no draft.
    pub(super) fn of(tree: &Tree) -> Option<Draft> {
        let elements = || tree.document().descendants();
        let draft = elements().filter_map(last_draft_with).min()?;
        let modern = elements().filter(|&element| is_modern(element)).count();
        (modern < elements().filter_map(last_draft_with).count()).then_some(draft)
    }
}

/// The last draft that wrote this element so, where 1.0 does not.
pub fn last_draft_with(element: Element) -> Option<Draft> {
    let has = |name| element.attribute(name).is_some();
    match element.name() {
        "partOf" if has("entity") => Some(Draft::V0_6),
        "entity" if has("relation") && element.parent()?.name() == "partOf" && element.child("name").is_none() => {
            Some(Draft::V0_9)
        }
        "property" if has("measure") => {
            let is_class_name = element.attribute("measure")?.value().to_ascii_uppercase().starts_with("IFC");
            Some(if is_class_name { Draft::V0_9_3 } else { Draft::V0_6 })
        }
        "property" if has("datatype") || element.child("name").is_some() => Some(Draft::V0_9_6),
        "specification" | "partOf" | "property" | "attribute" | "classification" | "material" => {
            has_occurs(element).then_some(Draft::V0_9_6)
        }
        _ => None,
    }
}

fn is_modern(element: Element) -> bool {
    element.name() == "baseName"
        || element.name() == "applicability" && has_occurs(element)
        || element.attributes().any(|attribute| matches!(attribute.name(), "cardinality" | "dataType"))
}

pub fn has_occurs(element: Element) -> bool {
    element.attributes().any(|attribute| matches!(attribute.name(), "minOccurs" | "maxOccurs"))
}

/// What 0.6's `<partOf entity="…"/>` asks for: the relation, and the class with its subtypes.
/// None where the class is no assembly or group in any of the versions.
pub fn whole_of_0_6(name: &str, versions: &[Version]) -> Option<(Relations, ClassSet)> {
    let class = Class::any_case(name.trim())?;
    let relation = match class.name() {
        "IFCELEMENTASSEMBLY" => Relation::Aggregates,
        _ => Relation::Groups,
    };
    let classes: ClassSet =
        versions.iter().flat_map(|&it| (class.concrete_family(it) & relation.wholes(it)).iter()).collect();
    (!classes.is_empty()).then_some((Relations::Only(relation), classes))
}

/// The data type that a draft's `measure` or `datatype` names. 0.6's `String` and `Number` stand
/// for many types, and so for none.
pub fn data_type(name: &str) -> Option<DataType> {
    let measure = match name.trim() {
        "Angle" => "PlaneAngle",
        "Heating" => "HeatingValue",
        "Speed" => "LinearVelocity",
        "Temperature" => "ThermodynamicTemperature",
        other => other,
    };
    DataType::any_case(measure).or_else(|| DataType::any_case(&format!("Ifc{measure}Measure")))
}

/// The element that stands for one facet alone. Draft 0.9 put several wholes in one partOf, each
/// with its own relation.
pub fn own_element<'a>(document: &'a Document, facet: &Facet) -> Element<'a> {
    let entity = facet.entity().map(|entity| document.element(entity.origin));
    entity.filter(|&it| last_draft_with(it) == Some(Draft::V0_9)).unwrap_or(document.element(facet.origin))
}

/// Puts a `cardinality`, or nothing, in the place of `minOccurs` and `maxOccurs`.
pub fn replace_occurs(element: Element, cardinality: Option<Cardinality>) -> Vec<Edit> {
    let mut occurs = element.attributes().filter(|it| matches!(it.name(), "minOccurs" | "maxOccurs"));
    let replaced =
        cardinality.and_then(|it| occurs.next().map(|first| [first.rename("cardinality"), first.set(it.name())]));
    replaced.into_iter().flatten().chain(occurs.map(|it| it.remove())).collect()
}

/// Whether a partOf without `<entity>` means any whole, as in draft 0.9.3, which is not always told
/// apart from its neighbours.
pub fn allows_any_whole(draft: Option<Draft>) -> bool {
    draft.is_some_and(|draft| draft <= Draft::V0_9_6)
}
