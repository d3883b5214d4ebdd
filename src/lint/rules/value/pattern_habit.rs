use super::pattern_syntax::{is_for_empty_text, report};
use crate::ids::Literal;
use crate::lint::facts::habits;
use crate::lint::facts::parameter::Parameter;
use crate::lint::fixes::edits;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::quote;

pub static RULE: Rule = Rule {
    code: "pattern-habit",
    severity: Severity::Warning,
    summary: "A pattern has a habit from other regular expressions or from file searches.",
    why: "An IDS pattern always matches the whole value, and ^ and $ are ordinary characters in it. A star only \
          repeats the character before it, so Oak* does not match \"Oak veneer\". Strict tools also refuse a backslash \
          that is not needed. To ask that a value is absent, do not write ^$ but make the facet prohibited.",
    wrong: r#"<material>
  <value><xs:restriction base="xs:string"><xs:pattern value="^Oak.*$"/></xs:restriction></value>
</material>"#,
    right: r#"<material>
  <value><xs:restriction base="xs:string"><xs:pattern value="Oak.*"/></xs:restriction></value>
</material>"#,
    check,
};

fn check(context: &mut Context) {
    for parameter in context.parameters() {
        for (literal, pattern) in parameter.value.patterns() {
            let Ok(pattern) = pattern else { continue };
            if !pattern.habits().is_empty() && is_for_empty_text(habits::meant_pattern(pattern).as_str()) {
                report_empty(context, parameter, literal);
                continue;
            }
            for habit in pattern.habits().iter().chain(&habits::wildcard(&literal.text)) {
                report(context, literal, habit);
            }
        }
    }
}

/// Reports a pattern such as `^$`, by which other regular expressions ask for empty text.
fn report_empty(context: &mut Context, parameter: &Parameter, pattern: &Literal) {
    let document = context.document;
    let is_alone = parameter.value.patterns().len() == 1;
    let can_prohibit = edits::can_prohibit(document, parameter.facet, document.element(parameter.value.origin));
    let advice = match (can_prohibit, is_alone) {
        (true, true) => "To ask that there is none, make the facet prohibited and leave out its value.",
        (true, false) => "To allow that there is none, make the facet optional and remove this pattern.",
        (false, _) => "Only a prohibited requirement without a value can ask that there is none.",
    };
    let message = format!(
        "{} does not ask for an empty value: `^` and `$` are ordinary characters in an IDS pattern. {advice}",
        quote(&pattern.text)
    );
    let finding = context.report(pattern.origin.span, message);
    if can_prohibit && is_alone {
        edits::add_prohibition_fix(finding, Safety::Unsafe, document, parameter.facet);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{pattern, property_with, simple, specification};
    use crate::lint::harness::check;

    #[test]
    fn anchors_and_wildcards_are_rewritten() {
        let material = |text| check(&RULE, &format!("<material>{}</material>", pattern("value", text)));
        material("«^Oak$»").fixes(Safety::Unsafe, "Change to Oak", "^Oak$", "Oak");
        material("Oak«*»").fixes(Safety::Unsafe, "Change to Oak.*", "*", ".*");
        material("A[0-9]*");
    }

    #[test]
    fn a_pattern_for_empty_text_becomes_a_prohibition() {
        let prohibited = property_with("cardinality='prohibited'", "Pit", "Width", "");
        for (attributes, text) in [
            ("cardinality='optional' dataType='IFCLABEL'", "^$"),
            ("dataType='IFCLABEL'", "^()$"),
            ("dataType='IFCTEXT'", "^.{0}$"),
        ] {
            let written = |text: &str| property_with(attributes, "Pit", "Width", &pattern("value", text));
            check(&RULE, &written(&format!("«{text}»"))).fixes(
                Safety::Unsafe,
                "Make the facet prohibited",
                &written(text),
                &prohibited,
            );
        }
        let attribute = format!("<attribute>{}{}</attribute>", simple("name", "Tag"), pattern("value", "«^$»"));
        check(&RULE, &attribute).has_fixes(&["Make the facet prohibited"]);
        check(&RULE, &specification(&attribute, "")).has_fixes(&[]);
    }
}
