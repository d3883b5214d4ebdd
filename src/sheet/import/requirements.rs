//! The requirements of one specification's rows, with those about the same thing as one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::settings::Settings;
use crate::ids::Cardinality;
use crate::sheet::content::{Facet, Field, Key, Kind, Specification, Value, remove_repeats};
use crate::sheet::limits::{Budget, Overrun};
use crate::sheet::notes::Notes;

/// How many earlier requirements about the same thing a row is compared with, which keeps the work linear.
const MAX_COMPARED: usize = 64;

/// A row that names only a property set, as a heading for the rows of its properties.
pub fn is_heading(facet: &Facet) -> bool {
    facet.kind == Kind::Property && facet.fields().all(|(field, _)| field == Field::Set)
}

pub fn merge(specification: &mut Specification, settings: &Settings, notes: &mut Notes) {
    let mut rows = std::mem::take(&mut specification.requirements);
    rows.sort_by_key(|facet| (facet.address.sheet, facet.address.row));
    remove_headings(&mut rows, notes);
    if settings.is_entity_based {
        remove_clashing_restrictions(&mut rows, notes);
    }
    let (mut merged, mut by_subject) = (Vec::<Facet>::new(), FxHashMap::<Key, Vec<usize>>::default());
    for facet in rows {
        let earlier = by_subject.entry(facet.subject()).or_default();
        let recent = &earlier[earlier.len().saturating_sub(MAX_COMPARED)..];
        let alike: Vec<_> = recent.iter().copied().filter(|&it| is_alike(&merged[it], &facet)).collect();
        if let Some(&position) = alike.iter().find(|&&it| can_join_values(&merged[it], &facet)) {
            join(&mut merged[position], facet);
            continue;
        }
        if let Some(&position) = alike.first() {
            warn_of_both(&merged[position], &facet, notes);
        }
        earlier.push(merged.len());
        merged.push(facet);
    }
    for facet in &mut merged {
        for field in [Field::Value, Field::Description, Field::Instructions] {
            if let Some(value) = facet.get_mut(field) {
                remove_repeats(&mut value.listed);
            }
        }
    }
    if specification.number.is_none() {
        use Kind::*;
        merged.sort_by_key(|it| {
            [Entity, Property, Material, Attribute, Classification, PartOf].iter().position(|&kind| kind == it.kind)
        });
    }
    specification.requirements = merged;
}

fn remove_headings(rows: &mut Vec<Facet>, notes: &mut Notes) {
    if !rows.iter().any(is_heading) {
        return;
    }
    let set = |facet: &Facet| facet.get(Field::Set).map(|set| Key::default().value(set));
    let sets: FxHashSet<_> = rows.iter().filter(|it| !is_heading(it)).filter_map(set).collect();
    for heading in rows.iter().filter(|it| is_heading(it) && set(it).is_none_or(|set| !sets.contains(&set))) {
        let message = "This row asks for nothing, since it names no property, and no row for the same entities names one in this set.";
        notes.warn(heading.address, message);
    }
    rows.retain(|facet| !is_heading(facet));
}

/// Where rows lose the columns that told them apart, their lists add up, but patterns and limits cannot.
fn remove_clashing_restrictions(rows: &mut [Facet], notes: &mut Notes) {
    let mut values = FxHashMap::<Key, FxHashSet<Key>>::default();
    for facet in rows.iter().filter(|it| it.kind.lists_values_in_rows()) {
        values.entry(facet.subject()).or_default().extend(facet.get(Field::Value).map(|it| Key::default().value(it)));
    }
    for facet in rows.iter_mut().filter(|it| it.get(Field::Value).is_some_and(|value| !value.is_list())) {
        if values.get(&facet.subject()).is_some_and(|values| values.len() > 1)
            && let Some(value) = facet.take(Field::Value)
        {
            let message = "This restriction is left out, since the setting Entity-based applicability merges its row with \
                           one that has other values.";
            notes.warn(value.address, message);
        }
    }
}

/// Whether one says all that the other does, apart from the values that rows can list.
fn is_alike(a: &Facet, b: &Facet) -> bool {
    let is_compared = |field: Field| !(field.is_prose() || field == Field::Value && a.kind.lists_values_in_rows());
    let (a_in_b, b_in_a) = (a.is_within(b, is_compared), b.is_within(a, is_compared));
    let has = |field| [a, b].map(|facet| facet.get(field).is_some());
    if has(Field::Number) != [false, false] {
        false
    } else if a.cardinality == Cardinality::Prohibited {
        // The one that says less prohibits more.
        a_in_b && b_in_a && has(Field::Value)[0] == has(Field::Value)[1]
    } else {
        a_in_b || b_in_a
    }
}

fn can_join_values(a: &Facet, b: &Facet) -> bool {
    match (a.get(Field::Value), b.get(Field::Value)) {
        (Some(a), Some(b)) => a.is_list() && b.is_list() || a.is_list() == b.is_list() && a.says_the_same(b),
        _ => true,
    }
}

fn join(facet: &mut Facet, other: Facet) {
    for (field, value) in other.into_fields() {
        match facet.get_mut(field) {
            None => facet.set(field, value),
            Some(known) if field.is_prose() || field == Field::Value && known.is_list() => {
                known.listed.extend(value.listed)
            }
            Some(_) => {}
        }
    }
}

/// Two limits in two rows are evidently a range. Anything else may have been meant as alternatives.
fn warn_of_both(earlier: &Facet, later: &Facet, notes: &mut Notes) {
    let (Some(first), Some(second)) = (earlier.get(Field::Value), later.get(Field::Value)) else { return };
    let is_limit = |value: &Value| value.listed.is_empty() && value.patterns.is_empty();
    if !(is_limit(first) && is_limit(second)) && later.cardinality != Cardinality::Prohibited {
        let message = format!(
            "A value must meet both this and {}, since a pattern or a limit cannot be one of several alternatives. If either \
             will do, write them as one pattern.",
            first.address.in_sheet()
        );
        notes.warn(second.address, message);
    }
}

/// A property's description need be written only once. It goes to each property of that name that has none, and one from
/// the same set is preferred.
pub fn share_descriptions<'a>(
    specifications: impl Iterator<Item = &'a mut Specification>,
    budget: &mut Budget,
) -> Result<(), Overrun> {
    let facets = specifications.flat_map(|it| &mut it.requirements).filter(|facet| facet.kind == Kind::Property);
    let mut named: Vec<_> = facets.filter_map(|it| Some((Key::default().value(it.get(Field::Name)?), it))).collect();
    let mut descriptions = FxHashMap::default();
    for (name, facet) in &named {
        let Some(description) = facet.get(Field::Description) else { continue };
        descriptions.extend([name.clone(), facet.subject()].map(|key| (key, description.clone())));
    }
    for (name, facet) in named.iter_mut().filter(|(_, facet)| !facet.fields().any(|(field, _)| field.is_prose())) {
        if let Some(description) = descriptions.get(&facet.subject()).or(descriptions.get(name)) {
            budget.spend(description.weight()).map_err(|it| it.at(facet.address))?;
            facet.set(Field::Description, description.clone());
        }
    }
    Ok(())
}
