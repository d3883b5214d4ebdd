use crate::ids::pattern::Pattern;
use crate::ids::rewrite::{pattern_fragment, restrict};
use crate::ids::{Cardinality, Document, FacetKind, Literal, Value, pattern, shorthand};
use crate::lint::facts::parameter::Parameter;
use crate::lint::facts::{attributes, habits, templates};
use crate::lint::{Context, Rule, Severity};
use crate::schema::Base;
use crate::text::{Edit, quote};

pub static RULE: Rule = Rule {
    code: "value-wildcard",
    severity: Severity::Error,
    summary: "A simple value or an enumerated value looks like a pattern.",
    why: "Such a value is compared character for character, so a star, a question mark or [0-9] in it only matches \
          itself. To match many values, use a pattern. It is a warning for free text, where the signs may be meant, \
          and is not reported where a model has that very value.",
    wrong: "<attribute><name><simpleValue>Overall*</simpleValue></name></attribute>",
    right: r#"<attribute>
  <name><xs:restriction base="xs:string"><xs:pattern value="Overall.*"/></xs:restriction></name>
</attribute>"#,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for parameter in context.parameters() {
        let stated = parameter.value.restriction().and_then(|restriction| restriction.base);
        if !parameter.bases().chain(stated).all(|base| base == Base::String) {
            continue;
        }
        // One fix turns a whole enumeration into patterns, so its first such value is enough.
        let mut literals = parameter.value.literals().iter();
        let Some((literal, meant)) = literals.find_map(|it| Some((it, pattern_for(&it.text)?))) else { continue };
        let Some(severity) = severity(context, parameter, literal, &meant) else { continue };
        let message = format!(
            "{} has no wildcards, so {} matches only that very text. Use the pattern {} instead.",
            if parameter.value.simple().is_some() { "A simple value" } else { "An enumeration" },
            quote(&literal.text),
            quote(meant.as_str())
        );
        let finding = context.report(literal.origin.span, message);
        finding.severity = severity;
        if parameter.value.simple().is_some() {
            let element = document.element(literal.origin);
            let (restriction, declaration) = pattern_fragment(element, meant.as_str());
            finding
                .likely_fix("Make it a pattern", declaration.into_iter().chain([element.replace_with(&restriction)]));
            let values = shorthand::alternatives(&literal.text);
            if values.len() > 1 && values.iter().all(|value| !value.is_empty() && pattern::escape(value) == *value) {
                let edits = restrict(document, literal, Base::String, values.iter().map(|&it| ("enumeration", it)));
                finding.likely_fix("Make it a list of values", edits);
            }
        } else if parameter.value.patterns().is_empty() {
            finding.likely_fix("Make the listed values patterns", enumeration_to_patterns(document, parameter.value));
        }
    }
}

/// It is an error in a name that IFC defines. Where the pattern fits no such name either, another rule says so.
fn severity(context: &Context, parameter: &Parameter, literal: &Literal, meant: &Pattern) -> Option<Severity> {
    let is = |value: &Value| std::ptr::eq(value, parameter.value);
    match &parameter.facet.kind {
        FacetKind::Attribute(it) if is(&it.name) => {
            let versions = &context.applicable(parameter.specification).versions;
            let mut names = versions.iter().flat_map(|&(version, classes)| attributes::names(classes, version));
            names.any(|name| meant.is_match(name)).then_some(Severity::Error)
        }
        FacetKind::Property(it) if is(&it.set) && templates::has_reserved_prefix(&literal.text) => {
            Some(Severity::Error)
        }
        FacetKind::Property(it)
            if is(&it.name)
                && let Some(set) = it.set.simple() =>
        {
            let sets = templates::sets(&set.text, parameter.specification.versions_or_all());
            let mut properties = sets.flat_map(|set| set.properties()).peekable();
            if properties.peek().is_none() || parameter.facet.cardinality == Cardinality::Prohibited {
                return Some(Severity::Warning);
            }
            properties.any(|property| meant.is_match(property.name)).then_some(Severity::Error)
        }
        _ => Some(Severity::Warning),
    }
}

fn enumeration_to_patterns(document: &Document, value: &Value) -> Vec<Edit> {
    let mut edits = Vec::new();
    for literal in value.literals() {
        let element = document.element(literal.origin);
        let text =
            pattern_for(&literal.text).map_or_else(|| pattern::escape(&literal.text), |it| it.as_str().to_owned());
        edits.extend(element.rename("pattern"));
        edits.push(element.set_attribute("value", &text));
    }
    edits
}

/// The pattern that a text evidently stands for.
fn pattern_for(text: &str) -> Option<Pattern> {
    if !text.bytes().any(|byte| matches!(byte, b'*' | b'?' | b'+' | b'[' | b'\\' | b'|' | b'^')) {
        return None;
    }
    if looks_like_regular_expression(text) && !text.contains("??") {
        let rewrite = match Pattern::parse(text) {
            Ok(pattern) => return Some(habits::meant_pattern(&pattern)).filter(|it| !it.as_str().is_empty()),
            Err(error) => error.rewrite,
        };
        if let Some(rewrite) = rewrite {
            return Pattern::parse(&rewrite).ok().map(|pattern| habits::meant_pattern(&pattern));
        }
    }
    if !has_wildcard(text) {
        return None;
    }
    let piece = |piece: &str| piece.split('?').map(pattern::escape).collect::<Vec<_>>().join(".");
    let pieces: Vec<_> = text.replace(".*", "*").split('*').map(piece).collect();
    Pattern::parse(&pieces.join(".*")).ok()
}

/// Whether the text has something that is common in regular expressions and rare in names, unlike "Width [mm]".
fn looks_like_regular_expression(text: &str) -> bool {
    let bytes = text.as_bytes();
    let has_range = bytes.windows(4).any(|window| match window {
        [b'[', low, b'-', high] => low < high && low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric(),
        _ => false,
    });
    // In a path such as C:\data, a word goes on after the letter.
    let has_escape = text
        .split('\\')
        .skip(1)
        .any(|rest| rest.starts_with(['d', 'w', 's']) && !rest[1..].starts_with(char::is_alphabetic));
    let has_alternatives = text.contains('|') && text.split('|').all(|part| !part.is_empty() && part.trim() == part);
    [".*", ".+", "]+", "]*", "]{"].iter().any(|sign| text.contains(sign))
        || text.len() > 1 && text.starts_with('^')
        || has_range
        || has_escape
        || has_alternatives
}

/// Whether a `*` or `?` is used as in a file search, unlike those of "20*40" and "Is it external?".
fn has_wildcard(text: &str) -> bool {
    if text.contains("**") || text.contains("://") {
        return false;
    }
    text.match_indices(['*', '?']).any(|(offset, sign)| {
        let (before, after) = (&text[..offset], &text[offset + 1..]);
        let is_beside_separator = before.ends_with(['_', '-']) || after.starts_with(['_', '-']);
        if sign == "?" {
            return is_beside_separator
                || before.ends_with(|it: char| it.is_ascii_digit())
                || after.starts_with(|it: char| it == '?' || it.is_alphanumeric());
        }
        let letters_before = before.chars().rev().take_while(|it| it.is_alphabetic()).count();
        let letters_after = after.chars().take_while(|it| it.is_alphabetic()).count();
        // Units and dimensions, as in kN*m and B*H, are shorter than a word.
        let is_beside_word = letters_before.max(letters_after) > 3;
        before.is_empty() || after.is_empty() || before.ends_with('.') || is_beside_separator || is_beside_word
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{pattern, property, restricted, simple};
    use crate::lint::Safety;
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

    #[test]
    fn other_wildcards_and_regular_expressions_are_recognised() {
        for (written, meant) in [
            ("Door ??.*", "Door ...*"),
            ("Door ??", "Door .."),
            ("D-0?", "D-0."),
            ("EI?0", "EI.0"),
            ("Door_*_EI30", "Door_.*_EI30"),
            ("Door*01", "Door.*01"),
            ("Door .+", "Door .+"),
            ("[A-Z]{2}", "[A-Z]{2}"),
            (r"D\d{3}", r"D\d{3}"),
            ("^Door.*$", "Door.*"),
            ("EI30|EI60", "EI30|EI60"),
        ] {
            let linted = check(&RULE, &format!("<material>{}</material>", simple("value", &format!("«{written}»"))));
            linted.fixes(Safety::Unsafe, "Make it a pattern", &simple("value", written), &pattern("value", meant));
        }
    }

    #[test]
    fn plain_alternatives_can_become_a_list_too() {
        let (title, listed) = ("Make it a list of values", restricted("value", "enumeration", &["A", "B"]));
        let material = |value| check(&RULE, &format!("<material>{}</material>", simple("value", value)));
        material("«A|B»").fixes(Safety::Alternative, title, &simple("value", "A|B"), &listed);
        material("«A.*|B»").has_fixes(&["Make it a pattern"]);
    }

    #[test]
    fn ordinary_text_with_such_signs_is_left_alone() {
        for text in ["Is it external?", "Porteur ?", "Width [mm]", "W/(m2*K)", r"C:\data", "A+", "Steel | S355", "m^2"]
        {
            check(&RULE, &format!("<material>{}</material>", simple("value", text)));
        }
    }

    #[test]
    fn an_enumeration_becomes_patterns_as_a_whole() {
        check(&RULE, &format!("<material>{}</material>", restricted("value", "enumeration", &["C2.5", "«Oak*»"])))
            .fixes(
                Safety::Unsafe,
                "Make the listed values patterns",
                &restricted("value", "enumeration", &["C2.5", "Oak*"]),
                &restricted("value", "pattern", &[r"C2\.5", "Oak.*"]),
            );
    }

    #[test]
    fn a_standard_property_cannot_have_a_star() {
        let linted = check(&RULE, &property("", "Pset_DoorCommon", "«Fire*»", ""));
        assert_eq!(linted.findings[0].severity, Severity::Error);
    }
}
