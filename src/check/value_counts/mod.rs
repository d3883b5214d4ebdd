//! What the entities that some facets select have, and how many of them have it.

mod counter;
mod data;
mod query;

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

pub use query::Query;

use self::counter::Counter;
use self::data::{attribute_values, properties, properties_of_all_sets, property_values};
use super::CheckContext;
use super::evaluator::{Evaluator, evaluator};
use super::facets::EntityEvaluator;
use super::name_matcher::NameMatcher;
use super::selection::narrowing_facets;
use crate::ids::Meaning;
use crate::ifc::{InstanceId, Model, Name};
use crate::schema::{Class, ClassSet, DataType, Relations};

#[derive(Clone, Debug, Default)]
pub struct ValueCounts {
    /// How many entities were looked at.
    pub total: usize,
    /// The most common first.
    pub entries: Vec<ValueCount>,
}

#[derive(Clone, Debug, Default)]
pub struct ValueCount {
    /// As an IDS writes it.
    pub text: String,
    /// Of a value; of a property, that of its first value.
    pub data_type: Option<DataType>,
    /// How many of the entities have it.
    pub count: usize,
    /// The set of a property, where all sets are counted.
    pub set: Option<String>,
    /// For how many of the entities such a property is true.
    pub true_count: usize,
}

/// Counts on the calling thread, so that it never queues behind a check. Without an entity facet it
/// looks at objects and their types. None where the count would be wrong, because the model has not
/// kept the entities, or would take too long.
pub fn count_values(meaning: &Meaning, query: &Query, context: CheckContext) -> Option<ValueCounts> {
    let model = context.model;
    let mut ids = match meaning.leading_entity() {
        Some((_, entity)) if !model.store.holds(entity.classes()) => return None,
        Some((_, entity)) => EntityEvaluator::new(entity, model).instances(),
        None => model.store.of_classes(ClassSet::ever_under("IFCOBJECTDEFINITION")),
    };
    for (_, facet) in narrowing_facets(meaning) {
        let evaluator = evaluator(facet, context);
        ids.retain(|&id| evaluator.selects(id));
    }
    Some(ValueCounts::new(ids.len(), entries(&ids, query, context)?))
}

impl ValueCounts {
    fn new(total: usize, mut entries: Vec<ValueCount>) -> ValueCounts {
        entries.retain(|entry| !entry.text.is_empty());
        entries.sort_unstable_by(|a, b| (Reverse(a.count), &a.text, &a.set).cmp(&(Reverse(b.count), &b.text, &b.set)));
        ValueCounts { total, entries }
    }

    /// The sum over two models.
    pub fn plus(&self, other: &ValueCounts) -> ValueCounts {
        let mut sums = FxHashMap::default();
        for entry in self.entries.iter().chain(&other.entries) {
            let empty = || ValueCount { count: 0, true_count: 0, ..entry.clone() };
            let sum = sums.entry((&entry.text, &entry.set, entry.data_type)).or_insert_with(empty);
            sum.count += entry.count;
            sum.true_count += entry.true_count;
        }
        ValueCounts::new(self.total + other.total, sums.into_values().collect())
    }
}

fn entries(ids: &[InstanceId], query: &Query, context: CheckContext) -> Option<Vec<ValueCount>> {
    let model = context.model;
    let predefined_types =
        |matcher: &EntityEvaluator, id| if matcher.has_class(id) { model.predefined_types(id) } else { Vec::new() };
    Some(match query {
        Query::Classes => Counter::of(ids, |id| classes(model, id)).entries(|class| (class.name().into(), None)),
        Query::PredefinedTypes(entity) => {
            let matcher = EntityEvaluator::new(entity, model);
            Counter::of(ids, |id| predefined_types(&matcher, id)).entries(|text| (text.into(), None))
        }
        Query::Relations(whole) => {
            let matcher = whole.as_ref().map(|whole| EntityEvaluator::new(whole, model));
            let mut entries = Vec::new();
            for relations in Relations::STANDARD {
                let reaches = |id| matcher.as_ref().is_none_or(|matcher| matcher.selects(id)).then_some(relations);
                entries
                    .extend(Counter::of_wholes(ids, relations, context, reaches)?.entries(|it| (it.to_string(), None)));
            }
            entries
        }
        &Query::Wholes(relations) => {
            Counter::of_wholes(ids, relations, context, |id| classes(model, id))?.entries(|it| (it.name().into(), None))
        }
        &Query::WholesAndSupertypes(relations) => {
            let lineages = |id| classes(model, id).flat_map(|class| class.lineage(model.store.version));
            Counter::of_wholes(ids, relations, context, lineages)?.entries(|it| (it.name().into(), None))
        }
        Query::PredefinedTypesOfWholes(relations, whole) => {
            let matcher = EntityEvaluator::new(whole, model);
            Counter::of_wholes(ids, *relations, context, |id| predefined_types(&matcher, id))?
                .entries(|it| (it.into(), None))
        }
        Query::AttributeValues(name) => attribute_values(ids, name, model),
        Query::PropertySets => {
            Counter::of(ids, |id| model.property_sets(id).map(|set| set.name)).named(&model.properties.names)
        }
        Query::Properties(set) => properties(ids, set.as_ref(), model),
        Query::PropertiesOfAllSets => properties_of_all_sets(ids, model),
        Query::PropertyValues(set, name) => property_values(ids, set.as_ref(), name, model),
        Query::Materials => {
            Counter::of(ids, |id| model.material_labels(id).into_iter().flatten()).named(&model.materials.names)
        }
        Query::Systems => Counter::of(ids, |id| model.references(id).into_iter().filter_map(|it| it.system))
            .named(&model.classifications.names),
        Query::Codes(system) => {
            let names = &model.classifications.names;
            let matcher = NameMatcher::accepted(system.as_ref(), names);
            let is_asked = |name: Option<Name>| name.map_or(system.is_none(), |name| matcher.matches(name));
            let references = |id| model.references(id).into_iter().filter(|it| is_asked(it.system));
            Counter::of(ids, |id| references(id).flat_map(|it| it.codes.iter().copied())).named(names)
        }
    })
}

/// The class of an instance, and the later one that it stands for in IFC2X3.
fn classes(model: &Model, id: InstanceId) -> impl Iterator<Item = Class> {
    let (class, version) = (model.get(id).class(), model.store.version);
    let mapped = || {
        let class = class.filter(|&class| ClassSet::mapping_occurrences(version).contains(class))?;
        let later = Class::named(model.get(model.types.of(id)?).class_name().strip_suffix("TYPE")?)?;
        later.mapping(version).filter(|mapping| mapping.occurrence == class).map(|_| later)
    };
    class.into_iter().chain(mapped())
}
