//! Drives the tower-lsp service.
//!
//! tower-lsp's own loop runs reader, writer and handlers on one task, and ends at the first bad frame
//! or panic. Here each message is started in the order of arrival, each request then finishes on a
//! task of its own, and standard input and output have their own threads.

mod frames;
pub mod output;

use std::panic::AssertUnwindSafe;
use std::process::ExitCode;
use std::task::Poll;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use futures::{FutureExt, SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio::sync::{Notify, mpsc};
use tokio::task::JoinSet;
use tower::Service;
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use self::output::{Body, Output};
use crate::lsp::uri;
use crate::text::{excerpt, safe};

/// How long unanswered requests may hold up the end.
const LAST_CALL: Duration = Duration::from_secs(1);

pub async fn run(
    mut service: LspService<impl LanguageServer>,
    socket: ClientSocket,
    output: &Output,
    writer: JoinHandle<()>,
    editor_has_gone: &Notify,
) -> ExitCode {
    let (incoming, mut messages) = mpsc::channel(64);
    std::thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        while let Some(message) = frames::read(&mut input) {
            if incoming.blocking_send(message).is_err() {
                return;
            }
        }
    });
    let (to_client, mut from_client) = socket.split();
    let forwarded = output.clone();
    tokio::spawn(to_client.for_each(move |request| {
        forwarded.send(Body::of(&request));
        std::future::ready(())
    }));

    let (mut running, mut is_shut_down) = (JoinSet::new(), false);
    loop {
        let message = tokio::select! {
            message = messages.recv() => message,
            () = editor_has_gone.notified() => None,
        };
        while running.try_join_next().is_some() {}
        match message.map(sort) {
            None => break,
            Some(Incoming::Request(request)) if request.method() == "exit" => break,
            Some(Incoming::Request(request)) => {
                is_shut_down |= request.method() == "shutdown";
                dispatch(&mut service, request, output, &mut running).await;
            }
            Some(Incoming::Response(response)) => _ = from_client.send(response).await,
            Some(Incoming::Invalid(id, error)) => {
                tracing::warn!("A message was refused: {}", error.message);
                output.send(Body::of(&Response::from_error(id, error)));
            }
        }
    }
    let _ = tokio::time::timeout(LAST_CALL, running.join_all()).await;
    output.close();
    let _ = tokio::time::timeout(LAST_CALL, tokio::task::spawn_blocking(|| writer.join())).await;
    if is_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

enum Incoming {
    Request(Request),
    Response(Response),
    Invalid(Id, Error),
}

fn sort(frame: Result<Value, String>) -> Incoming {
    let mut message = match frame {
        Ok(Value::Object(message)) => message,
        Ok(_) => return Incoming::Invalid(Id::Null, Error::invalid_request()),
        Err(cause) => return Incoming::Invalid(Id::Null, Error { data: Some(cause.into()), ..Error::parse_error() }),
    };
    let id = message.get("id").and_then(|id| serde_json::from_value::<Id>(id.clone()).ok());
    let Some(Value::String(method)) = message.remove("method") else {
        let is_response = message.contains_key("result") || message.contains_key("error");
        return match serde_json::from_value(message.into()) {
            Ok(response) if is_response => Incoming::Response(response),
            _ => Incoming::Invalid(id.unwrap_or(Id::Null), Error::invalid_request()),
        };
    };
    // Clients differ on whether "no parameters" is null, {} or nothing; tower-lsp takes one form of each.
    let params = match (method.as_str(), message.remove("params")) {
        ("shutdown", _) => None,
        ("initialized", _) => Some(json!({})),
        (_, params) => params,
    };
    let mut request = Request::build(method);
    if let Some(id) = id {
        request = request.id(id);
    }
    if let Some(mut params) = params {
        uri::insert_aliases(&mut params);
        request = request.params(params);
    }
    Incoming::Request(request.finish())
}

async fn dispatch(
    service: &mut LspService<impl LanguageServer>,
    request: Request,
    output: &Output,
    running: &mut JoinSet<()>,
) {
    if std::future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
        return;
    }
    let (id, method, started) = (request.id().cloned(), excerpt(request.method()), Instant::now());
    let (call, output) = (AssertUnwindSafe(service.call(request)).catch_unwind(), output.clone());
    let mut handler = Box::pin(async move {
        let result = call.await;
        let Some(id) = id else { return };
        let response = match result {
            Ok(Ok(Some(response))) => response,
            // tower-lsp gives no answer to an unknown request that starts with `$/`, but the protocol asks for one.
            Ok(_) => Response::from_error(id, Error::method_not_found()),
            Err(_) => Response::from_error(id, Error::internal_error()),
        };
        match response.error() {
            None => tracing::debug!("{method} took {:.1?}", started.elapsed()),
            Some(error) if error.code == ErrorCode::RequestCancelled => tracing::debug!("{method} was cancelled"),
            Some(error) => tracing::warn!("{method} failed: {}", safe(&error.message)),
        }
        output.send(Body::of(&response));
    });
    // Handlers store an edit or take their snapshot before they first wait, so this keeps the order.
    if futures::poll!(&mut handler) == Poll::Pending {
        running.spawn(handler);
    }
}
