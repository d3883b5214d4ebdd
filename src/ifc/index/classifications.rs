//! The classification references of instances.

use rustc_hash::FxHashMap;

use super::links::{self, Links};
use crate::ifc::{Instance, InstanceId, Model, Name, Names, Store};

/// Real systems have a handful of levels; this also ends a chain that runs in a circle.
const MAX_LEVELS: usize = 100;

pub struct Classifications {
    pub names: Names,
    associations: Links,
    references: FxHashMap<InstanceId, Reference>,
}

#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Reference {
    pub system: Option<Name>,
    /// Its own code, then those of the references above it.
    pub codes: Vec<Name>,
    /// What it is called, which no facet looks at.
    pub name: Option<Name>,
}

impl Classifications {
    pub(in crate::ifc) fn index(store: &Store) -> Classifications {
        let mut pairs = [
            links::pairs(store, "IFCRELASSOCIATESCLASSIFICATION", "RelatedObjects", "RelatingClassification"),
            links::pairs(store, "IFCEXTERNALREFERENCERELATIONSHIP", "RelatedResourceObjects", "RelatingReference"),
            links::pairs(
                store,
                "IFCMATERIALCLASSIFICATIONRELATIONSHIP",
                "ClassifiedMaterial",
                "MaterialClassifications",
            ),
        ]
        .concat();
        pairs.retain(|&(_, target)| store.get(target).class_name().starts_with("IFCCLASSIFICATION"));
        let (associations, mut names) = (Links::new(pairs), Names::default());
        let items = store.under("IFCCLASSIFICATIONITEM").into_iter().map(|id| store.get(id));
        let systems =
            items.filter_map(|it| Some((it.follow("Notation").next()?.id, it.follow("ItemOf").next()?))).collect();
        let read = |id| (id, read(store.get(id), &systems, &mut names));
        let references = associations.targets().into_iter().map(read).collect();
        Classifications { names, associations, references }
    }

    /// Every reference that some instance has.
    pub fn all(&self) -> impl Iterator<Item = &Reference> {
        self.references.values()
    }

    fn own(&self, id: InstanceId) -> impl Iterator<Item = &Reference> {
        self.associations.from(id).filter_map(|reference| self.references.get(&reference))
    }
}

/// `systems` are those of the facets that make up a notation of IFC2X3.
fn read<'m>(start: Instance<'m>, systems: &FxHashMap<InstanceId, Instance<'m>>, names: &mut Names) -> Reference {
    let above = |level: &Instance<'m>| {
        level
            .follow("ReferencedSource")
            .next()
            .or_else(|| level.follow("NotationFacets").find_map(|facet| systems.get(&facet.id).copied()))
    };
    let name = start.name().filter(|_| start.class_name() != "IFCCLASSIFICATION");
    let mut reference = Reference { name: name.map(|name| names.intern(&name)), ..Reference::default() };
    for level in std::iter::successors(Some(start), above).take(MAX_LEVELS) {
        if level.class_name() == "IFCCLASSIFICATION" {
            reference.system = level.name().map(|name| names.intern(&name));
        }
        let notations = level.follow("NotationFacets").filter_map(|facet| facet.text_of("NotationValue"));
        let codes =
            ["Identification", "ItemReference"].into_iter().filter_map(|name| level.text_of(name)).chain(notations);
        reference.codes.extend(codes.map(|code| names.intern(&code)));
    }
    reference
}

impl Model {
    /// An instance's own references, and its type's in the systems where it has none.
    pub fn references(&self, id: InstanceId) -> Vec<&Reference> {
        let mut references: Vec<_> = self.classifications.own(id).collect();
        let own = references.len();
        for inherited in self.types.of(id).into_iter().flat_map(|of_type| self.classifications.own(of_type)) {
            if references[..own].iter().all(|reference| reference.system != inherited.system) {
                references.push(inherited);
            }
        }
        references
    }
}
