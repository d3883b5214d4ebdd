//! The partOf facet. Verdicts and near misses come from walks down from the wholes, one for all entities. Only the
//! path of a single entity is found by walking up.

use std::sync::OnceLock;

use super::EntityEvaluator;
use crate::check::evaluator::Evaluator;
use crate::check::{Cause, CauseKind, CheckContext, Found, NearMiss};
use crate::ids::{Cardinality, PartOf};
use crate::ifc::{Containment, Edge, InstanceId, Model, Parts};
use crate::schema::{ClassSet, Relation, Relations, Version};

/// How many wholes of one entity are looked at for its path. No real entity has that many.
const MAX_WHOLES: usize = 200;

pub(in crate::check) struct PartOfEvaluator<'m> {
    facet: &'m PartOf,
    cardinality: Cardinality,
    model: &'m Model,
    relations: Relations,
    containment: Containment,
    /// None where any whole will do.
    whole: Option<EntityEvaluator<'m>>,
    wholes: Vec<InstanceId>,
    parts: Parts<'m>,
    /// The parts that the wholes have by any mix of relations. No other relation or setting can reach more.
    parts_by_any: OnceLock<Parts<'m>>,
    variants: OnceLock<Vec<Variant<'m>>>,
    not_in_version: Option<NearMiss<'static>>,
}

/// A small change to the facet, and the entities that it would let pass.
struct Variant<'m> {
    near_miss: NearMiss<'static>,
    parts: OnceLock<Parts<'m>>,
}

impl<'m> PartOfEvaluator<'m> {
    pub fn new(facet: &'m PartOf, cardinality: Cardinality, context: CheckContext<'m>) -> PartOfEvaluator<'m> {
        let CheckContext { model, containment } = context;
        let relations = facet.relations.unwrap_or(Relations::Any);
        let whole = facet.whole.as_ref().map(|entity| EntityEvaluator::new(entity, model));
        let wholes = match &whole {
            Some(whole) => whole.instances(),
            None => model.store.of_classes(ClassSet::ever_under("IFCOBJECTDEFINITION")),
        };
        let parts = model.graph.parts_of(&wholes, relations, containment);
        let (parts_by_any, variants) = (OnceLock::new(), OnceLock::new());
        let not_in_version = if wholes.is_empty() { not_in_version(facet, model.store.version) } else { None };
        PartOfEvaluator {
            facet,
            cardinality,
            model,
            relations,
            containment,
            whole,
            wholes,
            parts,
            parts_by_any,
            variants,
            not_in_version,
        }
    }

    pub fn passes(&self, id: InstanceId) -> bool {
        match self.cardinality {
            Cardinality::Required => self.parts.contains(id),
            Cardinality::Prohibited => !self.parts.contains(id),
            // Only the drafts have this: what has a whole at all must have the right one.
            Cardinality::Optional => self.parts.contains(id) || self.direct_whole(id).is_none(),
        }
    }

    fn direct_whole(&self, id: InstanceId) -> Option<&'m Edge> {
        self.model.graph.edges(id).iter().find(|edge| edge.is_walked(self.relations, self.containment))
    }

    /// The whole that an entity has by the facet's relation. For a door that is the wall, and not the opening.
    fn whole_instead(&self, id: InstanceId) -> Option<InstanceId> {
        if self.relations == Relations::Any {
            return None;
        }
        let edge = self.direct_whole(id)?;
        match edge.relation {
            Relation::Fills => Some(self.direct_whole(edge.whole).unwrap_or(edge).whole),
            _ => Some(edge.whole),
        }
    }

    /// From the smallest change to the largest.
    fn variants(&self) -> Vec<Variant<'m>> {
        let Some(whole) = &self.whole else { return Vec::new() };
        let mut near_misses = Vec::new();
        if self.facet.whole.as_ref().is_some_and(|entity| entity.predefined_type.is_some()) {
            near_misses.push(NearMiss::WholeOfOtherType);
        }
        near_misses.extend(whole.subtypes_in_model().iter().map(NearMiss::Subtype));
        if self.relations == Relations::Only(Relation::Contains) {
            let wider = Containment::ALL.into_iter().skip_while(|&it| it != self.containment).skip(1);
            near_misses.extend(wider.map(NearMiss::Containment));
        }
        if self.relations != Relations::Any {
            let others = Relations::STANDARD.into_iter().filter(|&it| it != self.relations);
            near_misses.extend(others.chain([Relations::Any]).map(NearMiss::Relation));
        }
        near_misses.into_iter().map(|near_miss| Variant { near_miss, parts: OnceLock::new() }).collect()
    }

    fn near_miss(&self, id: InstanceId) -> Option<NearMiss<'static>> {
        let variants = self.variants.get_or_init(|| self.variants());
        variants.iter().find(|variant| self.would_pass(variant, id)).map(|variant| variant.near_miss.clone())
    }

    fn would_pass(&self, variant: &Variant<'m>, id: InstanceId) -> bool {
        let graph = &self.model.graph;
        let (relations, containment) = self.walk(Some(&variant.near_miss));
        if matches!(variant.near_miss, NearMiss::Relation(_) | NearMiss::Containment(_)) {
            let by_any = self.parts_by_any.get_or_init(|| graph.parts_of(&self.wholes, Relations::Any, containment));
            if relations == Relations::Any || !by_any.contains(id) {
                return by_any.contains(id);
            }
        }
        let walk = || match (&variant.near_miss, &self.whole) {
            (NearMiss::WholeOfOtherType, Some(whole)) => {
                graph.parts_of(&whole.instances_of_any_type(), relations, containment)
            }
            (&NearMiss::Subtype(class), Some(whole)) => {
                graph.parts_of(&whole.instances_of_subtype(class), relations, containment)
            }
            _ => graph.parts_of(&self.wholes, relations, containment),
        };
        variant.parts.get_or_init(walk).contains(id)
    }

    /// How the graph is walked to find a near miss, or with none a match.
    fn walk(&self, near_miss: Option<&NearMiss>) -> (Relations, Containment) {
        match near_miss {
            Some(&NearMiss::Relation(relations)) => (relations, self.containment),
            Some(&NearMiss::Containment(containment)) => (self.relations, containment),
            _ => (self.relations, self.containment),
        }
    }

    fn is_whole(&self, id: InstanceId, near_miss: Option<&NearMiss>) -> bool {
        let Some(whole) = &self.whole else { return true };
        match near_miss {
            Some(NearMiss::WholeOfOtherType) => whole.has_class(id),
            Some(&NearMiss::Subtype(class)) => {
                self.model.get(id).class() == Some(class) && whole.has_predefined_type(id)
            }
            _ => whole.selects(id),
        }
    }
}

/// Set where the version has none of the classes that the facet accepts as the whole.
fn not_in_version(facet: &PartOf, version: Version) -> Option<NearMiss<'static>> {
    let classes = facet.whole.as_ref()?.classes();
    if classes.intersects(&ClassSet::nameable(version)) {
        return None;
    }
    Some(NearMiss::WholeNotInVersion(classes.iter().next()?, version))
}

impl<'m> Evaluator<'m> for PartOfEvaluator<'m> {
    fn cause(&self, id: InstanceId) -> Option<Cause<'m>> {
        if self.passes(id) {
            return None;
        }
        if self.cardinality == Cardinality::Prohibited {
            return Some(Cause::new(CauseKind::Prohibited, Found::Nothing));
        }
        let near_miss = self.near_miss(id).or_else(|| self.not_in_version.clone());
        let found = match (&near_miss, self.whole_instead(id)) {
            (Some(NearMiss::Subtype(class)), _) => Found::Class(class.name().into()),
            (Some(NearMiss::WholeOfOtherType), _) | (_, None) => Found::Nothing,
            (_, Some(whole)) => Found::Class(self.model.get(whole).class_name().into()),
        };
        let referenced = self.referrer(id).map(|_| NearMiss::Referenced);
        Some(Cause::new(CauseKind::Missing, found).with(near_miss).with(referenced))
    }

    fn selects(&self, id: InstanceId) -> bool {
        self.parts.contains(id)
    }

    fn found(&self, _: InstanceId) -> Found<'m> {
        Found::Nothing
    }

    fn path(&self, id: InstanceId, cause: Option<&Cause>) -> Vec<Edge> {
        let near_miss = cause.and_then(|cause| cause.near_misses.first());
        let (relations, containment) = match self.walk(near_miss) {
            // The relations that the file states say more than the container that a setting would derive from them.
            _ if matches!(near_miss, Some(NearMiss::Containment(_))) => (Relations::Any, self.containment),
            walk => walk,
        };
        let mut walked = Vec::<Edge>::new();
        for edge in self.model.graph.wholes_of(id, relations, containment).take(MAX_WHOLES) {
            if self.is_whole(edge.whole, near_miss) {
                let below = |edge: &Edge| walked.iter().copied().find(|it| it.whole == edge.part);
                let mut path: Vec<_> = std::iter::successors(Some(edge), below).collect();
                path.reverse();
                return path;
            }
            walked.push(edge);
        }
        Vec::new()
    }

    fn referrer(&self, id: InstanceId) -> Option<InstanceId> {
        self.model.graph.referrers(id).find(|&referrer| self.is_whole(referrer, None))
    }
}
