//! The language server: a thin front on the same analysis as the command line.

mod editor;
mod from_proto;
mod handlers;
mod protocol;
mod results;
mod session;
mod to_proto;
mod transport;
mod view;

use std::process::ExitCode;

use tower_lsp::LspService;

use self::handlers::Server;
use self::transport::output::Output;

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
        let (output, writer) = Output::open();
        let builder = LspService::build(|client| Server::new(client, output.clone()))
            .custom_method(protocol::RESULTS_REQUEST, Server::results)
            .custom_method(protocol::ENTITIES_REQUEST, Server::entities);
        #[cfg(debug_assertions)]
        let builder = builder.custom_method("ids/probe", Server::probe);
        let (service, socket) = builder.finish();
        let session = service.inner().session.clone();
        transport::run(service, socket, &output, writer, &session.editor_has_gone).await
    });
    // A model may still be loading, and nobody is left to want it.
    runtime.shutdown_background();
    exit
}
