use crate::ids::{Cardinality, FacetKind};
use crate::lint::{Context, Rule, Safety, Severity};

pub static RULE: Rule = Rule {
    code: "partof-optional",
    severity: Severity::Error,
    summary: "A partOf facet is optional.",
    why: "IDS 1.0 lets a partOf be required or prohibited, and nothing between. Checkers refuse the file or guess, \
          so the specification is skipped until you choose.",
    wrong: r#"<partOf cardinality="optional">
  <entity><name><simpleValue>IFCWALL</simpleValue></name></entity>
</partOf>"#,
    right: r#"<partOf cardinality="required">
  <entity><name><simpleValue>IFCWALL</simpleValue></name></entity>
</partOf>"#,
    check,
};

fn check(context: &mut Context) {
    for (_, facet) in context.facets() {
        let element = context.document.element(facet.origin);
        if let (FacetKind::PartOf(_), Cardinality::Optional) = (&facet.kind, facet.cardinality)
            && let Some(attribute) = element.attribute("cardinality")
        {
            context
                .report(
                    attribute.value_span(),
                    "A partOf facet cannot be optional. Make it required or prohibited, or remove it.",
                )
                .fix(Safety::Preferred, "Change to required", [attribute.set("required")])
                .fix(Safety::Alternative, "Change to prohibited", [attribute.set("prohibited")])
                .fix(Safety::Alternative, "Remove this facet", [element.remove()]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::entity;
    use crate::lint::harness::check;

    #[test]
    fn optional_becomes_required_or_prohibited_or_goes() {
        check(&RULE, &format!("<partOf cardinality='«optional»'>{}</partOf><material/>", entity("IFCWALL")))
            .offers(&["Change to required", "Change to prohibited", "Remove this facet"])
            .fixes(Safety::Preferred, "Change to required", "optional", "required");
    }

    #[test]
    fn other_facets_may_be_optional() {
        check(&RULE, "<material cardinality='optional'><value><simpleValue>Oak</simpleValue></value></material>");
    }
}
