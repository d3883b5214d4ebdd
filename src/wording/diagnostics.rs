//! Everything that is said about a document: lint, verdicts, and notes on its models.

use std::borrow::Cow;

use super::codes::{self, Code};
use super::{model_notes, setting_notes, verdict_notes};
use crate::analysis::{Analysis, CheckedModel, ModelEntry, ModelState};
use crate::ifc::{InstanceId, ModelError};
use crate::lint::{Finding, Severity};
use crate::text::{Span, safe};

pub struct Diagnostic<'a> {
    pub finding: Cow<'a, Finding>,
    /// The entities that it is about, by model.
    pub entities: Vec<(CheckedModel<'a>, Cow<'a, [InstanceId]>)>,
    /// It only says that a specification selects nothing, which hundreds in one file may do.
    pub selects_nothing: bool,
}

impl<'a> From<Cow<'a, Finding>> for Diagnostic<'a> {
    fn from(finding: Cow<'a, Finding>) -> Diagnostic<'a> {
        Diagnostic { finding, entities: Vec::new(), selects_nothing: false }
    }
}

/// All of them, in document order. Verdicts that have not been reached yet are left out, never waited for.
pub fn diagnostics(analysis: &Analysis) -> Vec<Diagnostic<'_>> {
    let findings = analysis.findings().iter().map(|finding| Cow::Borrowed(finding).into());
    let mut sink = Sink { analysis, diagnostics: findings.collect() };
    let top = sink.top();
    if let Some(error) = &analysis.settings_error {
        sink.add(&codes::SETTINGS_ERROR, top, format!("{error} No model is checked until this is corrected."));
    }
    for message in analysis.models.iter().filter_map(model_error) {
        sink.add(&codes::MODEL_ERROR, top, message);
    }
    for checked in analysis.checked() {
        model_notes::report(checked, &mut sink);
        if let Some(finding) = setting_notes::other_version(checked) {
            sink.push(finding);
        }
    }
    for scope in analysis.scopes() {
        setting_notes::containment(scope, &mut sink);
        verdict_notes::report(scope, &mut sink);
    }
    sink.diagnostics.sort_by_key(|diagnostic| diagnostic.finding.span.start);
    sink.diagnostics
}

/// Why a model cannot be read, as a sentence; none where it can, or is still being read.
pub fn model_error(model: &ModelEntry) -> Option<String> {
    match &model.state {
        // The path is what is wrong with a missing file.
        ModelState::Failed(error @ ModelError::Missing) => {
            Some(format!("{} {error}", safe(&model.path.to_string_lossy())))
        }
        ModelState::Failed(error) => Some(format!("{} {error}", model.name)),
        ModelState::Loading | ModelState::Ready(_) => None,
    }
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
    pub fn push(&mut self, finding: Finding) -> Option<&mut Diagnostic<'a>> {
        let severity = self.analysis.options.levels.severity(finding.code, finding.severity)?;
        Some(self.diagnostics.push_mut(Cow::<Finding>::Owned(Finding { severity, ..finding }).into()))
    }

    pub fn add(&mut self, code: &Code, span: Span, message: String) -> Option<&mut Diagnostic<'a>> {
        self.push(code.finding(span, message))
    }

    /// With another severity than the code's own, unless the settings give one.
    pub fn add_as(
        &mut self,
        severity: Severity,
        code: &Code,
        span: Span,
        message: String,
    ) -> Option<&mut Diagnostic<'a>> {
        self.push(Finding { severity, ..code.finding(span, message) })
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
            diagnostic.entities = vec![(checked, entities.to_vec().into())];
        }
    }
}
