//! What an editor shows, as plain data with byte offsets.

mod actions;
pub mod completion;
mod diagnostics;
mod entity_table;
mod format;
mod hints;
mod lenses;
mod listing;
mod model_notes;
pub mod page;
mod place;
pub mod results;
mod verdicts;

pub use actions::{Action, ActionKind, actions, source_actions};
pub use diagnostics::{Diagnostic, diagnostics};
pub use format::{Style, format};
pub use hints::{Hint, hints};
pub use lenses::{Lens, lenses};
pub use listing::write_listing;
