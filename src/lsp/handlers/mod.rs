//! The handlers. Each stores its change or takes its snapshot before it first waits, and none waits
//! for a model or for the editor.

mod annotations;
mod capabilities;
mod code_actions;
mod commands;
mod completion;
mod formatting;
mod listings;
mod navigation;
mod symbols;

use std::sync::Arc;

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use self::listings::Listings;
use crate::lsp::editor::Editor;
use crate::lsp::protocol::{EntitiesParams, EntityPage, ResultsParams, Status};
use crate::lsp::results;

use crate::lsp::from_proto;
use crate::lsp::session::Session;
use crate::lsp::transport::output::Output;

pub struct Server {
    pub session: Arc<Session>,
    pub listings: Listings,
}

impl Server {
    pub fn new(client: Client, output: Output) -> Server {
        Server { session: Session::new(client, output), listings: Listings::default() }
    }

    pub async fn results(&self, params: ResultsParams) -> Result<Option<Status>> {
        self.session
            .answer(&params.text_document.uri, |view| {
                view.analysis.complete(|| true);
                Some(results::results(view))
            })
            .await
    }

    pub async fn entities(&self, params: EntitiesParams) -> Result<Option<EntityPage>> {
        self.session.answer(&params.text_document.uri.clone(), move |view| results::entities(view, &params)).await
    }

    /// Lets tests see what a panicking or a never-ending request does to the server.
    #[cfg(debug_assertions)]
    pub async fn probe(&self, params: Value) -> Result<()> {
        assert!(params["panic"] != true, "the probe was asked to panic");
        std::future::pending().await
    }

    fn ask_for_settings(&self) {
        let session = self.session.clone();
        if session.editor().answers_configuration() {
            tokio::spawn(async move {
                let answer = session
                    .client
                    .configuration(vec![ConfigurationItem { scope_uri: None, section: Some("ids".into()) }])
                    .await;
                if let Some(section) =
                    answer.ok().and_then(|mut sections| sections.pop()).filter(|section| !section.is_null())
                {
                    session
                        .prefer(|preferences| preferences.latest = from_proto::settings(section).unwrap_or_default());
                }
            });
        }
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let editor = self.session.editor.get_or_init(|| Arc::new(Editor::new(params.capabilities, params.client_info)));
        let folders = params.workspace_folders.into_iter().flatten().map(|folder| folder.uri).chain(params.root_uri);
        self.session.prefer(|preferences| {
            preferences.folders = folders.filter_map(|uri| from_proto::path(&uri)).collect();
            preferences.initial = params.initialization_options.and_then(from_proto::settings).unwrap_or_default();
        });
        self.session.watch(params.process_id);
        let server_info = ServerInfo { name: "ids-lsp".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult { capabilities: capabilities::offered_to(editor), server_info: Some(server_info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.ask_for_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        self.listings.remove_all();
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.session.open(uri, version, text);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session.edit(&params.text_document.uri, params.text_document.version, params.content_changes);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session.close(&params.text_document.uri);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match from_proto::settings(params.settings) {
            Some(section) => self.session.prefer(|preferences| preferences.latest = section),
            None => self.ask_for_settings(),
        }
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: &[WorkspaceFolder]| {
            folders.iter().filter_map(|folder| from_proto::path(&folder.uri)).collect::<Vec<_>>()
        };
        let removed = paths(&params.event.removed);
        self.session.prefer(|preferences| {
            preferences.folders.retain(|folder| !removed.contains(folder));
            preferences.folders.extend(paths(&params.event.added));
        });
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let uri = params.text_document_position.text_document.uri.clone();
        self.session.answer(&uri, move |view| Some(completion::offer(view, &params))).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.session
            .answer(&params.text_document.uri.clone(), move |view| Some(code_actions::offer(view, &params)))
            .await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let at = params.text_document_position_params;
        self.session.answer(&at.text_document.uri, move |view| annotations::hover(view, at.position)).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        self.session.answer(&at.text_document.uri, move |view| navigation::definition(view, at.position)).await
    }

    async fn linked_editing_range(&self, params: LinkedEditingRangeParams) -> Result<Option<LinkedEditingRanges>> {
        let at = params.text_document_position_params;
        self.session.answer(&at.text_document.uri, move |view| navigation::linked_names(view, at.position)).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.session.answer(&params.text_document.uri, |view| Some(navigation::folds(view))).await
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Result<Option<Vec<SelectionRange>>> {
        self.session
            .answer(&params.text_document.uri, move |view| navigation::selections(view, &params.positions))
            .await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.session.answer(&params.text_document.uri, symbols::of_document).await
    }

    async fn symbol(&self, params: WorkspaceSymbolParams) -> Result<Option<Vec<SymbolInformation>>> {
        let session = self.session.clone();
        let search = tokio::task::spawn_blocking(move || symbols::of_workspace(&session, &params.query));
        search.await.map_err(|_| Error::internal_error())
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.session.answer(&params.text_document.uri, move |view| Some(annotations::hints(view, params.range))).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.session.answer(&params.text_document.uri, |view| Some(annotations::lenses(view))).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.session.answer(&params.text_document.uri, move |view| formatting::edits(view, &params.options, None)).await
    }

    async fn range_formatting(&self, params: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let DocumentRangeFormattingParams { text_document, range, options, .. } = params;
        self.session.answer(&text_document.uri, move |view| formatting::edits(view, &options, Some(range))).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.session, &self.listings, params).await
    }
}
