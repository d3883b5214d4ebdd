//! Values that come from a model.

use super::*;
use crate::analysis::{LoadedModel, ModelState};
use crate::fixture::{entity_among, entity_of_type, part_of, property, restricted, simple, step_file};
use crate::ids::Document;
use crate::ifc::Progress;
use crate::schema::ClassSet;
use crate::workspace::Config;

#[test]
fn classes_in_the_model_come_first() {
    let of = |typed| in_house(&applying("IFC4", &entity(typed)));
    assert_eq!(of("$0").top(3), ["IFCDOOR (4 in house.ifc)", "IFCSPACE (4 in house.ifc)", "IFCWALL (4 in house.ifc)"]);
    assert_eq!(
        of("wall$0").top(3),
        ["IFCWALL (4 in house.ifc)", "IFCCURTAINWALL (1 in house.ifc)", "IFCWALLELEMENTEDCASE"]
    );
}

#[test]
fn a_class_of_ifc2x3_is_counted_by_its_type() {
    let records = "#1=IFCFLOWTERMINAL('a',$,$,$,$,$,$,$);#2=IFCFLOWTERMINAL('b',$,$,$,$,$,$,$);\
                   #3=IFCAIRTERMINALTYPE('c',$,$,$,$,$,$,$,$,.GRILLE.);#4=IFCRELDEFINESBYTYPE('d',$,$,$,(#1),#3);";
    let classes = in_model("IFC2X3", records, &applying("IFC2X3", &entity("$0")));
    assert_eq!(classes.top(2), ["IFCFLOWTERMINAL (2 in house.ifc)", "IFCAIRTERMINAL (1 in house.ifc)"]);
}

#[test]
fn wholes_and_relations_are_those_of_the_applicable_entities() {
    let wholes = in_house(&requiring("IFCDOOR", &part_of("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "$0")));
    assert_eq!(wholes.top(3), ["IFCWALL (3 of 4)", "IFCOPENINGELEMENT (3 of 4)", "IFCSLAB"]);
    let relations = in_house(&requiring("IFCDOOR", &part_of("$0", "IFCWALL")));
    assert_eq!(
        relations.top(2),
        [
            "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT (in a wall, through an opening · 3 of 4)",
            "IFCRELAGGREGATES (a piece of an assembly, or a space of a storey)"
        ]
    );
    let types = in_house(&requiring("IFCDOOR", &format!("<partOf>{}</partOf>", entity_of_type("IFCWALL", "$0"))));
    assert_eq!(types.top(2), ["PARTITIONING (2 of 4)", "SOLIDWALL (1 of 4)"]);
}

#[test]
fn a_whole_that_the_relation_cannot_have_changes_the_relation() {
    let (contains, opening) = ("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT");
    for relation in [contains, ""] {
        let facet = part_of(contains, "wall$0").replace(contains, relation);
        let wholes = in_house(&requiring("IFCDOOR", &facet));
        assert_eq!(wholes.top(1), ["IFCWALL (3 of 4 · changes the relation)"]);
        wholes.gives("IFCWALL", &part_of(opening, "IFCWALL"));
    }
    let without_model = |class, whole| plain(&requiring(class, &part_of(contains, whole)));
    without_model("IFCPUMP", "sys$0").gives("IFCSYSTEM", &part_of("IFCRELASSIGNSTOGROUP", "IFCSYSTEM"));
    without_model("IFCPUMP", "zone$0").gives("IFCZONE", &part_of("", "IFCZONE"));
    assert!(without_model("IFCPUMP", "space$0").item("IFCSPACE").additional.is_empty());
}

#[test]
fn nothing_is_its_own_whole_in_a_cycle() {
    let records = "#1=IFCGROUP('a',$,$,$,$);#2=IFCSYSTEM('b',$,$,$,$);\
                   #3=IFCRELASSIGNSTOGROUP('c',$,$,$,(#1),$,#2);#4=IFCRELASSIGNSTOGROUP('d',$,$,$,(#2),$,#1);";
    let wholes = in_model("IFC4", records, &requiring("IFCGROUP", &part_of("IFCRELASSIGNSTOGROUP", "$0")));
    assert_eq!(wholes.top(1), ["IFCSYSTEM (1 of 1)"]);
    assert_eq!(wholes.item("IFCGROUP").detail, None);
}

#[test]
fn the_other_facets_of_the_applicability_narrow_the_count() {
    let external = property("IFCBOOLEAN", "Pset_DoorCommon", "IsExternal", &simple("value", "false"));
    let rating = property("", "Pset_DoorCommon", "FireRating", &simple("value", "$0"));
    let narrowed = in_house(&document(&specification(&(entity("IFCDOOR") + &external), &rating)));
    assert_eq!(narrowed.top(9), ["EI30 (2 of 3)", "EI 30 (1 of 3)"]);
    let itself = in_house(&applying("IFC4", &(entity("IFCDOOR") + &rating)));
    assert_eq!(itself.top(9), ["EI30 (2 of 4)", "EI 30 (1 of 4)", "EI60 (1 of 4)"]);
    itself.gives("EI60", "<property dataType=\"IFCLABEL\">");
}

#[test]
fn materials_classifications_types_and_attribute_values_are_counted() {
    let of = |facet: String| in_house(&requiring("IFCWALL", &facet));
    let materials = of(format!("<material>{}</material>", restricted("value", "enumeration", &["gypsum", "$0"])));
    assert_eq!(materials.top(9), ["Plasterboard (3 of 4)", "Brick (1 of 4)", "brick (1 of 4)"]);
    let classified = |code, system| {
        of(format!("<classification>{}{}</classification>", simple("value", code), simple("system", system)))
    };
    assert_eq!(classified("", "$0").top(9), ["House codes (4 of 4)"]);
    assert_eq!(classified("$0", "House codes").top(9), ["21 (4 of 4)"]);
    assert!(classified("$0", "Other").items.is_empty());
    assert_eq!(in_house(&applying("IFC4", &entity_of_type("IFCWALL", "$0"))).top(1), ["PARTITIONING (3 of 4)"]);
    let width = format!("<attribute>{}{}</attribute>", simple("name", "OverallWidth"), simple("value", "$0"));
    assert_eq!(in_house(&requiring("IFCDOOR", &width)).top(9), ["0.9 (2 of 4)", "0.8 (1 of 4)", "1 (1 of 4)"]);
}

#[test]
fn what_the_model_has_not_kept_is_not_counted_and_hides_nothing_else() {
    let records = "#1=IFCWALL('a',$,'North',$,$,$,$,$,$);#2=IFCCIRCLEPROFILEDEF(.AREA.,'Round',$,1.);";
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), step_file("IFC4", records)).unwrap();
    let of = |entity: &str, name| {
        let attribute = format!("<attribute>{}{}</attribute>", simple("name", name), simple("value", "$0"));
        let model = Model::read(file.path(), ClassSet::default(), &Progress::default()).unwrap();
        snippets(&applying("IFC4", &format!("{entity}{attribute}")), Some(model)).top(9)
    };
    assert_eq!(of("", "Name"), ["North (1 of 1)"]);
    assert_eq!(of(&entity_among(&["IFCWALL", "IFCCIRCLEPROFILEDEF"]), "Name"), [""; 0]);
}

#[test]
fn numbers_that_differ_by_noise_are_one_value() {
    let door = |(number, width)| format!("#{number}=IFCDOOR('a',$,$,$,$,$,$,$,$,{width},$,$,$);");
    let records: String =
        (1..).zip(["0.3", "0.30000000000000004", "0.29999999999", "1.9999999999999", "-1.E-14"]).map(door).collect();
    let width = format!("<attribute>{}{}</attribute>", simple("name", "OverallWidth"), simple("value", "$0"));
    assert_eq!(
        in_model("IFC4", &records, &requiring("IFCDOOR", &width)).top(9),
        ["0.3 (3 of 5)", "0 (1 of 5)", "2 (1 of 5)"]
    );
}

#[test]
fn counts_add_up_over_the_models_that_are_ready() {
    let marked = requiring("IFCDOOR", &part_of("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "$0"));
    let config = Config { models: ["a.ifc", "b.ifc", "c.ifc"].map(Into::into).to_vec(), ..Config::default() };
    let ready = || ModelState::Ready(LoadedModel::new(example_model()));
    let (text, offset) = cursor(&marked);
    let document = Document::parse(text).into();
    let analysis = crate::workspace::analyse(document, &Ok(config), vec![ready(), ModelState::Loading, ready()]);
    let items = complete(&analysis, Request { offset, takes_snippets: true, is_unasked: false });
    assert_eq!(items[0].documentation.as_deref(), Some("Found on 6 of 8 entities in a.ifc and c.ifc."));
}

const OWN_SETS: &str = r#"#1=IFCWALL('a',$,$,$,$,$,$,$,$);#2=IFCWALL('b',$,$,$,$,$,$,$,$);
    #3=IFCWALLTYPE('c',$,$,$,$,(#11),$,$,$,.SHEAR.);#4=IFCRELDEFINESBYTYPE('d',$,$,$,(#1,#2),#3);
    #10=IFCPROPERTYSINGLEVALUE('Cost',$,IFCTEXT('${1:a} <b> & "c" \\'),$);#11=IFCPROPERTYSET('e',$,'R&D',$,(#10));
    #12=IFCPROPERTYSINGLEVALUE('Cost',$,IFCTEXT('low'),$);#13=IFCPROPERTYSET('f',$,'R&D',$,(#12));
    #14=IFCPROPERTYSET('g',$,'Pset_Own',$,(#12));#15=IFCPROPERTYSET('h',$,'Pset_WallCommon',$,(#12));
    #16=IFCPROPERTYSET('i',$,'Bell\X\07',$,(#12));#17=IFCRELDEFINESBYPROPERTIES('j',$,$,$,(#1),(#13,#14,#15,#16));"#;

#[test]
fn custom_sets_and_properties_come_first_and_say_where_they_pose_as_standard() {
    let of = |set, name| in_model("IFC4", OWN_SETS, &requiring("IFCWALL", &property("", set, name, "")));
    assert_eq!(
        of("$0", "").top(4),
        ["R&D (2 of 2)", "Pset_Own (1 of 2 · not standard)", "Pset_WallCommon (1 of 2)", "Qto_WallBaseQuantities"]
    );
    of("R&amp;$0", "").gives("R&D", "<simpleValue>R&amp;D</simpleValue>");
    assert_eq!(of("R&amp;D", "$0").top(9), ["Cost (2 of 2 · IFCTEXT)"]);
    of("R&amp;D", "$0").gives("Cost", "dataType=\"IFCTEXT\"");
    assert_eq!(of("Pset_WallCommon", "$0").top(1), ["Cost (1 of 2 · not standard · IFCTEXT)"]);
}

#[test]
fn a_property_that_is_always_empty_says_so() {
    let records = OWN_SETS.replace("IFCTEXT('low')", "$");
    let names = in_model("IFC4", &records, &requiring("IFCWALL", &property("", "Pset_Own", "$0", "")));
    assert_eq!(names.top(9), ["Cost (1 of 2 · no value)"]);
}

#[test]
fn values_are_escaped_and_an_occurrence_hides_its_type() {
    const VALUE: &str = r#"${1:a} <b> & "c" \"#;
    let marked = |value: String| requiring("IFCWALL", &property("IFCTEXT", "R&amp;D", "Cost", &value));
    let text = in_model("IFC4", OWN_SETS, &marked(simple("value", "$0")));
    assert_eq!(text.top(9), [format!("{VALUE} (1 of 2)"), "low (1 of 2)".into()]);
    assert_eq!(text.item(VALUE).edit.text, r#"\${1:a\} &lt;b&gt; &amp; "c" \\"#);
    let listed = marked(restricted("value", "enumeration", &["$0"]));
    let listed = ask(&listed, Some(Model::of_records("IFC4", OWN_SETS)), |request| request);
    assert_eq!(listed.item(VALUE).edit.text, r"${1:a} &lt;b&gt; &amp; &quot;c&quot; \");
}
