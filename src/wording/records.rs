//! Results as the fields that the JSON report and the protocol share.

use serde::Serialize;

use super::{cause, value};
use crate::analysis::{Coverage, ModelEntity, Verdict};
use crate::check::{CauseKind, ClassCount};
use crate::ids::{Cardinality, FacetKind, subject};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct EntityRecord {
    pub id: u64,
    pub global_id: Option<String>,
    pub class: String,
    pub name: Option<String>,
    /// Only where the entity has one, as spaces do.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub long_name: Option<String>,
    pub container: Option<ContainerRecord>,
    /// The name of the nearest storey or facility part at or above the container.
    pub storey: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ContainerRecord {
    pub id: u64,
    pub class: String,
    pub name: Option<String>,
    pub long_name: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CauseRecord {
    /// The position among the requirements; none where the specification prohibits the entity itself.
    pub requirement: Option<usize>,
    pub facet: Option<&'static str>,
    pub kind: CauseKind,
    pub expected: String,
    pub found: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ClassRecord {
    pub class: &'static str,
    pub count: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CoverageRecord {
    pub elements: usize,
    pub selected: usize,
    pub unselected: Vec<ClassRecord>,
}

pub fn entity(entity: ModelEntity) -> EntityRecord {
    let (instance, place) = (entity.instance, entity.place());
    EntityRecord {
        id: instance.number(),
        global_id: instance.global_id().map(Into::into),
        class: instance.class_name().into(),
        name: instance.name().map(Into::into),
        long_name: instance.long_name().map(Into::into),
        container: place.container.map(|container| ContainerRecord {
            id: container.number(),
            class: container.class_name().into(),
            name: container.name().map(Into::into),
            long_name: container.long_name().map(Into::into),
        }),
        storey: place.storey.and_then(|storey| storey.name()).map(Into::into),
    }
}

/// One for each of the entity's reasons, in the same order.
pub fn causes(verdict: &Verdict, entity: ModelEntity) -> Vec<CauseRecord> {
    let meaning = &verdict.specification.meaning;
    if meaning.cardinality == Cardinality::Prohibited {
        let expected = format!("no {}", subject(&meaning.applicability));
        let found = Some(super::entity::class(entity.instance.class_name()));
        return vec![CauseRecord { requirement: None, facet: None, kind: CauseKind::Prohibited, expected, found }];
    }
    let Some(own) = verdict.outcome_of(entity) else { return Vec::new() };
    let mut records = Vec::new();
    for (position, facet) in meaning.requirements.iter().enumerate() {
        let Some(explanation) = own.explainer.explain(position, entity.instance.id) else { continue };
        let (model, cause) = (entity.checked.model, &explanation.cause);
        let found = match (&facet.kind, cause.kind) {
            (FacetKind::PartOf(_), _) => {
                let wholes = super::chain::found(model, entity.instance.id, &explanation.path);
                wholes.map(|phrase| phrase.trim_start_matches("is ").to_owned())
            }
            (_, CauseKind::Missing) => None,
            (_, CauseKind::WrongDataType) => Some(cause::state(cause)),
            _ => value::found(&cause.found),
        };
        let (requirement, expected) = (Some(position), cause::expected(facet, cause));
        records.push(CauseRecord { requirement, facet: Some(facet.kind.name()), kind: cause.kind, expected, found });
    }
    records
}

pub fn classes(counts: &[ClassCount]) -> Vec<ClassRecord> {
    counts.iter().map(|it| ClassRecord { class: it.class.name(), count: it.count }).collect()
}

pub fn coverage(coverage: &Coverage) -> CoverageRecord {
    CoverageRecord {
        elements: coverage.elements,
        selected: coverage.selected,
        unselected: classes(&coverage.unselected),
    }
}
