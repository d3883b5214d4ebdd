use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::ids::{Cardinality, Facet, FacetKind, Scalar, Value};
use crate::lint::facts::applicable::ApplicableClasses;
use crate::lint::facts::{attributes, habits, templates};
use crate::lint::{Context, Rule, Severity};
use crate::schema::{Base, ClassSet, Version};
use crate::text::{Span, excerpt, list};

pub static RULE: Rule = Rule {
    code: "facet-clash",
    severity: Severity::Error,
    summary: "No entity can meet two facets together.",
    why: "An entity must meet all facets of the applicability, and then all requirements; facets are never \
          alternatives. If no class has both attributes, or one attribute must have two values, nothing can. For \
          alternatives, write two specifications or an enumeration. Standard sets for different classes are a warning.",
    wrong: r#"<specification name="Storeys have a width" ifcVersion="IFC4">
  <applicability>
    <attribute><name><simpleValue>Elevation</simpleValue></name></attribute>
  </applicability>
  <requirements>
    <attribute><name><simpleValue>OverallWidth</simpleValue></name></attribute>
  </requirements>
</specification>"#,
    right: r#"<specification name="Storeys have a long name" ifcVersion="IFC4">
  <applicability>
    <attribute><name><simpleValue>Elevation</simpleValue></name></attribute>
  </applicability>
  <requirements>
    <attribute><name><simpleValue>LongName</simpleValue></name></attribute>
  </requirements>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    for facets in context.facets_by_specification() {
        let applicable = context.applicable(facets[0].0);
        let required = || facets.iter().map(|&(_, facet)| facet).filter(|it| it.cardinality == Cardinality::Required);
        if !facets[0].0.versions.is_empty() {
            // What is certain comes first, so that a clash which is only probable never hides it.
            'search: for basis in [Basis::Schema, Basis::StandardSets] {
                for &(version, classes) in &applicable.versions {
                    if check_classes(context, applicable, (version, classes), basis, required()) {
                        break 'search;
                    }
                }
            }
        }
        check_values(context, required());
    }
}

/// What decides which classes can meet a facet.
#[derive(Clone, Copy, PartialEq)]
enum Basis {
    Schema,
    /// The schema, and the classes that each standard set is meant for.
    StandardSets,
}

/// Narrows the classes facet by facet, and reports the first facet that leaves none.
fn check_classes<'a>(
    context: &mut Context,
    applicable: &ApplicableClasses,
    (version, selected): (Version, ClassSet),
    basis: Basis,
    facets: impl Iterator<Item = &'a Facet> + Clone,
) -> bool {
    let mut remaining = selected;
    let able = |facet: &Facet| able(facet, version, basis).map(|classes| classes & selected);
    for (index, facet) in facets.clone().enumerate() {
        let Some(classes) = able(facet) else { continue };
        if classes.is_empty() {
            // An attribute or set that does not fit the entity facet has its own rule.
            if basis == Basis::StandardSets || matches!(facet.kind, FacetKind::Attribute(_)) {
                continue;
            }
            let kind = context.document.element(facet.origin).name();
            let message = format!(
                "In {version}, {} cannot have a {kind}. Remove this facet, or select other classes.",
                applicable.describe()
            );
            context.report(facet.origin.span, message);
            return true;
        }
        remaining = remaining & classes;
        if remaining.is_empty() {
            let is_disjoint =
                |other: &&Facet| able(other).is_some_and(|it| !it.is_empty() && (it & classes).is_empty());
            let earlier = facets.clone().take(index);
            let others = match earlier.clone().find(is_disjoint) {
                Some(other) => vec![other],
                None => earlier.filter(|other| able(other).is_some()).collect(),
            };
            report(context, version, facet, &others, basis == Basis::Schema);
            return true;
        }
    }
    false
}

fn report(context: &mut Context, version: Version, facet: &Facet, others: &[&Facet], is_certain: bool) {
    let verb = if is_certain { "has" } else { "is meant to have" };
    let message = format!(
        "In {version}, no applicable class {verb} {} together with {}, and an entity must meet every facet. Use one specification for each.",
        subject(facet).0,
        list(others.iter().map(|other| subject(other).0), "and", 3)
    );
    let finding = context.report(subject(facet).1, message);
    for other in others.iter().take(3) {
        finding.relate(subject(other).1, "it clashes with this");
    }
    if !is_certain {
        finding.as_warning();
    }
}

/// The classes that can meet the facet.
fn able(facet: &Facet, version: Version, basis: Basis) -> Option<ClassSet> {
    static HOLDERS: [OnceLock<[ClassSet; 3]>; 3] = [const { OnceLock::new() }; 3];
    let [of_properties, of_materials, of_references] = *HOLDERS[version as usize].get_or_init(|| {
        let under = |names: &[&str]| ClassSet::under_any(names, version);
        // The members of IfcResourceObjectSelect. Of these, IFC2X3 classifies only a material.
        let resources = "IFCACTORROLE IFCAPPLIEDVALUE IFCAPPROVAL IFCCONSTRAINT IFCCONTEXTDEPENDENTUNIT \
            IFCCONVERSIONBASEDUNIT IFCEXTERNALINFORMATION IFCEXTERNALREFERENCE IFCMATERIALDEFINITION IFCORGANIZATION \
            IFCPERSON IFCPERSONANDORGANIZATION IFCPHYSICALQUANTITY IFCPROFILEDEF IFCPROPERTYABSTRACTION IFCSHAPEASPECT \
            IFCTIMESERIES";
        let resources: Vec<_> = resources.split(' ').filter(|_| version != Version::Ifc2x3).collect();
        [
            under(&["IFCOBJECTDEFINITION", "IFCMATERIAL", "IFCMATERIALDEFINITION", "IFCPROFILEDEF"]),
            under(&["IFCROOT"]),
            under(&["IFCROOT", "IFCMATERIAL"]) | under(&resources),
        ]
    });
    match &facet.kind {
        FacetKind::Attribute(it) => Some(attributes::owners_of_any(&habits::meant_value(&it.name), version)),
        FacetKind::Material(_) => Some(of_materials),
        FacetKind::Classification(_) => Some(of_references),
        FacetKind::Property(_) if basis == Basis::Schema => Some(of_properties),
        FacetKind::Property(it) => {
            let set = it.set.simple().and_then(|name| templates::sets(&name.text, &[version]).next());
            Some(set.map_or(of_properties, |set| set.applicable()))
        }
        _ => None,
    }
}

fn subject(facet: &Facet) -> (String, Span) {
    let (kind, name) = match &facet.kind {
        FacetKind::Attribute(it) => ("attribute", &it.name),
        FacetKind::Property(it) => ("set", &it.set),
        FacetKind::Classification(_) => return ("a classification".to_owned(), facet.origin.span),
        _ => return ("a material".to_owned(), facet.origin.span),
    };
    match name.simple() {
        Some(name) => (format!("the {kind} {}", excerpt(&name.text)), name.origin.span),
        None => (format!("any such {kind}"), name.origin.span),
    }
}

/// Two facets on one attribute must accept a common value. So must two on one property, unless it holds a list.
fn check_values<'a>(context: &mut Context, facets: impl Iterator<Item = &'a Facet>) {
    let mut first = FxHashMap::<_, &Value>::default();
    for facet in facets {
        let (set, name, value) = match &facet.kind {
            FacetKind::Attribute(it) => (None, &it.name, &it.value),
            FacetKind::Property(it) if it.set.simple().is_some() => (it.set.simple(), &it.name, &it.value),
            _ => continue,
        };
        let Some((name, value)) = name.simple().zip(value.as_ref()) else { continue };
        let other = *first.entry((set.map(|set| &set.text), &name.text)).or_insert(value);
        if !std::ptr::eq(other, value) && (excludes(other, value) || excludes(value, other)) {
            let message = format!(
                "{} cannot have this value and also the one that an earlier facet asks for{}. To accept either, list both in one enumeration.",
                excerpt(&name.text),
                if set.is_some() { ", unless it holds a list" } else { "" }
            );
            let finding = context.report(value.origin.span, message).relate(other.origin.span, "the other value");
            if set.is_some() {
                finding.as_warning();
            }
        }
    }
}

/// Whether one parameter accepts none of the values that another lists, as whatever type.
fn excludes(value: &Value, listing: &Value) -> bool {
    // Longer lists are not compared, which keeps the work linear.
    const MAX_COMPARED: usize = 100;
    let is_accepted =
        |text| Base::ALL.into_iter().filter_map(|base| Scalar::parse(text, base)).any(|it| value.accepts(it));
    let is_readable = value.simple().is_some() || value.restriction().is_some();
    is_readable
        && value.literals().len() + value.patterns().len() <= MAX_COMPARED
        && value.patterns().iter().all(|(_, pattern)| pattern.is_ok())
        && (1..=MAX_COMPARED).contains(&listing.literals().len())
        && !listing.literals().iter().any(|it| is_accepted(&it.text))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, pattern, property, simple, specification, specification_for};
    use crate::lint::harness::check;

    #[test]
    fn the_message_names_both_facets() {
        check(&RULE, &RULE.wrong.replace("OverallWidth", "«OverallWidth»")).says(
            "In IFC4, no applicable class has the attribute OverallWidth together with the attribute Elevation, and an entity must meet every facet. Use one specification for each.",
        );
    }

    #[test]
    fn standard_sets_only_probably_clash() {
        let text = specification(
            &property("", "Pset_WallCommon", "IsExternal", ""),
            &property("", "«Pset_DoorCommon»", "FireRating", ""),
        );
        assert_eq!(check(&RULE, &text).findings[0].severity, Severity::Warning);
    }

    #[test]
    fn not_every_class_has_properties() {
        let code = property("", "A", "B", "");
        check(&RULE, &specification(&entity("IFCMATERIAL"), &code));
        check(&RULE, &specification(&entity("IFCPERSON"), &code.replacen("property", "«property»", 1)))
            .says("In IFC4, IFCPERSON cannot have a property. Remove this facet, or select other classes.");
    }

    #[test]
    fn not_every_class_has_a_classification() {
        let facet = format!("<classification>{}</classification>", simple("system", "Uniclass"));
        let marked = facet.replacen("classification", "«classification»", 1);
        check(&RULE, &specification(&entity("IFCPERSON"), &facet));
        check(&RULE, &specification_for("IFC2X3", &entity("IFCMATERIAL"), &facet));
        check(&RULE, &specification_for("IFC2X3", &entity("IFCPERSON"), &marked));
        check(&RULE, &specification(&entity("IFCCARTESIANPOINT"), &marked));
    }

    #[test]
    fn a_property_mostly_has_one_value() {
        let [yes, no] = ["true", "false"].map(|it| property("IFCBOOLEAN", "A", "B", &simple("value", it)));
        let text = specification(&yes, &no.replacen("<value", "<«value»", 1));
        assert_eq!(check(&RULE, &text).findings[0].severity, Severity::Warning);
    }

    #[test]
    fn an_attribute_has_one_value() {
        let attribute = |name, value: String| format!("<attribute>{}{value}</attribute>", simple("name", name));
        let d1 = attribute("Name", simple("value", "D1"));
        check(&RULE, &(d1.clone() + &attribute("Name", pattern("value", "D.*"))));
        check(&RULE, &(d1 + &attribute("Name", pattern("value", "W.*").replacen("value", "«value»", 1))));
        check(&RULE, &["2", "2.0"].map(|height| attribute("OverallHeight", simple("value", height))).concat());
    }

    #[test]
    fn a_probable_clash_hides_no_certain_one() {
        let sets =
            property("", "Pset_WallCommon", "IsExternal", "") + &property("", "Pset_DoorCommon", "FireRating", "");
        let marked = RULE.wrong.replace("OverallWidth", "«OverallWidth»");
        let text = marked.replace("<requirements>", &format!("<requirements>{sets}"));
        assert_eq!(check(&RULE, &text).findings[0].severity, Severity::Error);
    }
}
