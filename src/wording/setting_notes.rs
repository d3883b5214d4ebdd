//! What an author is told once about `ifcVersion`, and about a setting that would change verdicts.

use super::codes;
use super::diagnostics::Sink;
use super::verdict::scope_name;
use crate::analysis::{CheckedModel, Scope};
use crate::ifc::Containment;
use crate::lint::Finding;
use crate::text::{count, number};

/// The note `model-version`, which stands on the first specification that lacks the model's version.
pub fn other_version(checked: CheckedModel) -> Option<Finding> {
    let (document, version) = (checked.document, checked.model.store.version);
    let others: Vec<_> = document.specifications.iter().filter(|it| !it.versions_or_all().contains(&version)).collect();
    let attribute = document.element(others.first()?.origin).attribute("ifcVersion")?;
    let subject = match others.len() {
        1 => "this specification does".into(),
        several => format!("{} specifications do", number(several)),
    };
    let message = format!(
        "{} is an {version} model, which {subject} not list in ifcVersion. It is checked all the same.",
        checked.source.name
    );
    Some(codes::MODEL_VERSION.finding(attribute.value_span(), message))
}

pub(super) fn containment(scope: Scope, sink: &mut Sink) {
    let mut totals = [0; Containment::ALL.len()];
    let mut affected = Vec::new();
    for verdict in scope.known_verdicts() {
        let mut changed = [0; Containment::ALL.len()];
        for &(containment, entities) in verdict.outcomes.iter().flat_map(|it| &it.outcome.containment_changes) {
            changed[containment as usize] += entities;
            totals[containment as usize] += entities;
        }
        if let Some(most @ 1..) = changed.into_iter().max()
            && let Some(facet) = verdict.specification.meaning.containment_facet()
        {
            affected.push((facet, most));
        }
    }
    let Some(&(first, _)) = affected.first() else { return };
    let mut message = String::new();
    for (containment, total) in Containment::ALL.into_iter().zip(totals).filter(|&(_, total)| total > 0) {
        message += &format!(
            "{} in {} would change with the setting containment = \"{}\", where {}. ",
            count(total, "verdict", "verdicts"),
            scope_name(scope),
            containment.name(),
            meaning_of(containment),
        );
    }
    message += "Checkers disagree on this. A partOf without a relation means the same in all of them.";
    let relation = scope.analysis().document.element(first.origin).attribute("relation");
    let span = relation.map_or(first.origin.span, |relation| relation.value_span());
    if let Some(diagnostic) = sink.add(&codes::MODEL_CONTAINMENT, span, message)
        && affected.len() > 1
    {
        let note = |most| format!("Up to {} would change here.", count(most, "verdict", "verdicts"));
        diagnostic.finding.to_mut().related =
            affected.iter().map(|&(facet, most)| (facet.origin.span, note(most))).collect();
    }
}

fn meaning_of(containment: Containment) -> &'static str {
    match containment {
        Containment::Strict => "only the container that the model states counts",
        Containment::Inherited => {
            "a stair flight is contained in the storey of its stair, but a chair only in its space"
        }
        Containment::Spatial => "a stair flight and a chair in a space are both contained in the storey",
    }
}
