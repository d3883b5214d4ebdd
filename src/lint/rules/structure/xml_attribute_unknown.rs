use crate::ids::grammar::{ContentModel, Definition, MismatchKind, Presence, belongs_to_parent, meant_attribute};
use crate::ids::{Cardinality, draft};
use crate::lint::fixes::markup::{comment, tag};
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::text::{Edit, excerpt, list};
use crate::xml::{Attribute, Element, Fragment, Layout};

pub static RULE: Rule = Rule {
    code: "xml-attribute-unknown",
    severity: Severity::Error,
    summary: "A tag has an XML attribute that is misspelled, or that IDS does not allow there.",
    why: "Each tag takes only certain attributes, and other tools refuse any other. Facets in the applicability only \
          select, so they take no cardinality, instructions or uri. A note that has no place is kept as a comment.",
    wrong: r#"<material Cardinality="prohibited"/>"#,
    right: r#"<material cardinality="prohibited"/>"#,
    check,
};

fn check(context: &mut Context) {
    for (element, mismatch) in context.mismatches() {
        let MismatchKind::UnknownAttribute(attribute) = mismatch.kind else { continue };
        let (attribute, definition) = (element.tree().attribute(attribute), mismatch.definition);
        let (name, around) = (excerpt(attribute.name()), tag(element));
        let finding = context.report(attribute.name_span(), "");
        let parameter = definition.child(attribute.name()).map(|child| child.definition);
        finding.message = if let Some(meant) = meant_attribute(element, definition, attribute) {
            let is_evident = attribute.name().eq_ignore_ascii_case(meant);
            let safety = if is_evident { Safety::Safe } else { Safety::Unsafe };
            finding.fix(safety, format!("Change to {meant}"), [attribute.rename(meant)]);
            format!("{around} has no attribute {name}. Did you mean {meant}?")
        } else if let Some(parameter) = parameter.filter(|it| element.child(it.name).is_none()) {
            into_element(finding, element, attribute, parameter);
            format!("{name} is an element inside {around}, not an attribute. Write <{name}>…</{name}>.")
        } else if let Some(parent) = element.parent().filter(|_| belongs_to_parent(element, attribute)) {
            let edits = [parent.set_attribute(attribute.name(), &attribute.value()), attribute.remove()];
            finding.fix(Safety::Unsafe, format!("Move it to {}", tag(parent)), edits);
            format!("{name} belongs on {}, not on {around}.", tag(parent))
        } else {
            add_stray_fix(finding, element, attribute);
            stray(element, definition, attribute)
        };
    }
}

fn into_element(finding: &mut Finding, element: Element, attribute: Attribute, parameter: &Definition) {
    let (prefix, new) = (element.prefix(), Fragment::new(element.prefix(), parameter.name));
    let new = match parameter.content {
        ContentModel::Choice(_) => new.child(Fragment::new(prefix, "simpleValue").text(&attribute.value())),
        ContentModel::Text => new.text(&attribute.value()),
        _ => return,
    };
    finding.fix(Safety::Unsafe, "Make it an element", [attribute.remove(), element.append(&new)]);
}

fn stray(element: Element, definition: &Definition, attribute: Attribute) -> String {
    let (name, around) = (excerpt(attribute.name()), tag(element));
    let selects = element.parent().is_some_and(|parent| parent.name() == "applicability");
    match (element.name(), attribute.name()) {
        ("specification" | "applicability", "cardinality") => {
            format!(
                "{around} has no cardinality. Say whether the specification is required with minOccurs and maxOccurs on <applicability>."
            )
        }
        (_, "cardinality" | "instructions" | "uri") if selects => {
            format!(
                "A facet in the applicability only selects entities, so it takes no {name}. That is for requirements."
            )
        }
        ("entity", "cardinality" | "minOccurs" | "maxOccurs") => {
            format!("{around} takes no {name}: an entity facet is always required.")
        }
        _ => {
            let offered = definition.attributes.iter().filter(|it| it.presence != Presence::Tolerated);
            match list(offered.map(|it| it.name), "and", 5).as_str() {
                "" => format!("{around} takes no attributes here. Remove {name}."),
                allowed => format!("{around} has no attribute {name} here, only {allowed}."),
            }
        }
    }
}

fn add_stray_fix(finding: &mut Finding, element: Element, attribute: Attribute) {
    let value = attribute.value();
    let is_remark = matches!(attribute.name(), "instructions" | "description" | "uri" | "name" | "identifier" | "id");
    let cardinality = Cardinality::read(&value).filter(|_| attribute.name() == "cardinality");
    let applicability = element.child("applicability").or(Some(element).filter(|it| it.name() == "applicability"));
    if let Some((cardinality, target)) = cardinality.zip(applicability.filter(|&it| !draft::has_occurs(it))) {
        let (min, max) = cardinality.occurs();
        let occurs = Edit::insert(target.name_span().end, format!(" minOccurs=\"{min}\" maxOccurs=\"{max}\""));
        finding.fix(Safety::Safe, "Write it as minOccurs and maxOccurs", [occurs, attribute.remove()]);
    } else if is_remark && !value.trim().is_empty() {
        let note = comment(&format!("{}: {value}", attribute.name())) + &Layout::at(element).new_line();
        finding.fix(
            Safety::Safe,
            "Keep it as a comment",
            [Edit::insert(element.span().start, note), attribute.remove()],
        );
    } else {
        let is_idle = match (attribute.name(), value.trim()) {
            ("minOccurs", "1") | ("maxOccurs", "1" | "unbounded") | ("xml:lang", _) | (_, "") => true,
            _ => cardinality == Some(Cardinality::Required),
        };
        let safety = if is_idle { Safety::Safe } else { Safety::Alternative };
        finding.fix(safety, format!("Remove {}", excerpt(attribute.name())), [attribute.remove()]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, simple, specification};
    use crate::lint::harness::check;

    #[test]
    fn a_misspelled_attribute_is_not_also_missing() {
        check(&RULE, &specification("<material/>", "").replace("ifcVersion", "«ifcVersions»")).fixes(
            Safety::Unsafe,
            "Change to ifcVersion",
            "ifcVersions",
            "ifcVersion",
        );
        let parts = simple("propertySet", "A") + &simple("baseName", "B") + &simple("value", "C");
        check(&RULE, &format!("<property «DataType»='IFCLABEL'>{parts}</property>")).fixes(
            Safety::Safe,
            "Change to dataType",
            "DataType",
            "dataType",
        );
    }

    #[test]
    fn the_applicability_takes_no_cardinality() {
        let selecting =
            |cardinality| check(&RULE, &specification(&format!("<material «cardinality»='{cardinality}'/>"), ""));
        selecting("required").fixes(Safety::Safe, "Remove cardinality", " cardinality='required'", "");
        selecting("prohibited").fixes(Safety::Alternative, "Remove cardinality", " cardinality='prohibited'", "");
    }

    #[test]
    fn a_note_without_a_place_is_kept() {
        check(&RULE, "<material «description»='Ask Ann'/>").fixes(
            Safety::Safe,
            "Keep it as a comment",
            "<material description='Ask Ann'/>",
            "<!-- description: Ask Ann --><material/>",
        );
    }

    #[test]
    fn what_stands_in_the_wrong_place_is_moved() {
        check(&RULE, "<attribute «name»='Tag'/>").has_fixes(&["Make it an element"]);
        let whole = entity("IFCWALL").replacen("entity", "entity «cardinality»='prohibited'", 1);
        check(&RULE, &format!("<partOf>{whole}</partOf>")).says("cardinality belongs on <partOf>, not on <entity>.");
        check(&RULE, &specification("<material/>", "").replace(" name", " «cardinality»='prohibited' name"))
            .has_fixes(&["Write it as minOccurs and maxOccurs"]);
    }

    #[test]
    fn short_forms_and_other_words_are_recognised() {
        for (written, meant) in
            [("id", "identifier"), ("ID", "identifier"), ("guid", "identifier"), ("desc", "description")]
        {
            let text = specification("<material/>", "").replace(" name", &format!(" «{written}»='R-01' name"));
            check(&RULE, &text).has_fixes(&[&format!("Change to {meant}")]);
        }
        check(&RULE, "<material «href»='https://example.com'/>").has_fixes(&["Change to uri"]);
        check(&RULE, "<material «id»='R-01'/>").has_fixes(&["Keep it as a comment"]);
    }
}
