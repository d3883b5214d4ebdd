//! Actions on text in which `$0` marks the cursor.

use super::*;
use crate::fixture::{
    EXAMPLE_IDS, cursor, document, entity, entity_among, entity_of_type, part_of, property, restricted, simple,
    specification, specification_for,
};
use crate::ifc::Model;
use crate::text::apply;

const CONTAINS: &str = "IFCRELCONTAINEDINSPATIALSTRUCTURE";
const RECORDS: &str = "#1=IFCWALLSTANDARDCASE('g',$,'W1',$);#2=IFCWALLSTANDARDCASE('g',$,'W2',$);
    #3=IFCBUILDINGSTOREY('g',$,'L1',$);#4=IFCSPACE('g',$,'S',$);#5=IFCFURNITURE('g',$,'F',$);
    #6=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1,#2),#3);#7=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#5),#4);
    #8=IFCRELAGGREGATES('g',$,$,$,#3,(#4));#9=IFCDISTRIBUTIONSYSTEM('g',$,$,$);#10=IFCRELASSIGNSTOGROUP('g',$,$,$,(#5),$,#9);
    #11=IFCPROPERTYSINGLEVALUE('Fire Rating',$,IFCTEXT('EI 30'),$);#12=IFCPROPERTYSET('g',$,'A&B',$,(#11));
    #13=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#5),#12);#14=IFCSLAB('g',$,$,$,$,$,$,$,.FLOOR.);
    #15=IFCCLASSIFICATION($,$,$,'Uniclass 2015');#16=IFCCLASSIFICATIONREFERENCE($,'Pr_40',$,#15);
    #17=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#5),#16);";

/// The title of each refactoring or each action with an effect, with the text after it.
fn offered(marked: &str, model: Option<Model>, kind: ActionKind) -> Vec<(String, String)> {
    let (text, offset) = cursor(marked);
    let analysis = Analysis::of(&text, model);
    let mut actions = actions(&analysis, Span::empty(offset), Span::empty(offset), |_| true);
    actions.retain(|action| action.kind == kind && (kind == ActionKind::Rewrite || action.title.contains(" pass")));
    assert!(actions.iter().all(|action| !action.is_preferred || action.finding.is_some()));
    actions.into_iter().map(|action| (action.title, apply(&text, &action.edits))).collect()
}

/// The title of each quick fix, with the text after it.
fn quick_fixes_at(marked: &str, model: Option<Model>) -> (Vec<String>, Vec<String>) {
    let (text, offset) = cursor(marked);
    let analysis = Analysis::of(&text, model);
    let mut actions = actions(&analysis, Span::empty(offset), Span::empty(offset), |_| true);
    actions.retain(|action| action.kind == ActionKind::QuickFix);
    actions.into_iter().map(|action| (action.title, apply(&text, &action.edits))).unzip()
}

/// The text without the indentation and line ends between tags.
fn on_one_line(text: &str) -> String {
    text.lines().map(str::trim).collect()
}

fn remedies(applicability: &str, requirements: &str) -> (Vec<String>, Vec<String>) {
    let marked = document(&specification(applicability, requirements));
    offered(&marked, Some(Model::of_records("IFC4", RECORDS)), ActionKind::QuickFix).into_iter().unzip()
}

fn refactorings(applicability: &str, requirements: &str) -> (Vec<String>, Vec<String>) {
    offered(&document(&specification(applicability, requirements)), None, ActionKind::Rewrite).into_iter().unzip()
}

#[test]
fn the_relation_that_the_model_has_is_offered_with_its_effect() {
    let walls = entity("IFCWALLSTANDARDCASE");
    let (titles, texts) = remedies(&walls, &part_of("IFCREL$0AGGREGATES", "IFCBUILDINGSTOREY"));
    assert_eq!(titles, ["Use IFCRELCONTAINEDINSPATIALSTRUCTURE (2 of 2 pass)", "Drop the relation (2 of 2 pass)"]);
    assert_eq!(texts, [CONTAINS, ""].map(|it| document(&specification(&walls, &part_of(it, "IFCBUILDINGSTOREY")))));
}

#[test]
fn a_change_that_lint_guesses_at_too_is_offered_once() {
    let facet = part_of("$0IFCRELAGGREGATES", "IFCBUILDINGSTOREY");
    let (text, offset) = cursor(&document(&specification(&entity("IFCWALLSTANDARDCASE"), &facet)));
    let analysis = Analysis::of(&text, Some(Model::of_records("IFC4", RECORDS)));
    let mut actions = actions(&analysis, Span::empty(offset), Span::empty(offset), |_| true);
    actions.retain(|action| action.edits.iter().all(|edit| edit.text.is_empty()));
    assert!(matches!(&actions[..], [only] if only.finding.is_some() && only.title.ends_with("(2 of 2 pass)")));
}

#[test]
fn an_enumeration_gets_lines_of_its_own_and_gives_them_back() {
    let first = |marked: String| offered(&marked, None, ActionKind::Rewrite).remove(0).1;
    let listed = first(EXAMPLE_IDS.replacen("IFCDOOR", "$0IFCDOOR", 1));
    assert!(
        listed.contains("<name>\n            <xs:restriction base=\"xs:string\">\n              <xs:enumeration"),
        "{listed}"
    );
    assert_eq!(first(listed.replacen("IFCDOOR", "$0IFCDOOR", 1)), EXAMPLE_IDS);
}

#[test]
fn a_mixed_chain_needs_the_relation_dropped_or_a_nearer_whole() {
    assert_eq!(
        remedies(&entity("IFCFURNITURE"), &part_of(CONTAINS, "$0IFCBUILDINGSTOREY")).0,
        ["Drop the relation (1 of 1 passes)", "Use IFCSPACE instead of IFCBUILDINGSTOREY (1 of 1 passes)"]
    );
}

#[test]
fn subtypes_are_included_in_the_applicability_and_in_a_whole() {
    let (titles, texts) = remedies(&entity("$0IFCWALL"), "<material/>");
    assert_eq!(titles, ["Include the subtypes of IFCWALL (selects 2, of which 0 pass)"]);
    assert!(on_one_line(&texts[0]).contains(&entity_among(&[
        "IFCWALL",
        "IFCWALLELEMENTEDCASE",
        "IFCWALLSTANDARDCASE"
    ])));
    let titles = remedies(&entity("IFCFURNITURE"), &part_of("", "$0IFCSYSTEM")).0;
    assert_eq!(titles, ["Include the subtypes of IFCSYSTEM (1 of 1 passes)"]);
}

#[test]
fn a_class_that_a_listed_version_lacks_is_not_offered_alone() {
    let facet = part_of("", "$0IFCSYSTEM");
    let marked = document(&specification_for("IFC2X3 IFC4", &entity("IFCFURNITURE"), &facet));
    let offers = offered(&marked, Some(Model::of_records("IFC4", RECORDS)), ActionKind::QuickFix);
    assert!(matches!(&offers[..], [(only, _)] if only.starts_with("Include the subtypes")), "{offers:?}");
}

#[test]
fn subtypes_that_slip_through_a_pass_are_offered_too() {
    let titles = remedies(&entity_among(&["IFCSPACE", "$0IFCWALL"]), "").0;
    assert_eq!(titles, ["Include the subtypes of IFCWALL (selects 3, of which 3 pass)"]);
    let prohibited = part_of("", "$0IFCSYSTEM").replace("<partOf", "<partOf cardinality='prohibited'");
    assert_eq!(remedies(&entity("IFCFURNITURE"), &prohibited).0, ["Include the subtypes of IFCSYSTEM (0 of 1 pass)"]);
}

#[test]
fn names_that_the_model_has_are_offered() {
    let of_furniture = |facet: String| remedies(&entity("IFCFURNITURE"), &facet);
    let (titles, texts) = of_furniture(property("", "Pset_Mine", "$0FireRating", ""));
    assert_eq!(titles, ["Use A&B.Fire Rating (1 of 1 passes)"]);
    assert!(texts[0].contains(&property("", "A&amp;B", "Fire Rating", "")));
    let rating =
        |data_type, value| of_furniture(property(data_type, "A&amp;B", "$0Fire Rating", &simple("value", value))).0;
    assert_eq!(rating("IFCLABEL", "EI 30"), ["Use the data type IFCTEXT (1 of 1 passes)"]);
    assert_eq!(rating("IFCTEXT", "ei30"), [r#"Use "EI 30" instead of "ei30" (1 of 1 passes)"#]);
    assert_eq!(rating("IFCTEXT", "EI 60"), [""; 0]);
    assert_eq!(
        of_furniture(format!("<classification>{}</classification>", simple("system", "$0Uniclass"))).0,
        [r#"Use "Uniclass 2015" instead of "Uniclass" (1 of 1 passes)"#]
    );
}

#[test]
fn an_applicability_that_selects_nothing_is_helped() {
    let selects_one = |title| [format!("{title} (selects 1, of which 1 passes)")];
    assert_eq!(remedies(&entity_of_type("IFCSLAB", "$0Floor"), "").0, selects_one(r#"Use "FLOOR" instead of "Floor""#));
    assert_eq!(
        remedies(&entity("$0IFCSLABSTANDARDCASE"), "").0,
        selects_one("Use IFCSLAB instead of IFCSLABSTANDARDCASE")
    );
    let facets = entity("IFCSPACE") + &part_of("IFCRELNESTS", "$0IFCBUILDINGSTOREY");
    assert_eq!(remedies(&facets, "").0[..1], selects_one("Use IFCRELAGGREGATES"));
}

#[test]
fn a_facet_that_passes_or_that_nothing_helps_gets_no_offer() {
    for facet in [part_of(CONTAINS, "$0IFCSPACE"), part_of("IFCRELNESTS", "$0IFCSITE")] {
        assert_eq!(remedies(&entity("IFCFURNITURE"), &facet).0, [""; 0]);
    }
}

#[test]
fn a_specification_offers_for_its_facets_over_all_models_and_fix_all_stays_out() {
    let text = EXAMPLE_IDS.replace(" cardinality=\"optional\"", "");
    let analysis = Analysis::of_every_state(&text);
    let at = Span::empty(text.find("Inner doors").unwrap());
    assert_eq!(actions(&analysis, at, at, |_| true)[0].title, r#"Also accept "EI 30" (6 of 6 pass in 2 models)"#);
    assert!(source_actions(&analysis, |_| true).is_empty());
}

#[test]
fn a_simple_value_becomes_an_enumeration_of_its_type_and_back() {
    let width = |value: &str| property("IFCLENGTHMEASURE", "S", "Width", value);
    let (titles, texts) = refactorings(&entity("IFCDOOR"), &width(&simple("value", "0.$09")));
    let listed = restricted("value", "enumeration", &["0.9"]).replace("xs:string", "xs:double");
    assert_eq!(
        (&*titles[0], on_one_line(&texts[0])),
        ("Change to an enumeration", on_one_line(&document(&specification(&entity("IFCDOOR"), &width(&listed)))))
    );
    let (titles, texts) = refactorings(&entity("IFCDOOR"), &width(&listed.replace("0.9", "0.$09")));
    assert!(titles[0] == "Change to a simple value" && texts[0].contains(&simple("value", "0.9")));
    let (titles, texts) = refactorings(&entity_among(&["IFCDOOR", "$0IFCWALL"]), "");
    assert!(titles[0] == r#"Keep only "IFCWALL", as a simple value"# && texts[0].contains(&entity("IFCWALL")));
}

#[test]
fn a_comment_is_not_refactored_away() {
    let commented = entity_among(&["$0IFCDOOR"]).replace("</xs:r", "<!-- why --></xs:r");
    assert_eq!(refactorings(&commented, "").0, ["Duplicate this specification"]);
}

#[test]
fn only_cardinalities_that_ids_allows_are_offered() {
    let switches = |facet: String| {
        let mut titles = refactorings(&entity("IFCDOOR"), &format!("$0{facet}")).0;
        titles.retain(|title| title.starts_with("Make"));
        titles
    };
    assert_eq!(switches(part_of("", "IFCWALL")), ["Make this partOf prohibited"]);
    assert_eq!(switches(property("IFCLABEL", "S", "P", "")), ["Make this property optional"]);
    assert_eq!(switches(property("", "S", "P", "")), ["Make this property prohibited"]);
    assert_eq!(switches(entity("IFCDOOR")), [""; 0]);
    let texts = refactorings(&entity("IFCDOOR"), "<material$0 minOccurs='0' maxOccurs='0'/>").1;
    assert!(texts[0].contains("<material minOccurs='1' maxOccurs='unbounded'/>"));
}

#[test]
fn a_specification_is_made_optional_or_duplicated() {
    let own = specification(&entity("IFCDOOR"), "<material/>");
    let offered = offered(&document(&own.replacen("    <", "  $0  <", 1)), None, ActionKind::Rewrite);
    let optional = own.replace("<applicability>", r#"<applicability minOccurs="0" maxOccurs="unbounded">"#);
    let both = format!("{own}\n{}", own.replace("Test", "Test (copy)"));
    assert_eq!(
        offered,
        [
            ("Make this specification optional".into(), document(&optional)),
            ("Duplicate this specification".into(), document(&both))
        ]
    );
}

#[test]
fn a_preferred_fix_and_a_suggestion_with_the_same_edit_are_one_offer() {
    let facet = part_of("$0IFCRELAGGREGATES", "IFCBUILDINGSTOREY");
    let (text, offset) = cursor(&document(&specification(&entity("IFCWALLSTANDARDCASE"), &facet)));
    let analysis = Analysis::of(&text, Some(Model::of_records("IFC4", RECORDS)));
    let mut actions = actions(&analysis, Span::empty(offset), Span::empty(offset), |_| true);
    actions.retain(|action| action.title.contains(CONTAINS));
    let offers: Vec<_> = actions.iter().map(|action| (&*action.title, action.is_preferred)).collect();
    assert_eq!(offers, [("Use IFCRELCONTAINEDINSPATIALSTRUCTURE (2 of 2 pass)", true)]);
}

#[test]
fn a_whole_that_the_models_version_lacks_is_explained_and_replaced() {
    let walls = entity("IFCWALLSTANDARDCASE");
    let bridge = |relation, whole| document(&specification_for("IFC4X3_ADD2", &walls, &part_of(relation, whole)));
    let fixes =
        |relation| quick_fixes_at(&bridge(relation, "$0IFCBRIDGEPART"), Some(Model::of_records("IFC4", RECORDS)));
    for relation in [CONTAINS, ""] {
        let (titles, texts) = fixes(relation);
        assert_eq!(
            titles,
            [
                "Use IFCBUILDINGSTOREY instead of IFCBRIDGEPART (2 of 2 pass)",
                "Also accept IFCBUILDINGSTOREY (2 of 2 pass)"
            ]
        );
        assert_eq!(texts[0], bridge(relation, "IFCBUILDINGSTOREY"));
    }
    assert!(fixes("IFCRELNESTS").1.contains(&bridge(CONTAINS, "IFCBUILDINGSTOREY")));

    let analysis = Analysis::of(&bridge(CONTAINS, "IFCBRIDGEPART"), Some(Model::of_records("IFC4", RECORDS)));
    let diagnostics = crate::wording::diagnostics(&analysis);
    let failure = &diagnostics.iter().find(|it| it.finding.code == "model-fail").unwrap().finding.message;
    assert!(failure.contains("This is an IFC4 model, and IFC4 has no class IFCBRIDGEPART."), "{failure}");
}

#[test]
fn the_models_version_is_added_wherever_that_brings_no_error() {
    let classes = ["IFCSPACE", "IFCBRIDGE", "IFCSLAB"];
    let written = |versions: [&str; 3]| {
        let specifications = [0, 1, 2].map(|index| specification_for(versions[index], &entity(classes[index]), ""));
        document(&specifications.join("\n"))
    };
    let (old, both) = ("IFC4X3_ADD2", "IFC4 IFC4X3_ADD2");
    let fixes = |versions| quick_fixes_at(&written(versions), Some(Model::of_records("IFC4", RECORDS)));
    let (titles, texts) = fixes(["$0IFC4X3_ADD2", old, old]);
    assert_eq!(
        titles[..3],
        ["Add IFC4 to ifcVersion", "Change ifcVersion to IFC4", "Add IFC4 to ifcVersion, in 2 specifications"]
    );
    assert_eq!(texts[..3], [[both, old, old], ["IFC4", old, old], [both, old, both]].map(written));
    assert_eq!(fixes([old, "$0IFC4X3_ADD2", old]).0[0], "Add IFC4 to ifcVersion (brings 1 error to correct)");
}

#[test]
fn a_finding_that_repeats_is_fixed_everywhere() {
    let written =
        |classes: [&str; 3]| document(&classes.map(|it| specification(&entity(it), "<material/>")).join("\n"));
    let (titles, texts) = quick_fixes_at(&written(["$0IfcWall", "IfcDoor", "IfcWall"]), None);
    assert_eq!(titles, ["Change to IFCWALL", "Change to IFCWALL, in 2 places", "Fix entity-case in 3 places"]);
    assert_eq!(texts[1..], [["IFCWALL", "IfcDoor", "IFCWALL"], ["IFCWALL", "IFCDOOR", "IFCWALL"]].map(written));
}

#[test]
fn subtypes_are_included_everywhere_with_one_declaration_and_short_lines() {
    let specifications = ["$0IFCWALL", "IFCWALL"].map(|class| specification(&entity(class), "<material/>"));
    let marked = document(&specifications.join("\n")).replace(" xmlns:xs=", " xmlns:other=").replace("2001", "other");
    let (titles, texts) = quick_fixes_at(&marked, Some(Model::of_records("IFC4", RECORDS)));
    assert_eq!(titles.last().unwrap(), "Include the subtypes of IFCWALL, in 2 places");
    let fixed = texts.last().unwrap();
    assert_eq!(Analysis::of(fixed, None).findings(), []);
    assert_eq!(fixed.matches("IFCWALLSTANDARDCASE").count(), 2);
    assert!(fixed.lines().skip(1).all(|line| line.len() < 80), "{fixed}");
}

#[test]
fn a_refactoring_gives_way_to_a_fix_that_makes_the_same_edit() {
    let at = Span::empty(EXAMPLE_IDS.find("optional\"").unwrap());
    let analysis = Analysis::of(EXAMPLE_IDS, None);
    let requiring = |is_wanted: fn(ActionKind) -> bool| -> Vec<_> {
        let titles = actions(&analysis, at, at, is_wanted).into_iter().map(|action| action.title);
        titles.filter(|title| title.ends_with("required")).collect()
    };
    assert_eq!(requiring(|_| true), ["Change to required"]);
    assert_eq!(requiring(|kind| kind == ActionKind::Rewrite), ["Make this partOf required"]);
}
