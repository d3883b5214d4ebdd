//! What an entity is part of, in words.

use super::entity::label;
use crate::analysis::{Place, is_storey};
use crate::ids::{Number, Verb};
use crate::ifc::{Edge, InstanceId, Model};
use crate::schema::{Relation, Relations};
use crate::text::list;

const MAX_STEPS: usize = 5;
const MAX_WHOLES: usize = 8;

/// A whole, and how something is part of it.
#[derive(Clone, Copy)]
struct Step {
    relations: Relations,
    whole: InstanceId,
}

/// The wholes that matter, each as a phrase that is true of the entity itself. Its own container comes first, then the
/// elements that it sits in or belongs to, and its storey.
pub fn wholes(model: &Model, id: InstanceId) -> Vec<String> {
    let phrase = |step| words(model, step).trim_start_matches("is ").to_owned();
    direct_steps(model, id).into_iter().map(phrase).collect()
}

/// What an entity that fails a partOf is part of: the `edges` to the whole that is prohibited or nearly right, or else
/// its own wholes. None where it is part of nothing.
pub(super) fn found(model: &Model, id: InstanceId, edges: &[Edge]) -> Option<String> {
    if !edges.is_empty() {
        return Some(path(model, edges));
    }
    let phrases: Vec<_> = direct_steps(model, id).into_iter().take(4).map(|step| words(model, step)).collect();
    (!phrases.is_empty()).then(|| list(phrases, "and", 4))
}

fn direct_steps(model: &Model, id: InstanceId) -> Vec<Step> {
    let mut edges: Vec<_> = model.graph.edges(id).iter().filter(|edge| !edge.is_inherited).collect();
    edges.sort_by_key(|edge| edge.relation != Relation::Contains);
    let mut steps = Vec::new();
    for edge in edges.into_iter().take(MAX_WHOLES) {
        let cut = model.graph.edges(edge.whole).iter().find(|it| it.relation == Relation::Voids);
        steps.push(match cut {
            Some(cut) if edge.relation == Relation::Fills => {
                Step { relations: Relations::VoidsAndFills, whole: cut.whole }
            }
            _ => Step { relations: Relations::Only(edge.relation), whole: edge.whole },
        });
    }
    let place = Place::of(model, id);
    for whole in [place.container, place.storey].into_iter().flatten() {
        if steps.iter().all(|step| step.whole != whole.id) {
            let before_groups = steps.iter().take_while(|it| it.relations != Relations::Only(Relation::Groups)).count();
            steps.insert(before_groups, Step { relations: Relations::Any, whole: whole.id });
        }
    }
    steps
}

/// `is contained in #40 IFCSPACE "Hall", which is aggregated into #22 IFCBUILDINGSTOREY "Level 1"`
///
/// An opening between a door and its wall is left out, and so is what lies between the storey and the last whole.
pub(super) fn path(model: &Model, edges: &[Edge]) -> String {
    let mut steps = Vec::<Step>::new();
    for edge in edges {
        match steps.last_mut() {
            Some(last) if last.relations == Relations::Only(Relation::Fills) && edge.relation == Relation::Voids => {
                *last = Step { relations: Relations::VoidsAndFills, whole: edge.whole };
            }
            _ if edge.is_inherited => steps.push(Step { relations: Relations::Any, whole: edge.whole }),
            _ => steps.push(Step { relations: Relations::Only(edge.relation), whole: edge.whole }),
        }
    }
    let up_to_storey = steps.iter().position(|step| is_storey(model.get(step.whole))).map(|storey| storey + 1);
    let kept = up_to_storey.unwrap_or(MAX_STEPS).min(MAX_STEPS);
    if let Some(&last) = steps.last()
        && steps.len() > kept + 1
    {
        steps.truncate(kept);
        steps.push(Step { relations: Relations::Any, ..last });
    }
    steps.into_iter().map(|step| words(model, step)).collect::<Vec<_>>().join(", which ")
}

fn words(model: &Model, step: Step) -> String {
    format!("{} {}", Verb::of(step.relations).affirmed(Number::One), label(model.get(step.whole)))
}
