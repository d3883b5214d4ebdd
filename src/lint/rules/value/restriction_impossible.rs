use std::cmp::Ordering;

use super::pattern_syntax::is_for_empty_text;
use crate::ids::{Cardinality, Constraint, Limit, LimitKind, Literal, Restriction, Scalar, Value, literal};
use crate::lint::facts::habits;
use crate::lint::facts::parameter::Parameter;
use crate::lint::fixes::edits;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Base;
use crate::text::{Edit, excerpt, quote};

pub static RULE: Rule = Rule {
    code: "restriction-impossible",
    severity: Severity::Error,
    summary: "The parts of a restriction contradict each other.",
    why: "A value must meet every kind in a restriction at once: be in the list, match a pattern, and keep all \
          limits. If the minimum lies above the maximum, or no listed value matches the pattern, nothing can. Where \
          only some listed values are ruled out, this is a warning.",
    wrong: r#"<attribute>
  <name><simpleValue>OverallHeight</simpleValue></name>
  <value>
    <xs:restriction base="xs:double">
      <xs:minInclusive value="3"/>
      <xs:maxInclusive value="2"/>
    </xs:restriction>
  </value>
</attribute>"#,
    right: r#"<attribute>
  <name><simpleValue>OverallHeight</simpleValue></name>
  <value>
    <xs:restriction base="xs:double">
      <xs:minInclusive value="2"/>
      <xs:maxInclusive value="3"/>
    </xs:restriction>
  </value>
</attribute>"#,
    check,
};

/// Listed values are tried on no more patterns than this, which keeps the work linear.
const MAX_PATTERNS: usize = 32;

fn check(context: &mut Context) {
    for parameter in context.parameters() {
        let Some(restriction) = parameter.apt_restriction() else { continue };
        let Some(base) = restriction.base.or(parameter.bases().next()) else { continue };
        let limits = &restriction.limits;
        let mut pairs = limits.iter().flat_map(|low| limits.iter().map(move |high| (low, high)));
        if let Some((low, high)) = pairs.find(|(low, high)| clash(low, high, base)) {
            report_limits(context, low, high);
        } else if let Some(literal) = asking_for_empty_text(restriction) {
            report_empty(context, parameter, literal);
        } else if !restriction.enumeration.is_empty() {
            check_listed(context, &habits::meant_value(parameter.value), base);
        }
    }
}

/// The part of a restriction that lets nothing but empty text pass.
fn asking_for_empty_text(restriction: &Restriction) -> Option<&Literal> {
    if !restriction.enumeration.is_empty() {
        return restriction.enumeration.first().filter(|_| restriction.enumeration.iter().all(|it| it.text.is_empty()));
    }
    if let [(pattern, Ok(_))] = &restriction.patterns[..]
        && is_for_empty_text(&pattern.text)
        && !pattern.text.contains(char::is_whitespace)
    {
        return Some(pattern);
    }
    let is_zero_length = |limit: &&Limit| {
        matches!(limit.kind, LimitKind::Length | LimitKind::MaxLength) && limit.value.text.trim() == "0"
    };
    restriction.limits.iter().find(is_zero_length).map(|limit| &limit.value)
}

fn report_empty(context: &mut Context, parameter: &Parameter, literal: &Literal) {
    let document = context.document;
    let element = document.element(literal.origin);
    let can_prohibit = edits::can_prohibit(document, parameter.facet, document.element(parameter.value.origin));
    let advice = if can_prohibit {
        "To ask that there is none, make the facet prohibited and leave out its value."
    } else {
        "Write the value that you mean."
    };
    let message = format!("This {} accepts only empty text, which IDS counts as no value. {advice}", element.name());
    let finding = context.report(element.name_span(), message);
    // An optional facet is met where there is nothing, so a model can pass.
    if parameter.facet.cardinality != Cardinality::Required && !literal.text.is_empty() {
        finding.as_warning();
    }
    if can_prohibit {
        edits::add_prohibition_fix(finding, Safety::Unsafe, document, parameter.facet);
    }
}

/// Whether no value lies between a lower and an upper limit.
fn clash(low: &Limit, high: &Limit, base: Base) -> bool {
    let is_pair = !low.kind.allows(Ordering::Less)
        && !high.kind.allows(Ordering::Greater)
        && low.kind.is_length() == high.kind.is_length();
    let base = if low.kind.is_length() { Base::Integer } else { base };
    let open_ends = [low, high].iter().filter(|limit| !limit.kind.allows(Ordering::Equal)).count();
    let (least, most) = (low.value.text.trim(), high.value.text.trim());
    if !is_pair {
        return false;
    }
    let Some(least) = Scalar::parse(least, base) else { return false };
    match (least, least.compare(most)) {
        (_, Some(Ordering::Greater)) => true,
        (_, Some(Ordering::Equal)) => open_ends > 0,
        (Scalar::Integer(least), _) => open_ends == 2 && least.checked_add(1) == literal::integer(most),
        _ => false,
    }
}

fn report_limits(context: &mut Context, low: &Limit, high: &Limit) {
    let [least, most] = [low, high].map(|limit| format!("{} {}", limit.kind.name(), excerpt(limit.value.text.trim())));
    let [from, to] = [low, high].map(|limit| limit.value.origin.span);
    let tree = &context.document.tree;
    let finding = context.report(to, format!("No value can keep both {least} and {most}. Change one of them."));
    finding.relate(from, "the other limit");
    let swapped = |limit: &Limit, other: &Limit| Limit { kind: limit.kind, value: other.value.clone() };
    let is_range = ![low.kind, high.kind].contains(&LimitKind::Length);
    let is_swapped = literal::double(low.value.text.trim()) > literal::double(high.value.text.trim());
    if is_range && is_swapped && !clash(&swapped(low, high), &swapped(high, low), Base::Integer) {
        finding.fix(
            Safety::Unsafe,
            "Swap the limits",
            [Edit::replace(from, tree.slice(to)), Edit::replace(to, tree.slice(from))],
        );
    }
}

fn check_listed(context: &mut Context, value: &Value, base: Base) {
    let Some(restriction) = value.restriction() else { return };
    let is_text = base.is_text();
    // A pattern or limit that is faulty in itself has its own rule.
    let patterns = if is_text { restriction.patterns.clone() } else { Vec::new() };
    let is_sound = |limit: &Limit| {
        let base = if is_text { Base::Integer } else { base };
        limit.kind.is_length() == is_text && Scalar::parse(limit.value.text.trim(), base).is_some()
    };
    let has_others = patterns.len() <= MAX_PATTERNS
        && (!patterns.is_empty() || !restriction.limits.is_empty())
        && patterns.iter().all(|(_, pattern)| pattern.is_ok())
        && restriction.limits.iter().all(is_sound);
    let rest = has_others.then(|| {
        let rest =
            Restriction { enumeration: Vec::new(), patterns, limits: restriction.limits.clone(), ..*restriction };
        Value { origin: value.origin, constraint: Constraint::Restriction(Box::new(rest)) }
    });
    let is_refused = |text| rest.as_ref().zip(Scalar::parse(text, base)).is_some_and(|(rest, it)| !rest.accepts(it));
    let refused: Vec<_> =
        restriction.enumeration.iter().filter(|it| it.text.is_empty() || is_refused(&it.text)).collect();
    if refused.len() == restriction.enumeration.len() {
        let message = "A value must be in the list and also meet the pattern or limits, and none of these does. To \
                       accept either, write all as patterns.";
        if let Some(first) = refused.iter().find(|literal| !literal.text.is_empty()) {
            context.report(first.origin.span, message);
        }
        return;
    }
    for literal in refused {
        let element = context.document.element(literal.origin);
        let finding = if literal.text.is_empty() {
            let message = "An empty value matches nothing, since IDS counts empty text as absent. To allow that, make \
                           the facet optional.";
            context.report(element.name_span(), message)
        } else {
            let shown = quote(&literal.text);
            let message = format!(
                "{shown} is listed, but the pattern or limits beside it rule it out. Remove it, or widen them."
            );
            context.report(literal.origin.span, message)
        };
        finding.as_warning().fix(Safety::Unsafe, "Remove it from the list", [element.remove()]);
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
    fn limits_must_leave_room() {
        restricted("IFCREAL", "double", "<xs:minInclusive value='3'/><xs:maxInclusive value='«2»'/>")
            .says("No value can keep both minInclusive 3 and maxInclusive 2. Change one of them.")
            .has_fixes(&["Swap the limits"]);
        restricted("IFCREAL", "double", "<xs:minInclusive value='2'/><xs:maxInclusive value='2'/>");
        restricted("IFCREAL", "double", "<xs:minExclusive value='2'/><xs:maxInclusive value='«2.0»'/>").has_fixes(&[]);
        restricted("IFCINTEGER", "integer", "<xs:minExclusive value='1'/><xs:maxExclusive value='«2»'/>");
        restricted("IFCLABEL", "string", "<xs:length value='4'/><xs:maxLength value='«3»'/>");
        restricted("IFCDATE", "date", "<xs:minInclusive value='2025-01-02'/><xs:maxInclusive value='«2025-01-01»'/>");
    }

    #[test]
    fn listed_values_must_meet_the_rest() {
        let severity = |content| restricted("IFCLABEL", "string", content).findings[0].severity;
        assert_eq!(
            severity("<xs:enumeration value='«A»'/><xs:enumeration value='B'/><xs:pattern value='C.*'/>"),
            Severity::Error
        );
        assert_eq!(
            severity("<xs:enumeration value='A'/><xs:enumeration value='«BB»'/><xs:length value='1'/>"),
            Severity::Warning
        );
        assert_eq!(severity("<xs:enumeration value='A'/><«xs:enumeration» value=''/>"), Severity::Warning);
        assert_eq!(severity("<«xs:pattern» value=''/>"), Severity::Error);
    }

    #[test]
    fn asking_for_empty_text_is_a_prohibition() {
        for content in ["<«xs:pattern» value=''/>", "<«xs:enumeration» value=''/>", "<«xs:maxLength» value='0'/>"]
        {
            restricted("IFCLABEL", "string", content).has_fixes(&["Make the facet prohibited"]);
        }
    }
}
