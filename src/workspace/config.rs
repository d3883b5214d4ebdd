//! The settings that hold for one document.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Settings, SettingsError, files, paths};
use crate::analysis::{Analysis, ModelState, Options};
use crate::ids::Document;

const FILE_NAME: &str = "ids-lsp.toml";
const MODEL_EXTENSIONS: [&str; 7] = ["ifc", "IFC", "Ifc", "ifczip", "ifcZIP", "ifcZip", "IFCZIP"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Config {
    pub models: Vec<PathBuf>,
    /// No model is configured, so the one beside the document is used.
    pub is_by_name: bool,
    pub options: Options,
}

/// Settings, and the folder that their paths are relative to.
pub struct Layer<'a> {
    pub settings: &'a Settings,
    pub base: &'a Path,
}

impl Config {
    /// The nearest settings file with the editor's settings over it. A document that was never saved
    /// has no path, and takes the file of the editor's folder.
    pub fn resolve(document: Option<&Path>, editor: Option<Layer>) -> Result<Config, SettingsError> {
        let document = document.map(paths::normalise);
        let start = document.as_deref().and_then(Path::parent).or(editor.as_ref().map(|layer| layer.base));
        let file = start.into_iter().flat_map(Path::ancestors).find(|folder| folder.join(FILE_NAME).is_file());
        let from_file = file.map(|folder| read(&folder.join(FILE_NAME))).transpose()?;
        let file_layer = from_file.as_ref().zip(file).map(|(settings, base)| Layer { settings, base });

        let mut config = Config::default();
        let mut models = None;
        for Layer { settings, base } in file_layer.into_iter().chain(editor) {
            let applies = |patterns: &[String]| {
                document.as_ref().is_some_and(|it| patterns.iter().any(|pattern| paths::matches(pattern, base, it)))
            };
            let overrides =
                settings.overrides.iter().filter(|(patterns, _)| applies(patterns)).map(|(_, settings)| settings);
            for settings in std::iter::once(settings).chain(overrides) {
                models = settings.models.as_ref().map(|patterns| (patterns, base)).or(models);
                config.options.containment = settings.containment.unwrap_or(config.options.containment);
                config.options.levels.0.extend(settings.rules.0.clone());
            }
        }
        match models.filter(|(patterns, _)| !patterns.is_empty()) {
            Some((patterns, base)) => config.use_models(patterns, base),
            None => {
                (config.models, config.is_by_name) =
                    (document.as_deref().and_then(model_beside).into_iter().collect(), true)
            }
        }
        Ok(config)
    }

    /// Replaces the models by those that the paths or patterns name.
    pub fn use_models(&mut self, patterns: &[String], base: &Path) {
        (self.models, self.is_by_name) = (Vec::new(), false);
        for path in patterns.iter().flat_map(|pattern| paths::expand(pattern, base)) {
            if !self.models.contains(&path) {
                self.models.push(path);
            }
        }
    }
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

fn model_beside(document: &Path) -> Option<PathBuf> {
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

    fn models(root: &Path, document: &str, editor: Option<Layer>) -> Vec<String> {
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
        let settings = Settings { models: Some(vec!["editor.ifc".into()]), ..Settings::default() };
        assert_eq!(
            models(root.path(), "a/x.ids", Some(Layer { settings: &settings, base: root.path() })),
            ["editor.ifc"]
        );
    }

    #[test]
    fn without_settings_the_model_of_the_same_name_is_used() {
        let root = folder(&[("Tür v1.2.ifczip", "")]);
        assert_eq!(models(root.path(), "Tür v1.2.IDS", None), ["Tür v1.2.ifczip"]);
        assert!(models(root.path(), "other.ids", None).is_empty());
    }
}
