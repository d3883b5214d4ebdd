//! The values of `relation` on a partOf.

use super::Kind;
use super::holdings::Holdings;
use super::offers::Offers;
use super::subject::{Subject, given};
use crate::check::value_counts::Query;
use crate::ids::{Entity, rewrite};
use crate::lint::{possible_parts, scope};
use crate::schema::{ClassSet, Relation, Relations};
use crate::wording::purpose;

pub(super) fn offer(subject: Subject, offers: &mut Offers) {
    let whole = subject.facet.and_then(|facet| facet.entity()).filter(|whole| given(&whole.name).is_some());
    let named = whole.map(scope::named).filter(|classes| !classes.is_empty());
    let holdings = Holdings::of(subject, Query::Relations(whole.cloned()));
    let entry = |relations: Relations| holdings.entries().find(|entry| Some(&entry.text[..]) == relations.value());
    let version = subject.versions()[0];
    let usual = Relations::usual(subject.classes(version), named.unwrap_or(ClassSet::instantiable(version)), version);
    let fits = |relations: Relations| {
        subject.holds(|version| named.is_none_or(|it| !(it & relations.wholes(version)).is_empty()))
    };

    let mut candidates: Vec<_> = Relations::STANDARD.into_iter().filter(|&it| can_be_part(subject, it)).collect();
    candidates.sort_by_key(|&it| (std::cmp::Reverse(entry(it).map(|it| it.count)), !fits(it), !usual.contains(&it)));
    for relations in candidates {
        let (description, usual_whole) = (describe(relations), relations.typical_whole());
        // A relation that cannot lead to the written whole brings its own.
        let replaced = match whole.filter(|_| !fits(relations)) {
            None => None,
            Some(Entity { name, predefined_type: None, .. }) if name.simple().is_some() => name.simple(),
            Some(_) => continue,
        };
        let offer = match entry(relations) {
            Some(entry) => holdings.offer(entry, Kind::Term, offers),
            None => offers.value(&relations.to_string(), Kind::Term),
        };
        if let (Some(offer), Some(literal)) = (offer.map(|offer| offer.explain(description)), replaced) {
            offer.detail(format!("changes the whole to {usual_whole}"));
            offer.also([rewrite::replace_literal(&subject.analysis.document, literal, usual_whole)]);
        }
    }
}

/// Whether any of the applicable classes can be the part.
pub(super) fn can_be_part(subject: Subject, relations: Relations) -> bool {
    subject.holds(|version| !(subject.classes(version) & possible_parts(relations, version)).is_empty())
}

fn describe(relations: Relations) -> String {
    let purposes = Relation::ALL.into_iter().filter(|&it| relations.contains(it)).map(purpose);
    format!("Says {}.", purposes.collect::<Vec<_>>().join(", and "))
}
