use crate::ids::{Cardinality, PartOf, Role, rewrite};
use crate::lint::facts::part_of::{PartOfFacet, advice, any_of, possible_parts};
use crate::lint::facts::scope;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::{Class, ClassSet, Relation, Relations, Version};

pub static RULE: Rule = Rule {
    code: "partof-part",
    severity: Severity::Error,
    summary: "The applicable classes cannot be the part in this relation.",
    why: "Only objects are parts, only products are contained, and only elements sit in openings. A type object or a \
          material therefore never meets such a facet. It is a warning where only some of the listed classes cannot, \
          or where the facet is prohibited and so never fails.",
    wrong: r#"<specification name="Doors are on a storey" ifcVersion="IFC4">
  <applicability><entity><name><simpleValue>IFCDOORTYPE</simpleValue></name></entity></applicability>
  <requirements>
    <partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
      <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
    </partOf>
  </requirements>
</specification>"#,
    right: r#"<specification name="Doors are on a storey" ifcVersion="IFC4">
  <applicability><entity><name><simpleValue>IFCDOOR</simpleValue></name></entity></applicability>
  <requirements>
    <partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
      <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
    </partOf>
  </requirements>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    for part_of in PartOfFacet::all(context) {
        let Some(relations) = part_of.kind.relations else { continue };
        // Then the whole is the mistake, which has its own rule.
        if !part_of.versions_without_whole(relations).is_empty() {
            continue;
        }
        let misfits = |version| {
            part_of.parts_among(ClassSet::instantiable(version) - possible_parts(relations, version), version)
        };
        let cardinality = part_of.facet.cardinality;
        let has_only_misfits = |version| misfits(version).is_some() && misfits(version) == part_of.parts(version);
        let mut versions = scope::versions_where(part_of.specification, has_only_misfits);
        let is_error = !versions.is_empty() && cardinality != Cardinality::Prohibited;
        if versions.is_empty() && cardinality == Cardinality::Required {
            versions = scope::versions_where(part_of.specification, |version| misfits(version).is_some());
        }
        if let Some(classes) = versions.first().and_then(|&version| misfits(version)) {
            report(context, &part_of, relations, classes, &versions, is_error);
        }
    }
}

fn report(
    context: &mut Context,
    part_of: &PartOfFacet,
    relations: Relations,
    classes: ClassSet,
    versions: &[Version],
    is_error: bool,
) {
    let parts = match relations {
        Relations::Only(Relation::Contains) => "a placed product, such as a wall or a door,",
        Relations::Only(Relation::Voids) => "an opening",
        Relations::Only(Relation::Fills) | Relations::VoidsAndFills => "an element, such as a door or a window,",
        _ => "an object, such as an element, a space or a group,",
    };
    let outcome = match (part_of.facet.role, part_of.facet.cardinality) {
        (Role::Applicability, _) => "nothing is selected",
        (_, Cardinality::Prohibited) => "this prohibition never fails",
        _ => "it always fails",
    };
    let fitting = part_of.fitting();
    let message = format!(
        "The applicability selects {}, which cannot {} anything{}, so {outcome}. Only {parts} can.{}",
        any_of(classes),
        PartOf::verb(relations),
        scope::only_in(part_of.specification, versions),
        advice(&fitting)
    );
    let finding = context.report(part_of.span(), message);
    part_of.relate_part(finding);
    if !is_error {
        finding.as_warning();
    }
    part_of.add_relation_fixes(finding, &fitting);
    if let Some(literal) = part_of.part().and_then(|it| it.name.simple())
        && let Some(class) =
            literal.text.strip_suffix("TYPE").or(literal.text.strip_suffix("STYLE")).and_then(Class::named)
        && relations.parts(versions[0]).contains(class)
    {
        let edit = rewrite::replace_literal(part_of.document, literal, class.name());
        finding.fix(Safety::Alternative, format!("Apply the specification to {class}"), [edit]);
    }
    finding.fix(Safety::Alternative, "Remove this facet", [rewrite::remove_facet(part_of.document, part_of.facet)]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, part_of, specification};
    use crate::lint::harness::check;

    const CONTAINED: &str = "IFCRELCONTAINEDINSPATIALSTRUCTURE";

    fn on_storey() -> String {
        part_of(&format!("«{CONTAINED}»"), "IFCBUILDINGSTOREY")
    }

    #[test]
    fn a_type_is_not_contained() {
        let linted = check(&RULE, &specification(&entity("IFCDOORTYPE"), &on_storey()));
        linted.fixes(Safety::Alternative, "Apply the specification to IFCDOOR", "IFCDOORTYPE", "IFCDOOR").says(
            "The applicability selects an IFCDOORTYPE, which cannot be contained in anything, so it always fails. \
             Only a placed product, such as a wall or a door, can.",
        );
        assert_eq!((linted.findings[0].severity, linted.findings[0].related.len()), (Severity::Error, 1));
    }

    #[test]
    fn what_is_no_object_is_part_of_nothing() {
        check(&RULE, &specification(&entity("IFCMATERIAL"), &part_of("", "IFCWALL").replacen("partOf", "«partOf»", 1)))
            .has_fixes(&["Remove this facet"]);
    }

    #[test]
    fn the_applicability_is_judged_too() {
        check(&RULE, &specification(&(entity("IFCTASK") + &on_storey()), ""));
    }

    #[test]
    fn some_listed_classes_or_a_prohibition_give_a_warning() {
        let prohibited = on_storey().replace("<partOf", "<partOf cardinality='prohibited'");
        for (part, facet) in [(entity_among(&["IFCDOOR", "IFCDOORTYPE"]), on_storey()), (entity("IFCTASK"), prohibited)]
        {
            assert_eq!(check(&RULE, &specification(&part, &facet)).findings[0].severity, Severity::Warning);
        }
    }

    #[test]
    fn a_pattern_may_match_more_than_is_meant() {
        check(&RULE, &specification(&entity_matching(&["IFCDOOR.*"]), &part_of(CONTAINED, "IFCBUILDINGSTOREY")));
    }

    #[test]
    fn a_door_reaches_its_wall_through_the_opening() {
        check(&RULE, &part_of("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL"));
    }
}
