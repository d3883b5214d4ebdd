//! What each format says about small documents. `tests/external/` opens them in other programs.

use std::io::{Cursor, Read};

use serde_json::{Value, json};

use super::*;
use crate::fixture::{EXAMPLE_IDS, document, entity, example_model, part_of, specification};
use crate::ifc::Model;
use crate::xml::Tree;

const DOORS: &str = r"#1=IFCDOOR('0000000000000000000001',$,'</script><!--\X\01',$);#2=IFCDOOR('<short>',$,$,$);";

fn written(format: Format, analysis: &Analysis) -> Vec<u8> {
    let mut out = Vec::new();
    let paths = Paths::new(PathBuf::new(), Reach::Near);
    write(format, &[FileReport::new(Path::new("my doors.ids"), analysis, &paths)], false, &mut out).unwrap();
    out
}

fn doors(specifications: &str) -> Analysis {
    Analysis::of(&document(specifications), Some(Model::of_records("IFC4", DOORS)))
}

fn doors_in_walls() -> String {
    specification(&entity("IFCDOOR"), &part_of("", "IFCWALL"))
}

fn page(analysis: &Analysis) -> String {
    String::from_utf8(written(Format::Html, analysis)).unwrap()
}

/// The names and texts of the XML files in a BCF report.
fn archive(analysis: &Analysis) -> Vec<(String, String)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(written(Format::Bcf, analysis))).unwrap();
    let file = |index| {
        let (mut file, mut bytes) = (archive.by_index(index).ok()?, Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        Some((file.enclosed_name()?.to_str()?.replace('\\', "/"), String::from_utf8_lossy(&bytes).into_owned()))
    };
    (0..).map_while(file).filter(|(name, _)| name.contains("bcf")).collect()
}

#[test]
fn a_page_passes_only_when_nothing_is_amiss() {
    let verdict =
        |analysis| page(&analysis).lines().find(|line| line.contains("<p class=\"verdict")).unwrap().to_owned();
    let (passing, broken) = (specification(&entity("IFCDOOR"), ""), specification(&entity("IFCDOOR"), "<materiel/>"));
    assert_eq!(verdict(doors(&passing)), r#"<p class="verdict pass">Every specification passes.</p>"#);
    assert_eq!(verdict(doors(&doors_in_walls())), r#"<p class="verdict fail">1 specification fails.</p>"#);
    assert!(verdict(doors(&(passing.clone() + &broken))).contains(r#"fail">1 specification could not be checked and"#));
    assert!(verdict(Analysis::of(&document(&passing), None)).contains(r#"skipped">1 IDS file has no model"#));
}

#[test]
fn text_from_the_files_is_never_markup() {
    let named = doors_in_walls().replace("\"Test\"", "'&lt;/script>&lt;!--' instructions='&lt;img>'");
    let page = page(&doors(&named));
    assert_eq!(["</script", "<!--", "<img", "<short"].map(|it| page.matches(it).count()), [2, 0, 0, 0]);
}

#[test]
fn a_topic_selects_what_has_a_valid_global_id() {
    let files = archive(&doors(&(doors_in_walls() + &specification(&entity("IFCDOOR"), ""))));
    let [(version, _), (_, markup), (_, viewpoint)] = &files[..] else { panic!("{files:?}") };
    assert_eq!(version, "bcf.version");
    assert!(files.iter().all(|(_, text)| Tree::parse(text.as_str()).errors().is_empty()));
    assert!(markup.contains("1 failing entity has no valid GlobalId"));
    assert_eq!(viewpoint.matches("<Component ").count(), 1);
    assert!(viewpoint.contains("\"0000000000000000000001\""));
}

#[test]
fn a_topic_keeps_its_guid_when_a_namesake_is_mended() {
    let names = |first: &str| -> Vec<_> {
        archive(&doors(&(first.to_owned() + &doors_in_walls()))).into_iter().map(|it| it.0).collect()
    };
    let (before, after) = (names(&doors_in_walls()), names(&specification(&entity("IFCDOOR"), "")));
    assert_ne!(before[1], before[3]);
    assert_eq!(before[3..], after[1..]);
}

#[test]
fn a_topic_with_nothing_to_select_still_has_a_viewpoint() {
    let files = archive(&doors(&specification(&entity("IFCWALL"), "")));
    let [_, (_, markup), (_, viewpoint)] = &files[..] else { panic!("{files:?}") };
    assert!(markup.contains("Selects nothing") && markup.contains("<Snapshot>snapshot.png</Snapshot>"));
    assert!(viewpoint.contains("<PerspectiveCamera>") && !viewpoint.contains("<Selection>"));
}

#[test]
fn sarif_points_at_characters_and_names_its_rules() {
    let text = EXAMPLE_IDS.replacen("<simpleValue>IFCDOOR", "\n<!--🚪--><simpleValue>IfcDoor", 1);
    let log: Value =
        serde_json::from_slice(&written(Format::Sarif, &Analysis::of(&text, Some(example_model())))).unwrap();
    let (results, rules) = (log["runs"][0]["results"].as_array().unwrap(), &log["runs"][0]["tool"]["driver"]["rules"]);
    assert!(results.iter().all(|it| rules[it["ruleIndex"].as_u64().unwrap() as usize]["id"] == it["ruleId"]));
    let result = |code: &str| results.iter().find(|it| it["ruleId"] == code);
    assert_eq!((&result("model-fail").unwrap()["level"], result("model-pass")), (&json!("warning"), None));
    let case = result("entity-case").unwrap();
    let (line, location) =
        (text.lines().position(|it| it.contains('🚪')).unwrap() + 1, &case["locations"][0]["physicalLocation"]);
    assert_eq!((&case["level"], &location["artifactLocation"]["uri"]), (&json!("error"), &json!("my%20doors.ids")));
    assert_eq!(location["region"], json!({ "startLine": line, "startColumn": 22, "endLine": line, "endColumn": 29 }));
}

/// The names of a workbook's sheets, each with its rows below the header.
fn sheets(analysis: &Analysis, max_rows: u32) -> Vec<(String, Vec<Vec<String>>)> {
    let paths = Paths::new(PathBuf::new(), Reach::Near);
    let bytes = xlsx::workbook(&[FileReport::new(Path::new("a.ids"), analysis, &paths)], SystemTime::now(), max_rows);
    let sheets = calamine::Reader::worksheets(
        &mut <calamine::Xlsx<_> as calamine::Reader<_>>::new(Cursor::new(bytes.unwrap())).unwrap(),
    );
    let texts = |row: &[calamine::Data]| row.iter().map(ToString::to_string).collect();
    sheets.into_iter().map(|(name, cells)| (name, cells.rows().skip(1).map(texts).collect())).collect()
}

#[test]
fn a_workbook_goes_on_past_the_last_row_and_says_what_it_cuts() {
    let long = doors_in_walls().replace("\"Test\"", &format!("'Long' instructions='{}'", "😀".repeat(20_000)));
    let sheets = sheets(&doors(&(doors_in_walls().repeat(4) + &long)), 9);
    let sizes: Vec<_> = sheets.iter().take(3).map(|(name, rows)| (name.as_str(), rows.len())).collect();
    assert_eq!(sizes, [("Summary", 5), ("Failures", 9), ("Failures 2", 1)]);
    let cut = &sheets[2].1[0][11];
    assert!(cut.encode_utf16().count() <= 32_767 && cut.ends_with("😀… (cut, since a cell holds no more)"));
    let notes = sheets[3].1.concat().concat();
    assert!(notes.contains("so it fills 2 sheets") && notes.contains("In Failures, 2 texts are cut"), "{notes}");
}

#[test]
fn a_workbook_shows_what_is_missing_and_what_was_not_checked() {
    let missing = specification(&entity("IFCWALL"), "");
    let [(_, summary), (_, failures), _] = &sheets(&doors(&missing), 9)[..] else { panic!() };
    assert_eq!(
        (summary[0][2].as_str(), &failures[0][8..10]),
        ("Fail", &["at least one IfcWall".into(), "nothing".into()][..])
    );
    let unchecked = sheets(&Analysis::of(&document(&missing), None), 9);
    assert_eq!(unchecked[0].1[0][2], "Not checked");
}
