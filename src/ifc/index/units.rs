//! Which unit a value is written in: its own, that of the library that declares its owner, or the project's.

use rustc_hash::{FxHashMap, FxHashSet};

use super::conversion::Conversion;
use super::links::{self, Links};
use crate::ifc::damage::{Flaw, Flaws};
use crate::ifc::step::Argument;
use crate::ifc::{DamageKind, Instance, InstanceId, Model, Store};
use crate::schema::{Measure, Relation};

/// Libraries are nested a few deep at most; this also ends a nesting that runs in a circle.
const MAX_LEVELS: usize = 32;

pub(in crate::ifc) struct Units {
    /// Those of the first project that has any, or else of the first library.
    of_project: Assignment,
    of_libraries: FxHashMap<InstanceId, Assignment>,
    /// From an object or a property set to the library or project that declares it.
    declarations: Links,
    conversions: FxHashMap<InstanceId, Conversion>,
    /// The measures that have been given different units.
    contested: FxHashSet<&'static str>,
}

/// Units by their `UnitType`.
type Assignment = FxHashMap<&'static str, InstanceId>;

/// Where the unit of a value is to be found.
#[derive(Clone, Copy)]
pub(super) struct UnitSource<'m> {
    /// The argument that gives the value a unit of its own, which is null where it has none.
    pub own: Argument<'m>,
    /// The object or property set that a library may declare.
    pub holder: InstanceId,
}

impl Units {
    pub fn index(store: &Store, flaws: &Flaws) -> Units {
        let all = [store.under("IFCNAMEDUNIT"), store.under("IFCDERIVEDUNIT")].concat();
        let mut units = Units {
            of_project: Assignment::default(),
            of_libraries: FxHashMap::default(),
            declarations: Links::new(links::pairs(store, "IFCRELDECLARES", "RelatedDefinitions", "RelatingContext")),
            conversions: all.into_iter().filter_map(|id| Some((id, Conversion::of(store.get(id))?))).collect(),
            contested: FxHashSet::default(),
        };
        for project in store.under("IFCPROJECT").into_iter().map(|id| store.get(id)) {
            let assignment = units.read_assignment(project, flaws);
            if units.of_project.is_empty() {
                units.of_project = assignment;
            } else if !assignment.is_empty() {
                units.compare_with_project(project, &assignment, flaws);
            }
        }
        let has_project_units = !units.of_project.is_empty();
        for library in store.under("IFCPROJECTLIBRARY") {
            let assignment = units.read_assignment(store.get(library), flaws);
            if units.of_project.is_empty() {
                units.of_project = assignment.clone();
            }
            if !assignment.is_empty() {
                units.of_libraries.insert(library, assignment);
            }
        }
        if !has_project_units {
            units.find_unused(store, flaws);
        }
        units
    }

    fn read_assignment(&mut self, context: Instance, flaws: &Flaws) -> Assignment {
        let mut assignment = Assignment::default();
        for list in context.follow("UnitsInContext") {
            for unit in list.follow("Units") {
                let written = unit.get("UnitType").enumeration();
                let Some(unit_type) = Measure::unit_types().find(|&it| Some(it) == written.as_deref()) else {
                    continue;
                };
                let first = *assignment.entry(unit_type).or_insert(unit.id);
                if self.conversions.get(&first) != self.conversions.get(&unit.id) {
                    self.contested.insert(unit_type);
                    let kind =
                        DamageKind::SeveralUnits { first: list.store.get(first).number(), second: unit.number() };
                    flaws.add(Flaw::of(list, None, kind));
                }
            }
        }
        assignment
    }

    /// A merge of models can leave several projects, each with the units of its own objects.
    fn compare_with_project(&mut self, other: Instance, assignment: &Assignment, flaws: &Flaws) {
        let conversion = |assignment: &Assignment, unit_type| match assignment.get(unit_type) {
            Some(unit) => self.conversions.get(unit).copied(),
            None => Some(Conversion::identity()),
        };
        let differs = |&it: &&'static str| conversion(assignment, it) != conversion(&self.of_project, it);
        let differing: Vec<_> = Measure::unit_types().filter(differs).collect();
        if !differing.is_empty() {
            self.contested.extend(differing);
            flaws.add(Flaw::of(other, None, DamageKind::OtherUnits));
        }
    }

    /// Units that nothing refers to are a sign that the project, or its reference to them, is lost.
    fn find_unused(&mut self, store: &Store, flaws: &Flaws) {
        let used = Links::new(links::pairs(store, "IFCPROJECTLIBRARY", "UnitsInContext", ""));
        for list in store.under("IFCUNITASSIGNMENT").into_iter().filter(|&list| used.from(list).len() == 0) {
            for unit in store.get(list).follow("Units") {
                let written = unit.get("UnitType").enumeration();
                let Some(unit_type) = Measure::unit_types().find(|&it| Some(it) == written.as_deref()) else {
                    continue;
                };
                if self.conversions.get(&unit.id) != Some(&Conversion::identity()) || !self.of_project.is_empty() {
                    self.contested.insert(unit_type);
                    flaws.add(Flaw::of(store.get(list), None, DamageKind::UnusedUnits));
                }
            }
        }
    }

    pub fn contested(&self) -> impl Iterator<Item = &'static str> {
        self.contested.iter().copied()
    }

    pub fn has_libraries(&self) -> bool {
        !self.of_libraries.is_empty()
    }

    pub fn is_declared(&self, id: InstanceId) -> bool {
        self.declarations.from(id).len() > 0
    }
}

impl Model {
    /// None where the unit has no conversion. A measure that has no unit in the model is in SI.
    pub(super) fn to_si(&self, value: f64, measure: Measure, source: UnitSource) -> Option<f64> {
        // A logarithm is not scaled by the unit of what it compares.
        if matches!(measure.symbol, "dB" | "pH") {
            return Some(value);
        }
        let unit = if source.own.is_null() {
            let Some(unit) = self.assigned_unit(source.holder, measure.unit_type) else { return Some(value) };
            unit
        } else {
            self.store.find(source.own.reference()?)?
        };
        Some(self.units.conversions.get(&unit)?.apply(value, measure.unit_type))
    }

    /// The unit of the nearest library that declares the holder or a whole of it, or else the project's.
    fn assigned_unit(&self, holder: InstanceId, unit_type: &str) -> Option<InstanceId> {
        let units = &self.units;
        if units.has_libraries() {
            let above = |&id: &InstanceId| {
                let wholes = self.graph.edges(id).iter();
                let mut wholes = wholes.filter(|edge| matches!(edge.relation, Relation::Aggregates | Relation::Nests));
                let declarers = || units.declarations.from(id);
                let library = declarers().find(|context| units.of_libraries.contains_key(context));
                library.or_else(|| declarers().next()).or_else(|| wholes.next().map(|edge| edge.whole))
            };
            for context in std::iter::successors(Some(holder), above).take(MAX_LEVELS) {
                if let Some(&unit) = units.of_libraries.get(&context).and_then(|it| it.get(unit_type)) {
                    return Some(unit);
                }
            }
        }
        units.of_project.get(unit_type).copied()
    }
}
