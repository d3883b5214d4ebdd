//! One state of an open document, which never changes.

use std::sync::{Arc, OnceLock, Weak};
use std::time::Duration;

use tokio::task::{JoinError, spawn_blocking};
use tokio::time::Instant;
use tower_lsp::lsp_types::Url;

use crate::analysis::{Analysis, needed_classes};
use crate::ids::Document;
use crate::lint;
use crate::lsp::editor::Editor;
use crate::lsp::view::View;
use crate::schema::ClassSet;
use crate::text::Lines;
use crate::workspace::{Revision, Setup, analyse};

/// How long lint waits for settings, which may turn a rule off. On a slow drive it goes ahead without them.
const SETTINGS_PATIENCE: Duration = Duration::from_millis(400);

/// A text and its settings. Parsing and analysis happen on first use, off the async threads.
pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    text: Arc<Text>,
    pub setup: Arc<Setup>,
    /// While the settings are being looked up: until when it is worth waiting for them.
    pub settings_deadline: Option<Instant>,
    /// How often the settings or a model have changed.
    pub renewals: usize,
    pub revision: Revision,
    /// Shared by all snapshots of the document, so that only an edited specification is linted again.
    lint_cache: Arc<lint::Cache>,
    editor: Arc<Editor>,
    view: OnceLock<Arc<View>>,
}

struct Text {
    source: Arc<str>,
    /// The last version that was parsed. Most of it can be taken over, as long as a view keeps it.
    earlier: Weak<Document>,
    parsed: OnceLock<Parsed>,
}

struct Parsed {
    document: Arc<Document>,
    lines: Arc<Lines>,
}

impl Text {
    fn new(source: String, earlier: Weak<Document>) -> Arc<Text> {
        Arc::new(Text { source: source.into(), earlier, parsed: OnceLock::new() })
    }

    fn edited(&self, source: String) -> Arc<Text> {
        match self.parsed.get() {
            Some(parsed) => Text::new(source, Arc::downgrade(&parsed.document)),
            None => Text::new(source, self.earlier.clone()),
        }
    }

    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let document = match self.earlier.upgrade() {
                Some(earlier) => earlier.edited(self.source.clone()),
                None => Document::parse(self.source.clone()),
            };
            Parsed { document: Arc::new(document), lines: Arc::new(Lines::new(&self.source)) }
        })
    }
}

impl Snapshot {
    pub fn opened(uri: Url, version: i32, text: String, editor: Arc<Editor>) -> Snapshot {
        Snapshot {
            uri,
            version,
            text: Text::new(text, Weak::new()),
            setup: Arc::default(),
            settings_deadline: Some(Instant::now() + SETTINGS_PATIENCE),
            renewals: 0,
            revision: Revision::default(),
            lint_cache: Arc::default(),
            editor,
            view: OnceLock::new(),
        }
    }

    pub fn edited(&self, version: i32, text: String) -> Snapshot {
        Snapshot { version, text: self.text.edited(text), ..self.successor() }
    }

    /// The same text, to be analysed anew because a model has changed.
    pub fn renewed(&self) -> Snapshot {
        Snapshot { renewals: self.renewals + 1, ..self.successor() }
    }

    /// None if it awaits them already.
    pub fn awaiting_settings(&self) -> Option<Snapshot> {
        if self.settings_deadline.is_some() {
            return None;
        }
        Some(Snapshot { settings_deadline: Some(Instant::now() + SETTINGS_PATIENCE), ..self.successor() })
    }

    pub fn with_setup(&self, setup: Arc<Setup>) -> Snapshot {
        Snapshot { setup, settings_deadline: None, ..self.renewed() }
    }

    /// This text under the settings of a later snapshot.
    pub fn with_settings_of(&self, later: Arc<Snapshot>) -> Arc<Snapshot> {
        if self.has_same_text(&later) {
            return later;
        }
        Arc::new(Snapshot { setup: later.setup.clone(), settings_deadline: None, ..self.unanalysed() })
    }

    /// Making it supersedes this one.
    fn successor(&self) -> Snapshot {
        Snapshot { revision: self.revision.next(), ..self.unanalysed() }
    }

    fn unanalysed(&self) -> Snapshot {
        Snapshot {
            uri: self.uri.clone(),
            text: self.text.clone(),
            setup: self.setup.clone(),
            revision: self.revision.clone(),
            lint_cache: self.lint_cache.clone(),
            editor: self.editor.clone(),
            view: OnceLock::new(),
            ..*self
        }
    }

    pub fn source(&self) -> &str {
        &self.text.source
    }

    pub fn has_same_text(&self, other: &Snapshot) -> bool {
        Arc::ptr_eq(&self.text, &other.text)
    }

    /// Whether its settings and the list of its models are known.
    pub fn is_settled(&self) -> bool {
        self.settings_deadline.is_none() && !self.setup.is_searching
    }

    /// Blocks while it parses.
    pub fn document(&self) -> &Document {
        &self.text.parsed().document
    }

    /// Waits for parsing, but never for a model or a check.
    pub async fn view(self: &Arc<Self>) -> Result<Arc<View>, JoinError> {
        if let Some(view) = self.view.get() {
            return Ok(view.clone());
        }
        let snapshot = self.clone();
        spawn_blocking(move || snapshot.view.get_or_init(|| Arc::new(snapshot.view_with_models())).clone()).await
    }

    /// Blocks while it parses.
    pub fn view_without_models(&self) -> View {
        self.view_of(analyse(self.text.parsed().document.clone(), &self.setup.config, Vec::new()), Vec::new())
    }

    fn view_with_models(&self) -> View {
        let document = self.text.parsed().document.clone();
        let needed = if self.setup.models.is_empty() { ClassSet::default() } else { needed_classes(&document) };
        let models = self.setup.models.iter().map(|model| model.current(needed));
        let (states, stale_models): (Vec<_>, Vec<_>) = models.map(|model| (model.state, model.is_stale)).unzip();
        let mut analysis = analyse(document, &self.setup.config, states);
        // Every verdict names its model, so this marks each of them in any editor.
        for (model, &is_stale) in analysis.models.iter_mut().zip(&stale_models) {
            if is_stale {
                model.name += " (stale)";
            }
        }
        self.view_of(analysis, stale_models)
    }

    fn view_of(&self, analysis: Analysis, stale_models: Vec<bool>) -> View {
        View {
            uri: self.uri.clone(),
            version: self.version,
            analysis: Arc::new(analysis.with_lint_cache(self.lint_cache.clone())),
            stale_models,
            lines: self.text.parsed().lines.clone(),
            unit: self.editor.unit(),
            editor: self.editor.clone(),
        }
    }
}
