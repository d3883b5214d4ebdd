use crate::ids::Literal;
use crate::ids::pattern::PatternError;
use crate::ids::rewrite::replace_literal;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::excerpt;
use crate::xml;

pub static RULE: Rule = Rule {
    code: "pattern-syntax",
    severity: Severity::Error,
    summary: "A pattern is not a regular expression of XML Schema.",
    why: "IDS patterns are not the wildcards of a file search: any text is .* and any one character is a dot. They \
          also lack some things that other regular expressions have, such as looking ahead and (?i). A specification \
          with a pattern that cannot be read is skipped.",
    wrong: r#"<material>
  <value><xs:restriction base="xs:string"><xs:pattern value="*glass*"/></xs:restriction></value>
</material>"#,
    right: r#"<material>
  <value><xs:restriction base="xs:string"><xs:pattern value=".*glass.*"/></xs:restriction></value>
</material>"#,
    check,
};

fn check(context: &mut Context) {
    for restriction in context.parameters().iter().filter_map(|parameter| parameter.value.restriction()) {
        for (literal, pattern) in &restriction.patterns {
            if let Err(error) = pattern {
                report(context, literal, error);
            }
        }
    }
}

/// Reports a fault at its place inside the pattern.
pub(super) fn report(context: &mut Context, pattern: &Literal, error: &PatternError) {
    let document = context.document;
    let span = xml::locate(document.text(), pattern.origin.span, error.range.clone());
    let finding = context.report(if span.is_empty() { pattern.origin.span } else { span }, &error.message);
    if let Some(rewrite) = &error.rewrite
        && !is_for_empty_text(rewrite)
    {
        // Other dialects write the same group this way, so only its spelling changes.
        let is_evident = *rewrite == pattern.text.replace("(?:", "(");
        let safety = if is_evident { Safety::Safe } else { Safety::Unsafe };
        finding.fix(safety, format!("Change to {}", excerpt(rewrite)), [replace_literal(document, pattern, rewrite)]);
    }
}

/// Whether a pattern has nothing in it that stands for a visible character.
pub(super) fn is_for_empty_text(pattern: &str) -> bool {
    pattern == ".{0}" || pattern.chars().all(|it| it.is_whitespace() || matches!(it, '(' | ')' | '|'))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::pattern;
    use crate::lint::harness::check;

    #[test]
    fn the_fault_is_marked_inside_the_pattern() {
        let material = |text| check(&RULE, &format!("<material>{}</material>", pattern("value", text)));
        material("«*»glass*").fixes(Safety::Unsafe, "Change to .*glass.*", "*glass*", ".*glass.*");
        material("«(?:»A|B)+").fixes(Safety::Safe, "Change to (A|B)+", "?:", "");
        material("é&amp;[«z-a»]");
    }

    #[test]
    fn no_fix_leaves_an_empty_pattern() {
        check(&RULE, &format!("<material>{}</material>", pattern("value", "«(?:»)"))).has_fixes(&[]);
    }
}
