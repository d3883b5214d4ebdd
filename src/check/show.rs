//! Instances, chains and values of a model in words.

use super::name_test::nearly;
use crate::ids::{Scalar, Value};
use crate::ifc::{Content, Datum, Edge, Instance, InstanceId, Model, Real};
use crate::schema::{Base, Relation, Relations};
use crate::text::{count, excerpt, number, quote};

const LONGEST_CHAIN: usize = 8;
pub(super) const NEARLY: &str = " (only letter case or spacing differs)";

/// `#31 "D2"`
pub fn name(instance: Instance) -> String {
    format!("#{}{}", instance.number(), quoted_name(instance))
}

/// `#22 IFCBUILDINGSTOREY "Level 1"`
pub fn label(instance: Instance) -> String {
    format!("#{} {}{}", instance.number(), excerpt(instance.class_name()), quoted_name(instance))
}

fn quoted_name(instance: Instance) -> String {
    instance.name().map(|name| format!(" {}", quote(&name))).unwrap_or_default()
}

/// "102 IFCDOOR", or "589 entities" where their classes differ.
pub fn tally(model: &Model, ids: &[InstanceId]) -> String {
    match ids.first().and_then(|&id| model.get(id).class()) {
        Some(class) if ids.iter().all(|&id| model.get(id).class() == Some(class)) => {
            format!("{} {class}", number(ids.len()))
        }
        _ => count(ids.len(), "entity", "entities"),
    }
}

/// What an instance is part of, nearest whole first: `contained in #22 IFCBUILDINGSTOREY "Level 1"`.
pub fn chain(model: &Model, id: InstanceId) -> Vec<String> {
    main_chain(model, id, Relations::Any)
        .iter()
        .map(|edge| step(model, edge).trim_start_matches("is ").to_owned())
        .collect()
}

/// One way up from an instance, by these relations where it can and else by the closest.
pub(super) fn main_chain(model: &Model, id: InstanceId, preferred: Relations) -> Vec<Edge> {
    let mut chain = Vec::<Edge>::new();
    while chain.len() < LONGEST_CHAIN {
        let is_new =
            |edge: &&Edge| !edge.is_inherited && edge.whole != id && chain.iter().all(|it| it.whole != edge.whole);
        let edges = model.graph.edges(chain.last().map_or(id, |edge| edge.whole)).iter().filter(is_new);
        let Some(&edge) = edges.min_by_key(|edge| !preferred.contains(edge.relation)) else { break };
        chain.push(edge);
    }
    chain
}

/// `is contained in #40 IFCSPACE "Hall", which is aggregated into #22 IFCBUILDINGSTOREY "Level 1"`
pub(super) fn steps(model: &Model, edges: &[Edge]) -> String {
    match edges {
        [first, _, _, _, .., last] => {
            format!("{}, which through {} more {}", step(model, first), number(edges.len() - 2), step(model, last))
        }
        _ => edges.iter().map(|edge| step(model, edge)).collect::<Vec<_>>().join(", which "),
    }
}

fn step(model: &Model, edge: &Edge) -> String {
    let verb = if edge.is_inherited { "is contained, through its whole, in" } else { verb(edge.relation) };
    format!("{verb} {}", label(model.get(edge.whole)))
}

pub(super) fn verb(relation: Relation) -> &'static str {
    match relation {
        Relation::Aggregates => "is aggregated into",
        Relation::Groups => "belongs to",
        Relation::Contains => "is contained in",
        Relation::Nests => "is nested in",
        Relation::Voids => "cuts",
        Relation::Fills => "fills",
    }
}

/// `FLOOR`, or `USERDEFINED ("Terrace")`.
pub fn predefined_type(model: &Model, id: InstanceId) -> Option<String> {
    match &model.predefined_types(id)[..] {
        [] => None,
        [standard] => Some(excerpt(standard)),
        [standard, custom, ..] => Some(format!("{standard} ({})", quote(custom))),
    }
}

/// `"EI30"`, `true`, `2.1 m`.
pub fn datum(datum: &Datum) -> String {
    match &datum.content {
        Content::Null => "not set".into(),
        Content::Empty => "empty".into(),
        Content::Text(text) => quote(text),
        Content::Boolean(value) => value.to_string(),
        Content::Integer(value) => value.to_string(),
        Content::Real(Real(value)) => unit(datum).map_or(digits(*value), |unit| format!("{} {unit}", digits(*value))),
        Content::Unconverted(Real(value)) => format!("{value} in a unit that the model does not define in SI units"),
        Content::Garbled => "unreadable".into(),
        Content::Object => "an object or a list, which has no value to compare".into(),
    }
}

/// Eight digits show any difference beyond the tolerance. A value that they would turn into a round
/// one keeps them all, since it may have missed a bound by less.
fn digits(value: f64) -> String {
    let plain = |value: f64| {
        if value == 0.0 || (1e-6..1e15).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
    };
    let rounded = format!("{value:.7e}");
    plain(rounded.parse().ok().filter(|_| !rounded.contains("000e") && value.abs() < 1e7).unwrap_or(value))
}

fn unit(datum: &Datum) -> Option<&'static str> {
    Some(datum.data_type?.measure()?.symbol)
}

/// "expected one of EI30, EI60", with a word on a near miss.
pub(super) fn expected(wanted: &Value, found: &Datum) -> String {
    let has_pattern = wanted.restriction().is_some_and(|it| !it.patterns.is_empty());
    let is_numeric = |text: &str| Scalar::parse(text, Base::Double).is_some();
    let accepts = |value| wanted.accepts(Scalar::Real(value));
    let remark = match &found.content {
        Content::Text(text) if nearly(wanted, text) && !wanted.matches(text) => NEARLY,
        Content::Text(text)
            if is_numeric(text)
                && wanted.restriction().is_some_and(|it| it.has_range() && it.base == Some(Base::String)) =>
        {
            " (the model has text, not a number)"
        }
        Content::Boolean(value) if nearly(wanted, &value.to_string()) => {
            " (an IDS writes true and false in lower case)"
        }
        Content::Boolean(_) if wanted.restriction().is_some_and(|it| it.base == Some(Base::Boolean)) => "",
        Content::Integer(_) | Content::Real(_) | Content::Boolean(_) if has_pattern => " (a pattern matches only text)",
        // It is one of several values, and another is at fault.
        Content::Real(Real(value)) if accepts(*value) => "",
        Content::Real(Real(value)) if accepts(value * (1.0 + 1e-9)) || accepts(value * (1.0 - 1e-9)) => {
            " (a range allows no rounding error, so widen it a little)"
        }
        // Any length that is a little too short would also do if it were a thousand times as long.
        Content::Real(Real(value))
            if unit(found) == Some("m") && accepts(value * 1000.0) && !accepts(value * 100.0) =>
        {
            " (an IDS states lengths in metres, not millimetres)"
        }
        _ => "",
    };
    format!("expected {}{remark}", wanted.expected(unit(found)))
}
