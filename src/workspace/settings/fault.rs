//! What is wrong with settings that were refused, in the user's words instead of serde's.

use serde_json::Value;
use serde_path_to_error::{Path, Segment};

use super::values::Level;
use crate::ifc::Containment;
use crate::text::{excerpt, list, quote, spelling};
use crate::wording::codes;

/// The keys that stand both at the top and in an override.
const COMMON_KEYS: [&str; 4] = ["models", "federated", "containment", "rules"];

pub fn top_keys() -> impl Iterator<Item = &'static str> {
    COMMON_KEYS.into_iter().chain(["overrides"])
}

pub fn override_keys() -> impl Iterator<Item = &'static str> {
    COMMON_KEYS.into_iter().chain(["files"])
}

pub struct Fault {
    /// The way from the top of the settings to what is at fault.
    pub path: Vec<Segment>,
    /// Starts with the key, and says what would be right.
    pub sentence: String,
}

impl Fault {
    pub fn at(path: &Path, settings: &Value) -> Fault {
        let path: Vec<Segment> = path.iter().cloned().collect();
        let sentence = match &path[..] {
            [Segment::Map { key }, Segment::Seq { index }, inner @ ..] if key == "overrides" => {
                let entry = &settings[key][index];
                if !entry.is_object() {
                    wrong_value(key, &settings[key], &advice(key))
                } else if inner.is_empty() {
                    "`overrides` needs `files` in each entry, such as files = \"mep/*.ids\".".to_owned()
                } else {
                    in_table(entry, inner, override_keys().collect())
                }
            }
            _ => in_table(settings, &path, top_keys().collect()),
        };
        Fault { path, sentence }
    }
}

fn in_table(table: &Value, path: &[Segment], known: Vec<&'static str>) -> String {
    match path {
        [Segment::Map { key }, ..] if !known.contains(&key.as_str()) => {
            let all = format!("The settings are {}.", list(known.clone(), "and", known.len()));
            unknown(key, "setting", known, &all)
        }
        [Segment::Map { key }, Segment::Map { key: code }, ..] if key == "rules" => in_rules(code, &table[key][code]),
        [Segment::Map { key }, ..] => wrong_value(key, &table[key], &advice(key)),
        _ => "the settings are not a table of keys and values.".to_owned(),
    }
}

fn in_rules(code: &str, value: &Value) -> String {
    if code != "rules" && COMMON_KEYS.contains(&code) {
        return format!("`{code}` stands under [rules]. Move it above that line.");
    }
    if !codes::names().any(|name| name == code) {
        return unknown(code, "rule", codes::names(), "`ids-lsp explain` lists the rules.");
    }
    wrong_value(code, value, &use_one_of(&Level::NAMES))
}

fn advice(key: &str) -> String {
    match key {
        "models" => "Give a list of paths, such as [\"house.ifc\"].".to_owned(),
        "files" => "Give a path or a pattern, such as \"mep/*.ids\", or a list of them.".to_owned(),
        "federated" => "Use true or false, without quotes.".to_owned(),
        "containment" => use_one_of(&Containment::ALL.map(Containment::name)),
        "rules" => "Give a table of rule codes and severities.".to_owned(),
        _ => "Give a list of tables; in TOML each starts with [[overrides]].".to_owned(),
    }
}

fn use_one_of(words: &[&str]) -> String {
    format!("Use {}.", list(words.iter().map(|word| quote(word)), "or", words.len()))
}

fn wrong_value(key: &str, value: &Value, advice: &str) -> String {
    format!("`{key}` is {}. {advice}", excerpt(&value.to_string()))
}

fn unknown(key: &str, what: &str, known: impl IntoIterator<Item = &'static str>, otherwise: &str) -> String {
    let advice = match spelling::closest(key, known).first() {
        Some(near) => format!("Did you mean {}?", quote(near)),
        None => otherwise.to_owned(),
    };
    format!("`{}` is not a {what}. {advice}", excerpt(key))
}
