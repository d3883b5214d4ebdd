//! Standard output, written by a thread of its own so that a slow editor holds nothing up.

use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::thread::JoinHandle;

use serde::Serialize;

use super::frames;
use crate::lsp::uri;

/// One message as JSON.
#[derive(Clone, PartialEq)]
pub struct Body(Arc<Vec<u8>>);

impl Body {
    pub fn of(message: &impl Serialize) -> Body {
        // Only a map whose keys are not text fails to serialise, and the protocol has none.
        Body(Arc::new(uri::remove_aliases(serde_json::to_vec(message).unwrap_or_default())))
    }

    /// tower-lsp copies a notification twice as a tree of values, which for a few thousand links to
    /// entities takes longer than checking them.
    pub fn notification(method: &'static str, params: impl Serialize) -> Body {
        #[derive(Serialize)]
        struct Message<P> {
            jsonrpc: &'static str,
            method: &'static str,
            params: P,
        }
        Body::of(&Message { jsonrpc: "2.0", method, params })
    }
}

#[derive(Clone)]
pub struct Output(Sender<Option<Body>>);

impl Output {
    /// The output, and the thread that ends once it is closed and all is written.
    pub fn open() -> (Output, JoinHandle<()>) {
        let (sender, bodies) = channel::<Option<Body>>();
        let write = move || {
            while let Ok(Some(body)) = bodies.recv() {
                if frames::write(&mut std::io::stdout(), &body.0).is_err() {
                    return;
                }
            }
        };
        (Output(sender), std::thread::spawn(write))
    }

    pub fn send(&self, body: Body) {
        // The writer is gone only when the editor is.
        let _ = self.0.send(Some(body));
    }

    pub fn close(&self) {
        let _ = self.0.send(None);
    }
}
