//! Classes and predefined types, in an entity facet or as the whole of a partOf.

pub(super) mod entity_abstract;
pub(super) mod entity_case;
pub(super) mod entity_conflict;
pub(super) mod entity_predefined_type;
pub(super) mod entity_unknown;
pub(super) mod entity_version;
pub(super) mod predefined_type_empty;
