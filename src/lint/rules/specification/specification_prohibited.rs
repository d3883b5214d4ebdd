use crate::ids::{Cardinality, draft};
use crate::lint::{Context, Rule, Safety, Severity};

pub static RULE: Rule = Rule {
    code: "specification-prohibited",
    severity: Severity::Error,
    summary: "A prohibited specification has requirements.",
    why: "A prohibited specification fails as soon as the model has an entity that it applies to, so requirements \
          are never looked at. To forbid only some of those entities, describe them in the applicability. To forbid \
          something about them, make the specification optional and the requirement prohibited.",
    wrong: r#"<specification name="No door has a material" ifcVersion="IFC4">
  <applicability minOccurs="0" maxOccurs="0">
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
  </applicability>
  <requirements><material/></requirements>
</specification>"#,
    right: r#"<specification name="No door has a material" ifcVersion="IFC4">
  <applicability minOccurs="0" maxOccurs="unbounded">
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
  </applicability>
  <requirements><material cardinality="prohibited"/></requirements>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    for specification in context.specifications() {
        let (element, meaning) = (context.document.element(specification.origin), &specification.meaning);
        if meaning.cardinality != Cardinality::Prohibited || meaning.requirements.is_empty() || element.is_broken() {
            continue;
        }
        let Some(requirements) = element.child("requirements") else { continue };
        let holder = element.child("applicability").filter(|&it| draft::has_occurs(it)).unwrap_or(element);
        context
            .report(
                requirements.name_span(),
                "A prohibited specification (maxOccurs=\"0\") cannot have requirements: any entity that it applies to \
                 fails already. Remove them, or make it optional.",
            )
            .relate(holder.attribute("maxOccurs").map_or(holder.name_span(), |it| it.span()), "prohibited here")
            .fix(
                Safety::Alternative,
                "Make the specification optional",
                [holder.set_attribute("maxOccurs", "unbounded")],
            )
            .fix(Safety::Alternative, "Remove the requirements", [requirements.remove()]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn the_author_chooses_which_half_was_meant() {
        check(&RULE, &RULE.wrong.replacen("requirements", "«requirements»", 1))
            .has_fixes(&["Make the specification optional", "Remove the requirements"])
            .fixes(Safety::Alternative, "Make the specification optional", "maxOccurs=\"0", "maxOccurs=\"unbounded");
    }
}
