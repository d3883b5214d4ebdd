//! What a coordinator is told on real files where the verdicts alone would give a wrong picture.

use serde_json::{Value, json};

use crate::folder::{Folder, Run, items, run, shared, unzip};

/// Checks one of the documents in `tests/scenes`, or a shared one, against shared models.
fn check(folder: &Folder, document: &str, models: &[&str], more: &[&str]) -> Run {
    let models: Vec<_> = models.iter().map(|name| shared("real/ifc").join(name).display().to_string()).collect();
    let models = models.iter().flat_map(|path| ["--model", path]);
    run(&folder.path(""), ["check", document].into_iter().chain(models).chain(more.iter().copied()))
}

fn scenes() -> Folder {
    Folder::copy_of("tests/scenes")
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn specifications_that_select_nothing_do_not_count_as_passed() {
    let document = shared("real/ids/practitioners/basis_bouwproducten_oene.ids").display().to_string();
    let check = |more: &[&str]| check(&scenes(), &document, &["Office_A_20110811.ifc"], more);
    let text = check(&[]).out;
    assert!(text.contains(": 0 passed, 1 failed, 378 select nothing.") && text.lines().count() < 250, "{text}");
    let page = check(&["--format", "html"]).out;
    assert!(page.contains("0 passed, 1 failed, 378 select nothing") && !page.contains(r#"class="pass" style"#));
    assert!(!page.contains(&shared("").display().to_string()));
    let report = check(&["--format", "json"]).json();
    let specifications = items(&report["files"][0]["models"][0]["specifications"]);
    assert_eq!(specifications.iter().filter(|it| it["status"] == "pass" && it["state"] == "empty").count(), 378);
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn walls_of_a_subtype_are_told_to_go_unchecked() {
    let check = |more: &[&str]| check(&scenes(), "duplex.ids", &["duplex.ifc"], more);
    let text = check(&[]).out;
    assert!(text.contains("warning[model-subtypes]: 56 IfcWallStandardCase in duplex.ifc are not checked"), "{text}");
    assert!(
        text.contains("1 wall passes, but 56 of a subtype are not checked")
            && text.contains("Include the subtypes of IFCWALL")
    );
    let report = check(&["--format", "json"]).json();
    let (model, walls) = (&report["files"][0]["models"][0], json!({"class": "IFCWALLSTANDARDCASE", "count": 56}));
    assert_eq!(model["specifications"][0]["unchecked"], json!([walls]));
    assert_eq!((&model["coverage"]["elements"], &model["coverage"]["selected"]), (&json!(218), &json!(15)));
    assert!(items(&model["coverage"]["unselected"]).contains(&walls));
    assert!(check(&["--format", "html"]).out.contains("1 passes, 56 not checked"));
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn a_door_is_on_its_own_storey_and_not_on_that_of_its_wall() {
    let folder = scenes();
    let report = check(&folder, "duplex.ids", &["duplex.ifc"], &["--format", "json"]).json();
    let doors = items(&report["files"][0]["models"][0]["specifications"][1]["failed"]);
    check(&folder, "duplex.ids", &["duplex.ifc"], &["--format", "bcf", "--output", "a.bcf"]);
    let topics = topics(&folder);
    for id in [8283, 8386] {
        let door = doors.iter().find(|door| door["id"] == id).unwrap();
        assert_eq!((&door["storey"], &door["container"]["name"]), (&json!("Level 2"), &json!("Level 2")));
        let line = topics[0].lines().find(|line| line.starts_with(&format!("#{id} "))).unwrap();
        assert!(line.contains(", in Level 2: FireRating"), "{line}");
    }
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn the_models_of_one_project_pass_together() {
    let folder = scenes();
    let check =
        |more: &[&str]| check(&folder, "project.ids", &["Building-Architecture.ifc", "Building-Hvac.ifc"], more);
    let apart = check(&[]);
    assert_eq!((apart.code, apart.out.matches("set federated = true").count()), (1, 2), "{}", apart.out);

    let together = check(&["--federated"]);
    assert_eq!((together.code, together.out.matches("[model-pass]").count()), (0, 2), "{}", together.out);
    assert!(together.out.contains("as one project: 2 passed, 0 failed."));
    let file = check(&["--federated", "--format", "json"]).json()["files"][0].take();
    let field =
        |list: &Value, name: &str| items(&list["specifications"]).iter().map(|it| it[name].clone()).collect::<Value>();
    assert_eq!(field(&file["federation"], "status"), json!(["pass", "pass"]));
    assert_eq!(field(&file["models"][0], "status"), json!(["pass", "pass"]));
    assert_eq!(field(&file["models"][0], "state"), json!(["pass", "empty"]));
    check(&["--federated", "--format", "bcf", "--output", "a.bcf"]);
    assert_eq!(topics(&folder), [""; 0]);
}

/// The markup of each topic in `a.bcf`.
fn topics(folder: &Folder) -> Vec<String> {
    let entries = unzip(&folder.path("a.bcf")).into_iter().filter(|(name, _)| name.ends_with("markup.bcf"));
    entries.map(|(_, content)| String::from_utf8(content).unwrap()).collect()
}
