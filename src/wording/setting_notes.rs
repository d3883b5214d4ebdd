//! What an author is told once about `ifcVersion` and about settings that would change verdicts.

use super::codes;
use super::diagnostics::Sink;
use crate::analysis::CheckedModel;
use crate::ifc::Containment;
use crate::text::{count, number};

pub(super) fn other_version(checked: CheckedModel, sink: &mut Sink) {
    let (document, version) = (checked.document, checked.model.store.version);
    let others: Vec<_> = document.specifications.iter().filter(|it| !it.versions_or_all().contains(&version)).collect();
    let Some(attribute) = others.first().and_then(|first| document.element(first.origin).attribute("ifcVersion"))
    else {
        return;
    };
    let subject = if others.len() == 1 {
        "this specification does".into()
    } else {
        format!("{} specifications do", number(others.len()))
    };
    let message = format!(
        "{} is an {version} model, which {subject} not list in ifcVersion. It is checked all the same.",
        checked.source.name
    );
    sink.add(&codes::MODEL_VERSION, attribute.value_span(), message);
}

pub(super) fn containment(checked: CheckedModel, sink: &mut Sink) {
    let affected = |index: usize| {
        let differences = checked.known_verdict(index)?.outcome()?.containment_differences;
        Some((
            checked.document.specifications[index].meaning.containment_facet().filter(|_| differences > 0)?,
            differences,
        ))
    };
    let affected: Vec<_> = checked.indexes().filter_map(affected).collect();
    let Some((first, _)) = affected.first() else { return };
    let verdicts = |number| count(number, "verdict", "verdicts");
    let other = match checked.against().containment {
        Containment::Strict => {
            "\"inherited\", where a part is contained wherever its whole is (a stair flight in the storey of its stair)"
        }
        _ => "\"strict\", where a part is not contained just because its whole is",
    };
    let message = format!(
        "{} in {} would change with the setting containment = {other}. Checkers disagree on this; a partOf without a relation means the same in all.",
        verdicts(affected.iter().map(|(_, differences)| differences).sum()),
        checked.source.name
    );
    let element = checked.document.element(first.origin);
    let span = element.attribute("relation").map_or(first.origin.span, |relation| relation.value_span());
    if let Some(diagnostic) = sink.add(&codes::MODEL_CONTAINMENT, span, message).filter(|_| affected.len() > 1) {
        diagnostic.finding.to_mut().related =
            affected.iter().map(|(facet, differences)| (facet.origin.span, verdicts(*differences))).collect();
    }
}
