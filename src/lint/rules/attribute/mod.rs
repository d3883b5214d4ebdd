//! The attribute facet.

pub(super) mod attribute_class;
pub(super) mod attribute_computed;
pub(super) mod attribute_global_id;
pub(super) mod attribute_unknown;
pub(super) mod attribute_value;
