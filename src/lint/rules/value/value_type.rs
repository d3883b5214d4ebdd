use crate::ids::pattern::Pattern;
use crate::ids::rewrite::replace_literal;
use crate::ids::{Limit, Literal, Scalar, literal};
use crate::lint::facts::habits;
use crate::lint::facts::notation::{advice, noun, respell};
use crate::lint::facts::parameter::Parameter;
use crate::lint::{Context, Rule, Severity};
use crate::schema::Base;
use crate::text::{Span, quote};

pub static RULE: Rule = Rule {
    code: "value-type",
    severity: Severity::Error,
    summary: "A value is not written as its type demands.",
    why: "IDS has one way to write each kind of value, whatever your country: true and false in lower case, numbers \
          with a decimal point and no unit, whole numbers without a point, and dates like 2025-03-31. Anything else \
          equals no value in a model.",
    wrong: "<attribute>
  <name><simpleValue>OverallHeight</simpleValue></name>
  <value><simpleValue>2,1</simpleValue></value>
</attribute>",
    right: "<attribute>
  <name><simpleValue>OverallHeight</simpleValue></name>
  <value><simpleValue>2.1</simpleValue></value>
</attribute>",
    check,
};

const ORDERED: [Base; 5] = [Base::Double, Base::Date, Base::DateTime, Base::Time, Base::Duration];

fn check(context: &mut Context) {
    for parameter in context.parameters() {
        if !parameter.has_wrong_base() && !parameter.is_incomparable() && !parameter.has_wrong_data_type() {
            check_parameter(context, parameter);
        }
    }
}

fn check_parameter(context: &mut Context, parameter: &Parameter) {
    let restriction = parameter.value.restriction();
    let stated = restriction.and_then(|restriction| restriction.base);
    let bases = || stated.into_iter().chain(parameter.bases().filter(|_| stated.is_none()));
    if bases().all(|base| base != Base::String) {
        for literal in parameter.value.literals().iter().filter(|literal| !literal.text.is_empty()) {
            check_literal(context, parameter, literal, &literal.text, bases());
        }
    }
    let Some(restriction) = restriction else { return };
    if stated == Some(Base::Boolean) {
        for (literal, pattern) in &restriction.patterns {
            if let Ok(pattern) = pattern {
                check_boolean_pattern(context, literal, pattern);
            }
        }
    }
    for Limit { kind, value } in &restriction.limits {
        let text = value.text.trim();
        if kind.is_length() {
            check_length(context, value);
        } else if bases().next().is_none() {
            check_literal(context, parameter, value, text, ORDERED.into_iter());
        } else {
            let ordered = bases().filter(|base| *base == Base::Integer || ORDERED.contains(base));
            check_literal(context, parameter, value, text, ordered);
        }
    }
}

fn check_length(context: &mut Context, length: &Literal) {
    let text = length.text.trim();
    if literal::integer(text).is_none_or(|length| length < 0) {
        let message = format!("{} is not a number of characters. Write only digits, such as 12.", quote(text));
        context.report(span(context, length), message);
    }
}

fn check_literal(
    context: &mut Context,
    parameter: &Parameter,
    literal: &Literal,
    text: &str,
    mut bases: impl Iterator<Item = Base>,
) {
    let Some(base) = bases.next() else { return };
    if std::iter::once(base).chain(bases).any(|base| Scalar::parse(text, base).is_some()) {
        return;
    }
    let document = context.document;
    let cause = parameter
        .bases()
        .next()
        .map(|_| format!(", which {} holds", parameter.subject(document).replace("The ", "the ")));
    let message = format!("{} is not {}{}. {}", quote(text), noun(base), cause.unwrap_or_default(), advice(base));
    let finding = context.report(span(context, literal), message);
    for (meant, safety) in respell(text.trim(), base) {
        finding.fix(safety, format!("Change to {meant}"), [replace_literal(document, literal, &meant)]);
    }
}

fn check_boolean_pattern(context: &mut Context, literal: &Literal, pattern: &Pattern) {
    let fits = |pattern: &Pattern| pattern.is_match("true") || pattern.is_match("false");
    if fits(&habits::meant_pattern(pattern)) || literal.text.is_empty() {
        return;
    }
    let (lowered, document) = (literal.text.to_lowercase(), context.document);
    let message = format!(
        "The pattern {} matches neither true nor false, which are written in lower case.",
        quote(&literal.text)
    );
    let finding = context.report(literal.origin.span, message);
    if Pattern::parse(&lowered).is_ok_and(|it| fits(&it)) {
        finding.likely_fix(format!("Change to {lowered}"), [replace_literal(document, literal, &lowered)]);
    }
}

fn span(context: &Context, literal: &Literal) -> Span {
    let span = literal.origin.span;
    if span.is_empty() { context.document.element(literal.origin).name_span() } else { span }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{property, restriction, simple};
    use crate::lint::Safety;
    use crate::lint::harness::{Linted, check};

    fn typed(data_type: &str, value: &str) -> Linted {
        check(&RULE, &property(data_type, "A", "B", &simple("value", value)))
    }

    #[test]
    fn an_evident_value_is_respelled() {
        typed("IFCBOOLEAN", "«TRUE»")
            .says("\"TRUE\" is not true or false, which IFCBOOLEAN holds. Write one of those two words in lower case, or 1 or 0.")
            .fixes(Safety::Safe, "Change to true", "TRUE", "true");
        typed("IFCINTEGER", "«42.0»").fixes(Safety::Safe, "Change to 42", "42.0", "42");
        typed("IFCREAL", "«1,5»").fixes(Safety::Unsafe, "Change to 1.5", ",", ".");
        typed("IFCINTEGER", "«42.3»").has_fixes(&[]);
        typed("IFCDATE", "«2024-13-45»").has_fixes(&[]);
        typed("IFCDATE", "«2024-01-30 10:15»").has_fixes(&["Change to 2024-01-30"]);
        typed("IFCDATE", "«2024-01-30 or later»").has_fixes(&[]);
        typed("IFCREAL", "«1'200.5»").has_fixes(&["Change to 1200.5"]);
        typed("IFCLENGTHMEASURE", "«5'10»").has_fixes(&[]);
        typed("IFCLABEL", "TRUE");
    }

    #[test]
    fn a_pattern_for_a_boolean_must_fit_one() {
        let with = |text| restriction("value", "boolean", &format!("<xs:pattern value='{text}'/>"));
        let checked = |text| check(&RULE, &property("IFCBOOLEAN", "A", "B", &with(text)));
        checked("«TRUE|FALSE»").has_fixes(&["Change to true|false"]);
        checked("«yes»").has_fixes(&[]);
        checked("true|false");
    }

    #[test]
    fn a_fix_keeps_a_comment_in_the_value() {
        typed("IFCBOOLEAN", "«TR<!-- ask -->UE»").fixes(
            Safety::Safe,
            "Change to true",
            "TR<!-- ask -->UE",
            "true<!-- ask -->",
        );
    }

    #[test]
    fn limits_have_types_too() {
        let limited =
            |data_type, base, limit| check(&RULE, &property(data_type, "A", "B", &restriction("value", base, limit)));
        limited("IFCLENGTHMEASURE", "double", "<xs:minInclusive value='«2 m»'/><xs:maxInclusive value=' 3 '/>");
        limited("IFCLABEL", "string", "<xs:maxLength value='«-1»'/>");
    }
}
