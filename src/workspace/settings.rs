//! The keys of `ids-lsp.toml` and of an editor's settings, read into one form.

use serde_json::{Map, Value};

use crate::ifc::Containment;
use crate::lint::{Levels, Severity};
use crate::text::{excerpt, list, quote, spelling};
use crate::wording::codes;

/// What one source sets. What it leaves out comes from the source below it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub models: Option<Vec<String>>,
    pub containment: Option<Containment>,
    pub rules: Levels,
    /// File patterns with the settings for the documents that match; later ones win.
    pub overrides: Vec<(Vec<String>, Settings)>,
}

/// A whole sentence that names the source, the key and the mend.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SettingsError(pub String);

/// The key at fault, and what follows its name.
type Fault = (String, String);

/// Keys of the section `ids` that an editor keeps for itself.
const EDITORS_OWN: [&str; 2] = ["server", "trace"];

impl Settings {
    pub fn from_toml(text: &str, file: &str) -> Result<Settings, SettingsError> {
        let place = |offset: Option<usize>| match offset {
            Some(offset) => {
                format!("{file}, line {}", text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1)
            }
            None => file.to_owned(),
        };
        // TOML knows no lone CR, but old Mac line ends mean the same.
        let table: Map<String, Value> =
            toml::from_str(&text.replace("\r\n", " \n").replace('\r', "\n")).map_err(|error| {
                let offset = error.span().map(|span| text.floor_char_boundary(span.start));
                let line = offset
                    .and_then(|offset| text[text[..offset].rfind('\n').map_or(0, |end| end + 1)..].lines().next())
                    .unwrap_or("");
                let mend = match line {
                    _ if line.contains('\\') => "Write paths with / instead of \\, or put them in single quotes.",
                    _ => "Write each setting as key = \"value\", with straight quotes.",
                };
                SettingsError(format!(
                    "{}: `{}` is not valid TOML: {}. {mend}",
                    place(offset),
                    excerpt(line.trim()),
                    error.message().trim()
                ))
            })?;
        read(&table, &[]).map_err(|(key, rest)| {
            let is_key = |&at: &usize| {
                text[..at]
                    .rsplit('\n')
                    .next()
                    .is_some_and(|before| before.trim_matches([' ', '\t', '[', '"']).is_empty())
            };
            let offset = text.match_indices(&key).map(|(at, _)| at).find(is_key);
            SettingsError(format!("{}: `{}` {rest}", place(offset), excerpt(&key)))
        })
    }

    /// Editors send every key that they know, so there an empty value means "not set".
    pub fn from_editor(section: &Map<String, Value>) -> Result<Settings, SettingsError> {
        let mut set = section.clone();
        set.retain(|_, value| is_set(value));
        let overrides = set.get_mut("overrides").and_then(Value::as_array_mut).into_iter().flatten();
        overrides.filter_map(Value::as_object_mut).for_each(|table| table.retain(|_, value| is_set(value)));
        read(&set, &EDITORS_OWN)
            .map_err(|(key, rest)| SettingsError(format!("In the editor's settings, `{}` {rest}", excerpt(&key))))
    }
}

fn is_set(value: &Value) -> bool {
    match value {
        Value::String(text) => !text.is_empty(),
        Value::Array(items) => !items.is_empty(),
        Value::Object(table) => !table.is_empty(),
        other => !other.is_null(),
    }
}

fn read(table: &Map<String, Value>, ignored: &[&str]) -> Result<Settings, Fault> {
    let is_override = ignored.contains(&"files");
    let mut settings = Settings::default();
    for (key, value) in table.iter().filter(|(key, value)| !ignored.contains(&key.as_str()) && !value.is_null()) {
        let fault = |mend: &str| (key.clone(), format!("is {}. {mend}", excerpt(&value.to_string())));
        match key.as_str() {
            "models" => {
                settings.models =
                    Some(paths(value).ok_or_else(|| fault("Give a list of paths, such as [\"house.ifc\"]."))?)
            }
            "containment" => {
                settings.containment = Some(choice(value).ok_or_else(|| fault("Use \"strict\" or \"inherited\"."))?)
            }
            "rules" => {
                settings.rules =
                    levels(value.as_object().ok_or_else(|| fault("Give a table of rule codes and severities."))?)?
            }
            "overrides" if !is_override => {
                let tables =
                    value.as_array().and_then(|items| items.iter().map(Value::as_object).collect::<Option<Vec<_>>>());
                for table in
                    tables.ok_or_else(|| fault("Give a list of tables; in TOML each starts with [[overrides]]."))?
                {
                    let missing =
                        || (key.clone(), "needs `files` in each entry, such as files = \"mep/*.ids\".".into());
                    settings
                        .overrides
                        .push((table.get("files").and_then(paths).ok_or_else(missing)?, read(table, &["files"])?));
                }
            }
            _ => {
                let known = ["models", "containment", "rules", if is_override { "files" } else { "overrides" }];
                return Err(unknown(key, "setting", known, &format!("The settings are {}.", list(known, "and", 4))));
            }
        }
    }
    Ok(settings)
}

fn paths(value: &Value) -> Option<Vec<String>> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().map(|item| item.as_str().filter(|path| !path.is_empty()).map(str::to_owned)).collect()
}

fn choice<T: serde::de::DeserializeOwned>(value: &Value) -> Option<T> {
    serde_json::from_value(value.as_str()?.trim().to_lowercase().into()).ok()
}

fn levels(table: &Map<String, Value>) -> Result<Levels, Fault> {
    let level = |(code, value): (&String, &Value)| {
        if ["models", "containment"].contains(&code.as_str()) {
            return Err((code.clone(), "stands under [rules]. Move it above that line.".into()));
        }
        if !codes::names().any(|name| name == code) {
            return Err(unknown(code, "rule", codes::names(), "`ids-lsp explain` lists the rules."));
        }
        match (choice::<Severity>(value), choice::<String>(value).as_deref()) {
            (severity @ Some(_), _) | (severity @ None, Some("off")) => Ok((code.clone(), severity)),
            _ => Err((
                code.clone(),
                format!(
                    "is {}. Use \"error\", \"warning\", \"info\", \"hint\" or \"off\".",
                    excerpt(&value.to_string())
                ),
            )),
        }
    };
    table.iter().map(level).collect::<Result<_, _>>().map(Levels)
}

fn unknown(key: &str, what: &str, known: impl IntoIterator<Item = &'static str>, otherwise: &str) -> Fault {
    let mend = spelling::closest(key, known)
        .first()
        .map_or(otherwise.to_owned(), |near| format!("Did you mean {}?", quote(near)));
    (key.to_owned(), format!("is not a {what}. {mend}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(text: &str) -> String {
        Settings::from_toml(text, "ids-lsp.toml").unwrap_err().0
    }

    #[test]
    fn a_fault_names_the_file_the_key_and_the_mend() {
        assert_eq!(
            error("\nmodel = ['a.ifc']"),
            "ids-lsp.toml, line 2: `model` is not a setting. Did you mean \"models\"?"
        );
        assert_eq!(
            error("containment = 'loose'"),
            "ids-lsp.toml, line 1: `containment` is \"loose\". Use \"strict\" or \"inherited\"."
        );
        assert_eq!(
            error("[rules]\nmodel-pas = 'off'"),
            "ids-lsp.toml, line 2: `model-pas` is not a rule. Did you mean \"model-pass\"?"
        );
        assert!(error("[rules]\nmodels = ['a.ifc']").ends_with("Move it above that line."));
        assert!(error("[[overrides]]\nmodels = []").contains("needs `files`"));
        assert!(error(r#"models = ["C:\models\a.ifc"]"#).ends_with("or put them in single quotes."));
    }

    #[test]
    fn the_editor_and_the_file_take_the_same_keys() {
        let file = "models = ['a.ifc']\r\n[rules]\r\nmodel-pass = 'off'\r\n[[overrides]]\r\nfiles = 'x.ids'\r\ncontainment = 'inherited'";
        let editor = serde_json::json!({
            "models": ["a.ifc"], "containment": null, "rules": {"model-pass": "off"}, "server": {"path": ""},
            "overrides": [{"files": "x.ids", "containment": "inherited"}],
        });
        assert_eq!(Settings::from_editor(editor.as_object().unwrap()).unwrap(), Settings::from_toml(file, "").unwrap());
    }

    #[test]
    fn an_editors_empty_value_of_any_type_is_not_set() {
        let editor = serde_json::json!({
            "models": {}, "rules": [], "overrides": [{"files": "x.ids", "models": [], "rules": [], "containment": ""}],
        });
        let file = Settings::from_toml("[[overrides]]\nfiles = 'x.ids'", "");
        assert_eq!(Settings::from_editor(editor.as_object().unwrap()), file);
    }
}
