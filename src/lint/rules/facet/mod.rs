//! Facets of any kind: their cardinalities, and how they go together.

pub(super) mod cardinality_combination;
pub(super) mod cardinality_unknown;
pub(super) mod facet_clash;
pub(super) mod facet_conflict;
pub(super) mod facet_duplicate;
