//! Keeping one document's settings and its list of models current.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::model::{Models, WatchedModel};
use super::poller::LOOK_EVERY;
use super::search::{Searches, WatchedSearch};
use crate::text::list;
use crate::workspace::config::{self, Choice};
use crate::workspace::model_file::Stamp;
use crate::workspace::{Config, EditorSettings, SettingsError, files, paths, pattern};

/// Whether a name with brackets is a pattern depends on what exists, which the settings file's stamp does not tell.
const READ_AGAIN_AFTER: Duration = Duration::from_secs(10);
/// A search that takes longer does not keep the other settings from the document.
const SEARCH_PATIENCE: Duration = Duration::from_millis(50);

/// A document's settings, and its models, which it keeps in memory.
pub struct Setup {
    pub config: Result<Config, SettingsError>,
    /// One for each model of the config.
    pub models: Vec<Arc<WatchedModel>>,
    /// A pattern is still being searched, and until then the models are those from before.
    pub is_searching: bool,
    /// Kept so that the searches outlive a change of the editor's settings.
    _searches: Vec<Arc<WatchedSearch>>,
}

impl Default for Setup {
    fn default() -> Setup {
        Setup { config: Ok(Config::default()), models: Vec::new(), is_searching: false, _searches: Vec::new() }
    }
}

pub struct SettingsFollower {
    document: Option<PathBuf>,
    editor: Result<EditorSettings, SettingsError>,
    searches: Arc<Searches>,
    models: Arc<Models>,
    reading: Option<Reading>,
    last: Arc<Setup>,
    has_told: bool,
}

/// The settings as they were last read.
struct Reading {
    file: Option<PathBuf>,
    stamp: Option<Stamp>,
    at: Instant,
    choice: Result<Choice, SettingsError>,
    /// One for each pattern of the choice.
    sources: Vec<Source>,
}

enum Source {
    Path(PathBuf),
    Search(Arc<WatchedSearch>),
}

impl SettingsFollower {
    pub fn new(
        document: Option<PathBuf>,
        editor: Result<EditorSettings, SettingsError>,
        last: Arc<Setup>,
        searches: Arc<Searches>,
        models: Arc<Models>,
    ) -> SettingsFollower {
        SettingsFollower { document, editor, searches, models, reading: None, last, has_told: false }
    }

    pub fn look(&mut self, listener: &impl Fn(Arc<Setup>)) -> Duration {
        if !self.has_told {
            self.document = self.document.as_deref().map(paths::normalise);
        }
        let reading = self.current_reading();
        let found = self.find_models(&reading);
        let is_searching = found.is_none();
        let config = match &reading.choice {
            Ok(choice) => Ok(Config {
                models: found.unwrap_or_else(|| self.last_models()),
                is_by_name: choice.patterns.is_empty(),
                options: choice.options.clone(),
            }),
            Err(error) => Err(error.clone()),
        };
        if !self.has_told || config != self.last.config || is_searching != self.last.is_searching {
            if !is_searching {
                log(self.document.as_deref(), reading.file.as_deref(), &config);
            }
            let paths = config.iter().flat_map(|config| &config.models);
            let models = paths.map(|path| self.models.watch(path)).collect();
            self.last = Arc::new(Setup { config, models, is_searching, _searches: reading.searches() });
            self.has_told = true;
            listener(self.last.clone());
        }
        self.reading = Some(reading);
        // Waiting for the search has been the pause.
        if is_searching { Duration::ZERO } else { LOOK_EVERY }
    }

    fn current_reading(&mut self) -> Reading {
        let document = self.document.as_deref();
        let file = config::settings_file(document, self.editor.as_ref().ok());
        let stamp = file.as_deref().map(Stamp::of);
        let is_current =
            |last: &mut Reading| last.file == file && last.stamp == stamp && last.at.elapsed() < READ_AGAIN_AFTER;
        if let Some(last) = self.reading.take_if(is_current) {
            return last;
        }
        let choice = match &self.editor {
            Ok(editor) => Choice::read(file.as_deref(), document, Some(editor)),
            Err(error) => Err(error.clone()),
        };
        let mut sources = Vec::new();
        if let Ok(Choice { patterns, base, .. }) = &choice {
            for written in patterns {
                sources.push(if pattern::has_wildcards(written) {
                    Source::Search(self.searches.watch(written, base))
                } else {
                    Source::Path(paths::resolve(written, base))
                });
            }
        }
        Reading { file, stamp, at: Instant::now(), choice, sources }
    }

    /// None while a search has no result yet.
    fn find_models(&self, reading: &Reading) -> Option<Vec<PathBuf>> {
        if reading.choice.as_ref().is_ok_and(|choice| choice.patterns.is_empty()) {
            let was_by_name = self.last.config.as_ref().is_ok_and(|config| config.is_by_name);
            return Some(match self.document.as_deref().and_then(config::model_beside) {
                Some(model) => vec![model],
                // A model beside the document that disappears is missing, not unwanted.
                None if was_by_name => self.last_models(),
                None => Vec::new(),
            });
        }
        let patience = if self.last.is_searching && self.has_told { LOOK_EVERY } else { SEARCH_PATIENCE };
        let mut models = Vec::new();
        for source in &reading.sources {
            match source {
                Source::Path(path) => models.push(path.clone()),
                Source::Search(search) => models.extend(search.files(patience)?),
            }
        }
        Some(config::distinct(models))
    }

    fn last_models(&self) -> Vec<PathBuf> {
        self.last.models.iter().map(|model| model.path.clone()).collect()
    }
}

impl Reading {
    fn searches(&self) -> Vec<Arc<WatchedSearch>> {
        let mut searches = Vec::new();
        for source in &self.sources {
            if let Source::Search(search) = source {
                searches.push(search.clone());
            }
        }
        searches
    }
}

fn log(document: Option<&Path>, file: Option<&Path>, config: &Result<Config, SettingsError>) {
    let document = document.map_or_else(|| "An unsaved document".to_owned(), files::display);
    let file = file.map_or_else(|| "no settings file".to_owned(), files::display);
    match config {
        Ok(config) if config.models.is_empty() => tracing::info!("{document} uses {file}, and has no model"),
        Ok(config) => {
            let models = list(config.models.iter().map(|path| files::display(path)), "and", 10);
            tracing::info!("{document} uses {file}, and is checked against {models}");
        }
        Err(error) => tracing::warn!("{document} is checked against no model. {error}"),
    }
}
