//! Verdicts as diagnostics.

use super::diagnostics::Sink;
use super::entity::label;
use super::{codes, subtypes, verdict};
use crate::analysis::{Scope, Status, Verdict};
use crate::ids::Cardinality;
use crate::lint::Severity;
use crate::text::{count, list};

pub(super) fn report<'a>(scope: Scope<'a>, sink: &mut Sink<'a>) {
    for verdict in scope.known_verdicts() {
        on_specification(&verdict, sink);
        on_requirements(&verdict, sink);
        unreadable_values(&verdict, sink);
        for finding in subtypes::findings(&verdict) {
            sink.push(finding);
        }
    }
}

fn on_specification<'a>(verdict: &Verdict<'a>, sink: &mut Sink<'a>) {
    let message = match verdict::message(verdict) {
        Some(message) => message,
        None if verdict.status == Status::Pass => verdict::pass(verdict),
        None => return,
    };
    let code = match verdict.status {
        Status::Pass | Status::Empty => &codes::MODEL_PASS,
        Status::Fail => &codes::MODEL_FAIL,
        Status::Uncertain | Status::Skipped => &codes::MODEL_SKIPPED,
    };
    if let Some(diagnostic) = sink.add(code, verdict.specification.origin.span, message) {
        diagnostic.entities = verdict.outcomes.iter().map(|it| (it.checked, (&it.outcome.applicable).into())).collect();
        diagnostic.selects_nothing = verdict.status == Status::Empty;
    }
}

fn on_requirements<'a>(verdict: &Verdict<'a>, sink: &mut Sink<'a>) {
    let meaning = &verdict.specification.meaning;
    if meaning.cardinality == Cardinality::Prohibited {
        return;
    }
    for (position, facet) in meaning.requirements.iter().enumerate() {
        if let Some(message) = verdict::failure(verdict, position)
            && let Some(diagnostic) = sink.add(&codes::MODEL_FAIL, facet.origin.span, message)
        {
            let failing = verdict.outcomes.iter().map(|it| (it.checked, it.outcome.failing(Some(position)).into()));
            diagnostic.entities = failing.collect();
        }
    }
}

/// Values are read when they are compared, so this damage shows only in an outcome.
fn unreadable_values<'a>(verdict: &Verdict<'a>, sink: &mut Sink<'a>) {
    for model in verdict.outcomes.iter().filter(|it| !it.outcome.unreadable.is_empty()) {
        let (checked, ids) = (model.checked, &model.outcome.unreadable);
        let names = ids.iter().map(|&id| checked.model.get(id)).map(|it| format!("{} (line {})", label(it), it.line()));
        let message = format!(
            "It cannot be told whether this specification applies to {}, because a value that decides it is garbled or \
             in a unit that the model does not define. Correct the value and export the model again. In {}: {}.",
            count(ids.len(), "entity", "entities"),
            checked.source.name,
            list(names, "and", 3),
        );
        let span = verdict.specification.origin.span;
        if let Some(diagnostic) = sink.add_as(Severity::Error, &codes::MODEL_DAMAGE, span, message) {
            diagnostic.entities = vec![(checked, ids.into())];
        }
    }
}
