use crate::ids::{Cardinality, FacetKind};
use crate::lint::{Context, Rule, Safety, Severity};

pub static RULE: Rule = Rule {
    code: "cardinality-combination",
    severity: Severity::Error,
    summary: "A facet is optional with nothing to check, or is a prohibited property with a type or value.",
    why: "Optional means: if it is there, it must be right. Without a value (or, for a property, a dataType) that can \
          never fail, so IDS forbids it. A prohibited property must be absent altogether; to rule out some values, \
          make it optional and list the allowed ones.",
    wrong: r#"<attribute cardinality="optional">
  <name><simpleValue>Description</simpleValue></name>
</attribute>"#,
    right: r#"<attribute cardinality="optional">
  <name><simpleValue>Description</simpleValue></name>
  <value><simpleValue>Fire door</simpleValue></value>
</attribute>"#,
    check,
};

fn check(context: &mut Context) {
    for (_, facet) in context.facets().filter(|(_, facet)| facet.cardinality != Cardinality::Required) {
        let element = context.document.element(facet.origin);
        // The drafts, which wrote minOccurs and maxOccurs, allowed every combination.
        let Some(attribute) = element.attribute("cardinality") else { continue };
        if let Some(lacking) = facet.needed_to_be_optional().filter(|_| facet.cardinality == Cardinality::Optional) {
            let message = format!(
                "An optional {} without {lacking} can never fail, so IDS does not allow it. Add {lacking}, or make it required.",
                element.name()
            );
            context
                .report(attribute.value_span(), message)
                .fix(Safety::Alternative, "Change to required", [attribute.set("required")])
                .fix(Safety::Alternative, "Remove this facet", [element.remove()]);
        } else if let (FacetKind::Property(property), Cardinality::Prohibited) = (&facet.kind, facet.cardinality) {
            let (data_type, value) =
                (property.data_type.as_ref().and(element.attribute("dataType")), element.child("value"));
            let extra = match (data_type, value) {
                (None, None) => continue,
                (Some(_), None) => "dataType",
                (None, Some(_)) => "value",
                (Some(_), Some(_)) => "dataType and value",
            };
            let safety = if value.is_some() { Safety::Alternative } else { Safety::Unsafe };
            let edits = data_type.map(|it| it.remove()).into_iter().chain(value.map(|it| it.remove()));
            let advice = if value.is_some() {
                " To rule out some values, make it optional and list the allowed ones."
            } else {
                ""
            };
            context
                .report(
                    attribute.value_span(),
                    format!("A prohibited property must be absent altogether, so IDS allows no {extra} on it.{advice}"),
                )
                .fix(safety, format!("Remove the {extra}"), edits);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::simple;
    use crate::lint::harness::check;

    #[test]
    fn an_optional_facet_needs_something_to_check() {
        let named = simple("propertySet", "A") + &simple("baseName", "B");
        check(&RULE, "<material cardinality='«optional»'/>");
        check(&RULE, &format!("<classification cardinality='«optional»'>{}</classification>", simple("system", "A")));
        check(&RULE, &format!("<property cardinality='«optional»'>{named}</property>"));
        check(&RULE, &format!("<property cardinality='optional' dataType='IFCLABEL'>{named}</property>"));
    }

    #[test]
    fn a_prohibited_property_has_only_its_names() {
        let named = simple("propertySet", "A") + &simple("baseName", "B");
        check(&RULE, &format!("<property cardinality='prohibited'>{named}</property>"));
        check(&RULE, &format!("<property cardinality='«prohibited»' dataType='IFCLABEL'>{named}</property>")).fixes(
            Safety::Unsafe,
            "Remove the dataType",
            " dataType='IFCLABEL'",
            "",
        );
        check(&RULE, &format!("<property cardinality='«prohibited»'>{named}{}</property>", simple("value", "C")))
            .has_fixes(&["Remove the value"]);
    }
}
