//! The values of `relation` on a partOf.

use super::Kind;
use super::candidates::Candidates;
use super::context::{Context, given};
use super::model_values::ModelValues;
use crate::check::value_counts::Query;
use crate::ids::{Entity, rewrite};
use crate::lint::{possible_parts, scope};
use crate::schema::{ClassSet, Relation, Relations};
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
        let candidate = match entry(relations) {
            Some(entry) => in_models.add(entry, Kind::Term, candidates),
            None => candidates.value(&relations.to_string(), Kind::Term),
        };
        if let (Some(candidate), Some(literal)) = (candidate.map(|candidate| candidate.explain(description)), replaced)
        {
            candidate.detail(format!("changes the whole to {usual_whole}"));
            candidate.also([rewrite::replace_literal(&context.analysis.document, literal, usual_whole)]);
        }
    }
}

/// Whether any of the applicable classes can be the part.
pub(super) fn can_be_part(context: Context, relations: Relations) -> bool {
    context.holds(|version| !(context.classes(version) & possible_parts(relations, version)).is_empty())
}

fn describe(relations: Relations) -> String {
    let purposes = Relation::ALL.into_iter().filter(|&it| relations.contains(it)).map(purpose);
    format!("Says {}.", purposes.collect::<Vec<_>>().join(", and "))
}
