use crate::ids::{Scalar, rewrite, shorthand};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Base;
use crate::text::quote;

pub static RULE: Rule = Rule {
    code: "value-comparison",
    severity: Severity::Error,
    summary: "A simple value looks like a comparison, such as > 0.9.",
    why: "A simple value must be equalled exactly, so a sign such as > in it compares nothing. To set a minimum or a \
          maximum, use a range. It is a warning for text, where the sign may be meant, and is not reported where a \
          model has that very value.",
    wrong: "<attribute>
  <name><simpleValue>OverallWidth</simpleValue></name>
  <value><simpleValue>> 0.9</simpleValue></value>
</attribute>",
    right: r#"<attribute>
  <name><simpleValue>OverallWidth</simpleValue></name>
  <value><xs:restriction base="xs:double"><xs:minExclusive value="0.9"/></xs:restriction></value>
</attribute>"#,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for parameter in context.parameters().iter().filter(|it| it.types.is_some() && !it.is_incomparable()) {
        let Some(literal) = parameter.value.simple() else { continue };
        let Some(limits) = shorthand::comparison(&literal.text) else { continue };
        let known_base = parameter.bases().next();
        let is_text = known_base == Some(Base::String);
        let base = known_base.filter(|_| !is_text).unwrap_or(Base::Double);
        if !limits.iter().all(|&(kind, limit)| kind.suits(base) && Scalar::parse(limit, base).is_some()) {
            continue;
        }
        let problem = format!("{} is one value, and compares nothing.", quote(&literal.text));
        if is_text {
            let subject = parameter.subject(document);
            let message = format!("{problem} A range needs a number, but {subject} holds text. List the values.");
            context.report(literal.origin.span, message).as_warning();
            continue;
        }
        let words: Vec<_> = limits.iter().map(|&(kind, limit)| format!("{} {limit}", shorthand::words(kind))).collect();
        let message = format!("{problem} To ask for {}, make it a range.", words.join(" and "));
        let edits =
            rewrite::restrict(document, literal, base, limits.iter().map(|&(kind, limit)| (kind.name(), limit)));
        let finding = context.report(literal.origin.span, message);
        if known_base.is_some() {
            finding.fix(Safety::Unsafe, "Make it a range", edits);
        } else {
            finding.as_warning().fix(Safety::Alternative, "Make it a range", edits);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{property, restriction, simple};
    use crate::lint::harness::{Linted, check};

    fn typed(data_type: &str, value: &str) -> Linted {
        check(&RULE, &property(data_type, "A", "B", &simple("value", value)))
    }

    #[test]
    fn a_comparison_becomes_a_range_of_its_type() {
        for (data_type, written, base, limits) in [
            ("IFCLENGTHMEASURE", "> 0.9", "double", r#"<xs:minExclusive value="0.9"/>"#),
            ("IFCINTEGER", "≥1 and &lt; 5", "integer", r#"<xs:minInclusive value="1"/><xs:maxExclusive value="5"/>"#),
            ("IFCDATE", "at most 2025-03-31", "date", r#"<xs:maxInclusive value="2025-03-31"/>"#),
        ] {
            let (before, after) = (simple("value", written), restriction("value", base, limits));
            typed(data_type, &format!("«{written}»")).fixes(Safety::Unsafe, "Make it a range", &before, &after);
        }
    }

    #[test]
    fn text_cannot_have_a_range() {
        typed("IFCLABEL", "«> 30»").has_fixes(&[]).says(
            "\"> 30\" is one value, and compares nothing. A range needs a number, but IFCLABEL holds text. List the \
             values.",
        );
        typed("IFCLABEL", "&lt;unnamed>");
    }
}
