//! Generates the JSON schema with which an editor completes and checks `ids-lsp.toml`.

use std::borrow::Cow;
use std::collections::BTreeSet;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::Value;

use super::values::{ContainmentName, Level, RuleCode};
use super::{Settings, fault};
use crate::ifc::Containment;
use crate::wording::codes;

/// Gives a type the schema of one word from a list.
macro_rules! one_of {
    ($type:ident, $words:expr) => {
        impl JsonSchema for $type {
            fn schema_name() -> Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({"type": "string", "enum": $words})
            }
        }
    };
}

one_of!(ContainmentName, Containment::ALL.map(Containment::name));
one_of!(Level, Level::NAMES);
one_of!(RuleCode, codes::names().collect::<BTreeSet<_>>());

fn schema() -> Value {
    SchemaSettings::draft07().into_generator().into_root_schema_for::<Settings>().to_value()
}

#[test]
fn the_generated_schema_is_current() {
    crate::fixture::assert_generated("editors/ids-lsp.schema.json", &format!("{:#}\n", schema()));
}

#[test]
fn the_messages_know_every_key() {
    let schema = schema();
    let keys = |table: &Value| table["properties"].as_object().unwrap().keys().cloned().collect::<BTreeSet<_>>();
    assert_eq!(keys(&schema), fault::top_keys().map(String::from).collect());
    assert_eq!(keys(&schema["definitions"]["Override"]), fault::override_keys().map(String::from).collect());
}
