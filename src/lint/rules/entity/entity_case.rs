use crate::ids::{Literal, rewrite};
use crate::lint::facts::mention::Mention;
use crate::lint::facts::scope;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Class;
use crate::text::quote;

pub static RULE: Rule = Rule {
    code: "entity-case",
    severity: Severity::Error,
    summary: "A class name is not in upper case.",
    why: "IDS 1.0 compares class names letter for letter with their upper-case form, so `IfcWall` matches nothing.",
    wrong: "<partOf><entity><name><simpleValue>IfcWall</simpleValue></name></entity></partOf>",
    right: "<partOf><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>",
    check,
};

fn check(context: &mut Context) {
    let has_lower_case = |literal: &&Literal| literal.text.bytes().any(|byte| byte.is_ascii_lowercase());
    for mention in Mention::all(context) {
        for literal in mention.literals().filter(has_lower_case) {
            let Some(class) = Class::any_case(&literal.text) else { continue };
            let Some(edits) = mention.replace(literal, [class]) else { continue };
            let message =
                format!("Class names are upper case in IDS, so {} matches nothing. Write {class}.", literal.text);
            context.report(literal.origin.span, message).fix(Safety::Safe, format!("Change to {class}"), edits);
        }
        for pattern in mention.name.patterns().iter().map(|(pattern, _)| pattern).filter(has_lower_case) {
            let raised = Literal { text: rewrite::upper_case_pattern(&pattern.text), ..*pattern };
            let (before, after) = (scope::matched_by(pattern), scope::matched_by(&raised));
            if let Some(missed) = (after - before).iter().next().filter(|_| (before - after).is_empty()) {
                let message = format!(
                    "Class names are upper case in IDS, so this pattern misses {missed}. Write {}.",
                    quote(&raised.text)
                );
                let edit = rewrite::replace_literal(mention.document, pattern, &raised.text);
                context.report(pattern.origin.span, message).fix(
                    Safety::Safe,
                    "Write the pattern in upper case",
                    [edit],
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, specification};
    use crate::lint::harness::check;

    #[test]
    fn names_are_raised() {
        check(&RULE, &entity("«IfcDoor»"))
            .says("Class names are upper case in IDS, so IfcDoor matches nothing. Write IFCDOOR.")
            .fixes(Safety::Safe, "Change to IFCDOOR", "IfcDoor", "IFCDOOR");
        check(&RULE, &entity_among(&["«ifcdoor»", "IFCWALL", "«IfcSlab»"]));
    }

    #[test]
    fn a_pattern_keeps_its_escapes() {
        for (written, right) in [(r"IfcWall\w*", r"IFCWALL\w*"), ("IFCWALL|IfcSlab", "IFCWALL|IFCSLAB")] {
            let linted = check(&RULE, &specification(&entity_matching(&[&format!("«{written}»")]), ""));
            linted.fixes(Safety::Safe, "Write the pattern in upper case", written, right);
        }
    }

    #[test]
    fn a_pattern_for_either_case_is_fine() {
        check(&RULE, &specification(&entity_matching(&["[Ii][Ff][Cc][A-Za-z]+"]), ""));
    }
}
