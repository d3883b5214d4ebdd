//! Which property sets each instance has, and which properties each set has, by interned name.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::links::{self, Links};
use crate::ifc::{Instance, InstanceId, Model, Name, Names, Store};
use crate::schema::ClassSet;

const BATCH: usize = 8192;

pub struct Properties {
    /// Of sets and of properties.
    pub names: Names,
    owners: Links,
    /// By instance: a set's place in `sets`, plus one.
    slots: Vec<u32>,
    sets: Vec<(Name, Range<u32>)>,
    members: Vec<Member>,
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
    pub(in crate::ifc) instance: InstanceId,
}

/// The sets of a stretch of instances, with names of their own.
#[derive(Default)]
struct Batch<'m> {
    names: RawNames<'m>,
    sets: Vec<(u32, u32)>,
    members: Vec<(u32, InstanceId)>,
}

impl Properties {
    pub(in crate::ifc) fn index(store: &Store) -> Properties {
        let owners = || {
            let mut pairs =
                links::pairs(store, "IFCRELDEFINESBYPROPERTIES", "RelatedObjects", "RelatingPropertyDefinition");
            pairs.extend(links::pairs(store, "IFCTYPEOBJECT", "", "HasPropertySets"));
            pairs.extend(links::pairs(store, "IFCMATERIALPROPERTIES", "Material", ""));
            pairs.extend(links::pairs(store, "IFCPROFILEPROPERTIES", "ProfileDefinition", ""));
            Links::new(pairs)
        };
        let classes =
            ["IFCPROPERTYSETDEFINITION", "IFCMATERIALPROPERTIES", "IFCPROFILEPROPERTIES"].map(ClassSet::ever_under);
        let ids = store.of_classes(classes[0] | classes[1] | classes[2]);
        let (owners, batches): (_, Vec<_>) =
            rayon::join(owners, || ids.par_chunks(BATCH).map(|ids| Batch::read(store, ids)).collect());

        let mut slots = vec![0; store.len()];
        (1..).zip(&ids).for_each(|(slot, id)| slots[id.index()] = slot);
        let mut names = Names::default();
        let mut sets = Vec::with_capacity(ids.len());
        let mut members = Vec::with_capacity(batches.iter().map(|batch| batch.members.len()).sum());
        for batch in batches {
            let shared: Vec<_> = batch.names.raw.iter().map(|raw| names.intern(&store.decode(raw))).collect();
            let mut start = members.len() as u32;
            for (name, count) in batch.sets {
                sets.push((shared[name as usize], start..start + count));
                start += count;
            }
            members.extend(
                batch.members.into_iter().map(|(name, instance)| Member { name: shared[name as usize], instance }),
            );
        }
        Properties { names, owners, slots, sets, members }
    }

    fn own(&self, owner: InstanceId, is_inherited: bool) -> impl Iterator<Item = PropertySet<'_>> {
        self.owners.from(owner).filter_map(move |set| {
            let (name, range) = &self.sets[self.slots[set.index()].checked_sub(1)? as usize];
            Some(PropertySet {
                name: *name,
                members: &self.members[range.start as usize..range.end as usize],
                is_inherited,
            })
        })
    }
}

impl<'m> Batch<'m> {
    fn read(store: &'m Store, ids: &[InstanceId]) -> Batch<'m> {
        let mut batch = Batch::default();
        // Exporters share one property among many sets, mostly neighbouring ones.
        let mut recent = vec![None::<(u64, (u32, InstanceId))>; 4096];
        for &id in ids {
            let (set, first) = (store.get(id), batch.members.len());
            let mut name = set.class().map_or("", |class| class.camel_case()).as_bytes();
            let is_predefined = !set.attributes().iter().any(|attribute| is_member_list(attribute.name));
            for (attribute, argument) in set.attributes().iter().zip(set.arguments()) {
                match attribute.name {
                    "Name" => name = argument.raw_text().unwrap_or(if is_predefined { name } else { b"" }),
                    "GlobalId" | "OwnerHistory" | "Description" | "Material" | "ProfileDefinition" => {}
                    _ if is_predefined => batch.members.push((batch.names.intern(attribute.name.as_bytes()), id)),
                    list if is_member_list(list) => {
                        for number in argument.references() {
                            let slot = &mut recent[number as usize % 4096];
                            if slot.is_none_or(|(known, _)| known != number) {
                                *slot = store
                                    .find(number)
                                    .map(|id| (number, (batch.names.intern(raw_name(store.get(id))), id)));
                            }
                            batch.members.extend(slot.map(|(_, member)| member));
                        }
                    }
                    _ => {}
                }
            }
            batch.sets.push((batch.names.intern(name), (batch.members.len() - first) as u32));
        }
        batch
    }
}

fn is_member_list(attribute: &str) -> bool {
    matches!(attribute, "HasProperties" | "Quantities" | "Properties" | "ExtendedProperties")
}

/// Every kind of property and quantity has its name first.
fn raw_name(property: Instance<'_>) -> &[u8] {
    property.argument(0).raw_text().unwrap_or_default()
}

/// Names as the file escapes them, so that each is decoded once.
#[derive(Default)]
struct RawNames<'m> {
    raw: Vec<&'m [u8]>,
    positions: FxHashMap<&'m [u8], u32>,
}

impl<'m> RawNames<'m> {
    fn intern(&mut self, raw: &'m [u8]) -> u32 {
        *self.positions.entry(raw).or_insert_with(|| {
            self.raw.push(raw);
            self.raw.len() as u32 - 1
        })
    }
}

impl Model {
    /// An instance's own property and quantity sets, then its type's. Sets may share a name.
    pub fn property_sets(&self, id: InstanceId) -> impl Iterator<Item = PropertySet<'_>> {
        let inherited = self.types.of(id).into_iter().flat_map(|of_type| self.properties.own(of_type, true));
        self.properties.own(id, false).chain(inherited)
    }
}
