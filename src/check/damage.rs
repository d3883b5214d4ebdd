//! Which damage in a model a specification's verdict rests on.

use super::needed_classes;
use crate::ids::{Cardinality, FacetKind, Meaning};
use crate::ifc::{Model, essential_classes};
use crate::schema::{ClassSet, Version};

/// Whether what cannot be read in the model could have made this specification fail.
pub fn rests_on_damage(meaning: &Meaning, model: &Model) -> bool {
    !(model.store.lost & decisive_classes(meaning, model.store.version)).is_empty()
}

/// The classes of which a lost record could turn a fail into a pass. That is all that is read, down to a unit, but
/// for the products that are not selected, where these can only be wholes that are required.
pub fn decisive_classes(meaning: &Meaning, version: Version) -> ClassSet {
    let selects_by_more = meaning.applicability.iter().any(|facet| !matches!(facet.kind, FacetKind::Entity(_)));
    let is_met_by_nothing = meaning.requirements.iter().any(|facet| facet.cardinality != Cardinality::Required);
    let idle =
        if selects_by_more || is_met_by_nothing { ClassSet::default() } else { ClassSet::ever_under("IFCPRODUCT") };
    (essential_classes() - idle) | needed_classes(meaning).iter().map(|class| class.stored_as(version)).collect()
}
