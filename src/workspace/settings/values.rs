//! The values that settings take. `fault.rs` has the words for one that is refused.

use serde::Deserialize;
use serde::de::IntoDeserializer;
use serde::de::value::Error;

use crate::ifc::Containment;
use crate::lint::Severity;
use crate::wording::codes;

/// A path or a pattern, or a list of them.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "OneOrMore")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Paths(pub Vec<String>);

#[derive(Deserialize)]
#[serde(untagged)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline))]
enum OneOrMore {
    One(String),
    More(Vec<String>),
}

impl TryFrom<OneOrMore> for Paths {
    type Error = &'static str;

    fn try_from(written: OneOrMore) -> Result<Paths, Self::Error> {
        let paths = match written {
            OneOrMore::One(path) => vec![path],
            OneOrMore::More(paths) => paths,
        };
        if paths.iter().any(String::is_empty) { Err("an empty path") } else { Ok(Paths(paths)) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct ContainmentName(pub Containment);

impl TryFrom<String> for ContainmentName {
    type Error = Error;

    fn try_from(word: String) -> Result<ContainmentName, Error> {
        Containment::deserialize(plain(&word).into_deserializer()).map(ContainmentName)
    }
}

/// A rule's severity. One that is turned off has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Level(pub Option<Severity>);

impl Level {
    pub const NAMES: [&str; 5] = ["error", "warning", "info", "hint", "off"];
}

impl TryFrom<String> for Level {
    type Error = Error;

    fn try_from(word: String) -> Result<Level, Error> {
        match plain(&word).as_str() {
            "off" => Ok(Level(None)),
            severity => Ok(Level(Some(Severity::deserialize(severity.into_deserializer())?))),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct RuleCode(pub String);

impl TryFrom<String> for RuleCode {
    type Error = &'static str;

    fn try_from(code: String) -> Result<RuleCode, Self::Error> {
        if codes::names().any(|name| name == code) { Ok(RuleCode(code)) } else { Err("not a rule") }
    }
}

/// Letter case and blanks around a word make no difference.
fn plain(word: &str) -> String {
    word.trim().to_lowercase()
}
