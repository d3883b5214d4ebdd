use super::*;
use crate::fixture::{entity, property, property_with, simple};

/// A value whose restriction has no base, so that it suits whatever the model holds.
pub fn untyped(parts: &str) -> String {
    format!("<value><xs:restriction>{parts}</xs:restriction></value>")
}

/// The door #1 with the property #2 in the set `Data`.
pub fn door_with(property: &str, others: &str) -> Model {
    let door = "#1=IFCDOOR('g',$,'D1',$,$,$,$,$,2100.,$,$,$,$);#3=IFCPROPERTYSET('g',$,'Data',$,(#2));#4=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#3);";
    Model::of_records("IFC4", &format!("{door}#2={property};{others}"))
}

#[test]
fn a_wrong_value_is_shown_beside_the_wanted_one() {
    let model = door_with("IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('ei 30'),$)", "");
    let ratings = untyped("<xs:enumeration value='EI30'/><xs:enumeration value='EI60'/>");
    assert_eq!(
        reasons(&model, "IFCDOOR", &property("", "Data", "FireRating", &ratings)),
        [r#"#1 Data.FireRating is "ei 30"; expected one of EI30, EI60 (only letter case or spacing differs)"#]
    );
    assert_eq!(
        reasons(&model, "IFCDOOR", &property("IFCTEXT", "Data", "FireRating", "")),
        [r#"#1 Data.FireRating is "ei 30" with the data type IFCLABEL; expected IFCTEXT"#]
    );
}

#[test]
fn a_missing_property_points_to_its_near_miss() {
    let model = door_with("IFCPROPERTYSINGLEVALUE('Fire rating ',$,IFCLABEL('x'),$)", "");
    let lacks = |set, name| reasons(&model, "IFCDOOR", &property("", set, name, "")).remove(0);
    assert_eq!(lacks("Data", "FireRating"), r#"#1 lacks Data.FireRating (it has "Fire rating " in "Data")"#);
    assert_eq!(lacks("Other", "FireRating"), r#"#1 lacks Other.FireRating (it has "Fire rating " in "Data")"#);
    assert_eq!(lacks("DATA", "Width"), r#"#1 lacks DATA.Width (it has the set "Data", without that property)"#);
    assert_eq!(lacks("Other", "Width"), "#1 lacks Other.Width (it has no such set)");
}

#[test]
fn a_null_property_is_absent() {
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,$,$)", "");
    let verdict = |cardinality| {
        reasons(&model, "IFCDOOR", &property_with(&format!("cardinality='{cardinality}'"), "Data", "A", ""))
    };
    assert_eq!(verdict("required"), ["#1 Data.A is empty; expected a value"]);
    assert_eq!([verdict("optional"), verdict("prohibited")], [NONE; 2]);
}

#[test]
fn a_range_must_hold_all_values() {
    let passes = |found, parts| {
        reasons(&door_with(found, ""), "IFCDOOR", &property("", "Data", "A", &untyped(parts))).is_empty()
    };
    let list = "IFCPROPERTYLISTVALUE('A',$,(IFCREAL(5.),IFCREAL(50.)),$)";
    assert!(passes(list, "<xs:minInclusive value='5'/>") && !passes(list, "<xs:minInclusive value='6'/>"));
    let open_above = "IFCPROPERTYBOUNDEDVALUE('A',$,$,IFCREAL(25.),$,IFCREAL(1.))";
    assert!(
        passes(open_above, "<xs:minInclusive value='20'/>") && !passes(open_above, "<xs:maxInclusive value='99'/>")
    );
}

#[test]
fn materials_and_projects_have_properties() {
    let records = |set| format!("#1=IFCMATERIAL('Oak');#2=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$);#3={set};");
    for (schema, set) in [
        ("IFC4", "IFCMATERIALPROPERTIES('Data',$,(#2),#1)"),
        ("IFC2X3", "IFCEXTENDEDMATERIALPROPERTIES(#1,(#2),$,'Data')"),
    ] {
        let model = Model::of_records(schema, &records(set));
        assert_eq!(run(&model, &property("", "Data", "A", ""), "").0.applicable.len(), 1, "{schema}");
    }
    let project = Model::of_records(
        "IFC4",
        "#1=IFCPROJECT('g',$,$,$);#2=IFCQUANTITYCOUNT('A',$,$,3);#3=IFCELEMENTQUANTITY('g',$,'Data',$,$,(#2));
        #4=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),IFCPROPERTYSETDEFINITIONSET((#3)));",
    );
    assert_eq!(reasons(&project, "IFCPROJECT", &property("IFCCOUNTMEASURE", "Data", "A", &simple("value", "3"))), NONE);
}

#[test]
fn an_attribute_facet_may_stand_alone() {
    let model =
        Model::of_records("IFC4", "#1=IFCWALL('g',$,'X',$);#2=IFCSURFACESTYLE('X',.BOTH.,());#3=IFCMATERIAL('Y',$,$);");
    let named = format!("<attribute>{}{}</attribute>", simple("name", "Name"), simple("value", "X"));
    assert_eq!(run(&model, &named, "").0.applicable.len(), 2);
}

#[test]
fn classifications_and_materials_say_what_they_found() {
    let model = door_with(
        "IFCMATERIAL('Oak',$,'wood')",
        "#5=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#1),#2);#6=IFCCLASSIFICATION($,$,$,'Uniclass',$,$,$);
         #7=IFCCLASSIFICATIONREFERENCE($,'EF_25',$,#6,$,$);#8=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#1),#7);",
    );
    let facets = format!(
        "<material>{}</material><classification>{}{}</classification>",
        simple("value", "Steel"),
        simple("value", "EF"),
        simple("system", "Uniclass")
    );
    assert_eq!(
        reasons(&model, "IFCDOOR", &facets),
        [
            r#"#1 has the materials "Oak" and "wood"; expected "Steel""#,
            r#"#1 is classified as "EF_25" in "Uniclass"; expected "EF" in Uniclass"#
        ]
    );
}

#[test]
fn a_notation_of_ifc2x3_has_the_system_of_its_item() {
    let records = "#1=IFCWALL('g',$,$,$);#2=IFCCLASSIFICATION('s','1',$,'U');#3=IFCCLASSIFICATIONNOTATIONFACET('Q');
        #4=IFCCLASSIFICATIONITEM(#3,#2,'t');#5=IFCCLASSIFICATIONNOTATION((#3));#6=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#1),#5);";
    let facet = format!("<classification>{}{}</classification>", simple("value", "Q"), simple("system", "U"));
    assert_eq!(reasons(&Model::of_records("IFC2X3", records), "IFCWALL", &facet), NONE);
}

#[test]
fn the_very_text_that_is_listed_is_no_near_miss() {
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('EI30'),$)", "");
    let facet = property("", "Data", "A", &untyped("<xs:enumeration value='EI30'/><xs:maxLength value='3'/>"));
    assert!(reasons(&model, "IFCDOOR", &facet)[0].ends_with("at most 3 characters"));
}

#[test]
fn one_value_inside_a_range_is_no_near_miss() {
    let model = door_with("IFCPROPERTYLISTVALUE('A',$,(IFCREAL(1.),IFCREAL(50.)),$)", "");
    let facet = property("", "Data", "A", &untyped("<xs:maxInclusive value='4'/>"));
    assert_eq!(reasons(&model, "IFCDOOR", &facet), ["#1 Data.A is 1 and 50; expected at most 4"]);
}

#[test]
fn equal_reasons_are_summed_up_across_batches() {
    let walls: String =
        (1..=5000).map(|id| format!("#{id}=IFCWALL('g',$,'{}',$);", if id % 1000 == 0 { "B" } else { "A" })).collect();
    let model = Model::of_records("IFC4", &walls);
    let (outcome, _) = run(
        &model,
        &entity("IFCWALL"),
        &format!("<attribute>{}{}</attribute>", simple("name", "Name"), simple("value", "C")),
    );
    let numbers = |group: &Group| group.examples.iter().map(|&id| model.get(id).number()).collect::<Vec<_>>();
    let groups: Vec<_> = outcome.requirements[0].groups.iter().map(|group| (group.count, numbers(group))).collect();
    assert_eq!(groups, [(4995, vec![1, 2, 3]), (5, vec![1000, 2000, 3000])]);
}

#[test]
fn selecting_nothing_names_the_near_miss() {
    let model = Model::of_records("IFC4", "#1=IFCWALLSTANDARDCASE('g',$,$,$);#2=IFCSLAB('g',$,$,$,$,$,$,$,.FLOOR.);");
    let note = |applicability: &str| run(&model, applicability, "").0.note.unwrap();
    assert!(note(&entity("IFCWALL")).starts_with("The model has 1 IFCWALLSTANDARDCASE, but"));
    assert_eq!(note(&entity("IfcSlab")), "The model has 1 IFCSLAB.");
    let roofs = entity("IFCSLAB").replace("</entity>", &(simple("predefinedType", "ROOF") + "</entity>"));
    assert_eq!(note(&roofs), "The model has 1 IFCSLAB, with the predefined type FLOOR.");
    assert_eq!(
        note(&(entity("IFCSLAB") + "<material/>")),
        "The model has 1 IFCSLAB, but none has a material: #2 has no material."
    );
}

#[test]
fn custom_text_comes_from_what_is_user_defined() {
    let wall = |of_type: &str, own: &str| {
        let records = format!(
            "#1=IFCWALL('g',$,$,$,'Own',$,$,$,{own});#2=IFCWALLTYPE('g',$,$,$,$,$,$,$,'Shared',{of_type});
             #3=IFCRELDEFINESBYTYPE('g',$,$,$,(#1),#2);"
        );
        let model = Model::of_records("IFC4", &records);
        ["Own", "Shared"].map(|text| reasons(&model, "IFCWALL", &crate::fixture::entity_of_type("IFCWALL", text)).pop())
    };
    assert!(matches!(wall(".NOTDEFINED.", ".USERDEFINED."), [None, Some(_)]));
    assert!(matches!(wall(".USERDEFINED.", ".USERDEFINED."), [Some(_), None]));
    assert_eq!(
        wall("$", "$")[0].as_deref(),
        Some(r#"#1 has the custom type "Own", which counts only where the predefined type is USERDEFINED"#)
    );
}

#[test]
fn a_capitalised_boolean_selects_nothing_and_says_why() {
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,IFCBOOLEAN(.T.),$)", "");
    let note = run(&model, &property("", "Data", "A", &simple("value", "True")), "").0.note.unwrap();
    assert!(
        note.contains(r#"for #1 "D1", Data.A is true;"#) && note.contains("true and false in lower case"),
        "{note}"
    );
}

#[test]
fn one_relation_can_give_several_sets() {
    let others = "#5=IFCWALL('g',$,$,$);#6=IFCPROPERTYSET('g',$,'Other',$,(#2));
        #7=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#5),IFCPROPERTYSETDEFINITIONSET((#6,#3)));";
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$)", others);
    assert_eq!(reasons(&model, "IFCWALL", &(property("", "Data", "A", "") + &property("", "Other", "A", ""))), NONE);
}

#[test]
fn a_length_below_its_minimum_is_blamed_on_millimetres_only_when_far_off() {
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,IFCLENGTHMEASURE(0.9149999999999999),$)", "");
    let reason = |least: &str| {
        let range = untyped(&format!("<xs:minInclusive value='{least}'/>"));
        reasons(&model, "IFCDOOR", &property("IFCLENGTHMEASURE", "Data", "A", &range)).remove(0)
    };
    assert!(reason("900").ends_with("not millimetres)"));
    assert!(reason("1.2").ends_with("expected at least 1.2 m"));
    assert!(reason("0.915").ends_with("widen it a little)"));
}

#[test]
fn a_bounded_value_in_a_range_must_still_have_the_data_type() {
    let model = door_with("IFCPROPERTYBOUNDEDVALUE('A',$,IFCLENGTHMEASURE(5.),IFCLENGTHMEASURE(2.),$,$)", "");
    let range = untyped("<xs:minInclusive value='1'/>");
    let verdict = |attributes| reasons(&model, "IFCDOOR", &property_with(attributes, "Data", "A", &range));
    assert_eq!(verdict("dataType='IFCLENGTHMEASURE'"), NONE);
    assert_eq!(
        verdict("dataType='IFCAREAMEASURE'"),
        ["#1 Data.A is a range from 2 m to 5 m with the data type IFCLENGTHMEASURE; expected IFCAREAMEASURE"]
    );
}

#[test]
fn a_garbled_value_is_neither_a_value_nor_absent() {
    for garbled in ["", "IFCLABEL()", "IFCREAL(nan)", "IFCREAL(-nan)", "IFCREAL(1,5)", "IFCBOOLEAN(..)"] {
        let model = door_with(
            &format!("IFCPROPERTYSINGLEVALUE('A',$,{garbled},$)"),
            &format!("#5=IFCWALL('g',$,{garbled},$);"),
        );
        for (cardinality, end) in [("required", "; expected a value"), ("prohibited", ", and that is prohibited")] {
            let cardinality = format!("cardinality='{cardinality}'");
            let found = reasons(&model, "IFCDOOR", &property_with(&cardinality, "Data", "A", ""));
            assert_eq!(found, [format!("#1 Data.A is unreadable{end}")], "{garbled}");
            let found =
                reasons(&model, "IFCWALL", &format!("<attribute {cardinality}>{}</attribute>", simple("name", "Name")));
            assert_eq!(found, [format!("#5 Name is unreadable{end}")], "{garbled}");
        }
    }
}

#[test]
fn a_decimal_comma_makes_no_number() {
    let model = door_with("IFCQUANTITYLENGTH('A',$,$,1,5,$)", "#5=IFCWINDOW('g',$,$,$,$,$,$,$,2,1,$,$,$,$);");
    let one = property("", "Data", "A", &simple("value", "1"));
    assert_eq!(reasons(&model, "IFCDOOR", &one), ["#1 Data.A is unreadable; expected 1 m"]);
    assert_eq!(model.damage.len(), 2);
    assert_eq!(reasons(&door_with("IFCQUANTITYLENGTH('A',$,$,1,$)", ""), "IFCDOOR", &one), NONE);
}

#[test]
fn an_escape_without_characters_is_empty_text() {
    let model = door_with(r"IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('\X2\\X0\'),$)", "");
    assert_eq!(reasons(&model, "IFCDOOR", &property("", "Data", "A", "")), ["#1 Data.A is empty; expected a value"]);
}
