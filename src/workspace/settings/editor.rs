//! Telling our settings from everything else that an editor sends.

use serde_json::{Map, Value};

use super::fault::top_keys;
use crate::text::spelling;

/// Keys of the section `ids` that an editor keeps for itself.
const EDITORS_OWN: [&str; 3] = ["server", "trace", "autoClosingTags"];

/// The section `ids`, which may come with or without its name around it. None where there is nothing of ours.
pub fn editor_section(settings: Value) -> Option<Map<String, Value>> {
    let Value::Object(mut all) = settings else { return None };
    match all.remove("ids") {
        Some(Value::Object(section)) => return Some(section),
        // Lua cannot tell an empty table from an empty list.
        Some(Value::Array(_)) => return Some(Map::new()),
        _ => {}
    }
    let mut section = Map::new();
    for (key, value) in all {
        if let Some(key) = key.strip_prefix("ids.") {
            section.insert(key.to_owned(), value);
        } else if !is_of_another_section(&key, &value) {
            section.insert(key, value);
        }
    }
    if section.is_empty() { None } else { Some(section) }
}

/// Another section is a table, or a key such as `editor.tabSize`. A slip such as `rule` stays ours, to be reported.
fn is_of_another_section(key: &str, value: &Value) -> bool {
    (value.is_object() || key.contains('.')) && spelling::closest(first_name(key), top_keys()).is_empty()
}

/// Editors send every key that they know, so there an empty value means "not set".
pub fn what_is_set(section: &Map<String, Value>) -> Value {
    let mut set = section.clone();
    set.retain(|key, value| {
        let is_foreign = key.contains('.') && is_of_another_section(key, value);
        is_set(value) && !is_foreign && !EDITORS_OWN.contains(&first_name(key))
    });
    if let Some(Value::Array(overrides)) = set.get_mut("overrides") {
        for entry in overrides.iter_mut().filter_map(Value::as_object_mut) {
            entry.retain(|_, value| is_set(value));
        }
    }
    Value::Object(set)
}

fn first_name(key: &str) -> &str {
    key.split('.').next().unwrap_or(key)
}

fn is_set(value: &Value) -> bool {
    match value {
        Value::String(text) => !text.is_empty(),
        Value::Array(items) => !items.is_empty(),
        Value::Object(table) => !table.is_empty(),
        other => !other.is_null(),
    }
}
