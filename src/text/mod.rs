//! Plain text: spans, lines, edits, encodings, likeness of spellings, and showing a stranger's text safely.

mod edit;
pub mod encoding;
mod english;
mod line_cursor;
mod lines;
mod safe;
mod span;
pub mod spelling;

pub use edit::{Edit, apply, apply_within};
pub use english::{count, list, number};
pub use line_cursor::LineCursor;
pub use lines::{Lines, Unit};
pub use safe::{excerpt, one_line, quote, safe, safe_lines};
pub use span::Span;
