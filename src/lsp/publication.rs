//! A document's diagnostics as the message that the editor is sent.

use std::path::PathBuf;
use std::sync::{Arc, Weak};

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{self as lsp, DiagnosticRelatedInformation, Location, Url};

use super::to_proto;
use super::transport::output::Body;
use super::view::View;
use crate::analysis::{LoadedModel, ModelEntity, ModelState};
use crate::ide;
use crate::ifc::InstanceId;
use crate::wording::Diagnostic;

/// With all the verdicts that have been reached.
pub fn of(view: &View, links: &mut LinkCache) -> Body {
    links.start_publication(view);
    let diagnostics = ide::diagnostics(&view.analysis);
    message(&view.uri, view.version, diagnostics.iter().map(|it| convert(view, it, links)).collect())
}

pub fn empty(uri: &Url, version: i32) -> Body {
    message(uri, version, Vec::new())
}

pub fn of_internal_error(uri: &Url, version: i32) -> Body {
    let diagnostic = lsp::Diagnostic {
        severity: Some(lsp::DiagnosticSeverity::ERROR),
        source: Some("ids-lsp".into()),
        message: "This text is not checked, because of a fault in ids-lsp itself. Please report it with this file."
            .into(),
        ..Default::default()
    };
    message(uri, version, vec![WithLinks { diagnostic, related_information: Vec::new() }])
}

/// A diagnostic whose related information is JSON already.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct WithLinks {
    #[serde(flatten)]
    diagnostic: lsp::Diagnostic,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related_information: Vec<Link>,
}

type Link = Box<RawValue>;

fn message(uri: &Url, version: i32, diagnostics: Vec<WithLinks>) -> Body {
    #[derive(Serialize)]
    struct Params<'a> {
        uri: &'a Url,
        diagnostics: Vec<WithLinks>,
        version: i32,
    }
    Body::notification(PublishDiagnostics::METHOD, Params { uri, diagnostics, version })
}

fn convert(view: &View, diagnostic: &Diagnostic, links: &mut LinkCache) -> WithLinks {
    let mut converted = to_proto::finding(view, &diagnostic.finding);
    let mut related: Vec<_> = converted.related_information.take().iter().flatten().map(written).collect();
    if view.editor.shows_related_information() {
        for entity in ide::linked_entities(diagnostic) {
            // An entity of a zipped model has no line to lead to.
            let in_document = || link(entity, to_proto::location(view, diagnostic.finding.span));
            related.push(links.get(entity).unwrap_or_else(in_document));
        }
    }
    WithLinks { diagnostic: converted, related_information: related }
}

fn link(entity: ModelEntity, location: Location) -> Link {
    written(&DiagnosticRelatedInformation { location, message: ide::link_text(entity) })
}

fn written(information: &DiagnosticRelatedInformation) -> Link {
    // Only a map whose keys are not text fails to serialise, and this has none.
    to_raw_value(information).unwrap_or_default()
}

/// The links to entities that a document's last publication had. They are most of a publication, and writing them all
/// anew at each key takes longer than checking the edited specification.
#[derive(Default)]
pub struct LinkCache {
    models: Vec<ModelLinks>,
}

struct ModelLinks {
    path: PathBuf,
    model: Weak<LoadedModel>,
    uri: Url,
    previous: FxHashMap<InstanceId, Link>,
    current: FxHashMap<InstanceId, Link>,
}

impl LinkCache {
    /// Forgets the links that the last publication did not use, and those into models that have been read again.
    fn start_publication(&mut self, view: &View) {
        let mut known = std::mem::take(&mut self.models);
        for checked in view.analysis.checked() {
            let (ModelState::Ready(loaded), Some(uri)) = (&checked.source.state, to_proto::model_uri(checked)) else {
                continue;
            };
            let (path, model) = (checked.source.path.clone(), Arc::downgrade(loaded));
            let same = known.iter_mut().find(|it| it.path == path && it.model.ptr_eq(&model));
            let previous = same.map(|it| std::mem::take(&mut it.current)).unwrap_or_default();
            let current = FxHashMap::with_capacity_and_hasher(previous.len(), Default::default());
            self.models.push(ModelLinks { path, model, uri, previous, current });
        }
    }

    /// None where the entity's model cannot be linked to.
    fn get(&mut self, entity: ModelEntity) -> Option<Link> {
        let path = entity.checked.source.path.as_os_str();
        let ModelLinks { uri, previous, current, .. } =
            self.models.iter_mut().find(|it| it.path.as_os_str() == path)?;
        let write = || link(entity, to_proto::entity_location(uri, entity.instance));
        let id = entity.instance.id;
        Some(current.entry(id).or_insert_with(|| previous.remove(&id).unwrap_or_else(write)).clone())
    }
}
