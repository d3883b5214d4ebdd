//! Where in the building an entity is.

use std::sync::LazyLock;

use crate::ifc::{Edge, Instance, InstanceId, Model};
use crate::schema::{ClassSet, Relation};

/// How many wholes are looked at in search of a container or a storey. It also ends a cycle.
const MAX_WHOLES: usize = 200;

static SPATIAL: LazyLock<ClassSet> =
    LazyLock::new(|| ClassSet::ever_under("IFCSPATIALELEMENT") | ClassSet::ever_under("IFCSPATIALSTRUCTUREELEMENT"));
static STOREYS: LazyLock<ClassSet> =
    LazyLock::new(|| ClassSet::ever_under("IFCBUILDINGSTOREY") | ClassSet::ever_under("IFCFACILITYPART"));

#[derive(Clone, Copy)]
pub struct Place<'m> {
    /// The entity's own container, or else its nearest whole's. For a spatial element, what it is aggregated into.
    pub container: Option<Instance<'m>>,
    /// The nearest storey or facility part at or above the container.
    pub storey: Option<Instance<'m>>,
}

impl<'m> Place<'m> {
    pub fn of(model: &'m Model, id: InstanceId) -> Place<'m> {
        let container = container(model, id).map(|id| model.get(id));
        let above = |whole: &Instance| Some(model.get(own_container(model, whole.id)?));
        let storey = std::iter::successors(container, above).take(MAX_WHOLES).find(|&whole| is_storey(whole));
        Place { container, storey }
    }
}

/// A storey, or what stands for one in a bridge, road or railway.
pub fn is_storey(instance: Instance) -> bool {
    instance.class().is_some_and(|class| STOREYS.contains(class))
}

fn is_spatial(model: &Model, id: InstanceId) -> bool {
    model.get(id).class().is_some_and(|class| SPATIAL.contains(class))
}

fn own_container(model: &Model, id: InstanceId) -> Option<InstanceId> {
    let stated = model.graph.edges(id).iter().filter(|edge| !edge.is_inherited && edge.whole != id);
    let contained = stated.clone().find(|edge| edge.relation == Relation::Contains);
    // Some exporters aggregate elements into a storey, as IFC does spaces.
    let is_spatial_whole = |edge: &&Edge| {
        edge.relation == Relation::Aggregates && (is_spatial(model, id) || is_spatial(model, edge.whole))
    };
    let aggregated = stated.clone().find(is_spatial_whole);
    let edge = if is_spatial(model, id) { aggregated.or(contained) } else { contained.or(aggregated) };
    edge.map(|edge| edge.whole)
}

fn container(model: &Model, id: InstanceId) -> Option<InstanceId> {
    if let Some(container) = own_container(model, id) {
        return Some(container);
    }
    // The list grows while it is read, so the nearest wholes come first.
    let (mut wholes, mut next) = (vec![id], 0);
    while next < wholes.len().min(MAX_WHOLES) {
        for edge in model.graph.edges(wholes[next]) {
            if edge.is_inherited || edge.relation == Relation::Groups || wholes.contains(&edge.whole) {
                continue;
            }
            if let Some(container) = own_container(model, edge.whole) {
                return Some(container);
            }
            if wholes.len() < MAX_WHOLES {
                wholes.push(edge.whole);
            }
        }
        next += 1;
    }
    None
}
