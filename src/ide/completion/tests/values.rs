//! Values that come from the schema.

use super::*;
use crate::fixture::{entity_among, entity_of_type, part_of, property, simple};

const THROUGH_OPENING: &str = "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT";

#[test]
fn a_value_gets_the_quotes_that_it_lacks() {
    for typed in ["=$0", "=IFCRELN$0", "=\"$0", "=\"$0\"", "=\"nest$0", "=\"IFCRELN$0X\""] {
        for rest in ["", ">", " cardinality=\"required\">", "\n"] {
            let expected = format!("<partOf relation=\"IFCRELNESTS\"{rest}</requirements>");
            plain(&requiring("IFCDOOR", &format!("<partOf relation{typed}{rest}"))).gives("IFCRELNESTS", &expected);
        }
    }
    plain(&requiring("IFCDOOR", "<partOf relation='$0>")).gives("IFCRELNESTS", "relation='IFCRELNESTS'>");
}

#[test]
fn a_simple_value_is_replaced_whole_and_closed() {
    for typed in [
        "<simpleValue>IFCW$0",
        "<simpleValue>IFCW$0INDOW</simpleValue>",
        "<simpleValue> wall$0 </simpleValue>",
        "IFCW$0",
    ] {
        plain(&applying("IFC4", &format!("<entity><name>{typed}</name></entity>")))
            .gives("IFCWALL", &entity("IFCWALL"));
    }
    let cut = "<ids><specifications><specification><applicability><entity><name><simpleValue>IFCW$0";
    plain(cut).gives("IFCWALL", "<simpleValue>IFCWALL</simpleValue>");
}

#[test]
fn names_match_in_any_case_from_any_place_or_abbreviated() {
    let of = |typed| plain(&applying("IFC4", &entity(typed)));
    let wall = of("wall$0");
    assert_eq!(wall.top(2), ["IFCWALL", "IFCWALLELEMENTEDCASE"]);
    assert!(wall.has("IFCCURTAINWALL") && !wall.has("IFCDOOR"));
    assert!(wall.items.iter().all(|item| item.filter.starts_with("wall")));
    assert_eq!(of("bldstorey$0").labels(), ["IFCBUILDINGSTOREY"]);
    let all = of("$0");
    assert!(all.items.len() == 500 && all.has("IFCZONE") && all.has("IFCWINDOWTYPE") && !all.has("IFCVECTOR"));
    assert!(of("IFCV$0").has("IFCVECTOR"));
}

#[test]
fn relations_suit_the_part_and_bring_a_whole_that_suits_them() {
    let of = |class, whole| plain(&requiring(class, &part_of("$0", whole)));
    assert_eq!(of("IFCDOOR", "").items.len(), 5);
    assert_eq!(of("IFCDOORTYPE", "").labels(), ["IFCRELAGGREGATES", "IFCRELASSIGNSTOGROUP", "IFCRELNESTS"]);
    let in_wall = of("IFCDOOR", "IFCWALL");
    in_wall.gives(THROUGH_OPENING, &part_of(THROUGH_OPENING, "IFCWALL"));
    in_wall.gives("IFCRELASSIGNSTOGROUP", &part_of("IFCRELASSIGNSTOGROUP", "IFCSYSTEM"));
    assert_eq!(in_wall.top(5)[3], "IFCRELASSIGNSTOGROUP (in a system, zone or group · changes the whole to IFCSYSTEM)");
}

#[test]
fn a_part_of_is_never_optional() {
    let of = |facet| plain(&requiring("IFCDOOR", &format!("<{facet} cardinality=\"$0\">")));
    assert_eq!(of("partOf").labels(), ["required", "prohibited"]);
    assert_eq!(of("property").labels(), ["required", "optional", "prohibited"]);
}

#[test]
fn a_property_that_becomes_prohibited_loses_its_type() {
    let typed = property("IFCLABEL", "Own", "A", "").replace("\">", "\" cardinality=\"$0\">");
    assert_eq!(errors(&plain(&requiring("IFCDOOR", &typed)).accept("prohibited")), [""; 0]);
}

#[test]
fn occurrences_stay_a_pair_with_a_meaning() {
    let of =
        |attributes| plain(&applying("IFC4", "").replace("<applicability>", &format!("<applicability {attributes}>")));
    of("maxOccurs=\"$0\"").gives("0", "<applicability minOccurs=\"0\" maxOccurs=\"0\">");
    of("minOccurs=\"$0\" maxOccurs=\"0\"").gives("1", "minOccurs=\"1\" maxOccurs=\"unbounded\"");
}

#[test]
fn versions_are_added_word_by_word() {
    let completed = plain(&applying("IFC4 $0", ""));
    assert_eq!(completed.labels(), ["IFC2X3", "IFC4X3_ADD2"]);
    completed.gives("IFC2X3", "ifcVersion=\"IFC4 IFC2X3\"");
    plain("<ids><specifications><specification ifcVersion=\"IFC4 $0").gives("IFC2X3", "\"IFC4 IFC2X3\"");
}

#[test]
fn classes_are_concrete_and_of_the_listed_versions() {
    assert_eq!(
        plain(&applying("IFC4X3_ADD2", &entity("IFCBUILT$0"))).labels(),
        ["IFCBUILTELEMENT", "IFCBUILTSYSTEM", "IFCBUILTELEMENTTYPE"]
    );
    assert!(!plain(&applying("IFC4", &entity("IFCELEM$0"))).has("IFCELEMENT"));
    assert!(plain(&applying("IFC2X3", &entity("IFCAIR$0"))).has("IFCAIRTERMINAL"));
    assert!(!plain(&applying("IFC4 IFC4X3_ADD2", &entity("IFCBUIL$0"))).has("IFCBUILTSYSTEM"));
    let listed = plain(&applying("IFC4 IFC4X3_ADD2", &entity_among(&["IFCBUILTELEMENT", "IFCBUILT$0"])));
    assert_eq!(listed.top(1), ["IFCBUILTSYSTEM (IFC4X3_ADD2 only)"]);
    assert_eq!(plain(&requiring("IFCDOOR", &entity("$0"))).labels(), ["IFCDOOR"]);
}

#[test]
fn wholes_are_those_of_the_relation() {
    let of = |relation| plain(&requiring("IFCDOOR", &part_of(relation, "$0")));
    assert_eq!(
        of("IFCRELCONTAINEDINSPATIALSTRUCTURE").labels(),
        ["IFCBUILDINGSTOREY", "IFCSPACE", "IFCBUILDING", "IFCSITE", "IFCEXTERNALSPATIALELEMENT", "IFCSPATIALZONE"]
    );
    let groups = of("IFCRELASSIGNSTOGROUP");
    assert!(groups.has("IFCDISTRIBUTIONSYSTEM") && !groups.has("IFCWALL"));
    assert_eq!(groups.labels().last(), Some(&"IFCZONE"));
    assert!(of("").has("IFCWALL") && !of("").has("IFCMATERIAL"));
}

#[test]
fn predefined_types_and_attributes_are_those_of_the_class() {
    let types = plain(&applying("IFC4", &entity_of_type("IFCDOOR", "$0")));
    assert_eq!(types.labels(), ["DOOR", "GATE", "TRAPDOOR", "NOTDEFINED", "USERDEFINED"]);
    let of = |content: String| plain(&requiring("IFCDOOR", &format!("<attribute>{content}</attribute>")));
    let names = of(simple("name", "$0"));
    assert_eq!(names.labels()[..3], ["GlobalId", "Name", "Description"]);
    assert!(names.has("OverallHeight") && !names.has("LongName") && !names.has("IsDefinedBy"));
    assert!(of(simple("name", "OperationType") + &simple("value", "$0")).has("REVOLVING"));
    let of_any_class = format!("<attribute>{}{}</attribute>", simple("name", "Name"), simple("value", "$0"));
    assert!(plain(&applying("IFC4", &of_any_class)).items.is_empty());
}

#[test]
fn standard_sets_are_those_of_the_class() {
    let sets = plain(&requiring("IFCDOOR", &property("", "$0", "", "")));
    assert_eq!(sets.labels()[..2], ["Pset_DoorCommon", "Qto_DoorBaseQuantities"]);
    assert!(sets.has("Pset_Warranty") && !sets.has("Pset_WallCommon"));
}

#[test]
fn a_standard_property_fills_in_its_data_type() {
    for before in ["", "IFCTEXT"] {
        let names = plain(&requiring("IFCDOOR", &property(before, "Pset_DoorCommon", "IsE$0", "")));
        names.gives("IsExternal", &property("IFCBOOLEAN", "Pset_DoorCommon", "IsExternal", ""));
    }
    let prohibited =
        property("", "Pset_DoorCommon", "$0", "").replace("<property>", "<property cardinality=\"prohibited\">");
    assert!(plain(&requiring("IFCDOOR", &prohibited)).item("IsExternal").additional.is_empty());
    plain(&requiring("IFCDOOR", &property("", "Pset_DoorCommon", "IsExternal", "<$0")))
        .gives("value", "dataType=\"IFCBOOLEAN\"");
}

#[test]
fn property_values_are_those_of_the_template_or_the_type() {
    let of = |name| plain(&requiring("IFCDOOR", &property("", "Pset_DoorCommon", name, &simple("value", "$0"))));
    assert_eq!(of("IsExternal").labels(), ["true", "false"]);
    of("Status").gives("DEMOLISH", &property("IFCLABEL", "Pset_DoorCommon", "Status", &simple("value", "DEMOLISH")));
}

#[test]
fn data_types_are_of_the_listed_versions() {
    let of = |versions, name| plain(&applying(versions, &property("$0", "Pset_DoorCommon", name, "")));
    assert_eq!(of("IFC4", "IsExternal").top(2), ["IFCBOOLEAN (as in the standard)", "IFCLABEL"]);
    assert!(of("IFC4", "").has("IFCDATE") && !of("IFC2X3 IFC4", "").has("IFCDATE"));
    assert!(!of("IFC4", "").has("IFCCOMPLEXNUMBER"));
    let base = "<value><xs:restriction base=\"$0\"/></value>";
    assert_eq!(plain(&applying("IFC4", &property("IFCREAL", "Own", "A", base))).labels(), ["xs:double"]);
}
