//! Where else an entity has a property that it lacks in the set where a facet looks.

use std::sync::OnceLock;

use super::pieces;
use crate::check::NearMiss;
use crate::check::name_matcher::NameMatcher;
use crate::ids::Property;
use crate::ifc::{InstanceId, Model, Name};
use crate::schema::{Class, ClassSet};

pub(super) struct PropertySearch<'m> {
    facet: &'m Property,
    model: &'m Model,
    set: NameMatcher<'m>,
    name: NameMatcher<'m>,
    alike_set: NameMatcher<'m>,
    alike_name: NameMatcher<'m>,
    misspelt_name: NameMatcher<'m>,
    has_complex_properties: bool,
    is_on_some_material: OnceLock<bool>,
}

/// The kinds of likeness, from the most telling.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    NameInAlikeSet,
    NameInOtherSet,
    MisspeltName,
    SetAlone,
}

impl<'m> PropertySearch<'m> {
    pub fn new(facet: &'m Property, model: &'m Model) -> PropertySearch<'m> {
        let names = &model.properties.names;
        let mut complex = ["IFCCOMPLEXPROPERTY", "IFCPHYSICALCOMPLEXQUANTITY"].into_iter().filter_map(Class::named);
        PropertySearch {
            facet,
            model,
            set: NameMatcher::accepted(Some(&facet.set), names),
            name: NameMatcher::accepted(Some(&facet.name), names),
            alike_set: NameMatcher::alike(&facet.set, names),
            alike_name: NameMatcher::alike(&facet.name, names),
            misspelt_name: NameMatcher::misspelt(&facet.name, names),
            has_complex_properties: complex.any(|class| model.store.count(class) > 0),
            is_on_some_material: OnceLock::new(),
        }
    }

    /// `searched` is the set that lacks the property, where the entity has one that the facet names.
    pub fn elsewhere(&self, id: InstanceId, searched: Option<Name>) -> Option<NearMiss<'m>> {
        if searched.is_some() {
            if let Some(near_miss) = self.in_complex(id) {
                return Some(near_miss);
            }
            if self.facet.set.simple().is_none() && self.has_it(id) {
                return Some(NearMiss::InAnotherMatchingSet);
            }
        }
        if self.is_on_material(id) {
            return Some(NearMiss::OnMaterial);
        }
        if pieces(self.model, id).any(|piece| self.has_it(piece)) {
            return Some(NearMiss::OnParts);
        }
        self.under_another_name(id, searched)
    }

    /// Whether the instance has the very property in a set that the facet names.
    fn has_it(&self, id: InstanceId) -> bool {
        let sets = self.model.property_sets(id).filter(|set| self.set.matches(set.name));
        sets.flat_map(|set| set.members).any(|member| self.name.matches(member.name))
    }

    fn in_complex(&self, id: InstanceId) -> Option<NearMiss<'m>> {
        if !self.has_complex_properties {
            return None;
        }
        let sets = self.model.property_sets(id).filter(|set| self.set.matches(set.name));
        let complex = sets
            .flat_map(|set| set.members)
            .find_map(|&member| self.model.complex_holding(member, |name| self.facet.name.matches(name)))?;
        Some(NearMiss::InComplex { is_quantity: complex.is_a("IFCPHYSICALQUANTITY") })
    }

    fn is_on_material(&self, id: InstanceId) -> bool {
        let is_on_some_material = self.is_on_some_material.get_or_init(|| {
            let materials = self.model.store.of_classes(ClassSet::ever_under("IFCMATERIALDEFINITION"));
            materials.into_iter().any(|material| self.has_it(material))
        });
        *is_on_some_material && self.model.material_instances(id).into_iter().any(|material| self.has_it(material))
    }

    fn under_another_name(&self, id: InstanceId, searched: Option<Name>) -> Option<NearMiss<'m>> {
        let mut best = None::<(Likeness, Name, Option<Name>)>;
        for set in self.model.property_sets(id) {
            let names = || set.members.iter().map(|member| member.name);
            let is_alike_set = self.alike_set.matches(set.name);
            let found = if let Some(name) = names().find(|&name| self.alike_name.matches(name)) {
                (if is_alike_set { Likeness::NameInAlikeSet } else { Likeness::NameInOtherSet }, set.name, Some(name))
            } else if !is_alike_set {
                continue;
            } else if let Some(name) = names().find(|&name| self.misspelt_name.matches(name)) {
                (Likeness::MisspeltName, set.name, Some(name))
            } else if searched.is_none() {
                (Likeness::SetAlone, set.name, None)
            } else {
                continue;
            };
            if best.is_none_or(|(likeness, ..)| found.0 < likeness) {
                best = Some(found);
            }
        }
        let (_, set, name) = best?;
        let text = |name| self.model.properties.names.text(name).into();
        Some(match name {
            Some(name) => NearMiss::Property { set: text(set), name: text(name) },
            None => NearMiss::Set(text(set)),
        })
    }
}
