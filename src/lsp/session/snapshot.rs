//! A document that the editor has open, as immutable snapshots.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use tokio::sync::watch;
use tower_lsp::lsp_types::Url;

use crate::analysis::needed_classes;
use crate::ids::Document;
use crate::lsp::editor::Editor;
use crate::lsp::view::View;
use crate::text::Lines;
use crate::workspace::{Config, SettingsError, Watched, analyse};

/// Holds the latest snapshot, and wakes the task that publishes it. Dropping it closes the document.
pub type OpenDocument = watch::Sender<Arc<Snapshot>>;

/// A text and its settings. Parsing and analysis happen on first use, off the async threads.
pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub text: Arc<Text>,
    pub setup: Arc<Setup>,
    /// The settings have been looked up since the document was opened or the editor changed them.
    pub is_settled: bool,
    /// How often the settings or a model have changed.
    pub renewals: usize,
    view: OnceLock<Arc<View>>,
}

pub struct Text {
    pub source: Arc<str>,
    parsed: OnceLock<(Arc<Document>, Arc<Lines>)>,
}

/// A document's settings, and its models, which it keeps in memory.
pub struct Setup {
    pub config: Result<Config, SettingsError>,
    pub models: Vec<Arc<Watched>>,
}

impl Text {
    fn new(source: String) -> Arc<Text> {
        Arc::new(Text { source: source.into(), parsed: OnceLock::new() })
    }
}

impl Snapshot {
    pub fn opened(uri: Url, version: i32, text: String) -> Arc<Snapshot> {
        let setup = Arc::new(Setup { config: Ok(Config::default()), models: Vec::new() });
        Arc::new(Snapshot {
            uri,
            version,
            text: Text::new(text),
            setup,
            is_settled: false,
            renewals: 0,
            view: OnceLock::new(),
        })
    }

    pub fn edited(&self, version: i32, text: String) -> Arc<Snapshot> {
        Arc::new(Snapshot { version, text: Text::new(text), ..self.unanalysed() })
    }

    /// The same text, to be analysed anew because its settings or a model have changed.
    pub fn renewed(&self, setup: Arc<Setup>, is_settled: bool) -> Arc<Snapshot> {
        Arc::new(Snapshot { setup, is_settled, renewals: self.renewals + 1, ..self.unanalysed() })
    }

    fn unanalysed(&self) -> Snapshot {
        Snapshot {
            uri: self.uri.clone(),
            text: self.text.clone(),
            setup: self.setup.clone(),
            view: OnceLock::new(),
            ..*self
        }
    }

    pub fn path(&self) -> Option<PathBuf> {
        crate::lsp::from_proto::path(&self.uri)
    }

    /// Blocks while it parses, but never waits for a model.
    pub fn view(&self, setup: &Setup, editor: Arc<Editor>) -> Arc<View> {
        let make_view = || {
            let Text { source, parsed } = &*self.text;
            let (document, lines) = parsed
                .get_or_init(|| (Arc::new(Document::parse(source.clone())), Arc::new(Lines::new(source))))
                .clone();
            let needed = if setup.models.is_empty() { Default::default() } else { needed_classes(&document) };
            let analysis =
                analyse(document, &setup.config, setup.models.iter().map(|model| model.state(needed)).collect());
            Arc::new(View {
                uri: self.uri.clone(),
                version: self.version,
                analysis,
                lines,
                unit: editor.encoding().1,
                editor,
            })
        };
        self.view.get_or_init(make_view).clone()
    }
}
