//! What a rule looks at, and where it reports.

use super::facts::applicable::ApplicableClasses;
use super::facts::parameter::Parameter;
use super::facts::soundness::Soundness;
use super::{Finding, Rule};
use crate::ids::grammar::Mismatch;
use crate::ids::{Attribute, Document, Facet, FacetKind, Property, Specification};
use crate::text::Span;
use crate::xml::Element;

/// Some of a document's specifications, and what lies outside all specifications.
pub struct Context<'a> {
    pub document: &'a Document,
    facts: &'a Facts<'a>,
    rule: &'a Rule,
    findings: Vec<Finding>,
}

/// What is worked out once for all rules.
struct Facts<'a> {
    specifications: &'a [&'a Specification],
    mismatches: Vec<&'a Mismatch>,
    soundness: Soundness,
    /// One for each specification.
    applicable: Vec<ApplicableClasses>,
    facets: Vec<(&'a Specification, &'a Facet)>,
    parameters: Vec<Parameter<'a>>,
}

impl<'a> Facts<'a> {
    fn new(document: &'a Document, specifications: &'a [&'a Specification]) -> Facts<'a> {
        let inner = specifications.iter().flat_map(|specification| &specification.mismatches);
        let mismatches: Vec<_> = document.mismatches.iter().chain(inner).collect();
        let soundness = Soundness::new(&document.tree, &mismatches);
        let (mut applicable, mut facets, mut parameters) = (Vec::new(), Vec::new(), Vec::new());
        for &specification in specifications {
            let classes = applicable.push_mut(ApplicableClasses::of(document, &soundness, specification));
            for section in [&specification.meaning.applicability, &specification.meaning.requirements] {
                for facet in section {
                    let element = document.element(facet.origin);
                    // What follows a facet that is not closed yet may be its content rather than a facet.
                    if element.has_broken_tag() {
                        break;
                    }
                    if soundness.is_sound(element) {
                        facets.push((specification, facet));
                        parameters.extend(facet.values().map(|it| Parameter::new(specification, facet, it, classes)));
                    }
                }
            }
        }
        Facts { specifications, mismatches, soundness, applicable, facets, parameters }
    }
}

impl<'a> Context<'a> {
    /// What the rules find, given specifications in document order.
    pub(super) fn run<'r>(
        document: &Document,
        specifications: &[&Specification],
        rules: impl IntoIterator<Item = &'r Rule>,
    ) -> Vec<Finding> {
        let facts = Facts::new(document, specifications);
        let mut findings = Vec::new();
        for rule in rules {
            let mut context = Context { document, facts: &facts, rule, findings };
            (rule.check)(&mut context);
            findings = context.findings;
        }
        findings
    }

    /// Those that are being linted. A rule that looks at any other belongs in `DOCUMENT_RULES`.
    pub fn specifications(&self) -> &'a [&'a Specification] {
        self.facts.specifications
    }

    /// Every facet that was read in full, with its specification. One with a syntax error or a
    /// misspelled part is left out, since all else that is wrong with it may follow from that.
    pub fn facets(&self) -> impl Iterator<Item = (&'a Specification, &'a Facet)> + use<'a> {
        self.facts.facets.iter().copied()
    }

    /// The same facets, those of each specification together.
    pub fn facets_by_specification(&self) -> impl Iterator<Item = &'a [(&'a Specification, &'a Facet)]> + use<'a> {
        self.facts.facets.chunk_by(|(a, _), (b, _)| std::ptr::eq(*a, *b))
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
        &self.facts.parameters
    }

    pub fn applicable(&self, specification: &Specification) -> &'a ApplicableClasses {
        let index = self.facts.specifications.partition_point(|it| it.origin.node < specification.origin.node);
        &self.facts.applicable[index]
    }

    /// Each departure from the grammar, with its element.
    pub fn mismatches(&self) -> impl Iterator<Item = (Element<'a>, &'a Mismatch)> + use<'a> {
        let tree = &self.document.tree;
        self.facts.mismatches.iter().map(|&mismatch| (tree.get(mismatch.element), mismatch))
    }

    /// A child of `<info>` that was read in full.
    pub fn info(&self, name: &str) -> Option<Element<'a>> {
        self.document.root()?.child("info")?.child(name).filter(|&it| self.facts.soundness.is_sound(it))
    }

    pub fn report(&mut self, span: Span, message: impl Into<String>) -> &mut Finding {
        let Rule { code, severity, .. } = *self.rule;
        let message = message.into();
        self.findings.push_mut(Finding { code, severity, span, message, related: Vec::new(), fixes: Vec::new() })
    }
}
