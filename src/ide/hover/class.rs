//! Classes, with their predefined types and attributes.

use std::cmp::Reverse;

use super::links::version_with;
use super::{Card, all};
use crate::analysis::CheckedModel;
use crate::ide::focus::Focus;
use crate::ids::Entity;
use crate::lint::scope;
use crate::schema::{AttributeType, Class, ClassSet, PropertySetTemplate, Version};
use crate::text::{count, list, number};

impl Card<'_> {
    pub(super) fn class(&mut self, focus: Focus, name: &str) -> Option<()> {
        let class = Class::any_case(name)?;
        let version = version_with(focus, |it| class.exists_in(it))?;
        let what = match class.is_abstract(version) {
            true => format!("an abstract class of {version}: no entity is of this class itself, so it matches nothing"),
            false => format!("a class of {version}"),
        };
        self.title(class.camel_case(), what);
        for checked in self.analysis.checked() {
            self.page.field(&format!("In {}", checked.source.name), instances(checked, class));
        }
        let supertypes: Vec<_> = class.lineage(version).skip(1).map(Class::camel_case).collect();
        self.page.field("Supertypes", supertypes.join(" → "));
        let subtypes = class.concrete_family(version).iter().filter(|&it| it != class);
        self.page.field("Concrete subtypes (not matched)", all(subtypes.map(Class::camel_case)));
        self.versions(|it| class.exists_in(it));
        if let Some(mapping) = class.mapping(Version::Ifc2x3) {
            let (occurrence, type_class) = (mapping.occurrence.camel_case(), mapping.type_class.camel_case());
            self.page.field("In IFC2X3", format!("an {occurrence} whose type is an {type_class}"));
        }
        self.page.field("Predefined types", all(class.predefined_types(version)));
        self.page
            .field("Attributes", all(class.attributes(version).iter().filter(|it| !it.is_derived).map(|it| it.name)));
        self.page.field("Standard property sets", list(property_sets(class, version), "and", 12));
        self.link(class.camel_case(), version, |it| class.exists_in(it));
        Some(())
    }

    pub(super) fn class_pattern(&mut self, focus: Focus, matched: ClassSet) -> Option<()> {
        let versions = focus.specification.versions_or_all().iter();
        let matched = matched & versions.fold(ClassSet::default(), |all, &it| all | ClassSet::instantiable(it));
        matched.iter().next()?;
        self.page.field(
            &format!("Matches {}", count(matched.len(), "class", "classes")),
            all(matched.iter().map(Class::camel_case)),
        );
        for checked in self.analysis.checked() {
            self.page.field(&format!("In {}", checked.source.name), counts(checked, matched).unwrap_or("none".into()));
        }
        Some(())
    }

    pub(super) fn predefined_type(&mut self, focus: Focus, entity: &Entity, name: &str) -> Option<()> {
        let versions = focus.specification.versions_or_all().iter();
        let mut standard: Vec<_> =
            versions.filter_map(|&it| scope::predefined_types(scope::named(entity), it)).flatten().collect();
        standard.sort_unstable();
        standard.dedup();
        standard.first()?;
        let classes = Entity { predefined_type: None, ..entity.clone() }.noun();
        let kind = if standard.contains(&name) { "a standard" } else { "no standard" };
        self.title(&crate::text::quote(name), format!("{kind} predefined type of {classes}"));
        self.page.field("Standard ones", all(standard));
        Some(())
    }

    pub(super) fn attribute(&mut self, focus: Focus, name: &str) -> Option<()> {
        let (owner, attribute) = focus.attribute(name)?;
        let version = version_with(focus, |it| owner.exists_in(it))?;
        self.title(attribute.name, format!("an attribute of {}", owner.camel_case()));
        match attribute.of_type {
            AttributeType::Defined(data_type) => {
                self.page.field("Data type", data_type.camel_case());
                self.unit(data_type);
                self.page.field("Values", all(data_type.values(version)));
            }
            AttributeType::Primitive(base) => self.page.field("Data type", base.name()),
            _ => self.page.say("It holds an object or a list. An IDS can ask that it is there, but not for its value."),
        }
        self.link(owner.camel_case(), version, |it| owner.exists_in(it));
        Some(())
    }
}

/// "12, and of its subtypes 487 IfcWallStandardCase"
fn instances(checked: CheckedModel, class: Class) -> String {
    let store = &checked.model.store;
    let own = match class.mapping(store.version) {
        Some(mapping) => {
            let type_class = |id| checked.model.get(checked.model.types.of(id)?).class();
            store.of_class(mapping.occurrence).iter().filter(|&&id| type_class(id) == Some(mapping.type_class)).count()
        }
        None => store.count(class),
    };
    let own = if own == 0 { "none".into() } else { number(own) };
    let subtypes = counts(checked, class.family(store.version) - ClassSet::from_iter([class]));
    subtypes.map_or(own.clone(), |subtypes| format!("{own}; of its subtypes, {subtypes}"))
}

fn counts(checked: CheckedModel, classes: ClassSet) -> Option<String> {
    let counted = classes.iter().map(|class| (checked.model.store.count(class), class));
    let mut counted: Vec<_> = counted.filter(|&(count, _)| count > 0).collect();
    counted.sort_by_key(|&(count, _)| Reverse(count));
    counted.first()?;
    Some(list(counted.iter().map(|(count, class)| format!("{} {}", number(*count), class.camel_case())), "and", 6))
}

/// Those made for the class come before those that it inherits, the most used first.
fn property_sets(class: Class, version: Version) -> Vec<&'static str> {
    let lineage: Vec<_> = class.lineage(version).collect();
    let distance = |set: &PropertySetTemplate| {
        set.classes().filter_map(|(listed, _)| lineage.iter().position(|&it| it == listed)).min().unwrap_or(0)
    };
    let mut sets: Vec<_> = PropertySetTemplate::all(version).iter().filter(|set| set.applies_to(class)).collect();
    sets.sort_by_cached_key(|set| (distance(set), !set.name.ends_with("Common"), !set.name.starts_with("Qto_")));
    sets.into_iter().map(|set| set.name).collect()
}
