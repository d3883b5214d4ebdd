//! The entity facet, also as the whole of a partOf.

use super::judge::{Reason, Test};
use super::name_test::nearly;
use super::show;
use crate::ids::Entity;
use crate::ifc::{InstanceId, Model};
use crate::schema::{ClassSet, Mapping};
use crate::text::{excerpt, quote};

pub(super) struct EntityTest<'a> {
    entity: &'a Entity,
    model: &'a Model,
    classes: ClassSet,
    /// How an IFC2X3 model holds those of the classes that it lacks.
    mappings: Vec<Mapping>,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Cause<'a> {
    Class(&'a str),
    PredefinedType(Option<String>),
    /// It has the wanted custom text, but is not USERDEFINED.
    IdleText(String),
}

impl<'a> EntityTest<'a> {
    pub fn new(entity: &'a Entity, model: &'a Model) -> EntityTest<'a> {
        let classes = entity.classes();
        EntityTest {
            entity,
            model,
            classes,
            mappings: classes.iter().filter_map(|it| it.mapping(model.store.version)).collect(),
        }
    }

    /// Every instance that matches, in order.
    pub fn instances(&self) -> Vec<InstanceId> {
        let store = &self.model.store;
        let mut ids = store.of_classes(self.classes | self.mappings.iter().map(|mapping| mapping.occurrence).collect());
        if !store.of_unknown_classes().is_empty() {
            ids.extend(store.of_unknown_classes());
            ids.sort();
        } else if self.mappings.is_empty() && self.entity.predefined_type.is_none() {
            return ids;
        }
        ids.retain(|&id| self.passes(id));
        ids
    }

    /// The subtypes of the facet's classes that it does not name itself.
    pub fn subtypes(&self) -> ClassSet {
        let families = self.classes.iter().map(|class| class.family(self.model.store.version));
        families.fold(ClassSet::default(), |all, family| all | family) - self.classes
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
}

impl<'a> Test for EntityTest<'a> {
    type Cause = Cause<'a>;

    fn passes(&self, id: InstanceId) -> bool {
        self.has_class(id) && self.has_predefined_type(id)
    }

    fn verdict(&self, id: InstanceId) -> Result<(), Cause<'a>> {
        if !self.has_class(id) {
            return Err(Cause::Class(self.model.get(id).class_name()));
        }
        let Some(wanted) = self.entity.predefined_type.as_ref().filter(|_| !self.has_predefined_type(id)) else {
            return Ok(());
        };
        Err(match self.model.custom_type(id).filter(|text| wanted.matches(text)) {
            Some(text) if self.model.predefined_types(id).len() < 2 => Cause::IdleText(quote(&text)),
            _ => Cause::PredefinedType(show::predefined_type(self.model, id)),
        })
    }

    fn words(&self, id: InstanceId, cause: &Cause) -> Reason {
        let wanted = self.entity.predefined_type.as_ref();
        let expected = wanted.map(|wanted| wanted.names("type")).unwrap_or_default();
        Reason::Predicate(match cause {
            Cause::Class(class) => {
                let is_subtype = self.model.get(id).class().is_some_and(|class| self.subtypes().contains(class));
                let remark = if is_subtype { " (a subtype does not match)" } else { "" };
                format!("is an {}; expected an {}{remark}", excerpt(class), self.entity.noun_as_written())
            }
            Cause::IdleText(text) => {
                format!("has the custom type {text}, which counts only where the predefined type is USERDEFINED")
            }
            Cause::PredefinedType(None) => format!("has no predefined type; expected {expected}"),
            Cause::PredefinedType(Some(found)) => {
                let is_near = self
                    .model
                    .predefined_types(id)
                    .iter()
                    .any(|found| wanted.is_some_and(|wanted| nearly(wanted, found)));
                format!(
                    "has the predefined type {found}; expected {expected}{}",
                    if is_near { show::NEARLY } else { "" }
                )
            }
        })
    }

    fn found(&self, id: InstanceId) -> Option<String> {
        let class = excerpt(self.model.get(id).class_name());
        Some(show::predefined_type(self.model, id).map_or(class.clone(), |found| format!("{class} of type {found}")))
    }
}
