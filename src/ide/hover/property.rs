//! Standard property sets, their properties, and data types.

use super::links::version_with;
use super::{Card, all};
use crate::ide::focus::Focus;
use crate::ids::Value;
use crate::schema::{Base, DataType, PropertyKind, PropertySetTemplate};
use crate::text::list;

impl Card<'_> {
    pub(super) fn property_set(&mut self, focus: Focus, name: &str) -> Option<()> {
        let exists_in = |version| PropertySetTemplate::named(name, version).is_some();
        let version = version_with(focus, exists_in)?;
        let set = PropertySetTemplate::named(name, version)?;
        let kind = if name.starts_with("Qto_") { "quantity" } else { "property" };
        self.title(set.name, format!("a standard {kind} set of {version}"));
        let classes = set.classes().map(|(class, predefined_type)| match predefined_type {
            Some(predefined_type) => format!("{} of type {predefined_type}", class.camel_case()),
            None => class.camel_case().into(),
        });
        self.page.field("For", all(classes));
        self.page.field("Holds", all(set.properties().map(|it| it.name)));
        self.versions(exists_in);
        self.link(set.name, version, exists_in);
        Some(())
    }

    pub(super) fn property(&mut self, focus: Focus, sets: &Value, name: &str) -> Option<()> {
        let find = |version| {
            let mut sets = PropertySetTemplate::all(version).iter().filter(|set| sets.matches(set.name));
            sets.find_map(|set| Some((set, set.property(name)?)))
        };
        let version = version_with(focus, |it| find(it).is_some())?;
        let (set, property) = find(version)?;
        let kind = match property.kind {
            PropertyKind::Single => "property",
            PropertyKind::Enumerated => "property with listed values",
            PropertyKind::Bounded => "property with a range of values",
            PropertyKind::List => "property with several values",
            PropertyKind::Table => "property with a table of values",
            PropertyKind::Quantity => "quantity",
            PropertyKind::Reference | PropertyKind::Complex => "property, whose value an IDS cannot look into,",
        };
        self.title(property.name, format!("a standard {kind} in {} of {version}", set.name));
        self.page.field("Data type", list(property.data_types(), "or", 4));
        property.data_types().take(1).for_each(|data_type| self.unit(data_type));
        self.page.field("Values", all(property.values()));
        self.versions(|it| find(it).is_some());
        self.link(set.name, version, |it| PropertySetTemplate::named(set.name, it).is_some());
        Some(())
    }

    pub(super) fn data_type(&mut self, focus: Focus, data_type: DataType) {
        let Some(version) = version_with(focus, |it| data_type.exists_in(it)) else { return };
        let values = match data_type.base() {
            Some(Base::String) => "text",
            Some(Base::AnyUri) => "an address",
            Some(Base::Boolean) => "true or false, in lower case",
            Some(Base::Integer) => "a whole number, such as 3",
            Some(Base::Double) => "a number with a decimal point, such as 2.5",
            Some(Base::Date) => "a date, such as 2025-03-31",
            Some(Base::DateTime) => "a date with a time, such as 2025-03-31T14:30:00",
            Some(Base::Time) => "a time of day, such as 14:30:00",
            Some(Base::Duration) => "a duration, such as P2DT4H for two days and four hours",
            None => "values that an IDS cannot compare",
        };
        self.title(data_type.camel_case(), format!("a data type for {values}"));
        self.unit(data_type);
        self.page.field("Values", all(data_type.values(version)));
        self.page
            .field("Base of a restriction", data_type.base().map(|it| format!("xs:{}", it.name())).unwrap_or_default());
        self.versions(|it| data_type.exists_in(it));
        self.link(data_type.camel_case(), version, |it| data_type.exists_in(it));
    }
}
