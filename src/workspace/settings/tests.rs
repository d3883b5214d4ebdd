use serde_json::json;

use super::*;
use crate::ifc::Containment;
use crate::lint::Severity;

fn file(text: &str) -> Settings {
    Settings::from_toml(text, "ids-lsp.toml").unwrap()
}

fn editor(settings: Value) -> Result<Settings, SettingsError> {
    Settings::from_editor(&editor_section(settings).unwrap_or_default())
}

#[test]
fn a_fault_names_the_line_the_key_and_what_would_be_right() {
    for (text, message) in [
        ("\nmodel = ['a.ifc']", r#"line 2: `model` is not a setting. Did you mean "models"?"#),
        (
            "x = 1",
            "line 1: `x` is not a setting. The settings are models, federated, containment, rules and overrides.",
        ),
        ("containment = 'loose'", r#"line 1: `containment` is "loose". Use "strict", "inherited" or "spatial"."#),
        ("models = ['a.ifc', 3]", r#"line 1: `models` is ["a.ifc",3]. Give a list of paths, such as ["house.ifc"]."#),
        ("federated = 'yes'", r#"line 1: `federated` is "yes". Use true or false, without quotes."#),
        ("models = ''", r#"line 1: `models` is "". Give a list of paths, such as ["house.ifc"]."#),
        ("rules = 'off'", r#"line 1: `rules` is "off". Give a table of rule codes and severities."#),
        ("[rules]\rmodel-pas = 'off'", r#"line 2: `model-pas` is not a rule. Did you mean "model-pass"?"#),
        ("[rules]\r\nmodels = ['a.ifc']", "line 2: `models` stands under [rules]. Move it above that line."),
        (
            "rules.model-pass = false",
            r#"line 1: `model-pass` is false. Use "error", "warning", "info", "hint" or "off"."#,
        ),
        ("\n[overrides]", "line 2: `overrides` is {}. Give a list of tables; in TOML each starts with [[overrides]]."),
        (
            "[[overrides]]\nfiles = 'a'\n[[overrides]]\nmodels = []",
            r#"line 3: `overrides` needs `files` in each entry, such as files = "mep/*.ids"."#,
        ),
        ("[[overrides]]\nfile = 'a'", r#"line 2: `file` is not a setting. Did you mean "files"?"#),
        (
            "containment = 'strict'\n[[overrides]]\nfiles = 'a'\ncontainment = 1",
            r#"line 4: `containment` is 1. Use "strict", "inherited" or "spatial"."#,
        ),
    ] {
        assert_eq!(Settings::from_toml(text, "ids-lsp.toml").unwrap_err().0, format!("ids-lsp.toml, {message}"));
    }
}

#[test]
fn a_windows_path_in_double_quotes_is_explained() {
    let error = Settings::from_toml("\nmodels = [\"C:\\models\\a.ifc\"]", "ids-lsp.toml").unwrap_err().0;
    assert!(error.starts_with(r#"ids-lsp.toml, line 2: `models = ["C:\models\a.ifc"]` is not valid TOML"#), "{error}");
    assert!(error.ends_with("or put them in single quotes."), "{error}");
}

#[test]
fn words_are_taken_in_any_letter_case_and_one_path_without_a_list() {
    let settings =
        file("models = 'a.ifc'\ncontainment = ' Spatial'\n[rules]\nmodel-pass = 'OFF'\nmodel-fail = 'Error '");
    let mut options = Options::default();
    settings.apply_to(&mut options);
    assert_eq!(settings.models().unwrap(), ["a.ifc"]);
    assert_eq!(options.containment, Containment::Spatial);
    assert_eq!([options.levels.0["model-pass"], options.levels.0["model-fail"]], [None, Some(Severity::Error)]);
}

#[test]
fn later_overrides_win_key_by_key() {
    let settings = file(
        "models = 'a.ifc'\nrules.model-pass = 'off'\n\
         [[overrides]]\nfiles = 'yes'\nmodels = 'b.ifc'\ncontainment = 'inherited'\n\
         [[overrides]]\nfiles = ['no', 'yes']\ncontainment = 'spatial'\nrules.model-fail = 'hint'\n\
         [[overrides]]\nfiles = 'no'\nmodels = 'c.ifc'",
    );
    assert_eq!(
        settings.for_document(|pattern| pattern == "yes"),
        file("models = 'b.ifc'\ncontainment = 'spatial'\nrules = { model-pass = 'off', model-fail = 'hint' }")
    );
}

#[test]
fn the_editor_and_the_file_take_the_same_keys() {
    let text = "models = ['a.ifc']\r\n[rules]\r\nmodel-pass = 'off'\r\n[[overrides]]\r\nfiles = 'x.ids'\r\ncontainment = 'inherited'";
    let section = json!({
        "models": ["a.ifc"], "containment": null, "rules": {"model-pass": "off"}, "server": {"path": ""},
        "overrides": [{"files": "x.ids", "containment": "inherited"}],
    });
    assert_eq!(editor(json!({"ids": section})), Ok(file(text)));
    assert_eq!(editor(section), Ok(file(text)));
}

#[test]
fn an_editors_empty_value_of_any_type_is_not_set() {
    let section = json!({
        "models": {}, "rules": [], "overrides": [{"files": "x.ids", "models": [], "rules": [], "containment": ""}],
    });
    assert_eq!(editor(section), Ok(file("[[overrides]]\nfiles = 'x.ids'")));
}

#[test]
fn keys_of_other_sections_are_passed_over_but_slips_are_not() {
    assert_eq!(editor_section(json!({"editor.tabSize": 2, "xml": {"format": true}})), None);
    for settings in [
        json!({"editor.tabSize": 2, "xml": {"format": true}, "models": "a.ifc"}),
        json!({"editor.tabSize": 2, "ids.models": "a.ifc", "ids.server.path": "x"}),
        json!({"ids": {"editor.tabSize": 2, "autoClosingTags": true, "models": "a.ifc"}, "other": 1}),
    ] {
        assert_eq!(editor(settings), Ok(file("models = 'a.ifc'")));
    }
    for slip in [json!({"ifc": "a.ifc"}), json!({"rule": {"model-pass": "off"}}), json!({"rules.model-pass": "off"})] {
        assert!(editor(slip).unwrap_err().0.contains("is not a setting"));
    }
}
