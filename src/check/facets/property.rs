//! The property facet, for properties and quantities alike.

use smallvec::SmallVec;

use super::property_search::PropertySearch;
use crate::check::evaluator::Evaluator;
use crate::check::name_matcher::NameMatcher;
use crate::check::{Cause, CauseKind, Found, NearMiss, comparison};
use crate::ids::{Cardinality, Property};
use crate::ifc::{Datum, InstanceId, Member, Model, Name, PropertySet, PropertyValue};
use crate::schema::DataType;

pub(in crate::check) struct PropertyEvaluator<'m> {
    facet: &'m Property,
    cardinality: Cardinality,
    model: &'m Model,
    /// The type that the facet names, where IFC has it.
    data_type: Option<DataType>,
    set: NameMatcher<'m>,
    name: NameMatcher<'m>,
    search: PropertySearch<'m>,
}

impl<'m> PropertyEvaluator<'m> {
    pub fn new(facet: &'m Property, cardinality: Cardinality, model: &'m Model) -> PropertyEvaluator<'m> {
        let names = &model.properties.names;
        PropertyEvaluator {
            facet,
            cardinality,
            model,
            data_type: facet.data_type.as_ref().and_then(|name| DataType::any_case(&name.text)),
            set: NameMatcher::accepted(Some(&facet.set), names),
            name: NameMatcher::accepted(Some(&facet.name), names),
            search: PropertySearch::new(facet, model),
        }
    }

    /// The entity's sets that the facet names. Those of one name are together, the entity's own first.
    fn sets(&self, id: InstanceId) -> SmallVec<[PropertySet<'m>; 2]> {
        let mut sets: SmallVec<[PropertySet; 2]> =
            self.model.property_sets(id).filter(|set| self.set.matches(set.name)).collect();
        sets.sort_by_key(|set| set.name);
        sets
    }

    /// The properties that the facet names in sets of one name. An occurrence's hides its type's.
    fn members<'s>(&'s self, namesakes: &'s [PropertySet]) -> impl Iterator<Item = Member> + 's {
        let own_sets = namesakes.iter().filter(|set| !set.is_inherited);
        let is_own = move |name| own_sets.clone().flat_map(|set| set.members).any(|it| it.name == name);
        namesakes.iter().flat_map(move |set| {
            let is_own = is_own.clone();
            let is_asked_for = move |it: &Member| self.name.matches(it.name) && !(set.is_inherited && is_own(it.name));
            set.members.iter().copied().filter(is_asked_for)
        })
    }

    /// Visits the named properties, each with the name of its set, until `visit` gives something.
    fn find_map<T>(&self, id: InstanceId, mut visit: impl FnMut(Name, Member) -> Option<T>) -> Option<T> {
        let sets = self.sets(id);
        let mut by_name = sets.chunk_by(|a, b| a.name == b.name);
        by_name.find_map(|namesakes| self.members(namesakes).find_map(|member| visit(namesakes[0].name, member)))
    }

    fn text(&self, name: Name) -> &'m str {
        self.model.properties.names.text(name)
    }

    fn property(&self, set: Name, member: Member, value: Option<PropertyValue<'m>>) -> Found<'m> {
        Found::Property { set: self.text(set).into(), name: self.text(member.name).into(), value: value.map(Box::new) }
    }

    fn has_type(&self, datum: &Datum) -> bool {
        self.facet.data_type.is_none() || self.data_type.is_some() && datum.data_type == self.data_type
    }

    fn is_unreadable(&self, value: &PropertyValue) -> bool {
        value.data().any(|datum| comparison::is_unreadable(self.facet.value.as_ref(), datum))
    }

    /// Whether a value has the facet's data type and value. Empty text can be right too.
    fn is_right(&self, value: &PropertyValue) -> bool {
        match (value, &self.facet.value) {
            (PropertyValue::EmptyText(datum), None) => self.has_type(datum),
            (PropertyValue::EmptyText(datum), Some(wanted)) => self.has_type(datum) && wanted.matches(""),
            (_, None) => value.data().any(|datum| self.has_type(datum) && !datum.is_garbled()),
            (_, Some(wanted)) => comparison::accepts_property(wanted, value, |datum| self.has_type(datum)),
        }
    }

    /// What is wrong with one property. Whether a required one may be left without a value is decided for its set.
    fn fault(&self, value: Option<&PropertyValue>) -> Option<CauseKind> {
        let is_prohibited = self.cardinality == Cardinality::Prohibited;
        let Some(value) = value else {
            return (is_prohibited && self.facet.value.is_none()).then_some(CauseKind::Prohibited);
        };
        if self.is_unreadable(value) {
            return Some(CauseKind::Unreadable);
        }
        if is_prohibited {
            let is_prohibited_outright = self.facet.value.is_none() && self.facet.data_type.is_none();
            return (is_prohibited_outright || self.is_right(value)).then_some(CauseKind::Prohibited);
        }
        match value {
            PropertyValue::EmptyText(_) if self.cardinality == Cardinality::Required => None,
            _ if self.is_right(value) => None,
            PropertyValue::EmptyText(datum) if self.has_type(datum) => Some(CauseKind::Empty),
            PropertyValue::Unsupported => Some(CauseKind::WrongValue),
            _ if value.data().any(|datum| self.has_type(datum)) => Some(CauseKind::WrongValue),
            _ => Some(CauseKind::WrongDataType),
        }
    }

    /// Why the sets of one name fail the facet.
    fn cause_in(&self, id: InstanceId, namesakes: &[PropertySet]) -> Option<Cause<'m>> {
        let set = namesakes[0].name;
        let (mut has_value, mut empty) = (false, None);
        for member in self.members(namesakes) {
            let value = self.model.property_value(id, member);
            if let Some(kind) = self.fault(value.as_ref()) {
                let near_miss = value.as_ref().and_then(|value| self.near_miss(kind, value));
                return Some(Cause::new(kind, self.property(set, member, value)).with(near_miss));
            }
            if value.is_some_and(|value| value.is_present()) {
                has_value = true;
            } else {
                empty = Some(member);
            }
        }
        if has_value || self.cardinality != Cardinality::Required {
            return None;
        }
        Some(match empty {
            Some(member) => Cause::new(CauseKind::Empty, self.property(set, member, None)),
            None => Cause::new(CauseKind::Missing, Found::Set(self.text(set).into()))
                .with(self.search.elsewhere(id, Some(set))),
        })
    }

    fn near_miss(&self, kind: CauseKind, value: &PropertyValue<'m>) -> Option<NearMiss<'m>> {
        let wanted = self.facet.value.as_ref().filter(|_| kind == CauseKind::WrongValue)?;
        comparison::near_miss(wanted, value.data().find(|datum| self.has_type(datum))?)
    }
}

impl<'m> Evaluator<'m> for PropertyEvaluator<'m> {
    fn cause(&self, id: InstanceId) -> Option<Cause<'m>> {
        let sets = self.sets(id);
        if sets.is_empty() && self.cardinality == Cardinality::Required {
            return Some(Cause::new(CauseKind::Missing, Found::Nothing).with(self.search.elsewhere(id, None)));
        }
        sets.chunk_by(|a, b| a.name == b.name).find_map(|namesakes| self.cause_in(id, namesakes))
    }

    fn selects(&self, id: InstanceId) -> bool {
        self.decides(id) == Some(true)
    }

    /// One property that matches is enough, whatever the other sets and properties that a pattern names hold.
    fn decides(&self, id: InstanceId) -> Option<bool> {
        let mut has_unreadable_value = false;
        let matching = self.find_map(id, |_, member| {
            let value = self.model.property_value(id, member)?;
            has_unreadable_value |= self.is_unreadable(&value);
            (value.is_present() && self.is_right(&value)).then_some(member)
        });
        if matching.is_none() && has_unreadable_value { None } else { Some(matching.is_some()) }
    }

    fn found(&self, id: InstanceId) -> Found<'m> {
        let with_value = |set, member| Some(self.property(set, member, Some(self.model.property_value(id, member)?)));
        self.find_map(id, with_value).unwrap_or(Found::Nothing)
    }
}
