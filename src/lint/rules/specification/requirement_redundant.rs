use crate::ids::{Cardinality, Facet, FacetKind, Role, Specification, draft, rewrite};
use crate::lint::facts::facet_key::comparable;
use crate::lint::facts::implication::implies;
use crate::lint::{Context, Rule, Safety, Severity};

pub static RULE: Rule = Rule {
    code: "requirement-redundant",
    severity: Severity::Warning,
    summary: "A requirement asks for what the applicability already selects by.",
    why: "An entity that lacks it is not selected, so it is never reported, and the requirement cannot fail. To find \
          the entities that lack it, take the facet out of the applicability.",
    wrong: r#"<specification name="Doors have a material" ifcVersion="IFC4">
  <applicability>
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
    <material/>
  </applicability>
  <requirements><material/></requirements>
</specification>"#,
    right: super::requirements_empty::RULE.right,
    check,
};

/// Each requirement is compared with this many facets of the applicability, which keeps the work linear.
const MAX_COMPARED: usize = 32;

fn check(context: &mut Context) {
    for (specification, facets) in comparable(context) {
        if specification.meaning.cardinality == Cardinality::Prohibited {
            continue;
        }
        let (selecting, requirements) = facets.split_at(facets.partition_point(|it| it.role == Role::Applicability));
        for requirement in requirements.iter().filter(|it| it.cardinality != Cardinality::Prohibited) {
            if let Some(selector) = selecting.iter().take(MAX_COMPARED).find(|it| implies(it, requirement)) {
                report(context, specification, requirement, selector);
            }
        }
    }
}

fn report(context: &mut Context, specification: &Specification, requirement: &Facet, selector: &Facet) {
    let document = context.document;
    let can_widen = specification.meaning.applicability.len() > 1 && !matches!(selector.kind, FacetKind::Entity(_));
    let advice = if can_widen {
        "To find those that do not, remove the facet from the applicability."
    } else {
        "To find those that do not, select them by something else; otherwise remove the requirement."
    };
    let message = format!(
        "No entity can fail this requirement, because the applicability selects only entities that meet it. {advice}"
    );
    let finding = context.report(draft::own_element(document, requirement).name_span(), message);
    finding.relate(draft::own_element(document, selector).name_span(), "The applicability selects by it here");
    if can_widen {
        let removal = rewrite::remove_facet(document, selector);
        finding.fix(Safety::Alternative, "Remove the facet from the applicability", [removal]);
    }
    finding.fix(Safety::Alternative, "Remove this requirement", [rewrite::remove_facet(document, requirement)]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{
        entity, entity_among, part_of, pattern, property, restricted, restriction, simple, specification,
    };
    use crate::lint::harness::check;

    fn width(limit: &str) -> String {
        property("IFCREAL", "Own", "Width", &restriction("value", "double", limit))
    }

    fn material(value: &str) -> String {
        format!("<material>{value}</material>")
    }

    #[test]
    fn the_same_or_a_wider_facet_cannot_fail() {
        let rating = property("IFCLABEL", "Own", "Rating", "");
        let uniclass = format!("<classification>{}</classification>", simple("system", "Uniclass"));
        let oak = material(&simple("value", "Oak"));
        for (selector, requirement) in [
            (rating.clone(), rating.clone()),
            (property("IFCLABEL", "Own", "Rating", &simple("value", "A")), rating),
            (uniclass.clone(), uniclass),
            (oak.clone(), material(&restricted("value", "enumeration", &["Ash", "Oak"]))),
            (oak, material(&pattern("value", "O.*"))),
            (part_of("IFCRELNESTS", "IFCWALL"), part_of("", "IFCWALL")),
            (width("<xs:minInclusive value='2'/>"), width("<xs:minExclusive value='1'/>")),
            (String::new(), entity_among(&["IFCDOOR", "IFCWINDOW"])),
        ] {
            let end = requirement.find([' ', '>']).unwrap();
            let marked = format!("<«{}»{}", &requirement[1..end], &requirement[end..]);
            check(&RULE, &specification(&(entity("IFCDOOR") + &selector), &marked));
        }
    }

    #[test]
    fn a_requirement_that_asks_more_can_fail() {
        let in_any_set = format!("<property>{}{}</property>", pattern("propertySet", ".*"), simple("baseName", "A"));
        for (selector, requirement) in [
            (property("", "Own", "Rating", ""), property("IFCLABEL", "Own", "Rating", "")),
            (material(""), material(&simple("value", "Oak"))),
            (part_of("", "IFCWALL"), part_of("IFCRELNESTS", "IFCWALL")),
            (width("<xs:minInclusive value='1'/>"), width("<xs:minExclusive value='1'/>")),
            (width("<xs:minInclusive value='1'/>"), width("<xs:maxInclusive value='2'/>")),
            (in_any_set.clone(), in_any_set),
        ] {
            check(&RULE, &specification(&(entity("IFCDOOR") + &selector), &requirement));
        }
    }
}
