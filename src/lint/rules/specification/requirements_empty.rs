use crate::ids::Cardinality;
use crate::lint::{Context, Rule, Safety, Severity};

pub static RULE: Rule = Rule {
    code: "requirements-empty",
    severity: Severity::Warning,
    summary: "A specification's requirements are empty, or an optional one has none.",
    why: "Without requirements, a required specification only asks that such an entity exists, and an optional one \
          passes on every model. Most often a facet was forgotten.",
    wrong: r#"<specification name="Doors have a material" ifcVersion="IFC4">
  <applicability>
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
  </applicability>
  <requirements/>
</specification>"#,
    right: r#"<specification name="Doors have a material" ifcVersion="IFC4">
  <applicability>
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
  </applicability>
  <requirements><material/></requirements>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    for specification in context.specifications() {
        let (element, meaning) = (context.document.element(specification.origin), &specification.meaning);
        if !meaning.requirements.is_empty() || specification.defect.is_some() {
            continue;
        }
        match (meaning.cardinality, element.child("requirements")) {
            (Cardinality::Optional, requirements) => {
                context.report(
                    requirements.unwrap_or(element).name_span(),
                    "This specification is optional and has no requirements, so every model passes it. Add a \
                     requirement, or make it required.",
                );
            }
            (Cardinality::Required, Some(requirements)) => {
                context
                    .report(
                        requirements.name_span(),
                        "The requirements are empty, so this only asks that such an entity exists. Add a facet, or \
                         remove <requirements>.",
                    )
                    .fix(Safety::Unsafe, "Remove <requirements>", [requirements.remove()]);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::specification;
    use crate::lint::harness::check;

    #[test]
    fn only_an_optional_specification_needs_requirements() {
        let occurring = |occurs: &str| {
            specification("<material/>", "").replace("<applicability", &format!("<applicability {occurs}"))
        };
        check(&RULE, &occurring("minOccurs='1'"));
        check(&RULE, &occurring("minOccurs='0' maxOccurs='0'"));
        check(&RULE, &occurring("minOccurs='0'").replacen("specification", "«specification»", 1));
    }
}
