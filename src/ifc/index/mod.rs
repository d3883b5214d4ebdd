//! What the records say together: relations, types, properties, units, classifications and materials.

pub(super) mod classifications;
pub(super) mod datum;
pub(super) mod graph;
pub(super) mod integrity;
pub(super) mod keyed;
pub(super) mod layout;
pub(super) mod links;
pub(super) mod materials;
pub(super) mod names;
pub(super) mod properties;
pub(super) mod property_value;
pub(super) mod types;
pub(super) mod units;
