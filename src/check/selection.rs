//! Which entities a specification applies to, and what it narrowly misses.

use super::entity::EntityTest;
use super::judge::{Reason, judge};
use super::{CheckContext, show};
use crate::ids::{Cardinality, Entity, Facet, FacetKind, Meaning};
use crate::ifc::{InstanceId, Model};
use crate::schema::{Class, ClassSet, Version};
use crate::text::{list, number};

pub(super) struct Selection {
    pub applicable: Vec<InstanceId>,
    pub remaining: Vec<usize>,
    pub note: Option<String>,
}

/// The classes whose instances a model must hold for this specification to be checked.
pub fn needed_classes(meaning: &Meaning) -> ClassSet {
    if let Some((_, entity)) = leading_entity(meaning) {
        return entity.classes();
    }
    let attribute = meaning.applicability.iter().find_map(|facet| match &facet.kind {
        FacetKind::Attribute(attribute) => Some(attribute),
        _ => None,
    });
    match attribute {
        Some(attribute) if meaning.applicability.iter().all(|facet| matches!(facet.kind, FacetKind::Attribute(_))) => {
            let has_it = |class: &Class| {
                Version::ALL.iter().flat_map(|&it| class.attributes(it)).any(|it| attribute.name.matches(it.name))
            };
            Class::all().filter(has_it).collect()
        }
        // Only these have wholes, properties, classifications or materials.
        _ => ["IFCOBJECTDEFINITION", "IFCMATERIALDEFINITION", "IFCPROFILEDEF"]
            .into_iter()
            .flat_map(|it| ClassSet::ever_under(it).iter())
            .collect(),
    }
}

pub(super) fn leading_entity(meaning: &Meaning) -> Option<(usize, &Entity)> {
    meaning.applicability.iter().enumerate().find_map(|(index, facet)| match &facet.kind {
        FacetKind::Entity(entity) => Some((index, entity)),
        _ => None,
    })
}

/// The entities that the entity facet selects, or without one all that the other facets could.
fn candidates(meaning: &Meaning, model: &Model) -> Vec<InstanceId> {
    if let Some((_, entity)) = leading_entity(meaning) {
        return EntityTest::new(entity, model).instances();
    }
    let mut ids = [&model.store.of_classes(needed_classes(meaning)), model.store.of_unknown_classes()].concat();
    ids.sort();
    ids
}

pub(super) fn select(meaning: &Meaning, against: CheckContext) -> Selection {
    let leading = leading_entity(meaning);
    let mut applicable = candidates(meaning, against.model);
    let mut remaining = vec![applicable.len(); meaning.applicability.len()];
    let mut note = leading.and_then(|(_, entity)| near_miss(entity, applicable.is_empty(), against.model));
    for (index, facet) in meaning.applicability.iter().enumerate() {
        if Some(index) != leading.map(|(first, _)| first) && !applicable.is_empty() {
            let selected = judge(facet, against).select(&applicable);
            if selected.is_empty() {
                note = Some(dead_end(facet, &applicable, leading.is_some(), against));
            }
            applicable = selected;
            remaining[index] = applicable.len();
        } else if applicable.is_empty() {
            remaining[index] = 0;
        }
    }
    let prohibited = meaning.requirements.iter().filter(|facet| facet.cardinality == Cardinality::Prohibited);
    let note = note
        .or_else(|| prohibited.filter_map(Facet::entity).find_map(|whole| unmatched_subtypes(whole, against.model)));
    Selection { applicable, remaining, note }
}

/// Why a facet selects none of the candidates, by the example of the most common reason.
fn dead_end(facet: &Facet, candidates: &[InstanceId], has_entity: bool, against: CheckContext) -> String {
    let model = against.model;
    // Among all entities, only one that has the property with another value makes a telling example.
    let has_examples = has_entity || matches!(facet.kind, FacetKind::Property(_));
    let is_telling = |reason: &Reason| has_entity || matches!(reason, Reason::Statement(_));
    let failures = judge(facet, against).failures(if has_examples { candidates } else { &[] });
    let example = failures.groups.iter().find(|group| is_telling(&group.reason)).map(|group| {
        match (&group.reason, show::name(model.get(group.examples[0]))) {
            (Reason::Predicate(text), name) => format!(": {name} {text}"),
            (Reason::Statement(text), name) => format!(": for {name}, {text}"),
        }
    });
    let (clause, example) = (facet.clause(), example.unwrap_or_default());
    if has_entity {
        return format!("The model has {}, but none {clause}{example}.", show::tally(model, candidates));
    }
    let near = facet.entity().and_then(|whole| unmatched_subtypes(whole, model));
    format!("No entity {clause}{example}.{}", near.map(|note| format!(" {note}")).unwrap_or_default())
}

fn near_miss(entity: &Entity, selects_nothing: bool, model: &Model) -> Option<String> {
    let subtypes = unmatched_subtypes(entity, model);
    if !selects_nothing {
        return subtypes;
    }
    other_predefined_types(entity, model).or(subtypes).or_else(|| relatives(entity, model))
}

fn unmatched_subtypes(entity: &Entity, model: &Model) -> Option<String> {
    // A pattern that leaves subtypes out most likely means to.
    let subtypes = EntityTest::new(entity, model).subtypes();
    let counts = counts(subtypes, model).filter(|_| !entity.name.literals().is_empty())?;
    Some(format!("The model has {counts}, but a class matches only itself and not its subtypes."))
}

fn other_predefined_types(entity: &Entity, model: &Model) -> Option<String> {
    entity.predefined_type.as_ref()?;
    let ids = EntityTest::new(&Entity { predefined_type: None, ..entity.clone() }, model).instances();
    let mut types: Vec<_> = ids.iter().map(|&id| show::predefined_type(model, id).unwrap_or("none".into())).collect();
    types.sort_unstable();
    types.dedup();
    (!ids.is_empty()).then(|| {
        format!("The model has {}, with the predefined type {}.", show::tally(model, &ids), list(types, "or", 5))
    })
}

/// The same class in another letter case, as a supertype, or as it is stored in IFC2X3.
fn relatives(entity: &Entity, model: &Model) -> Option<String> {
    let version = model.store.version;
    let named = entity.name.literals().iter().filter_map(|literal| Class::any_case(literal.text.trim()));
    let related = |class: Class| {
        let supertype = Version::ALL.into_iter().find_map(|it| class.supertype(it));
        [class.stored_as(version)].into_iter().chain(supertype).chain(class.family(version).iter())
    };
    counts(named.flat_map(related).collect(), model).map(|counts| format!("The model has {counts}."))
}

/// "487 IFCWALLSTANDARDCASE and 2 IFCWALLELEMENTEDCASE", the most frequent first.
fn counts(classes: ClassSet, model: &Model) -> Option<String> {
    let mut counts: Vec<_> =
        classes.iter().map(|class| (model.store.count(class), class)).filter(|&(count, _)| count > 0).collect();
    counts.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    (!counts.is_empty())
        .then(|| list(counts.iter().map(|&(count, class)| format!("{} {class}", number(count))), "and", 3))
}
