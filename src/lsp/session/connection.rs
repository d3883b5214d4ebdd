//! The editor at the other end.

use std::sync::{Arc, OnceLock};

use tower_lsp::Client;

use crate::lsp::editor::Editor;
use crate::lsp::transport::output::Output;

pub struct Connection {
    /// For requests to the editor.
    pub client: Client,
    /// For the notifications that are large or must keep their order.
    pub output: Output,
    editor: OnceLock<Arc<Editor>>,
}

impl Connection {
    pub fn new(client: Client, output: Output) -> Connection {
        Connection { client, output, editor: OnceLock::new() }
    }

    pub fn introduce(&self, editor: Editor) -> Arc<Editor> {
        self.editor.get_or_init(|| Arc::new(editor)).clone()
    }

    pub fn editor(&self) -> Arc<Editor> {
        self.editor.get().cloned().unwrap_or_default()
    }
}
