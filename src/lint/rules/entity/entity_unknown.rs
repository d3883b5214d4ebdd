use rustc_hash::FxHashMap;

use crate::ids::pattern::{Pattern, PatternError};
use crate::ids::{Literal, rewrite};
use crate::lint::facts::mention::Mention;
use crate::lint::facts::{habits, scope};
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::schema::{Class, ClassSet, DataType};
use crate::text::{Edit, Span, quote, spelling};
use crate::xml::{self, Fragment};

pub static RULE: Rule = Rule {
    code: "entity-unknown",
    severity: Severity::Error,
    summary: "No version of IFC has a class of this name, or one that matches this pattern.",
    why: "Such a name matches nothing: the specification selects nothing, or everything fails it. A pattern must \
          match a whole name. One that matches nothing beside others that do is a warning.",
    wrong: "<partOf><entity><name><simpleValue>IFCBUILDINGSTORY</simpleValue></name></entity></partOf>",
    right: "<partOf><entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity></partOf>",
    check,
};

/// Everyday words whose class is spelt quite differently.
const EVERYDAY: &[(&str, &[&str])] = &[
    ("ROOM", &["IFCSPACE"]),
    ("LEVEL", &["IFCBUILDINGSTOREY"]),
    ("STORY", &["IFCBUILDINGSTOREY"]),
    ("FLOOR", &["IFCSLAB", "IFCBUILDINGSTOREY"]),
    ("CEILING", &["IFCCOVERING"]),
    ("DUCT", &["IFCDUCTSEGMENT"]),
    ("PIPE", &["IFCPIPESEGMENT"]),
    ("OPENING", &["IFCOPENINGELEMENT"]),
    ("ASSEMBLY", &["IFCELEMENTASSEMBLY"]),
];

fn check(context: &mut Context) {
    // A slip is often copied through a whole file, and the search is the costly part.
    let mut searched = FxHashMap::default();
    for mention in Mention::all(context) {
        for literal in mention.literals().filter(|literal| Class::any_case(&literal.text).is_none()) {
            let near = (searched.entry((literal.text.clone(), &mention.specification.versions)))
                .or_insert_with(|| near(&literal.text, mention.nameable()));
            report_name(context, &mention, literal, near);
        }
        check_patterns(context, &mention);
    }
}

/// The classes that a name may be a slip or a short form for.
fn near(written: &str, candidates: ClassSet) -> Vec<Class> {
    let letters: String = written.chars().filter(|it| it.is_alphanumeric()).collect::<String>().to_uppercase();
    let stem = letters.strip_prefix("IFC").unwrap_or(&letters);
    let names = || candidates.iter().map(Class::name);
    let mut near = match EVERYDAY.iter().find(|(word, _)| *word == stem) {
        Some((_, classes)) => classes.to_vec(),
        None => spelling::closest(&format!("IFC{stem}"), names()),
    };
    if near.is_empty() {
        near = spelling::closest(&letters, names());
    }
    if near.is_empty() && stem.len() > 3 {
        near = names().filter(|name| name.contains(stem)).collect();
        near.sort_by_key(|name| name.len());
    }
    near.into_iter().take(3).filter_map(Class::named).collect()
}

fn report_name(context: &mut Context, mention: &Mention, literal: &Literal, near: &[Class]) {
    let (span, written) = (literal.origin.span, quote(&literal.text));
    if let Some(classes) = listed(literal) {
        let message =
            format!("{written} is taken as one name, and no IFC class has it. List several classes in an enumeration.");
        return mention.add_class_fix(context.report(span, message), literal, classes);
    }
    if let Some(pattern) =
        as_pattern(literal).filter(|_| mention.name.simple().is_some() && !mention.is_draft_attribute())
    {
        let element = mention.document.element(literal.origin);
        let (restriction, declaration) = rewrite::pattern_fragment(element, &pattern);
        context
            .report(
                span,
                format!("{written} is taken letter for letter, and no IFC class has that name. Write it as a pattern."),
            )
            .likely_fix(
                format!("Change to the pattern {pattern}"),
                declaration.into_iter().chain([element.replace_with(&restriction)]),
            );
        return;
    }
    if let Some((class, predefined_type)) = class_and_type(mention, &literal.text) {
        let message =
            format!("{written} is not an IFC class. It is an {class} with the predefined type {predefined_type}.");
        return add_split_fixes(context.report(span, message), mention, literal, class, predefined_type);
    }
    let (fault, near) = match DataType::any_case(&literal.text) {
        Some(_) => ("a data type, not", &[][..]),
        None => ("not", near),
    };
    let advice = match near {
        [] => "Use a class name such as IFCWALL or IFCSPACE.".into(),
        _ => spelling::did_you_mean(near),
    };
    let finding = context.report(span, format!("{written} is {fault} an IFC class. {advice}"));
    for &class in near {
        mention.add_class_fix(finding, literal, mention.concrete([class].into_iter().collect()));
    }
    if mention.name.literals().len() > 1 {
        finding.fix(Safety::Alternative, "Remove this name", [mention.document.element(literal.origin).remove()]);
    }
}

/// The classes of a name that is really a list.
fn listed(literal: &Literal) -> Option<ClassSet> {
    let words = literal.text.split([',', ';', '|', '/', ' ', '\n', '\t']).filter(|word| !word.is_empty());
    words.map(Class::any_case).collect::<Option<ClassSet>>().filter(|it| it.len() > 1)
}

/// The pattern that a name with wildcards is meant as, if that matches a class.
fn as_pattern(literal: &Literal) -> Option<String> {
    let text =
        literal.text.contains(['*', '(', '[']).then(|| with_wildcards(&rewrite::upper_case_pattern(&literal.text)))?;
    let pattern = Literal { text, ..*literal };
    (!scope::matched_by(&pattern).is_empty()).then_some(pattern.text)
}

/// Takes each star for any text, as file names do.
fn with_wildcards(pattern: &str) -> String {
    pattern.replace(".*", "*").replace('*', ".*")
}

/// Dictionaries and export settings join the two, as in `IfcSlab.FLOOR` or `IfcSlabFLOOR`.
fn class_and_type(mention: &Mention, written: &str) -> Option<(Class, &'static str)> {
    let written = written.to_ascii_uppercase();
    mention.nameable().iter().find_map(|class| {
        let rest = written.strip_prefix(class.name())?.trim_start_matches(['.', '/', '\\', ':', '_', ' ']);
        let versions = mention.specification.versions_or_all().iter();
        Some((class, versions.flat_map(|&it| class.predefined_types(it)).find(|it| *it == rest)?))
    })
}

fn add_split_fixes(finding: &mut Finding, mention: &Mention, literal: &Literal, class: Class, predefined_type: &str) {
    let name = mention.document.element(mention.name.origin);
    let has_type = name.parent().is_some_and(|entity| entity.child("predefinedType").is_some());
    if name.name() == "name" && mention.name.simple().is_some() && !has_type {
        let (value, _) = rewrite::names_fragment(name, &[predefined_type]);
        let added = name.insert_after(&Fragment::new(name.prefix(), "predefinedType").child(value));
        let renamed = rewrite::replace_literal(mention.document, literal, class.name());
        finding.likely_fix(format!("Change to {class} of type {predefined_type}"), [renamed, added]);
    }
    mention.add_class_fix(finding, literal, [class].into_iter().collect());
}

fn check_patterns(context: &mut Context, mention: &Mention) {
    let Some(restriction) = mention.name.restriction() else { return };
    let has_own_rule =
        restriction.patterns.iter().any(|(literal, pattern)| pattern.is_err() || literal.text.is_empty());
    if restriction.patterns.is_empty() && restriction.limits.is_empty() || has_own_rule {
        return;
    }
    let matches_nothing = mention.named().is_empty();
    let mut is_explained = mention.classes().count() < restriction.enumeration.len();
    for (literal, pattern) in &restriction.patterns {
        if (matches_nothing || restriction.patterns.len() > 1) && scope::matched_by(literal).is_empty() {
            let habits = pattern.as_ref().map_or(&[][..], Pattern::habits);
            let finding = report_dead_pattern(context, mention, literal, habits);
            if !matches_nothing {
                finding.as_warning();
            }
            is_explained = true;
        } else {
            check_alternatives(context, mention, literal);
        }
    }
    if matches_nothing && !is_explained {
        let message =
            "No IFC class meets all parts of this restriction at once. Keep only its enumeration or its pattern.";
        context.report(restriction.origin.span, message);
    }
}

fn report_dead_pattern<'a>(
    context: &'a mut Context,
    mention: &Mention,
    pattern: &Literal,
    habits: &[PatternError],
) -> &'a mut Finding {
    let matches_a_class = |text: &String| !scope::matched_by(&Literal { text: text.clone(), ..*pattern }).is_empty();
    let wildcard = habits::wildcard(&pattern.text);
    let habit = habits.iter().chain(&wildcard).find(|habit| habit.rewrite.as_ref().is_some_and(matches_a_class));
    let (span, advice, rewrite) = if let Some(habit) = habit {
        // On the habit's own text, this takes the place of the milder finding about the habit.
        let span = xml::locate(mention.document.text(), pattern.origin.span, habit.range.clone());
        (span, habit.message.clone(), habit.rewrite.clone())
    } else if let Some(guess) = guessed_patterns(mention, pattern).into_iter().find(matches_a_class) {
        (pattern.origin.span, format!("It must match a whole name. Did you mean {}?", quote(&guess)), Some(guess))
    } else {
        (pattern.origin.span, "It must match a whole name in upper case, as IFCWALL.* does.".to_owned(), None)
    };
    let finding = context.report(span, format!("The pattern {} matches no IFC class. {advice}", quote(&pattern.text)));
    if let Some(text) = rewrite {
        finding.likely_fix(format!("Change to {text}"), [rewrite::replace_literal(mention.document, pattern, &text)]);
    }
    finding
}

/// What a pattern that matches no class may be meant as, the most likely first.
fn guessed_patterns(mention: &Mention, pattern: &Literal) -> Vec<String> {
    let text = rewrite::upper_case_pattern(&pattern.text);
    let mut guesses = Vec::new();
    if text.chars().all(char::is_alphanumeric) {
        guesses.extend(near(&text, mention.nameable()).iter().map(Class::to_string));
    }
    guesses.push(with_wildcards(&text));
    guesses.push(format!(".*{}.*", text.trim_matches(['^', '$'])));
    guesses
}

/// A slip in a pattern that only lists names, such as `IFCWALL|IFCSALB`.
fn check_alternatives(context: &mut Context, mention: &Mention, pattern: &Literal) {
    let names = pattern.text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(&pattern.text);
    if !names.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'|')
        || mention.document.tree.slice(pattern.origin.span) != pattern.text
    {
        return;
    }
    let mut start = pattern.origin.span.start + usize::from(names.len() < pattern.text.len());
    for name in names.split('|') {
        let span = Span::new(start, start + name.len());
        start = span.end + 1;
        if !name.is_empty() && Class::any_case(name).is_none() {
            let near = near(name, mention.nameable());
            let advice = near.first().map_or("Correct or remove it.".into(), |it| format!("Did you mean {it}?"));
            let finding = context.report(span, format!("{} is not an IFC class. {advice}", quote(name))).as_warning();
            for class in near {
                finding.likely_fix(format!("Change to {class}"), [Edit::replace(span, class.name())]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, entity_of_type, specification};
    use crate::lint::harness::{Linted, check};

    #[track_caller]
    fn applying_to(entity: &str) -> Linted {
        check(&RULE, &specification(entity, "<material/>"))
    }

    #[test]
    fn slips_short_forms_and_everyday_words_are_recognised() {
        for (written, class) in [
            ("IFCWLAL", "IFCWALL"),
            ("Wall", "IFCWALL"),
            ("ICFWALL", "IFCWALL"),
            ("Ifc Curtain Wall", "IFCCURTAINWALL"),
            ("IFCSTOREY", "IFCBUILDINGSTOREY"),
            ("IfcRoom", "IFCSPACE"),
        ] {
            let linted = applying_to(&entity(&format!("«{written}»")));
            linted.fixes(Safety::Unsafe, &format!("Change to {class}"), written, class);
        }
    }

    #[test]
    fn nothing_far_is_offered() {
        applying_to(&entity("«IFCRABBIT»"))
            .says("\"IFCRABBIT\" is not an IFC class. Use a class name such as IFCWALL or IFCSPACE.")
            .has_fixes(&[]);
        applying_to(&entity_among(&["IFCWALL", "«IFCRABBIT»"])).has_fixes(&["Remove this name"]);
        applying_to(&entity("«墙»"));
    }

    #[test]
    fn a_list_in_a_simple_value_becomes_an_enumeration() {
        let written = "IFCSLAB, IFCWALL";
        applying_to(&entity(&format!("«{written}»"))).fixes(
            Safety::Unsafe,
            "Change to IFCSLAB and IFCWALL",
            &entity(written),
            &entity_among(&["IFCSLAB", "IFCWALL"]),
        );
    }

    #[test]
    fn wildcards_in_a_simple_value_become_a_pattern() {
        let linted = applying_to(&entity("«IfcWall*»"));
        linted.fixes(
            Safety::Unsafe,
            "Change to the pattern IFCWALL.*",
            &entity("IfcWall*"),
            &entity_matching(&["IFCWALL.*"]),
        );
    }

    #[test]
    fn a_joined_predefined_type_is_split_off() {
        applying_to(&entity("«IfcSlab.FLOOR»")).fixes(
            Safety::Unsafe,
            "Change to IFCSLAB of type FLOOR",
            &entity("IfcSlab.FLOOR"),
            &entity_of_type("IFCSLAB", "FLOOR"),
        );
    }

    #[test]
    fn a_pattern_that_matches_nothing_is_fixed() {
        for (marked, right) in [
            ("«^»IFC.*SYSTEM", "IFC.*SYSTEM"),
            ("«IFCWAL»", "IFCWALL"),
            ("IFCDUCT«*»", "IFCDUCT.*"),
            ("«DUCT.+»", ".*DUCT.+.*"),
        ] {
            let written = marked.replace(['«', '»'], "");
            applying_to(&entity_matching(&[marked])).fixes(
                Safety::Unsafe,
                &format!("Change to {right}"),
                &written,
                right,
            );
        }
    }

    #[test]
    fn a_dead_alternative_is_a_warning() {
        for patterns in [&["IFCWALL.*", "«IFCRABBIT.*»"][..], &["(IFCWALL|«IFCSALB»)"]] {
            assert_eq!(applying_to(&entity_matching(patterns)).findings[0].severity, Severity::Warning);
        }
    }
}
