//! The part-of relations as one graph, which may have cycles.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use serde::Deserialize;

use super::keyed::Keyed;
use super::links::{self, Links};
use crate::ifc::{InstanceId, Store};
use crate::schema::{ClassSet, Relation, Relations};

/// Whether a part is contained where its whole is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Containment {
    #[default]
    Strict,
    /// An element without a container takes that of its nearest whole.
    Inherited,
    /// As inherited, and then on up through the spatial elements that the container is aggregated into.
    Spatial,
}

impl Containment {
    pub const ALL: [Containment; 3] = [Containment::Strict, Containment::Inherited, Containment::Spatial];

    /// As the setting is written.
    pub fn name(self) -> &'static str {
        match self {
            Containment::Strict => "strict",
            Containment::Inherited => "inherited",
            Containment::Spatial => "spatial",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub part: InstanceId,
    pub relation: Relation,
    pub whole: InstanceId,
    /// The file does not state it: the part takes this container from its nearest contained whole.
    pub is_inherited: bool,
    /// It aggregates one spatial element into another, as a space into its storey.
    pub is_spatial: bool,
}

pub struct Graph {
    /// By part, from the closest relation to the loosest.
    pub(in crate::ifc) upward: Keyed<Edge>,
    /// The same edges by whole.
    downward: Keyed<Edge>,
    references: Links,
}

/// Which instances are part of any of some wholes.
pub struct Parts<'m> {
    graph: &'m Graph,
    /// For each instance that has a whole at all.
    reached: Vec<u32>,
}

/// An entry of [`Parts`]: no whole, several, or else the one whole's index plus one.
const NO_WHOLE: u32 = 0;
const SEVERAL_WHOLES: u32 = u32::MAX;

impl Parts<'_> {
    /// Nothing is part of itself, so in a cycle a whole needs another whole.
    pub fn contains(&self, id: InstanceId) -> bool {
        self.graph.upward.position(id).is_some_and(|position| ![NO_WHOLE, id.0 + 1].contains(&self.reached[position]))
    }
}

impl Edge {
    pub fn is_walked(&self, relations: Relations, containment: Containment) -> bool {
        // A walk over all relations reaches an inherited container by the stated edges.
        relations.contains(self.relation)
            && (!self.is_inherited || containment != Containment::Strict && relations != Relations::Any)
    }

    /// Whether a walk up from `start` follows this edge.
    pub fn leads_up_from(&self, start: InstanceId, relations: Relations, containment: Containment) -> bool {
        self.is_walked(relations, containment) || self.part != start && self.is_bridge(relations, containment)
    }

    /// Whether a walk goes on along this edge, though the edge does not itself make its part a part: a chair is
    /// contained in the storey of its space, but the space is not.
    fn is_bridge(&self, relations: Relations, containment: Containment) -> bool {
        self.is_spatial && containment == Containment::Spatial && relations == Relations::Only(Relation::Contains)
    }
}

impl Graph {
    pub(in crate::ifc) fn index(store: &Store) -> Graph {
        let spatial = ClassSet::ever_under("IFCSPATIALELEMENT") | ClassSet::ever_under("IFCSPATIALSTRUCTUREELEMENT");
        let is_spatial = |id| store.get(id).class().is_some_and(|class| spatial.contains(class));
        let mut edges = Vec::new();
        for relation in Relation::ALL {
            let Ends { part, whole } = ends(relation);
            for (part, whole) in links::pairs(store, relation.name(), part, whole) {
                let is_spatial = relation == Relation::Aggregates && is_spatial(whole) && is_spatial(part);
                edges.push(Edge { part, relation, whole, is_inherited: false, is_spatial });
            }
        }
        let references = Links::new(links::pairs(
            store,
            "IFCRELREFERENCEDINSPATIALSTRUCTURE",
            "RelatedElements",
            "RelatingStructure",
        ));
        let by_whole = |edges: &[Edge]| Keyed::new(edges.iter().map(|&edge| (edge.whole, edge)));
        let mut downward = by_whole(&edges);
        let inherited = inherited_containers(&downward, store);
        if !inherited.is_empty() {
            edges.extend(&inherited);
            downward = by_whole(&edges);
        }
        let upward = Keyed::new(edges.iter().map(|&edge| (edge.part, edge)));
        Graph { upward, downward, references }
    }

    /// The edges from an instance to its direct wholes, inherited ones included.
    pub fn edges(&self, part: InstanceId) -> &[Edge] {
        self.upward.get(part)
    }

    /// The spatial elements that only reference an instance, which is not being part of them.
    pub fn referrers(&self, id: InstanceId) -> impl Iterator<Item = InstanceId> {
        self.references.from(id)
    }

    /// The edges from a whole to its direct parts, inherited ones included.
    pub fn parts(&self, whole: InstanceId) -> &[Edge] {
        self.downward.get(whole)
    }

    /// Walks down from the wholes to any depth, passing each edge at most twice.
    pub fn parts_of(&self, wholes: &[InstanceId], relations: Relations, containment: Containment) -> Parts<'_> {
        let mut reached = vec![NO_WHOLE; self.upward.keys()];
        let mut bridged = vec![NO_WHOLE; if containment == Containment::Spatial { self.upward.keys() } else { 0 }];
        let mut pending: Vec<_> = wholes.iter().map(|&whole| (whole, whole.0 + 1)).collect();
        while let Some((whole, origin)) = pending.pop() {
            for edge in self.downward.get(whole) {
                let marks = if edge.is_walked(relations, containment) {
                    &mut reached
                } else if edge.is_bridge(relations, containment) {
                    &mut bridged
                } else {
                    continue;
                };
                let Some(position) = self.upward.position(edge.part) else { continue };
                let known = &mut marks[position];
                if *known != origin && *known != SEVERAL_WHOLES {
                    *known = if *known == NO_WHOLE { origin } else { SEVERAL_WHOLES };
                    pending.push((edge.part, *known));
                }
            }
        }
        Parts { graph: self, reached }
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
                if edge.leads_up_from(part, relations, containment) && seen.insert(edge.whole) {
                    pending.extend(self.edges(edge.whole));
                    return Some(*edge);
                }
            }
        })
    }
}

/// Hands containers down level by level, so that each element gets those of its nearest wholes.
fn inherited_containers(downward: &Keyed<Edge>, store: &Store) -> Vec<Edge> {
    let mut level: Vec<_> =
        downward.items().iter().filter(|edge| edge.relation == Relation::Contains).copied().collect();
    let mut is_placed = vec![false; store.len()];
    let structure = ClassSet::ever_under("IFCSPATIALSTRUCTUREELEMENT");
    let mut inherited = Vec::new();
    while !level.is_empty() {
        for edge in &level {
            is_placed[edge.part.index()] = true;
        }
        let takes_container = |edge: &&Edge| {
            !matches!(edge.relation, Relation::Contains | Relation::Groups) && !is_placed[edge.part.index()]
        };
        let hand_down = |&contained: &Edge| {
            downward.get(contained.part).iter().filter(takes_container).map(move |edge| Edge {
                part: edge.part,
                is_inherited: true,
                ..contained
            })
        };
        level = level.iter().flat_map(hand_down).collect();
        level.sort_unstable();
        level.dedup();
        inherited.extend(
            level.iter().filter(|edge| store.get(edge.part).class().is_none_or(|class| !structure.contains(class))),
        );
    }
    inherited
}

/// The attributes of a relation's records that hold the part and the whole.
pub(super) struct Ends {
    pub part: &'static str,
    pub whole: &'static str,
}

pub(super) fn ends(relation: Relation) -> Ends {
    let (part, whole) = match relation {
        Relation::Aggregates | Relation::Nests => ("RelatedObjects", "RelatingObject"),
        Relation::Groups => ("RelatedObjects", "RelatingGroup"),
        Relation::Contains => ("RelatedElements", "RelatingStructure"),
        Relation::Voids => ("RelatedOpeningElement", "RelatingBuildingElement"),
        Relation::Fills => ("RelatedBuildingElement", "RelatingOpeningElement"),
    };
    Ends { part, whole }
}
