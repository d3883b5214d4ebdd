//! What a rule looks at, and where it reports.

use super::parameter::Parameter;
use super::selection::Selection;
use super::structure::{Mismatch, Structure};
use super::{Finding, Rule, Severity};
use crate::ids::{Attribute, Document, Facet, FacetKind, Property, Specification};
use crate::text::Span;
use crate::xml::Element;

pub struct Context<'a> {
    pub document: &'a Document,
    structure: &'a Structure<'a>,
    /// One for each specification.
    selections: &'a [Selection],
    facets: &'a [(&'a Specification, &'a Facet)],
    parameters: &'a [Parameter<'a>],
    rule: (&'static str, Severity),
    findings: Vec<Finding>,
}

impl<'a> Context<'a> {
    pub(super) fn run(document: &Document, rules: &[&Rule]) -> Vec<Finding> {
        let structure = Structure::of(document);
        let (mut selections, mut facets, mut parameters) = (Vec::new(), Vec::new(), Vec::new());
        for specification in &document.specifications {
            let selection = selections.push_mut(Selection::of(document, &structure, specification));
            let meaning = &specification.meaning;
            // What follows a facet that is not closed yet may be its content rather than a facet.
            let settled = [&meaning.applicability, &meaning.requirements].into_iter().flat_map(|section| {
                section.iter().take_while(|facet| !document.element(facet.origin).has_broken_tag())
            });
            for facet in settled.filter(|facet| structure.is_sound(document.element(facet.origin))) {
                facets.push((specification, facet));
                parameters.extend(facet.values().map(|value| Parameter::new(specification, facet, value, selection)));
            }
        }
        let mut context = Context {
            document,
            structure: &structure,
            selections: &selections,
            facets: &facets,
            parameters: &parameters,
            rule: ("", Severity::Error),
            findings: Vec::new(),
        };
        for rule in rules {
            context.rule = (rule.code, rule.severity);
            (rule.check)(&mut context);
        }
        context.findings
    }

    /// Every facet that was read in full, with its specification. One with a syntax error or a
    /// misspelled part is left out, since all else that is wrong with it may follow from that.
    pub fn facets(&self) -> impl Iterator<Item = (&'a Specification, &'a Facet)> + use<'a> {
        self.facets.iter().copied()
    }

    /// The same facets, those of each specification together.
    pub fn facets_by_specification(&self) -> impl Iterator<Item = &'a [(&'a Specification, &'a Facet)]> + use<'a> {
        self.facets.chunk_by(|(a, _), (b, _)| std::ptr::eq(*a, *b))
    }

    pub fn attributes(&self) -> impl Iterator<Item = (&'a Specification, &'a Facet, &'a Attribute)> + use<'a> {
        self.facets().filter_map(|(specification, facet)| match &facet.kind {
            FacetKind::Attribute(attribute) => Some((specification, facet, attribute)),
            _ => None,
        })
    }

    pub fn properties(&self) -> impl Iterator<Item = (&'a Specification, &'a Facet, &'a Property)> + use<'a> {
        self.facets().filter_map(|(specification, facet)| match &facet.kind {
            FacetKind::Property(property) => Some((specification, facet, property)),
            _ => None,
        })
    }

    /// The parameters of the same facets.
    pub fn parameters(&self) -> &'a [Parameter<'a>] {
        self.parameters
    }

    pub fn selection(&self, specification: &Specification) -> &'a Selection {
        &self.selections[self.document.specifications.partition_point(|it| it.origin.node < specification.origin.node)]
    }

    pub fn mismatches(&self) -> &'a [Mismatch<'a>] {
        &self.structure.mismatches
    }

    /// A child of `<info>` that was read in full.
    pub fn info(&self, name: &str) -> Option<Element<'a>> {
        self.document.root()?.child("info")?.child(name).filter(|&it| self.structure.is_sound(it))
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
