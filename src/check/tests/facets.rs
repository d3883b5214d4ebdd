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
        [r#"#1 FireRating is "ei 30", expected EI30 or EI60. Only letter case or spacing differs."#]
    );
    assert_eq!(
        reasons(&model, "IFCDOOR", &property("IFCTEXT", "Data", "FireRating", "")),
        [r#"#1 FireRating is "ei 30" with the data type IFCLABEL, expected IFCTEXT."#]
    );
}

#[test]
fn a_missing_property_points_to_its_near_miss() {
    let model = door_with("IFCPROPERTYSINGLEVALUE('Fire rating ',$,IFCLABEL('x'),$)", "");
    let lacks = |set, name| reasons(&model, "IFCDOOR", &property("", set, name, "")).remove(0);
    assert_eq!(lacks("Data", "FireRating"), r#"#1 FireRating is missing from Data. It has "Fire rating " in "Data"."#);
    assert_eq!(
        lacks("Other", "FireRating"),
        r#"#1 FireRating is missing, since there is no set Other. It has "Fire rating " in "Data"."#
    );
    assert_eq!(
        lacks("DATA", "Width"),
        r#"#1 Width is missing, since there is no set DATA. It has the set "Data", without that property."#
    );
    assert_eq!(lacks("Other", "Width"), "#1 Width is missing, since there is no set Other.");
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
            r#"#1 The material is "Oak" and "wood", expected "Steel"."#,
            r#"#1 The classification is "EF_25" in "Uniclass", expected "EF" in Uniclass."#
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
    assert!(reasons(&model, "IFCDOOR", &facet)[0].ends_with("at most 3 characters."));
}

#[test]
fn one_value_inside_a_range_is_no_near_miss() {
    let model = door_with("IFCPROPERTYLISTVALUE('A',$,(IFCREAL(1.),IFCREAL(50.)),$)", "");
    let facet = property("", "Data", "A", &untyped("<xs:maxInclusive value='4'/>"));
    assert_eq!(reasons(&model, "IFCDOOR", &facet), ["#1 A is 1 and 50, expected at most 4."]);
}

fn name_is(value: &str) -> String {
    format!("<attribute>{}{}</attribute>", simple("name", "Name"), simple("value", value))
}

/// The count, the number of the first entity and the other values of each group, for walls with these names.
fn groups(name: impl Fn(usize) -> String) -> Vec<(usize, u64, usize)> {
    let walls: String = (1..=5000).map(|id| format!("#{id}=IFCWALL('g',$,'{}',$);", name(id))).collect();
    let model = Model::of_records("IFC4", &walls);
    let (outcome, _) = run(&model, &entity("IFCWALL"), &name_is("C"));
    outcome.requirements[0].groups.iter().map(|it| (it.count, model.get(it.first).number(), it.other_values)).collect()
}

#[test]
fn equal_causes_are_summed_up_across_batches() {
    assert_eq!(groups(|id| if id % 1000 == 0 { "B" } else { "A" }.into()), [(4995, 1, 0), (5, 1000, 0)]);
}

#[test]
fn many_wrong_values_are_one_cause_but_a_near_miss_is_its_own() {
    assert_eq!(groups(|id| if id == 7 { "c".into() } else { format!("W{id}") }), [(4999, 1, 4998), (1, 7, 0)]);
}

#[test]
fn a_check_that_is_no_longer_wanted_stops_inside_its_specification() {
    let walls: String = (1..=50_000).map(|id| format!("#{id}=IFCWALL('g',$,'A',$);")).collect();
    let model = Model::of_records("IFC4", &walls);
    let read = Document::parse(document(&specification(&entity("IFCWALL"), &name_is("C"))));
    let context = CheckContext { model: &model, containment: Containment::Strict };
    let asked = std::sync::atomic::AtomicUsize::new(0);
    let for_a_while = || asked.fetch_add(1, std::sync::atomic::Ordering::Relaxed) < 3;
    let partial = super::super::run(&read.specifications[0].meaning, context, None, &for_a_while);
    assert!((1..10_000).contains(&partial.failed.len()));
    assert_eq!(check_while(&read.specifications[0].meaning, context, None, &for_a_while), None);
}

#[test]
fn after_an_edit_only_the_changed_requirement_is_checked() {
    let walls: String = (1..=50_000).map(|id| format!("#{id}=IFCWALL('g',$,'A',$);")).collect();
    let model = Model::of_records("IFC4", &walls);
    let context = CheckContext { model: &model, containment: Containment::Strict };
    let checked = |last: &str, related: Option<&Outcome>| {
        let applicability = entity("IFCWALL") + &name_is("A");
        let read = Document::parse(document(&specification(&applicability, &(name_is("B") + &name_is(last)))));
        let batches = std::sync::atomic::AtomicUsize::new(0);
        let count = || batches.fetch_add(1, std::sync::atomic::Ordering::Relaxed) < usize::MAX;
        let outcome = check_while(&read.specifications[0].meaning, context, related, &count).unwrap();
        (outcome, batches.into_inner())
    };
    let (fresh, all_batches) = checked("A", None);
    let (edited, batches) = checked("A", Some(&checked("C", None).0));
    assert_eq!(edited, fresh);
    assert!(batches < all_batches / 2, "{batches} of {all_batches}");
}

#[test]
fn an_applicability_selects_when_any_match_of_a_pattern_is_right() {
    let others = "#5=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('y'),$);#6=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('z'),$);
        #7=IFCPROPERTYSET('g',$,'More',$,(#5,#6));#8=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#7);";
    let model = door_with("IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$)", others);
    let any = |parameter| crate::fixture::pattern(parameter, ".*");
    let facets = |value| {
        let value = simple("value", value);
        [
            format!("<property>{}{}{value}</property>", any("propertySet"), simple("baseName", "A")),
            format!("<property>{}{}{value}</property>", simple("propertySet", "More"), any("baseName")),
            format!("<attribute>{}{value}</attribute>", any("name")),
        ]
    };
    let selected = |value| facets(value).map(|facet| run(&model, &(entity("IFCDOOR") + &facet), "").0.applicable.len());
    assert_eq!(["x", "y", "z", "D1"].map(selected), [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1]]);
    // As a requirement, every match must be right, also where it is optional.
    for facet in facets("y") {
        assert_eq!(reasons(&model, "IFCDOOR", &facet).len(), 1);
        assert_eq!(reasons(&model, "IFCDOOR", &facet.replacen('>', " cardinality='optional'>", 1)).len(), 1);
    }
}

#[test]
fn an_optional_classification_looks_at_its_own_system_and_at_nameless_ones() {
    let facet = format!(
        "<classification cardinality='optional'>{}{}</classification>",
        simple("value", "A"),
        simple("system", "Ours")
    );
    let fails = |system: &str, code: &str| {
        let others = format!(
            "#5=IFCCLASSIFICATIONREFERENCE($,'{code}',$,#2,$,$);#6=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#1),#5);"
        );
        !reasons(&door_with(&format!("IFCCLASSIFICATION($,$,$,'{system}',$,$,$)"), &others), "IFCDOOR", &facet)
            .is_empty()
    };
    assert_eq!(
        [fails("Ours", "A"), fails("Ours", "B"), fails("Theirs", "B"), fails("", "B")],
        [false, true, false, true]
    );
}

#[test]
fn dates_are_equal_as_text_and_ordered_by_value() {
    let passes = |found: &str, value: String| {
        let model = door_with(&format!("IFCPROPERTYSINGLEVALUE('A',$,{found},$)"), "");
        reasons(&model, "IFCDOOR", &property("", "Data", "A", &value)).is_empty()
    };
    for (found, same) in [
        ("IFCDURATION('PT24H')", "P1D"),
        ("IFCDATETIME('2026-01-01T12:00:00Z')", "2026-01-01T13:00:00+01:00"),
        ("IFCTIME('12:00:00')", "12:00:00.0"),
    ] {
        assert!(
            !passes(found, simple("value", same))
                && !passes(found, untyped(&format!("<xs:enumeration value='{same}'/>")))
        );
        assert!(passes(found, untyped(&format!("<xs:minInclusive value='{same}'/><xs:maxInclusive value='{same}'/>"))));
    }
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
        Some(
            r#"#1 The predefined type is not set, expected Own. The custom type "Own" counts only where the predefined type is USERDEFINED."#
        )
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
    assert!(reason("900").ends_with("not millimetres."));
    assert!(reason("1.2").ends_with("expected at least 1.2 m."));
    assert!(reason("0.915").ends_with("widen it a little."));
}

#[test]
fn a_bounded_value_in_a_range_must_still_have_the_data_type() {
    let model = door_with("IFCPROPERTYBOUNDEDVALUE('A',$,IFCLENGTHMEASURE(5.),IFCLENGTHMEASURE(2.),$,$)", "");
    let range = untyped("<xs:minInclusive value='1'/>");
    let verdict = |attributes| reasons(&model, "IFCDOOR", &property_with(attributes, "Data", "A", &range));
    assert_eq!(verdict("dataType='IFCLENGTHMEASURE'"), NONE);
    assert_eq!(
        verdict("dataType='IFCAREAMEASURE'"),
        ["#1 A is a range from 2 m to 5 m with the data type IFCLENGTHMEASURE, expected IFCAREAMEASURE."]
    );
}

#[test]
fn a_garbled_value_is_neither_a_value_nor_absent() {
    for garbled in ["", "IFCLABEL()", "IFCREAL(nan)", "IFCREAL(-nan)", "IFCREAL(1,5)", "IFCBOOLEAN(..)"] {
        let model = door_with(
            &format!("IFCPROPERTYSINGLEVALUE('A',$,{garbled},$)"),
            &format!("#5=IFCWALL('g',$,{garbled},$);"),
        );
        for (cardinality, end) in
            [("required", ", expected a value."), ("prohibited", ", so it may be what is prohibited.")]
        {
            let cardinality = format!("cardinality='{cardinality}'");
            let found = reasons(&model, "IFCDOOR", &property_with(&cardinality, "Data", "A", ""));
            assert_eq!(found, [format!("#1 A is unreadable{end}")], "{garbled}");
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
    assert_eq!(reasons(&model, "IFCDOOR", &one), ["#1 A is unreadable, expected 1 m."]);
    assert_eq!(model.damage.len(), 2);
    assert_eq!(reasons(&door_with("IFCQUANTITYLENGTH('A',$,$,1,$)", ""), "IFCDOOR", &one), NONE);
}

#[test]
fn an_escape_without_characters_is_empty_text() {
    let model = door_with(r"IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('\X2\\X0\'),$)", "");
    assert_eq!(reasons(&model, "IFCDOOR", &property("", "Data", "A", "")), ["#1 A is empty, expected a value."]);
}
