//! Every sentence about a specification, a cause or a verdict, the diagnostics made of them, and the registry of codes.
//!
//! A message gives the cause first, then what would mend it, and the names of entities last.

mod advice;
pub mod cause;
pub mod chain;
pub mod codes;
mod dead_end;
mod diagnostics;
pub mod entity;
pub mod geometry;
mod model_damage;
mod model_notes;
pub mod reason;
pub mod records;
pub mod reference;
mod relation;
mod setting_notes;
mod specification;
pub mod subtypes;
pub mod summary;
mod value;
pub mod verdict;
mod verdict_notes;

pub use diagnostics::{Diagnostic, diagnostics, model_error};
pub use relation::purpose;
pub use setting_notes::other_version;
pub use specification::{demand, facet_sentence, sentence};

#[cfg(test)]
mod tests;
