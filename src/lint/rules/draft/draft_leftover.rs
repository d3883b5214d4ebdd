use crate::lint::fixes::upgrade::conversions;
use crate::lint::{Context, Rule, Severity};

pub static RULE: Rule = Rule {
    code: "draft-leftover",
    severity: Severity::Error,
    summary: "Something from a draft has no form in IDS 1.0.",
    why: "An upgrade never drops or guesses a meaning, so it leaves this in place for you to decide: a count of \
          facets, a measure that stands for several data types, or old and new syntax that disagree.",
    wrong: r#"<property measure="String">
  <propertySet><simpleValue>Acme_Doors</simpleValue></propertySet>
  <baseName><simpleValue>Finish</simpleValue></baseName>
</property>"#,
    right: super::draft_syntax::RULE.right,
    check,
};

fn check(context: &mut Context) {
    for leftover in conversions(context).into_iter().flat_map(|it| it.leftovers) {
        context.report(leftover.span, leftover.message).fixes = leftover.fixes;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, simple, specification};
    use crate::lint::Safety;
    use crate::lint::harness::check;

    #[test]
    fn a_measure_of_several_types_is_the_authors_choice() {
        let names = simple("propertySet", "Acme") + &simple("baseName", "Load");
        check(&RULE, &format!("<property measure='«Number»'>{names}</property>")).fixes(
            Safety::Alternative,
            "Change to dataType=\"IFCREAL\"",
            "measure='Number'",
            "dataType='IFCREAL'",
        );
        check(&RULE, &format!("<property dataType='IFCREAL' «measure»='IfcLabel'>{names}</property>"));
    }

    #[test]
    fn occurs_without_a_form_stay() {
        check(&RULE, "<material «minOccurs»='2' maxOccurs='3'/>").has_fixes(&["Make it required"]);
        check(&RULE, "<material cardinality='required' «minOccurs»='0'/>");
        check(&RULE, &specification(&(entity("IFCWALL") + "<material «minOccurs»='0'/>"), ""));
    }

    #[test]
    fn a_partof_of_two_syntaxes_is_not_guessed_at() {
        check(&RULE, &format!("<partOf «entity»='IfcSystem'>{}</partOf>", entity("IFCGROUP")));
        check(&RULE, "<partOf «entity=''»/>");
    }

    #[test]
    fn a_slip_in_occurs_is_named() {
        check(&RULE, "<material minOccurs='1' maxOccurs='«unbouded»'/>")
            .says(
                "\"unbouded\" is not a value of maxOccurs. Did you mean \"unbounded\"? IDS 1.0 states required, \
                 optional or prohibited as a cardinality.",
            )
            .has_fixes(&["Make it required"]);
        let oak = simple("value", "Oak");
        check(&RULE, &format!("<material minOccurs='«O»'>{oak}</material>")).has_fixes(&["Make it optional"]);
        check(&RULE, &specification("<material/>", "").replace(" name", " minOccurs='0' maxOccurs='«*»' name"))
            .has_fixes(&["Make it optional"]);
    }
}
