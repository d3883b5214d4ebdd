//! Null, empty and unreadable values, under each cardinality and in an applicability.

use super::facets::door_with;
use super::*;
use crate::fixture::{entity, pattern, property_with, simple};

/// Whether a door passes a facet that is required, optional and prohibited, and whether the facet selects it.
fn verdicts(model: &Model, facet: impl Fn(&str) -> String) -> [bool; 4] {
    let passes = |cardinality| reasons(model, "IFCDOOR", &facet(&format!("cardinality='{cardinality}'"))).is_empty();
    let is_selected = !run(model, &(entity("IFCDOOR") + &facet("")), "").0.applicable.is_empty();
    [passes("required"), passes("optional"), passes("prohibited"), is_selected]
}

fn of_property(found: &str, value: &str) -> [bool; 4] {
    let model = door_with(&format!("IFCPROPERTYSINGLEVALUE('A',$,{found},$)"), "");
    verdicts(&model, |cardinality| property_with(cardinality, "Data", "A", value))
}

fn of_attribute(found: &str, value: &str) -> [bool; 4] {
    let model = Model::of_records("IFC4", &format!("#1=IFCDOOR('g',$,{found},$,$,$,$,$,$,$,$,$,$);"));
    verdicts(&model, |cardinality| format!("<attribute {cardinality}>{}{value}</attribute>", simple("name", "Name")))
}

#[test]
fn a_property_without_a_value_is_absent_but_still_prohibited() {
    for found in ["$", "IFCLABEL('')", "IFCLOGICAL(.U.)"] {
        assert_eq!(of_property(found, ""), [false, true, false, false], "{found}");
    }
}

#[test]
fn an_attribute_is_prohibited_unless_it_is_null() {
    assert_eq!(of_attribute("$", ""), [false, true, true, false]);
    assert_eq!(of_attribute("''", ""), [false, false, false, false]);
}

#[test]
fn optional_empty_text_must_be_right() {
    let (wanted, anything) = (simple("value", "x"), pattern("value", ".*"));
    assert_eq!([of_property("$", &wanted), of_attribute("$", &wanted)], [[false, true, true, false]; 2]);
    assert_eq!([of_property("IFCLABEL('')", &wanted), of_attribute("''", &wanted)], [[false, false, true, false]; 2]);
    assert_eq!(
        [of_property("IFCLABEL('')", &anything), of_attribute("''", &anything)],
        [[false, true, false, false]; 2]
    );
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,IFCTEXT(''),$)", "");
    assert_eq!(
        reasons(&model, "IFCDOOR", &property_with("dataType='IFCLABEL' cardinality='optional'", "Data", "A", "")),
        ["#1 A is empty with the data type IFCTEXT, expected IFCLABEL."]
    );
}

#[test]
fn an_unreadable_value_passes_nothing_and_puts_an_applicability_in_doubt() {
    let wanted = simple("value", "1");
    assert_eq!(of_property("IFCREAL(nan)", &wanted), [false; 4]);
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,IFCREAL(nan),$)", "");
    let doubted = |more: &str| {
        let applicability = entity("IFCDOOR") + &property_with("", "Data", "A", &wanted) + more;
        run(&model, &applicability, "").0.unreadable.len()
    };
    // A door that another facet rules out is no longer in doubt.
    assert_eq!([doubted(""), doubted("<material/>")], [1, 0]);
}
