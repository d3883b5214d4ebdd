use crate::lint::fixes::upgrade::conversions;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::list;

pub static RULE: Rule = Rule {
    code: "draft-syntax",
    severity: Severity::Error,
    summary: "A file in the syntax of IDS 1.0 has a draft's spelling in one place.",
    why: "It is understood here, but other tools refuse the file. It often comes from copying an old example.",
    wrong: r#"<property dataType="IFCLABEL">
  <propertySet><simpleValue>Acme_Doors</simpleValue></propertySet>
  <name><simpleValue>Finish</simpleValue></name>
</property>"#,
    right: r#"<property dataType="IFCLABEL">
  <propertySet><simpleValue>Acme_Doors</simpleValue></propertySet>
  <baseName><simpleValue>Finish</simpleValue></baseName>
</property>"#,
    check,
};

fn check(context: &mut Context) {
    if context.document.draft.is_some() {
        return;
    }
    for conversion in conversions(context) {
        let Some(span) = conversion.changes.iter().map(|(span, _)| *span).min() else { continue };
        let changes = list(conversion.changes.iter().map(|(_, clause)| clause), "and", 4);
        context.report(span, format!("This is the syntax of a draft. In IDS 1.0, {changes}.")).fix(
            Safety::Safe,
            "Write it as IDS 1.0 does",
            conversion.edits,
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, part_of, specification};
    use crate::lint::harness::{Linted, check};

    const TITLE: &str = "Write it as IDS 1.0 does";

    #[track_caller]
    fn beside_modern(facet: &str) -> Linted {
        check(&RULE, &format!("<material cardinality='required'/>{facet}"))
    }

    #[test]
    fn occurs_on_a_facet_become_its_cardinality() {
        beside_modern(&part_of("", "IFCWALL").replace("<partOf", "<partOf «minOccurs»='0' maxOccurs='0'"))
            .says(
                "This is the syntax of a draft. In IDS 1.0, cardinality=\"prohibited\" takes the place of \
             minOccurs and maxOccurs.",
            )
            .fixes(Safety::Safe, TITLE, "minOccurs='0' maxOccurs='0'", "cardinality='prohibited'");
    }

    #[test]
    fn occurs_on_a_specification_move_down() {
        let modern = specification(&entity("IFCDOOR"), "<material cardinality='required'/>");
        check(&RULE, &modern.replace("\"IFC4\"", "\"IFC4\" «minOccurs»='0'")).fixes(
            Safety::Safe,
            TITLE,
            " minOccurs='0'>\n      <applicability>",
            ">\n      <applicability minOccurs=\"0\" maxOccurs=\"unbounded\">",
        );
    }

    #[test]
    fn the_old_forms_of_partof_are_converted() {
        let systems = entity_among(&["IFCDISTRIBUTIONCIRCUIT", "IFCDISTRIBUTIONSYSTEM"]);
        beside_modern("<partOf «entity»='IfcDistributionSystem'/>").fixes(
            Safety::Safe,
            TITLE,
            "entity='IfcDistributionSystem'/>",
            &format!("relation='IFCRELASSIGNSTOGROUP'>{systems}</partOf>"),
        );
        let old = "<partOf><entity «relation»='IfcRelNests'><simpleValue>IFCWALL</simpleValue></entity></partOf>";
        beside_modern(old).fixes(Safety::Safe, TITLE, &old.replace(['«', '»'], ""), &part_of("IFCRELNESTS", "IFCWALL"));
    }
}
