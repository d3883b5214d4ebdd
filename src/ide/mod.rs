//! What an editor shows, as plain data with byte offsets.

mod actions;
mod diagnostics;
mod model_notes;
pub mod results;
mod verdicts;

pub use actions::{Action, ActionKind, actions, source_actions};
pub use diagnostics::{Diagnostic, diagnostics};
