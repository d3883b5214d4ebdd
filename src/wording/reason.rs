//! Why one entity fails or passes.

use super::advice::advice;
use super::cause::{capitalised, field, heading, missing_whole, problem};
use super::entity::label;
use super::{chain, value};
use crate::analysis::{ModelEntity, Verdict};
use crate::check::{CauseKind, Explanation, NearMiss};
use crate::ids::{Cardinality, Facet, FacetKind, Number, PartOf, subject};
use crate::ifc::{InstanceId, Model};
use crate::text::Span;

/// One reason for which an entity fails.
pub struct Reason {
    /// The facet that it is about, or the specification where that prohibits the entity.
    pub span: Span,
    /// Whole sentences.
    pub text: String,
}

/// None for an entity that passes.
pub fn reasons(verdict: &Verdict, entity: ModelEntity) -> Vec<Reason> {
    let specification = verdict.specification;
    if specification.meaning.cardinality == Cardinality::Prohibited {
        return vec![Reason { span: specification.origin.span, text: prohibition(verdict) + "." }];
    }
    let facets = specification.meaning.requirements.iter().enumerate();
    facets
        .filter_map(|(position, facet)| {
            Some(Reason { span: facet.origin.span, text: reason(verdict, entity, position)? })
        })
        .collect()
}

fn prohibition(verdict: &Verdict) -> String {
    format!("The model must have no {}", subject(&verdict.specification.meaning.applicability))
}

/// Why an entity fails one requirement; none where it meets it.
pub fn reason(verdict: &Verdict, entity: ModelEntity, requirement: usize) -> Option<String> {
    let explanation = verdict.outcome_of(entity)?.explainer.explain(requirement, entity.instance.id)?;
    let facet = &verdict.specification.meaning.requirements[requirement];
    Some(explained(facet, entity.checked.model, entity.instance.id, &explanation))
}

pub fn explained(facet: &Facet, model: &Model, id: InstanceId, explanation: &Explanation) -> String {
    if let FacetKind::PartOf(part_of) = &facet.kind
        && (explanation.cause.kind == CauseKind::Missing || !explanation.path.is_empty())
    {
        return part_of_reason(part_of, model, id, explanation);
    }
    let mut sentences = vec![capitalised(problem(facet, &explanation.cause, Number::One)) + "."];
    sentences.extend(explanation.cause.near_misses.iter().map(|near_miss| advice(near_miss, Number::One)));
    sentences.join(" ")
}

/// It names the wholes that the entity has.
fn part_of_reason(part_of: &PartOf, model: &Model, id: InstanceId, explanation: &Explanation) -> String {
    let Explanation { cause, path, referrer } = explanation;
    if cause.kind == CauseKind::Prohibited {
        return format!("It {}, and that is prohibited.", chain::path(model, path));
    }
    let instead = chain::found(model, id, path);
    let mut sentences = vec![capitalised(missing_whole(part_of, Number::One)) + "."];
    sentences.push(format!("It {}.", instead.as_deref().unwrap_or("is not part of anything")));
    for near_miss in &cause.near_misses {
        sentences.push(match (near_miss, path.last(), referrer) {
            (NearMiss::WholeOfOtherType, Some(last), _) => {
                match value::predefined_type(&model.predefined_types(last.whole)) {
                    Some(found) => format!("The predefined type of that is {found}."),
                    None => "That has no predefined type.".into(),
                }
            }
            (NearMiss::Referenced, _, Some(referrer)) => {
                format!("It is only referenced in {}, which does not count.", label(model.get(*referrer)))
            }
            _ => advice(near_miss, Number::One),
        });
    }
    sentences.join(" ")
}

/// The whole or the value with which an entity meets one requirement; none where it has nothing there.
pub fn evidence(verdict: &Verdict, entity: ModelEntity, requirement: usize) -> Option<String> {
    let (explainer, id) = (&verdict.outcome_of(entity)?.explainer, entity.instance.id);
    let facet = &verdict.specification.meaning.requirements[requirement];
    if matches!(facet.kind, FacetKind::PartOf(_)) {
        let path = explainer.path(requirement, id);
        return (!path.is_empty()).then(|| format!("It {}.", chain::path(entity.checked.model, &path)));
    }
    let found = explainer.found(requirement, id);
    Some(capitalised(format!("{} is {}.", field(facet, &found), value::found(&found)?)))
}

/// The headings under which a failing entity is listed by cause. They name no place, so that entities share them.
pub fn cause_headings(verdict: &Verdict, entity: ModelEntity) -> Vec<String> {
    let meaning = &verdict.specification.meaning;
    if meaning.cardinality == Cardinality::Prohibited {
        return vec![prohibition(verdict)];
    }
    let Some(own) = verdict.outcome_of(entity) else { return Vec::new() };
    let mut headings = Vec::new();
    for (position, facet) in meaning.requirements.iter().enumerate() {
        if let Some(cause) = own.explainer.cause(position, entity.instance.id) {
            let has_many_values = verdict.outcomes.iter().any(|it| it.outcome.requirements[position].has_many_values());
            let heading = heading(facet, &cause, has_many_values);
            if !headings.contains(&heading) {
                headings.push(heading);
            }
        }
    }
    headings
}
