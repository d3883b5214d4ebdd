//! Files that other people wrote.

use crate::folder::{Folder, items, run, shared};

#[test]
#[ignore = "needs IDS_SHARED"]
fn every_real_model_loads_whole() {
    let folder = Folder::example();
    let models = shared("real/ifc/*");
    let report =
        run(&folder.path(""), ["check", "house.ids", "--format", "json", "--model", models.to_str().unwrap()]).json();
    let file = &report["files"][0];
    assert_eq!(items(&file["models"]).len(), shared("real/ifc").read_dir().unwrap().count());
    assert!(items(&file["models"]).iter().all(|model| items(&model["specifications"]).len() == 6));
    let faults: Vec<_> = items(&file["diagnostics"])
        .iter()
        .filter(|it| it["code"] == "model-error" || it["code"] == "model-damage")
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn every_real_document_is_read() {
    let files: Vec<_> =
        shared("real/ids").read_dir().unwrap().flat_map(|it| it.unwrap().path().read_dir().unwrap()).collect();
    assert!(files.len() > 50);
    for file in files.into_iter().map(|it| it.unwrap().path()) {
        let arguments =
            ["check", file.to_str().unwrap(), "--format", "json", "--model", "real/ifc/SpatialStructure_2.ifc"];
        let report = run(&shared(""), arguments).json();
        assert!(!items(&report["files"][0]["models"][0]["specifications"]).is_empty(), "{file:?}");
    }
}
