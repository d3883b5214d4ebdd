//! The class of a partOf's whole. Choosing one that the written relation cannot have changes the relation.

use std::cmp::Reverse;

use super::Kind;
use super::candidates::{Candidate, Candidates};
use super::classes::{self, COMMON_WHOLES};
use super::context::{Context, Form};
use super::model_values::ModelValues;
use super::relations::{can_be_part, can_be_whole, plain_words};
use crate::check::value_counts::Query;
use crate::ids::{Facet, PartOf};
use crate::schema::{Class, ClassSet, Relations};
use crate::xml::Attribute;

pub(super) fn names(context: Context, facet: &Facet, part_of: &PartOf, candidates: &mut Candidates) {
    let written = context.analysis.document.element(facet.origin).attribute("relation");
    // A relation that is still blank leads to no whole, so each whole brings its own.
    if written.is_none() || part_of.relations.is_some() {
        classes::names(context, facet, Form::Simple, candidates);
    }
    if let Some(written) = written {
        by_other_relations(context, part_of.relations, written, candidates);
    }
}

fn by_other_relations(context: Context, own: Option<Relations>, written: Attribute, candidates: &mut Candidates) {
    let needs = |relations: Relations, class: Class| {
        can_be_whole(context, relations, class) && !own.is_some_and(|own| can_be_whole(context, own, class))
    };
    // Until a name is typed, the wholes that suit the written relation come first.
    let is_sought = candidates.is_narrowed() || own.is_none();

    let others = Relations::STANDARD.into_iter().filter(|&it| Some(it) != own && can_be_part(context, it));
    let counted: Vec<_> = others.map(|it| (it, ModelValues::of(context, Query::Wholes(it)))).collect();
    let mut found = Vec::new();
    for (relations, in_models) in &counted {
        for entry in in_models.entries() {
            if let Some(class) = Class::named(&entry.text).filter(|&class| needs(*relations, class)) {
                found.push((entry.count, class, *relations, in_models));
            }
        }
    }
    found.sort_by_key(|&(count, class, ..)| (Reverse(count), classes::breadth(class)));
    for (count, class, relations, in_models) in found {
        if let Some(candidate) = candidates.value(class.name(), Kind::Class) {
            in_models.describe(count, candidate);
            change_relation(candidate, written, relations);
            if is_sought {
                candidate.in_model();
            }
        }
    }
    if !is_sought {
        return;
    }

    let version = context.versions()[0];
    let parts = context.classes(version);
    let all = ClassSet::instantiable(version) & Relations::Any.wholes(version);
    for class in COMMON_WHOLES.into_iter().filter_map(Class::named).chain(all.iter()) {
        if candidates.has_typed_word(class.name())
            && let Some(&relations) = Relations::usual(parts, ClassSet::from_iter([class]), version).first()
            && needs(relations, class)
            && let Some(candidate) = candidates.value(class.name(), Kind::Class)
        {
            change_relation(candidate, written, relations);
        }
    }
}

fn change_relation(candidate: &mut Candidate, written: Attribute, relations: Relations) {
    match relations.value() {
        Some(value) => {
            candidate.detail("changes the relation").also([written.set(value)]);
            candidate.explain(format!("Sets the relation to {value}: {}.", plain_words(relations)));
        }
        None => {
            candidate.detail("removes the relation").also([written.remove()]);
            candidate.explain("No single relation leads to this whole.");
        }
    }
}
