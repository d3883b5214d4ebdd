//! Which property sets each instance has, and which properties each set has, by interned name.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::links::{self, Links};
use super::property_reader::{self, Batch, Examiner};
use crate::ifc::damage::Flaws;
use crate::ifc::{InstanceId, Model, Name, Names, Store};
use crate::schema::ClassSet;

/// How many sets one thread reads at a time.
const BATCH: usize = 8192;

pub struct Properties {
    /// Of sets and of properties.
    pub names: Names,
    /// From each instance to its sets.
    owners: Links,
    /// By instance: a set's place in `sets`, plus one.
    slots: Vec<u32>,
    sets: Vec<StoredSet>,
    members: Vec<Member>,
    /// By owner and set: the set as it is for an owner that overrides some of its properties, as IFC2X3 allows.
    overridden: FxHashMap<(InstanceId, InstanceId), Vec<Member>>,
}

struct StoredSet {
    name: Name,
    members: Range<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct PropertySet<'m> {
    pub name: Name,
    pub members: &'m [Member],
    /// It comes from the instance's type.
    pub is_inherited: bool,
}

/// A property or quantity. In a predefined set, such as IfcDoorPanelProperties, the instance is the
/// set itself and the name is one of its attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub name: Name,
    pub(super) instance: InstanceId,
}

/// The classes of every kind of set.
pub(super) fn set_classes() -> ClassSet {
    ClassSet::ever_under_any(&["IFCPROPERTYSETDEFINITION", "IFCMATERIALPROPERTIES", "IFCPROFILEPROPERTIES"])
}

pub(super) fn member_classes() -> ClassSet {
    ClassSet::ever_under_any(&["IFCPROPERTY", "IFCPHYSICALQUANTITY"])
}

/// The classes whose records are examined for damage while they are indexed. They are most of what is kept of a
/// model, and so are not read twice.
pub(super) fn examined_classes() -> ClassSet {
    let relations =
        ClassSet::ever_under("IFCRELDEFINESBYPROPERTIES") - ClassSet::ever_under("IFCRELOVERRIDESPROPERTIES");
    ClassSet::ever_under_any(&["IFCPROPERTYSET", "IFCELEMENTQUANTITY"]) | member_classes() | relations
}

impl Properties {
    pub(in crate::ifc) fn index(store: &Store, flaws: &Flaws) -> Properties {
        let read_owners = || {
            let mut pairs = property_reader::defined_owners(store, flaws);
            pairs.extend(links::pairs(store, "IFCTYPEOBJECT", "", "HasPropertySets"));
            pairs.extend(links::pairs(store, "IFCMATERIALPROPERTIES", "Material", ""));
            pairs.extend(links::pairs(store, "IFCPROFILEPROPERTIES", "ProfileDefinition", ""));
            Links::new(pairs)
        };
        let ids = store.of_classes(set_classes());
        let read_sets = || ids.par_chunks(BATCH).map(|ids| Batch::read(store, ids, flaws)).collect::<Vec<_>>();
        let (owners, batches) = rayon::join(read_owners, read_sets);

        let mut properties = Properties {
            names: Names::default(),
            owners,
            slots: vec![0; store.len()],
            sets: Vec::with_capacity(ids.len()),
            members: Vec::with_capacity(batches.iter().map(|batch| batch.members.len()).sum()),
            overridden: FxHashMap::default(),
        };
        for (slot, id) in (1..).zip(&ids) {
            properties.slots[id.index()] = slot;
        }
        for batch in batches {
            properties.add(batch, store);
        }
        properties.apply_overrides(store, flaws);
        properties
    }

    fn add(&mut self, batch: Batch, store: &Store) {
        let names: Vec<_> = batch.names.iter().map(|raw| self.names.intern(&store.decode(raw))).collect();
        let mut start = self.members.len() as u32;
        for set in batch.sets {
            self.sets.push(StoredSet { name: names[set.name as usize], members: start..start + set.member_count });
            start += set.member_count;
        }
        let members = batch.members.into_iter();
        self.members.extend(members.map(|it| Member { name: names[it.name as usize], instance: it.instance }));
    }

    fn apply_overrides(&mut self, store: &Store, flaws: &Flaws) {
        let mut examiner = Examiner::new(flaws);
        for relation in store.under("IFCRELOVERRIDESPROPERTIES").into_iter().map(|id| store.get(id)) {
            let Some(set) = relation.follow("RelatingPropertyDefinition").next() else { continue };
            let mut overriding = Vec::new();
            for property in relation.follow("OverridingProperties") {
                examiner.examine(property);
                let name = self.names.intern(&property.name().unwrap_or_default());
                overriding.push(Member { name, instance: property.id });
            }
            for owner in relation.follow("RelatedObjects") {
                let Some(known) = self.set(owner.id, set.id, false) else { continue };
                let mut members = known.members.to_vec();
                members.retain(|member| overriding.iter().all(|it| it.name != member.name));
                members.extend(&overriding);
                self.overridden.insert((owner.id, set.id), members);
            }
        }
    }

    #[inline(always)]
    fn set(&self, owner: InstanceId, set: InstanceId, is_inherited: bool) -> Option<PropertySet<'_>> {
        let stored = &self.sets[self.slots[set.index()].checked_sub(1)? as usize];
        let mut members = &self.members[stored.members.start as usize..stored.members.end as usize];
        if !self.overridden.is_empty() {
            members = self.overridden.get(&(owner, set)).map_or(members, Vec::as_slice);
        }
        Some(PropertySet { name: stored.name, members, is_inherited })
    }

    fn own(&self, owner: InstanceId, is_inherited: bool) -> impl Iterator<Item = PropertySet<'_>> {
        self.owners.from(owner).filter_map(move |set| self.set(owner, set, is_inherited))
    }

    /// The owner's own set that has this member.
    pub(super) fn set_with(&self, owner: InstanceId, member: Member) -> Option<InstanceId> {
        self.owners.from(owner).find(|&set| self.set(owner, set, false).is_some_and(|it| it.members.contains(&member)))
    }
}

impl Model {
    /// An instance's own property and quantity sets, then its type's. Sets may share a name.
    pub fn property_sets(&self, id: InstanceId) -> impl Iterator<Item = PropertySet<'_>> {
        let inherited = self.types.of(id).into_iter().flat_map(|of_type| self.properties.own(of_type, true));
        self.properties.own(id, false).chain(inherited)
    }
}
