//! The fixes for `model-version`: a specification comes to list the IFC version of a model.

use std::borrow::Cow;

use super::{Action, ActionKind};
use crate::analysis::Analysis;
use crate::ide::focus::Focus;
use crate::ids::{Document, Specification, rewrite};
use crate::lint::{Finding, Severity, lint};
use crate::schema::Version;
use crate::text::{Edit, Span, apply, count, number};
use crate::wording::other_version;

/// They are offered on the line of `ifcVersion`, in each specification that lacks the version.
pub(super) fn fixes<'a>(analysis: &'a Analysis, focus: Focus, lines: Span) -> Vec<Action<'a>> {
    let document = &*analysis.document;
    let Some(attribute) = document.element(focus.specification.origin).attribute("ifcVersion") else {
        return Vec::new();
    };
    let (mut actions, mut seen) = (Vec::new(), Vec::new());
    for checked in analysis.checked().filter(|_| attribute.span().meets(lines)) {
        let version = checked.model.store.version;
        let lacks = |specification: &Specification| !specification.versions_or_all().contains(&version);
        if !lacks(focus.specification) || seen.contains(&version) {
            continue;
        }
        seen.push(version);
        let Some(finding) = other_version(checked) else { continue };
        let mut offer = |title: String, edits: Vec<Edit>| {
            let finding = (finding.span == attribute.value_span()).then(|| Cow::Owned(finding.clone()));
            actions.push(Action { finding, ..Action::new(title, ActionKind::QuickFix, edits) });
        };
        let lacking = document.specifications.iter().enumerate().filter(|(_, specification)| lacks(specification));
        let additions: Vec<_> = lacking.map(|(index, it)| (index, add_version(document, it, version))).collect();
        let errors = new_errors(analysis, additions.iter().map(|(_, edit)| edit));

        let addition = add_version(document, focus.specification, version);
        if errors[focus.index] > 0 {
            let errors = count(errors[focus.index], "error", "errors");
            offer(format!("Add {version} to ifcVersion (brings {errors} to correct)"), vec![addition]);
        } else {
            offer(format!("Add {version} to ifcVersion"), vec![addition]);
            offer(format!("Change ifcVersion to {version}"), vec![attribute.set(version.name())]);
        }
        let harmless: Vec<_> = additions.into_iter().filter(|(index, _)| errors[*index] == 0).map(|it| it.1).collect();
        if harmless.len() > 1 {
            offer(format!("Add {version} to ifcVersion, in {} specifications", number(harmless.len())), harmless);
        }
    }
    actions
}

fn add_version(document: &Document, specification: &Specification, version: Version) -> Edit {
    let versions: Vec<_> =
        Version::ALL.into_iter().filter(|it| *it == version || specification.versions.contains(it)).collect();
    rewrite::set_versions(document.element(specification.origin), &versions)
}

/// By specification, how many errors the edits add. A class that the version lacks is one.
fn new_errors<'a>(analysis: &Analysis, edits: impl Iterator<Item = &'a Edit>) -> Vec<usize> {
    let edited = Document::parse(apply(analysis.document.text(), edits));
    let after = errors_by_specification(&edited, &lint(&edited, &analysis.options.levels));
    let before = errors_by_specification(&analysis.document, analysis.findings());
    let added = |(index, &before): (usize, &usize)| after.get(index).map_or(0, |after| after.saturating_sub(before));
    before.iter().enumerate().map(added).collect()
}

fn errors_by_specification(document: &Document, findings: &[Finding]) -> Vec<usize> {
    let mut errors = vec![0; document.specifications.len()];
    for finding in findings.iter().filter(|finding| finding.severity == Severity::Error) {
        if let Some((index, _)) = document.specification_at(finding.span.start) {
            errors[index] += 1;
        }
    }
    errors
}
