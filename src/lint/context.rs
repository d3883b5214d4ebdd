//! What a rule looks at, and where it reports.

use super::{Finding, Rule, Severity};
use crate::ids::{Document, Facet, Specification};
use crate::xml::Span;

pub struct Context<'a> {
    pub document: &'a Document,
    facets: &'a [(&'a Specification, &'a Facet)],
    rule: (&'static str, Severity),
    findings: Vec<Finding>,
}

impl<'a> Context<'a> {
    pub(super) fn run(document: &Document, rules: &[&Rule]) -> Vec<Finding> {
        let facets: Vec<_> = (document.specifications.iter())
            .flat_map(|specification| specification.facets().map(move |facet| (specification, facet)))
            .filter(|(_, facet)| !document.element(facet.origin).is_broken())
            .collect();
        let mut context = Context { document, facets: &facets, rule: ("", Severity::Error), findings: Vec::new() };
        for rule in rules {
            context.rule = (rule.code, rule.severity);
            (rule.check)(&mut context);
        }
        context.findings
    }

    /// Every facet without a syntax error in it, with its specification.
    pub fn facets(&self) -> impl Iterator<Item = (&'a Specification, &'a Facet)> + use<'a> {
        self.facets.iter().copied()
    }

    pub fn report(&mut self, span: Span, message: impl Into<String>) -> &mut Finding {
        let (code, severity) = self.rule;
        self.findings.push_mut(Finding {
            code,
            severity,
            span,
            message: message.into(),
            related: Vec::new(),
            fixes: Vec::new(),
        })
    }
}
