//! One line above each specification with its verdict.

use crate::analysis::{Analysis, ModelEntry, ModelState, Scope, Status};
use crate::ids::Specification;
use crate::text::{Span, list};
use crate::wording::verdict;

const MAX_NAMED: usize = 3;

pub struct Lens {
    pub span: Span,
    pub title: String,
    pub specification: usize,
}

pub fn lenses(analysis: &Analysis) -> Vec<Lens> {
    analysis.complete(|| true);
    let specifications = analysis.document.specifications.iter().enumerate();
    let lens = |(index, specification): (_, &Specification)| Lens {
        span: analysis.document.element(specification.origin).name_span(),
        title: title(analysis, index),
        specification: index,
    };
    specifications.map(lens).collect()
}

fn title(analysis: &Analysis, index: usize) -> String {
    if let Some(defect) = verdict::defect(&analysis.document.specifications[index]) {
        return defect;
    }
    if analysis.settings_error.is_some() {
        return "Not checked, because the settings have an error".into();
    }
    if analysis.models.is_empty() {
        return "Not checked, because no model is set".into();
    }
    let scopes = analysis.scopes();
    if let [project @ Scope::Project(_)] = scopes[..] {
        let unread = analysis.models.iter().filter(|source| analysis.checked_by(source).is_none());
        let parts = [verdict::line(&project.verdict(index))].into_iter().chain(unread.take(MAX_NAMED).map(not_read));
        return parts.collect::<Vec<_>>().join(" · ");
    }
    if analysis.models.len() > MAX_NAMED {
        return on_many_models(&scopes, index, analysis.models.len());
    }
    let of_model = |source: &ModelEntry| match analysis.checked_by(source) {
        Some(checked) => verdict::line(&Scope::Model(checked).verdict(index)),
        None => not_read(source),
    };
    analysis.models.iter().map(of_model).collect::<Vec<_>>().join(" · ")
}

fn not_read(source: &ModelEntry) -> String {
    match source.state {
        ModelState::Loading => format!("Reading {}…", source.name),
        _ => format!("{} cannot be read", source.name),
    }
}

/// `✗ Fails in 2 and passes in 3 of 6 models; 1 not read`
fn on_many_models(scopes: &[Scope], index: usize, total: usize) -> String {
    let mut verdicts: Vec<_> = scopes.iter().map(|scope| scope.verdict(index)).collect();
    let mut parts = Vec::new();
    for (status, verb) in [
        (Status::Fail, "fails"),
        (Status::Uncertain, "is uncertain"),
        (Status::Pass, "passes"),
        (Status::Empty, "selects nothing"),
    ] {
        if let models @ 1.. = verdicts.iter().filter(|verdict| verdict.status == status).count() {
            parts.push(format!("{verb} in {models}"));
        }
    }
    let unread = total - verdicts.len();
    verdicts.sort_by_key(|it| {
        (
            it.status != Status::Fail,
            it.status != Status::Uncertain,
            !it.passes_over_subtypes(),
            it.status != Status::Pass,
        )
    });
    let Some(worst) = verdicts.first() else {
        return format!("Not checked, because none of the {total} models has been read");
    };
    let sign = if unread > 0 && worst.status != Status::Fail { "⚠" } else { verdict::sign(worst) };
    let unread = if unread > 0 { format!("; {unread} not read") } else { String::new() };
    format!("{sign} It {} of {total} models{unread}", list(parts, "and", 4))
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
        assert_eq!(titles(&analysis), ["⚠ It passes in 2 of 4 models; 2 not read"]);
        analysis.models.remove(0);
        assert_eq!(titles(&analysis), ["✓ 4 pass in b.ifc · Reading c.ifc… · d.ifc cannot be read"]);
    }
}
