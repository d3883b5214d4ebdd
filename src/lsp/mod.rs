//! The language server: a thin front on the same analysis as the command line.

mod annotations;
mod capabilities;
mod code_actions;
mod commands;
mod completion;
mod extensions;
mod formatting;
mod frames;
mod from_proto;
mod listings;
mod navigation;
mod open_document;
mod output;
mod progress;
mod publish;
mod server;
mod session;
mod symbols;
mod to_proto;
mod transport;
mod view;

use std::process::ExitCode;

use tower_lsp::LspService;

use self::server::Server;

/// Serves one editor on standard input and output until it leaves.
pub fn serve() -> ExitCode {
    let runtime = match tokio::runtime::Builder::new_multi_thread().worker_threads(2).enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("ids-lsp cannot start: {error}");
            return ExitCode::FAILURE;
        }
    };
    let exit = runtime.block_on(async {
        let (output, writer) = output::Output::open();
        let builder = LspService::build(|client| Server::new(client, output))
            .custom_method("ids/results", Server::results)
            .custom_method("ids/entities", Server::entities);
        #[cfg(debug_assertions)]
        let builder = builder.custom_method("ids/probe", Server::probe);
        let (service, socket) = builder.finish();
        transport::run(service, socket, writer).await
    });
    // A model may still be loading, and nobody is left to want it.
    runtime.shutdown_background();
    exit
}
