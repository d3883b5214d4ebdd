//! Counts properties, and the values of properties and attributes.

use rustc_hash::FxHashMap;

use super::ValueCount;
use super::counter::Counter;
use crate::check::name_matcher::NameMatcher;
use crate::ids::Value;
use crate::ifc::{Content, InstanceId, Member, Model, Name, PropertyValue, Real, ValueKind};

pub fn attribute_values(ids: &[InstanceId], name: &Value, model: &Model) -> Vec<ValueCount> {
    let values = |id| {
        let instance = model.get(id);
        let named = instance.attributes().iter().enumerate().filter(|(_, it)| name.matches(it.name));
        named.filter_map(move |(position, _)| comparable(model.attribute(instance, position).content))
    };
    Counter::of(ids, values).entries(|content| (spelling(content), None))
}

pub fn properties(ids: &[InstanceId], set: Option<&Value>, model: &Model) -> Vec<ValueCount> {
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

pub fn properties_of_all_sets(ids: &[InstanceId], model: &Model) -> Vec<ValueCount> {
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

pub fn property_values(ids: &[InstanceId], set: Option<&Value>, name: &Value, model: &Model) -> Vec<ValueCount> {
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
