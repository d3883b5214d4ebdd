use crate::ids::{Cardinality, Role, draft, rewrite};
use crate::lint::facts::part_of::PartOfFacet;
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
    for part_of in PartOfFacet::all(context) {
        let element = part_of.document.element(part_of.facet.origin);
        let removal = [rewrite::remove_facet(part_of.document, part_of.facet)];
        match (element.attribute("cardinality"), element.attribute("minOccurs")) {
            (Some(attribute), _) if Cardinality::read(&attribute.value()) != Some(Cardinality::Optional) => {}
            (Some(attribute), _) if part_of.facet.role == Role::Applicability => {
                let message = "A partOf facet cannot be optional, and in the applicability it takes no cardinality \
                               at all. Remove the cardinality to select only such parts, or else the facet.";
                context
                    .report(attribute.value_span(), message)
                    .likely_fix("Remove cardinality", [attribute.remove()])
                    .likely_fix("Remove this facet", removal);
            }
            (Some(attribute), _) => {
                let message = "A partOf facet cannot be optional. Make it required or prohibited, or remove it.";
                context
                    .report(attribute.value_span(), message)
                    .likely_fix("Change to required", [attribute.set("required")])
                    .likely_fix("Change to prohibited", [attribute.set("prohibited")])
                    .likely_fix("Remove this facet", removal);
            }
            (None, Some(minimum)) if part_of.facet.cardinality == Cardinality::Optional => {
                let message = "minOccurs=\"0\" makes this partOf optional, which the drafts allowed and IDS 1.0 does \
                               not. Make it required or prohibited, or remove it.";
                let change_to = |it: Cardinality| draft::replace_occurs(element, Some(it));
                context
                    .report(minimum.span(), message)
                    .likely_fix("Change to required", change_to(Cardinality::Required))
                    .likely_fix("Change to prohibited", change_to(Cardinality::Prohibited))
                    .fix(Safety::Alternative, "Remove this facet", removal);
            }
            (None, _) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, specification};
    use crate::lint::harness::check;

    fn in_wall(attributes: &str) -> String {
        format!("<partOf {attributes}>{}</partOf>", entity("IFCWALL"))
    }

    #[test]
    fn optional_becomes_required_or_prohibited_or_goes() {
        check(&RULE, &(in_wall("cardinality='«optional»'") + "<material/>"))
            .has_fixes(&["Change to required", "Change to prohibited", "Remove this facet"])
            .fixes(Safety::Unsafe, "Change to required", "optional", "required");
        check(&RULE, &in_wall("cardinality='«Optional»'"));
    }

    #[test]
    fn the_last_requirement_takes_its_section_along() {
        let facet = in_wall("cardinality='optional'");
        check(&RULE, &specification(&entity("IFCDOOR"), &facet.replace("optional", "«optional»"))).fixes(
            Safety::Alternative,
            "Remove this facet",
            &format!("      <requirements>{facet}</requirements>\n"),
            "",
        );
    }

    #[test]
    fn in_the_applicability_it_is_one_mistake() {
        check(&RULE, &specification(&(entity("IFCDOOR") + &in_wall("cardinality='«optional»'")), "<material/>"))
            .has_fixes(&["Remove cardinality", "Remove this facet"]);
    }

    #[test]
    fn a_drafts_optional_is_flagged_where_it_stands() {
        check(&RULE, &in_wall("«minOccurs='0'» maxOccurs='unbounded'")).fixes(
            Safety::Alternative,
            "Change to prohibited",
            "minOccurs='0' maxOccurs='unbounded'",
            "cardinality='prohibited'",
        );
    }

    #[test]
    fn other_facets_may_be_optional() {
        check(&RULE, "<material cardinality='optional'><value><simpleValue>Oak</simpleValue></value></material>");
    }
}
