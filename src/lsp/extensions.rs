//! The notification and requests of `docs/protocol.md`.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use super::to_proto;
use super::view::View;
use crate::analysis::{CheckedModel, ModelEntry, ModelState, Verdict};
use crate::ifc::Instance;
use crate::wording::results;
use crate::wording::results::{Identity, Results, Tally};

const LARGEST_PAGE: usize = 1000;

pub(super) enum StatusNotification {}

impl Notification for StatusNotification {
    type Params = Value;
    const METHOD: &'static str = "ids/status";
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ResultsParams {
    pub text_document: TextDocumentIdentifier,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct EntitiesParams {
    pub text_document: TextDocumentIdentifier,
    #[serde(default)]
    model: usize,
    specification: usize,
    status: Listed,
    #[serde(default)]
    offset: usize,
    limit: Option<usize>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Listed {
    Failed,
    Passed,
}

pub(super) fn status(view: &View) -> Value {
    let models: Vec<_> = view.analysis.models.iter().map(|source| model_status(view, source)).collect();
    json!({ "uri": view.uri, "version": view.version, "models": models })
}

fn model_status(view: &View, source: &ModelEntry) -> Value {
    let (state, message) = match &source.state {
        ModelState::Loading => ("loading", None),
        ModelState::Ready(_) => ("ready", None),
        ModelState::Failed(error) => ("error", Some(source.explain(error))),
    };
    let checked = view.analysis.checked_by(source);
    let verdicts =
        checked.into_iter().flat_map(|checked| checked.indexes().filter_map(move |index| checked.known_verdict(index)));
    let Tally { passed, failed, skipped } = verdicts.map(Verdict::status).collect();
    json!({
        "name": source.name, "uri": Url::from_file_path(&source.path).ok(), "state": state, "message": message,
        "schema": checked.map(|it| it.model.store.version.name()), "passed": passed, "failed": failed, "skipped": skipped,
    })
}

pub(super) fn results(view: &View) -> Value {
    view.analysis.complete(|| true);
    let mut answer = status(view);
    for (index, source) in view.analysis.models.iter().enumerate() {
        if let Some(checked) = view.analysis.checked_by(source) {
            answer["models"][index]["specifications"] =
                results::all(checked).map(|results| specification(view, &results)).collect();
        }
    }
    answer
}

fn specification(view: &View, results: &Results) -> Value {
    let specification = results.specification;
    json!({
        "index": results.index, "name": specification.title(), "sentence": crate::wording::sentence(&specification.meaning),
        "status": results.status, "message": results.message(), "range": to_proto::range(view, specification.origin.span),
        "applicable": results.applicable_count(), "passed": results.passed_count(), "failed": results.failed_count(),
    })
}

pub(super) fn entities(view: &View, params: &EntitiesParams) -> Option<Value> {
    let checked: CheckedModel = view.analysis.checked_by(view.analysis.models.get(params.model)?)?;
    let results =
        checked.indexes().contains(&params.specification).then(|| Results::new(checked, params.specification))?;
    let (total, listed): (_, Box<dyn Iterator<Item = Instance>>) = match params.status {
        Listed::Failed => (results.failed_count(), Box::new(results.failed())),
        Listed::Passed => (results.passed_count(), Box::new(results.passed())),
    };
    let uri = to_proto::model_uri(checked);
    let describe = |entity: Instance| {
        let reason = |(span, text)| json!({ "text": text, "range": to_proto::range(view, span) });
        let mut described = json!(Identity::from(entity));
        described["location"] = json!(uri.as_ref().map(|uri| to_proto::entity_location(uri, entity)));
        described["reasons"] = results.reasons(entity).into_iter().map(reason).collect();
        described["chain"] = results.chain(entity).into();
        described
    };
    let page: Vec<_> =
        listed.skip(params.offset).take(params.limit.unwrap_or(LARGEST_PAGE).min(LARGEST_PAGE)).map(describe).collect();
    Some(json!({ "version": view.version, "total": total, "entities": page }))
}
