use crate::ids::Cardinality;
use crate::lint::facts::occurs;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::quote;
use crate::xml::Element;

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
    let attributes = ["minOccurs", "maxOccurs"].map(|name| applicability.attribute(name));
    let [min, max] = attributes.map(|it| it.map(|it| it.value()));
    let number = |text: &str| text.trim_ascii().parse::<u64>().ok();
    let least = min.as_deref().map_or(Some(1), number);
    let is_unbounded = max.as_deref().is_none_or(|text| text.trim_ascii() == "unbounded");
    let is_zero = max.as_deref().and_then(number) == Some(0);
    let span = match (least, attributes) {
        (Some(0 | 1), _) if is_unbounded => return,
        (Some(0), _) if is_zero => return,
        (Some(0 | 1), [_, Some(faulty)]) | (_, [Some(faulty), _]) => {
            if faulty.value_span().is_empty() {
                faulty.name_span()
            } else {
                faulty.value_span()
            }
        }
        _ => return,
    };
    let shown = attributes.into_iter().flatten().map(|it| format!("{}={}", it.name(), quote(&it.value())));
    let unreadable = occurs::unreadable(applicability);
    let fault = match &unreadable {
        Some(unreadable) => unreadable.message.clone(),
        None => format!("{} means nothing in IDS, which cannot count.", shown.collect::<Vec<_>>().join(" with ")),
    };
    let message =
        format!("{fault} Write 1 and unbounded for required, 0 and unbounded for optional, or 0 and 0 for prohibited.");
    let likely = match least {
        _ if let Some(meant) = unreadable.and_then(|it| it.meant) => meant,
        _ if is_zero => Cardinality::Prohibited,
        Some(0) => Cardinality::Optional,
        _ => Cardinality::Required,
    };
    let is_letter_case =
        matches!(least, Some(0 | 1)) && max.is_some_and(|it| it.trim().eq_ignore_ascii_case("unbounded"));
    let requirements = applicability.parent().and_then(|specification| specification.child("requirements"));
    let has_requirements = requirements.is_some_and(|it| it.children().next().is_some());
    let finding = context.report(span, message);
    for cardinality in std::iter::once(likely).chain(Cardinality::ALL.into_iter().filter(|&it| it != likely)) {
        // A prohibited specification cannot have requirements.
        if cardinality == Cardinality::Prohibited && has_requirements {
            continue;
        }
        let safety = match cardinality == likely {
            true if is_letter_case => Safety::Safe,
            true => Safety::Unsafe,
            false => Safety::Alternative,
        };
        let (min, max) = cardinality.occurs();
        let edits = [applicability.set_attribute("minOccurs", min), applicability.set_attribute("maxOccurs", max)];
        finding.fix(safety, format!("Make the specification {}", cardinality.name()), edits);
    }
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
