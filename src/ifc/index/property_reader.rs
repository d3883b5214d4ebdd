//! Reads the records of property sets and of their relations, which are most of what is kept of a model.
//!
//! Each record is only glanced at for damage. One that is not written in the plainest way is examined in full.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::damage::Form;
use super::links::Pair;
use super::properties::member_classes;
use crate::ifc::damage::Flaws;
use crate::ifc::step::Argument;
use crate::ifc::{Instance, InstanceId, Store};
use crate::schema::{Class, ClassSet};

/// The place of the objects in an IfcRelDefinesByProperties. The set follows them.
const RELATED_OBJECTS: usize = 4;
const RECENT_SLOTS: usize = 4096;

/// Examines the records that a glance has not cleared.
pub(super) struct Examiner<'a> {
    flaws: &'a Flaws,
    forms: FxHashMap<Class, Form>,
}

impl Examiner<'_> {
    pub fn new(flaws: &Flaws) -> Examiner<'_> {
        Examiner { forms: FxHashMap::default(), flaws }
    }

    #[cold]
    pub fn examine(&mut self, record: Instance) {
        if let Some(class) = record.class() {
            self.forms.entry(class).or_insert_with(|| Form::new(record.store, class)).examine(record, self.flaws);
        }
    }
}

/// Each object with each set that an IfcRelDefinesByProperties gives it.
pub(super) fn defined_owners(store: &Store, flaws: &Flaws) -> Vec<Pair> {
    let (objects, sets) =
        (ClassSet::ever_under("IFCOBJECTDEFINITION"), ClassSet::ever_under("IFCPROPERTYSETDEFINITION"));
    let read = |ids: &[InstanceId]| {
        let mut examiner = Examiner::new(flaws);
        let mut pairs = Vec::with_capacity(ids.len());
        for &id in ids {
            let relation = store.get(id);
            let mut arguments = relation.arguments();
            let owners = arguments.nth(RELATED_OBJECTS).unwrap_or(Argument::NULL);
            let definition = arguments.next().unwrap_or(Argument::NULL);
            let start = pairs.len();
            if arguments.next().is_none()
                && let Some(set) = definition.reference().and_then(|number| store.find_among(number, &sets))
            {
                let mut is_sound = true;
                let is_plain = owners.visit_plain_references(|number| match store.find_among(number, &objects) {
                    Some(owner) => pairs.push((owner, set)),
                    None => is_sound = false,
                });
                if is_plain && is_sound {
                    continue;
                }
            }
            pairs.truncate(start);
            examiner.examine(relation);
            for set in store.resolve(definition) {
                pairs.extend(store.resolve(owners).map(|owner| (owner, set)));
            }
        }
        pairs
    };
    store.under("IFCRELDEFINESBYPROPERTIES").par_chunks(4096).map(read).collect::<Vec<_>>().concat()
}

/// Some sets, read by one thread. A name is a position in `names`.
#[derive(Default)]
pub(super) struct Batch<'m> {
    /// As the file escapes them, so that each is decoded once.
    pub names: Vec<&'m [u8]>,
    pub sets: Vec<BatchSet>,
    /// Those of all the sets, in their order.
    pub members: Vec<BatchMember>,
}

pub(super) struct BatchSet {
    pub name: u32,
    pub member_count: u32,
}

#[derive(Clone, Copy)]
pub(super) struct BatchMember {
    pub name: u32,
    pub instance: InstanceId,
}

impl<'m> Batch<'m> {
    pub fn read(store: &'m Store, ids: &[InstanceId], flaws: &Flaws) -> Batch<'m> {
        let mut reader = SetReader {
            store,
            batch: Batch::default(),
            positions: FxHashMap::default(),
            recent: vec![None; RECENT_SLOTS],
            member_classes: member_classes(),
            examiner: Examiner::new(flaws),
        };
        let usual_classes = ["IFCPROPERTYSET", "IFCELEMENTQUANTITY"].map(Class::named);
        for &id in ids {
            let set = store.get(id);
            let start = reader.batch.members.len();
            let mut name = if usual_classes.contains(&set.class()) { reader.read_plain_set(set) } else { None };
            if name.is_none() {
                reader.batch.members.truncate(start);
                name = Some(reader.read_any_set(set));
            }
            let name = reader.intern(name.unwrap_or_default());
            reader.batch.sets.push(BatchSet { name, member_count: (reader.batch.members.len() - start) as u32 });
        }
        reader.batch
    }
}

struct SetReader<'m, 'a> {
    store: &'m Store,
    batch: Batch<'m>,
    positions: FxHashMap<&'m [u8], u32>,
    /// Members by their number. Exporters share one property among many sets, mostly neighbouring ones.
    recent: Vec<Option<(u64, BatchMember)>>,
    member_classes: ClassSet,
    examiner: Examiner<'a>,
}

impl<'m> SetReader<'m, '_> {
    /// Adds the members and gives the name, if the set is plainly written and sound. Its name comes third, and its
    /// members last.
    fn read_plain_set(&mut self, set: Instance<'m>) -> Option<&'m [u8]> {
        let mut arguments = set.arguments();
        let name = arguments.nth(2)?.raw_text()?;
        let members = arguments.nth(set.attributes().len().checked_sub(4)?)?;
        let mut is_sound = arguments.next().is_none();
        let is_plain = members.visit_plain_references(|number| is_sound &= self.add_member(number));
        (is_plain && is_sound).then_some(name)
    }

    /// Adds the members and gives the name. A predefined set has its attributes for members, and may go by its class.
    fn read_any_set(&mut self, set: Instance<'m>) -> &'m [u8] {
        self.examiner.examine(set);
        let is_predefined = !set.attributes().iter().any(|attribute| is_member_list(attribute.name));
        let mut name = if is_predefined { set.class().map_or("", Class::camel_case).as_bytes() } else { b"" };
        for (attribute, argument) in set.attributes().iter().zip(set.arguments()) {
            match attribute.name {
                "Name" => name = argument.raw_text().unwrap_or(name),
                "GlobalId" | "OwnerHistory" | "Description" | "Material" | "ProfileDefinition" => {}
                _ if is_predefined => {
                    let name = self.intern(attribute.name.as_bytes());
                    self.batch.members.push(BatchMember { name, instance: set.id });
                }
                list if is_member_list(list) => {
                    for number in argument.references() {
                        self.add_member(number);
                    }
                }
                _ => {}
            }
        }
        name
    }

    /// False where the number is not that of a property or quantity.
    #[inline(always)]
    fn add_member(&mut self, number: u64) -> bool {
        let member = match self.recent[number as usize % RECENT_SLOTS] {
            Some((known, member)) if known == number => Some(member),
            _ => self.read_member(number),
        };
        self.batch.members.extend(member);
        member.is_some()
    }

    fn read_member(&mut self, number: u64) -> Option<BatchMember> {
        let property = self.store.get(self.store.find_among(number, &self.member_classes)?);
        // Every kind of property and quantity has its name first.
        let mut arguments = property.arguments();
        let name = arguments.next().and_then(Argument::raw_text);
        if name.is_none() || 1 + arguments.count() != property.attributes().len() {
            self.examiner.examine(property);
        }
        let member = BatchMember { name: self.intern(name.unwrap_or_default()), instance: property.id };
        self.recent[number as usize % RECENT_SLOTS] = Some((number, member));
        Some(member)
    }

    fn intern(&mut self, raw: &'m [u8]) -> u32 {
        if let Some(&position) = self.positions.get(raw) {
            return position;
        }
        let position = self.batch.names.len() as u32;
        self.batch.names.push(raw);
        self.positions.insert(raw, position);
        position
    }
}

fn is_member_list(attribute: &str) -> bool {
    matches!(attribute, "HasProperties" | "Quantities" | "Properties" | "ExtendedProperties")
}
