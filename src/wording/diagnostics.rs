//! Everything that is said about a document: lint, verdicts, and notes on its models.

use std::borrow::Cow;

use super::{model_notes, setting_notes, verdicts};
use crate::analysis::{Analysis, CheckedModel, ModelState};
use crate::ifc::InstanceId;
use crate::lint::{Finding, Severity};
use crate::text::{Span, number};
use crate::wording::codes;
use crate::wording::codes::Code;

const MAX_DIAGNOSTICS: usize = 5000;
const MAX_LINKS: usize = 100;

pub struct Diagnostic<'a> {
    pub finding: Cow<'a, Finding>,
    /// The model that it is about, and the first of the entities.
    pub entities: Option<(CheckedModel<'a>, Vec<InstanceId>)>,
}

/// In document order. Verdicts that have not been reached yet are left out, never waited for.
pub fn diagnostics(analysis: &Analysis) -> Vec<Diagnostic<'_>> {
    let findings =
        analysis.findings().iter().map(|finding| Diagnostic { finding: Cow::Borrowed(finding), entities: None });
    let mut sink = Sink { analysis, diagnostics: findings.collect() };
    let top = sink.top();
    if let Some(error) = &analysis.settings_error {
        sink.add(&codes::SETTINGS_ERROR, top, format!("{error} No model is checked until this is mended."));
    }
    for model in &analysis.models {
        if let ModelState::Failed(error) = &model.state {
            sink.add(&codes::MODEL_ERROR, top, model.explain(error));
        }
    }
    for checked in analysis.checked() {
        model_notes::report(checked, &mut sink);
        setting_notes::other_version(checked, &mut sink);
        setting_notes::containment(checked, &mut sink);
        verdicts::report(checked, &mut sink);
    }
    if sink.diagnostics.len() > MAX_DIAGNOSTICS {
        let hidden = sink.diagnostics.len() - MAX_DIAGNOSTICS;
        sink.diagnostics.sort_by_key(|diagnostic| diagnostic.finding.severity);
        sink.diagnostics.truncate(MAX_DIAGNOSTICS);
        sink.add(
            &codes::TOO_MANY,
            top,
            format!("{} more diagnostics are not shown. Mend these to see them.", number(hidden)),
        );
    }
    sink.diagnostics.sort_by_key(|diagnostic| diagnostic.finding.span.start);
    sink.diagnostics
}

pub(super) struct Sink<'a> {
    analysis: &'a Analysis,
    diagnostics: Vec<Diagnostic<'a>>,
}

impl<'a> Sink<'a> {
    /// Where something about the whole document is said.
    pub fn top(&self) -> Span {
        self.analysis.document.tree.root().map_or_else(Span::default, |root| root.name_span())
    }

    /// None where the user has turned the code off.
    pub fn add(&mut self, code: &Code, span: Span, message: String) -> Option<&mut Diagnostic<'a>> {
        self.add_as(code.severity, code, span, message)
    }

    /// With another severity than the code's own, unless the settings give one.
    pub fn add_as(
        &mut self,
        severity: Severity,
        code: &Code,
        span: Span,
        message: String,
    ) -> Option<&mut Diagnostic<'a>> {
        let severity = self.analysis.options.levels.severity(code.code, severity)?;
        let finding = Finding { severity, ..code.finding(span, message) };
        Some(self.diagnostics.push_mut(Diagnostic { finding: Cow::Owned(finding), entities: None }))
    }

    pub fn add_about(
        &mut self,
        code: &Code,
        span: Span,
        message: String,
        checked: CheckedModel<'a>,
        entities: &[InstanceId],
    ) {
        if let Some(diagnostic) = self.add(code, span, message) {
            diagnostic.entities = Some((checked, entities[..entities.len().min(MAX_LINKS)].to_vec()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, specification};

    #[test]
    fn a_flood_is_cut_and_says_so() {
        let analysis =
            Analysis::of(&document(&specification(&entity("IfcWall"), "").repeat(MAX_DIAGNOSTICS + 7)), None);
        let shown = diagnostics(&analysis);
        assert_eq!((shown.len(), shown[0].finding.code), (MAX_DIAGNOSTICS + 1, "too-many-diagnostics"));
        assert!(shown[1..].iter().all(|diagnostic| diagnostic.finding.severity == Severity::Error));
    }
}
