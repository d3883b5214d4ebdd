//! `initialize`, and the editor's settings.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use serde_json::Value;
use tokio::sync::{Notify, oneshot};
use tower_lsp::lsp_types::*;

use super::capabilities;
use crate::lsp::editor::Editor;
use crate::lsp::session::Session;
use crate::lsp::uri;
use crate::text::safe;
use crate::workspace::editor_section;

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// On a slow drive, the first diagnostics go without their links.
const RULE_PAGES_PATIENCE: Duration = Duration::from_millis(200);
const LOOK_FOR_EDITOR_EVERY: Duration = Duration::from_millis(500);

pub async fn initialize(session: &Session, params: InitializeParams) -> InitializeResult {
    let info = params.client_info.as_ref();
    tracing::info!("ids-lsp {VERSION} serves {}", safe(info.map_or("an editor", |info| &info.name)));
    let editor = session.connection.introduce(Editor::new(params.capabilities, info));
    session.change_preferences(|preferences| {
        preferences.folders = paths(&params.workspace_folders.unwrap_or_default());
        preferences.folders.extend(params.root_uri.as_ref().and_then(uri::to_path));
        preferences.initialize(params.initialization_options.unwrap_or_default());
    });
    if editor.shows_rule_links() {
        let (editor, (ready, is_ready)) = (editor.clone(), oneshot::channel());
        tokio::task::spawn_blocking(move || editor.rule_pages.write(|| _ = ready.send(())));
        _ = tokio::time::timeout(RULE_PAGES_PATIENCE, is_ready).await;
    }
    let server_info = ServerInfo { name: "ids-lsp".into(), version: Some(VERSION.into()) };
    InitializeResult { capabilities: capabilities::offered_to(&editor), server_info: Some(server_info) }
}

/// Notices the end of the editor's process. Where processes cannot be seen, the end of standard input tells the same.
pub fn follow_process(id: u32, has_gone: Arc<Notify>) {
    let path = PathBuf::from(format!("/proc/{id}"));
    if cfg!(target_os = "linux") && path.exists() {
        tokio::spawn(async move {
            while path.exists() {
                tokio::time::sleep(LOOK_FOR_EDITOR_EVERY).await;
            }
            has_gone.notify_one();
        });
    }
}

pub fn change_settings(session: &Arc<Session>, settings: Value) {
    let Some(section) = editor_section(settings) else { return ask_for_settings(session) };
    session.change_preferences(|preferences| {
        let ticket = preferences.next_ticket();
        preferences.receive(section, ticket);
    });
}

pub fn ask_for_settings(session: &Arc<Session>) {
    if !session.connection.editor().answers_configuration() {
        return;
    }
    let ticket = session.change_preferences(|preferences| preferences.next_ticket());
    let session = session.clone();
    tokio::spawn(async move {
        let question = vec![ConfigurationItem { scope_uri: None, section: Some("ids".into()) }];
        let answer = session.connection.client.configuration(question).await;
        if let Some(section) = answer.unwrap_or_default().pop()
            && !section.is_null()
        {
            let section = editor_section(section).unwrap_or_default();
            session.change_preferences(|preferences| preferences.receive(section, ticket));
        }
    });
}

pub fn change_folders(session: &Session, event: &WorkspaceFoldersChangeEvent) {
    let removed = paths(&event.removed);
    session.change_preferences(|preferences| {
        preferences.folders.retain(|folder| !removed.contains(folder));
        preferences.folders.extend(paths(&event.added));
    });
}

fn paths(folders: &[WorkspaceFolder]) -> Vec<PathBuf> {
    folders.iter().filter_map(|folder| uri::to_path(&folder.uri)).collect()
}
