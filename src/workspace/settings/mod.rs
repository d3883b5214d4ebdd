//! The keys of `ids-lsp.toml` and of an editor's settings, read into one form.
//!
//! The doc comments of these types are the descriptions in the JSON schema, so they are written for users.

mod editor;
mod fault;
mod file;
#[cfg(test)]
mod schema;
#[cfg(test)]
mod tests;
mod values;

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

pub use self::editor::editor_section;
use self::fault::Fault;
use self::values::{ContainmentName, Level, Paths, RuleCode};
use crate::analysis::Options;

/// The settings of ids-lsp, for the IDS files in this folder and below it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(title = "ids-lsp.toml"))]
pub struct Settings {
    /// The IFC models to check against, as paths or patterns such as models/*.ifc.
    /// Without this, NAME.ifc beside NAME.ids is used.
    models: Option<Paths>,
    /// The models are parts of one project, and each specification gets one verdict on them all.
    federated: Option<bool>,
    /// Whether a part, such as a stair flight, counts as contained in the storey that contains its stair.
    containment: Option<ContainmentName>,
    /// How strongly each rule is shown.
    #[serde(default)]
    rules: BTreeMap<RuleCode, Level>,
    /// Other models or settings for some IDS files. Later entries win.
    #[serde(default)]
    overrides: Vec<Override>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Override {
    /// The IDS files that this entry is for: a path, a folder, a pattern such as mep/*.ids, or a list of them.
    files: Paths,
    /// The models for these files.
    models: Option<Paths>,
    /// Whether the models for these files are parts of one project.
    federated: Option<bool>,
    /// The containment for these files.
    containment: Option<ContainmentName>,
    /// How strongly each rule is shown in these files.
    #[serde(default)]
    rules: BTreeMap<RuleCode, Level>,
}

/// A whole sentence that names the source, the key and what would be right.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SettingsError(pub String);

impl Settings {
    /// `file` is the name that an error shows.
    pub fn from_toml(text: &str, file: &str) -> Result<Settings, SettingsError> {
        let table = file::parse(text, file)?;
        Settings::read(&table).map_err(|fault| file::error(text, file, &fault))
    }

    pub fn from_editor(section: &serde_json::Map<String, Value>) -> Result<Settings, SettingsError> {
        Settings::read(&editor::what_is_set(section))
            .map_err(|fault| SettingsError(format!("In the editor's settings, {}", fault.sentence)))
    }

    fn read(table: &Value) -> Result<Settings, Fault> {
        serde_path_to_error::deserialize(table).map_err(|error| Fault::at(error.path(), table))
    }

    /// These settings with the overrides applied of which a pattern names the document.
    pub(super) fn for_document(&self, names_document: impl Fn(&str) -> bool) -> Settings {
        let mut settings = Settings { overrides: Vec::new(), ..self.clone() };
        for entry in &self.overrides {
            if entry.files.0.iter().any(|pattern| names_document(pattern)) {
                let Override { files: _, models, federated, containment, rules } = entry.clone();
                settings.models = models.or(settings.models);
                settings.federated = federated.or(settings.federated);
                settings.containment = containment.or(settings.containment);
                settings.rules.extend(rules);
            }
        }
        settings
    }

    pub(super) fn models(&self) -> Option<&[String]> {
        Some(&self.models.as_ref()?.0)
    }

    /// Changes the options that these settings name, and leaves the others.
    pub(super) fn apply_to(&self, options: &mut Options) {
        if let Some(federated) = self.federated {
            options.federated = federated;
        }
        if let Some(ContainmentName(containment)) = self.containment {
            options.containment = containment;
        }
        for (RuleCode(code), Level(severity)) in &self.rules {
            options.levels.0.insert(code.clone(), *severity);
        }
    }
}
