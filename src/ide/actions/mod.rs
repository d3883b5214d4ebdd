//! Changes that an editor can offer.

mod effects;
mod refactorings;
mod repeats;
mod suggestions;
mod versions;

use std::borrow::Cow;

use super::focus::Focus;
use crate::analysis::{Analysis, Scope, Verdict};
use crate::lint::{Finding, Fix, Safety, break_long_lines, fix_all};
use crate::text::{Edit, Span, apply_within};
use crate::wording::{codes, subtypes};

const MAX_FINDINGS: usize = 50;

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

/// The actions for a selection, of the kinds that are wanted. `lines` is the whole lines that it touches.
pub fn actions(
    analysis: &Analysis,
    selection: Span,
    lines: Span,
    is_wanted: impl Fn(ActionKind) -> bool,
) -> Vec<Action<'_>> {
    let document = &*analysis.document;
    let focus = Focus::near(document, selection.start);
    let mut offers = Offers { text: document.text(), actions: Vec::new(), changes: Vec::new() };
    if is_wanted(ActionKind::QuickFix) {
        add_fixes(&mut offers, analysis, focus, selection, lines);
    }
    if let Some(focus) = focus.filter(|_| is_wanted(ActionKind::Rewrite)) {
        for (title, edits) in refactorings::refactorings(document, focus, selection.start) {
            offers.add(Action::new(title, ActionKind::Rewrite, edits));
        }
    }
    for action in &mut offers.actions {
        break_long_lines(&document.tree, &mut action.edits);
    }
    offers.actions
}

fn add_fixes<'a>(offers: &mut Offers<'a>, analysis: &'a Analysis, focus: Option<Focus>, selection: Span, lines: Span) {
    let fixable = |span: Span| analysis.findings().iter().filter(move |it| it.span.meets(span) && !it.fixes.is_empty());
    // In a modal editor the cursor is seldom on the underline itself.
    let span = if fixable(selection).next().is_some() { selection } else { lines };
    let mut findings: Vec<_> = fixable(span).take(MAX_FINDINGS).map(Cow::Borrowed).collect();
    if let Some(focus) = focus {
        findings.extend(subtype_findings_at(analysis, focus).into_iter().map(Cow::Owned));
    }

    for action in findings.iter().cloned().flat_map(quick_fixes) {
        offers.add(action);
    }
    if let Some(focus) = focus {
        for action in versions::fixes(analysis, focus, lines) {
            offers.add(action);
        }
        for suggestion in effects::helpful_suggestions(analysis, focus) {
            offers.add_measured(Action::new(suggestion.title, ActionKind::QuickFix, suggestion.edits));
        }
    }
    for action in fixes_everywhere(analysis, &findings) {
        offers.add(action);
    }
}

impl Action<'_> {
    /// One that no editor may apply unasked.
    fn new(title: String, kind: ActionKind, edits: Vec<Edit>) -> Self {
        Action { title, kind, is_preferred: false, finding: None, edits }
    }
}

/// A list of actions in which no two make the same change.
struct Offers<'a> {
    text: &'a str,
    actions: Vec<Action<'a>>,
    /// What each action changes, as one edit.
    changes: Vec<Edit>,
}

impl<'a> Offers<'a> {
    /// Returns the earlier action instead, where one makes the same change.
    fn add(&mut self, action: Action<'a>) -> Option<&mut Action<'a>> {
        let start = action.edits.iter().map(|edit| edit.span.start).min()?;
        let end = action.edits.iter().map(|edit| edit.span.end).max()?;
        let changed = apply_within(self.text, Span::new(start, end), &action.edits);
        let Edit { span, text } = Edit::between(&self.text[start..end], &changed);
        let change = Edit::replace(Span::new(start + span.start, start + span.end), text);
        if let Some(earlier) = self.changes.iter().position(|other| *other == change) {
            return Some(&mut self.actions[earlier]);
        }
        self.changes.push(change);
        self.actions.push(action);
        None
    }

    /// Where a fix makes the same change without knowing its effect, it takes the title that states the effect.
    fn add_measured(&mut self, action: Action<'a>) {
        let title = action.title.clone();
        if let Some(earlier) = self.add(action) {
            earlier.title = title;
        }
    }
}

/// For the first finding of each code, the fixes that also mend the places where it repeats.
fn fixes_everywhere<'a>(analysis: &'a Analysis, findings: &[Cow<'a, Finding>]) -> Vec<Action<'a>> {
    let mut of_models = Vec::new();
    if findings.iter().any(|finding| finding.code == codes::MODEL_SUBTYPES.code) {
        of_models = subtype_findings(analysis, analysis.scopes().into_iter().flat_map(Scope::known_verdicts));
    }
    let all: Vec<_> = analysis.findings().iter().chain(&of_models).collect();
    let mut actions = Vec::new();
    for (index, finding) in findings.iter().enumerate() {
        if findings[..index].iter().all(|earlier| earlier.code != finding.code) {
            for (title, edits) in repeats::everywhere(finding, &all) {
                actions
                    .push(Action { finding: Some(finding.clone()), ..Action::new(title, ActionKind::QuickFix, edits) });
            }
        }
    }
    actions
}

/// The warnings `model-subtypes` on the facet in focus, or else on its specification.
fn subtype_findings_at(analysis: &Analysis, focus: Focus) -> Vec<Finding> {
    let origin = focus.facet.map_or(focus.specification.origin, |(_, facet)| facet.origin);
    let span = analysis.document.element(origin).span();
    let mut findings = subtype_findings(analysis, analysis.scopes().into_iter().map(|it| it.verdict(focus.index)));
    findings.retain(|finding| span.covers(finding.span));
    findings
}

/// Each place has one, however many models give cause for it.
fn subtype_findings<'a>(analysis: &Analysis, verdicts: impl Iterator<Item = Verdict<'a>>) -> Vec<Finding> {
    let mut findings: Vec<_> = verdicts.flat_map(|verdict| subtypes::findings(&verdict)).collect();
    findings.retain(|finding| analysis.options.levels.severity(finding.code, finding.severity).is_some());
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
    for action in &mut actions {
        break_long_lines(&analysis.document.tree, &mut action.edits);
    }
    if is_wanted(ActionKind::FixAll)
        && analysis.findings().iter().any(|finding| finding.fix_within(Safety::Safe).is_some())
    {
        let text = analysis.document.text();
        let edits = vec![Edit::between(text, &fix_all(text, &analysis.options.levels, Safety::Safe).0)];
        actions.push(Action::new("Apply all safe fixes".into(), ActionKind::FixAll, edits));
    }
    actions
}

#[cfg(test)]
mod tests;
