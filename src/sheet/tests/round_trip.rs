//! Export and then import loses nothing.

use proptest::prelude::*;
use proptest::sample::select;

use super::imported;
use crate::fixture::{EXAMPLE_IDS, document, entity, property, restricted, seeded, simple, specification};
use crate::ids::Document;
use crate::sheet::export;
use crate::xml::{Element, Tree, escape_attribute, escape_text};

/// What a sheet or the layout could take for something else.
const WORDS: [&str; 36] = [
    "a", "B", "IFCWALL", "IfcWall", "Name", " ", "|", r"\&", r"\", "\"", "\\\"", ".", ",", "pattern=", "length=",
    r"\<", "=", "007", "1,5", "1,200", "True", "WAHR", "=A1+1", "\n", "\r", "\t", "<&>", "_x0041_", "门😀", r"\any",
    ": ", "1.3.2025", "\u{a0}", "'", "0.50", "A.Entity",
];

fn assert_survives(text: &str) {
    let imported = imported(export(&Document::parse(text)).unwrap()).unwrap();
    let own: Vec<_> = imported.notes.iter().filter(|note| note.code.is_none()).collect();
    assert!(own.is_empty(), "{own:?}\n{text}");
    assert_eq!(canonical(&imported.files[0].text), canonical(text), "{text}");
}

/// A line for each element, with its attributes in order and its text.
fn canonical(text: &str) -> Vec<String> {
    let tree = Tree::parse(text);
    assert_eq!(tree.errors(), []);
    let line = |element: Element| {
        let mut attributes: Vec<_> = element.attributes().map(|it| (it.name(), it.value())).collect();
        attributes.retain(|(name, value)| (*name, &**value) != ("cardinality", "required"));
        attributes.sort();
        let text = if element.children().next().is_none() { element.text() } else { "".into() };
        format!("{} {} {attributes:?} {text:?}", element.ancestors().count(), element.name())
    };
    tree.root().unwrap().descendants().map(line).collect()
}

fn text() -> impl Strategy<Value = String> + Clone {
    prop::collection::vec(select(&WORDS[..]), 1..4).prop_map(|words| words.concat())
}

fn maybe(strategy: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    prop::option::of(strategy).prop_map(Option::unwrap_or_default)
}

fn attribute(name: &'static str, value: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    maybe(value.prop_map(move |value| format!(" {name}=\"{}\"", escape_attribute(&value))))
}

fn one_of(words: &'static [&'static str]) -> impl Strategy<Value = String> {
    select(words).prop_map(String::from)
}

fn parameter(name: &'static str) -> BoxedStrategy<String> {
    let note = || {
        let note = text().prop_map(|it| format!("n{}n", it.replace(": ", "")));
        let note = note.prop_map(|it| {
            format!("<xs:annotation><xs:documentation>{}</xs:documentation></xs:annotation>", escape_text(&it))
        });
        prop::option::weighted(0.1, note).prop_map(Option::unwrap_or_default)
    };
    let member = |kind: &str, value: &str, note: &str| {
        format!("<xs:{kind} value=\"{}\">{note}</xs:{kind}>", escape_attribute(value))
    };
    let listed = prop::collection::btree_map(text(), note(), 0..4);
    let limits =
        prop::collection::btree_map(select(&["minInclusive", "maxExclusive", "length", "maxLength"][..]), text(), 0..3);
    let base = one_of(&["string", "string", "double", "integer", "boolean", "date", "decimal"]);
    let restriction = (base, note(), listed, prop::collection::vec(text(), 0..3), limits, 0..8u8).prop_map(
        move |(base, note, listed, patterns, limits, kinds)| {
            let mut members = note;
            members.extend(
                listed.iter().filter(|_| kinds & 1 > 0).map(|(value, note)| member("enumeration", value, note)),
            );
            members.extend(patterns.iter().filter(|_| kinds & 2 > 0).map(|value| member("pattern", value, "")));
            members.extend(limits.iter().filter(|_| kinds & 4 > 0).map(|(kind, value)| member(kind, value, "")));
            crate::fixture::restriction(name, &base, &members)
        },
    );
    let usual = one_of(&["IFCWALL", "Name", "OverallWidth", "true", ""]);
    prop_oneof![restriction, prop_oneof![text(), usual].prop_map(move |it| simple(name, &escape_text(&it)))].boxed()
}

/// The facets of one kind, by its position in an applicability.
fn facet(kind: usize, is_required: bool) -> BoxedStrategy<String> {
    let join = |(a, b): (String, String)| a + &b;
    let entity = || (parameter("name"), maybe(parameter("predefinedType"))).prop_map(join);
    let none = || Just(String::new()).boxed();
    let (name, own, content) = match kind {
        0 => ("entity", none(), entity().boxed()),
        1 => {
            let relation = one_of(&["IFCRELNESTS", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IfcRelNests", "A|B"]);
            (
                "partOf",
                attribute("relation", relation).boxed(),
                entity().prop_map(|it| format!("<entity>{it}</entity>")).boxed(),
            )
        }
        2 => ("classification", none(), (maybe(parameter("value")), parameter("system")).prop_map(join).boxed()),
        3 => ("attribute", none(), (parameter("name"), maybe(parameter("value"))).prop_map(join).boxed()),
        4 => {
            let data_type = one_of(&["IFCLABEL", "IFCBOOLEAN", "IFCLENGTHMEASURE", "IFCINTEGER", "IFCDATE", "IfcText"]);
            let content = (parameter("propertySet"), parameter("baseName"), maybe(parameter("value")));
            ("property", attribute("dataType", data_type).boxed(), content.prop_map(|(a, b, c)| a + &b + &c).boxed())
        }
        _ => ("material", none(), maybe(parameter("value")).boxed()),
    };
    let only = |is_allowed, strategy: BoxedStrategy<String>| if is_required && is_allowed { strategy } else { none() };
    let cardinality = only(kind > 0, attribute("cardinality", one_of(&["required", "optional", "prohibited"])).boxed());
    let uri = only(matches!(kind, 2 | 4 | 5), attribute("uri", text()).boxed());
    let instructions = only(true, attribute("instructions", text()).boxed());
    (own, cardinality, uri, instructions, content)
        .prop_map(move |(own, cardinality, uri, instructions, content)| {
            format!("<{name}{own}{cardinality}{uri}{instructions}>{content}</{name}>")
        })
        .boxed()
}

fn any_specification() -> impl Strategy<Value = String> {
    let some =
        |kind| prop::collection::vec(facet(kind, false), 0..if kind == 0 { 2 } else { 3 }).prop_map(|it| it.concat());
    let applicability = (0..6).map(some).collect::<Vec<_>>().prop_map(|it| it.concat());
    // A facet that is written twice is what the layout would merge.
    let any_facet = prop::strategy::Union::new((0..6).map(|kind| facet(kind, true)));
    let requirements =
        prop::collection::vec((any_facet, 1..3usize).prop_map(|(facet, times)| facet.repeat(times)), 1..4);
    let requirements =
        maybe((attribute("description", text()), requirements).prop_map(|(description, facets)| {
            format!("<requirements{description}>{}</requirements>", facets.concat())
        }));
    let remarks = ["identifier", "description", "instructions"].map(|name| attribute(name, text()));
    let versions = one_of(&["IFC4", "IFC2X3 IFC4", "IFC4X3_ADD2 IFC2X3"]);
    let occurs = select(&[("0", "0"), ("0", "unbounded"), ("1", "unbounded")][..]);
    (maybe(text()), versions, remarks, occurs, applicability, requirements, 1..3usize).prop_map(
        |(name, versions, remarks, (min, max), applicability, requirements, times)| {
            let (name, remarks) = (escape_attribute(&name), remarks.concat());
            format!(
                "<specification name=\"{name}\" ifcVersion=\"{versions}\"{remarks}><applicability minOccurs=\"{min}\" \
                 maxOccurs=\"{max}\">{applicability}</applicability>{requirements}</specification>"
            )
            .repeat(times)
        },
    )
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn a_generated_document_survives(title in text(), purpose in text(), specifications in prop::collection::vec(any_specification(), 1..4)) {
        let info = format!("<title>{}</title><purpose>{}</purpose>", escape_text(&title), escape_text(&purpose));
        assert_survives(&document(&specifications.concat()).replace("<title>Test</title>", &info));
    }
}

fn stated(specifications: &str) -> String {
    document(specifications).replace("<applicability>", "<applicability minOccurs=\"1\" maxOccurs=\"unbounded\">")
}

#[test]
fn a_text_that_is_too_long_for_a_cell_goes_on_in_the_next() {
    let codes: Vec<_> = (0..9000).map(|code| format!("门 {code} 😀")).collect();
    let value = restricted("value", "enumeration", &codes.iter().map(String::as_str).collect::<Vec<_>>());
    let text = stated(&specification(&entity("IFCDOOR"), &property("IFCLABEL", "Own", "Code", &value)));
    assert_survives(&text.replace("Test</title>", &format!("{}.</title>", "Long ".repeat(15_000))));
}

#[test]
fn comments_stay_with_their_specification() {
    let text =
        EXAMPLE_IDS.replacen("<info>", "<!-- Ours --><info>", 1).replacen("<entity>", "<!-- Ask Anna --><entity>", 1);
    let again = imported(export(&Document::parse(&*text)).unwrap()).unwrap().files.remove(0).text;
    assert!(again.contains("<!-- Ours -->\n  <info>"), "{again}");
    assert!(again.contains("<!-- Ask Anna -->\n    <specification name=\"Doors sit in walls\""), "{again}");
}

#[test]
fn markup_that_no_column_holds_is_refused() {
    let sound = stated(&specification(&entity("IFCDOOR"), "\n<material/>"));
    assert_survives(&sound);
    for broken in [
        "<materiel/>",
        "<material colour='red'/>",
        "<material><value/></material>",
        "<material cardinality='x'/>",
        "<material",
    ] {
        let refusal = export(&Document::parse(sound.replace("<material/>", broken))).unwrap_err().to_string();
        assert!(refusal.starts_with("is not IDS 1.0 on line 7"), "{broken}: {refusal}");
    }
}
