//! A document's results as the types of our own protocol.

use std::borrow::Cow;

use tower_lsp::lsp_types::Url;

use super::protocol::{self, EntitiesParams, EntityPage, EntityStatus};
use super::to_proto;
use super::view::View;
use crate::analysis::{ModelEntry, ModelState, Status, Verdict};
use crate::ifc::Instance;
use crate::wording::results;
use crate::wording::results::{Identity, Results, Tally};

const MAX_PAGE: usize = 1000;

/// `ids/status`
pub fn status(view: &View) -> protocol::Status {
    let models = view.analysis.models.iter().map(|source| model(view, source)).collect();
    protocol::Status { uri: view.uri.clone(), version: view.version, models }
}

fn model(view: &View, source: &ModelEntry) -> protocol::Model {
    let (state, message) = match &source.state {
        ModelState::Loading => (protocol::ModelState::Loading, None),
        ModelState::Ready(_) => (protocol::ModelState::Ready, None),
        ModelState::Failed(error) => (protocol::ModelState::Error, Some(source.explain(error))),
    };
    let checked = view.analysis.checked_by(source);
    let tally = match checked {
        Some(checked) => {
            checked.indexes().filter_map(|index| checked.known_verdict(index)).map(Verdict::status).collect()
        }
        None => Tally::default(),
    };
    protocol::Model {
        name: source.name.clone(),
        uri: super::uri::from_path(&source.path),
        state,
        stale: view.is_stale(source),
        schema: checked.map(|checked| checked.model.store.version.name()),
        message,
        passed: tally.passed,
        failed: tally.failed,
        skipped: tally.skipped,
        specifications: None,
    }
}

/// `ids/results`
pub fn results(view: &View) -> protocol::Status {
    let mut answer = status(view);
    for (model, source) in answer.models.iter_mut().zip(&view.analysis.models) {
        if let Some(checked) = view.analysis.checked_by(source) {
            model.specifications = Some(results::all(checked).map(|results| specification(view, &results)).collect());
        }
    }
    answer
}

fn specification(view: &View, results: &Results) -> protocol::Specification {
    let specification = results.specification;
    protocol::Specification {
        index: results.index,
        name: specification.title().to_owned(),
        sentence: crate::wording::sentence(&specification.meaning),
        status: match results.status {
            Status::Pass => protocol::SpecificationStatus::Pass,
            Status::Fail => protocol::SpecificationStatus::Fail,
            Status::Skipped => protocol::SpecificationStatus::Skipped,
        },
        applicable: results.applicable_count(),
        passed: results.passed_count(),
        failed: results.failed_count(),
        message: results.message(),
        range: to_proto::range(view, specification.origin.span),
    }
}

/// `ids/entities`. There is no page where the model is not ready or an index is out of range.
pub fn entities(view: &View, params: &EntitiesParams) -> Option<EntityPage> {
    let checked = view.analysis.checked_by(view.analysis.models.get(params.model)?)?;
    if !checked.indexes().contains(&params.specification) {
        return None;
    }
    let results = Results::new(checked, params.specification);
    let (total, listed): (usize, Box<dyn Iterator<Item = Instance>>) = match params.status {
        EntityStatus::Failed => (results.failed_count(), Box::new(results.failed())),
        EntityStatus::Passed => (results.passed_count(), Box::new(results.passed())),
    };
    let model_uri = to_proto::model_uri(checked);
    let page = listed.skip(params.offset).take(params.limit.unwrap_or(MAX_PAGE).min(MAX_PAGE));
    let entities = page.map(|instance| entity(view, &results, model_uri.as_ref(), instance)).collect();
    Some(EntityPage { version: view.version, total, entities })
}

fn entity(view: &View, results: &Results, model_uri: Option<&Url>, instance: Instance) -> protocol::Entity {
    let identity = Identity::from(instance);
    let mut reasons = Vec::new();
    for (span, text) in results.reasons(instance) {
        reasons.push(protocol::Reason { text, range: to_proto::range(view, span) });
    }
    protocol::Entity {
        id: identity.id,
        global_id: identity.global_id.map(Cow::into_owned),
        class: identity.class.to_owned(),
        name: identity.name.map(Cow::into_owned),
        location: model_uri.map(|uri| to_proto::entity_location(uri, instance)),
        reasons,
        chain: results.chain(instance),
    }
}
