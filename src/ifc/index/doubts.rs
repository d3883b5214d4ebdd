//! What damage leaves in doubt. Each flaw is traced from its record to the entities whose facts lean on that record.

use std::cell::OnceCell;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::form;
use super::graph::ends;
use super::links::{self, Links};
use crate::ifc::damage::{Flaws, Group};
use crate::ifc::{Damage, DamageKind, Instance, InstanceId, Model, essential_classes};
use crate::schema::{Attribute, Class, ClassSet, Measure, Relation};

/// The facts that may be wrong because of some damage. A set of classes stands for the entities that they may be
/// wrong for. IfcObject in one also stands for the entities of unknown classes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Doubts {
    /// The model may lack instances of these classes.
    pub instances: ClassSet,
    /// An attribute of a class; all of them where there is no name.
    pub attributes: FxHashSet<(Class, Option<&'static str>)>,
    /// Which type object they have, and so all that they take from it.
    pub types: ClassSet,
    pub predefined_types: ClassSet,
    pub properties: ClassSet,
    /// The sets that those properties are in.
    pub set_names: SetNames,
    pub classifications: ClassSet,
    pub materials: ClassSet,
    /// By [`Relation`]: the parts, at any depth, whose wholes are in doubt.
    pub parts: [ClassSet; Relation::ALL.len()],
    /// The `UnitType` of each measure whose unit is in doubt.
    pub unit_types: FxHashSet<&'static str>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SetNames {
    pub known: FxHashSet<String>,
    /// The name of one of the sets cannot be told, so it may be any.
    pub has_unknown: bool,
}

/// What a class of records states about entities.
#[derive(Clone, Copy)]
enum Topic {
    Wholes(Relation),
    Type,
    Properties,
    Classification,
    Material,
    /// Which library's units count for them.
    Library,
}

/// Records that state something about the entities in one of their attributes.
struct Statement {
    classes: ClassSet,
    /// Empty where it can be about any entity.
    subjects: &'static str,
    topic: Topic,
}

fn statements() -> Vec<Statement> {
    let mut rows = vec![
        ("IFCRELDEFINESBYTYPE", "RelatedObjects", Topic::Type),
        ("IFCRELDEFINESBYPROPERTIES", "RelatedObjects", Topic::Properties),
        ("IFCMATERIALPROPERTIES", "Material", Topic::Properties),
        ("IFCPROFILEPROPERTIES", "ProfileDefinition", Topic::Properties),
        ("IFCRELASSOCIATESCLASSIFICATION", "RelatedObjects", Topic::Classification),
        ("IFCEXTERNALREFERENCERELATIONSHIP", "RelatedResourceObjects", Topic::Classification),
        ("IFCMATERIALCLASSIFICATIONRELATIONSHIP", "ClassifiedMaterial", Topic::Classification),
        ("IFCCLASSIFICATIONITEM", "", Topic::Classification),
        ("IFCCLASSIFICATIONITEMRELATIONSHIP", "", Topic::Classification),
        ("IFCRELASSOCIATESMATERIAL", "RelatedObjects", Topic::Material),
        ("IFCRELDECLARES", "RelatedDefinitions", Topic::Library),
    ];
    rows.extend(Relation::ALL.map(|relation| (relation.name(), ends(relation).part, Topic::Wholes(relation))));
    let statement = |(class, subjects, topic)| Statement { classes: ClassSet::ever_under(class), subjects, topic };
    rows.into_iter().map(statement).collect()
}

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
    statements: Vec<Statement>,
    objects: ClassSet,
    sets: ClassSet,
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
            statements: statements(),
            objects: ClassSet::ever_under("IFCOBJECTDEFINITION"),
            sets: super::properties::set_classes(),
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
        for statement in self.statements.iter().filter(|it| !(it.classes & lost).is_empty()) {
            self.doubt_statement(statement, None, &mut walk);
            walk.doubts.set_names.has_unknown |= matches!(statement.topic, Topic::Properties);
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
            if record.class().is_none_or(|class| self.objects.contains(class)) {
                self.trace_object(record, attribute, &mut walk);
            }
            if record.class().is_none_or(|class| !self.objects.contains(class)) && attribute.is_none_or(form::is_read) {
                self.trace_resource(record, attribute, group.first.lost, &mut walk);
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

    /// Goes from a record that is no object, such as a property, up through all that refers to it.
    fn trace_resource(&self, start: Instance, attribute: Option<&str>, lost: ClassSet, walk: &mut Walk) {
        let is_set = |record: Instance| record.class().is_some_and(|class| self.sets.contains(class));
        if let Some(statement) = self.statement_of(start) {
            if attribute == Some("Name") && !is_set(start) {
                return;
            }
            let are_subjects_sound = attribute.is_some_and(|name| name != statement.subjects);
            self.doubt_statement(statement, are_subjects_sound.then_some(start), walk);
            walk.doubts.set_names.has_unknown |= matches!(statement.topic, Topic::Properties);
        }
        if (is_set(start) || !(lost & self.sets).is_empty()) && attribute.is_none_or(|name| name == "Name") {
            walk.doubts.set_names.has_unknown = true;
        }
        if start.class_name() == "IFCUNITASSIGNMENT" && attribute.is_none() {
            walk.doubts.unit_types.extend(Measure::unit_types());
        } else if start.class_name() == "IFCUNITASSIGNMENT" {
            walk.doubts.unit_types.extend(self.model.units.unassigned());
        }

        let mut pending = vec![start];
        while let Some(record) = pending.pop() {
            if !walk.seen.insert(record.id) {
                continue;
            }
            if is_set(record) {
                walk.doubts.set_names.known.insert(record.name().unwrap_or_default().into_owned());
                walk.doubts.set_names.has_unknown |= record.name().is_none();
            }
            for referrer in self.referrers().from(record.id).map(|id| self.model.get(id)) {
                if let Some(statement) = self.statement_of(referrer) {
                    self.doubt_statement(statement, Some(referrer), walk);
                    // A relation has no name that counts, and what it overrides is in a set that it only refers to.
                    walk.doubts.set_names.has_unknown |= referrer.class_name() == "IFCRELOVERRIDESPROPERTIES";
                    pending.push(referrer);
                } else if referrer.is_a("IFCTYPEOBJECT") {
                    walk.doubts.properties = walk.doubts.properties | self.heirs([referrer.id]);
                } else if referrer.class_name() == "IFCUNITASSIGNMENT" {
                    self.doubt_unit(record, record.id == start.id && attribute.is_none_or(|it| it == "UnitType"), walk);
                } else if referrer.class().is_some_and(|class| self.objects.contains(class)) {
                    if !(lost & ClassSet::ever_under("IFCUNITASSIGNMENT")).is_empty() {
                        walk.doubts.unit_types.extend(Measure::unit_types());
                    }
                } else {
                    pending.push(referrer);
                }
            }
        }
    }

    fn doubt_unit(&self, unit: Instance, is_its_measure_in_doubt: bool, walk: &mut Walk) {
        let unit_type = unit.get("UnitType").enumeration();
        walk.doubts.unit_types.extend(Measure::unit_types().filter(|&it| Some(it) == unit_type.as_deref()));
        if is_its_measure_in_doubt {
            walk.doubts.unit_types.extend(self.model.units.unassigned());
        }
    }

    /// Doubts what a statement says, for the subjects of this record or else for any entity.
    fn doubt_statement(&self, statement: &Statement, record: Option<Instance>, walk: &mut Walk) {
        let subjects: Option<Vec<InstanceId>> = record
            .filter(|_| !statement.subjects.is_empty())
            .map(|record| record.follow(statement.subjects).map(|subject| subject.id).collect());
        let classes = match (subjects, statement.topic) {
            (None, _) => *EVERY_CLASS,
            (Some(parts), Topic::Wholes(_)) => self.classes_at_or_below(parts, &mut walk.seen_parts),
            (Some(subjects), _) => self.heirs(subjects),
        };
        let doubts = &mut *walk.doubts;
        let doubted = match statement.topic {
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

    fn statement_of(&self, record: Instance) -> Option<&Statement> {
        let class = record.class()?;
        self.statements.iter().find(|statement| statement.classes.contains(class))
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

static EVERY_CLASS: LazyLock<ClassSet> = LazyLock::new(|| Class::all().collect());

impl Walk<'_> {
    fn new(doubts: &mut Doubts) -> Walk<'_> {
        Walk { doubts, seen: FxHashSet::default(), seen_parts: FxHashSet::default() }
    }
}
