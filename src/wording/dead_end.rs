//! Why a specification selects nothing.

use super::advice::advice;
use super::cause::problem;
use super::entity::{counted, short_label};
use super::value::predefined_type;
use crate::analysis::{ModelOutcome, Verdict};
use crate::check::{CauseKind, ClassCount, DeadEnd};
use crate::ids::Number;
use crate::text::{list, number};

/// Whole sentences on what the model has that comes close; none where it has nothing of the kind.
pub(super) fn dead_end(verdict: &Verdict) -> Option<String> {
    let (ModelOutcome { checked, .. }, dead_end) =
        verdict.outcomes.iter().find_map(|it| Some((it, it.outcome.dead_end.as_ref()?)))?;
    let model = if verdict.scope.is_project() { checked.source.name.as_str() } else { "The model" };
    Some(match dead_end {
        DeadEnd::PredefinedTypes { classes, types } => {
            let named: Vec<_> = types.iter().filter_map(|values| predefined_type(values)).collect();
            if named.is_empty() {
                return Some(format!("{model} has {}, without a predefined type.", all(classes)));
            }
            let without = if named.len() < types.len() { ", or without one" } else { "" };
            format!("{model} has {}, with the predefined type {}{without}.", all(classes), list(named, "or", 5))
        }
        DeadEnd::Relatives(classes) => {
            // In capitals, as an IDS must write them.
            let counts = list(classes.iter().map(|it| format!("{} {}", number(it.count), it.class)), "and", 3);
            let remark = if verdict.unchecked().is_empty() { "" } else { ", but a class does not cover its subtypes" };
            format!("{model} has {counts}{remark}.")
        }
        DeadEnd::Facet { position, candidates, groups } => {
            let facet = &verdict.specification.meaning.applicability[*position];
            let mut text = if candidates.is_empty() {
                format!("No entity {}.", facet.clause())
            } else {
                format!("{model} has {}, but none {}.", all(candidates), facet.clause())
            };
            // That the entities plainly lack it has just been said.
            let telling =
                groups.iter().find(|it| it.cause.kind != CauseKind::Missing || !it.cause.near_misses.is_empty());
            if let Some(group) = telling {
                let name = short_label(checked.model.get(group.first));
                text += &format!(" For {name}, {}.", problem(facet, &group.cause, Number::One));
                for near_miss in &group.cause.near_misses {
                    text += &format!(" {}", advice(near_miss, Number::One));
                }
            }
            text
        }
    })
}

fn all(classes: &[ClassCount]) -> String {
    counted(ClassCount::total(classes), classes)
}
