//! Short ways to write IDS and IFC text in tests.

/// A valid document around specifications.
pub fn document(specifications: &str) -> String {
    format!(
        "<ids xmlns=\"http://standards.buildingsmart.org/IDS\" xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n  \
         <info><title>Test</title></info>\n  <specifications>\n{specifications}\n  </specifications>\n</ids>\n"
    )
}

/// The text without its `$0`, and the offset of that mark.
pub fn cursor(marked: &str) -> (String, usize) {
    (marked.replacen("$0", "", 1), marked.find("$0").expect("a cursor mark"))
}

/// An IFC4 specification.
pub fn specification(applicability: &str, requirements: &str) -> String {
    specification_for("IFC4", applicability, requirements)
}

/// A specification, without `<requirements>` where there are none.
pub fn specification_for(versions: &str, applicability: &str, requirements: &str) -> String {
    let requirements = if requirements.is_empty() {
        String::new()
    } else {
        format!("\n      <requirements>{requirements}</requirements>")
    };
    format!(
        "    <specification name=\"Test\" ifcVersion=\"{versions}\">\n      \
         <applicability>{applicability}</applicability>{requirements}\n    </specification>"
    )
}

pub fn simple(parameter: &str, text: &str) -> String {
    format!("<{parameter}><simpleValue>{text}</simpleValue></{parameter}>")
}

pub fn entity(class: &str) -> String {
    format!("<entity>{}</entity>", simple("name", class))
}

/// A partOf, without `relation` where that is empty.
pub fn part_of(relation: &str, whole: &str) -> String {
    let relation = if relation.is_empty() { String::new() } else { format!(" relation=\"{relation}\"") };
    format!("<partOf{relation}>{}</partOf>", entity(whole))
}

/// A parameter with a restriction of these enumerated values or patterns.
pub fn restricted(parameter: &str, kind: &str, values: &[&str]) -> String {
    let members: String = values.iter().map(|value| format!("<xs:{kind} value=\"{value}\"/>")).collect();
    format!("<{parameter}><xs:restriction base=\"xs:string\">{members}</xs:restriction></{parameter}>")
}

pub fn entity_among(classes: &[&str]) -> String {
    format!("<entity>{}</entity>", restricted("name", "enumeration", classes))
}

pub fn entity_matching(patterns: &[&str]) -> String {
    format!("<entity>{}</entity>", restricted("name", "pattern", patterns))
}

pub fn entity_of_type(class: &str, predefined_type: &str) -> String {
    format!("<entity>{}{}</entity>", simple("name", class), simple("predefinedType", predefined_type))
}

/// A parameter with a restriction of this base, given without its prefix, around any content.
pub fn restriction(parameter: &str, base: &str, content: &str) -> String {
    format!("<{parameter}><xs:restriction base=\"xs:{base}\">{content}</xs:restriction></{parameter}>")
}

pub fn pattern(parameter: &str, pattern: &str) -> String {
    restricted(parameter, "pattern", &[pattern])
}

/// A property, without `dataType` where that is empty. `value` is a whole element, or nothing.
pub fn property(data_type: &str, set: &str, name: &str, value: &str) -> String {
    let data_type = if data_type.is_empty() { String::new() } else { format!(" dataType=\"{data_type}\"") };
    property_with(&data_type, set, name, value)
}

/// A property with any XML attributes.
pub fn property_with(attributes: &str, set: &str, name: &str, value: &str) -> String {
    let start = format!("property {}", attributes.trim());
    format!("<{}>{}{}{value}</property>", start.trim(), simple("propertySet", set), simple("baseName", name))
}

/// An IFC file around records, the first of which is on line 6.
pub fn step_file(schema: &str, records: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// Property tests that try the same cases in every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(10_303);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

pub const EXAMPLE_IDS: &str = include_str!("../examples/house.ids");

pub fn example_model() -> crate::ifc::Model {
    crate::ifc::Model::of_text(include_str!("../examples/house.ifc"))
}

/// The files under a folder of other people's files, which `IDS_SHARED` names, in order.
pub fn shared_files(folder: &str) -> Vec<std::path::PathBuf> {
    let shared = std::path::PathBuf::from(std::env::var_os("IDS_SHARED").expect("IDS_SHARED is set"));
    let walk =
        ignore::WalkBuilder::new(shared.join(folder)).standard_filters(false).sort_by_file_name(Ord::cmp).build();
    walk.map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file()).collect()
}

/// All that was read of a document, with every place in its text.
pub fn described(document: &crate::ids::Document) -> String {
    format!("{:?}", (document.draft, &document.specifications, &document.mismatches))
}

/// Asserts that a generated file of the repository is current. With `UPDATE_DOCS` set, it is written first.
#[track_caller]
pub fn assert_generated(path: &str, content: &str) {
    let file = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&file, content).unwrap();
    }
    let is_current = std::fs::read_to_string(file).is_ok_and(|text| text == content);
    assert!(is_current, "{path} is stale. To update it: UPDATE_DOCS=1 cargo test generated");
}
