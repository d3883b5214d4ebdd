//! The drafts before IDS 1.0. They share its namespace, so they are told by their structure.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Cardinality, Document, Facet};
use crate::schema::{self, Class, ClassSet, DataType, Relation, Relations, Version};
use crate::text::Edit;
use crate::xml::{Attribute, Element, Tree};

/// The drafts' name for IFC4X3_ADD2.
pub const IFC4X3: &str = "IFC4X3";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Draft {
    V0_6,
    V0_9,
    V0_9_3,
    V0_9_6,
    V0_9_7,
}

/// The attribute `dataType`, and its older names.
pub const DATA_TYPE_NAMES: [&str; 3] = ["dataType", "datatype", "measure"];

impl Draft {
    pub fn name(self) -> &'static str {
        match self {
            Draft::V0_6 => "0.6",
            Draft::V0_9 => "0.9",
            Draft::V0_9_3 => "0.9.3",
            Draft::V0_9_6 => "0.9.6",
            Draft::V0_9_7 => "0.9.7",
        }
    }

    /// The newest draft that has all the old syntax in the document. One old spelling in a file that
    /// is otherwise in the syntax of 1.0 is a slip, which is read all the same but makes no draft.
    pub(super) fn of(tree: &Tree) -> Option<Draft> {
        let (mut oldest, mut old_count) = (None, 0);
        for draft in tree.document().descendants().filter_map(last_draft_with) {
            oldest = Some(oldest.map_or(draft, |oldest: Draft| oldest.min(draft)));
            old_count += 1;
        }
        if oldest.is_some() {
            let modern_count = tree.document().descendants().filter(|&element| is_modern(element)).count();
            return if modern_count < old_count { oldest } else { None };
        }
        let root = tree.root()?;
        if is_0_9_3(root) {
            return Some(Draft::V0_9_3);
        }
        is_0_9_7(root).then_some(Draft::V0_9_7)
    }
}

/// A file of 0.9.3 with no property and no occurs shows its age only in its letter case. That is also a
/// common slip, so a relation and every class must have it, and nothing may speak of 1.0.
fn is_0_9_3(root: Element) -> bool {
    let is_old = |text: &str| text.starts_with("Ifc");
    let mut classes =
        root.descendants().filter(|it| it.name() == "entity").filter_map(|it| it.child("name")?.child("simpleValue"));
    !schema_location(root).is_some_and(|it| it.value().contains("/1.0/"))
        && classes.all(|class| is_old(&class.text()))
        && !root.descendants().any(is_modern)
        && root.descendants().filter_map(|it| it.attribute("relation")).any(|it| is_old(&it.value()))
}

/// Draft 0.9.7 differs from 1.0 only in allowing `IFC4X3`. That is also a common slip, so the file
/// must name the draft's schema too.
fn is_0_9_7(root: Element) -> bool {
    let has_old_name = |it: Attribute| it.value().split_whitespace().any(|word| word == IFC4X3);
    schema_location(root).is_some_and(|it| it.value().contains("/0.9.7/"))
        && root.descendants().filter_map(|it| it.attribute("ifcVersion")).any(has_old_name)
}

pub fn schema_location(root: Element<'_>) -> Option<Attribute<'_>> {
    root.attributes().find(|attribute| attribute.name().ends_with(":schemaLocation"))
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

/// Whether this is a partOf's `<entity>` as draft 0.9 wrote it, with the relation on it and the value straight in it.
pub fn is_whole_of_0_9(element: Element) -> bool {
    last_draft_with(element) == Some(Draft::V0_9)
}

fn is_modern(element: Element) -> bool {
    element.name() == "baseName"
        || element.name() == "applicability" && has_occurs(element)
        || element.attributes().any(|attribute| matches!(attribute.name(), "cardinality" | "dataType"))
}

pub fn has_occurs(element: Element) -> bool {
    element.attributes().any(|attribute| matches!(attribute.name(), "minOccurs" | "maxOccurs"))
}

/// What an element's `minOccurs` and `maxOccurs` mean; none for a pair that asks for a count.
pub fn occurs(element: Element) -> Option<Cardinality> {
    let [min, max] = ["minOccurs", "maxOccurs"].map(|name| element.attribute(name).map(|it| it.value()));
    Cardinality::of_occurs(min.as_deref(), max.as_deref())
}

/// Whether a parameter has several restrictions, a draft's alternatives, that add up to one.
pub fn has_joinable_restrictions(parameter: Element) -> bool {
    let Some((first, _)) = parameter.children().next().zip(parameter.children().nth(1)) else { return false };
    let is_alike = |it: Element| {
        it.name() == "restriction" && it.qualified_name() == first.qualified_name() && !it.is_self_closing()
    };
    let members = || parameter.children().flat_map(Element::children).filter(|it| it.name() != "annotation");
    parameter.children().all(is_alike)
        && ["enumeration", "pattern"].into_iter().any(|name| members().all(|it| it.name() == name))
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

/// The attribute that a draft names, in whatever letter case: their own examples wrote `name` for `Name`.
pub fn attribute(name: &str) -> Option<&'static schema::Attribute> {
    static BY_LOWER_CASE: LazyLock<FxHashMap<String, Vec<&schema::Attribute>>> = LazyLock::new(|| {
        let all = Version::ALL.into_iter().flat_map(|version| Class::all().flat_map(move |it| it.attributes(version)));
        let distinct: FxHashMap<_, _> = all.map(|it| (it.name, it)).collect();
        let mut by_lower_case = FxHashMap::<_, Vec<_>>::default();
        for attribute in distinct.into_values() {
            by_lower_case.entry(attribute.name.to_ascii_lowercase()).or_default().push(attribute);
        }
        by_lower_case
    });
    match &BY_LOWER_CASE.get(&name.to_ascii_lowercase())?[..] {
        [only] => Some(only),
        several => several.iter().copied().find(|it| it.name == name),
    }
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
    entity.filter(|&it| is_whole_of_0_9(it)).unwrap_or(document.element(facet.origin))
}

/// Puts a `cardinality`, or nothing, in the place of `minOccurs` and `maxOccurs`.
pub fn replace_occurs(element: Element, cardinality: Option<Cardinality>) -> Vec<Edit> {
    let mut occurs = element.attributes().filter(|attribute| matches!(attribute.name(), "minOccurs" | "maxOccurs"));
    let mut edits = Vec::new();
    if let Some(cardinality) = cardinality
        && let Some(first) = occurs.next()
    {
        edits.extend([first.rename("cardinality"), first.set(cardinality.name())]);
    }
    edits.extend(occurs.map(Attribute::remove));
    edits
}

/// Whether a partOf without `<entity>` means any whole, as in draft 0.9.3, which is not always told
/// apart from its neighbours.
pub fn allows_any_whole(draft: Option<Draft>) -> bool {
    draft.is_some_and(|draft| draft <= Draft::V0_9_6)
}
