//! Finished partOf facets: "sits in a wall".

use std::cmp::Reverse;

use super::families::{has_own_word, members, with_article};
use super::markup::Markup;
use crate::check::value_counts::Query;
use crate::ide::completion::candidates::{Candidate, Candidates, Phrase};
use crate::ide::completion::classes::{COMMON_WHOLES, breadth};
use crate::ide::completion::context::Context;
use crate::ide::completion::model_values::ModelValues;
use crate::ide::completion::relations::{can_be_part, can_be_whole};
use crate::ids::{Number, Verb};
use crate::schema::{Class, ClassSet, Relations};
use crate::text::list;
use crate::wording::entity::noun;

/// A kind of whole that some of the selected entities have.
struct Found {
    relations: Relations,
    class: Class,
    count: usize,
    /// All the classes of whole that this relation leads to.
    reached: ClassSet,
}

pub(super) fn add(context: Context, markup: &Markup, candidates: &mut Candidates) {
    let by_any = ModelValues::of(context, Query::WholesAndSupertypes(Relations::Any));
    let found = found_in_models(context);
    for whole in &found {
        if let Some(candidate) = add_whole(context, whole, markup, candidates) {
            by_any.describe(whole.count, candidate.in_model());
        }
    }

    let version = context.versions()[0];
    for class in COMMON_WHOLES.into_iter().filter_map(Class::named) {
        let usual = Relations::usual(context.classes(version), ClassSet::from_iter([class]), version);
        if let Some(&relations) = usual.first()
            && can_be_whole(context, relations, class)
            && !found.iter().any(|whole| whole.class == class)
        {
            let whole = Found { relations, class, count: 0, reached: ClassSet::default() };
            if let Some(candidate) = add_whole(context, &whole, markup, candidates) {
                by_any.describe(0, candidate);
            }
        }
    }
}

/// The most common first. A whole is listed without a relation only where that reaches more than any one relation.
fn found_in_models(context: Context) -> Vec<Found> {
    let mut found = Vec::<Found>::new();
    for relations in Relations::STANDARD.into_iter().chain([Relations::Any]) {
        if !can_be_part(context, relations) {
            continue;
        }
        let in_models = ModelValues::of(context, Query::WholesAndSupertypes(relations));
        let reached: ClassSet = in_models.entries().filter_map(|entry| Class::named(&entry.text)).collect();
        for entry in in_models.entries() {
            let Some(class) = Class::named(&entry.text) else { continue };
            let is_repeat = relations == Relations::Any
                && found.iter().any(|other| other.class == class && other.count == entry.count);
            if has_own_word(class) && can_be_whole(context, relations, class) && !is_repeat {
                found.push(Found { relations, class, count: entry.count, reached });
            }
        }
    }
    let version = context.versions()[0];
    found.sort_by_key(|whole| {
        let is_indirect = whole.relations == Relations::Any;
        (Reverse(whole.count), is_indirect, breadth(whole.class), whole.class.family(version).len())
    });
    found
}

fn add_whole<'c>(
    context: Context,
    whole: &Found,
    markup: &Markup,
    candidates: &'c mut Candidates,
) -> Option<&'c mut Candidate> {
    let verb = match whole.relations {
        Relations::VoidsAndFills => "sits in".to_owned(),
        relations => Verb::of(relations).affirmed(Number::One),
    };
    let words = format!("{verb} {}", with_article(whole.class));
    let candidate = candidates.phrase(Phrase { words: &words, noun: Some(&noun(whole.class)), source: None })?;
    let mut classes = members(context.analysis, whole.class, context.versions());
    // From IFC4 on a zone is a kind of system, but nobody who says "system" means one.
    classes.retain(|&class| class == whole.class || class.name() != "IFCZONE" || whole.reached.contains(class));
    let wholes = list(&classes, "or", 4);
    candidate.explain(format!("Writes a partOf with {} and the whole {wholes}.", whole.relations));
    Some(candidate.write(markup.part_of(whole.relations, &classes)).also(markup.declaration(&classes)))
}
