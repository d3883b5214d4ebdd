//! The partOf facet. Verdicts come from one walk down from the matching wholes; only words walk up.

use super::entity::EntityTest;
use super::judge::{Reason, Test};
use super::{CheckContext, show};
use crate::ids::{Cardinality, PartOf};
use crate::ifc::{Containment, Edge, InstanceId, Model, Parts};
use crate::schema::{Class, ClassSet, Relation, Relations};
use crate::text::{count, excerpt, list, number};

/// How many wholes of one entity are looked at for words. No real entity has that many.
const MAX_WHOLES: usize = 200;

pub(super) struct PartOfTest<'a> {
    facet: &'a PartOf,
    cardinality: Cardinality,
    model: &'a Model,
    relations: Relations,
    containment: Containment,
    /// None where any whole will do.
    whole: Option<EntityTest<'a>>,
    parts: Parts<'a>,
}

/// Where an entity is: its direct wholes, then, with no relation, what only references it.
type Placement = Vec<(Option<Relation>, InstanceId)>;

impl<'a> PartOfTest<'a> {
    pub fn new(
        facet: &'a PartOf,
        cardinality: Cardinality,
        CheckContext { model, containment }: CheckContext<'a>,
    ) -> PartOfTest<'a> {
        let relations = facet.relations.unwrap_or(Relations::Any);
        let whole = facet.whole.as_ref().map(|entity| EntityTest::new(entity, model));
        let wholes = whole
            .as_ref()
            .map_or_else(|| model.store.of_classes(ClassSet::ever_under("IFCOBJECTDEFINITION")), EntityTest::instances);
        let parts = model.graph.parts_of(&wholes, relations, containment);
        PartOfTest { facet, cardinality, model, relations, containment, whole, parts }
    }

    fn is_whole(&self, id: InstanceId) -> bool {
        self.whole.as_ref().is_none_or(|whole| whole.passes(id))
    }

    /// The shortest chain from an entity up to a whole that is sought.
    fn path(
        &self,
        id: InstanceId,
        relations: Relations,
        containment: Containment,
        is_sought: impl Fn(InstanceId) -> bool,
    ) -> Option<Vec<Edge>> {
        let mut walked = Vec::new();
        let mut wholes = self.model.graph.wholes_of(id, relations, containment).take(MAX_WHOLES);
        let last = wholes.by_ref().inspect(|&edge| walked.push(edge)).find(|edge| is_sought(edge.whole))?;
        let mut path: Vec<_> =
            std::iter::successors(Some(last), |edge| walked.iter().copied().find(|it| it.whole == edge.part)).collect();
        path.reverse();
        Some(path)
    }

    fn path_to_whole(&self, id: InstanceId, relations: Relations, containment: Containment) -> Option<Vec<Edge>> {
        self.path(id, relations, containment, |whole| self.is_whole(whole))
    }

    /// A chain that nearly meets the facet, and what stands in its way.
    fn near_miss(&self, id: InstanceId) -> Option<(Vec<Edge>, String)> {
        let whole = self.whole.as_ref()?;
        let end = |path: &[Edge]| path.last().map_or(id, |edge| edge.whole);
        if let Some(path) = self.path(id, self.relations, self.containment, |it| whole.has_class(it)) {
            let found = show::predefined_type(self.model, end(&path));
            return Some((
                path,
                found.map_or("that has no predefined type".into(), |found| format!("that is of type {found}")),
            ));
        }
        let subtypes = whole.subtypes();
        let is_subtype = |it| {
            self.model.get(it).class().is_some_and(|class| subtypes.contains(class)) && whole.has_predefined_type(it)
        };
        if let Some(path) = self.path(id, self.relations, self.containment, is_subtype) {
            let subtype = excerpt(self.model.get(end(&path)).class_name());
            return Some((path, format!("a subtype does not match, so it would pass if {subtype} were listed")));
        }
        let path = self.path_to_whole(id, Relations::Any, self.containment)?;
        let fitting = Relations::STANDARD
            .into_iter()
            .find(|&relations| self.path_to_whole(id, relations, self.containment).is_some());
        let advice = match fitting {
            _ if self.path_to_whole(id, self.relations, Containment::Inherited).is_some() => {
                "without a relation, or with the setting containment = \"inherited\"".into()
            }
            Some(relations) => format!("with the relation {relations}"),
            None => "without a relation".to_owned(),
        };
        Some((path, format!("it would pass {advice}")))
    }

    /// How many of the entities are part of a subtype of the whole, and the subtypes that they are part of.
    fn in_subtypes(&self, ids: &[InstanceId]) -> Option<(usize, Vec<Class>)> {
        let whole = self.whole.as_ref()?;
        let (mut others, mut subtypes) = (ids.to_vec(), Vec::new());
        for class in whole.subtypes().iter().filter(|&class| self.model.store.count(class) > 0) {
            let mut wholes = self.model.store.of_class(class).to_vec();
            wholes.retain(|&it| whole.has_predefined_type(it));
            let (parts, before) = (self.model.graph.parts_of(&wholes, self.relations, self.containment), others.len());
            others.retain(|&id| !parts.contains(id));
            subtypes.extend((others.len() < before).then_some(class));
        }
        (!subtypes.is_empty()).then(|| (ids.len() - others.len(), subtypes))
    }

    /// What the entity is part of instead, and what would make it pass.
    fn instead(&self, id: InstanceId) -> String {
        let (chain, remark) = match self.near_miss(id) {
            Some((path, remark)) => (path, Some(remark)),
            None => {
                let mut chain = show::main_chain(self.model, id, self.relations);
                // Beyond one more step, a chain by other relations says nothing about this facet.
                let walked = chain.iter().take_while(|edge| self.relations.contains(edge.relation)).count();
                chain.truncate(if walked == 1 { 2 } else { walked.max(1) });
                (chain, None)
            }
        };
        let place = if chain.is_empty() { "is part of nothing".to_owned() } else { show::steps(self.model, &chain) };
        let referrer = self.model.graph.referrers(id).find(|&referrer| self.is_whole(referrer));
        let reference = referrer
            .map(|it| format!("it is only referenced in {}, which does not count", show::label(self.model.get(it))));
        [Some(format!("it {place}")), reference, remark].into_iter().flatten().collect::<Vec<_>>().join("; ")
    }
}

impl Test for PartOfTest<'_> {
    type Cause = Placement;

    fn passes(&self, id: InstanceId) -> bool {
        let has_no_whole =
            || self.model.graph.edges(id).iter().all(|edge| !edge.is_walked(self.relations, self.containment));
        match self.cardinality {
            Cardinality::Required => self.parts.contains(id),
            Cardinality::Prohibited => !self.parts.contains(id),
            // Only the drafts have this: what has a whole at all must have the right one.
            Cardinality::Optional => self.parts.contains(id) || has_no_whole(),
        }
    }

    fn verdict(&self, id: InstanceId) -> Result<(), Placement> {
        if self.passes(id) {
            return Ok(());
        }
        let wholes = self.model.graph.edges(id).iter().map(|edge| (Some(edge.relation), edge.whole));
        Err(wholes.chain(self.model.graph.referrers(id).map(|referrer| (None, referrer))).collect())
    }

    fn words(&self, id: InstanceId, _: &Placement) -> Reason {
        let noun = self.facet.whole.as_ref().map_or("entity".into(), |whole| whole.noun_as_written());
        let verb = match self.relations {
            Relations::Any => "is part of",
            Relations::VoidsAndFills => "is in",
            Relations::Only(relation) => show::verb(relation),
        };
        Reason::Predicate(match self.cardinality {
            Cardinality::Prohibited => {
                format!("{}, and that is prohibited", self.found(id).unwrap_or(format!("{verb} an {noun}")))
            }
            _ => format!("{verb} no {noun} ({})", self.instead(id)),
        })
    }

    fn near_misses(&self, failed: &[InstanceId]) -> Option<String> {
        if failed.is_empty() || self.cardinality == Cardinality::Prohibited {
            return None;
        }
        let by_subtype = self.in_subtypes(failed).map(|(parts, subtypes)| {
            format!("{} would pass if {} were listed", number(parts), list(subtypes, "and", 3))
        });
        let is_referenced = |&&id: &&InstanceId| self.model.graph.referrers(id).any(|it| self.is_whole(it));
        let by_reference = Some(failed.iter().filter(is_referenced).count())
            .filter(|&it| it > 0)
            .map(|it| format!("{} only referenced there, which does not count", count(it, "is", "are")));
        let clauses: Vec<_> = by_subtype.into_iter().chain(by_reference).collect();
        (!clauses.is_empty()).then(|| format!("Of those that fail, {}.", clauses.join(", and ")))
    }

    fn found(&self, id: InstanceId) -> Option<String> {
        Some(show::steps(self.model, &self.path_to_whole(id, self.relations, self.containment)?))
    }
}
