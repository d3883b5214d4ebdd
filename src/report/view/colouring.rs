//! One verdict as the viewer reads it. It holds no geometry, so it is quick to make after each edit.

use std::io;

use serde::Serialize;

use super::pack::pack;
use crate::analysis::{ModelOutcome, Status, Verdict};
use crate::ids::FacetKind;
use crate::ifc::InstanceId;
use crate::text::safe;
use crate::wording::{reason, verdict};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Colouring {
    title: String,
    headline: String,
    /// Those that pass are then not drawn green.
    is_uncertain: bool,
    failing: Vec<Subject>,
    passing: Vec<Subject>,
}

#[derive(Serialize)]
struct Subject {
    /// A position among the scope's models.
    model: usize,
    id: u64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reasons: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    wholes: Vec<u64>,
}

/// Packed for `unpackColouring`.
pub fn colouring(verdict: &Verdict) -> io::Result<String> {
    let mut colouring = Colouring {
        title: safe(verdict.specification.title()).into_owned(),
        headline: format!("{} {}", verdict::sign(verdict), verdict::headline(verdict)),
        is_uncertain: verdict.status == Status::Uncertain || verdict.rests_on_damage(),
        failing: Vec::new(),
        passing: Vec::new(),
    };
    for (model, on_model) in verdict.outcomes.iter().enumerate() {
        let subject = |id, reasons| Subject {
            model,
            id: on_model.checked.model.get(id).number(),
            reasons,
            wholes: wholes(verdict, on_model, id),
        };
        for &id in on_model.outcome.failing(None) {
            let reasons = reason::reasons(verdict, on_model.checked.entity(id));
            colouring.failing.push(subject(id, reasons.into_iter().map(|reason| reason.text).collect()));
        }
        colouring.passing.extend(on_model.outcome.passing(None).map(|id| subject(id, Vec::new())));
    }
    pack(|out| out.write_all(&serde_json::to_vec(&colouring)?))
}

/// For each partOf, the whole with which the entity meets it, or the one that is prohibited or nearly right.
fn wholes(verdict: &Verdict, on_model: &ModelOutcome, id: InstanceId) -> Vec<u64> {
    let mut wholes = Vec::new();
    let requirements = verdict.specification.meaning.requirements.iter().take(on_model.outcome.requirements.len());
    for (position, facet) in requirements.enumerate() {
        if matches!(facet.kind, FacetKind::PartOf(_)) {
            let path = match on_model.explainer.explain(position, id) {
                Some(explanation) => explanation.path,
                None => on_model.explainer.path(position, id),
            };
            wholes.extend(path.last().map(|edge| on_model.checked.model.get(edge.whole).number()));
        }
    }
    wholes
}
