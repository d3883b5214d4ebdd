//! What several rules need to know about a specification, a facet or a value. Nothing here reports.

pub mod applicable;
pub mod attributes;
pub mod facet_key;
pub mod habits;
pub mod implication;
pub mod mention;
pub mod notation;
pub mod occurs;
pub mod parameter;
pub mod part_of;
pub mod scope;
pub mod soundness;
pub mod templates;
