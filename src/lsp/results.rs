//! A document's results as the types of our own protocol.

use super::protocol::{self, EntitiesParams, EntityGroup, EntityPage, EntityStatus};
use super::to_proto;
use super::view::View;
use crate::analysis::{CheckedModel, ModelEntity, ModelEntry, ModelState, Scope, Verdict};
use crate::text::Span;
use crate::wording::{self, chain, reason, records, subtypes, verdict};

const MAX_PAGE: usize = 1000;

/// `ids/status`
pub fn status(view: &View) -> protocol::Status {
    let scopes = view.analysis.scopes();
    protocol::Status {
        uri: view.uri.clone(),
        version: view.version,
        models: view.analysis.models.iter().map(|source| model(view, source)).collect(),
        summary: summary(&scopes),
        federation: scopes
            .iter()
            .any(|scope| scope.is_project())
            .then_some(protocol::Federation { specifications: None }),
    }
}

fn summary(scopes: &[Scope]) -> protocol::Summary {
    let verdicts: Vec<_> = scopes.iter().flat_map(|scope| scope.known_verdicts()).collect();
    let counts = verdicts.iter().map(|verdict| verdict.status).collect();
    let partial = verdicts.iter().filter(|verdict| verdict.passes_over_subtypes()).count();
    protocol::Summary { counts, partial, text: wording::summary::counts(counts) }
}

fn model(view: &View, source: &ModelEntry) -> protocol::Model {
    let checked = view.analysis.checked_by(source);
    let summary = summary(checked.map(Scope::Model).as_slice());
    protocol::Model {
        name: source.name.clone(),
        uri: super::uri::from_path(&source.path),
        stale: view.is_stale(source),
        state: match source.state {
            ModelState::Loading => protocol::ModelState::Loading,
            ModelState::Ready(_) => protocol::ModelState::Ready,
            ModelState::Failed(_) => protocol::ModelState::Error,
        },
        schema: checked.map(|checked| checked.model.store.version.name()),
        message: wording::model_error(source),
        passed: summary.counts.passed + summary.counts.empty,
        failed: summary.counts.failed,
        skipped: summary.counts.skipped + summary.counts.uncertain,
        summary,
        coverage: None,
        specifications: None,
    }
}

/// `ids/results`
pub fn results(view: &View) -> protocol::Status {
    let specifications = |scope: Scope| scope.verdicts().map(|verdict| specification(view, &verdict)).collect();
    let mut answer = status(view);
    for (model, source) in answer.models.iter_mut().zip(&view.analysis.models) {
        if let Some(checked) = view.analysis.checked_by(source) {
            model.specifications = Some(specifications(Scope::Model(checked)));
            model.coverage = Some(coverage(checked));
        }
    }
    if let Some(federation) = &mut answer.federation {
        federation.specifications = view.analysis.project().map(specifications);
    }
    answer
}

fn coverage(checked: CheckedModel) -> protocol::Coverage {
    let coverage = checked.coverage();
    protocol::Coverage { counts: records::coverage(&coverage), text: wording::summary::selected_share(&coverage) }
}

fn specification(view: &View, verdict: &Verdict) -> protocol::Specification {
    let specification = verdict.specification;
    protocol::Specification {
        index: verdict.index,
        name: specification.title().to_owned(),
        sentence: wording::sentence(&specification.meaning),
        status: verdict.status.basic(),
        state: verdict.status,
        headline: verdict::headline(verdict),
        unchecked: records::classes(&verdict.unchecked()),
        warnings: subtypes::findings(verdict).into_iter().map(|it| reason_at(view, it.span, it.message)).collect(),
        applicable: verdict.applicable_count(),
        passed: verdict.passed_count(),
        failed: verdict.failed_count(),
        message: verdict::message(verdict),
        range: to_proto::range(view, specification.origin.span),
    }
}

/// `ids/entities`. There is no page where the model is not ready or an index is out of range.
pub fn entities(view: &View, params: &EntitiesParams) -> Option<EntityPage> {
    let analysis = &view.analysis;
    let scope = match params.federation {
        Some(true) => analysis.project()?,
        _ => Scope::Model(analysis.checked_by(analysis.models.get(params.model)?)?),
    };
    analysis.document.specifications.get(params.specification)?;
    let verdict = scope.verdict(params.specification);
    let mut listed: Vec<_> = match params.status {
        EntityStatus::Failed => verdict.failing(None).collect(),
        EntityStatus::Passed => verdict.passing(None).collect(),
    };
    if let (Some(group_by), Some(heading)) = (params.group_by, &params.group) {
        listed.retain(|&entity| group_by.headings(&verdict, entity).contains(heading));
    }
    let mut position = None;
    if let Some(only) = params.only {
        let path = &analysis.models.get(only.model)?.path;
        position = listed.iter().position(|it| it.instance.number() == only.id && it.checked.source.path == *path);
        listed = position.map(|position| listed[position]).into_iter().collect();
    }
    let mut groups = None;
    if let (Some(group_by), None) = (params.group_by, &params.group) {
        let counts = group_by.count(&verdict, listed.iter().copied());
        groups = Some(counts.into_iter().map(|(heading, count)| EntityGroup { heading, count }).collect());
    }
    let page = listed.iter().skip(params.offset).take(params.limit.unwrap_or(MAX_PAGE).min(MAX_PAGE));
    let entities = page.map(|&it| entity(view, &verdict, it)).collect();
    Some(EntityPage { version: view.version, total: listed.len(), entities, groups, position })
}

fn entity(view: &View, verdict: &Verdict, entity: ModelEntity) -> protocol::Entity {
    let ModelEntity { checked, instance } = entity;
    protocol::Entity {
        record: records::entity(entity),
        model: view.analysis.models.iter().take_while(|source| source.path != checked.source.path).count(),
        place: wording::entity::place(entity.place()),
        location: to_proto::model_uri(checked).map(|uri| to_proto::entity_location(&uri, instance)),
        reasons: reason::reasons(verdict, entity).into_iter().map(|it| reason_at(view, it.span, it.text)).collect(),
        causes: records::causes(verdict, entity),
        chain: chain::wholes(checked.model, instance.id),
    }
}

fn reason_at(view: &View, span: Span, text: String) -> protocol::Reason {
    protocol::Reason { text, range: to_proto::range(view, span) }
}
