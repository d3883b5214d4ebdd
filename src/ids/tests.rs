use super::*;
use crate::fixture::{document, entity, part_of, simple, specification};
use crate::schema::{Base, Relation, Relations};

fn read(applicability: &str, requirements: &str) -> Specification {
    Document::parse(document(&specification(applicability, requirements))).specifications.remove(0)
}

fn restriction(base: &str, parts: &str) -> Value {
    let material =
        format!("<material><value><xs:restriction base='xs:{base}'>{parts}</xs:restriction></value></material>");
    read(&material, "").facets().next().unwrap().values().next().unwrap().clone()
}

#[test]
fn an_attribute_that_is_a_measure_has_its_unit() {
    let demand = |name| {
        let facet = format!("<attribute>{}{}</attribute>", simple("name", name), simple("value", "2"));
        read(&entity("IFCDOOR"), &facet).meaning.requirements[0].demand()
    };
    assert_eq!(demand("OverallHeight"), "must have the attribute OverallHeight equal to 2 m");
    assert_eq!(demand("Tag"), "must have the attribute Tag equal to 2");
}

#[test]
fn meaning_ignores_layout_and_remarks() {
    let plain = read(&entity("IFCDOOR"), "<material/>");
    assert_eq!(
        plain.meaning.key(),
        read(&format!("\n<!-- c -->{}", entity("IFCDOOR")), "<material instructions='x'/>").meaning.key()
    );
    assert_ne!(plain.meaning.key(), read(&entity("IFCDOOR"), "<material cardinality='prohibited'/>").meaning.key());
}

#[test]
fn what_cannot_be_read_is_never_dropped() {
    let wall = entity("IFCWALL");
    for requirement in [
        format!("<partof>{wall}</partof>"),
        format!("<partOf relaton='IFCRELNESTS'>{wall}</partOf>"),
        format!("<partOf relation='IFCRELNEST'>{wall}</partOf>"),
        format!("<partOf cardinality='optional'>{wall}</partOf>"),
        format!("<partOf cardinality='never'>{wall}</partOf>"),
        format!("<partOf>{wall}{wall}</partOf>"),
        "<partOf/>".into(),
        crate::fixture::property_with("dataType=''", "A", "B", ""),
        "<material>Steel</material>".into(),
        "<material><value/></material>".into(),
        "<material><value><xs:restriction/></value></material>".into(),
        "<material><value><xs:restriction><xs:pattern value='('/></xs:restriction></value></material>".into(),
        "<material><value><xs:restriction><xs:totalDigits value='2'/></xs:restriction></value></material>".into(),
        "<material><value><xs:restriction><xs:minInclusive value='1,5'/></xs:restriction></value></material>".into(),
        "<material><value><xs:restriction><xs:pattern value='a' length='2'/></xs:restriction></value></material>".into(),
        "<material><value><xs:restriction><xs:pattern value='a'><xs:length value='2'/></xs:pattern></xs:restriction></value></material>".into(),
        "<material".into(),
        "<material name='Steel'/>".into(),
        "<classification identifier='EF_25'/>".into(),
        "<material><value cardinality='prohibited'><simpleValue>Oak</simpleValue></value></material>".into(),
        "<material><value><simpleValue unit='mm'>2</simpleValue></value></material>".into(),
    ] {
        assert!(read(&wall, &requirement).defect.is_some(), "{requirement}");
    }
    let negated =
        specification(&wall, "<material/>").replace("<requirements", "<requirements cardinality='prohibited'");
    assert!(Document::parse(document(&negated)).specifications[0].defect.is_some());
    let miscased = specification(&wall, "").replace("name=", "maxoccurs='0' name=");
    assert!(Document::parse(document(&miscased)).specifications[0].defect.is_some());
    assert!(read("", "<material/>").defect.is_some());
    assert!(read("<material cardinality='prohibited'/>", "").defect.is_some());
}

#[test]
fn a_broken_specification_leaves_the_others_whole() {
    let good = specification(&entity("IFCWALL"), "");
    for broken in [good.replace("</specification>", ""), good.replace("<entity>", "<entity x=\"><"), "<spec".into()] {
        let read = Document::parse(document(&format!("{good}\n{broken}\n{good}\n{good}")));
        assert_eq!(read.specifications.iter().filter(|it| it.defect.is_none()).count(), 3, "{broken}");
    }
}

#[test]
fn requirements_after_an_early_closing_tag_are_not_dropped() {
    let whole = specification(&entity("IFCWALL"), "<material/><classification/>");
    for (place, early) in [
        ("<requirements>", "</specification>"),
        ("<requirements>", "</specification><description/>"),
        ("<classification/>", "</requirements></specification>"),
    ] {
        let read = Document::parse(document(&(whole.replace(place, &format!("{early}{place}")) + &whole)));
        assert_eq!(read.specifications.iter().map(|it| it.defect.is_some()).collect::<Vec<_>>(), [true, false]);
    }
}

#[test]
fn requirements_before_the_start_tag_are_not_dropped() {
    let bare = specification(&entity("IFCWALL"), "");
    for stray in ["<requirements><material/></requirements>", "<material/>", "<requirements/><note/>"] {
        let read = Document::parse(document(&format!("{stray}{bare}{bare}")));
        assert_eq!(read.specifications.iter().map(|it| it.defect.is_some()).collect::<Vec<_>>(), [true, false]);
        let read = Document::parse(document(&format!("{bare}{bare}{stray}{bare}")));
        assert_eq!(read.specifications.iter().map(|it| it.defect.is_some()).collect::<Vec<_>>(), [false, true, true]);
    }
}

#[test]
fn draft_0_6_names_a_group_with_its_subtypes() {
    let text = document(&specification(&entity("IfcPump"), "<partOf entity='IfcDistributionSystem'/>"));
    let read = Document::parse(text);
    let meaning = &read.specifications[0].meaning;
    let FacetKind::PartOf(part_of) = &meaning.requirements[0].kind else { panic!() };
    assert_eq!((read.draft, part_of.relations), (Some(Draft::V0_6), Some(Relations::Only(Relation::Groups))));
    assert_eq!(meaning.requirements[0].demand(), "must belong to an IfcDistributionCircuit or IfcDistributionSystem");
}

#[test]
fn draft_0_9_has_the_relation_on_each_entity() {
    let old = "<partOf><entity relation='IfcRelNests'><simpleValue>IfcWall</simpleValue></entity></partOf>";
    assert_eq!(
        read(&entity("IFCDOOR"), old).meaning.key(),
        read(&entity("IFCDOOR"), &part_of("IFCRELNESTS", "IFCWALL")).meaning.key()
    );
}

#[test]
fn kinds_of_restriction_are_anded_and_their_members_ored() {
    let value = restriction("string", "<xs:pattern value='a.*'/><xs:pattern value='ü.*'/><xs:maxLength value='2'/>");
    assert_eq!(["ab", "üü", "abc", "cd"].map(|text| value.matches(text)), [true, true, false, false]);
}

#[test]
fn ranges_compare_by_type_without_tolerance() {
    let numbers = restriction("double", "<xs:minInclusive value='1'/>");
    assert!(numbers.accepts(Scalar::Integer(1)) && !numbers.accepts(Scalar::Real(0.999_999_99)));
    let dates = restriction("date", "<xs:maxExclusive value='2024-03-01'/>");
    assert!(
        dates.accepts(Scalar::Text("2024-02-29", Base::Date)) && !dates.accepts(Scalar::Text("2023-02-29", Base::Date))
    );
    let durations = restriction("duration", "<xs:minInclusive value='P1D'/>");
    assert!(
        durations.accepts(Scalar::Text("PT25H", Base::Duration))
            && !durations.accepts(Scalar::Text("PT9H", Base::Duration))
    );
}
