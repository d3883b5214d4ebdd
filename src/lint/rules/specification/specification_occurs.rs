use crate::ids::Cardinality;
use crate::lint::facts::occurs;
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::xml::{Attribute, Element};

pub static RULE: Rule = Rule {
    code: "specification-occurs",
    severity: Severity::Error,
    summary: "minOccurs and maxOccurs are not one of the three pairs that IDS allows.",
    why: "IDS cannot count entities. The pair only says whether a specification is required (1 and unbounded: the \
          model must have such an entity), optional (0 and unbounded) or prohibited (0 and 0).",
    wrong: r#"<specification name="There are doors" ifcVersion="IFC4">
  <applicability minOccurs="2" maxOccurs="5">
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
  </applicability>
</specification>"#,
    right: r#"<specification name="There are doors" ifcVersion="IFC4">
  <applicability minOccurs="1" maxOccurs="unbounded">
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
  </applicability>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for specification in context.specifications() {
        let element = document.element(specification.origin).child("applicability");
        // Another attribute here may be one of the two, misspelled.
        let is_plain = |it: &Element| {
            it.attributes().all(|it| matches!(it.name(), "minOccurs" | "maxOccurs") || it.declared_prefix().is_some())
        };
        if let Some(applicability) = element.filter(|it| !it.has_broken_tag()).filter(is_plain) {
            check_pair(context, applicability);
        }
    }
}

fn check_pair(context: &mut Context, applicability: Element) {
    let (min, max) = (applicability.attribute("minOccurs"), applicability.attribute("maxOccurs"));
    let number = |attribute: Attribute| attribute.value().trim_ascii().parse::<u64>().ok();
    let least = min.map_or(Some(1), number);
    let is_unbounded = max.is_none_or(|max| max.value().trim_ascii() == "unbounded");
    let is_zero = max.and_then(number) == Some(0);
    let is_min_right = matches!(least, Some(0 | 1));
    if is_min_right && is_unbounded || least == Some(0) && is_zero {
        return;
    }
    let Some(faulty) = (if is_min_right { max } else { min }) else { return };
    let span = if faulty.value_span().is_empty() { faulty.name_span() } else { faulty.value_span() };

    let (fault, meant) = match occurs::unreadable(applicability) {
        Some(unreadable) => (unreadable.message, unreadable.meant),
        None => (format!("{} means nothing in IDS, which cannot count.", occurs::as_written(applicability)), None),
    };
    let likely = match meant {
        Some(meant) => meant,
        None if is_zero => Cardinality::Prohibited,
        None if least == Some(0) => Cardinality::Optional,
        None => Cardinality::Required,
    };
    let is_letter_case = is_min_right && faulty.value().trim().eq_ignore_ascii_case("unbounded");
    let message =
        format!("{fault} Write 1 and unbounded for required, 0 and unbounded for optional, or 0 and 0 for prohibited.");
    let finding = context.report(span, message);
    add_fix(finding, if is_letter_case { Safety::Safe } else { Safety::Unsafe }, applicability, likely);
    for other in Cardinality::ALL.into_iter().filter(|&other| other != likely) {
        add_fix(finding, Safety::Alternative, applicability, other);
    }
}

fn add_fix(finding: &mut Finding, safety: Safety, applicability: Element, cardinality: Cardinality) {
    let requirements = applicability.parent().and_then(|specification| specification.child("requirements"));
    // A prohibited specification cannot have requirements.
    if cardinality == Cardinality::Prohibited && requirements.is_some_and(|it| it.children().next().is_some()) {
        return;
    }
    let (min, max) = cardinality.occurs();
    let edits = [applicability.set_attribute("minOccurs", min), applicability.set_attribute("maxOccurs", max)];
    finding.fix(safety, format!("Make the specification {}", cardinality.name()), edits);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, specification};
    use crate::lint::harness::{Linted, check};

    fn occurring(occurs: &str) -> Linted {
        let text = specification(&entity("IFCDOOR"), "<material/>");
        check(&RULE, &text.replace("<applicability", &format!("<applicability {occurs}")))
    }

    #[test]
    fn either_may_be_left_out() {
        for occurs in ["", "minOccurs='0'", "minOccurs=' 1'", "maxOccurs='unbounded'"] {
            occurring(occurs);
        }
    }

    #[test]
    fn a_misspelled_half_is_not_missed() {
        let text =
            specification("<material/>", "").replace("<applicability", "<applicability «MinOccurs»='0' maxOccurs='0'");
        check(&crate::lint::rules::structure::xml_attribute_unknown::RULE, &text);
    }

    #[test]
    fn a_count_becomes_the_nearest_pair() {
        occurring("minOccurs='0' maxOccurs='«1»'").fixes(
            Safety::Unsafe,
            "Make the specification optional",
            "'1'",
            "'unbounded'",
        );
        occurring("minOccurs='«2»' maxOccurs='unbounded'").fixes(
            Safety::Unsafe,
            "Make the specification required",
            "'2'",
            "'1'",
        );
        let bare = specification(&entity("IFCDOOR"), "");
        check(&RULE, &bare.replace("<applicability", "<applicability minOccurs='1' maxOccurs='«0»'")).fixes(
            Safety::Unsafe,
            "Make the specification prohibited",
            "'1'",
            "'0'",
        );
        occurring("minOccurs='1' maxOccurs='«Unbounded»'").fixes(
            Safety::Safe,
            "Make the specification required",
            "Unb",
            "unb",
        );
    }

    #[test]
    fn a_slip_is_named() {
        let linted = occurring("minOccurs='0' maxOccurs='«unbouded»'");
        linted.fixes(Safety::Unsafe, "Make the specification optional", "unbouded", "unbounded");
        assert!(linted.findings[0].message.starts_with("\"unbouded\" is not a value of maxOccurs. Did you mean"));
    }
}
