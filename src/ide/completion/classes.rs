//! Classes and predefined types, in an entity facet or as the whole of a partOf.

use std::cmp::Reverse;

use super::Kind;
use super::holdings::Holdings;
use super::offers::Offers;
use super::subject::{Subject, given};
use super::values::Form;
use crate::check::value_counts::Query;
use crate::ids::{Entity, Facet, FacetKind, Role};
use crate::lint::scope;
use crate::schema::{Class, ClassSet, Relations, Version};
use crate::text::{list, number};

/// Families from the most asked for to the least. All other classes follow them.
const FAMILIES: [&[&str]; 4] = [
    &["IFCELEMENT", "IFCSPATIALELEMENT", "IFCSPATIALSTRUCTUREELEMENT", "IFCGROUP", "IFCPROJECT"],
    &["IFCOBJECT"],
    &["IFCOBJECTDEFINITION", "IFCMATERIAL"],
    &["IFCMATERIALDEFINITION", "IFCPROFILEDEF"],
];

const COMMON_WHOLES: [&str; 11] = [
    "IFCBUILDINGSTOREY",
    "IFCSPACE",
    "IFCBUILDING",
    "IFCSITE",
    "IFCWALL",
    "IFCSLAB",
    "IFCELEMENTASSEMBLY",
    "IFCDISTRIBUTIONSYSTEM",
    "IFCSYSTEM",
    "IFCGROUP",
    "IFCZONE",
];

pub(super) fn names(subject: Subject, facet: &Facet, form: Form, offers: &mut Offers) {
    let possible = Version::ALL.map(|version| possible(subject, facet, version));
    let is_in = |class: Class| move |version: Version| possible[version as usize].contains(class);
    // One name must suit every listed version, but a list can have a name for each.
    let is_offered = |&class: &Class| match form {
        Form::Simple => subject.holds(is_in(class)),
        Form::Listed => subject.versions().iter().copied().any(is_in(class)),
    };
    let families = FAMILIES.map(|names| {
        Version::ALL.into_iter().fold(ClassSet::default(), |all, version| all | ClassSet::under_any(names, version))
    });
    let family = |class| families.iter().position(|it| it.contains(class)).unwrap_or(families.len());
    let mut classes: Vec<_> = Class::all().filter(is_offered).collect();

    match (&facet.kind, facet.role) {
        (FacetKind::Entity(_), Role::Applicability) => {
            let (counts, models) = counts(subject);
            let mut held: Vec<_> = classes.iter().copied().filter(|class| counts[class.index()] > 0).collect();
            held.sort_by_key(|&class| (family(class), Reverse(counts[class.index()])));
            for class in held {
                if let Some(offer) = offers.value(class.name(), Kind::Class) {
                    let count = number(counts[class.index()]);
                    offer.in_model().detail(format!("{count} in {models}")).detail(subject.only_in(is_in(class)));
                }
            }
        }
        (kind, _) => {
            let holdings = Holdings::of(subject, relations(kind).map_or(Query::Classes, Query::Wholes));
            let mut entries: Vec<_> = holdings.entries().filter_map(|it| Some((it, Class::named(&it.text)?))).collect();
            entries.sort_by_key(|&(entry, class)| (Reverse(entry.count), breadth(class)));
            for (entry, class) in entries.into_iter().filter(|(_, class)| is_offered(class)) {
                if let Some(offer) = holdings.offer(entry, Kind::Class, offers) {
                    offer.detail(subject.only_in(is_in(class)));
                }
            }
        }
    }

    let version = subject.versions()[0];
    let parts = subject.classes(version);
    let is_unusual = |class: Class| {
        let whole = ClassSet::from_iter([class]);
        relations(&facet.kind).is_some_and(|it| (parts & it.usual_parts(whole, version)).is_empty())
    };
    let common = if relations(&facet.kind).is_some() { &COMMON_WHOLES[..] } else { &[] };
    classes.sort_by_cached_key(|&class| {
        let rarity = common.iter().position(|&name| name == class.name()).unwrap_or(common.len());
        (!subject.holds(is_in(class)), is_unusual(class), rarity, family(class))
    });
    for class in classes {
        if let Some(offer) = offers.value(class.name(), Kind::Class) {
            offer.detail(subject.only_in(is_in(class)));
        }
    }
}

fn relations(kind: &FacetKind) -> Option<Relations> {
    match kind {
        FacetKind::PartOf(part_of) => Some(part_of.relations.unwrap_or(Relations::Any)),
        _ => None,
    }
}

fn possible(subject: Subject, facet: &Facet, version: Version) -> ClassSet {
    let instantiable = ClassSet::instantiable(version);
    match (relations(&facet.kind), facet.role) {
        (Some(relations), _) => instantiable & relations.wholes(version),
        (None, Role::Applicability) => instantiable,
        (None, Role::Requirement) => {
            let selected = subject.classes(version);
            selected | instantiable.iter().filter(|class| selected.contains(class.stored_as(version))).collect()
        }
    }
}

/// Of wholes that as many entities have, the one that says least about them comes last.
fn breadth(class: Class) -> Option<usize> {
    ["IFCOPENINGELEMENT", "IFCBUILDING", "IFCSITE", "IFCPROJECT"].iter().position(|&name| name == class.name())
}

/// By class, how many entities the models have, and the models' names.
fn counts(subject: Subject) -> (Vec<usize>, String) {
    let (mut counts, mut names) = (vec![0; Class::all().len()], Vec::new());
    for checked in subject.analysis.checked() {
        Class::all().for_each(|class| counts[class.index()] += checked.model.store.count(class));
        names.push(&checked.source.name);
    }
    // An IFC2X3 model holds some classes only by their type objects.
    if subject.analysis.checked().any(|checked| checked.model.store.version == Version::Ifc2x3) {
        for entry in Holdings::among(subject, Vec::new(), Query::Classes).entries() {
            if let Some(class) = Class::named(&entry.text).filter(|class| class.mapping(Version::Ifc2x3).is_some()) {
                counts[class.index()] = entry.count;
            }
        }
    }
    let models = if names.len() > 1 { format!("{} models", names.len()) } else { list(names, "and", 1) };
    (counts, models)
}

pub(super) fn predefined_types(subject: Subject, facet: &Facet, entity: &Entity, offers: &mut Offers) {
    if given(&entity.name).is_none() || !subject.has_predefined_types(entity) {
        return;
    }
    let standard = Version::ALL.map(|version| scope::predefined_types(scope::named(entity), version));
    let lists = |text: &str, version: Version| standard[version as usize].as_ref().is_none_or(|it| it.contains(&text));
    let is_possible = |text: &str| subject.holds(|version| lists(text, version) || lists("USERDEFINED", version));

    let classes = Entity { predefined_type: None, ..entity.clone() };
    let holdings = match (relations(&facet.kind), facet.role) {
        (Some(relations), _) => Holdings::of(subject, Query::PredefinedTypesOfWholes(relations, classes)),
        (None, Role::Requirement) => Holdings::of(subject, Query::PredefinedTypes(classes)),
        (None, Role::Applicability) => {
            let selection = Facet { kind: FacetKind::Entity(classes.clone()), ..facet.clone() };
            Holdings::among(subject, vec![selection], Query::PredefinedTypes(classes))
        }
    };
    for entry in holdings.entries().filter(|entry| is_possible(&entry.text)) {
        holdings.offer(entry, Kind::Term, offers);
    }

    let mut values: Vec<_> = subject.versions().iter().flat_map(|&it| &standard[it as usize]).flatten().collect();
    values.sort_by_key(|&&value| (matches!(value, "USERDEFINED" | "NOTDEFINED"), value));
    for value in values.into_iter().filter(|value| is_possible(value)) {
        if let Some(offer) = offers.value(value, Kind::Term) {
            offer.detail(subject.only_in(|version| lists(value, version)));
        }
    }
}
