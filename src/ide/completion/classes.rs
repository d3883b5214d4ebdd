//! Classes and predefined types, in an entity facet or as the whole of a partOf.

use std::cmp::Reverse;

use super::Kind;
use super::candidates::Candidates;
use super::context::{Context, Form, given};
use super::model_values::ModelValues;
use crate::analysis::Analysis;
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

pub(super) const COMMON_WHOLES: [&str; 11] = [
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

pub(super) fn names(context: Context, facet: &Facet, form: Form, candidates: &mut Candidates) {
    let possible = Version::ALL.map(|version| possible(context, facet, version));
    let is_in = |class: Class| move |version: Version| possible[version as usize].contains(class);
    // One name must suit every listed version, but a list can have a name for each.
    let is_suitable = |&class: &Class| match form {
        Form::Simple => context.holds(is_in(class)),
        Form::Listed => context.versions().iter().copied().any(is_in(class)),
    };
    let prominence = Prominence::new();
    let mut classes: Vec<_> = Class::all().filter(is_suitable).collect();
    let relations = relations(&facet.kind);

    if relations.is_none() && facet.role == Role::Applicability {
        let counts = ClassCounts::of(context.analysis);
        let mut present: Vec<_> = classes.iter().copied().filter(|&class| counts.count(class) > 0).collect();
        present.sort_by_key(|&class| (prominence.rank(class), Reverse(counts.count(class))));
        for class in present {
            if let Some(candidate) = candidates.value(class.name(), Kind::Class) {
                let found = format!("{} in {}", number(counts.count(class)), counts.models);
                candidate.in_model().detail(found).detail(context.only_in(is_in(class)));
            }
        }
    } else {
        let in_models = ModelValues::of(context, relations.map_or(Query::Classes, Query::Wholes));
        let mut entries: Vec<_> = in_models.entries().filter_map(|it| Some((it, Class::named(&it.text)?))).collect();
        entries.sort_by_key(|&(entry, class)| (Reverse(entry.count), breadth(class)));
        for (entry, class) in entries.into_iter().filter(|(_, class)| is_suitable(class)) {
            if let Some(candidate) = in_models.add(entry, Kind::Class, candidates) {
                candidate.detail(context.only_in(is_in(class)));
            }
        }
    }

    let version = context.versions()[0];
    let parts = context.classes(version);
    let is_unusual = |class: Class| {
        let whole = ClassSet::from_iter([class]);
        relations.is_some_and(|relations| (parts & relations.usual_parts(whole, version)).is_empty())
    };
    let common = if relations.is_some() { &COMMON_WHOLES[..] } else { &[] };
    classes.sort_by_cached_key(|&class| {
        let rarity = common.iter().position(|&name| name == class.name()).unwrap_or(common.len());
        (!context.holds(is_in(class)), is_unusual(class), rarity, prominence.rank(class))
    });
    for class in classes {
        if let Some(candidate) = candidates.value(class.name(), Kind::Class) {
            candidate.detail(context.only_in(is_in(class)));
        }
    }
}

fn relations(kind: &FacetKind) -> Option<Relations> {
    match kind {
        FacetKind::PartOf(part_of) => Some(part_of.relations.unwrap_or(Relations::Any)),
        _ => None,
    }
}

fn possible(context: Context, facet: &Facet, version: Version) -> ClassSet {
    let instantiable = ClassSet::instantiable(version);
    match (relations(&facet.kind), facet.role) {
        (Some(relations), _) => instantiable & relations.wholes(version),
        (None, Role::Applicability) => instantiable,
        (None, Role::Requirement) => {
            let selected = context.classes(version);
            selected | instantiable.iter().filter(|class| selected.contains(class.stored_as(version))).collect()
        }
    }
}

/// Of wholes that as many entities have, the one that says least about them comes last.
pub(super) fn breadth(class: Class) -> Option<usize> {
    ["IFCOPENINGELEMENT", "IFCBUILDING", "IFCSITE", "IFCPROJECT"].iter().position(|&name| name == class.name())
}

/// Ranks classes by their family among [`FAMILIES`].
pub(super) struct Prominence([ClassSet; FAMILIES.len()]);

impl Prominence {
    pub fn new() -> Prominence {
        Prominence(FAMILIES.map(|names| {
            Version::ALL.into_iter().fold(ClassSet::default(), |all, version| all | ClassSet::under_any(names, version))
        }))
    }

    pub fn rank(&self, class: Class) -> usize {
        self.0.iter().position(|family| family.contains(class)).unwrap_or(FAMILIES.len())
    }
}

/// How many entities of each class the models have.
pub(super) struct ClassCounts {
    by_class: Vec<usize>,
    /// The name of the model, or the number of models.
    pub models: String,
}

impl ClassCounts {
    pub fn of(analysis: &Analysis) -> ClassCounts {
        let (mut by_class, mut names) = (vec![0; Class::all().len()], Vec::new());
        for checked in analysis.checked() {
            for class in Class::all() {
                by_class[class.index()] += checked.model.store.count(class);
            }
            names.push(&checked.source.name);
        }
        // An IFC2X3 model holds some classes only by their type objects.
        if analysis.checked().any(|checked| checked.model.store.version == Version::Ifc2x3) {
            for entry in ModelValues::among(analysis, Vec::new(), Query::Classes).entries() {
                if let Some(class) = Class::named(&entry.text).filter(|it| it.mapping(Version::Ifc2x3).is_some()) {
                    by_class[class.index()] = entry.count;
                }
            }
        }
        let models = if names.len() > 1 { format!("{} models", names.len()) } else { list(names, "and", 1) };
        ClassCounts { by_class, models }
    }

    pub fn count(&self, class: Class) -> usize {
        self.by_class[class.index()]
    }
}

pub(super) fn predefined_types(context: Context, facet: &Facet, entity: &Entity, candidates: &mut Candidates) {
    if given(&entity.name).is_none() || !context.has_predefined_types(entity) {
        return;
    }
    let standard = Version::ALL.map(|version| scope::predefined_types(scope::named(entity), version));
    let lists = |text: &str, version: Version| standard[version as usize].as_ref().is_none_or(|it| it.contains(&text));
    let is_possible = |text: &str| context.holds(|version| lists(text, version) || lists("USERDEFINED", version));

    let classes = Entity { predefined_type: None, ..entity.clone() };
    let in_models = match (relations(&facet.kind), facet.role) {
        (Some(relations), _) => ModelValues::of(context, Query::PredefinedTypesOfWholes(relations, classes)),
        (None, Role::Requirement) => ModelValues::of(context, Query::PredefinedTypes(classes)),
        (None, Role::Applicability) => {
            let selecting = Facet { kind: FacetKind::Entity(classes.clone()), ..facet.clone() };
            ModelValues::among(context.analysis, vec![selecting], Query::PredefinedTypes(classes))
        }
    };
    for entry in in_models.entries().filter(|entry| is_possible(&entry.text)) {
        in_models.add(entry, Kind::Term, candidates);
    }

    let mut values: Vec<_> = context.versions().iter().flat_map(|&it| &standard[it as usize]).flatten().collect();
    values.sort_by_key(|&&value| (matches!(value, "USERDEFINED" | "NOTDEFINED"), value));
    for value in values.into_iter().filter(|value| is_possible(value)) {
        if let Some(candidate) = candidates.value(value, Kind::Term) {
            candidate.detail(context.only_in(|version| lists(value, version)));
        }
    }
}
