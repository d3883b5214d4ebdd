//! What the records say together: relations, types, properties, units, classifications and materials, and what
//! damage leaves in doubt.

pub(super) mod classifications;
mod conversion;
pub(super) mod damage;
pub(super) mod datum;
pub(super) mod graph;
pub(super) mod integrity;
mod keyed;
mod links;
pub(super) mod materials;
pub(super) mod names;
pub(super) mod properties;
mod property_reader;
pub(super) mod property_value;
mod scale;
pub(super) mod types;
pub(super) mod units;

#[cfg(test)]
mod tests;
