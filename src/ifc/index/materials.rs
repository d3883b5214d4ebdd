//! The materials of instances, as the names and categories that a facet can match.

use rustc_hash::{FxHashMap, FxHashSet};

use super::links::{self, Links};
use crate::ifc::{InstanceId, Model, Name, Names, Store};

const LABELS: [&str; 3] = ["Name", "LayerSetName", "Category"];
const MEMBERS: [&str; 8] = [
    "Material",
    "Materials",
    "MaterialLayers",
    "MaterialProfiles",
    "MaterialConstituents",
    "ForLayerSet",
    "ForProfileSet",
    "ForProfileEndSet",
];

pub struct Materials {
    pub names: Names,
    associations: Links,
    labels: FxHashMap<InstanceId, Vec<Name>>,
}

impl Materials {
    pub(in crate::ifc) fn index(store: &Store) -> Materials {
        let associations =
            Links::new(links::pairs(store, "IFCRELASSOCIATESMATERIAL", "RelatedObjects", "RelatingMaterial"));
        let (mut names, mut labels) = (Names::default(), FxHashMap::<InstanceId, Vec<Name>>::default());
        let mut of_sets = FxHashMap::<InstanceId, Vec<Name>>::default();
        for id in associations.targets() {
            // Every wall has its own usage of a set that many walls share.
            let shared = store.get(id).follow("ForLayerSet").next().map_or(id, |set| set.id);
            let of_set = of_sets.entry(shared).or_insert_with(|| collect_labels(store, shared, &mut names));
            labels.insert(id, of_set.clone());
        }
        Materials { names, associations, labels }
    }
}

fn collect_labels(store: &Store, root: InstanceId, names: &mut Names) -> Vec<Name> {
    let (mut labels, mut seen, mut pending) = (Vec::new(), FxHashSet::from_iter([root]), vec![root]);
    while let Some(id) = pending.pop() {
        let instance = store.get(id);
        for (attribute, argument) in instance.attributes().iter().zip(instance.arguments()) {
            if MEMBERS.contains(&attribute.name) {
                pending.extend(store.resolve(argument).filter(|&member| seen.insert(member)));
            } else if LABELS.contains(&attribute.name)
                && let Some(raw) = argument.raw_text()
                && !raw.is_empty()
            {
                labels.push(names.intern(&store.decode(raw)));
            }
        }
    }
    labels.sort_unstable();
    labels.dedup();
    labels
}

impl Model {
    /// The material of an instance, or else of its type, with its layers, profiles, constituents and their materials.
    pub fn material_instances(&self, id: InstanceId) -> Vec<InstanceId> {
        let mut found: Vec<_> = self.materials.associations.from(id).collect();
        if found.is_empty() {
            found.extend(self.types.of(id).into_iter().flat_map(|of_type| self.materials.associations.from(of_type)));
        }
        let mut seen: FxHashSet<_> = found.iter().copied().collect();
        let mut next = 0;
        while let Some(&owner) = found.get(next) {
            let members = MEMBERS.into_iter().flat_map(|attribute| self.get(owner).follow(attribute));
            found.extend(members.map(|member| member.id).filter(|&member| seen.insert(member)));
            next += 1;
        }
        found
    }

    /// The names and categories of an instance's material, or else of its type's, with those of its
    /// layers, profiles and constituents. None where it has no material.
    pub fn material_labels(&self, id: InstanceId) -> Option<impl Iterator<Item = Name> + Clone> {
        let Materials { associations, labels, .. } = &self.materials;
        let owner = if associations.from(id).len() > 0 { id } else { self.types.of(id)? };
        let materials = associations.from(owner);
        if materials.len() == 0 {
            return None;
        }
        Some(materials.filter_map(|material| labels.get(&material)).flatten().copied())
    }
}
