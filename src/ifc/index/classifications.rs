//! The classification references of instances.

use rustc_hash::{FxHashMap, FxHashSet};

use super::links::{self, Links};
use crate::ifc::{Instance, InstanceId, Model, Name, Names, Store};

/// Real systems have a handful of levels; this also ends a chain that runs in a circle.
const MAX_LEVELS: usize = 100;

pub struct Classifications {
    pub names: Names,
    associations: Links,
    /// A notation of IFC2X3 makes one reference for each system that it draws on.
    references: FxHashMap<InstanceId, Vec<Reference>>,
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
        let mut pairs = Vec::new();
        for (class, from, to) in [
            ("IFCRELASSOCIATESCLASSIFICATION", "RelatedObjects", "RelatingClassification"),
            ("IFCEXTERNALREFERENCERELATIONSHIP", "RelatedResourceObjects", "RelatingReference"),
            ("IFCMATERIALCLASSIFICATIONRELATIONSHIP", "ClassifiedMaterial", "MaterialClassifications"),
        ] {
            pairs.extend(links::pairs(store, class, from, to));
        }
        pairs.retain(|&(_, target)| store.get(target).class_name().starts_with("IFCCLASSIFICATION"));
        let associations = Links::new(pairs);
        let mut reader = ReferenceReader::new(store);
        let mut references = FxHashMap::default();
        for id in associations.targets() {
            let target = store.get(id);
            let is_notation = target.class_name() == "IFCCLASSIFICATIONNOTATION";
            references.insert(id, if is_notation { reader.notation(target) } else { vec![reader.reference(target)] });
        }
        Classifications { names: reader.names, associations, references }
    }

    /// Every reference that some instance has.
    pub fn all(&self) -> impl Iterator<Item = &Reference> {
        self.references.values().flatten()
    }

    fn own(&self, id: InstanceId) -> impl Iterator<Item = &Reference> {
        self.associations.from(id).filter_map(|target| self.references.get(&target)).flatten()
    }
}

/// IFC2X3 can spell a system out as a tree of items, each with a notation facet that holds its code.
struct ReferenceReader<'m> {
    store: &'m Store,
    names: Names,
    items_by_facet: Links,
    parents: Links,
    /// By system and code.
    items_by_code: FxHashMap<(Name, Name), InstanceId>,
}

impl<'m> ReferenceReader<'m> {
    fn new(store: &'m Store) -> ReferenceReader<'m> {
        let mut reader = ReferenceReader {
            store,
            names: Names::default(),
            items_by_facet: Links::new(links::pairs(store, "IFCCLASSIFICATIONITEM", "Notation", "")),
            parents: Links::new(links::pairs(
                store,
                "IFCCLASSIFICATIONITEMRELATIONSHIP",
                "RelatedItems",
                "RelatingItem",
            )),
            items_by_code: FxHashMap::default(),
        };
        for item in store.under("IFCCLASSIFICATIONITEM") {
            let reference = reader.item(item);
            if let (Some(system), Some(&code)) = (reference.system, reference.codes.first()) {
                reader.items_by_code.insert((system, code), item);
            }
        }
        reader
    }

    /// A reference with those above it, or a system by itself.
    fn reference(&mut self, start: Instance) -> Reference {
        let mut reference = Reference::default();
        let levels = std::iter::successors(Some(start), |level| level.follow("ReferencedSource").next());
        for level in levels.take(MAX_LEVELS) {
            if level.class_name() == "IFCCLASSIFICATION" {
                reference.system = self.text(level, "Name");
            } else if level.id == start.id {
                reference.name = self.text(level, "Name");
            }
            reference.codes.extend(self.text(level, "Identification").or_else(|| self.text(level, "ItemReference")));
        }
        if let (Some(system), &[code]) = (reference.system, &reference.codes[..])
            && let Some(&item) = self.items_by_code.get(&(system, code))
        {
            reference.codes = self.item(item).codes;
        }
        reference
    }

    fn notation(&mut self, notation: Instance) -> Vec<Reference> {
        let mut of_facets = Vec::new();
        let mut loose_codes = Vec::new();
        for facet in notation.follow("NotationFacets") {
            let items: Vec<_> = self.items_by_facet.from(facet.id).collect();
            if items.is_empty() {
                loose_codes.extend(self.text(facet, "NotationValue"));
            }
            of_facets.extend(items.into_iter().map(|item| self.item(item)));
        }
        let mut references = Vec::<Reference>::new();
        for reference in of_facets {
            match references.iter_mut().find(|known| known.system == reference.system) {
                Some(known) => known.codes.extend(reference.codes),
                None => references.push(reference),
            }
        }
        // A facet that no item has is taken to be of the system of the others.
        match references.first_mut() {
            Some(first) => first.codes.extend(loose_codes),
            None => references.push(Reference { codes: loose_codes, ..Reference::default() }),
        }
        references
    }

    /// An item with those above it. Often only the topmost names the system.
    fn item(&mut self, start: InstanceId) -> Reference {
        let mut reference = Reference::default();
        let mut levels = vec![start];
        let mut seen = FxHashSet::from_iter([start]);
        let mut next = 0;
        while next < levels.len().min(MAX_LEVELS) {
            let item = self.store.get(levels[next]);
            for facet in item.follow("Notation") {
                reference.codes.extend(self.text(facet, "NotationValue"));
            }
            if reference.system.is_none() {
                reference.system = item.follow("ItemOf").next().and_then(|system| self.text(system, "Name"));
            }
            levels.extend(self.parents.from(item.id).filter(|&parent| seen.insert(parent)));
            next += 1;
        }
        reference
    }

    fn text(&mut self, instance: Instance, attribute: &str) -> Option<Name> {
        Some(self.names.intern(&instance.text_of(attribute)?))
    }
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
