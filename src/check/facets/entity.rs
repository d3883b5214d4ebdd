//! The entity facet, also as the whole of a partOf.

use crate::check::evaluator::Evaluator;
use crate::check::name_matcher::nearly;
use crate::check::{Cause, CauseKind, Found, NearMiss};
use crate::ids::Entity;
use crate::ifc::{InstanceId, Model};
use crate::schema::{Class, ClassSet, Mapping};

pub(in crate::check) struct EntityEvaluator<'m> {
    entity: &'m Entity,
    model: &'m Model,
    classes: ClassSet,
    /// How an IFC2X3 model holds those of the classes that it lacks.
    mappings: Vec<Mapping>,
}

impl<'m> EntityEvaluator<'m> {
    pub fn new(entity: &'m Entity, model: &'m Model) -> EntityEvaluator<'m> {
        let classes = entity.classes();
        let mappings = classes.iter().filter_map(|class| class.mapping(model.store.version)).collect();
        EntityEvaluator { entity, model, classes, mappings }
    }

    /// Every instance that matches, in order.
    pub fn instances(&self) -> Vec<InstanceId> {
        let mut ids = self.instances_of_any_type();
        if self.entity.predefined_type.is_some() {
            ids.retain(|&id| self.has_predefined_type(id));
        }
        ids
    }

    /// Every instance that has the class, in order.
    pub fn instances_of_any_type(&self) -> Vec<InstanceId> {
        let store = &self.model.store;
        let mut ids = store.of_classes(self.classes | self.mappings.iter().map(|mapping| mapping.occurrence).collect());
        if !self.mappings.is_empty() || !store.of_unknown_classes().is_empty() {
            ids.extend(store.of_unknown_classes());
            ids.sort();
            ids.retain(|&id| self.has_class(id));
        }
        ids
    }

    /// The subtypes of the facet's classes that it does not name itself, and that the model has.
    pub fn subtypes_in_model(&self) -> ClassSet {
        let store = &self.model.store;
        let families = self.classes.iter().fold(ClassSet::default(), |all, class| all | class.family(store.version));
        (families - self.classes).iter().filter(|&class| store.count(class) > 0).collect()
    }

    /// The instances that would match if the facet named this subtype too.
    pub fn instances_of_subtype(&self, subtype: Class) -> Vec<InstanceId> {
        self.model.store.of_class(subtype).iter().copied().filter(|&id| self.has_predefined_type(id)).collect()
    }

    pub fn has_class(&self, id: InstanceId) -> bool {
        let instance = self.model.get(id);
        let Some(class) = instance.class() else { return self.entity.name.matches(instance.class_name()) };
        let type_class = || self.model.get(self.model.types.of(id)?).class();
        self.classes.contains(class)
            || self.mappings.iter().any(|it| it.occurrence == class && Some(it.type_class) == type_class())
    }

    pub fn has_predefined_type(&self, id: InstanceId) -> bool {
        let Some(wanted) = &self.entity.predefined_type else { return true };
        self.model.predefined_types(id).iter().any(|found| wanted.matches(found))
    }

    fn wrong_class(&self, id: InstanceId) -> Cause<'m> {
        let instance = self.model.get(id);
        let is_subtype = |class: &Class| class.lineage(self.model.store.version).any(|it| self.classes.contains(it));
        let near_miss = instance.class().filter(is_subtype).map(NearMiss::Subtype);
        Cause::new(CauseKind::WrongClass, Found::Class(instance.class_name().into())).with(near_miss)
    }
}

impl<'m> Evaluator<'m> for EntityEvaluator<'m> {
    fn cause(&self, id: InstanceId) -> Option<Cause<'m>> {
        if !self.has_class(id) {
            return Some(self.wrong_class(id));
        }
        let wanted = self.entity.predefined_type.as_ref()?;
        let found = self.model.predefined_types(id);
        if found.iter().any(|found| wanted.matches(found)) {
            return None;
        }
        let has_custom_type = found.len() > 1;
        let near_miss = match self.model.custom_type(id) {
            Some(text) if !has_custom_type && wanted.matches(&text) => Some(NearMiss::IdleCustomType(text)),
            _ => found.iter().find(|found| nearly(wanted, found)).cloned().map(NearMiss::Spelling),
        };
        Some(Cause::new(CauseKind::WrongPredefinedType, Found::PredefinedType(found)).with(near_miss))
    }

    fn selects(&self, id: InstanceId) -> bool {
        self.has_class(id) && self.has_predefined_type(id)
    }

    fn found(&self, id: InstanceId) -> Found<'m> {
        match self.entity.predefined_type {
            Some(_) => Found::PredefinedType(self.model.predefined_types(id)),
            None => Found::Class(self.model.get(id).class_name().into()),
        }
    }
}
