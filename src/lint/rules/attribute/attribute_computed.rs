use crate::lint::facts::attributes;
use crate::lint::{Context, Rule, Severity};

pub static RULE: Rule = Rule {
    code: "attribute-computed",
    severity: Severity::Error,
    summary: "The attribute is inverse or derived, so no model stores it.",
    why: "The IFC documentation also lists attributes that software works out: inverse ones, which mirror a relation, \
          and derived ones. IDS can only check what is stored. For a relation, use a partOf, property, \
          classification or material facet.",
    wrong: "<attribute><name><simpleValue>ContainedInStructure</simpleValue></name></attribute>",
    right: r#"<partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
  <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
</partOf>"#,
    check,
};

fn check(context: &mut Context) {
    for (specification, _, attribute) in context.attributes() {
        for name in attribute.name.literals() {
            let Some(kind) = attributes::computed(&name.text, context.applicable(specification)) else { continue };
            let advice = match name.text.as_str() {
                "ContainedInStructure" | "Decomposes" | "Nests" | "HasAssignments" | "FillsVoids" | "VoidsElements" => {
                    "Use a partOf facet."
                }
                "IsDefinedBy" => "Use a property facet.",
                "HasAssociations" => "Use a classification or material facet.",
                _ => "Name an attribute that is stored, or remove the facet.",
            };
            let message = format!(
                "{} is {kind}: software works it out and no model stores it, so IDS cannot check it. {advice}",
                name.text
            );
            context.report(name.origin.span, message);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, simple, specification};
    use crate::lint::harness::check;

    #[test]
    fn an_attribute_that_a_subtype_derives_is_not_stored() {
        let dimensions = |name| format!("<attribute>{}</attribute>", simple("name", name));
        check(&RULE, &specification(&entity("IFCSIUNIT"), &dimensions("«Dimensions»"))).says(
            "Dimensions is derived: software works it out and no model stores it, so IDS cannot check it. Name an attribute that is stored, or remove the facet.",
        );
        check(&RULE, &specification(&entity("IFCCONVERSIONBASEDUNIT"), &dimensions("Dimensions")));
    }
}
