//! Whether every entity that meets one facet also meets another. In doubt, the answer is no.

use std::cmp::Ordering;

use crate::ids::{Entity, Facet, FacetKind, Limit, Literal, PartOf, Scalar, Value};
use crate::lint::facts::scope;
use crate::schema::{Base, Relation};

/// Longer lists are not compared, which keeps the work linear.
const MAX_LISTED: usize = 200;

/// Whether whatever the narrow facet selects meets the wide one as a requirement.
pub fn implies(narrow: &Facet, wide: &Facet) -> bool {
    match (&narrow.kind, &wide.kind) {
        (FacetKind::Entity(narrow), FacetKind::Entity(wide)) => entity_implies(narrow, wide),
        (FacetKind::PartOf(narrow), FacetKind::PartOf(wide)) => part_of_implies(narrow, wide),
        (FacetKind::Attribute(narrow), FacetKind::Attribute(wide)) => {
            is_same_name(&narrow.name, &wide.name) && value_implies(narrow.value.as_ref(), wide.value.as_ref())
        }
        (FacetKind::Property(narrow), FacetKind::Property(wide)) => {
            let has_type = match (&narrow.data_type, &wide.data_type) {
                (_, None) => true,
                (None, Some(_)) => false,
                (Some(narrow), Some(wide)) => narrow.text == wide.text,
            };
            has_type
                && is_same_name(&narrow.name, &wide.name)
                && is_same_name(&narrow.set, &wide.set)
                && value_implies(narrow.value.as_ref(), wide.value.as_ref())
        }
        (FacetKind::Classification(narrow), FacetKind::Classification(wide)) => {
            value_implies(narrow.system.as_ref(), wide.system.as_ref())
                && value_implies(narrow.value.as_ref(), wide.value.as_ref())
        }
        (FacetKind::Material(narrow), FacetKind::Material(wide)) => {
            value_implies(narrow.value.as_ref(), wide.value.as_ref())
        }
        _ => false,
    }
}

pub fn part_of_implies(narrow: &PartOf, wide: &PartOf) -> bool {
    let (Some(walked), Some(wider)) = (narrow.relations, wide.relations) else { return false };
    let has_whole = match (&narrow.whole, &wide.whole) {
        (_, None) => true,
        (None, Some(_)) => false,
        (Some(narrow), Some(wide)) => entity_implies(narrow, wide),
    };
    has_whole && Relation::ALL.into_iter().all(|relation| !walked.contains(relation) || wider.contains(relation))
}

fn entity_implies(narrow: &Entity, wide: &Entity) -> bool {
    let classes = scope::named(narrow);
    !classes.is_empty()
        && (classes - wide.classes()).is_empty()
        && value_implies(narrow.predefined_type.as_ref(), wide.predefined_type.as_ref())
}

/// Only single names count. Of several, an applicability needs any to match and a requirement all.
fn is_same_name(one: &Value, other: &Value) -> bool {
    matches!((one.literals(), other.literals()), ([one], [other]) if one.text == other.text)
}

fn value_implies(narrow: Option<&Value>, wide: Option<&Value>) -> bool {
    let Some(wide) = wide else { return true };
    let Some(narrow) = narrow else { return false };
    let size = |value: &Value| value.literals().len() + value.patterns().len() + limits(value).len();
    if size(wide) == 0 || size(wide).max(size(narrow)) > MAX_LISTED {
        return false;
    }
    let is_among = |literal: &Literal| wide.literals().iter().any(|other| other.text == literal.text);
    let is_listed = !narrow.literals().is_empty();
    let keeps_list = wide.literals().is_empty() || is_listed && narrow.literals().iter().all(is_among);

    let is_shared = |pattern: &Literal| wide.patterns().iter().any(|(other, _)| other.text == pattern.text);
    let keeps_patterns = wide.patterns().is_empty()
        || !narrow.patterns().is_empty() && narrow.patterns().iter().all(|(pattern, _)| is_shared(pattern))
        || is_listed && narrow.literals().iter().all(|literal| wide.matches(&literal.text));

    let is_kept = |limit: &Limit| limits(narrow).iter().any(|tighter| limit_implies(tighter, limit));
    keeps_list && keeps_patterns && limits(wide).iter().all(is_kept)
}

fn limits(value: &Value) -> &[Limit] {
    value.restriction().map_or(&[], |restriction| &restriction.limits)
}

fn limit_implies(narrow: &Limit, wide: &Limit) -> bool {
    let (bound, wider_bound) = (narrow.value.text.trim(), wide.value.text.trim());
    if narrow.kind == wide.kind && bound == wider_bound {
        return true;
    }
    let Some(order) = Scalar::parse(bound, Base::Double).and_then(|bound| bound.compare(wider_bound)) else {
        return false;
    };
    let is_open_alike =
        [Ordering::Less, Ordering::Greater].iter().all(|&side| wide.kind.allows(side) || !narrow.kind.allows(side));
    narrow.kind.is_length() == wide.kind.is_length()
        && is_open_alike
        && (wide.kind.allows(order) || order.is_eq() && !narrow.kind.allows(order))
}
