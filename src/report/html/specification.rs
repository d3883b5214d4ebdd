//! One specification: what it asks, in words, and how the model fares.

use super::entities::Entities;
use super::overview::{BarPart, bar};
use crate::analysis::{Status, Verdict};
use crate::check::ClassCount;
use crate::ids::{Cardinality, Document, Origin, Specification};
use crate::text::{number, safe, safe_lines};
use crate::wording::{sentence, subtypes, summary, verdict};

/// Up to this many rows say the same as a summary of their causes, and more clearly.
const FEW_ENTITIES: usize = 20;

/// Texts that are empty are not shown.
pub(super) struct Card<'a> {
    pub anchor: String,
    pub status: &'static str,
    pub badge: Badge,
    pub title: String,
    pub identifier: String,
    pub rate: String,
    pub bar: Vec<BarPart>,
    pub sentence: String,
    pub description: String,
    pub instructions: String,
    pub message: String,
    /// On the subtypes that it passes over.
    pub warnings: Vec<String>,
    pub requirements: Vec<Requirement>,
    pub entities: Option<Entities<'a>>,
}

pub(super) struct Badge {
    pub tone: &'static str,
    pub text: String,
}

pub(super) struct Requirement {
    pub tone: &'static str,
    pub share: String,
    pub demand: String,
    pub instructions: String,
    pub causes: String,
    pub has_few_failures: bool,
}

impl Badge {
    fn new(status: Status) -> Badge {
        Badge { tone: status.name(), text: summary::status(status).into() }
    }

    /// A pass that leaves subtypes out is not green.
    pub fn of(verdict: &Verdict) -> Badge {
        match verdict.status {
            Status::Pass if verdict.passes_over_subtypes() => {
                Badge { tone: Status::Uncertain.name(), text: "Pass, in part".into() }
            }
            status => Badge::new(status),
        }
    }
}

impl<'a> Card<'a> {
    pub fn new(anchor: String, verdict: Verdict<'a>) -> Card<'a> {
        let document = &*verdict.scope.analysis().document;
        let unchecked = ClassCount::total(&verdict.unchecked());
        let passed = if verdict.status == Status::Uncertain { Status::Uncertain } else { Status::Pass };
        Card {
            anchor,
            status: verdict.status.name(),
            badge: Badge::of(&verdict),
            rate: rate(&verdict, unchecked),
            bar: bar(&[
                (passed, verdict.passed_count()),
                (Status::Fail, verdict.failed_count()),
                (Status::Uncertain, unchecked),
            ]),
            message: verdict::message(&verdict).unwrap_or_default(),
            warnings: subtypes::findings(&verdict).into_iter().map(|finding| finding.message).collect(),
            requirements: requirements(document, &verdict),
            ..Card::unchecked(document, verdict.specification)
        }
        .with_entities(verdict)
    }

    fn with_entities(self, verdict: Verdict<'a>) -> Card<'a> {
        Card { entities: (verdict.applicable_count() > 0).then_some(Entities(verdict)), ..self }
    }

    /// A specification of a document that has no model to check.
    pub fn unchecked(document: &Document, specification: &Specification) -> Card<'a> {
        Card {
            anchor: String::new(),
            status: Status::Skipped.name(),
            badge: Badge::new(Status::Skipped),
            title: safe(specification.title()).into_owned(),
            identifier: remark(document, specification.origin, "identifier"),
            rate: String::new(),
            bar: Vec::new(),
            // What could be read of a broken specification is not what its author asks.
            sentence: if specification.defect.is_none() { sentence(&specification.meaning) } else { String::new() },
            description: remark(document, specification.origin, "description"),
            instructions: remark(document, specification.origin, "instructions"),
            message: verdict::defect(specification).map(|defect| defect + ".").unwrap_or_default(),
            warnings: Vec::new(),
            requirements: Vec::new(),
            entities: None,
        }
    }
}

fn remark(document: &Document, origin: Origin, attribute: &str) -> String {
    safe_lines(&document.remark(origin, attribute).unwrap_or_default()).into_owned()
}

fn rate(verdict: &Verdict, unchecked: usize) -> String {
    let (passed, all) = (verdict.passed_count(), verdict.applicable_count());
    match verdict.status {
        Status::Skipped => String::new(),
        Status::Empty if unchecked == 0 => String::new(),
        // Rounded down, so that 100% means all.
        Status::Pass | Status::Fail if all > 0 && unchecked == 0 => {
            format!("{} of {} passed · {}%", number(passed), number(all), passed as u64 * 100 / all as u64)
        }
        _ => verdict::headline(verdict),
    }
}

fn requirements(document: &Document, verdict: &Verdict) -> Vec<Requirement> {
    let meaning = &verdict.specification.meaning;
    if verdict.applicable_count() == 0 || meaning.cardinality == Cardinality::Prohibited {
        return Vec::new();
    }
    let mut requirements = Vec::new();
    for (position, facet) in meaning.requirements.iter().enumerate() {
        let failed = verdict.failing_count(Some(position));
        let tone = match failed {
            0 if verdict.rests_on_damage() => Status::Uncertain,
            0 => Status::Pass,
            _ => Status::Fail,
        };
        requirements.push(Requirement {
            tone: tone.name(),
            share: verdict::on_requirement(std::slice::from_ref(verdict), position),
            demand: facet.demand(),
            instructions: remark(document, facet.origin, "instructions"),
            causes: verdict::causes(verdict, position).unwrap_or_default(),
            has_few_failures: failed <= FEW_ENTITIES,
        });
    }
    requirements
}
