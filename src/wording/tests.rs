//! Verdicts as diagnostics.

use expect_test::{Expect, expect};

use super::diagnostics;
use crate::analysis::{Analysis, Options};
use crate::fixture::{document, entity, entity_of_type, part_of, property, simple, specification};
use crate::ifc::Model;

const CONTAINED: &str = "IFCRELCONTAINEDINSPATIALSTRUCTURE";

/// Six doors, of which the first is in a storey; a wall, and two of a subtype; a floor slab.
fn house() -> Model {
    let doors: String = (1..=6).map(|id| format!("#{id}=IFCDOOR('g',$,'D{id}',$,$,$,$,$,$,$,$,$,$);")).collect();
    let others =
        "#7=IFCBUILDINGSTOREY('g',$,'L1',$,$,$,$,$,$,$);#8=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1),#7);
        #9=IFCWALLSTANDARDCASE('g',$,'A',$,$,$,$,$,$);#10=IFCWALLSTANDARDCASE('g',$,$,$,$,$,$,$,$);
        #11=IFCWALL('g',$,'A',$,$,$,$,$,$);#12=IFCSLAB('g',$,$,$,$,$,$,$,.FLOOR.);
        #13=IFCPROPERTYSINGLEVALUE('A',$,IFCBOOLEAN(.T.),$);#14=IFCPROPERTYSET('g',$,'Data',$,(#13));
        #15=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#14);";
    Model::of_records("IFC4", &(doors + others))
}

/// Each diagnostic that comes from a model, as `code «text» message`.
#[track_caller]
fn says(analysis: &Analysis, expected: Expect) {
    let findings = diagnostics(analysis).into_iter().map(|it| it.finding).filter(|it| it.code.starts_with("model-"));
    let lines = findings.map(|it| format!("{} «{}» {}\n", it.code, analysis.document.tree.slice(it.span), it.message));
    expected.assert_eq(&lines.collect::<String>());
}

fn on_house(specifications: &[String]) -> Analysis {
    Analysis::of(&document(&specifications.concat()), Some(house()))
}

fn with_occurs(specification: String, min: u8, max: &str) -> String {
    specification.replace("<applicability>", &format!("<applicability minOccurs='{min}' maxOccurs='{max}'>"))
}

fn name_is(value: &str) -> String {
    format!("<attribute>{}{}</attribute>", simple("name", "Name"), simple("value", value))
}

#[test]
fn the_cause_comes_first_and_the_names_last() {
    let requirements = part_of("", "IFCBUILDINGSTOREY")
        + &name_is("D")
        + &property("IFCBOOLEAN", "Data", "A", &simple("value", "false"));
    says(
        &on_house(&[specification(&entity("IFCDOOR"), &requirements)]),
        expect![[r#"
            model-fail «partOf» 5 of 6 doors fail: they are not part of an IfcBuildingStorey. In house.ifc: #2 "D2", #3 "D3", #4 "D4" and 2 more.
            model-fail «attribute» 6 of 6 doors fail: Name is "D1" or one of 5 other values, expected "D". In house.ifc: #1 "D1", #2 "D2", #3 "D3" and 3 more.
            model-fail «property» 6 of 6 doors fail. For 5 of them, A is missing, since there is no set Data. For 1 of them, A is true, expected false. In house.ifc: #1 "D1", #2 "D2", #3 "D3" and 3 more.
        "#]],
    );
}

#[test]
fn entities_that_fail_alike_in_different_places_are_one_group() {
    let duct = |n| {
        format!(
            "#{n}=IFCDUCTSEGMENT('g',$,$,$,$,$,$,$,$);#10{n}=IFCDISTRIBUTIONSYSTEM('g',$,$,$,$,$,$);
             #20{n}=IFCRELASSIGNSTOGROUP('g',$,$,$,(#{n}),$,#10{n});"
        )
    };
    let model = Model::of_records("IFC4", &(1..=9).map(duct).collect::<String>());
    let text = document(&specification(&entity("IFCDUCTSEGMENT"), &part_of("IFCRELASSIGNSTOGROUP", "IFCSYSTEM")));
    says(
        &Analysis::of(&text, Some(model)),
        expect![[r#"
        model-fail «partOf» 9 of 9 duct segments fail: they do not belong to an IfcSystem, but to an IfcDistributionSystem. They would pass if IFCDISTRIBUTIONSYSTEM were listed too, since a class does not cover its subtypes. In house.ifc: #1, #2, #3 and 6 more.
    "#]],
    );
}

#[test]
fn a_specification_passes_fails_or_is_skipped_as_a_whole() {
    let storeys = || specification(&entity("IFCBUILDINGSTOREY"), "");
    let piles = || specification(&entity("IFCPILE"), "");
    let skipped = specification(&entity("IFCDOOR"), "<materiel/>");
    let all = [
        storeys(),
        with_occurs(storeys(), 0, "0"),
        piles(),
        with_occurs(piles(), 0, "0"),
        with_occurs(piles(), 0, "unbounded"),
        skipped,
    ];
    says(
        &on_house(&all),
        expect![[r#"
            model-pass «Test» 1 storey passes. In house.ifc: #7 "L1".
            model-fail «Test» There must be no IfcBuildingStorey, but there is 1 storey. In house.ifc: #7 "L1".
            model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcPile.
            model-pass «Test» Passes: house.ifc has no IfcPile.
            model-pass «Test» Selects nothing in house.ifc, so nothing is checked. It is optional, so it does not fail.
            model-skipped «Test» Not checked against house.ifc, because <materiel> is not a facet.
        "#]],
    );
}

#[test]
fn selecting_nothing_names_what_comes_close() {
    let applicabilities = [
        entity("IfcSlab"),
        entity_of_type("IFCSLAB", "ROOF"),
        entity("IFCSLAB") + "<material/>",
        property("IFCBOOLEAN", "Data", "A", &simple("value", "True")),
        entity("IFCDOOR") + &part_of("IFCRELAGGREGATES", "IFCBUILDINGSTOREY"),
    ];
    says(
        &on_house(&applicabilities.map(|it| specification(&it, ""))),
        expect![[r#"
            model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcSlab. The model has 1 IFCSLAB.
            model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcSlab of type ROOF. The model has 1 slab, with the predefined type FLOOR.
            model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcSlab that has a material. The model has 1 slab, but none has a material.
            model-fail «Test» Selects nothing in house.ifc, which must have at least one entity that has the property Data.A (IfcBoolean) equal to "True". No entity has the property Data.A (IfcBoolean) equal to "True". For #1 "D1", A is true, expected "True". An IDS writes true and false in lower case.
            model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcDoor that is aggregated into an IfcBuildingStorey. The model has 6 doors, but none is aggregated into an IfcBuildingStorey. For #1 "D1", it is not aggregated into an IfcBuildingStorey. It would pass with the relation IFCRELCONTAINEDINSPATIALSTRUCTURE.
        "#]],
    );
}

#[test]
fn subtypes_that_the_other_facets_would_select_are_warned_of_whatever_the_verdict() {
    let walls = |more: &str, requirements: &str| specification(&(entity("IFCWALL") + more), requirements);
    says(
        &on_house(&[walls("", ""), walls(&name_is("A"), "<material/>"), walls(&name_is("B"), "")]),
        expect![[r#"
        model-pass «Test» 1 wall passes, but 2 of a subtype are not checked. In house.ifc: #11 "A".
        model-subtypes «IFCWALL» 2 IfcWallStandardCase in house.ifc are not checked, because IFCWALL does not cover its subtypes. List IFCWALLSTANDARDCASE too.
        model-subtypes «IFCWALL» 1 IfcWallStandardCase in house.ifc is not checked, because IFCWALL does not cover its subtypes. List IFCWALLSTANDARDCASE too.
        model-fail «material» 1 of 1 wall fails: it has no material. In house.ifc: #11 "A".
        model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcWall that has the attribute Name equal to "B". The model has 1 wall, but none has the attribute Name equal to "B". For #11 "A", Name is "A", expected "B".
    "#]],
    );
}

#[test]
fn each_other_containment_is_named_with_its_effect() {
    let records = "#1=IFCBUILDINGSTOREY('g',$,$,$,$,$,$,$,$,$);#2=IFCSPACE('g',$,$,$,$,$,$,$,$,$,$);
        #3=IFCMEMBER('g',$,$,$,$,$,$,$,$);#4=IFCMEMBER('g',$,$,$,$,$,$,$,$);#5=IFCSTAIR('g',$,$,$,$,$,$,$,$);
        #6=IFCRELAGGREGATES('g',$,$,$,#1,(#2));#7=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#3),#2);
        #8=IFCRELAGGREGATES('g',$,$,$,#5,(#4));#9=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#5),#1);";
    let text = document(&specification(&entity("IFCMEMBER"), &part_of(CONTAINED, "IFCBUILDINGSTOREY")));
    says(
        &Analysis::of(&text, Some(Model::of_records("IFC4", records))),
        expect![[r#"
            model-fail «partOf» 2 of 2 members fail. 1 is not contained in an IfcBuildingStorey, but in an IfcSpace. It would pass without a relation, or with the setting containment = "spatial". 1 is not contained in an IfcBuildingStorey. It would pass without a relation, or with the setting containment = "inherited". In house.ifc: #3 and #4.
            model-containment «IFCRELCONTAINEDINSPATIALSTRUCTURE» 1 verdict in house.ifc would change with the setting containment = "inherited", where a stair flight is contained in the storey of its stair, but a chair only in its space. 2 verdicts in house.ifc would change with the setting containment = "spatial", where a stair flight and a chair in a space are both contained in the storey. Checkers disagree on this. A partOf without a relation means the same in all of them.
        "#]],
    );
}

#[test]
fn a_value_that_cannot_be_read_makes_a_pass_uncertain() {
    let records = "#1=IFCWALL('g',$,'W',$,$,$,$,$,$);#2=IFCPROPERTYSINGLEVALUE('A',$,IFCREAL(nan),$);
        #3=IFCPROPERTYSET('g',$,'Data',$,(#2));#4=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#3);";
    let applicability = entity("IFCWALL") + &property("IFCREAL", "Data", "A", &simple("value", "1"));
    let text = document(&with_occurs(specification(&applicability, "<material/>"), 0, "unbounded"));
    says(
        &Analysis::of(&text, Some(Model::of_records("IFC4", records))),
        expect![[r#"
        model-skipped «Test» Uncertain, because a part of house.ifc that this specification depends on cannot be read. Nothing that could be read in house.ifc fails.
        model-damage «Test» It cannot be told whether this specification applies to 1 entity, because a value that decides it is garbled or in a unit that the model does not define. Correct the value and export the model again. In house.ifc: #1 IFCWALL "W" (line 6).
    "#]],
    );
}

fn on_two_models(federated: bool) -> Analysis {
    let pumps =
        Model::of_records("IFC4", "#1=IFCPUMP('g',$,'P',$,$,$,$,$,$);#2=IFCDOOR('g',$,'Hatch',$,$,$,$,$,$,$,$,$,$);");
    let all = [("IFCPUMP", ""), ("IFCDOOR", "<material/>"), ("IFCPILE", "")]
        .map(|(class, it)| specification(&entity(class), it));
    let options = Options { federated, ..Options::default() };
    Analysis::of_models(&document(&all.concat()), options, [("house.ifc", house()), ("pumps.ifc", pumps)])
}

#[test]
fn a_federation_has_one_diagnostic_for_each_specification() {
    says(
        &on_two_models(true),
        expect![[r#"
        model-pass «Test» 1 pump passes. In pumps.ifc: #1 "P".
        model-fail «material» 7 of 7 doors fail: they have no material. In house.ifc: #1 "D1" and 5 more. In pumps.ifc: #2 "Hatch".
        model-fail «Test» Selects nothing in the project, which must have at least one IfcPile.
    "#]],
    );
}

#[test]
fn without_federation_the_setting_is_named_where_it_would_help() {
    says(
        &on_two_models(false),
        expect![[r#"
        model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcPump. It selects 1 in pumps.ifc. If the models are parts of one project, set federated = true.
        model-pass «Test» 1 pump passes. In pumps.ifc: #1 "P".
        model-fail «material» 6 of 6 doors fail: they have no material. In house.ifc: #1 "D1", #2 "D2", #3 "D3" and 3 more.
        model-fail «material» 1 of 1 door fails: it has no material. In pumps.ifc: #2 "Hatch".
        model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcPile.
        model-fail «Test» Selects nothing in pumps.ifc, which must have at least one IfcPile.
    "#]],
    );
}

#[test]
fn a_missing_predefined_type_is_not_called_none() {
    let analysis = on_house(&[specification(&entity_of_type("IFCDOOR", "GATE"), "")]);
    let message = &diagnostics(&analysis)[0].finding.message;
    assert!(message.ends_with("The model has 6 doors, without a predefined type."), "{message}");
}
