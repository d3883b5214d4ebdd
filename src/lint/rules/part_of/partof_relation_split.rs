use crate::lint::facts::part_of::PartOfFacet;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{Relation, Relations};

pub static RULE: Rule = Rule {
    code: "partof-relation-split",
    severity: Severity::Warning,
    summary: "The relation is voids or fills alone.",
    why: "The schema of IDS 1.0 has the two only as one value, which leads from a door to its opening and on to the \
          wall. One name alone is checked here as that one step, but tools that validate refuse the file.",
    wrong: r#"<partOf relation="IFCRELFILLSELEMENT">
  <entity><name><simpleValue>IFCOPENINGELEMENT</simpleValue></name></entity>
</partOf>"#,
    right: r#"<partOf relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT">
  <entity><name><simpleValue>IFCOPENINGELEMENT</simpleValue></name></entity>
</partOf>"#,
    check,
};

fn check(context: &mut Context) {
    for part_of in PartOfFacet::all(context) {
        if let Some(alone @ Relations::Only(Relation::Voids | Relation::Fills)) = part_of.kind.relations
            && let Some(attribute) = part_of.relation()
        {
            let both = Relations::VoidsAndFills;
            let message = format!(
                "Tools that validate IDS 1.0 refuse {alone} alone. Write \"{both}\", which leads from a door or \
                 window to its opening and on to the wall."
            );
            part_of.add_relation_fixes(context.report(attribute.value_span(), message), &[both]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, part_of, specification};
    use crate::lint::Safety;
    use crate::lint::harness::check;

    #[test]
    fn voids_alone_is_joined_with_fills() {
        check(&RULE, &specification(&entity("IFCOPENINGELEMENT"), &part_of("«IFCRELVOIDSELEMENT»", "IFCWALL"))).fixes(
            Safety::Unsafe,
            "Change to IFCRELVOIDSELEMENT IFCRELFILLSELEMENT",
            "IFCRELVOIDSELEMENT",
            "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT",
        );
    }
}
