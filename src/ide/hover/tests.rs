//! Hovers on text in which `$0` marks the pointer.

use super::*;
use crate::fixture::{
    EXAMPLE_IDS, cursor, document, entity, entity_matching, entity_of_type, example_model, part_of, property, simple,
    specification, specification_for,
};
use crate::ifc::Model;

fn hovered(marked: &str, model: Option<Model>, markup: Markup) -> Option<String> {
    let (text, offset) = cursor(marked);
    let hover = hover(&Analysis::of(&text, model), offset, markup)?;
    Some(format!("«{}»\n{}", &text[hover.span.range()], hover.text.replace("\n\n", "\n")))
}

/// The plain hover at the first occurrence of a word of the example.
fn example(word: &str) -> String {
    hovered(&EXAMPLE_IDS.replacen(word, &format!("$0{word}"), 1), Some(example_model()), Markup::Plain).unwrap()
}

fn without_model(applicability: &str, requirements: &str) -> String {
    hovered(&document(&specification(applicability, requirements)), None, Markup::Plain).unwrap()
}

#[track_caller]
fn assert_says(hover: &str, parts: &[&str]) {
    for part in parts {
        assert!(hover.contains(part), "{part:?} is not in\n{hover}");
    }
}

#[test]
fn a_facet_shows_its_sentence_its_verdict_and_its_entities() {
    let hover = example("partOf relation");
    assert_says(
        &hover,
        &["«partOf»\nEvery IfcDoor must sit, through an opening, in an IfcWall.\n✗ 1 fails, 3 pass in house.ifc\n"],
    );
    assert_says(
        &hover,
        &[
            "Failing (1)",
            "It does not sit, through an opening, in an IfcWall.",
            "First floor",
            "Passing (3)",
            "in #18 IFCWALL",
            "1bUdGKshLMMQZRiFMCpSDI",
            "line 32",
        ],
    );
}

#[test]
fn a_specification_shows_its_instructions() {
    assert_says(
        &example("Doors sit"),
        &["«Doors sit in walls»\nEvery IfcDoor", "Instructions: Host each door", "✗ 1 fails"],
    );
}

#[test]
fn a_facet_of_the_applicability_shows_what_it_selects() {
    assert_says(
        &example("property dataType"),
        &["Selects every entity that has", "3 selected in house.ifc", "Selected (3)"],
    );
}

#[test]
fn tables_are_short_and_say_so() {
    let doors: String = (1..=900).map(|id| format!("#{id}=IFCDOOR('g',$,'D',$);")).collect();
    let marked = document(&specification(&entity("IFCDOOR"), "<material$0/>"));
    let hover = hovered(&marked, Some(Model::of_records("IFC4", &doors)), Markup::Markdown).unwrap();
    assert_says(&hover, &["**✗ 900 fail in house.ifc**", "| Failing (5 of 900) |"]);
    assert_eq!(hover.matches("house.ifc#L6)").count(), 5);
}

#[test]
fn rows_are_kept_narrow() {
    let doors: String = (1..=2)
        .map(|id| format!("#{id}=IFCDOOR('g',$,'Single-Flush:1250mm x 2010mm:1250mm x 2010mm:14659{id}',$);"))
        .collect();
    let marked =
        document(&specification(&entity("IFCDOOR"), &property("", "Pset_DoorCommon", "SelfClosingWhenItBurns$0", "")));
    let hover = hovered(&marked, Some(Model::of_records("IFC4", &doors)), Markup::Plain).unwrap();
    assert_says(&hover, &[r#"#1 "Single-Flush:1250mm x…0mm:146591"  SelfClosingWhenItBurns is missing"#, "The same."]);
}

#[test]
fn nothing_from_a_document_or_a_model_becomes_a_link() {
    let facet = "<material$0 uri='https://a.example' instructions='[b](https://b.example) &lt;img src=c>'/>";
    let model = Model::of_records("IFC4", "#1=IFCDOOR('`[d](e)',$,'|![f](g)',$);");
    let hover = hovered(&document(&specification(&entity("IFCDOOR"), facet)), Some(model), Markup::Markdown).unwrap();
    assert_says(&hover, &[r"\[b](https\://b.example) \<img", r#""\|!\[f](g)""#, r"\`\[d](e)"]);
    assert!(!hover.contains("a.example"));
}

#[test]
fn only_the_specification_under_the_pointer_is_checked() {
    let analysis = Analysis::of_every_state(EXAMPLE_IDS);
    let text = hover(&analysis, EXAMPLE_IDS.find("partOf").unwrap(), Markup::Plain).unwrap().text;
    assert_says(&text, &["pass in a.ifc", "pass in b.ifc", "c.ifc is still being read.", "d.ifc does not exist"]);
    assert!(analysis.checked().all(|checked| checked.known_outcome(0).is_some() && checked.known_outcome(1).is_none()));
}

#[test]
fn a_half_typed_facet_says_what_it_is_for() {
    assert_says(
        &without_model(&entity("IFCDOOR"), "<partOf$0"),
        &["Not checked, because", "Requires or prohibits being part of"],
    );
}

#[test]
fn a_class_shows_its_place_in_the_schema_and_the_model() {
    assert_says(
        &example("IFCWALL<"),
        &[
            "«IFCWALL»\nIfcWall is a class of IFC4.\nIn house.ifc: ",
            "Supertypes: IfcBuildingElement → IfcElement → ",
            "IfcWallElementedCase and IfcWallStandardCase",
            "Versions: IFC2X3, IFC4 and IFC4X3_ADD2",
            "Attributes: GlobalId, ",
            "Standard property sets: Pset_WallCommon, Qto_WallBaseQuantities, ",
            "https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1/HTML/link/ifcwall.htm",
        ],
    );
    assert_says(
        &without_model(&entity("IfcFacility$0Part"), ""),
        &["an abstract class of IFC4X3_ADD2", "lexical/IfcFacilityPart.htm"],
    );
}

#[test]
fn a_class_is_counted_as_the_model_stores_it() {
    let records = "#1=IFCFLOWTERMINAL('g',$,$,$);#2=IFCFLOWTERMINAL('g',$,$,$);#3=IFCAIRTERMINALTYPE('g',$,$,$);
        #4=IFCRELDEFINESBYTYPE('g',$,$,$,(#1),#3);#5=IFCWALLSTANDARDCASE('g',$,$,$);";
    let counted = |class| {
        let marked = document(&specification_for("IFC2X3", &entity(class), ""));
        hovered(&marked, Some(Model::of_records("IFC2X3", records)), Markup::Plain).unwrap()
    };
    assert_says(&counted("$0IFCAIRTERMINAL"), &["In house.ifc: 1\n", "In IFC2X3: an IfcFlowTerminal whose type"]);
    assert_says(&counted("$0IFCWALL"), &["In house.ifc: none; of its subtypes, 1 IfcWallStandardCase\n"]);
}

#[test]
fn a_pattern_lists_the_classes_that_it_matches() {
    assert_says(
        &without_model(&entity_matching(&["IFCRAMP$0(FLIGHT)?"]), ""),
        &["Matches 2 classes: IfcRamp and IfcRampFlight"],
    );
}

#[test]
fn a_relation_shows_its_two_ends() {
    assert_says(
        &without_model(&entity("IFCDOOR"), &part_of("$0IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCSPACE")),
        &["Part: any IfcProduct but an IfcSpatialStructureElement\nWhole: any IfcSpatialElement\n"],
    );
}

#[test]
fn properties_attributes_and_data_types_show_their_unit() {
    let of_wall = |facet: String| without_model(&entity("IFCWALL"), &facet);
    assert_says(&of_wall(property("IFCMASS$0MEASURE", "A", "B", "")), &["Unit: kg in an IDS", "xs:double"]);
    assert_says(&of_wall(property("", "Qto_WallBaseQuantities", "$0NetVolume", "")), &["IFCVOLUMEMEASURE", "Unit: m³"]);
    assert_says(&of_wall(property("", "$0Pset_WallCommon", "Status", "")), &["For: IfcWall", "LoadBearing"]);
    assert_says(&of_wall(property("", "Pset_WallCommon", "$0Status", "")), &["Values: ", "DEMOLISH"]);
    assert_says(
        &of_wall(property("", "Mine", "$0Own", "")),
        &["«Own»\nEvery IfcWall must have the property Mine.Own."],
    );
    let height = format!("<attribute>{}</attribute>", simple("name", "Overall$0Height"));
    assert_says(&without_model(&entity("IFCDOOR"), &height), &["an attribute of IfcDoor", "Unit: m "]);
    assert_says(
        &without_model(&entity_of_type("IFCSLAB", "$0FLOR"), ""),
        &["no standard predefined type of IfcSlab", "FLOOR"],
    );
}

#[test]
fn the_elements_and_attributes_of_ids_are_explained() {
    assert_says(
        &example("<applicability"),
        &["«applicability»\n<applicability> Selects", "Holds, in this order: entity, partOf"],
    );
    assert_says(&example("/xs:restriction"), &["«xs:restriction»", "Attributes: base (required)"]);
    assert_says(&example("minOccurs"), &["«minOccurs»\nminOccurs 1 if the model must"]);
    assert_eq!(hovered("<ids>  $0  <info/></ids>", None, Markup::Plain), None);
    assert_eq!(hovered("<html$0/>", None, Markup::Plain), None);
}
