//! The classes that a specification is about, as the rules on its other facets need them.

use crate::ids::{Document, Specification};
use crate::lint::facts::scope;
use crate::lint::facts::soundness::Soundness;
use crate::schema::{ClassSet, Version};
use crate::text::list;

pub struct ApplicableClasses {
    /// Whether an entity facet says which classes are meant. Otherwise any is.
    pub is_named: bool,
    /// The versions in which the classes are known. A faulty entity facet leaves some or all out.
    pub versions: Vec<(Version, ClassSet)>,
    is_guessed: bool,
}

impl ApplicableClasses {
    pub fn of(document: &Document, soundness: &Soundness, specification: &Specification) -> ApplicableClasses {
        let entities = || scope::applicable_entities(specification);
        let is_named = entities().next().is_some();
        let is_sound = entities().all(|entity| soundness.is_sound(document.element(entity.origin)));
        let mut versions = Vec::new();
        for &version in specification.versions_or_all() {
            if !is_named {
                versions.push((version, ClassSet::instantiable(version)));
            } else if is_sound && let Some(classes) = scope::applicable(specification, version) {
                versions.push((version, classes));
            }
        }
        ApplicableClasses { is_named, versions, is_guessed: specification.versions.is_empty() }
    }

    /// The versions in which none of the classes is among those wanted. Where `ifcVersion` cannot
    /// be read, that must hold for all of them.
    pub fn lacking(&self, wanted: impl Fn(Version) -> ClassSet) -> Vec<Version> {
        let lacking = self.versions.iter().filter(|&&(version, classes)| (classes & wanted(version)).is_empty());
        let lacking: Vec<_> = lacking.map(|&(version, _)| version).collect();
        if self.is_guessed && lacking.len() < self.versions.len() { Vec::new() } else { lacking }
    }

    /// The classes in any version.
    pub fn classes(&self) -> ClassSet {
        self.versions.iter().fold(ClassSet::default(), |all, &(_, classes)| all | classes)
    }

    /// `IFCDOOR or IFCWINDOW`, or `any class`.
    pub fn describe(&self) -> String {
        if self.is_named { list(self.classes().iter(), "or", 3) } else { "any class".to_owned() }
    }
}
