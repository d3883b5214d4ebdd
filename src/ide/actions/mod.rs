//! Changes that an editor can offer.

mod proposals;
mod refactorings;
mod remedies;

use super::place::Place;
use crate::analysis::Analysis;
use crate::lint::{Finding, Safety, fix_all};
use crate::text::{Edit, Span};

pub struct Action<'a> {
    pub title: String,
    pub kind: ActionKind,
    pub is_preferred: bool,
    /// What it mends.
    pub finding: Option<&'a Finding>,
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
    let mut actions: Vec<_> = fixable(span).take(50).flat_map(quick_fixes).collect();
    let Some(place) = Place::near(&analysis.document, selection.start) else { return actions };
    // These change what is asked for, so no editor may apply them unasked.
    let change = |kind| move |(title, edits)| Action { title, kind, is_preferred: false, finding: None, edits };
    for remedy in remedies::remedies(analysis, place).into_iter().map(change(ActionKind::QuickFix)) {
        // Where lint only guesses at the same change, the title with the effect says more.
        let guess = actions.iter().position(|fix| !fix.is_preferred && fix.edits == remedy.edits);
        let finding = guess.and_then(|index| actions.remove(index).finding);
        actions.push(Action { finding, ..remedy });
    }
    let refactorings = refactorings::refactorings(&analysis.document, place, selection.start);
    actions.extend(refactorings.into_iter().map(change(ActionKind::Rewrite)));
    actions
}

fn quick_fixes(finding: &Finding) -> impl Iterator<Item = Action<'_>> {
    finding.fixes.iter().map(move |fix| Action {
        title: fix.title.clone(),
        kind: ActionKind::QuickFix,
        is_preferred: finding.fix_within(Safety::Unsafe) == Some(fix),
        finding: Some(finding),
        edits: fix.edits.clone(),
    })
}

/// The actions on the whole document, of the kinds that are wanted.
pub fn source_actions(analysis: &Analysis, is_wanted: impl Fn(ActionKind) -> bool) -> Vec<Action<'_>> {
    let drafts =
        analysis.findings().iter().filter(|finding| finding.code == "ids-draft" && is_wanted(ActionKind::Upgrade));
    let mut actions: Vec<_> =
        drafts.flat_map(quick_fixes).take(1).map(|action| Action { kind: ActionKind::Upgrade, ..action }).collect();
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
