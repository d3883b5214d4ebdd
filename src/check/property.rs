//! The property facet, for properties and quantities alike.

use super::judge::{Reason, Test};
use super::name_test::NameTest;
use super::{comparison, show};
use crate::ids::{Cardinality, Property};
use crate::ifc::{Datum, InstanceId, Member, Model, Name, PropertySet, PropertyValue};
use crate::schema::DataType;
use crate::text::{excerpt, list, quote};

pub(super) struct PropertyTest<'a> {
    facet: &'a Property,
    cardinality: Cardinality,
    model: &'a Model,
    /// The type that the facet names, where IFC has it.
    data_type: Option<DataType>,
    set: NameTest<'a>,
    name: NameTest<'a>,
    near_set: NameTest<'a>,
    near_name: NameTest<'a>,
}

/// A set's name and a property's.
type Path = (Name, Name);

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Cause<'a> {
    /// No such set, or this set without the property; and where something like it is instead.
    Missing {
        set: Option<Name>,
        near: Option<(Name, Option<Name>)>,
    },
    Empty(Path),
    Found(Path, Box<PropertyValue<'a>>),
}

impl<'a> PropertyTest<'a> {
    pub fn new(facet: &'a Property, cardinality: Cardinality, model: &'a Model) -> PropertyTest<'a> {
        let names = &model.properties.names;
        PropertyTest {
            facet,
            cardinality,
            model,
            data_type: facet.data_type.as_ref().and_then(|name| DataType::any_case(&name.text)),
            set: NameTest::accepted(Some(&facet.set), names),
            name: NameTest::accepted(Some(&facet.name), names),
            near_set: NameTest::near(&facet.set, names),
            near_name: NameTest::near(&facet.name, names),
        }
    }

    /// The entity's sets that the facet names; those of one name are together, its own first.
    fn sets(&self, id: InstanceId) -> Vec<PropertySet<'a>> {
        let mut sets: Vec<_> = self.model.property_sets(id).filter(|set| self.set.matches(set.name)).collect();
        sets.sort_by_key(|set| set.name);
        sets
    }

    /// The properties that the facet names in sets of one name. An occurrence's hides its type's.
    fn members<'s>(&'s self, sets: &'s [PropertySet]) -> impl Iterator<Item = Member> + 's {
        let is_own =
            |name| sets.iter().filter(|set| !set.is_inherited).flat_map(|set| set.members).any(|it| it.name == name);
        sets.iter().flat_map(move |set| {
            set.members
                .iter()
                .copied()
                .filter(move |it| self.name.matches(it.name) && !(set.is_inherited && is_own(it.name)))
        })
    }

    /// The verdict, without looking for near misses.
    fn bare_verdict(&self, id: InstanceId) -> Result<(), Cause<'a>> {
        let sets = self.sets(id);
        let is_required = self.cardinality == Cardinality::Required;
        if sets.is_empty() && is_required {
            return Err(Cause::Missing { set: None, near: None });
        }
        for sets in sets.chunk_by(|a, b| a.name == b.name) {
            let set = sets[0].name;
            let mut absence = Some(Cause::Missing { set: Some(set), near: None });
            for member in self.members(sets) {
                match self.model.property_value(id, member).filter(PropertyValue::is_present) {
                    None => absence = absence.map(|_| Cause::Empty((set, member.name))),
                    Some(value) if self.is_at_fault(&value) => {
                        return Err(Cause::Found((set, member.name), Box::new(value)));
                    }
                    Some(_) => absence = None,
                }
            }
            absence.filter(|_| is_required).map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    fn is_at_fault(&self, value: &PropertyValue) -> bool {
        let is_prohibited = self.cardinality == Cardinality::Prohibited;
        let is_met = match &self.facet.value {
            Some(wanted) => comparison::accepts_property(wanted, value, |datum| self.has_type(datum)),
            None if is_prohibited && self.facet.data_type.is_none() => true,
            None => value.data().any(|datum| self.has_type(datum) && (is_prohibited || !datum.is_garbled())),
        };
        is_met == is_prohibited
    }

    fn has_type(&self, datum: &Datum) -> bool {
        self.facet.data_type.is_none() || self.data_type.is_some() && datum.data_type == self.data_type
    }

    /// A property with nearly the right name, best in nearly the right set; or else such a set.
    fn near_miss(&self, id: InstanceId, searched: Option<Name>) -> Option<(Name, Option<Name>)> {
        let candidates = self.model.property_sets(id).filter_map(|set| {
            let member = set.members.iter().map(|it| it.name).find(|&name| self.near_name.matches(name));
            let is_near = self.near_set.matches(set.name);
            let rank = match member {
                Some(_) => u8::from(!is_near),
                None if is_near && searched.is_none() => 2,
                None => return None,
            };
            Some((rank, set.name, member))
        });
        candidates.min_by_key(|&(rank, ..)| rank).map(|(_, set, member)| (set, member))
    }

    fn text(&self, name: Name) -> &str {
        self.model.properties.names.text(name)
    }

    fn path(&self, (set, name): Path) -> String {
        format!("{}.{}", excerpt(self.text(set)), excerpt(self.text(name)))
    }

    fn expectation(&self, value: &PropertyValue) -> String {
        match (value.data().find(|datum| self.has_type(datum)), &self.facet.value, &self.facet.data_type) {
            _ if *value == PropertyValue::Unsupported => "; expected a simple value".into(),
            (Some(datum), Some(wanted), _) => format!("; {}", show::expected(wanted, datum)),
            (Some(_), None, _) => "; expected a value".into(),
            (_, _, wanted) => {
                let found = value
                    .data()
                    .find_map(|datum| datum.data_type)
                    .map_or("no data type".into(), |it| format!("the data type {it}"));
                format!(
                    " with {found}; expected {}",
                    wanted.as_ref().map(|name| excerpt(&name.text)).unwrap_or_default()
                )
            }
        }
    }
}

impl<'a> Test for PropertyTest<'a> {
    type Cause = Cause<'a>;

    fn passes(&self, id: InstanceId) -> bool {
        self.bare_verdict(id).is_ok()
    }

    fn verdict(&self, id: InstanceId) -> Result<(), Cause<'a>> {
        self.bare_verdict(id).map_err(|cause| match cause {
            Cause::Missing { set, .. } => Cause::Missing { set, near: self.near_miss(id, set) },
            other => other,
        })
    }

    fn words(&self, _: InstanceId, cause: &Cause) -> Reason {
        match cause {
            &Cause::Missing { set, near } => {
                let remark = match near {
                    Some((set, Some(name))) => {
                        format!(" (it has {} in {})", quote(self.text(name)), quote(self.text(set)))
                    }
                    Some((set, None)) => format!(" (it has the set {}, without that property)", quote(self.text(set))),
                    None if set.is_none() => " (it has no such set)".into(),
                    None => String::new(),
                };
                let wanted = match set.filter(|_| self.facet.set.simple().is_none()) {
                    Some(set) => format!("{} in {}", self.facet.name.names("property"), excerpt(self.text(set))),
                    None => self.facet.path(),
                };
                Reason::Predicate(format!("lacks {wanted}{remark}"))
            }
            &Cause::Empty(path) => {
                let wanted = self.facet.value.as_ref().map_or("a value".into(), |it| it.expected(self.facet.unit()));
                Reason::Statement(format!("{} is empty; expected {wanted}", self.path(path)))
            }
            Cause::Found(path, value) => {
                let rest = if self.cardinality == Cardinality::Prohibited {
                    ", and that is prohibited".into()
                } else {
                    self.expectation(value)
                };
                Reason::Statement(format!("{} is {}{rest}", self.path(*path), describe(value)))
            }
        }
    }

    fn found(&self, id: InstanceId) -> Option<String> {
        self.sets(id).chunk_by(|a, b| a.name == b.name).find_map(|sets| {
            let (member, value) = self
                .members(sets)
                .find_map(|it| Some((it, self.model.property_value(id, it).filter(PropertyValue::is_present)?)))?;
            Some(format!("{} is {}", self.path((sets[0].name, member.name)), describe(&value)))
        })
    }
}

fn describe(value: &PropertyValue) -> String {
    match value {
        PropertyValue::Values(values) => list(values.iter().map(show::datum), "and", 6),
        PropertyValue::Interval { lower, upper, set_point } => {
            let bound = |datum: &Option<Datum>| datum.as_ref().map_or("no limit".into(), show::datum);
            let set_point = set_point.as_ref().map(|it| format!(", set to {}", show::datum(it))).unwrap_or_default();
            format!("a range from {} to {}{set_point}", bound(lower), bound(upper))
        }
        PropertyValue::EmptyText(_) => "empty".into(),
        PropertyValue::Unsupported => "a complex or reference property, which IDS cannot look into".into(),
    }
}
