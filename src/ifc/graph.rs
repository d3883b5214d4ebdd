//! The part-of relations as one graph, which may have cycles.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

use super::links::{self, Links, run};
use super::{InstanceId, Store};
use crate::schema::{Relation, Relations};

/// Whether a part is contained where its whole is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Containment {
    #[default]
    Strict,
    Inherited,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub part: InstanceId,
    pub relation: Relation,
    pub whole: InstanceId,
    /// The file does not state it: the part takes this container from its nearest contained whole.
    pub is_inherited: bool,
}

pub struct Graph {
    /// Sorted by part, then from the closest relation to the loosest.
    pub(super) upward: Vec<Edge>,
    /// The same edges, sorted by whole.
    downward: Vec<Edge>,
    references: Links,
    size: usize,
    has_inherited_edges: bool,
}

/// Which instances are part of any of some wholes.
pub struct Parts(Vec<u32>);

/// An entry of [`Parts`]: no whole, several, or else the one whole's index plus one.
const NO_WHOLE: u32 = 0;
const SEVERAL_WHOLES: u32 = u32::MAX;

impl Parts {
    /// Nothing is part of itself, so in a cycle a whole needs another whole.
    pub fn contains(&self, id: InstanceId) -> bool {
        self.0[id.index()] != NO_WHOLE && self.0[id.index()] != id.0 + 1
    }
}

impl Edge {
    pub fn is_walked(&self, relations: Relations, containment: Containment) -> bool {
        // A walk over all relations reaches an inherited container by the stated edges.
        relations.contains(self.relation)
            && (!self.is_inherited || containment == Containment::Inherited && relations != Relations::Any)
    }
}

impl Graph {
    pub(super) fn index(store: &Store) -> Graph {
        let mut edges = Vec::new();
        for relation in Relation::ALL {
            let (part, whole) = ends(relation);
            let pairs = links::pairs(store, relation.name(), part, whole);
            edges.extend(pairs.into_iter().map(|(part, whole)| Edge { part, relation, whole, is_inherited: false }));
        }
        let references = Links::new(links::pairs(
            store,
            "IFCRELREFERENCEDINSPATIALSTRUCTURE",
            "RelatedElements",
            "RelatingStructure",
        ));
        let mut graph = Graph {
            upward: Vec::new(),
            downward: Vec::new(),
            references,
            size: store.len(),
            has_inherited_edges: false,
        };
        graph.add(edges);
        let inherited = graph.inherited_containers(store);
        graph.has_inherited_edges = !inherited.is_empty();
        graph.add(inherited);
        graph
    }

    fn add(&mut self, edges: Vec<Edge>) {
        self.upward.extend(&edges);
        self.upward.sort();
        self.upward.dedup();
        self.downward.extend(edges);
        self.downward.sort_by_key(|edge| edge.whole);
    }

    /// The edges from an instance to its direct wholes, inherited ones included.
    pub fn edges(&self, part: InstanceId) -> &[Edge] {
        run(&self.upward, |edge| edge.part, part)
    }

    /// The spatial elements that only reference an instance, which is not being part of them.
    pub fn referrers(&self, id: InstanceId) -> impl Iterator<Item = InstanceId> {
        self.references.from(id)
    }

    /// Whether any verdict can depend on [`Containment`].
    pub fn has_inherited_edges(&self) -> bool {
        self.has_inherited_edges
    }

    /// Walks down from the wholes to any depth, passing each edge at most twice.
    pub fn parts_of(&self, wholes: &[InstanceId], relations: Relations, containment: Containment) -> Parts {
        let mut reached = vec![NO_WHOLE; self.size];
        let mut pending: Vec<_> = wholes.iter().map(|&whole| (whole, whole.0 + 1)).collect();
        while let Some((whole, origin)) = pending.pop() {
            for edge in
                run(&self.downward, |edge| edge.whole, whole).iter().filter(|it| it.is_walked(relations, containment))
            {
                let known = &mut reached[edge.part.index()];
                if *known != origin && *known != SEVERAL_WHOLES {
                    *known = if *known == NO_WHOLE { origin } else { SEVERAL_WHOLES };
                    pending.push((edge.part, *known));
                }
            }
        }
        Parts(reached)
    }

    /// Walks up from a part: the first edge to each of its wholes, nearest wholes first.
    pub fn wholes_of(
        &self,
        part: InstanceId,
        relations: Relations,
        containment: Containment,
    ) -> impl Iterator<Item = Edge> {
        let mut seen = FxHashSet::from_iter([part]);
        let mut pending: VecDeque<_> = self.edges(part).iter().collect();
        std::iter::from_fn(move || {
            loop {
                let edge = pending.pop_front()?;
                if edge.is_walked(relations, containment) && seen.insert(edge.whole) {
                    pending.extend(self.edges(edge.whole));
                    return Some(*edge);
                }
            }
        })
    }

    /// Hands containers down level by level, so that each element gets those of its nearest wholes.
    fn inherited_containers(&self, store: &Store) -> Vec<Edge> {
        let mut level = FxHashMap::<InstanceId, Vec<InstanceId>>::default();
        for edge in self.upward.iter().filter(|edge| edge.relation == Relation::Contains) {
            level.entry(edge.part).or_default().push(edge.whole);
        }
        let mut placed: FxHashSet<_> = level.keys().copied().collect();
        let mut inherited = Vec::new();
        while !level.is_empty() {
            let mut next = FxHashMap::<InstanceId, Vec<InstanceId>>::default();
            for (&whole, containers) in &level {
                let edges = run(&self.downward, |edge| edge.whole, whole).iter();
                for edge in edges.filter(|it| {
                    !matches!(it.relation, Relation::Contains | Relation::Groups) && !placed.contains(&it.part)
                }) {
                    next.entry(edge.part).or_default().extend(containers);
                }
            }
            for (&part, containers) in &mut next {
                containers.sort_unstable();
                containers.dedup();
                placed.insert(part);
                if !store.get(part).is_a("IFCSPATIALSTRUCTUREELEMENT") {
                    inherited.extend(containers.iter().map(|&whole| Edge {
                        part,
                        relation: Relation::Contains,
                        whole,
                        is_inherited: true,
                    }));
                }
            }
            level = next;
        }
        inherited
    }
}

/// The attributes of a relation's records that hold the part and the whole.
pub(super) fn ends(relation: Relation) -> (&'static str, &'static str) {
    match relation {
        Relation::Aggregates | Relation::Nests => ("RelatedObjects", "RelatingObject"),
        Relation::Groups => ("RelatedObjects", "RelatingGroup"),
        Relation::Contains => ("RelatedElements", "RelatingStructure"),
        Relation::Voids => ("RelatedOpeningElement", "RelatingBuildingElement"),
        Relation::Fills => ("RelatedBuildingElement", "RelatingOpeningElement"),
    }
}
