use crate::ids::rewrite::set_names;
use crate::lint::facts::notation::noun;
use crate::lint::fixes::edits;
use crate::lint::fixes::markup::tag;
use crate::lint::{Context, Rule, Severity};
use crate::schema::Base;

pub static RULE: Rule = Rule {
    code: "restriction-kind",
    severity: Severity::Error,
    summary: "A restriction uses something that its base does not allow.",
    why: "Ranges are for numbers, dates, times and durations. Lengths and patterns are for text. A pattern on a \
          number is valid IDS but never matches, so it is a warning. For true or false, write a simple value, or leave the \
          value out to accept both.",
    wrong: r#"<attribute>
  <name><simpleValue>Name</simpleValue></name>
  <value>
    <xs:restriction base="xs:string"><xs:maxInclusive value="12"/></xs:restriction>
  </value>
</attribute>"#,
    right: r#"<attribute>
  <name><simpleValue>Name</simpleValue></name>
  <value>
    <xs:restriction base="xs:string"><xs:maxLength value="12"/></xs:restriction>
  </value>
</attribute>"#,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for parameter in context.parameters() {
        let Some(restriction) = parameter.apt_restriction() else { continue };
        let Some(base) = restriction.base.or(parameter.bases().next()) else { continue };

        let limit = restriction.limits.iter().find(|it| !it.kind.suits(base));
        let pattern = restriction.patterns.first().filter(|_| !base.takes_patterns());
        let listed = restriction.enumeration.first().filter(|_| base == Base::Boolean);
        let Some(literal) = limit.map(|it| &it.value).or(pattern.map(|(it, _)| it)).or(listed) else { continue };
        let advice = match base {
            Base::Boolean => "Write a simple value, or leave the value out to accept both.",
            _ if base.is_text() => "Use an enumeration, a pattern or a length; a range needs a number or a date.",
            _ => "Use a range or an enumeration.",
        };
        let element = document.element(literal.origin);
        let message =
            format!("{} does not work on {}, which this restriction is for. {advice}", tag(element), noun(base));
        let finding = context.report(element.name_span(), message);
        if limit.is_none() && pattern.is_some() {
            finding.as_warning();
        }
        if listed.is_some() && restriction.limits.is_empty() && restriction.patterns.is_empty() {
            if let [only] = &restriction.enumeration[..] {
                finding.likely_fix("Write a simple value", set_names(document, parameter.value, &[&only.text]));
            } else if let Some(edit) =
                edits::remove_parameter(parameter.facet, document.element(parameter.value.origin))
            {
                finding.likely_fix("Remove the value", [edit]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{property, restriction};
    use crate::lint::harness::{Linted, check};

    fn restricted(data_type: &str, base: &str, content: &str) -> Linted {
        check(&RULE, &property(data_type, "A", "B", &restriction("value", base, content)))
    }

    #[test]
    fn each_base_has_its_kinds() {
        restricted("IFCLABEL", "string", "<«xs:minInclusive» value='1'/><xs:maxInclusive value='2'/>");
        restricted("IFCREAL", "double", "<«xs:pattern» value='1.*'/>").says(
            "<xs:pattern> does not work on a number, which this restriction is for. Use a range or an enumeration.",
        );
        restricted("IFCDATE", "date", "<xs:pattern value='2025.*'/><«xs:length» value='10'/>");
        restricted("IFCBOOLEAN", "boolean", "<«xs:enumeration» value='true'/>").has_fixes(&["Write a simple value"]);
        restricted("IFCBOOLEAN", "boolean", "<xs:pattern value='true|false'/>");
    }

    #[test]
    fn a_pattern_on_a_number_is_valid_ids() {
        for (data_type, base) in [("IFCINTEGER", "integer"), ("IFCLENGTHMEASURE", "double")] {
            let linted = restricted(data_type, base, "<«xs:pattern» value='[0-9]{3}'/>");
            assert_eq!(linted.findings[0].severity, Severity::Warning);
        }
    }
}
