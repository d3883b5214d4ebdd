//! Any text as a tree with byte spans plus errors, and edits to that text.
//!
//! Parsing never fails: half-typed markup gives one error, and the tree around it keeps its shape.

mod declaration;
mod edit;
mod element;
mod layout;
mod parser;
mod recovery;
mod reparse;
mod tag;
mod text;
mod tree;

pub use element::{Attribute, Element, Piece};
pub use layout::{Fragment, Layout};
pub use parser::MAX_BYTES;
pub use reparse::Shift;
pub use text::{escape_attribute, escape_text, is_allowed, locate};
pub use tree::{AttributeId, NodeId, SyntaxError, SyntaxFix, Tree};

#[cfg(test)]
mod tests;
