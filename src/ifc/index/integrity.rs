//! Where a model breaks the rules of IFC that verdicts lean on. It is checked all the same.

use rustc_hash::FxHashMap;

use crate::ifc::{Edge, Graph, Instance, InstanceId, Store};
use crate::schema::Relation;

/// One kind of breach: how many instances show it, and the first of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Breach {
    pub kind: BreachKind,
    pub count: usize,
    pub first: InstanceId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BreachKind {
    /// More than one whole in a relation that allows one.
    SeveralWholes(Relation),
    /// An instance that is part of itself.
    Cycle,
    /// A member of a zone that is no space, zone or spatial zone.
    ZoneMember,
}

pub(in crate::ifc) fn breaches(store: &Store, graph: &Graph) -> Vec<Breach> {
    let stated = || graph.upward.items().iter().filter(|edge| !edge.is_inherited);
    let mut breaches = Vec::new();
    let mut report = |kind, mut ids: Vec<InstanceId>| {
        ids.dedup();
        if let Some(&first) = ids.first() {
            breaches.push(Breach { kind, count: ids.len(), first });
        }
    };
    for relation in Relation::ALL.into_iter().filter(|&relation| relation != Relation::Groups) {
        let parts: Vec<_> = stated().filter(|edge| edge.relation == relation).map(|edge| edge.part).collect();
        let repeated = parts.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]);
        report(BreachKind::SeveralWholes(relation), repeated.collect());
    }
    // A group may well hold what it is itself part of, so groups are only a cycle among themselves.
    let mut cyclic = in_cycles(graph, |edge| edge.relation == Relation::Groups);
    cyclic.extend(in_cycles(graph, |edge| edge.relation != Relation::Groups && !edge.is_inherited));
    cyclic.sort_unstable();
    report(BreachKind::Cycle, cyclic);
    let may_be_zoned = |member: Instance| ["IFCSPACE", "IFCZONE", "IFCSPATIALZONE"].contains(&member.class_name());
    let zoned =
        stated().filter(|edge| edge.relation == Relation::Groups && store.get(edge.whole).class_name() == "IFCZONE");
    report(
        BreachKind::ZoneMember,
        zoned.map(|edge| edge.part).filter(|&part| !may_be_zoned(store.get(part))).collect(),
    );
    breaches
}

/// An instance of each cycle, by a depth-first walk with its own stack.
fn in_cycles(graph: &Graph, is_walked: impl Fn(&Edge) -> bool) -> Vec<InstanceId> {
    let mut is_on_path = FxHashMap::<InstanceId, bool>::default();
    let (mut found, mut path) = (Vec::new(), Vec::new());
    // Only a whole can be in a cycle, and wholes are few.
    for start in graph.upward.items().iter().filter(|edge| is_walked(edge)).map(|edge| edge.whole) {
        if is_on_path.contains_key(&start) {
            continue;
        }
        is_on_path.insert(start, true);
        path.push((start, graph.edges(start).iter()));
        while let Some((part, edges)) = path.last_mut() {
            let Some(edge) = edges.find(|edge| is_walked(edge)) else {
                is_on_path.insert(*part, false);
                path.pop();
                continue;
            };
            match is_on_path.get(&edge.whole) {
                Some(true) => found.push(edge.whole),
                Some(false) => {}
                None => {
                    is_on_path.insert(edge.whole, true);
                    path.push((edge.whole, graph.edges(edge.whole).iter()));
                }
            }
        }
    }
    found
}
