//! The property facet: sets, properties and data types.

pub(super) mod datatype_missing;
pub(super) mod datatype_unknown;
pub(super) mod datatype_version;
pub(super) mod property_type;
pub(super) mod property_unknown;
pub(super) mod pset_class;
pub(super) mod pset_unknown;
pub(super) mod pset_version;
