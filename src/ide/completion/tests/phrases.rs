//! Finished facets and specifications.

use super::*;
use crate::fixture::{entity_among, part_of, property, simple};

const THROUGH_OPENING: &str = "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT";

/// Two doors in walls of two classes, a space in a zone, and a chair in that space and in a system.
const RECORDS: &str = "#1=IFCDOOR('a');#2=IFCDOOR('b');#3=IFCWALL('c');#4=IFCWALLSTANDARDCASE('d');
    #5=IFCOPENINGELEMENT('e');#6=IFCOPENINGELEMENT('f');#7=IFCRELVOIDSELEMENT('g',$,$,$,#3,#5);
    #8=IFCRELVOIDSELEMENT('h',$,$,$,#4,#6);#9=IFCRELFILLSELEMENT('i',$,$,$,#5,#1);#10=IFCRELFILLSELEMENT('j',$,$,$,#6,#2);
    #11=IFCBUILDINGSTOREY('k');#12=IFCSPACE('l');#13=IFCFURNITURE('m');#14=IFCRELAGGREGATES('n',$,$,$,#11,(#12));
    #15=IFCRELCONTAINEDINSPATIALSTRUCTURE('o',$,$,$,(#13),#12);#16=IFCZONE('p');#17=IFCDISTRIBUTIONSYSTEM('q');
    #18=IFCRELASSIGNSTOGROUP('r',$,$,$,(#12),$,#16);#19=IFCRELASSIGNSTOGROUP('s',$,$,$,(#13),$,#17);
    #20=IFCPROPERTYSINGLEVALUE('Fire',$,IFCTEXT('x'),$);#21=IFCPROPERTYSET('t',$,'R&D',$,(#20));
    #22=IFCRELDEFINESBYPROPERTIES('u',$,$,$,(#1,#2),#21);#23=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('x'),$);
    #24=IFCPROPERTYSET('v',$,'Pset_DoorCommon',$,(#23));#25=IFCRELDEFINESBYPROPERTIES('w',$,$,$,(#1),#24);";

fn required_of(class: &str, typed: &str) -> Completed {
    in_model("IFC4", RECORDS, &requiring(class, typed))
}

fn part_of_any(relation: &str, wholes: &[&str]) -> String {
    format!("<partOf relation=\"{relation}\">{}</partOf>", entity_among(wholes))
}

#[test]
fn a_word_writes_the_part_of_with_its_relation_and_the_subtypes_of_the_model() {
    for typed in ["wall$0", "<wall$0", "<wall$0>", "\n  wal$0", "sits in a w$0", "in wall $0"] {
        let completed = required_of("IFCDOOR", typed);
        assert_eq!(completed.top(1), ["sits in a wall (2 of 2)"], "{typed}");
        let facet = part_of_any(THROUGH_OPENING, &["IFCWALL", "IFCWALLSTANDARDCASE"]);
        completed.writes("sits in a wall", &format!("<requirements>{facet}</requirements>"));
    }
}

#[test]
fn storeys_systems_and_zones_work_alike() {
    let group = "IFCRELASSIGNSTOGROUP";
    for (class, typed, label, facet) in [
        ("IFCSPACE", "storey$0", "is aggregated into a storey", part_of("IFCRELAGGREGATES", "IFCBUILDINGSTOREY")),
        ("IFCFURNITURE", "storey$0", "is part of a storey", part_of("", "IFCBUILDINGSTOREY")),
        ("IFCSPACE", "zone$0", "belongs to a zone", part_of(group, "IFCZONE")),
        (
            "IFCFURNITURE",
            "system$0",
            "belongs to a system",
            part_of_any(group, &["IFCSYSTEM", "IFCDISTRIBUTIONSYSTEM"]),
        ),
    ] {
        let completed = required_of(class, typed);
        assert_eq!(completed.top(1), [format!("{label} (1 of 1)")]);
        completed.writes(label, &facet);
    }
}

#[test]
fn the_standard_supplies_what_the_model_lacks() {
    assert_eq!(required_of("IFCDOOR", "storey$0").top(1), ["is contained in a storey (0 of 2)"]);
    let walls = ["IFCWALL", "IFCWALLELEMENTEDCASE", "IFCWALLSTANDARDCASE"];
    plain(&requiring("IFCDOOR", "wall$0")).writes("sits in a wall", &part_of_any(THROUGH_OPENING, &walls));
    let rating = property("IFCLABEL", "Pset_WallCommon", "FireRating", "");
    plain(&requiring("IFCWALL", "fire$0")).writes("has FireRating (Pset_WallCommon)", &rating);
}

#[test]
fn a_property_is_found_without_its_set_and_standard_sets_come_first() {
    let completed = required_of("IFCDOOR", "fire$0");
    assert_eq!(
        completed.top(5),
        [
            "has FireRating (Pset_DoorCommon) (1 of 2)",
            "FireRating is … (Pset_DoorCommon)",
            "has Fire (R&D) (2 of 2)",
            "Fire is … (R&D)",
            "has FireExit (Pset_DoorCommon) (0 of 2)",
        ]
    );
    completed.writes("has Fire (R&D)", &property("IFCTEXT", "R&amp;D", "Fire", ""));
    let with_value = property("IFCLABEL", "Pset_DoorCommon", "FireRating", &simple("value", "${1}"));
    completed.writes("FireRating is … (Pset_DoorCommon)", &with_value);
    assert!(completed.item("FireRating is … (Pset_DoorCommon)").leaves_blank);
}

#[test]
fn an_applicability_asks_for_the_value_of_a_boolean_first() {
    let completed = in_house(&applying("IFC4", &format!("{}external$0", entity("IFCDOOR"))));
    assert_eq!(
        completed.top(2),
        ["IsExternal is true (Pset_DoorCommon) (1 of 4)", "IsExternal is false (Pset_DoorCommon) (3 of 4)"]
    );
    let external = property("IFCBOOLEAN", "Pset_DoorCommon", "IsExternal", &simple("value", "true"));
    completed.writes("IsExternal is true (Pset_DoorCommon)", &external);
    in_house(&applying("IFC4", "door$0")).writes("is a door", &entity("IFCDOOR"));
}

#[test]
fn elements_come_first_for_whoever_types_their_name() {
    assert_eq!(required_of("IFCFURNITURE", "part$0").labels()[0], "partOf");
    assert_eq!(required_of("IFCDOOR", "<$0").labels()[0], "entity");
    assert_eq!(required_of("IFCDOOR", "\n$0\n").labels()[0], "sits in a wall");
}

#[test]
fn a_class_writes_a_specification_for_the_model() {
    let other = specification_for("IFC4X3_ADD2", &entity("IFCSLAB"), "");
    let completed = in_model(
        "IFC2X3",
        "#1=IFCWALLSTANDARDCASE('a');#2=IFCCURTAINWALL('b');#3=IFCCURTAINWALL('c');",
        &document(&format!("{other}\n    wall$0")),
    );
    assert_eq!(completed.top(1), ["walls (1 in house.ifc)"]);
    let walls = entity_among(&["IFCWALL", "IFCWALLSTANDARDCASE"]);
    completed.writes(
        "walls",
        &format!(
            "<specification name=\"${{2:Walls}}\" ifcVersion=\"IFC2X3\"><applicability minOccurs=\"1\" \
             maxOccurs=\"unbounded\">{walls}</applicability><requirements>${{1}}</requirements></specification>"
        ),
    );
    assert!(completed.item("walls").leaves_blank);
    completed.writes("walls that …", &format!("{walls}${{1}}</applicability><requirements>${{2}}<"));
}

#[test]
fn external_entities_are_a_subject_of_their_own() {
    assert_eq!(
        in_house(&document("door$0")).top(3),
        ["doors (4 in house.ifc)", "external doors (1 in house.ifc)", "doors that …"]
    );
    let external = property("IFCBOOLEAN", "Pset_DoorCommon", "IsExternal", &simple("value", "true"));
    let completed = in_house(&document("    external doors$0"));
    completed.writes("external doors", "<specifications><specification name=\"${2:External doors}\"");
    completed.writes("external doors", &format!("{}{external}</applicability>", entity("IFCDOOR")));
}

#[test]
fn phrases_use_the_prefixes_of_the_document_and_declare_what_is_missing() {
    let marked = "<i:ids xmlns:i=\"http://standards.buildingsmart.org/IDS\">\r\n\t<i:info><i:title>T</i:title></i:info>\r\n\
                  \t<i:specifications>\r\n\t\twall$0\r\n\t</i:specifications>\r\n</i:ids>";
    let text = plain(marked).accept("walls");
    assert!(text.contains("\r\n\t\t\t\t\t\t<xs:restriction base=\"xs:string\">\r\n"), "{text}");
    assert_eq!(errors(&text), [""; 0]);
}

#[test]
fn every_finished_facet_is_valid_and_its_count_is_what_a_check_finds() {
    let mut counted = 0;
    for class in ["IFCDOOR", "IFCSPACE", "IFCWALL", "IFCSTAIRFLIGHT"] {
        for typed in ["$0", "e$0"] {
            let completed = ask(&requiring(class, typed), Some(example_model()), |request| request);
            for item in completed.items.iter().filter(|it| it.kind == Kind::Phrase && !it.label.contains('…')) {
                let text = completed.accept(&item.label);
                assert_eq!(errors(&text), [""; 0], "{text}");
                let Some(detail) = &item.detail else { continue };
                let analysis = Analysis::of(&text, Some(example_model()));
                let outcome = analysis.checked().next().unwrap().outcome(0).unwrap();
                let (all, failed) = (outcome.applicable.len(), outcome.failed.len());
                assert!(detail.starts_with(&format!("{} of {all}", all - failed)), "{detail} for {text}");
                counted += 1;
            }
        }
    }
    assert!(counted > 100, "{counted}");
}
