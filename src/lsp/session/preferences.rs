//! What the editor has said about settings.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use crate::workspace::{EditorSettings, Settings, SettingsError, editor_section};

/// An initialization option that is no setting, so that nothing in the folder can change it.
const UNTRUSTED_OPTION: &str = "untrustedFolder";

#[derive(Clone, Default)]
pub struct Preferences {
    pub folders: Vec<PathBuf>,
    is_untrusted: bool,
    initial: Map<String, Value>,
    /// Wins over `initial`, key by key.
    latest: Map<String, Value>,
    latest_ticket: Ticket,
    last_issued: Ticket,
}

/// The order in which settings were sent or asked for. An answer can arrive long after its question.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Ticket(u64);

impl Preferences {
    pub fn initialize(&mut self, mut options: Value) {
        let flag = options.as_object_mut().and_then(|options| options.remove(UNTRUSTED_OPTION));
        self.is_untrusted = !matches!(flag, None | Some(Value::Null | Value::Bool(false)));
        self.initial = editor_section(options).unwrap_or_default();
    }

    pub fn next_ticket(&mut self) -> Ticket {
        self.last_issued.0 += 1;
        self.last_issued
    }

    /// Takes these settings, unless newer ones are here already.
    pub fn receive(&mut self, section: Map<String, Value>, ticket: Ticket) {
        if ticket > self.latest_ticket {
            self.latest = section;
            self.latest_ticket = ticket;
        }
    }

    pub(super) fn means_the_same(&self, other: &Preferences) -> bool {
        self.folders == other.folders && self.section() == other.section()
    }

    /// Paths are relative to the innermost folder around the document, else to the first folder, else to the document.
    pub(super) fn for_document(&self, document: Option<&Path>) -> Result<EditorSettings, SettingsError> {
        let around = self.folders.iter().filter(|folder| document.is_some_and(|path| path.starts_with(folder)));
        let base = match around.max_by_key(|folder| folder.as_os_str().len()).or(self.folders.first()) {
            Some(folder) => folder.clone(),
            None => document.and_then(Path::parent).map(Path::to_owned).unwrap_or_default(),
        };
        Ok(EditorSettings { settings: Settings::from_editor(&self.section())?, base, is_untrusted: self.is_untrusted })
    }

    fn section(&self) -> Map<String, Value> {
        let mut section = self.initial.clone();
        section.extend(self.latest.clone());
        section
    }
}
