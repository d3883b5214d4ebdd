//! IDS to and from spreadsheets, in the IDS4ALL layout of TU Wien. `docs/spreadsheets.md` describes the layout.
//!
//! Both directions pass through the types of `content/`, and share the columns and the syntax of a cell.

mod book;
mod columns;
mod content;
mod export;
mod import;
mod limits;
mod literal;
mod notes;
mod syntax;
#[cfg(test)]
mod tests;

pub use export::export;
pub use import::{ImportedFile, import};
pub use limits::MAX_FILE_BYTES;
pub use notes::Note;

/// Why a whole file cannot be converted: words that follow the file's name.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);
