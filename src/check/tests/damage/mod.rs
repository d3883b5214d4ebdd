//! Damage never makes a pass, and damage that cannot bear on a specification leaves its pass alone.

mod house;
mod mutations;

use proptest::prelude::*;
use proptest::sample::Index;

use self::house::{Case, SCHEMAS};
use crate::check::{CheckContext, check};
use crate::fixture::{entity, entity_of_type, property, seeded, simple, step_file};
use crate::ids::Meaning;
use crate::ifc::{Containment, Model};

/// Whether the command line would exit with 0. Each specification here is optional, so selecting nothing passes.
fn is_trusted_pass(meaning: &Meaning, model: &Model) -> bool {
    let outcome = check(meaning, CheckContext { model, containment: Containment::Strict });
    outcome.failed.is_empty() && !outcome.is_in_doubt()
}

/// The house with one record replaced by some text. None where the file is refused as a whole.
fn changed(schema: &str, position: usize, text: &str) -> Option<Model> {
    let mut records = house::records(schema);
    records[position] = text.to_owned();
    Model::lean_of_text(&step_file(schema, &records.join("\n"))).ok()
}

/// Each mutation leaves a record that is not valid, so no failing specification may come to pass.
#[track_caller]
fn assert_no_pass(schema: &str, position: usize, mutated: &str) {
    let Some(model) = changed(schema, position, mutated) else { return };
    for Case { meaning, text, .. } in house::cases(schema) {
        assert!(!is_trusted_pass(meaning, &model), "{schema}: {mutated}\npasses {text}\n{:#?}", model.damage);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_garbled_or_repeated_record_makes_a_pass(schema: Index, record: Index, mutation: Index) {
        let schema = *schema.get(&SCHEMAS);
        let records = house::records(schema);
        let position = record.index(records.len());
        let mutations = mutations::of(&records[position]);
        assert_no_pass(schema, position, &mutations[mutation.index(mutations.len())]);
    }
}

/// Without a record that nothing refers to, the model is still sound. Each case says by hand which of those cure it.
#[test]
fn a_deleted_record_makes_a_pass_only_where_a_sound_model_is_left_that_passes() {
    for schema in SCHEMAS {
        let records = house::records(schema);
        let whole = Model::of_text(&step_file(schema, &records.join("\n")));
        assert_eq!(whole.damage, [], "{schema}");
        for Case { meaning, text, .. } in house::cases(schema) {
            assert!(!is_trusted_pass(meaning, &whole), "{schema} passes {text}");
        }
        for (position, record) in records.iter().enumerate() {
            let (name, _) = record.split_once('=').unwrap();
            let is_referred_to =
                records.iter().any(|it| [",", ")"].iter().any(|end| it.contains(&format!("{name}{end}"))));
            let model = changed(schema, position, "").unwrap();
            for Case { meaning, text, cures } in house::cases(schema) {
                let truly_passes = !is_referred_to && cures.split(' ').any(|cure| cure == name);
                assert_eq!(is_trusted_pass(meaning, &model), truly_passes, "{schema} without {record}: {text}");
            }
        }
    }
}

#[test]
fn geometry_is_examined_where_a_specification_is_about_it() {
    let unnamed = format!("<attribute cardinality='prohibited'>{}</attribute>", simple("name", "ProfileName"));
    let meaning = house::meaning(&entity("IFCCIRCLEPROFILEDEF"), &unnamed);
    let passes = |records| is_trusted_pass(&meaning, &Model::of_records("IFC4", records));
    assert!(passes("#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);"));
    assert!(!passes("#1=IFCCIRCLEPROFILEDEF(.AREA.,$,'c',$,1.);"));
}

#[test]
fn a_pass_is_in_doubt_only_where_it_rests_on_the_damage() {
    let name = format!("<attribute>{}</attribute>", simple("name", "Name"));
    let code = property("IFCLABEL", "Own", "Code", &simple("value", "x"));
    let width = property("IFCLENGTHMEASURE", "Own", "Width", &simple("value", "0.8"));
    let angle = property("IFCPLANEANGLEMEASURE", "Own", "Angle", &house::range("max", "1"));
    let rating = property("", "Shared", "Rating", "");
    let shear = entity_of_type("IFCWALL", "SHEAR");
    let grouped = house::part_of("required", "IFCRELASSIGNSTOGROUP", "IFCSYSTEM");
    let apart = house::part_of("prohibited", "IFCRELNESTS", "IFCSYSTEM");
    let material = "<material/>".to_owned();
    let requirements = [&name, &code, &width, &angle, &rating, &shear, &grouped, &apart, &material];
    let meanings = requirements.map(|requirement| house::meaning(&entity("IFCWALL"), requirement));

    let two_types = "#91=IFCWALLTYPE('g',$,$,$,$,$,$,$,$,.SHEAR.);#92=IFCRELDEFINESBYTYPE('g',$,$,$,(#10),#91);#90=";
    let other_project = "#91=IFCPROJECT('g',$,$,$,$,$,$,$,#92);#92=IFCUNITASSIGNMENT((#39,#6));#90=";
    for (sound, damaged, in_doubt) in [
        ("((0.,0.));", "((0.,0.);", vec![]),
        ("#90=", "#91=IFCPOLYLINE((#999));#90=", vec![]),
        ("#90=", "#91=IFCCARTESIANPOINX((0.,0.));#90=", vec![]),
        ("#90=", "#91=IFCSLAB('g',$,'O'Neil',$,$,$,$,$,$);\n#90=", vec![]),
        ("#10=IFCWALL('g',$", "#10=IFCWALL('g',#999", vec![]),
        ("#42=IFCRELDEFINESBYPROPERTIES('g',$", "#42=IFCRELDEFINESBYPROPERTIES('g',#999", vec![]),
        ("'W',$,$,$,$,$,$)", "'W',$,$,$,$,$,$,$)", vec![]),
        ("(#10),#13)", "(#10),$)", vec![]),
        ("#90=", "#91=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#20),#999);#90=", vec![]),
        ("#90=", "#91=IFCRELASSIGNSTOGROUP('g',$,$,$,(#10),$,$);#90=", vec![]),
        ("#90=", "#91=IFCRELNESTS('g',$,$,$,$,(#20));#90=", vec![]),
        ("#90=", "#91=IFCRELNESTS('g',$,$,$,$,(#10));#90=", vec![&apart]),
        ("(#40,#41)", "(#40,#41,#999)", vec![&rating]),
        ("((#3,#6))", "((#3,#6,#999))", vec![]),
        ("((#3,#6))", "((#3,#999))", vec![&angle]),
        ("((#3,#6))", "((#3,#6,#39))", vec![&width]),
        ("#90=", other_project, vec![&width]),
        ("#90=", "#91=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#10),#90);#90=", vec![&material]),
        ("#90=", two_types, vec![&code, &width, &angle, &rating, &shear, &material]),
        ("#90=", "#91=IFCWALX('g',$,$,$,$,$,$,$,$);#90=", requirements.to_vec()),
    ] {
        let records = house::records("IFC4").join("\n");
        let model = Model::of_text(&step_file("IFC4", &records.replacen(sound, damaged, 1)));
        assert_ne!(model.damage, [], "{damaged}");
        for (requirement, meaning) in requirements.iter().zip(&meanings) {
            assert_eq!(!is_trusted_pass(meaning, &model), in_doubt.contains(requirement), "{damaged} {requirement}");
        }
    }
}
