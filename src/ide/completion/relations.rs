//! The values of `relation` on a partOf.

use super::Kind;
use super::candidates::Candidates;
use super::context::{Context, given};
use super::model_values::ModelValues;
use crate::check::value_counts::Query;
use crate::ids::{Entity, rewrite};
use crate::lint::{possible_parts, scope};
use crate::schema::{Class, ClassSet, Relation, Relations};
use crate::wording::purpose;

pub(super) fn names(context: Context, candidates: &mut Candidates) {
    let whole = context.facet.and_then(|facet| facet.entity()).filter(|whole| given(&whole.name).is_some());
    let named = whole.map(scope::named).filter(|classes| !classes.is_empty());
    let in_models = ModelValues::of(context, Query::Relations(whole.cloned()));
    let entry = |relations: Relations| in_models.entries().find(|entry| Some(&entry.text[..]) == relations.value());
    let version = context.versions()[0];
    let usual = Relations::usual(context.classes(version), named.unwrap_or(ClassSet::instantiable(version)), version);
    let fits = |relations: Relations| {
        context.holds(|version| named.is_none_or(|it| !(it & relations.wholes(version)).is_empty()))
    };

    let mut possible: Vec<_> = Relations::STANDARD.into_iter().filter(|&it| can_be_part(context, it)).collect();
    possible.sort_by_key(|&it| (std::cmp::Reverse(entry(it).map(|it| it.count)), !fits(it), !usual.contains(&it)));
    for relations in possible {
        let (description, usual_whole) = (describe(relations), relations.typical_whole());
        // A relation that cannot lead to the written whole brings its own.
        let replaced = match whole.filter(|_| !fits(relations)) {
            None => None,
            Some(Entity { name, predefined_type: None, .. }) if name.simple().is_some() => name.simple(),
            Some(_) => continue,
        };
        let Some(candidate) = candidates.value(&relations.to_string(), Kind::Term) else { continue };
        candidate.detail(plain_words(relations));
        if let Some(entry) = entry(relations) {
            in_models.describe(entry.count, candidate.in_model());
        }
        candidate.explain(description);
        if let Some(literal) = replaced {
            candidate.detail(format!("changes the whole to {usual_whole}"));
            candidate.also([rewrite::replace_literal(&context.analysis.document, literal, usual_whole)]);
        }
    }
}

/// What a relation is for, short enough to stand beside its name.
pub(super) fn plain_words(relations: Relations) -> &'static str {
    match relations {
        Relations::VoidsAndFills | Relations::Only(Relation::Voids | Relation::Fills) => {
            "in a wall, through an opening"
        }
        Relations::Only(Relation::Contains) => "an element in a storey or space",
        Relations::Only(Relation::Aggregates) => "a piece of an assembly, or a space of a storey",
        Relations::Only(Relation::Groups) => "in a system, zone or group",
        Relations::Only(Relation::Nests) => "attached to a host, as a port is",
        Relations::Any => "part of it in any way",
    }
}

pub(super) fn can_be_whole(context: Context, relations: Relations, class: Class) -> bool {
    context.holds(|version| (ClassSet::instantiable(version) & relations.wholes(version)).contains(class))
}

/// Whether any of the applicable classes can be the part.
pub(super) fn can_be_part(context: Context, relations: Relations) -> bool {
    context.holds(|version| !(context.classes(version) & possible_parts(relations, version)).is_empty())
}

fn describe(relations: Relations) -> String {
    let purposes = Relation::ALL.into_iter().filter(|&it| relations.contains(it)).map(purpose);
    format!("Says {}.", purposes.collect::<Vec<_>>().join(", and "))
}
