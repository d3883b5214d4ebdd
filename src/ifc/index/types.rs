//! Type objects, and the predefined types that occurrences take from them.

use std::borrow::Cow;

use super::links::{self, Links};
use crate::ifc::damage::{Flaw, Flaws};
use crate::ifc::{DamageKind, Instance, InstanceId, Model, Store};

const USER_DEFINED: &str = "USERDEFINED";

pub struct Types(Links);

impl Types {
    pub(in crate::ifc) fn index(store: &Store, flaws: &Flaws) -> Types {
        let pairs = links::pairs(store, "IFCRELDEFINESBYTYPE", "RelatedObjects", "RelatingType");
        let types = Links::new(pairs.clone());
        for (occurrence, _) in pairs {
            let mut numbers = types.from(occurrence).map(|id| store.get(id).number());
            if let (Some(first), Some(second)) = (numbers.next(), numbers.next()) {
                flaws.add(Flaw::of(store.get(occurrence), None, DamageKind::SeveralTypes { first, second }));
            }
        }
        Types(types)
    }

    /// The type object of an occurrence.
    #[inline]
    pub fn of(&self, occurrence: InstanceId) -> Option<InstanceId> {
        self.0.from(occurrence).next()
    }
}

impl Model {
    /// The predefined type: the type object's where that says anything, else the instance's own.
    /// USERDEFINED is followed by its custom text.
    pub fn predefined_types(&self, id: InstanceId) -> Vec<Cow<'_, str>> {
        let holders = || self.types.of(id).into_iter().chain([id]).map(|id| self.get(id));
        let standard = holders().filter_map(standard_type).min_by_key(|value| value == "NOTDEFINED");
        // A type that leaves the choice to its occurrence does not supply the text either.
        let stating = holders().skip_while(|&holder| standard_type(holder).as_deref() != Some(USER_DEFINED));
        let custom = if standard.as_deref() == Some(USER_DEFINED) { custom_text(stating) } else { None };
        standard.map(Cow::Owned).into_iter().chain(custom).collect()
    }

    /// The instance's own text, or else its type's, whether or not it is USERDEFINED.
    pub fn custom_type(&self, id: InstanceId) -> Option<Cow<'_, str>> {
        custom_text([id].into_iter().chain(self.types.of(id)).map(|id| self.get(id)))
    }
}

fn custom_text<'m>(mut holders: impl Iterator<Item = Instance<'m>>) -> Option<Cow<'m, str>> {
    let names = ["ElementType", "ProcessType", "ResourceType", "ObjectType"];
    holders.find_map(|holder| names.into_iter().find_map(|name| holder.text_of(name)))
}

fn standard_type(instance: Instance) -> Option<String> {
    instance.get("PredefinedType").enumeration()
}
