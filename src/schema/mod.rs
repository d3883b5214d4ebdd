//! Facts of IFC2X3, IFC4 and IFC4X3_ADD2. The tables behind them are written by
//! `tools/generate_schema.py`.
//!
//! A [`Class`] or [`DataType`] is a name that some version knows, so one value serves all
//! versions; what differs between them is asked with a [`Version`].

mod attribute;
mod class;
mod class_set;
mod counterpart;
mod data_type;
pub mod interim;
mod measure;
mod practice;
mod property_set;
mod relation;
mod table;
mod type_mapping;
mod version;

pub use attribute::{Attribute, AttributeType};
pub use class::Class;
pub use class_set::ClassSet;
pub use data_type::{Base, DataType};
pub use measure::Measure;
pub use practice::{Oddity, OddityKind};
pub use property_set::{PropertyKind, PropertySetTemplate, PropertyTemplate};
pub use relation::{Relation, Relations};
pub use type_mapping::Mapping;
pub use version::Version;

/// Starts to read the tables that nearly every document needs, which would otherwise happen on their first use.
pub fn prepare() {
    std::thread::spawn(|| Version::ALL.map(ClassSet::nameable));
    std::thread::spawn(|| {
        DataType::all().next().map(DataType::base);
        PropertySetTemplate::all(Version::Ifc4);
    });
}
