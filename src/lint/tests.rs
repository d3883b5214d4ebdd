//! What holds for all rules together.

use proptest::prelude::*;

use super::harness::findings;
use super::{Levels, RULES, Safety, Severity, fix_all, lint};
use crate::fixture::{document, entity, property, restriction, seeded, shared_files, simple, specification};
use crate::ids::Document;
use crate::text::{Edit, apply, encoding};
use crate::xml;

/// Three specifications: one to type into at `|`, between two with a fault each.
fn typing_ground(applicability: &str, requirements: &str) -> String {
    let faulty = specification(&entity("IfcWall"), "<material cardinality='Required'/>");
    document(&[faulty.clone(), specification(applicability, requirements), faulty].join("\n"))
}

/// Types the text at `|`, and asserts after each character that only syntax errors come and go.
#[track_caller]
fn type_into(ground: &str, typed: &str) {
    let sorted = |text: &str| -> (Vec<_>, Vec<_>) {
        findings(text).into_iter().map(|it| (it.code, it.message)).partition(|(code, _)| *code == "xml-syntax")
    };
    let (_, before) = sorted(&ground.replace('|', ""));
    assert_eq!(before.len(), 4);
    for end in 0..=typed.len() {
        let text = ground.replace('|', &typed[..end]);
        let (syntax, others) = sorted(&text);
        assert_eq!(others, before, "{text}");
        assert!(syntax.len() <= 1, "{syntax:#?} in {text}");
    }
}

#[test]
fn typing_a_facet_gives_only_syntax_errors() {
    let range = restriction("value", "double", "<xs:minInclusive value=\"0.9\"/>");
    let wall = entity("IFCWALL");
    let facets = [
        property("IFCLENGTHMEASURE", "Qto_DoorBaseQuantities", "Width", &range),
        format!("<partOf relation=\"IFCRELVOIDSELEMENT IFCRELFILLSELEMENT\">{wall}</partOf>"),
        format!("<attribute>{}</attribute>", simple("name", "Tag")),
    ];
    let (door, material) = (entity("IFCDOOR"), "<material/>");
    for facet in facets {
        let indented = facet.replace("><", ">\n          <");
        let flat = facet.replace("><", ">\n        <");
        for (gap, typed) in [("", &facet), ("\n        ", &facet), ("\n        ", &indented), ("\n        ", &flat)] {
            type_into(&typing_ground(&door, &format!("{gap}|{gap}{material}{gap}")), typed);
            type_into(&typing_ground(&door, &format!("{gap}{material}{gap}|{gap}")), typed);
            type_into(&typing_ground(&format!("{gap}{door}{gap}|{gap}"), material), typed);
        }
    }
}

#[test]
fn typing_a_parameter_or_specification_gives_only_syntax_errors() {
    let door = entity("IFCDOOR");
    let tagged = format!("<attribute>{}|</attribute>", simple("name", "Tag"));
    type_into(&typing_ground(&door, &tagged), &restriction("value", "string", "<xs:pattern value=\"D.*\"/>"));
    let ground = typing_ground(&door, "").replacen("</specification>\n", "</specification>\n|\n", 1);
    type_into(&ground, &specification(&door, "<material/>"));
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn only_the_invalid_cases_have_errors() {
    let (mut invalid, mut valid) = (0, 0);
    let own_cases = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let own_files = ignore::Walk::new(own_cases).map(|entry| entry.unwrap().into_path());
    let files = shared_files("standard/testcases").into_iter().chain(own_files);
    for path in files.filter(|path| path.extension().is_some_and(|it| it == "ids")) {
        let (text, _) = encoding::decode(&std::fs::read(&path).unwrap()).unwrap();
        let errors: Vec<_> = findings(&text).into_iter().filter(|it| it.severity == Severity::Error).collect();
        let is_invalid = path.file_name().unwrap().to_string_lossy().starts_with("invalid-");
        assert_eq!(!errors.is_empty(), is_invalid, "{}: {errors:#?}", path.display());
        *(if is_invalid { &mut invalid } else { &mut valid }) += 1;
    }
    // The official suite has 27 invalid cases and 291 others. Ours add to the others.
    assert!(invalid == 27 && valid > 291, "{invalid} invalid, {valid} valid");
}

#[test]
fn a_comment_anywhere_outlives_the_fixes_of_every_rule() {
    for rule in RULES.iter().filter(|rule| rule.code != "xml-syntax") {
        let wrong = super::harness::complete(rule.wrong);
        for (end, _) in wrong.match_indices('>') {
            let text = format!("{}<!--kept-->{}", &wrong[..=end], &wrong[end + 1..]);
            for fix in findings(&text).iter().flat_map(|it| &it.fixes) {
                let is_removal = fix.safety != Safety::Safe && fix.edits.iter().all(|edit| edit.text.is_empty());
                let fixed = apply(&text, &fix.edits);
                assert!(is_removal || fixed.contains("<!--kept-->"), "{}: {}\n{text}", rule.code, fix.title);
                assert_eq!(
                    xml::Tree::parse(&*fixed).errors().len(),
                    xml::Tree::parse(&*text).errors().len(),
                    "{fixed}"
                );
            }
        }
    }
}

#[test]
fn fixes_that_collide_hold_up_no_other() {
    let colliding = specification(&entity("IFCWALL"), "")
        .replace("<applicability>", "<applicability cardinality='optional' minoccurs='0'>");
    let text = document(&(colliding + &specification(&entity("IfcDoor"), "")));
    let (fixed, _) = fix_all(&text, &Levels::default(), Safety::Safe);
    assert!(fixed.contains("IFCDOOR") && xml::Tree::parse(&*fixed).errors().is_empty(), "{fixed}");
}

/// A rule's example with a few of its words and tags removed, repeated or exchanged.
fn mangled_example() -> impl Strategy<Value = String> {
    let changes = prop::collection::vec((0..3u8, any::<prop::sample::Index>(), any::<prop::sample::Index>()), 1..3);
    (0..RULES.len(), any::<bool>(), changes).prop_map(|(rule, is_right, changes)| {
        let mut text = super::harness::complete(if is_right { RULES[rule].right } else { RULES[rule].wrong });
        for (change, target, source) in changes {
            let tree = xml::Tree::parse(&*text);
            let elements: Vec<_> = tree.document().descendants().collect();
            let Some(root) = elements.first() else { break };
            let (element, other) = (*target.get(&elements), *source.get(&elements));
            let attribute = element.attributes().last().filter(|_| element != *root);
            let edits = match (change, attribute) {
                (0, Some(attribute)) if source.index(2) == 0 => vec![attribute.remove()],
                (0, _) => vec![element.remove()],
                (1, _) => vec![Edit::insert(element.span().start, tree.slice(other.span()))],
                (_, Some(attribute)) => vec![attribute.set(other.text().trim())],
                _ => element.rename(other.name()),
            };
            text = apply(&text, &edits);
        }
        text
    })
}

/// Changes that give a warning and correct nothing, as the text to look for and what to put in its place.
const WARNING_CHANGES: &[(&str, &str)] = &[
    ("</simpleValue>", " </simpleValue>"),
    ("<simpleValue>", "<simpleValue> "),
    ("</simpleValue>", "*</simpleValue>"),
    ("pattern value=\"", "pattern value=\"^"),
    ("enumeration value=\"", "enumeration value=\" "),
    ("</xs:restriction>", "<xs:enumeration value=\"\"/></xs:restriction>"),
    ("</entity>", "<predefinedType/></entity>"),
    ("</requirements>", "<material/><material/></requirements>"),
    ("<ids ", "<!DOCTYPE ids><ids "),
];

fn has_error(text: &str, levels: &Levels) -> bool {
    lint(&Document::parse(text), levels).iter().any(|finding| finding.severity == Severity::Error)
}

/// A rule's wrong example, as it is or mangled.
fn faulty_example() -> impl Strategy<Value = String> {
    prop_oneof![(0..RULES.len()).prop_map(|rule| super::harness::complete(RULES[rule].wrong)), mangled_example()]
}

#[test]
fn the_severities_of_the_settings_decide_an_overlap() {
    let text = super::harness::complete(&property("IFCBOOLEAN", "A", "B", &simple("value", "maybe ")));
    let shown = |levels: &[(&str, Severity)]| {
        let levels = Levels(levels.iter().map(|&(code, severity)| (code.to_owned(), Some(severity))).collect());
        lint(&Document::parse(&*text), &levels).iter().map(|finding| finding.code).collect::<Vec<_>>()
    };
    assert_eq!(shown(&[]), ["value-type"]);
    assert_eq!(shown(&[("value-type", Severity::Info)]), ["value-spaces"]);
    assert_eq!(shown(&[("value-spaces", Severity::Hint), ("value-type", Severity::Info)]), ["value-type"]);
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_change_that_only_adds_a_warning_never_removes_an_error(
        text in faulty_example(),
        (from, to) in prop::sample::select(WARNING_CHANGES),
        place in any::<prop::sample::Index>(),
    ) {
        let places: Vec<_> = text.match_indices(from).map(|(offset, _)| offset).collect();
        if !places.is_empty() && has_error(&text, &Levels::default()) {
            let start = *place.get(&places);
            let changed = format!("{}{to}{}", &text[..start], &text[start + from.len()..]);
            // To write something into an empty value is to correct it.
            prop_assume!(!changed.contains(">*<"));
            prop_assert!(has_error(&changed, &Levels::default()), "{changed}\n{:#?}", findings(&text));
        }
    }

    #[test]
    fn a_rule_that_is_set_to_warn_hides_no_error(text in faulty_example(), rule in 0..RULES.len()) {
        let errors = |level| {
            let levels = Levels([(RULES[rule].code.to_owned(), level)].into());
            let errors = lint(&Document::parse(&*text), &levels).into_iter().filter(|it| it.severity == Severity::Error);
            errors.map(|error| (error.code, error.span)).collect::<Vec<_>>()
        };
        prop_assert_eq!(errors(Some(Severity::Warning)), errors(None));
    }

    #[test]
    fn no_fix_gives_an_error_to_a_file_without_one(
        text in faulty_example(),
        (from, to) in prop::sample::select(WARNING_CHANGES),
    ) {
        let text = text.replacen(from, to, 1);
        let had_error = has_error(&text, &Levels::default());
        for fix in findings(&text).iter().flat_map(|finding| &finding.fixes) {
            super::harness::assert_title(fix);
            let fixed = apply(&text, &fix.edits);
            prop_assert!(had_error || !has_error(&fixed, &Levels::default()), "{}\n{text}\n{fixed}", fix.title);
        }
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn a_skipped_specification_is_explained_by_an_error(text in mangled_example()) {
        let is_skipped = Document::parse(&*text).specifications.iter().any(|it| it.defect.is_some());
        prop_assert!(!is_skipped || findings(&text).iter().any(|it| it.severity == Severity::Error));
    }

    #[test]
    fn a_value_that_cannot_be_read_is_never_checked(text in mangled_example()) {
        for specification in Document::parse(&*text).specifications.iter().filter(|it| it.defect.is_none()) {
            for value in specification.facets().flat_map(|facet| facet.values()) {
                let has_limits = value.restriction().is_some_and(|restriction| !restriction.limits.is_empty());
                prop_assert!(!value.literals().is_empty() || !value.patterns().is_empty() || has_limits);
            }
        }
    }

    #[test]
    fn no_fix_breaks_the_syntax_and_fixing_ends(text in mangled_example()) {
        let errors = |text: &str| xml::Tree::parse(text).errors().len();
        for fix in findings(&text).iter().filter(|it| it.code != "xml-syntax").flat_map(|it| &it.fixes) {
            prop_assert!(errors(&apply(&text, &fix.edits)) <= errors(&text), "{}", fix.title);
        }
        let (fixed, _) = fix_all(&text, &Levels::default(), Safety::Unsafe);
        prop_assert_eq!(fix_all(&fixed, &Levels::default(), Safety::Unsafe).1, 0);
    }
}
