//! Traces each flaw from its record to the entities whose facts lean on that record.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::form;
use super::topics::{Source, Topic, sources};
use crate::ifc::damage::{Flaws, Group};
use crate::ifc::index::links::{self, Links};
use crate::ifc::index::properties::set_classes;
use crate::ifc::{Damage, DamageKind, Doubts, Instance, InstanceId, Model, essential_classes};
use crate::schema::{Attribute, Class, ClassSet, Measure};

/// The flaws of a model as damage, each with what it leaves in doubt.
pub(in crate::ifc) fn trace(model: &Model, flaws: Flaws) -> Vec<Damage> {
    let groups = flaws.into_groups();
    if groups.is_empty() {
        return Vec::new();
    }
    let tracer = Tracer::new(model);
    let mut damage: Vec<_> = groups.iter().map(|group| tracer.damage(group)).collect();

    // What refers to a record that could not be read is not at fault itself. Its doubts are that record's.
    let mut unread = FxHashMap::<u64, usize>::default();
    for (index, group) in groups.iter().enumerate() {
        if matches!(group.first.kind, DamageKind::Malformed | DamageKind::Complex | DamageKind::External) {
            unread.extend(group.numbers.iter().map(|&number| (number, index)));
        }
    }
    let mut is_own_fault = vec![true; groups.len()];
    for (index, group) in groups.iter().enumerate() {
        let causes: Option<FxHashSet<usize>> = group.targets.iter().map(|target| unread.get(target).copied()).collect();
        match causes {
            Some(causes) if !causes.is_empty() => {
                is_own_fault[index] = false;
                for cause in causes {
                    tracer.trace_records(group, &mut damage[cause].doubts);
                }
            }
            _ => tracer.trace(group, &mut damage[index].doubts),
        }
    }
    damage.into_iter().zip(is_own_fault).filter(|&(_, is_own)| is_own).map(|(damage, _)| damage).collect()
}

struct Tracer<'m> {
    model: &'m Model,
    sources: Vec<Source>,
    objects: ClassSet,
    sets: ClassSet,
    every_class: ClassSet,
    /// From each record to those that refer to it.
    referrers: OnceCell<Links>,
    /// From each type object to its occurrences.
    occurrences: OnceCell<Links>,
}

/// One trace, which comes to each record once.
struct Walk<'a> {
    doubts: &'a mut Doubts,
    seen: FxHashSet<InstanceId>,
    seen_parts: FxHashSet<InstanceId>,
}

impl<'m> Tracer<'m> {
    fn new(model: &'m Model) -> Tracer<'m> {
        Tracer {
            model,
            sources: sources(),
            objects: ClassSet::ever_under("IFCOBJECTDEFINITION"),
            sets: set_classes(),
            every_class: Class::all().collect(),
            referrers: OnceCell::new(),
            occurrences: OnceCell::new(),
        }
    }

    fn damage(&self, group: &Group) -> Damage {
        Damage {
            kind: group.first.kind,
            record: group.first.record.clone(),
            attribute: self.attribute(group).map(|attribute| attribute.name),
            count: group.count,
            doubts: Doubts::default(),
        }
    }

    fn attribute(&self, group: &Group) -> Option<&'static Attribute> {
        self.model.store.attributes(group.first.class()?).get(group.first.position?)
    }

    fn trace(&self, group: &Group, doubts: &mut Doubts) {
        let instances = || group.numbers.iter().filter_map(|&number| self.model.store.find(number));
        match group.first.kind {
            DamageKind::Copied { .. } | DamageKind::SurplusNull => {}
            DamageKind::SeveralTypes { .. } => doubts.types = doubts.types | self.classes_of(instances()),
            DamageKind::SeveralUnits { .. } | DamageKind::OtherUnits | DamageKind::UnusedUnits => {
                doubts.unit_types.extend(self.model.units.contested());
            }
            kind => {
                self.trace_lost(group.first.lost, doubts);
                self.trace_records(group, doubts);
                // The record that is gone was of one of the classes that the attribute takes.
                if let (DamageKind::Dangling { .. }, Some(attribute)) = (kind, self.attribute(group)) {
                    doubts.instances = doubts.instances | attribute.targets();
                }
            }
        }
    }

    /// A lost record could have been about any entity. What others refer to is traced from those others.
    fn trace_lost(&self, lost: ClassSet, doubts: &mut Doubts) {
        doubts.instances = doubts.instances | lost;
        let mut walk = Walk::new(doubts);
        for source in self.sources.iter().filter(|it| !(it.classes & lost).is_empty()) {
            self.doubt_source(source, None, &mut walk);
            walk.doubts.set_names.has_unknown |= matches!(source.topic, Topic::Properties);
        }
    }

    fn trace_records(&self, group: &Group, doubts: &mut Doubts) {
        let attribute = self.attribute(group).map(|attribute| attribute.name);
        // An argument beyond the last attribute, or of an unknown class, is not read.
        if group.first.position.is_some() && attribute.is_none() {
            return;
        }
        if let Some(class) = group.first.class() {
            doubts.attributes.insert((class, attribute));
        }
        let mut walk = Walk::new(doubts);
        for id in group.numbers.iter().filter_map(|&number| self.model.store.find(number)) {
            let record = self.model.get(id);
            // A record of an unknown class may be either.
            let is_object = record.class().map(|class| self.objects.contains(class));
            if is_object != Some(false) {
                self.trace_object(record, attribute, &mut walk);
            }
            if is_object != Some(true) && attribute.is_none_or(form::is_read) {
                self.trace_resource(record, attribute, &mut walk);
            }
        }
    }

    fn trace_object(&self, object: Instance, attribute: Option<&str>, walk: &mut Walk) {
        let is_among = |names: &[&str]| attribute.is_none_or(|name| names.contains(&name));
        let doubts = &mut *walk.doubts;
        if is_among(&["PredefinedType", "ObjectType", "ElementType", "ProcessType", "ResourceType"]) {
            doubts.predefined_types = doubts.predefined_types | self.heirs([object.id]);
        }
        if is_among(&["HasPropertySets"]) && object.is_a("IFCTYPEOBJECT") {
            doubts.properties = doubts.properties | self.heirs([object.id]);
            doubts.set_names.has_unknown = true;
        }
        if is_among(&["UnitsInContext"]) && object.attributes().iter().any(|it| it.name == "UnitsInContext") {
            doubts.unit_types.extend(Measure::unit_types());
        }
        if attribute.is_none() {
            doubts.types = doubts.types | self.classes_of(self.occurrences().from(object.id));
        }
    }

    /// For a record that is no object, such as a relation, a property or a unit.
    fn trace_resource(&self, record: Instance, attribute: Option<&str>, walk: &mut Walk) {
        let is_in_doubt = |name| attribute.is_none_or(|it| it == name);
        if let Some(source) = self.source_of(record) {
            if attribute == Some("Name") && !self.is_set(record) {
                return;
            }
            self.doubt_source(source, (!is_in_doubt(source.subjects)).then_some(record), walk);
            // The relation may have meant another set.
            walk.doubts.set_names.has_unknown |= matches!(source.topic, Topic::Properties);
        }
        if self.is_set(record) && is_in_doubt("Name") {
            walk.doubts.set_names.has_unknown = true;
        }
        let is_list_of_units = |record: Instance| record.class_name() == "IFCUNITASSIGNMENT";
        if is_list_of_units(record) {
            doubt_unlisted_units(record, walk);
        }
        for referrer in self.referrers().from(record.id).map(|id| self.model.get(id)) {
            if is_list_of_units(referrer) && is_in_doubt("UnitType") {
                doubt_unlisted_units(referrer, walk);
            } else if attribute.is_none() && referrer.follow("UnitsInContext").any(|list| list.id == record.id) {
                walk.doubts.unit_types.extend(Measure::unit_types());
            }
        }
        self.trace_upward(record, walk);
    }

    /// Goes up through all that refers to a record, as from a property to its set and on to the set's owners.
    fn trace_upward(&self, start: Instance, walk: &mut Walk) {
        let mut pending = vec![start];
        while let Some(record) = pending.pop() {
            if !walk.seen.insert(record.id) {
                continue;
            }
            for referrer in self.referrers().from(record.id).map(|id| self.model.get(id)) {
                if let Some(source) = self.source_of(referrer) {
                    self.doubt_source(source, Some(referrer), walk);
                    if matches!(source.topic, Topic::Properties) {
                        self.doubt_set(if self.is_set(referrer) { referrer } else { record }, walk);
                    }
                } else if referrer.is_a("IFCTYPEOBJECT") {
                    walk.doubts.properties = walk.doubts.properties | self.heirs([referrer.id]);
                    self.doubt_set(record, walk);
                } else if referrer.class_name() == "IFCUNITASSIGNMENT" {
                    let unit_type = record.get("UnitType").enumeration();
                    walk.doubts.unit_types.extend(Measure::unit_types().find(|&it| Some(it) == unit_type.as_deref()));
                } else if referrer.class().is_some_and(|class| !self.objects.contains(class)) {
                    pending.push(referrer);
                }
            }
        }
    }

    /// Notes the name of a set. What stands in the place of one, but is none, may have been any.
    fn doubt_set(&self, set: Instance, walk: &mut Walk) {
        match set.name() {
            Some(name) if self.is_set(set) => _ = walk.doubts.set_names.known.insert(name.into_owned()),
            _ => walk.doubts.set_names.has_unknown = true,
        }
    }

    fn is_set(&self, record: Instance) -> bool {
        record.class().is_some_and(|class| self.sets.contains(class))
    }

    /// Doubts what a source says, for the subjects of this record or else for any entity.
    fn doubt_source(&self, source: &Source, record: Option<Instance>, walk: &mut Walk) {
        let subjects: Option<Vec<InstanceId>> = record
            .filter(|_| !source.subjects.is_empty())
            .map(|record| record.follow(source.subjects).map(|subject| subject.id).collect());
        let classes = match (subjects, source.topic) {
            (None, _) => self.every_class,
            (Some(parts), Topic::Wholes(_)) => self.classes_at_or_below(parts, &mut walk.seen_parts),
            (Some(subjects), _) => self.heirs(subjects),
        };
        let doubts = &mut *walk.doubts;
        let doubted = match source.topic {
            Topic::Wholes(relation) => &mut doubts.parts[relation as usize],
            Topic::Type => &mut doubts.types,
            Topic::Properties => &mut doubts.properties,
            Topic::Classification => &mut doubts.classifications,
            Topic::Material => &mut doubts.materials,
            Topic::Library => {
                if self.model.store.under("IFCUNITASSIGNMENT").len() > 1 {
                    doubts.unit_types.extend(Measure::unit_types());
                }
                return;
            }
        };
        *doubted = *doubted | classes;
    }

    fn source_of(&self, record: Instance) -> Option<&Source> {
        let class = record.class()?;
        self.sources.iter().find(|source| source.classes.contains(class))
    }

    fn classes_of(&self, ids: impl IntoIterator<Item = InstanceId>) -> ClassSet {
        ids.into_iter().filter_map(|id| self.model.get(id).class().or_else(|| Class::named("IFCOBJECT"))).collect()
    }

    /// The classes of these entities, and of the occurrences of those that are types.
    fn heirs(&self, ids: impl IntoIterator<Item = InstanceId>) -> ClassSet {
        self.classes_of(ids.into_iter().flat_map(|id| self.occurrences().from(id).chain([id])))
    }

    fn classes_at_or_below(&self, mut pending: Vec<InstanceId>, seen: &mut FxHashSet<InstanceId>) -> ClassSet {
        let mut found = pending.clone();
        while let Some(whole) = pending.pop() {
            if seen.insert(whole) {
                found.push(whole);
                pending.extend(self.model.graph.parts(whole).iter().map(|edge| edge.part));
            }
        }
        self.classes_of(found)
    }

    fn occurrences(&self) -> &Links {
        let pairs = || links::pairs(&self.model.store, "IFCRELDEFINESBYTYPE", "RelatingType", "RelatedObjects");
        self.occurrences.get_or_init(|| Links::new(pairs()))
    }

    fn referrers(&self) -> &Links {
        self.referrers.get_or_init(|| {
            let store = &self.model.store;
            let mut pairs = Vec::new();
            for id in store.of_classes(essential_classes()) {
                for argument in store.get(id).arguments() {
                    pairs.extend(store.resolve(argument).map(|target| (target, id)));
                }
            }
            Links::new(pairs)
        })
    }
}

/// A unit that a list has lost was for one of the measures that it now has no unit for.
fn doubt_unlisted_units(list: Instance, walk: &mut Walk) {
    let listed: Vec<_> = list.follow("Units").filter_map(|unit| unit.get("UnitType").enumeration()).collect();
    walk.doubts.unit_types.extend(Measure::unit_types().filter(|&it| listed.iter().all(|listed| listed != it)));
}

impl Walk<'_> {
    fn new(doubts: &mut Doubts) -> Walk<'_> {
        Walk { doubts, seen: FxHashSet::default(), seen_parts: FxHashSet::default() }
    }
}
