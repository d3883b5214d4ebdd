use crate::ids::PartOf;
use crate::lint::facts::part_of::{OddPair, PartOfFacet, advice, any_of};
use crate::lint::{Context, Rule, Severity};
use crate::schema::OddityKind;

pub static RULE: Rule = Rule {
    code: "partof-practice",
    severity: Severity::Warning,
    summary: "IFC's own rules or common practice do not relate this part and whole in this way.",
    why: "Spatial elements are aggregated into one another, elements are contained in them, and a zone groups only \
          spaces and zones. A well-made model fails a facet that asks otherwise. Prohibiting such a relation is a \
          fair check and is not reported.",
    wrong: r#"<partOf relation="IFCRELAGGREGATES">
  <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
</partOf>"#,
    right: r#"<partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
  <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
</partOf>"#,
    check,
};

fn check(context: &mut Context) {
    for part_of in PartOfFacet::all(context) {
        if let Some(OddPair { kind: OddityKind::Unusual(instead), parts, wholes }) = part_of.oddity()
            && let Some(relations) = part_of.kind.relations
        {
            let fitting = part_of.fitting();
            let message = format!(
                "In a well-made model {} will not {} {}. {instead}.{}",
                any_of(parts),
                PartOf::verb(relations),
                any_of(wholes),
                advice(&fitting)
            );
            let finding = context.report(part_of.span(), message);
            part_of.relate_part(finding);
            part_of.add_relation_fixes(finding, &fitting);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, part_of, specification};
    use crate::lint::harness::check;

    const CONTAINED: &str = "«IFCRELCONTAINEDINSPATIALSTRUCTURE»";

    #[test]
    fn a_space_is_aggregated_and_not_contained() {
        check(&RULE, &specification(&entity("IFCSPACE"), &part_of(CONTAINED, "IFCBUILDINGSTOREY")))
            .says(
                "In a well-made model an IFCSPACE will not be contained in an IFCBUILDINGSTOREY. Sites, buildings, \
                 storeys and spaces are aggregated into one another. The relation that fits is IFCRELAGGREGATES.",
            )
            .has_fixes(&["Change to IFCRELAGGREGATES", "Remove relation, to accept any"]);
    }

    #[test]
    fn a_wide_pattern_is_taken_for_the_wholes_that_the_relation_reaches() {
        let anywhere = format!("<partOf relation='{CONTAINED}'>{}</partOf>", entity_matching(&[".*"]));
        check(&RULE, &specification(&entity("IFCSPACE"), &anywhere))
            .has_fixes(&["Change to IFCRELAGGREGATES", "Remove relation, to accept any"]);
    }

    #[test]
    fn a_door_reaches_a_zone_only_through_its_space() {
        check(&RULE, &part_of("«IFCRELASSIGNSTOGROUP»", "IFCZONE")).has_fixes(&["Remove relation, to accept any"]);
        check(&RULE, &part_of("", "IFCZONE"));
    }

    #[test]
    fn mixed_parts_are_offered_only_what_suits_them_all() {
        check(&RULE, &specification(&entity_among(&["IFCSPACE", "IFCWALL"]), &part_of(CONTAINED, "IFCBUILDINGSTOREY")))
            .has_fixes(&["Remove relation, to accept any"]);
    }

    #[test]
    fn prohibiting_bad_practice_is_fine() {
        check(&RULE, &part_of("IFCRELAGGREGATES", "IFCSITE").replace("<partOf", "<partOf cardinality='prohibited'"));
    }
}
