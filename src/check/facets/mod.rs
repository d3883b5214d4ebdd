//! An evaluator for each of the six facets.

mod attribute;
mod classification;
mod entity;
mod material;
mod part_of;
mod property;
mod property_search;

pub(super) use attribute::AttributeEvaluator;
pub(super) use classification::ClassificationEvaluator;
pub(super) use entity::EntityEvaluator;
pub(super) use material::MaterialEvaluator;
pub(super) use part_of::PartOfEvaluator;
pub(super) use property::PropertyEvaluator;

use crate::ifc::{InstanceId, Model};
use crate::schema::Relation;

/// The pieces that an entity is made of, such as the layers of a wall. Exporters often put their data there.
fn pieces(model: &Model, id: InstanceId) -> impl Iterator<Item = InstanceId> {
    let edges = model.graph.parts(id).iter();
    edges.filter(|edge| edge.relation == Relation::Aggregates && !edge.is_spatial).map(|edge| edge.part)
}
