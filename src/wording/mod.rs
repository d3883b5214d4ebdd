//! Every sentence about a specification, a cause or a verdict, the diagnostics made of them, and the registry of codes.

pub mod codes;
mod diagnostics;
mod model_damage;
mod model_notes;
mod relation;
pub mod results;
mod setting_notes;
mod specification;
pub mod verdicts;

pub use diagnostics::{Diagnostic, diagnostics};
pub use relation::purpose;
pub use specification::{facet_sentence, sentence};
