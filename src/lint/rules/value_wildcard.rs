use crate::ids::pattern::Pattern;
use crate::ids::rewrite::pattern_fragment;
use crate::ids::{FacetKind, Value, pattern};
use crate::lint::{Context, Rule, Safety, Severity, templates};
use crate::schema::Base;
use crate::text::quote;

pub static RULE: Rule = Rule {
    code: "value-wildcard",
    severity: Severity::Error,
    summary: "A simple value looks like a pattern.",
    why: "A simple value is compared character for character, so a star in it only matches a star. To match many \
          values, use a pattern. It is a warning for free text, where the star may be meant.",
    wrong: "<attribute><name><simpleValue>Overall*</simpleValue></name></attribute>",
    right: r#"<attribute>
  <name><xs:restriction base="xs:string"><xs:pattern value="Overall.*"/></xs:restriction></name>
</attribute>"#,
    check,
};

fn check(context: &mut Context) {
    for parameter in context.parameters().iter().filter(|it| it.bases().all(|base| base == Base::String)) {
        let Some((literal, meant)) = parameter.value.simple().and_then(|it| Some((it, pattern_for(&it.text)?))) else {
            continue;
        };
        let element = context.document.element(literal.origin);
        let (restriction, declaration) = pattern_fragment(element, &meant);
        let message = format!(
            "A simple value has no wildcards, so {} matches only that very text. Use the pattern {} instead.",
            quote(&literal.text),
            quote(&meant)
        );
        let finding = context.report(literal.origin.span, message);
        finding.fix(
            Safety::Unsafe,
            "Make it a pattern",
            declaration.into_iter().chain([element.replace_with(&restriction)]),
        );
        let is = |value: &Value| std::ptr::eq(value, parameter.value);
        match &parameter.facet.kind {
            FacetKind::Attribute(it) if is(&it.name) => {}
            FacetKind::Property(it) if is(&it.set) && templates::has_reserved_prefix(&literal.text) => {}
            _ => _ = finding.as_warning(),
        }
    }
}

/// The pattern that text with `.*` in it, or a star at an end, stands for.
fn pattern_for(text: &str) -> Option<String> {
    if text.contains(".*") {
        return Pattern::parse(text).is_ok().then(|| text.to_owned());
    }
    let is_wild = (text.starts_with('*') || text.ends_with('*')) && !text.contains("**");
    is_wild.then(|| text.split('*').map(pattern::escape).collect::<Vec<_>>().join(".*"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{pattern, property, simple};
    use crate::lint::harness::check;

    #[test]
    fn a_star_at_an_end_becomes_a_pattern() {
        let material = |value: String| check(&RULE, &format!("<material>{value}</material>"));
        material(simple("value", "«*glass (6)*»")).fixes(
            Safety::Unsafe,
            "Make it a pattern",
            &simple("value", "*glass (6)*"),
            &pattern("value", r".*glass \(6\).*"),
        );
        material(simple("value", "Board 20*40"));
    }

    #[test]
    fn a_pattern_for_standard_sets_is_not_an_unknown_set() {
        assert_eq!(
            check(&RULE, &property("", "«Pset_.*Common»", "IsExternal", "")).findings[0].severity,
            Severity::Error
        );
    }
}
