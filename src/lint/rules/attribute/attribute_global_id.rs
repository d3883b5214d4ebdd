use crate::ids::{Cardinality, Document, Facet, Limit, Literal, Role, Specification, Value, draft, pattern, rewrite};
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::text::{Span, quote};

pub static RULE: Rule = Rule {
    code: "attribute-global-id",
    severity: Severity::Warning,
    summary: "A facet asks for a GlobalId that no entity can have, or for none at all.",
    why: "Every object has a GlobalId of 22 letters, digits, _ and $. Asking for any other is often a way to make every \
          selected entity fail. A prohibited specification says that directly, and also passes on a model that has \
          no such entity.",
    wrong: "<attribute>
  <name><simpleValue>GlobalId</simpleValue></name>
  <value><simpleValue>none</simpleValue></value>
</attribute>",
    right: r#"<specification name="There are no doors" ifcVersion="IFC4">
  <applicability minOccurs="0" maxOccurs="0">
    <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
  </applicability>
</specification>"#,
    check,
};

const LENGTH: usize = 22;
const PROHIBIT: &str = "To forbid the selected entities, make the specification prohibited instead.";

fn check(context: &mut Context) {
    let document = context.document;
    for (specification, facet, attribute) in context.attributes() {
        let [name] = attribute.name.literals() else { continue };
        if name.text != "GlobalId" {
            continue;
        }
        let is_prohibited = facet.cardinality == Cardinality::Prohibited;
        let Some(value) = &attribute.value else {
            if is_prohibited {
                let message = format!("Every object has a GlobalId, so all that is selected fails. {PROHIBIT}");
                add_prohibition_fix(context.report(name.origin.span, message), document, specification, facet);
            }
            continue;
        };
        let impossible = impossible_parts(value);
        let fails_all = impossible.len() >= value.literals().len().max(value.patterns().len())
            && facet.role == Role::Requirement
            && !is_prohibited;
        for (span, what) in impossible {
            let mut message = format!("No GlobalId can {what}: it always has {LENGTH} letters, digits, _ and $.");
            if !fails_all {
                context.report(span, message + " Copy it from the model as IFC writes it.");
                continue;
            }
            message += &format!(" So all that is selected fails. {PROHIBIT}");
            add_prohibition_fix(context.report(span, message), document, specification, facet);
            break;
        }
    }
}

/// The parts of a value that no GlobalId meets, each with what it asks for.
fn impossible_parts(value: &Value) -> Vec<(Span, String)> {
    let is_plain = |literal: &&Literal| pattern::escape(&literal.text) == literal.text;
    let plain_patterns = value.patterns().iter().map(|(literal, _)| literal).filter(is_plain);
    let mut parts = Vec::new();
    for literal in value.literals().iter().chain(plain_patterns) {
        // Empty text and spaces around a value have their own rules.
        if !literal.text.is_empty() && !is_global_id(literal.text.trim()) {
            parts.push((literal.origin.span, format!("be {}", quote(&literal.text))));
        }
    }
    for Limit { kind, value } in value.restriction().into_iter().flat_map(|restriction| &restriction.limits) {
        if kind.is_length()
            && let Ok(length) = value.text.trim().parse::<usize>()
            && length > 0
            && !kind.allows(LENGTH.cmp(&length))
        {
            parts.push((value.origin.span, format!("keep the {} {length}", kind.name())));
        }
    }
    parts
}

fn is_global_id(text: &str) -> bool {
    text.len() == LENGTH && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$'))
}

/// Adds a fix that prohibits a specification whose only requirement fails everything.
fn add_prohibition_fix(finding: &mut Finding, document: &Document, specification: &Specification, facet: &Facet) {
    let element = document.element(specification.origin);
    if let Some(applicability) = element.child("applicability")
        && specification.meaning.requirements.len() == 1
        && !draft::has_occurs(element)
    {
        let edits = [
            applicability.set_attribute("minOccurs", "0"),
            applicability.set_attribute("maxOccurs", "0"),
            rewrite::remove_facet(document, facet),
        ];
        finding.fix(Safety::Alternative, "Make the specification prohibited", edits);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{pattern, restricted, restriction, simple, specification};
    use crate::lint::harness::check;

    const REAL: &str = "1hqIFTRjfV6AWq_bMtnZw$";

    fn global_id(value: &str) -> String {
        format!("<attribute>{}{value}</attribute>", simple("name", "GlobalId"))
    }

    #[test]
    fn failing_everything_is_a_prohibited_specification() {
        for facet in [
            global_id(&simple("value", "«none»")),
            global_id(&restricted("value", "enumeration", &["«0»", "1"])),
            global_id(&pattern("value", "«never»")),
            global_id(&restriction("value", "string", "<xs:maxLength value='«5»'/>")),
            format!("<attribute cardinality='prohibited'>{}</attribute>", simple("name", "«GlobalId»")),
        ] {
            check(&RULE, &facet).has_fixes(&["Make the specification prohibited"]);
        }
    }

    #[test]
    fn a_slip_among_real_ones_is_only_pointed_out() {
        check(&RULE, &global_id(&restricted("value", "enumeration", &[REAL, "«1hqIFTRjfV6AWq»"]))).has_fixes(&[]);
        check(&RULE, &specification(&global_id(&simple("value", "«none»")), "")).has_fixes(&[]);
        check(&RULE, &global_id(&simple("value", REAL)));
        check(&RULE, &global_id(&pattern("value", ".{22}")));
    }
}
