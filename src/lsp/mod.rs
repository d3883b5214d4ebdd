//! The language server: a thin front on the same analysis as the command line.
//!
//! `transport/` moves messages, `session/` holds what is open and publishes its diagnostics, and `handlers/` answers
//! requests. The files beside them convert between the protocol's types and ours.

mod editor;
mod from_proto;
mod handlers;
mod protocol;
mod publication;
mod results;
mod rule_pages;
mod session;
mod to_proto;
mod transport;
mod uri;
mod view;

use std::process::ExitCode;

use tower_lsp::LspService;

use self::handlers::Server;
use self::transport::output::Output;
use crate::workspace::log;

/// Serves one editor on standard input and output until it leaves.
pub fn serve() -> ExitCode {
    // The editor takes a moment to send its first document.
    crate::schema::prepare();
    log::start_for_server();
    let exit = match tokio::runtime::Builder::new_multi_thread().worker_threads(2).enable_time().build() {
        Ok(runtime) => {
            let exit = runtime.block_on(run());
            // A check may still be running, and nobody is left to want it.
            runtime.shutdown_background();
            exit
        }
        Err(error) => {
            tracing::error!("ids-lsp cannot start: {error}");
            ExitCode::FAILURE
        }
    };
    log::flush();
    exit
}

async fn run() -> ExitCode {
    let (output, writer) = Output::open();
    let builder = LspService::build(|client| Server::new(client, output.clone()))
        .custom_method(protocol::RESULTS_REQUEST, Server::results)
        .custom_method(protocol::ENTITIES_REQUEST, Server::entities)
        .custom_method(protocol::VIEW_REQUEST, Server::view);
    #[cfg(debug_assertions)]
    let builder = builder.custom_method("ids/probe", Server::probe);
    let (service, socket) = builder.finish();
    let editor_has_gone = service.inner().editor_has_gone.clone();
    transport::run(service, socket, &output, writer, &editor_has_gone).await
}
