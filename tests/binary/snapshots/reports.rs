//! The report formats of `ids-lsp check`.

use regex::Regex;

use super::outline::outline;
use super::{assert_snapshot, inputs};
use crate::folder::unzip;

const CHECK: &str = "check school.ids faulty.ids";

#[test]
fn text() {
    let folder = inputs();
    let run = folder.run(CHECK);
    assert_snapshot("report-text.txt", &folder, &format!("{}{}Exit code {}\n", run.out, run.err, run.code));
}

#[test]
fn json() {
    let folder = inputs();
    assert_snapshot(
        "report-json.txt",
        &folder,
        &outline(&folder.run(&format!("{CHECK} --format json")).json(), &folder),
    );
}

#[test]
fn sarif() {
    let folder = inputs();
    assert_snapshot(
        "report-sarif.txt",
        &folder,
        &outline(&folder.run(&format!("{CHECK} --format sarif")).json(), &folder),
    );
}

#[test]
fn html() {
    let folder = inputs();
    let run = folder.run(&format!("{CHECK} --format html"));
    let code = Regex::new(r#"(?s)(<style>|<script type="module">).*?(</style>|</script>)"#).unwrap();
    assert_snapshot("report-html.txt", &folder, &format!("{}{}", code.replace_all(&run.out, "$1…$2"), run.err));
}

#[test]
fn bcf() {
    let folder = inputs();
    let mut text = folder.run(&format!("{CHECK} --format bcf --output report.bcf")).err;
    for (name, content) in unzip(&folder.path("report.bcf")) {
        let content = if name.ends_with(".png") { String::new() } else { String::from_utf8(content).unwrap() };
        text += &format!("\n=== {name}\n{content}");
    }
    assert_snapshot("report-bcf.txt", &folder, &text);
}
