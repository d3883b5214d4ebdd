use crate::lint::facts::part_of::{OddPair, PartOfFacet, any_of};
use crate::lint::{Context, Rule, Severity};
use crate::schema::OddityKind;

pub static RULE: Rule = Rule {
    code: "partof-swapped",
    severity: Severity::Warning,
    summary: "The part and the whole look swapped.",
    why: "partOf looks upward: the applicability selects the part, and the facet names the whole. It cannot ask that \
          a storey has spaces, only that each space is in a storey.",
    wrong: r#"<specification name="Spaces are on a storey" ifcVersion="IFC4">
  <applicability><entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity></applicability>
  <requirements>
    <partOf><entity><name><simpleValue>IFCSPACE</simpleValue></name></entity></partOf>
  </requirements>
</specification>"#,
    right: r#"<specification name="Spaces are on a storey" ifcVersion="IFC4">
  <applicability><entity><name><simpleValue>IFCSPACE</simpleValue></name></entity></applicability>
  <requirements>
    <partOf><entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity></partOf>
  </requirements>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    for part_of in PartOfFacet::all(context) {
        if let Some(OddPair { kind: OddityKind::Swapped, parts, wholes }) = part_of.oddity()
            && let Some(whole) = &part_of.whole
        {
            let message = format!(
                "The part and the whole look swapped: {} is usually part of {}, not the other way round. The \
                 applicability selects the part, and partOf names the whole.",
                any_of(wholes),
                any_of(parts)
            );
            let finding = context.report(whole.name.span(), message);
            part_of.relate_part(finding);
            part_of.add_swap_fix(finding);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, part_of, specification};
    use crate::lint::harness::check;

    #[test]
    fn wholes_are_not_part_of_their_parts() {
        for (part, relation, whole) in [
            ("IFCWALL", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "«IFCDOOR»"),
            ("IFCBUILDING", "IFCRELAGGREGATES", "«IFCBUILDINGSTOREY»"),
            ("IFCBUILDINGSTOREY", "", "«IFCWALL»"),
            ("IFCSTAIR", "IFCRELAGGREGATES", "«IFCSTAIRFLIGHT»"),
        ] {
            check(&RULE, &specification(&entity(part), &part_of(relation, whole)))
                .has_fixes(&["Swap the part and the whole"]);
        }
    }

    #[test]
    fn one_likely_whole_is_enough() {
        let wholes = format!("<partOf>{}</partOf>", entity_among(&["IFCSPACE", "IFCBUILDING"]));
        check(&RULE, &specification(&entity("IFCBUILDINGSTOREY"), &wholes));
    }
}
