//! The settings that hold for one document.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Settings, SettingsError, files, paths, pattern, search};
use crate::analysis::{Analysis, ModelState, Options};
use crate::ids::Document;
use crate::text::quote;

const FILE_NAME: &str = "ids-lsp.toml";
const MODEL_EXTENSIONS: [&str; 7] = ["ifc", "IFC", "Ifc", "ifczip", "ifcZIP", "ifcZip", "IFCZIP"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Config {
    pub models: Vec<PathBuf>,
    /// No model is configured, so the one beside the document is used.
    pub is_by_name: bool,
    pub options: Options,
}

#[derive(Clone, Default)]
pub struct EditorSettings {
    pub settings: Settings,
    /// The folder that their paths are relative to.
    pub base: PathBuf,
    /// The settings and the settings file may be a stranger's.
    pub is_untrusted: bool,
}

/// What the settings say for one document, before its models are looked for.
#[derive(Default, PartialEq, Eq)]
pub(super) struct Choice {
    pub options: Options,
    /// With none, the model beside the document is used.
    pub patterns: Vec<String>,
    /// The folder that the patterns are relative to.
    pub base: PathBuf,
}

impl Config {
    /// The nearest settings file with the editor's settings over it.
    pub fn resolve(document: Option<&Path>, editor: Option<&EditorSettings>) -> Result<Config, SettingsError> {
        let document = document.map(paths::normalise);
        let document = document.as_deref();
        let choice = Choice::read(settings_file(document, editor).as_deref(), document, editor)?;
        let mut config = Config { models: Vec::new(), is_by_name: true, options: choice.options };
        if choice.patterns.is_empty() {
            config.models.extend(document.and_then(model_beside));
        } else {
            config.use_models(&choice.patterns, &choice.base);
        }
        Ok(config)
    }

    /// Replaces the models by those that the paths or patterns name.
    pub fn use_models(&mut self, patterns: &[String], base: &Path) {
        self.models = distinct(patterns.iter().flat_map(|pattern| search::expand(pattern, base)));
        self.is_by_name = false;
    }
}

impl Choice {
    pub fn read(
        file: Option<&Path>,
        document: Option<&Path>,
        editor: Option<&EditorSettings>,
    ) -> Result<Choice, SettingsError> {
        let is_refused = |written: &str| {
            editor.is_some_and(|editor| {
                let own = document.unwrap_or(&editor.base).to_string_lossy();
                editor.is_untrusted && paths::is_on_foreign_server(written, &own)
            })
        };
        let mut choice = Choice::default();
        let mut apply = |settings: &Settings, base: &Path| {
            let settings = settings.for_document(|written| {
                !is_refused(written) && document.is_some_and(|path| pattern::names_document(written, base, path))
            });
            settings.apply_to(&mut choice.options);
            if let Some(patterns) = settings.models() {
                choice.patterns = patterns.to_vec();
                choice.base = base.to_owned();
            }
        };
        if let Some(file) = file {
            apply(&read(file)?, file.parent().unwrap_or(file));
        }
        if let Some(editor) = editor {
            apply(&editor.settings, &editor.base);
        }
        if let Some(written) = choice.patterns.iter().find(|written| is_refused(written)) {
            return Err(SettingsError(format!(
                "The settings name the network path {}, which is not opened while the folder is not trusted. \
                 Trust the folder, or name a copy of the model on this computer.",
                quote(written)
            )));
        }
        Ok(choice)
    }
}

/// The nearest settings file. A document that was never saved has no path, and takes that of the editor's folder.
pub(super) fn settings_file(document: Option<&Path>, editor: Option<&EditorSettings>) -> Option<PathBuf> {
    let start = match document {
        Some(document) => document.parent()?,
        None => &editor?.base,
    };
    start.ancestors().map(|folder| folder.join(FILE_NAME)).find(|file| file.is_file())
}

/// Each path once, where it first stands.
pub(super) fn distinct(paths: impl IntoIterator<Item = PathBuf>) -> Vec<PathBuf> {
    let mut seen = HashSet::new();
    paths.into_iter().filter(|path| seen.insert(path.clone())).collect()
}

/// A document under its settings. `states` go with the configured models.
pub fn analyse(document: Arc<Document>, config: &Result<Config, SettingsError>, states: Vec<ModelState>) -> Analysis {
    match config {
        Ok(config) => {
            Analysis::new(document, config.options.clone(), config.models.iter().cloned().zip(states).collect())
        }
        Err(error) => Analysis::without_settings(document, error.to_string()),
    }
}

fn read(file: &Path) -> Result<Settings, SettingsError> {
    let text = files::read(file).map_err(|error| SettingsError(error.to_string()))?.text;
    Settings::from_toml(&text, &files::display(file))
}

pub(super) fn model_beside(document: &Path) -> Option<PathBuf> {
    MODEL_EXTENSIONS
        .iter()
        .map(|extension| document.with_extension(extension))
        .find(|path| path != document && path.symlink_metadata().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        folder
    }

    fn models(root: &Path, document: &str, editor: Option<&EditorSettings>) -> Vec<String> {
        let config = Config::resolve(Some(&root.join(document)), editor).unwrap();
        config
            .models
            .iter()
            .map(|path| path.strip_prefix(paths::normalise(root)).unwrap().to_string_lossy().replace('\\', "/"))
            .collect()
    }

    #[test]
    fn the_nearest_file_and_its_overrides_choose_the_models() {
        let settings =
            "models = ['m [1]/*.ifc']\n[[overrides]]\nfiles = 'mep/*.ids'\nmodels = ['m [1]\\b.IFC', 'gone.ifc']";
        let root =
            folder(&[("ids-lsp.toml", settings), ("m [1]/a.ifc", ""), ("m [1]/b.IFC", ""), ("m [1]/old/c.ifc", "")]);
        assert_eq!(models(root.path(), "deep/down/x.ids", None), ["m [1]/a.ifc", "m [1]/b.IFC"]);
        assert_eq!(models(root.path(), "mep/x.ids", None), ["m [1]/b.IFC", "gone.ifc"]);
    }

    #[test]
    fn the_editor_wins_over_the_file() {
        let root = folder(&[("a/ids-lsp.toml", "models = ['file.ifc']")]);
        let settings = Settings::from_toml("models = ['editor.ifc']", "").unwrap();
        let editor = EditorSettings { settings, base: root.path().to_owned(), is_untrusted: false };
        assert_eq!(models(root.path(), "a/x.ids", Some(&editor)), ["editor.ifc"]);
    }

    /// A choice looks for no model, so the network paths here stay text.
    #[test]
    fn an_untrusted_folder_cannot_name_a_model_on_the_network() {
        let root = folder(&[("ids-lsp.toml", r"models = ['a.ifc', '\\server.invalid\share\*.ifc']")]);
        let choose = |editor_settings, is_untrusted| {
            let settings = Settings::from_toml(editor_settings, "").unwrap();
            let editor = EditorSettings { settings, base: root.path().to_owned(), is_untrusted };
            let choice =
                Choice::read(Some(&root.path().join(FILE_NAME)), Some(&root.path().join("x.ids")), Some(&editor));
            choice.map(|choice| choice.patterns.len()).map_err(|error| error.0)
        };
        assert!(
            choose("", true).unwrap_err().starts_with(r#"The settings name the network path "\\server.invalid\share"#)
        );
        assert!(
            choose("[[overrides]]\nfiles = '*.ids'\nmodels = '//other.invalid/a/b.ifc'", true)
                .unwrap_err()
                .contains("other")
        );
        assert_eq!(choose("models = 'b.ifc'", true), Ok(1));
        assert_eq!(choose("", false), Ok(2));
    }

    #[test]
    fn without_settings_the_model_of_the_same_name_is_used() {
        let root = folder(&[("Tür v1.2.ifczip", "")]);
        assert_eq!(models(root.path(), "Tür v1.2.IDS", None), ["Tür v1.2.ifczip"]);
        assert!(models(root.path(), "other.ids", None).is_empty());
    }
}
