use crate::ids::rewrite::replace_literal;
use crate::ids::{Cardinality, Document, FacetKind, Literal, Scalar};
use crate::lint::facts::parameter::Parameter;
use crate::lint::facts::{attributes, scope, templates};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::{Base, Class, Version};
use crate::text::{Edit, Span, quote};

pub static RULE: Rule = Rule {
    code: "value-spaces",
    severity: Severity::Warning,
    summary: "A value starts or ends with a space or a line break.",
    why: "Spaces around a value are part of it, so \"Oak \" does not match \"Oak\". They come from pasting, or from an \
          editor that puts the value on a line of its own. Removing them is safe for a name that IFC defines and for \
          a number or date; for free text it is your choice. Where no model can have them, as around a class name or a \
          number, they are an error.",
    wrong: "<material><value><simpleValue>Oak </simpleValue></value></material>",
    right: "<material><value><simpleValue>Oak</simpleValue></value></material>",
    check,
};

fn check(context: &mut Context) {
    for parameter in context.parameters() {
        let patterns = parameter.value.restriction().into_iter().flat_map(|it| &it.patterns);
        let patterns = patterns.filter(|(_, pattern)| pattern.is_ok()).map(|(literal, _)| literal);
        for literal in parameter.value.literals().iter().chain(patterns) {
            let trimmed = literal.text.trim_matches(is_blank);
            // In a pattern, a backslash takes the character after it along.
            if trimmed.len() == literal.text.len() || trimmed.ends_with('\\') {
                continue;
            }
            let shown = quote(&literal.text);
            if trimmed.is_empty() {
                let message = format!(
                    "{shown} is only white space, which a model's value would have to be too. Write the value."
                );
                let finding = context.report(literal.origin.span, message);
                // It is as good as an empty value, which is an error.
                if parameter.value.literals().len() + parameter.value.patterns().len() == 1 {
                    finding.severity = Severity::Error;
                }
                continue;
            }
            let safety = if is_evident(parameter, trimmed) { Safety::Safe } else { Safety::Unsafe };
            let message = format!(
                "The white space around {shown} is part of it, so it does not match {}. Remove it.",
                quote(trimmed)
            );
            let edits = trim(context.document, literal, trimmed);
            let finding = context.report(literal.origin.span, message).fix(safety, "Remove the white space", edits);
            if is_impossible(parameter, literal, trimmed) {
                finding.severity = Severity::Error;
            }
        }
    }
}

/// White space, and the invisible characters that come along when text is pasted.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// Whether the spaces alone make an error of the text. Free text may have spaces around it in a model, but a name that
/// IFC defines or a number never does.
fn is_impossible(parameter: &Parameter, literal: &Literal, trimmed: &str) -> bool {
    let is = |value| std::ptr::eq(value, parameter.value);
    let is_demanded = parameter.value.simple().is_some() && parameter.facet.cardinality != Cardinality::Prohibited;
    let can_be_error = match (&parameter.facet.kind, parameter.facet.entity()) {
        (_, Some(entity)) => return is(&entity.name),
        (FacetKind::Property(it), _) if is(&it.set) => is_demanded && templates::has_reserved_prefix(&literal.text),
        (FacetKind::Property(it), _) if is(&it.name) => is_demanded,
        _ => parameter.value.patterns().is_empty(),
    };
    can_be_error && is_evident(parameter, trimmed)
}

/// Whether the text is a term or a typed value, which cannot have been meant with spaces.
fn is_evident(parameter: &Parameter, text: &str) -> bool {
    let is = |value| std::ptr::eq(value, parameter.value);
    let versions = parameter.specification.versions_or_all();
    match (&parameter.facet.kind, parameter.facet.entity()) {
        (_, Some(entity)) if is(&entity.name) => Class::any_case(text).is_some(),
        (_, Some(entity)) => scope::named(entity)
            .iter()
            .any(|class| versions.iter().any(|&it| class.predefined_types(it).contains(&text))),
        (FacetKind::Attribute(it), _) if is(&it.name) => attributes::exists(text, versions),
        (FacetKind::Property(it), _) if is(&it.set) => templates::sets(text, &Version::ALL).next().is_some(),
        (FacetKind::Property(it), _) if is(&it.name) => it
            .set
            .simple()
            .is_some_and(|set| templates::sets(set.text.trim(), versions).any(|set| set.property(text).is_some())),
        _ => {
            let mut bases = parameter.bases().peekable();
            bases.peek().is_some() && bases.all(|base| base != Base::String && Scalar::parse(text, base).is_some())
        }
    }
}

/// Writes the trimmed text, keeping any comments in the value.
fn trim(document: &Document, literal: &Literal, trimmed: &str) -> Vec<Edit> {
    let text = replace_literal(document, literal, trimmed).text;
    let (span, written) = (literal.origin.span, document.tree.slice(literal.origin.span));
    let start = written.len() - written.trim_start_matches(is_blank).len();
    if written.trim_matches(is_blank) != text {
        return vec![Edit::replace(span, text)];
    }
    let ends = [Span::new(span.start, span.start + start), Span::new(span.start + start + text.len(), span.end)];
    ends.into_iter().filter(|end| !end.is_empty()).map(Edit::delete).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, simple, specification};
    use crate::lint::harness::check;

    const REMOVE: &str = "Remove the white space";

    #[test]
    fn around_a_class_name_they_are_an_error() {
        assert_eq!(check(&RULE, &crate::fixture::entity("«IFCDOOR »")).findings[0].severity, Severity::Error);
    }

    #[test]
    fn a_term_or_number_is_safe_to_trim() {
        check(&RULE, &specification(&entity("«\n  IFCWALL\n»"), "")).fixes(
            Safety::Safe,
            REMOVE,
            "\n  IFCWALL\n",
            "IFCWALL",
        );
        check(&RULE, &format!("<attribute>{}</attribute>", simple("name", "«Name\u{a0}»"))).fixes(
            Safety::Safe,
            REMOVE,
            "\u{a0}",
            "",
        );
        let height = simple("name", "OverallHeight") + &simple("value", "« 2.1»");
        check(&RULE, &format!("<attribute>{height}</attribute>")).fixes(Safety::Safe, REMOVE, " 2.1", "2.1");
    }

    #[test]
    fn free_text_may_mean_its_spaces() {
        check(&RULE, &format!("<material>{}</material>", simple("value", "« <!--a--><![CDATA[A&B ]]>»")))
            .says("The white space around \" A&B \" is part of it, so it does not match \"A&B\". Remove it.")
            .fixes(Safety::Unsafe, REMOVE, " <!--a--><![CDATA[A&B ]]>", "A&amp;B<!--a-->");
    }

    #[test]
    fn they_hide_no_error() {
        let typed = |text| crate::fixture::property("IFCBOOLEAN", "A", "B", &simple("value", text));
        assert_eq!(check(&RULE, &typed("«true »")).findings[0].severity, Severity::Error);
        check(&crate::lint::rules::value::value_type::RULE, &typed("«maybe »"));
    }
}
