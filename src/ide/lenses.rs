//! One line above each specification with its verdict.

use super::hints::passes_and_failures;
use crate::analysis::{Analysis, CheckedModel, ModelEntry, ModelState, Status, Verdict};
use crate::ids::Cardinality;
use crate::text::{Span, number};

const MAX_NAMED: usize = 3;

pub struct Lens {
    pub span: Span,
    pub title: String,
    pub specification: usize,
}

pub fn lenses(analysis: &Analysis) -> Vec<Lens> {
    analysis.complete(|| true);
    let specifications = analysis.document.specifications.iter().enumerate();
    let lens = |(index, specification): (_, &crate::ids::Specification)| Lens {
        span: analysis.document.element(specification.origin).name_span(),
        title: title(analysis, index),
        specification: index,
    };
    specifications.map(lens).collect()
}

fn title(analysis: &Analysis, index: usize) -> String {
    if let Some(defect) = &analysis.document.specifications[index].defect {
        return format!("Not checked, because {}", defect.cause);
    }
    if analysis.settings_error.is_some() {
        return "Not checked, because the settings have an error".into();
    }
    if analysis.models.is_empty() {
        return "Not checked, because no model is set".into();
    }
    let of_model = |source: &ModelEntry| match (analysis.checked_by(source), &source.state) {
        (Some(checked), _) => format!("{} in {}", verdict(checked, index), source.name),
        (None, ModelState::Loading) => format!("Reading {}…", source.name),
        (None, _) => format!("{} cannot be read", source.name),
    };
    let total = analysis.models.len();
    if total <= MAX_NAMED {
        return analysis.models.iter().map(of_model).collect::<Vec<_>>().join(" · ");
    }
    let having = |status| analysis.checked().filter(|it| it.verdict(index).status() == status).count();
    let (passed, failed) = (having(Status::Pass), having(Status::Fail));
    match (failed, total - passed - failed) {
        (0, 0) => format!("✓ Passes in all {total} models"),
        (_, 0) => format!("✗ Fails in {failed} of {total} models"),
        (0, unread) => format!("Passes in {passed} of {total} models; {unread} not read"),
        (_, unread) => format!("✗ Fails in {failed} of {total} models; {unread} not read"),
    }
}

/// A few words that "in house.ifc" can follow.
pub(super) fn verdict(checked: CheckedModel, index: usize) -> String {
    let Verdict::Reached(outcome) = checked.verdict(index) else { return "Not checked".into() };
    match (checked.document.specifications[index].meaning.cardinality, outcome.applicable.len()) {
        (Cardinality::Required, 0) => "✗ Required, but none found".into(),
        (Cardinality::Optional, 0) => "✓ Optional, and none found".into(),
        (Cardinality::Prohibited, 0) => "✓ Prohibited, and none found".into(),
        (Cardinality::Prohibited, found) => format!("✗ Prohibited, but {} found", number(found)),
        _ => passes_and_failures(outcome.passed_count(), outcome.failed.len()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{EXAMPLE_IDS, document, entity, example_model, specification};

    fn titles(analysis: &Analysis) -> Vec<String> {
        lenses(analysis).into_iter().map(|lens| lens.title).collect()
    }

    #[test]
    fn each_specification_has_its_verdict() {
        let titles = titles(&Analysis::of(EXAMPLE_IDS, Some(example_model())));
        assert_eq!(titles.len(), 6);
        assert_eq!(titles[4..], ["✗ 1 fails, 2 pass in house.ifc", "Not checked, because a partOf cannot be optional"]);
    }

    #[test]
    fn without_a_model_each_specification_says_so() {
        assert_eq!(titles(&Analysis::of(EXAMPLE_IDS, None))[..5], ["Not checked, because no model is set"; 5]);
    }

    #[test]
    fn selecting_nothing_is_no_plain_pass() {
        let text = document(&specification(&entity("IFCPILE"), ""));
        assert_eq!(titles(&Analysis::of(&text, Some(example_model()))), ["✗ Required, but none found in house.ifc"]);
    }

    #[test]
    fn a_model_that_is_not_read_is_never_counted_as_passing() {
        let mut analysis = Analysis::of_every_state(&document(&specification(&entity("IFCDOOR"), "")));
        assert_eq!(titles(&analysis), ["Passes in 2 of 4 models; 2 not read"]);
        analysis.models.remove(0);
        assert_eq!(titles(&analysis), ["✓ 4 pass in b.ifc · Reading c.ifc… · d.ifc cannot be read"]);
    }
}
