use rustc_hash::FxHashMap;

use crate::ids::{Cardinality, Facet, FacetKind, PartOf, Role, Specification, draft, rewrite};
use crate::lint::facts::facet_key::{FacetKey, comparable};
use crate::lint::facts::implication::part_of_implies;
use crate::lint::facts::scope;
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::schema::{ClassSet, Relation, Relations};

pub static RULE: Rule = Rule {
    code: "facet-conflict",
    severity: Severity::Error,
    summary: "A requirement prohibits what another demands, or what the applicability selects.",
    why: "No entity can pass both. It is a warning where a model can still pass: when an optional specification \
          selects nothing, or when an element breaks IFC's rule of having one container.",
    wrong: r#"<partOf><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>
<partOf cardinality="prohibited"><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>"#,
    right: r#"<partOf><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>
<partOf cardinality="prohibited"><entity><name><simpleValue>IFCROOF</simpleValue></name></entity></partOf>"#,
    check,
};

/// Each prohibition is compared with this many partOf facets beyond their key, which keeps the work linear.
const MAX_COMPARED: usize = 32;

fn check(context: &mut Context) {
    for (specification, facets) in comparable(context) {
        let with = |cardinality| facets.iter().copied().filter(move |it| it.cardinality == cardinality);
        let part_ofs: Vec<_> = with(Cardinality::Required).filter_map(part_of).take(MAX_COMPARED).collect();
        check_containers(context, specification, &part_ofs);
        if with(Cardinality::Prohibited).next().is_none() {
            continue;
        }
        let mut demanded = FxHashMap::default();
        for facet in with(Cardinality::Required) {
            for key in FacetKey::of(facet).implied() {
                demanded.entry(key).or_insert(facet);
            }
        }
        for facet in with(Cardinality::Prohibited) {
            let covered = || {
                let (_, prohibited) = part_of(facet)?;
                part_ofs.iter().find(|(_, required)| part_of_implies(required, prohibited)).map(|&(facet, _)| facet)
            };
            if let Some(other) = demanded.get(&FacetKey::of(facet)).copied().or_else(covered) {
                report_prohibition(context, specification, facet, other);
            }
        }
    }
}

fn part_of(facet: &Facet) -> Option<(&Facet, &PartOf)> {
    match &facet.kind {
        FacetKind::PartOf(part_of) => Some((facet, part_of)),
        _ => None,
    }
}

fn report_prohibition(context: &mut Context, specification: &Specification, facet: &Facet, other: &Facet) {
    let message = match other.role {
        Role::Applicability => format!(
            "The applicability selects an entity that {}, and this says that it {}, so all that is selected fails. \
             To forbid such entities, prohibit the specification instead.",
            other.clause(),
            facet.demand()
        ),
        Role::Requirement => format!(
            "One requirement says that the entity {}, and this one that it {}. Nothing can meet both, so change or \
             remove one.",
            other.demand(),
            facet.demand()
        ),
    };
    let finding = report(context, facet, other, message);
    if other.role == Role::Applicability && specification.meaning.cardinality != Cardinality::Required {
        finding.as_warning();
    }
}

/// An element has one container, and a spatial structure element is itself contained in nothing.
fn check_containers(context: &mut Context, specification: &Specification, part_ofs: &[(&Facet, &PartOf)]) {
    let containments = part_ofs.iter().filter(|(_, it)| it.relations == Some(Relations::Only(Relation::Contains)));
    let mut containers = containments.filter_map(|&(facet, _)| Some((facet, scope::named(facet.entity()?))));
    let Some((first, classes)) = containers.next() else { return };
    for (facet, others) in containers.filter(|&(_, others)| (classes & others).is_empty()) {
        let are_structure = specification.versions_or_all().iter().all(|&version| {
            let structure = ClassSet::under("IFCSPATIALSTRUCTUREELEMENT", version) & ClassSet::instantiable(version);
            [classes, others].into_iter().all(|it| !it.is_empty() && (it - structure).is_empty())
        });
        if are_structure {
            let message = format!(
                "An element has only one container, so none that {} also {}. Leave out relation on the outer whole \
                 to reach it through the inner one.",
                first.clause(),
                facet.clause()
            );
            report(context, facet, first, message).as_warning();
        }
    }
}

fn report<'a>(context: &'a mut Context, facet: &Facet, other: &Facet, message: String) -> &'a mut Finding {
    let document = context.document;
    let finding = context.report(draft::own_element(document, facet).name_span(), message);
    finding.relate(draft::own_element(document, other).name_span(), "The other facet is here");
    finding.fix(Safety::Alternative, "Remove this facet", [rewrite::remove_facet(document, facet)]);
    if other.role == Role::Requirement {
        finding.fix(Safety::Alternative, "Remove the other facet", [rewrite::remove_facet(document, other)]);
    }
    finding
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_of_type, part_of, simple, specification};
    use crate::lint::harness::check;

    #[test]
    fn a_wider_prohibition_clashes_and_a_narrower_does_not() {
        let nested = part_of("IFCRELNESTS", "IFCWALL");
        let wider = format!("<«partOf» cardinality='prohibited'>{}</partOf>", entity_among(&["IFCWALL", "IFCROOF"]));
        check(&RULE, &format!("{wider}{nested}")).has_fixes(&["Remove this facet", "Remove the other facet"]).says(
            "One requirement says that the entity must be nested in an IfcWall, and this one that it must not be \
             part of an IfcWall or IfcRoof. Nothing can meet both, so change or remove one.",
        );
        check(&RULE, &(part_of("", "IFCWALL") + &nested.replace("<partOf", "<partOf cardinality='prohibited'")));
        check(
            &RULE,
            &format!("{nested}<partOf cardinality='prohibited'>{}</partOf>", entity_of_type("IFCWALL", "SHEAR")),
        );
    }

    #[test]
    fn any_kind_of_facet_can_clash() {
        let oak = simple("value", "Oak");
        check(&RULE, &format!("<material>{oak}</material><«material» cardinality='prohibited'/>"));
        check(&RULE, &format!("<material/><material cardinality='prohibited'>{oak}</material>"));
    }

    #[test]
    fn prohibiting_what_is_selected_can_pass_only_if_nothing_is() {
        let required = specification(&(entity("IFCDOOR") + "<material/>"), "<«material» cardinality='prohibited'/>");
        let optional = required.replace("<applicability>", "<applicability minOccurs='0' maxOccurs='unbounded'>");
        let severities = [required, optional].map(|it| check(&RULE, &it).findings[0].severity);
        assert_eq!(severities, [Severity::Error, Severity::Warning]);
    }

    #[test]
    fn an_element_has_one_container() {
        let contained = |whole| part_of("IFCRELCONTAINEDINSPATIALSTRUCTURE", whole);
        check(&RULE, &(contained("IFCSPACE") + &contained("IFCBUILDINGSTOREY").replacen("partOf", "«partOf»", 1)));
        check(&RULE, &(contained("IFCSPACE") + &part_of("", "IFCBUILDINGSTOREY")));
    }
}
