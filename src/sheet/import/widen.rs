//! A list of values for all walls takes in the values that other rows allow for some walls. Otherwise those walls could
//! not meet both specifications.

use rustc_hash::FxHashMap;

use super::merge::with_versions;
use crate::ids::Cardinality;
use crate::sheet::content::{Facet, Field, Key, Specification, Text, Value, remove_repeats};
use crate::sheet::limits::{Budget, Overrun};
use crate::sheet::notes::Notes;

/// A requirement that lists values, by its position.
#[derive(Clone, Copy)]
struct List {
    specification: usize,
    requirement: usize,
}

pub fn widen(specifications: &mut [Specification], budget: &mut Budget, notes: &mut Notes) -> Result<(), Overrun> {
    let conditions: Vec<_> = specifications.iter().map(conditions).collect();
    for mut lists in lists_by_subject(specifications) {
        lists.sort_by_key(|list| &conditions[list.specification]);
        let groups: Vec<_> =
            lists.chunk_by(|a, b| conditions[a.specification] == conditions[b.specification]).collect();
        let additions = narrower_values(&groups, specifications, &conditions, budget)?;
        for (group, mut texts) in groups.into_iter().zip(additions).filter(|(_, texts)| !texts.is_empty()) {
            texts.sort_by_key(|text| text.address);
            remove_repeats(&mut texts);
            for list in group {
                let facet = &mut specifications[list.specification].requirements[list.requirement];
                budget.spend(texts.iter().map(Text::weight).sum()).map_err(|it| it.at(facet.address))?;
                if let Some(value) = facet.get_mut(Field::Value) {
                    add(value, &texts, notes);
                }
            }
        }
    }
    Ok(())
}

/// For each group of lists with one applicability, the values of the groups that select only some of its entities.
fn narrower_values(
    groups: &[&[List]],
    specifications: &[Specification],
    conditions: &[Vec<Key>],
    budget: &mut Budget,
) -> Result<Vec<Vec<Text>>, Overrun> {
    let first = |group: usize| groups[group][0].specification;
    let mut counts = FxHashMap::<&Key, usize>::default();
    for condition in (0..groups.len()).flat_map(|group| &conditions[first(group)]) {
        *counts.entry(condition).or_default() += 1;
    }
    // A group is looked up by its rarest condition, so that few pairs are compared.
    let mut by_condition = FxHashMap::<&Key, Vec<usize>>::default();
    for group in 0..groups.len() {
        if let Some(rarest) = conditions[first(group)].iter().min_by_key(|it| counts[it]) {
            by_condition.entry(rarest).or_default().push(group);
        }
    }
    let mut additions = vec![Vec::new(); groups.len()];
    for (narrow, lists) in groups.iter().enumerate() {
        let (specification, own) = (&specifications[first(narrow)], &conditions[first(narrow)]);
        let value = |list: &List| specifications[list.specification].requirements[list.requirement].get(Field::Value);
        for &wide in own.iter().filter_map(|it| by_condition.get(it)).flatten() {
            let mut cost = 1;
            if conditions[first(wide)].len() < own.len() && selects_all_of(&specifications[first(wide)], specification)
            {
                cost += lists.iter().filter_map(value).map(Value::weight).sum::<usize>();
                additions[wide].extend(lists.iter().filter_map(value).flat_map(|it| it.listed.iter().cloned()));
            }
            budget.spend(cost).map_err(|it| it.at(specification.address))?;
        }
    }
    Ok(additions)
}

fn add(value: &mut Value, texts: &[Text], notes: &mut Notes) {
    let own = value.listed.len();
    value.listed.extend(texts.iter().cloned());
    remove_repeats(&mut value.listed);
    if let Some(first) = value.listed.get(own) {
        let message = format!(
            "This list also gets the values of the rows that are about some of the same entities, such as {}.",
            first.address.in_sheet()
        );
        notes.inform(value.address, message);
    }
}

/// The lists that differ in nothing but their values and their applicability.
fn lists_by_subject(specifications: &[Specification]) -> impl Iterator<Item = Vec<List>> + use<> {
    let mut lists = FxHashMap::<Key, Vec<List>>::default();
    for (position, specification) in specifications.iter().enumerate().filter(|(_, it)| it.number.is_none()) {
        let start = with_versions(Key::default().text(specification.cardinality.name()), specification);
        for (requirement, facet) in specification.requirements.iter().enumerate().filter(|(_, it)| is_list(it)) {
            let key = start.clone().facet(facet, |field| field != Field::Value && !field.is_prose());
            lists.entry(key).or_default().push(List { specification: position, requirement });
        }
    }
    lists.into_values().filter(|lists| lists.len() > 1)
}

fn is_list(facet: &Facet) -> bool {
    facet.kind.lists_values_in_rows()
        && facet.cardinality != Cardinality::Prohibited
        && facet.get(Field::Value).is_some_and(|value| value.is_list())
}

/// One for each field of the applicability.
fn conditions(specification: &Specification) -> Vec<Key> {
    let of_facet = |facet: &Facet| {
        facet.fields().map(|(own, _)| Key::default().facet(facet, |field| field == own)).collect::<Vec<_>>()
    };
    specification.applicability.iter().flat_map(of_facet).collect()
}

fn selects_all_of(wide: &Specification, narrow: &Specification) -> bool {
    wide.applicability.iter().all(|facet| narrow.applicability.iter().any(|other| facet.is_within(other, |_| true)))
}
