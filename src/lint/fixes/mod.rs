//! The edits that several rules make, and the upgrade of a draft.

pub mod edits;
pub mod long_lines;
pub mod markup;
pub mod order;
pub mod upgrade;
