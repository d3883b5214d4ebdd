//! What the entities that some facets select have, and how many of them have it.

use std::cmp::Reverse;
use std::hash::Hash;
use std::mem::{Discriminant, discriminant};

use rustc_hash::FxHashMap;

use super::CheckContext;
use super::evaluator::{Evaluator, evaluator};
use super::facets::EntityEvaluator;
use super::name_matcher::NameMatcher;
use super::selection::narrowing_facets;
use crate::ids::{Entity, Facet, FacetKind, Key, Meaning, Value};
use crate::ifc::{Content, Edge, InstanceId, Member, Model, Name, Names, PropertyValue, Real, ValueKind};
use crate::schema::{Class, ClassSet, DataType, Relations};

/// Real wholes are a handful of levels deep. Beyond this many steps for each entity, nothing is counted.
const MAX_STEPS_EACH: usize = 200;

/// What to count. A value that is none accepts any name.
#[derive(Clone, Debug)]
pub enum Query {
    Classes,
    /// Of the entities that are of these classes.
    PredefinedTypes(Entity),
    /// The values of `relation` that lead to such a whole.
    Relations(Option<Entity>),
    Wholes(Relations),
    /// A whole also counts for each supertype of its class.
    WholesAndSupertypes(Relations),
    PredefinedTypesOfWholes(Relations, Entity),
    AttributeValues(Value),
    PropertySets,
    /// In these sets, with a value or without.
    Properties(Option<Value>),
    /// Once for each set and data type.
    PropertiesOfAllSets,
    PropertyValues(Option<Value>, Value),
    Materials,
    Systems,
    /// In these systems.
    Codes(Option<Value>),
}

impl Query {
    /// What to count to learn the values that one of a facet's parameters could have.
    pub fn for_parameter(facet: &Facet, value: &Value) -> Option<Query> {
        let is = |parameter: &Value| std::ptr::eq(parameter, value);
        Some(match &facet.kind {
            FacetKind::Entity(entity) if is(&entity.name) => Query::Classes,
            FacetKind::Entity(entity) => Query::PredefinedTypes(entity.clone()),
            FacetKind::PartOf(part_of) => match (part_of.relations?, part_of.whole.as_ref()?) {
                (relations, whole) if is(&whole.name) => Query::Wholes(relations),
                (relations, whole) => Query::PredefinedTypesOfWholes(relations, whole.clone()),
            },
            FacetKind::Attribute(it) if is(&it.name) => return None,
            FacetKind::Attribute(it) => Query::AttributeValues(it.name.clone()),
            FacetKind::Property(it) if is(&it.set) => Query::PropertySets,
            FacetKind::Property(it) if is(&it.name) => Query::Properties(Some(it.set.clone())),
            FacetKind::Property(it) => Query::PropertyValues(Some(it.set.clone()), it.name.clone()),
            FacetKind::Classification(it) if it.system.as_ref().is_some_and(is) => Query::Systems,
            FacetKind::Classification(it) => Query::Codes(it.system.clone()),
            FacetKind::Material(_) => Query::Materials,
        })
    }

    /// Equal for two queries that count the same among the same entities.
    pub fn key(&self, meaning: &Meaning) -> (Discriminant<Query>, Key) {
        let mut key = meaning.key();
        match self {
            Query::Classes | Query::PropertySets | Query::PropertiesOfAllSets | Query::Materials | Query::Systems => {}
            Query::PredefinedTypes(entity) => key.push_entity(Some(entity)),
            Query::Relations(whole) => key.push_entity(whole.as_ref()),
            Query::Wholes(relations) | Query::WholesAndSupertypes(relations) => key.push_relations(Some(*relations)),
            Query::PredefinedTypesOfWholes(relations, whole) => {
                key.push_relations(Some(*relations));
                key.push_entity(Some(whole));
            }
            Query::AttributeValues(name) => key.push_value(Some(name)),
            Query::Properties(scope) | Query::Codes(scope) => key.push_value(scope.as_ref()),
            Query::PropertyValues(set, name) => {
                key.push_value(set.as_ref());
                key.push_value(Some(name));
            }
        }
        (discriminant(self), key)
    }
}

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

fn attribute_values(ids: &[InstanceId], name: &Value, model: &Model) -> Vec<ValueCount> {
    let values = |id| {
        let instance = model.get(id);
        let named = instance.attributes().iter().enumerate().filter(|(_, it)| name.matches(it.name));
        named.filter_map(move |(position, _)| comparable(model.attribute(instance, position).content))
    };
    Counter::of(ids, values).entries(|content| (spelling(content), None))
}

fn properties(ids: &[InstanceId], set: Option<&Value>, model: &Model) -> Vec<ValueCount> {
    let names = &model.properties.names;
    let matcher = NameMatcher::accepted(set, names);
    let (mut counter, mut values) = (Counter::default(), vec![None::<PropertyValue>; names.len()]);
    for &id in ids {
        for &member in model.property_sets(id).filter(|set| matcher.matches(set.name)).flat_map(|set| set.members) {
            counter.add(member.name, id);
            if values[member.name.index()].is_none() {
                values[member.name.index()] = model.property_value(id, member).filter(PropertyValue::is_present);
            }
        }
    }
    let data_type = |name: Name| values[name.index()].as_ref()?.data().next()?.data_type;
    counter.entries(|name| (names.text(name).into(), data_type(name)))
}

/// What the entities have under one name in sets of one name.
#[derive(Default)]
struct PropertyTally {
    /// The last entity that has been counted, and its property.
    last: Option<(InstanceId, Member)>,
    /// Where that property is counted in `kinds`.
    last_kind: usize,
    kinds: Vec<(ValueKind, usize)>,
}

impl PropertyTally {
    fn add(&mut self, owner: InstanceId, member: Member, model: &Model) {
        match self.last.replace((owner, member)) {
            // An occurrence's property comes first, and hides its type's.
            Some(last) if last.0 == owner => {
                self.last = Some(last);
                return;
            }
            // Entities share many of their properties, and those need not be read again.
            Some((_, last_member)) if last_member == member => {}
            _ => {
                let kind = model.value_kind(owner, member);
                self.last_kind = self.kinds.iter().position(|&(known, _)| known == kind).unwrap_or_else(|| {
                    self.kinds.push((kind, 0));
                    self.kinds.len() - 1
                });
            }
        }
        self.kinds[self.last_kind].1 += 1;
    }
}

fn properties_of_all_sets(ids: &[InstanceId], model: &Model) -> Vec<ValueCount> {
    let mut tallies = FxHashMap::<Name, FxHashMap<Name, PropertyTally>>::default();
    for &owner in ids {
        for set in model.property_sets(owner) {
            let in_set = tallies.entry(set.name).or_default();
            for &member in set.members {
                in_set.entry(member.name).or_default().add(owner, member, model);
            }
        }
    }
    let names = &model.properties.names;
    let mut entries = Vec::<ValueCount>::new();
    for (set, in_set) in tallies {
        for (name, tally) in in_set {
            let first = entries.len();
            for (ValueKind { data_type, is_true }, count) in tally.kinds {
                let true_count = if is_true { count } else { 0 };
                if let Some(entry) = entries[first..].iter_mut().find(|entry| entry.data_type == data_type) {
                    entry.count += count;
                    entry.true_count += true_count;
                } else {
                    let (text, set) = (names.text(name).into(), Some(names.text(set).into()));
                    entries.push(ValueCount { text, data_type, count, set, true_count });
                }
            }
        }
    }
    entries
}

fn property_values(ids: &[InstanceId], set: Option<&Value>, name: &Value, model: &Model) -> Vec<ValueCount> {
    let [set_matcher, name_matcher] =
        [set, Some(name)].map(|value| NameMatcher::accepted(value, &model.properties.names));
    let (mut counter, mut own) = (Counter::default(), Vec::new());
    for &id in ids {
        own.clear();
        for set in model.property_sets(id).filter(|set| set_matcher.matches(set.name)) {
            for &member in set.members.iter().filter(|member| name_matcher.matches(member.name)) {
                // An occurrence's property hides its type's.
                if !set.is_inherited {
                    own.push((set.name, member.name));
                } else if own.contains(&(set.name, member.name)) {
                    continue;
                }
                for datum in model.property_value(id, member).iter().flat_map(PropertyValue::data) {
                    if let Some(content) = comparable(datum.content.clone()) {
                        counter.add((content, datum.data_type), id);
                    }
                }
            }
        }
    }
    counter.entries(|(content, data_type)| (spelling(content), data_type))
}

/// A value that an IDS can state, such that those that it spells alike are equal.
fn comparable(content: Content<'_>) -> Option<Content<'_>> {
    match content {
        Content::Real(Real(value)) if value.abs() < 1e-9 => Some(Content::Integer(0)),
        // Nine digits drop the noise of an exporter's arithmetic, and stay within the tolerance of IDS.
        Content::Real(Real(value)) if value.abs() < 1e9 => {
            let scale = 10f64.powi(8 - value.abs().log10().floor() as i32);
            let rounded = (value * scale).round() / scale;
            Some(if rounded.fract() == 0.0 { Content::Integer(rounded as i64) } else { Content::Real(Real(rounded)) })
        }
        Content::Real(Real(value)) => value.is_finite().then_some(content),
        Content::Text(_) | Content::Boolean(_) | Content::Integer(_) => Some(content),
        _ => None,
    }
}

fn spelling(content: Content) -> String {
    match content {
        Content::Text(text) => text.into_owned(),
        Content::Boolean(value) => value.to_string(),
        Content::Integer(value) => value.to_string(),
        Content::Real(Real(value)) => value.to_string(),
        _ => String::new(),
    }
}

/// For each key, how many entities have it, and the last of them, so that none counts twice.
struct Counter<K>(FxHashMap<K, (usize, Option<InstanceId>)>);

impl<K> Default for Counter<K> {
    fn default() -> Self {
        Counter(FxHashMap::default())
    }
}

/// A whole that a walk has reached, and from which entity it did so last.
struct Whole<'m, K> {
    keys: Vec<K>,
    edges: &'m [Edge],
    visitor: Option<InstanceId>,
}

impl<K: Clone + Eq + Hash> Counter<K> {
    fn of<I: IntoIterator<Item = K>>(ids: &[InstanceId], keys: impl Fn(InstanceId) -> I) -> Counter<K> {
        let mut counter = Counter::default();
        for &id in ids {
            keys(id).into_iter().for_each(|key| counter.add(key, id));
        }
        counter
    }

    /// Counts the keys of each entity's wholes, at any depth.
    fn of_wholes<I: IntoIterator<Item = K>>(
        ids: &[InstanceId],
        relations: Relations,
        CheckContext { model, containment }: CheckContext,
        keys: impl Fn(InstanceId) -> I,
    ) -> Option<Counter<K>> {
        let (mut counter, mut wholes, mut pending) = (Counter::default(), FxHashMap::default(), Vec::new());
        let mut steps_left = MAX_STEPS_EACH * ids.len().max(1000);
        for &id in ids {
            pending.push(model.graph.edges(id));
            while let Some(edges) = pending.pop() {
                steps_left = steps_left.checked_sub(edges.len())?;
                for edge in
                    edges.iter().filter(|edge| edge.whole != id && edge.leads_up_from(id, relations, containment))
                {
                    let whole = wholes.entry(edge.whole).or_insert_with(|| Whole {
                        keys: keys(edge.whole).into_iter().collect(),
                        edges: model.graph.edges(edge.whole),
                        visitor: None,
                    });
                    if whole.visitor.replace(id) != Some(id) {
                        whole.keys.iter().for_each(|key| counter.add(key.clone(), id));
                        pending.push(whole.edges);
                    }
                }
            }
        }
        Some(counter)
    }

    fn add(&mut self, key: K, id: InstanceId) {
        let (count, last) = self.0.entry(key).or_default();
        *count += usize::from(last.replace(id) != Some(id));
    }

    fn entries(self, describe: impl Fn(K) -> (String, Option<DataType>)) -> Vec<ValueCount> {
        let entry = |(key, (count, _))| {
            let (text, data_type) = describe(key);
            ValueCount { text, data_type, count, ..ValueCount::default() }
        };
        self.0.into_iter().map(entry).collect()
    }
}

impl Counter<Name> {
    fn named(self, names: &Names) -> Vec<ValueCount> {
        self.entries(|name| (names.text(name).into(), None))
    }
}
