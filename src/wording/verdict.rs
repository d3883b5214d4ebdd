//! The verdict on one specification, in a few words and in full.

use super::advice::advice;
use super::cause::group_problem;
use super::dead_end::dead_end;
use super::entity::{counted, short_label};
use crate::analysis::{ModelOutcome, Scope, Status, Verdict};
use crate::check::{ClassCount, Group};
use crate::ids::{Cardinality, Number, Specification, subject};
use crate::ifc::InstanceId;
use crate::text::{count, list, number};

const MAX_CAUSES: usize = 3;
const MAX_NAMED: usize = 3;
const MAX_MODELS: usize = 4;

/// `duplex.ifc`, or `the project`.
pub fn scope_name(scope: Scope) -> String {
    match scope {
        Scope::Model(checked) => checked.source.name.clone(),
        Scope::Project(_) => "the project".into(),
    }
}

/// The sign that goes before a [`headline`]. A pass that leaves subtypes out gets no tick.
pub fn sign(verdict: &Verdict) -> &'static str {
    match verdict.status {
        Status::Fail => "✗",
        Status::Uncertain => "⚠",
        Status::Pass | Status::Empty if verdict.passes_over_subtypes() => "⚠",
        Status::Pass => "✓",
        Status::Empty | Status::Skipped => "○",
    }
}

/// A few words: `1 fails, 2 pass`, `Selects nothing`, `1 passes, 56 not checked`.
pub fn headline(verdict: &Verdict) -> String {
    let mut words = match (verdict.status, verdict.specification.meaning.cardinality, verdict.applicable_count()) {
        (Status::Skipped, ..) => return "Not checked".into(),
        (Status::Fail, Cardinality::Required, 0) => "Required, but none found".into(),
        (_, Cardinality::Prohibited, 0) => "Prohibited, and none found".into(),
        (_, Cardinality::Prohibited, found) => format!("Prohibited, but {} found", number(found)),
        (_, _, 0) => "Selects nothing".into(),
        _ => passes_and_failures(verdict.passed_count(), verdict.failed_count()),
    };
    if let unchecked @ 1.. = ClassCount::total(&verdict.unchecked()) {
        words += &format!(", {} not checked", number(unchecked));
    }
    if verdict.status == Status::Uncertain {
        words = format!("Uncertain: {}", words.to_lowercase());
    }
    words
}

/// The sign, the headline and the scope: `✗ 1 fails, 2 pass in house.ifc`.
pub fn line(verdict: &Verdict) -> String {
    format!("{} {} in {}", sign(verdict), headline(verdict), scope_name(verdict.scope))
}

/// How one requirement fares in some verdicts on its specification: `✓ 4 pass`, or `✗ 1 fails, 3 pass`.
pub fn on_requirement(verdicts: &[Verdict], requirement: usize) -> String {
    let selected: usize = verdicts.iter().map(Verdict::applicable_count).sum();
    let failed: usize = verdicts.iter().map(|it| it.failing_count(Some(requirement))).sum();
    let is_doubtful = verdicts.iter().any(|it| it.rests_on_damage() || it.passes_over_subtypes());
    let sign = match (selected, failed) {
        (0, _) => return "nothing to check".into(),
        (_, 0) if is_doubtful => "⚠",
        (_, 0) => "✓",
        _ => "✗",
    };
    format!("{sign} {}", passes_and_failures(selected - failed, failed))
}

/// `4 pass`, or `1 fails, 3 pass`.
fn passes_and_failures(passed: usize, failed: usize) -> String {
    match (passed, failed) {
        (_, 0) => count(passed, "passes", "pass"),
        (0, _) => count(failed, "fails", "fail"),
        _ => format!("{}, {}", count(failed, "fails", "fail"), count(passed, "passes", "pass")),
    }
}

/// Why a specification with a defect is not checked.
pub fn defect(specification: &Specification) -> Option<String> {
    Some(format!("Not checked, because {}", specification.defect.as_ref()?.cause))
}

/// What there is to say on the specification as a whole. None where its entities say it all, by passing or by failing
/// a requirement.
pub fn message(verdict: &Verdict) -> Option<String> {
    let (meaning, scope) = (&verdict.specification.meaning, scope_name(verdict.scope));
    let subject = || subject(&meaning.applicability);
    let first = match (verdict.status, meaning.cardinality, verdict.applicable_count()) {
        (Status::Skipped, ..) => {
            return Some(format!(
                "Not checked against {scope}, because {}.",
                verdict.specification.defect.as_ref()?.cause
            ));
        }
        (Status::Uncertain, ..) => return Some(uncertainty(verdict)),
        (Status::Fail, Cardinality::Prohibited, found) => {
            let is = Number::of(found).choose("is", "are");
            let entities = counted(found, &verdict.classes());
            let names = names(verdict, |it| &it.outcome.applicable);
            return Some(format!("There must be no {}, but there {is} {entities}. {names}", subject()));
        }
        (Status::Fail, _, 0) => format!("Selects nothing in {scope}, which must have at least one {}.", subject()),
        (Status::Empty, Cardinality::Required, _) => {
            format!("Selects nothing in {scope}, but does elsewhere in the project.")
        }
        (Status::Empty, ..) => {
            format!("Selects nothing in {scope}, so nothing is checked. It is optional, so it does not fail.")
        }
        (Status::Pass, _, 0) => format!("Passes: {scope} has no {}.", subject()),
        (Status::Pass | Status::Fail, ..) => return None,
    };
    let sentences: Vec<_> = [Some(first), dead_end(verdict), other_models(verdict)].into_iter().flatten().collect();
    Some(sentences.join(" "))
}

fn uncertainty(verdict: &Verdict) -> String {
    let scope = scope_name(verdict.scope);
    let damaged = verdict.outcomes.iter().filter(|it| it.outcome.is_in_doubt()).map(|it| &it.checked.source.name);
    let cause = if verdict.rests_on_damage() {
        format!("a part of {} that this specification depends on cannot be read", list(damaged, "and", MAX_MODELS))
    } else {
        format!(
            "{} not been read",
            count(verdict.unread_models(), "model of the project has", "models of the project have")
        )
    };
    format!("Uncertain, because {cause}. Nothing that could be read in {scope} fails.")
}

/// Names the setting that would cure a specification which selects nothing in one model alone.
fn other_models(verdict: &Verdict) -> Option<String> {
    let is_curable = !verdict.scope.analysis().options.federated
        && verdict.specification.meaning.cardinality != Cardinality::Prohibited;
    let elsewhere = verdict.selected_elsewhere();
    if !is_curable || elsewhere.is_empty() {
        return None;
    }
    let others =
        elsewhere.iter().map(|(checked, selected)| format!("{} in {}", number(*selected), checked.source.name));
    Some(format!(
        "It selects {}. If the models are parts of one project, set federated = true.",
        list(others, "and", MAX_NAMED)
    ))
}

/// `All 14 doors pass in duplex.ifc: #6652 "D1", … and 11 more.`
pub(super) fn pass(verdict: &Verdict) -> String {
    let total = verdict.applicable_count();
    let entities = counted(total, &verdict.classes());
    let unchecked = match ClassCount::total(&verdict.unchecked()) {
        0 => String::new(),
        unchecked => format!(
            ", but {} of a subtype {} not checked",
            number(unchecked),
            Number::of(unchecked).choose("is", "are")
        ),
    };
    let all = if total > 2 && unchecked.is_empty() { "All " } else { "" };
    let passes = Number::of(total).choose("passes", "pass");
    format!("{all}{entities} {passes}{unchecked}. {}", names(verdict, |it| &it.outcome.applicable))
}

/// `4 of 14 doors fail: FireRating is "F30", expected EI30 or EI60. In duplex.ifc: #6652 "D1", … and 1 more.`
///
/// None where no entity fails the requirement.
pub fn failure(verdict: &Verdict, requirement: usize) -> Option<String> {
    Some(format!("{} {}", causes(verdict, requirement)?, names(verdict, |it| it.outcome.failing(Some(requirement)))))
}

/// A [`failure`] without the names of the entities.
pub fn causes(verdict: &Verdict, requirement: usize) -> Option<String> {
    let failed = Some(verdict.failing_count(Some(requirement))).filter(|&failed| failed > 0)?;
    let facet = &verdict.specification.meaning.requirements[requirement];
    let all = counted(verdict.applicable_count(), &verdict.classes());
    let mut text = format!("{} of {all} {}", number(failed), Number::of(failed).choose("fails", "fail"));
    let groups = verdict.groups(requirement);
    let with_advice = |group: &Group| {
        let sentences = group.cause.near_misses.iter().map(|it| format!(" {}", advice(it, Number::of(group.count))));
        format!("{}.{}", group_problem(facet, group), sentences.collect::<String>())
    };
    if let [only] = &groups[..] {
        return Some(format!("{text}: {}", with_advice(only)));
    }
    text += ".";
    let mut others = failed;
    for group in groups.iter().take(MAX_CAUSES) {
        let (share, clause) = (number(group.count), with_advice(group));
        text += &match clause.strip_prefix("it ").or(clause.strip_prefix("they ")) {
            Some(predicate) => format!(" {share} {predicate}"),
            None => format!(" For {share} of them, {clause}"),
        };
        others -= group.count;
    }
    if others > 0 {
        text += &format!(" {} for other reasons.", count(others, "more fails", "more fail"));
    }
    Some(text)
}

/// `In a.ifc: #31 "D2", #40 "D7", #41 "D8" and 12 more. In b.ifc: #7 "D1".`
fn names<'a>(verdict: &Verdict<'a>, ids: impl Fn(&ModelOutcome<'a>) -> &'a [InstanceId]) -> String {
    let models: Vec<_> = verdict.outcomes.iter().filter(|it| !ids(it).is_empty()).collect();
    let mut sentences = Vec::new();
    for model in models.iter().take(MAX_MODELS) {
        let ids = ids(model);
        let named = if models.len() > 1 { 1 } else { MAX_NAMED };
        let mut names: Vec<_> = ids.iter().take(named).map(|&id| short_label(model.checked.model.get(id))).collect();
        if ids.len() > named {
            names.push(format!("{} more", number(ids.len() - named)));
        }
        sentences.push(format!("In {}: {}.", model.checked.source.name, list(names, "and", MAX_NAMED + 1)));
    }
    if models.len() > MAX_MODELS {
        sentences.push(format!("And in {}.", count(models.len() - MAX_MODELS, "more model", "more models")));
    }
    sentences.join(" ")
}
