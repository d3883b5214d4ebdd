//! A specification as a whole: its versions, whether it is required, and its requirements.

pub(super) mod ifc_version;
pub(super) mod requirement_redundant;
pub(super) mod requirements_empty;
pub(super) mod specification_occurs;
pub(super) mod specification_prohibited;
