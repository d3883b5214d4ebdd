use super::pattern_syntax::report;
use crate::ids::pattern::PatternError;
use crate::lint::{Context, Rule, Severity};
use crate::text::excerpt;

pub static RULE: Rule = Rule {
    code: "pattern-habit",
    severity: Severity::Warning,
    summary: "A pattern has a habit from other regular expressions or from file searches.",
    why: "An IDS pattern always matches the whole value, and ^ and $ are ordinary characters in it. A star only \
          repeats the character before it, so Oak* does not match \"Oak veneer\". Strict tools also refuse a backslash \
          that is not needed.",
    wrong: r#"<material>
  <value><xs:restriction base="xs:string"><xs:pattern value="^Oak.*$"/></xs:restriction></value>
</material>"#,
    right: r#"<material>
  <value><xs:restriction base="xs:string"><xs:pattern value="Oak.*"/></xs:restriction></value>
</material>"#,
    check,
};

fn check(context: &mut Context) {
    for restriction in context.parameters().iter().filter_map(|parameter| parameter.value.restriction()) {
        for (literal, pattern) in &restriction.patterns {
            let Ok(pattern) = pattern else { continue };
            for habit in pattern.habits().iter().chain(&wildcard(&literal.text)) {
                report(context, literal, habit);
            }
        }
    }
}

/// A star after plain text, which is valid but seldom meant to repeat one letter.
pub(super) fn wildcard(pattern: &str) -> Option<PatternError> {
    let stem = pattern.strip_suffix('*')?;
    let is_plain = stem.chars().all(|it| it.is_alphanumeric() || matches!(it, '_' | '-' | ' '));
    (is_plain && stem.chars().count() > 1).then(|| PatternError {
        range: stem.len()..pattern.len(),
        message: format!(
            "This `*` only repeats the character before it. For anything that starts with {0}, write `{0}.*`.",
            excerpt(stem)
        ),
        rewrite: Some(format!("{stem}.*")),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::pattern;
    use crate::lint::Safety;
    use crate::lint::harness::check;

    #[test]
    fn anchors_and_wildcards_are_rewritten() {
        let material = |text| check(&RULE, &format!("<material>{}</material>", pattern("value", text)));
        material("«^Oak$»").fixes(Safety::Unsafe, "Change to Oak", "^Oak$", "Oak");
        material("Oak«*»").fixes(Safety::Unsafe, "Change to Oak.*", "*", ".*");
        material("A[0-9]*");
    }
}
