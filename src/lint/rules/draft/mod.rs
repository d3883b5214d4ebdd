//! The syntax of the drafts before IDS 1.0.

pub(super) mod draft_leftover;
pub(super) mod draft_syntax;
pub(super) mod ids_draft;
