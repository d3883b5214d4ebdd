//! Whole documents: writing one, and what holds for every completion in one.

use proptest::prelude::*;

use super::*;
use crate::fixture::{entity_among, entity_of_type, part_of, property, restricted, seeded, simple};
use crate::text::Span;

#[test]
fn a_document_is_written_by_accepting_completions() {
    // Each choice is made at the first blank: a snippet's tab stop, or where plain text leaves a gap.
    let choices = [
        ("", "ids"),
        ("<simpleValue>", "IFCDOOR"),
        ("<requirements>\n        ", "partOf"),
        ("relation=\"", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"),
        ("            <name><simpleValue>", "IFCWALL"),
    ];
    let (placeholder, blank) = (regex::Regex::new(r"\$\{\d:(\w+)\}").unwrap(), regex::Regex::new(r"\$\{\d\}").unwrap());
    let written = [true, false].map(|takes_snippets| {
        let (mut text, mut stops) = (String::new(), Vec::<usize>::new());
        for (before, label) in choices {
            let offset = text.find(before).unwrap() + before.len();
            assert!(!takes_snippets || text.is_empty() || stops.contains(&offset), "no tab stop for {label}");
            let marked = format!("{}$0{}", &text[..offset], &text[offset..]);
            let accepted = ask(&marked, None, |request| Request { takes_snippets, ..request }).accept(label);
            let (mut new, length) = (placeholder.replace_all(&accepted, "$1").into_owned(), text.len());
            let mut added = Vec::new();
            while let Some(found) = blank.find(&new).map(|found| found.range()) {
                added.push(found.start);
                new.replace_range(found, "");
            }
            text = new;
            stops =
                stops.into_iter().filter(|&it| it > offset).map(|it| it + text.len() - length).chain(added).collect();
        }
        assert_eq!(Analysis::of(&text, None).findings().iter().map(|it| it.code).collect::<Vec<_>>(), [""; 0]);
        text
    });
    assert_eq!(written[0], written[1]);
    let head =
        |text: &str| text[text.find("<applicability").unwrap()..text.find("</specification>").unwrap()].to_owned();
    assert_eq!(head(&written[0]), head(crate::fixture::EXAMPLE_IDS));
}

#[test]
fn no_value_that_is_offered_is_an_error() {
    let attribute = |content: String| format!("<attribute>{content}</attribute>");
    let requirements = [
        part_of("$0", "IFCWALL"),
        part_of("$0", "IFCSYSTEM"),
        part_of("IFCRELASSIGNSTOGROUP", "$0"),
        part_of("IFCRELCONTAINEDINSPATIALSTRUCTURE", "$0"),
        part_of("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "$0"),
        format!("<partOf>{}</partOf>", entity_among(&["IFCWALL", "IFCB$0"])),
        part_of("IFCRELASSIGNSTOGROUP", "IFCB$0"),
        entity("$0"),
        entity_of_type("IFCWALL", "$0"),
        attribute(simple("name", "$0")),
        attribute(simple("name", "Name") + &simple("value", "$0")),
        property("$0", "Own", "A", ""),
        property("", "Pset_WallCommon", "$0", ""),
        property("", "Pset_ManufacturerTypeInformation", "$0", ""),
        property("", "Pset_Warranty", "$0", ""),
        property("", "Pset_WallCommon", "IsExternal", &simple("value", "$0")),
    ];
    let any_name = restricted("baseName", "pattern", &[".*"]);
    let any_property = format!("<property>{}{any_name}</property>", simple("propertySet", "$0"));
    for versions in ["IFC4", "IFC2X3 IFC4 IFC4X3_ADD2"] {
        let specifications = (requirements.iter().chain([&any_property]))
            .map(|requirement| document(&specification_for(versions, &entity("IFCWALL"), requirement)));
        for marked in specifications.chain([applying(versions, &entity("$0"))]) {
            let completed = ask(&marked, Some(example_model()), |request| request);
            assert!(!completed.items.is_empty(), "{marked}");
            for label in completed.labels() {
                assert_eq!(errors(&completed.accept(label)), [""; 0], "{label} in {marked}");
            }
        }
    }
}

const SAMPLE: &str = "\u{feff}<?xml version='1.0'?>\r\n<ids><specifications><!-- é -->\n\
    <specification ifcVersion='IFC4 IFC2X3'><applicability maxOccurs=\"0\"/>\n <requirements>\
    <partOf relation=\"ß\"/><material><value><simpleValue>İ&amp;😀\n</simpleValue></value></material>\n  \
    <property><value><xs:restriction><xs:enumeration value=\"ä\"/></xs:restriction></value></property></requirements>";

fn check_every_offset(text: &str, model: Option<Model>) -> usize {
    let analysis = Analysis::of(text, model);
    let mut seen = 0;
    for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
        for item in complete(&analysis, Request { offset, takes_snippets: offset % 2 == 0, is_unasked: false }) {
            let Span { start, end } = item.edit.span;
            assert!(item.edit.span.touches(offset) && !text[start..end].contains(['\r', '\n']), "{offset} in {text}");
            assert!(item.filter.starts_with(&text[start..offset]), "{offset} in {text}");
            for Edit { span, .. } in item.additional {
                assert!(text.get(span.range()).is_some() && !span.meets(item.edit.span), "{offset} in {text}");
            }
            seen += 1;
        }
    }
    seen
}

#[test]
fn every_offset_of_every_prefix_gives_sound_ranges() {
    let ends = (0..=SAMPLE.len()).filter(|&end| SAMPLE.is_char_boundary(end));
    assert!(ends.map(|end| check_every_offset(&SAMPLE[..end], None)).sum::<usize>() > 1000);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_offset_of_a_damaged_document_gives_sound_ranges(
        damage in prop::collection::vec((any::<prop::sample::Index>(), 0..12usize, "[<>/\"'= \né]{0,3}"), 1..5),
    ) {
        let mut characters: Vec<char> = SAMPLE.chars().collect();
        for (place, length, inserted) in damage {
            let start = place.index(characters.len());
            characters.splice(start..(start + length).min(characters.len()), inserted.chars());
        }
        check_every_offset(&String::from_iter(characters), Some(example_model()));
    }
}
