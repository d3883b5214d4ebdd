//! Which property sets each instance has, and which properties each set has, by interned name.

use rayon::prelude::*;

use super::keyed::{Keyed, Positions};
use super::links;
use super::property_reader::{self, Batch, BatchMember, Examiner};
use crate::ifc::damage::Flaws;
use crate::ifc::{InstanceId, Model, Name, Names, Store};
use crate::schema::ClassSet;

/// How many sets one thread reads at a time.
const BATCH: usize = 8192;

pub struct Properties {
    /// Of sets and of properties.
    pub names: Names,
    /// By owner. A set stands here whole for each of its owners, so that a search through an owner's sets reads one
    /// short stretch of memory.
    sets: Keyed<StoredSet>,
    members: Vec<Member>,
}

#[derive(Clone, Copy)]
struct StoredSet {
    instance: InstanceId,
    name: Name,
    /// Where its members start and end in [`Properties::members`].
    start: u32,
    end: u32,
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
        let set_classes = set_classes();
        let read_owners = || {
            let mut pairs = links::pairs(store, "IFCTYPEOBJECT", "", "HasPropertySets");
            pairs.extend(links::pairs(store, "IFCMATERIALPROPERTIES", "Material", ""));
            pairs.extend(links::pairs(store, "IFCPROFILEPROPERTIES", "ProfileDefinition", ""));
            pairs.extend(property_reader::defined_owners(store, flaws));
            pairs.retain(|&(_, set)| store.get(set).class().is_some_and(|class| set_classes.contains(class)));
            Keyed::new(pairs.iter().copied())
        };
        let ids = store.of_classes(set_classes);
        let read_sets = || ids.par_chunks(BATCH).map(|ids| Batch::read(store, ids, flaws)).collect::<Vec<_>>();
        let (owners, batches) = rayon::join(read_owners, read_sets);

        let mut names = Names::default();
        let mut sets = Vec::with_capacity(ids.len());
        let mut members = Vec::with_capacity(batches.iter().map(|batch| batch.members.len()).sum());
        for (batch, ids) in batches.into_iter().zip(ids.chunks(BATCH)) {
            let interned: Vec<_> = batch.names.iter().map(|raw| names.intern(&store.decode(raw))).collect();
            let mut start = members.len() as u32;
            for (set, &instance) in batch.sets.iter().zip(ids) {
                let end = start + set.member_count;
                sets.push(StoredSet { instance, name: interned[set.name as usize], start, end });
                start = end;
            }
            let member = |it: &BatchMember| Member { name: interned[it.name as usize], instance: it.instance };
            members.extend(batch.members.iter().map(member));
        }
        let positions = Positions::of(ids.iter().copied());
        let sets = owners.map(|set| sets[positions.get(set).unwrap_or_default()]);
        let mut properties = Properties { names, sets, members };
        properties.apply_overrides(store, flaws);
        properties
    }

    /// IFC2X3 lets an owner override some properties of a shared set. That owner then gets a list of its own.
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
                let Some(stored) = self.sets.get_mut(owner.id).iter_mut().find(|it| it.instance == set.id) else {
                    continue;
                };
                let mut members = self.members[stored.start as usize..stored.end as usize].to_vec();
                members.retain(|member| overriding.iter().all(|it| it.name != member.name));
                stored.start = self.members.len() as u32;
                self.members.extend(members.iter().chain(&overriding));
                stored.end = self.members.len() as u32;
            }
        }
    }

    #[inline(always)]
    fn members(&self, set: &StoredSet) -> &[Member] {
        &self.members[set.start as usize..set.end as usize]
    }

    /// The owner's own set that has this member.
    pub(super) fn set_with(&self, owner: InstanceId, member: Member) -> Option<InstanceId> {
        self.sets.get(owner).iter().find(|set| self.members(set).contains(&member)).map(|set| set.instance)
    }
}

impl Model {
    /// An instance's own property and quantity sets, then its type's. Sets may share a name.
    #[inline]
    pub fn property_sets(&self, id: InstanceId) -> impl Iterator<Item = PropertySet<'_>> {
        let properties = &self.properties;
        let own = properties.sets.get(id);
        let inherited = self.types.of(id).map_or(&[][..], |of_type| properties.sets.get(of_type));
        own.iter().chain(inherited).enumerate().map(move |(position, set)| PropertySet {
            name: set.name,
            members: properties.members(set),
            is_inherited: position >= own.len(),
        })
    }
}
