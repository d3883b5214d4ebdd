//! A list of values for all walls takes in the values that other rows allow for some walls. Otherwise those walls could
//! not meet both specifications.

use rustc_hash::FxHashMap;

use super::merge::with_versions;
use crate::ids::Cardinality;
use crate::sheet::content::{Facet, Field, Key, Specification, Text, remove_repeats};
use crate::sheet::limits::{Budget, Overrun};
use crate::sheet::notes::Notes;

/// A requirement that lists values, by its position.
#[derive(Clone, Copy)]
struct List {
    specification: usize,
    requirement: usize,
}

pub fn widen(specifications: &mut [Specification], budget: &mut Budget, notes: &mut Notes) -> Result<(), Overrun> {
    let mut additions = Vec::<(List, Vec<Text>)>::new();
    let conditions: Vec<_> = specifications.iter().map(conditions).collect();
    for lists in lists_by_subject(specifications) {
        // Each list is looked up by the rarest condition of its applicability, so that few pairs are compared.
        let mut counts = FxHashMap::<&Key, usize>::default();
        for condition in lists.iter().flat_map(|list| &conditions[list.specification]) {
            *counts.entry(condition).or_default() += 1;
        }
        let mut by_condition = FxHashMap::<&Key, Vec<List>>::default();
        for &list in &lists {
            if let Some(rarest) = conditions[list.specification].iter().min_by_key(|it| counts[it]) {
                by_condition.entry(rarest).or_default().push(list);
            }
        }
        for narrow in lists {
            let specification = &specifications[narrow.specification];
            let Some(value) = specification.requirements[narrow.requirement].get(Field::Value) else { continue };
            for &wide in conditions[narrow.specification].iter().filter_map(|it| by_condition.get(it)).flatten() {
                let is_wider = conditions[wide.specification].len() < conditions[narrow.specification].len()
                    && selects_all_of(&specifications[wide.specification], specification);
                budget.spend(if is_wider { value.weight() } else { 1 }).map_err(|it| it.at(value.address))?;
                if is_wider {
                    additions.push((wide, value.listed.clone()));
                }
            }
        }
    }
    additions.sort_by_key(|(list, texts)| (list.specification, list.requirement, texts.first().map(|it| it.address)));
    for same in
        additions.chunk_by(|(a, _), (b, _)| (a.specification, a.requirement) == (b.specification, b.requirement))
    {
        let List { specification, requirement } = same[0].0;
        let Some(value) = specifications[specification].requirements[requirement].get_mut(Field::Value) else {
            continue;
        };
        let own = value.listed.len();
        value.listed.extend(same.iter().flat_map(|(_, texts)| texts.iter().cloned()));
        remove_repeats(&mut value.listed);
        if let Some(first) = value.listed.get(own) {
            let message = format!(
                "This list also gets the values of the rows that are about some of the same entities, such as {}.",
                first.address.in_sheet()
            );
            notes.inform(value.address, message);
        }
    }
    Ok(())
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
