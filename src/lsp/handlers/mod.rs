//! The handlers. Each stores its change or takes its snapshot before it first waits, and none waits for a model to be
//! read or for the editor.

mod annotations;
mod capabilities;
mod code_actions;
mod commands;
mod completion;
mod export;
mod formatting;
mod lifecycle;
mod listings;
mod navigation;
mod sheets;
mod symbols;
mod view3d;

use std::sync::Arc;

use serde_json::Value;
use tokio::sync::Notify;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use self::listings::Listings;
use crate::lsp::protocol::{EntitiesParams, EntityPage, ResultsParams, Status, ViewContent, ViewParams};
use crate::lsp::results;
use crate::lsp::session::{Answers, Connection, Needs, Session};
use crate::lsp::transport::output::Output;
use crate::workspace::Work;

pub struct Server {
    session: Arc<Session>,
    listings: Listings,
    pub editor_has_gone: Arc<Notify>,
}

impl Server {
    pub fn new(client: Client, output: Output) -> Server {
        let session = Arc::new(Session::new(Connection::new(client, output)));
        Server { session, listings: Listings::default(), editor_has_gone: Arc::default() }
    }

    fn answers(&self) -> &Answers {
        &self.session.answers
    }

    pub async fn results(&self, params: ResultsParams) -> Result<Option<Status>> {
        self.answers().on_verdicts(&params.text_document.uri, |view| Some(results::results(view))).await
    }

    pub async fn entities(&self, params: EntitiesParams) -> Result<Option<EntityPage>> {
        let uri = params.text_document.uri.clone();
        self.answers().on_verdicts(&uri, move |view| results::entities(view, &params)).await
    }

    pub async fn view(&self, params: ViewParams) -> Result<Option<ViewContent>> {
        view3d::content(&self.session, params).await
    }

    /// Lets tests see what a panicking or a never-ending request does to the server.
    #[cfg(debug_assertions)]
    pub async fn probe(&self, params: Value) -> Result<()> {
        assert!(params["panic"] != true, "the probe was asked to panic");
        std::future::pending().await
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        if let Some(id) = params.process_id {
            lifecycle::follow_process(id, self.editor_has_gone.clone());
        }
        Ok(lifecycle::initialize(&self.session, params).await)
    }

    async fn initialized(&self, _: InitializedParams) {
        lifecycle::ask_for_settings(&self.session);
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
        lifecycle::change_settings(&self.session, params.settings);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        lifecycle::change_folders(&self.session, &params.event);
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let uri = params.text_document_position.text_document.uri.clone();
        let needs = Needs { verdicts_at: None, work: Some(Work::Counts) };
        self.answers().at_cursor(&uri, needs, move |view| Some(completion::offer(view, &params))).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let uri = params.text_document.uri.clone();
        let needs = code_actions::needs(&params);
        self.answers().at_cursor(&uri, needs, move |view| Some(code_actions::offer(view, &params))).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        let needs = Needs { verdicts_at: Some(position), work: None };
        self.answers().at_cursor(&text_document.uri, needs, move |view| annotations::hover(view, position)).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        let needs = Needs { verdicts_at: Some(position), work: None };
        self.answers().at_cursor(&text_document.uri, needs, move |view| navigation::definition(view, position)).await
    }

    async fn linked_editing_range(&self, params: LinkedEditingRangeParams) -> Result<Option<LinkedEditingRanges>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.answers().on_text(&text_document.uri, move |view| navigation::linked_names(view, position)).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answers().on_text(&params.text_document.uri, |view| Some(navigation::folds(view))).await
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Result<Option<Vec<SelectionRange>>> {
        let SelectionRangeParams { text_document, positions, .. } = params;
        self.answers().on_text(&text_document.uri, move |view| navigation::selections(view, &positions)).await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.answers().on_text(&params.text_document.uri, symbols::of_document).await
    }

    async fn symbol(&self, params: WorkspaceSymbolParams) -> Result<Option<Vec<SymbolInformation>>> {
        let session = self.session.clone();
        let search = tokio::task::spawn_blocking(move || symbols::of_workspace(&session, &params.query));
        search.await.map_err(|_| Error::internal_error())
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let InlayHintParams { text_document, range, .. } = params;
        self.answers().on_verdicts(&text_document.uri, move |view| Some(annotations::hints(view, range))).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.answers().on_verdicts(&params.text_document.uri, |view| Some(annotations::lenses(view))).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let DocumentFormattingParams { text_document, options, .. } = params;
        self.answers().on_text(&text_document.uri, move |view| formatting::edits(view, &options, None)).await
    }

    async fn range_formatting(&self, params: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let DocumentRangeFormattingParams { text_document, range, options, .. } = params;
        self.answers().on_text(&text_document.uri, move |view| formatting::edits(view, &options, Some(range))).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.session, &self.listings, &params).await
    }
}
