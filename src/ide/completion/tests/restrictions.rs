//! Values that grow into lists and ranges.

use super::*;
use crate::fixture::{entity_among, property, restricted, restriction, simple};

fn rating(value: String) -> Completed {
    in_house(&requiring("IFCDOOR", &property("IFCLABEL", "Pset_DoorCommon", "FireRating", &value)))
}

fn width(typed: &str) -> Completed {
    in_house(&requiring(
        "IFCDOOR",
        &format!("<attribute>{}{}</attribute>", simple("name", "OverallWidth"), simple("value", typed)),
    ))
}

#[test]
fn the_list_of_a_value_adds_a_second_one() {
    let completed = rating(simple("value", "EI30$0"));
    assert_eq!(completed.labels(), ["EI30", "EI30 or EI 30", "EI30 or EI60", "EI30 or …"]);
    completed.writes("EI30 or EI60", &restricted("value", "enumeration", &["EI30", "EI60$0"]));
    completed.writes("EI30 or …", &restricted("value", "enumeration", &["EI30", "${1}"]));
}

#[test]
fn typed_alternatives_become_a_list_whether_or_not_the_model_has_them() {
    for typed in ["F&amp;1 or F2$0", "F&amp;1|F2$0"] {
        let completed = rating(simple("value", typed));
        assert_eq!(completed.labels(), ["F&1 or F2"]);
        completed.writes("F&1 or F2", &restricted("value", "enumeration", &["F&amp;1", "F2$0"]));
    }
    assert_eq!(rating(simple("value", "F1 or ei6$0")).top(2), ["F1 or EI60 (EI60: 1 of 4)", "F1 or ei6"]);
    let classes = in_house(&applying("IFC4", &entity("IFCDOOR or windo$0")));
    classes.writes("IFCDOOR or IFCWINDOW", &entity_among(&["IFCDOOR", "IFCWINDOW$0"]));
}

#[test]
fn a_list_grows_by_a_value_that_it_lacks() {
    let completed = rating(restricted("value", "enumeration", &["EI60", "F1 or $0"]));
    assert_eq!(completed.labels(), ["F1 or EI30", "F1 or EI 30", "F1 or …"]);
    completed.writes("F1 or EI30", &restricted("value", "enumeration", &["EI60", "F1", "EI30$0"]));
}

#[test]
fn free_text_opens_no_list_that_tab_would_accept() {
    for typed in ["F90$0", "F90 or$0", "> 30$0", "F1 or F$02"] {
        assert_eq!(rating(simple("value", typed)).labels(), [""; 0], "{typed}");
    }
}

#[test]
fn a_comparison_becomes_a_range() {
    let range = |limits| restriction("value", "double", limits);
    width("> 0.9$0").writes("more than 0.9", &range("<xs:minExclusive value=\"0.9$0\"/>"));
    width(">= $0").writes("at least …", &range("<xs:minInclusive value=\"${1}\"/>"));
    assert_eq!(width("> wide$0").labels(), [""; 0]);
}

#[test]
fn a_restriction_gets_lines_of_its_own() {
    let start = format!("<material>\n        {}\n      </material>", simple("value", "A or B$0"));
    let lines = "<value>\n          <xs:restriction base=\"xs:string\">\n            <xs:enumeration value=\"A\"/>\n            \
                 <xs:enumeration value=\"B\"/>\n          </xs:restriction>\n        </value>\n";
    plain(&requiring("IFCDOOR", &start)).gives("A or B", lines);
}
