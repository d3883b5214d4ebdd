//! A place where a specification names classes: an entity facet, or the whole of a partOf.

use std::borrow::Cow;
use std::cell::OnceCell;

use crate::ids::{Constraint, Document, Facet, FacetKind, Literal, Specification, Value, rewrite};
use crate::lint::facts::scope;
use crate::lint::{Context, Finding};
use crate::schema::{Class, ClassSet, Version};
use crate::text::{self, Edit};

pub struct Mention<'a> {
    pub document: &'a Document,
    pub specification: &'a Specification,
    pub facet: &'a Facet,
    pub name: Cow<'a, Value>,
    named: OnceCell<ClassSet>,
}

impl<'a> Mention<'a> {
    pub fn all(context: &Context<'a>) -> impl Iterator<Item = Mention<'a>> + use<'a> {
        let document = context.document;
        context.facets().filter_map(move |(specification, facet)| Mention::of(document, specification, facet))
    }

    pub fn of(document: &'a Document, specification: &'a Specification, facet: &'a Facet) -> Option<Mention<'a>> {
        let element = document.element(facet.origin);
        let name = match &facet.kind {
            // Draft 0.6 is read as a list of subtypes, but its author wrote one name.
            FacetKind::PartOf(_) if let Some(attribute) = element.attribute("entity") => {
                let mut literal = Literal::of_attribute(element, attribute);
                literal.text = literal.text.trim().to_ascii_uppercase();
                Cow::Owned(Value { origin: literal.origin, constraint: Constraint::Simple(literal) })
            }
            _ => Cow::Borrowed(&facet.entity()?.name),
        };
        Some(Mention { document, specification, facet, name, named: OnceCell::new() })
    }

    pub fn is_draft_attribute(&self) -> bool {
        matches!(self.name, Cow::Owned(_))
    }

    /// The written names, except empty ones and those with spaces around them, which have their own rules.
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.name.literals().iter().filter(|it| !it.text.is_empty() && it.text.trim_ascii() == it.text)
    }

    /// The written names that are classes.
    pub fn classes(&self) -> impl Iterator<Item = (&Literal, Class)> {
        self.literals().filter_map(|literal| Some((literal, Class::named(&literal.text)?)))
    }

    /// The classes of any version that it evidently names.
    pub fn named(&self) -> ClassSet {
        *self.named.get_or_init(|| scope::named_by(&self.name))
    }

    /// The classes that some listed version has.
    pub fn nameable(&self) -> ClassSet {
        self.in_any_version(ClassSet::nameable)
    }

    pub fn in_any_version(&self, classes: impl Fn(Version) -> ClassSet) -> ClassSet {
        self.specification.versions_or_all().iter().fold(ClassSet::default(), |all, &version| all | classes(version))
    }

    /// The classes, with the subtypes that have instances in the place of each that has none.
    pub fn concrete(&self, classes: ClassSet) -> ClassSet {
        let with_instances = self.in_any_version(ClassSet::instantiable);
        let mut concrete = classes & with_instances;
        for class in (classes - with_instances).iter() {
            concrete = concrete | self.in_any_version(|version| class.concrete_family(version));
        }
        concrete
    }

    /// The edits that put classes in the place of a name; none where its syntax has room for only one.
    pub fn replace(&self, literal: &Literal, classes: impl IntoIterator<Item = Class>) -> Option<Vec<Edit>> {
        let names: Vec<_> = classes.into_iter().map(Class::name).collect();
        (names.len() == 1 || !names.is_empty() && !self.is_draft_attribute())
            .then(|| rewrite::replace_with_names(self.document, &self.name, literal, &names))
    }

    /// Adds a fix that puts classes in the place of a name.
    pub fn add_class_fix(&self, finding: &mut Finding, literal: &Literal, classes: ClassSet) {
        if let Some(edits) = self.replace(literal, classes.iter()) {
            finding.likely_fix(format!("Change to {}", text::list(classes.iter(), "and", 3)), edits);
        }
    }

    pub fn add_narrowing_fix(&self, finding: &mut Finding, without: &[Version]) {
        scope::add_narrowing_fix(finding, self.document, self.specification, without);
    }
}
