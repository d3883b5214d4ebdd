//! The attribute facet. Attributes are not inherited from a type.

use std::sync::OnceLock;

use crate::check::evaluator::Evaluator;
use crate::check::name_matcher::nearly;
use crate::check::{Cause, CauseKind, Found, NearMiss, comparison};
use crate::ids::{Attribute, Cardinality};
use crate::ifc::{Content, Datum, InstanceId, Model};
use crate::schema::Class;

pub(in crate::check) struct AttributeEvaluator<'m> {
    facet: &'m Attribute,
    cardinality: Cardinality,
    model: &'m Model,
    /// By class: where the attributes that the facet names are.
    positions: Vec<OnceLock<Vec<usize>>>,
}

impl<'m> AttributeEvaluator<'m> {
    pub fn new(facet: &'m Attribute, cardinality: Cardinality, model: &'m Model) -> AttributeEvaluator<'m> {
        AttributeEvaluator { facet, cardinality, model, positions: Class::all().map(|_| OnceLock::new()).collect() }
    }

    /// The entity's attributes that the facet names, with their values.
    fn named(&self, id: InstanceId) -> Vec<(&'static str, Datum<'m>)> {
        let instance = self.model.get(id);
        let attributes = instance.attributes();
        let is_named = |&it: &usize| !attributes[it].is_derived && self.facet.name.matches(attributes[it].name);
        let find = || (0..attributes.len()).filter(is_named).collect::<Vec<_>>();
        let read = |&position: &usize| (attributes[position].name, self.model.attribute(instance, position));
        match instance.class() {
            Some(class) => self.positions[class.index()].get_or_init(find).iter().map(read).collect(),
            None => find().iter().map(read).collect(),
        }
    }

    fn accepts(&self, datum: &Datum) -> bool {
        match &self.facet.value {
            Some(wanted) => datum.is_present() && comparison::accepts(wanted, datum),
            None => datum.is_present() && !datum.is_garbled(),
        }
    }

    fn is_unreadable(&self, datum: &Datum) -> bool {
        comparison::is_unreadable(self.facet.value.as_ref(), datum)
    }

    /// What is wrong with one attribute. `has_any` says whether some attribute that the facet names has a value.
    fn fault(&self, datum: &Datum, has_any: bool) -> Option<CauseKind> {
        if self.is_unreadable(datum) {
            return Some(CauseKind::Unreadable);
        }
        let is_null = datum.content == Content::Null;
        let is_right = match &self.facet.value {
            Some(wanted) => comparison::accepts(wanted, datum),
            None => datum.is_present(),
        };
        match self.cardinality {
            // Without a value it is prohibited even when it is empty.
            Cardinality::Prohibited if is_right || self.facet.value.is_none() && !is_null => {
                Some(CauseKind::Prohibited)
            }
            Cardinality::Prohibited => None,
            _ if datum.is_present() => (!is_right).then_some(CauseKind::WrongValue),
            Cardinality::Required => (!has_any).then_some(CauseKind::Empty),
            // Empty text is a value that was given, so it must be right.
            Cardinality::Optional => (!is_null && !is_right).then_some(CauseKind::Empty),
        }
    }

    /// Where else the entity has what the facet asks for.
    fn elsewhere(&self, id: InstanceId) -> Option<NearMiss<'m>> {
        if self.facet.name.simple().is_some_and(|name| name.text == "PredefinedType") {
            let is_wanted = |found: &str| self.facet.value.as_ref().is_none_or(|wanted| wanted.matches(found));
            if self.model.predefined_types(id).iter().any(|found| is_wanted(found)) {
                return Some(NearMiss::AsPredefinedType);
            }
        }
        self.selects(self.model.types.of(id)?).then_some(NearMiss::OnType)
    }

    fn unknown_attribute(&self, id: InstanceId) -> Cause<'m> {
        let instance = self.model.get(id);
        let alike = instance.attributes().iter().find(|it| !it.is_derived && nearly(&self.facet.name, it.name));
        let near_miss = alike.map(|it| NearMiss::AttributeName(it.name)).or_else(|| self.elsewhere(id));
        Cause::new(CauseKind::Missing, Found::Class(instance.class_name().into())).with(near_miss)
    }
}

impl<'m> Evaluator<'m> for AttributeEvaluator<'m> {
    fn cause(&self, id: InstanceId) -> Option<Cause<'m>> {
        let named = self.named(id);
        if named.is_empty() && self.cardinality == Cardinality::Required {
            return Some(self.unknown_attribute(id));
        }
        let has_any = named.iter().any(|(_, datum)| datum.is_present());
        for (name, datum) in named {
            let Some(kind) = self.fault(&datum, has_any) else { continue };
            let mut near_miss = None;
            if matches!(kind, CauseKind::Empty | CauseKind::WrongValue) {
                let in_value = self.facet.value.as_ref().and_then(|wanted| comparison::near_miss(wanted, &datum));
                near_miss = in_value.or_else(|| self.elsewhere(id));
            }
            return Some(Cause::new(kind, Found::Attribute { name, datum }).with(near_miss));
        }
        None
    }

    fn selects(&self, id: InstanceId) -> bool {
        self.named(id).iter().any(|(_, datum)| self.accepts(datum))
    }

    fn decides(&self, id: InstanceId) -> Option<bool> {
        let named = self.named(id);
        let selects = named.iter().any(|(_, datum)| self.accepts(datum));
        if !selects && named.iter().any(|(_, datum)| self.is_unreadable(datum)) { None } else { Some(selects) }
    }

    fn found(&self, id: InstanceId) -> Found<'m> {
        match self.named(id).into_iter().find(|(_, datum)| datum.is_present()) {
            Some((name, datum)) => Found::Attribute { name, datum },
            None => Found::Nothing,
        }
    }
}
