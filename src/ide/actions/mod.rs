//! Changes that an editor can offer.

mod effects;
mod refactorings;
mod suggestions;

use std::borrow::Cow;

use super::focus::Focus;
use crate::analysis::Analysis;
use crate::lint::{Finding, Fix, Safety, fix_all};
use crate::text::{Edit, Span};
use crate::wording::subtypes;

pub struct Action<'a> {
    pub title: String,
    pub kind: ActionKind,
    pub is_preferred: bool,
    /// What it fixes.
    pub finding: Option<Cow<'a, Finding>>,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActionKind {
    QuickFix,
    Rewrite,
    FixAll,
    Upgrade,
}

/// The actions for a selection. `lines` is the whole lines that it touches.
pub fn actions(analysis: &Analysis, selection: Span, lines: Span) -> Vec<Action<'_>> {
    let fixable = |span: Span| analysis.findings().iter().filter(move |it| it.span.meets(span) && !it.fixes.is_empty());
    // In a modal editor the cursor is seldom on the underline itself.
    let span = if fixable(selection).next().is_some() { selection } else { lines };
    let mut actions: Vec<_> = fixable(span).take(50).map(Cow::Borrowed).flat_map(quick_fixes).collect();
    let Some(focus) = Focus::near(&analysis.document, selection.start) else { return actions };
    for finding in subtype_findings(analysis, focus) {
        actions.extend(quick_fixes(Cow::Owned(finding)));
    }
    // These change what is asked for, so no editor may apply them unasked.
    for suggestion in effects::helpful_suggestions(analysis, focus) {
        // Where a fix makes the same change without knowing its effect, the title with the effect says more.
        let same = actions.iter().position(|fix| !fix.is_preferred && fix.edits == suggestion.edits);
        let finding = same.and_then(|index| actions.remove(index).finding);
        let (title, edits) = (suggestion.title, suggestion.edits);
        actions.push(Action { title, kind: ActionKind::QuickFix, is_preferred: false, finding, edits });
    }
    for (title, edits) in refactorings::refactorings(&analysis.document, focus, selection.start) {
        actions.push(Action { title, kind: ActionKind::Rewrite, is_preferred: false, finding: None, edits });
    }
    actions
}

/// The warnings `model-subtypes` on the facet in focus, or else on its specification. Each place has one.
fn subtype_findings(analysis: &Analysis, focus: Focus) -> Vec<Finding> {
    let origin = focus.facet.map_or(focus.specification.origin, |(_, facet)| facet.origin);
    let span = analysis.document.element(origin).span();
    let verdicts = analysis.scopes().into_iter().map(|scope| scope.verdict(focus.index));
    let mut findings: Vec<_> = verdicts.flat_map(|verdict| subtypes::findings(&verdict)).collect();
    findings.retain(|it| span.covers(it.span) && analysis.options.levels.severity(it.code, it.severity).is_some());
    findings.sort_by_key(|finding| finding.span);
    findings.dedup_by_key(|finding| finding.span);
    findings
}

fn quick_fixes(finding: Cow<'_, Finding>) -> Vec<Action<'_>> {
    let action = |fix: &Fix| Action {
        title: fix.title.clone(),
        kind: ActionKind::QuickFix,
        is_preferred: finding.fix_within(Safety::Unsafe) == Some(fix),
        finding: Some(finding.clone()),
        edits: fix.edits.clone(),
    };
    finding.fixes.iter().map(action).collect()
}

/// The actions on the whole document, of the kinds that are wanted.
pub fn source_actions(analysis: &Analysis, is_wanted: impl Fn(ActionKind) -> bool) -> Vec<Action<'_>> {
    let drafts =
        analysis.findings().iter().filter(|finding| finding.code == "ids-draft" && is_wanted(ActionKind::Upgrade));
    let mut actions: Vec<_> = drafts
        .map(Cow::Borrowed)
        .flat_map(quick_fixes)
        .take(1)
        .map(|action| Action { kind: ActionKind::Upgrade, ..action })
        .collect();
    if is_wanted(ActionKind::FixAll)
        && analysis.findings().iter().any(|finding| finding.fix_within(Safety::Safe).is_some())
    {
        let text = analysis.document.text();
        let edits = vec![Edit::between(text, &fix_all(text, &analysis.options.levels, Safety::Safe).0)];
        actions.push(Action {
            title: "Apply all safe fixes".into(),
            kind: ActionKind::FixAll,
            is_preferred: false,
            finding: None,
            edits,
        });
    }
    actions
}

#[cfg(test)]
mod tests;
