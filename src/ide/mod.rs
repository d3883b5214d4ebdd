//! What an editor shows, as plain data with byte offsets.

mod actions;
pub mod completion;
mod definition;
mod diagnostics;
mod entity_table;
mod focus;
mod format;
mod groups;
mod hints;
mod hover;
mod lenses;
mod listing;
mod outline;
pub mod page;
mod ranges;

pub use actions::{Action, ActionKind, actions, source_actions};
pub use definition::failing_entities;
pub use diagnostics::{diagnostics, link_text, linked_entities};
pub use format::{Style, format};
pub use groups::GroupBy;
pub use hints::{Hint, hints};
pub use hover::hover;
pub use lenses::{Lens, lenses};
pub use listing::write_listing;
pub use outline::{Symbol, outline, search};
pub use ranges::{Fold, folds, linked_names, selections};

#[cfg(test)]
mod tests;
