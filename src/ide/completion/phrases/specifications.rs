//! Finished specifications and entity facets, found by the everyday word for a class: "doors".

use std::cmp::Reverse;

use super::families::{has_own_word, members, with_article};
use super::markup::Markup;
use crate::analysis::Analysis;
use crate::check::value_counts::Query;
use crate::ide::completion::candidates::{Candidate, Candidates, Phrase};
use crate::ide::completion::classes::{ClassCounts, Prominence};
use crate::ide::completion::context::{Context, neighbouring_versions};
use crate::ide::completion::model_values::ModelValues;
use crate::ide::completion::template::{BLANK, last_placeholder};
use crate::ids::{Cardinality, Constraint, Entity, Facet, FacetKind, Literal, Origin, Restriction, Role, Value};
use crate::schema::{Class, ClassSet, DataType, PropertySetTemplate, Version};
use crate::text::{list, number};
use crate::wording::entity::{noun, plural};

const IS_EXTERNAL: &str = "IsExternal";
/// A longer list is not read, but narrowed by typing.
const MAX_CLASSES: usize = 60;

/// What a specification can be about.
struct Subject {
    class: Class,
    /// The class and its subtypes.
    classes: Vec<Class>,
    /// How many entities of these classes the models have.
    count: usize,
}

pub(super) fn add(analysis: &Analysis, markup: &Markup, candidates: &mut Candidates) {
    let mut versions: Vec<_> = analysis.checked().map(|checked| checked.model.store.version).collect();
    versions.sort_by_key(|&version| version as usize);
    versions.dedup();
    if versions.is_empty() {
        versions = neighbouring_versions(analysis, candidates.offset());
    }
    let counts = ClassCounts::of(analysis);
    for subject in subjects(analysis, &versions, &counts, candidates) {
        let (one, entity) = (noun(subject.class), markup.entity(&subject.classes));
        let many = plural(&one);
        let write = |candidate: &mut Candidate, name: &str, facets: &[String]| {
            candidate.write(specification(markup, name, &versions, facets));
            candidate.explain(format!("Writes a specification for {}.", list(&subject.classes, "and", 4)));
            candidate.also(markup.declaration(&subject.classes));
        };
        if let Some(candidate) = candidates.phrase(Phrase { words: &many, noun: Some(&one), source: None }) {
            write(candidate, &many, std::slice::from_ref(&entity));
            describe(candidate, &subject, subject.count, &counts);
        }
        if !candidates.is_narrowed() {
            continue;
        }
        let external = format!("external {many}");
        if let Some(set) = set_with_is_external(subject.class, &versions)
            && let Some(candidate) = candidates.phrase(Phrase { words: &external, noun: None, source: None })
        {
            let facet = markup.property(set, IS_EXTERNAL, DataType::any_case("IFCBOOLEAN"), Some("true"));
            write(candidate, &external, &[entity.clone(), facet]);
            describe(candidate, &subject, count_external(analysis, markup, &subject, set), &counts);
        }
        let narrowed = format!("{many} that …");
        if let Some(candidate) = candidates.phrase(Phrase { words: &narrowed, noun: None, source: None }) {
            write(candidate, &many, &[entity, BLANK.to_owned()]);
            candidate.explain("The cursor stops where you say which of them are meant.");
            if subject.count > 0 {
                candidate.in_model();
            }
        }
    }
}

pub(super) fn add_entities(context: Context, markup: &Markup, candidates: &mut Candidates) {
    let counts = ClassCounts::of(context.analysis);
    for subject in subjects(context.analysis, context.versions(), &counts, candidates) {
        let (words, noun) = (format!("is {}", with_article(subject.class)), noun(subject.class));
        if let Some(candidate) = candidates.phrase(Phrase { words: &words, noun: Some(&noun), source: None }) {
            candidate.write(markup.entity(&subject.classes)).also(markup.declaration(&subject.classes));
            candidate.explain(format!("Writes an entity facet for {}.", list(&subject.classes, "and", 4)));
            describe(candidate, &subject, subject.count, &counts);
        }
    }
}

/// Those that the models have, and once something is typed those of the standard too.
fn subjects(analysis: &Analysis, versions: &[Version], counts: &ClassCounts, candidates: &Candidates) -> Vec<Subject> {
    let mut possible = ClassSet::ever_under_any(&["IFCOBJECTDEFINITION", "IFCMATERIAL"]);
    for &version in versions {
        possible = possible & ClassSet::instantiable(version);
    }
    let mut subjects = Vec::new();
    for class in possible.iter().filter(|&class| has_own_word(class)) {
        let one = noun(class);
        let is_external = candidates.has_typed_word("external") && set_with_is_external(class, versions).is_some();
        if !is_external && !candidates.has_typed_word(&one) && !candidates.has_typed_word(&plural(&one)) {
            continue;
        }
        let classes = members(analysis, class, versions);
        let count = classes.iter().map(|&member| counts.count(member)).sum();
        if count > 0 || candidates.is_narrowed() {
            subjects.push(Subject { class, classes, count });
        }
    }
    let prominence = Prominence::new();
    subjects.sort_by_cached_key(|&Subject { class, ref classes, count }| {
        // "Distribution elements" comes after the flow terminals that are all that the model has of them.
        let is_general = !classes.iter().any(|&member| counts.count(member) > 0 && noun(member) == noun(class));
        (count == 0, is_general, prominence.rank(class), Reverse(count), class.name().len())
    });
    subjects.truncate(MAX_CLASSES);
    subjects
}

fn describe(candidate: &mut Candidate, subject: &Subject, count: usize, counts: &ClassCounts) {
    if subject.count > 0 {
        candidate.in_model().detail(format!("{} in {}", number(count), counts.models));
    }
}

/// The name is the last stop, since a specification is best named once it says something.
fn specification(markup: &Markup, name: &str, versions: &[Version], applicability: &[String]) -> String {
    let mut name = name.to_owned();
    name[..1].make_ascii_uppercase();
    let versions: Vec<_> = versions.iter().map(|version| version.name()).collect();
    let attributes = format!(" name=\"{}\" ifcVersion=\"{}\"", last_placeholder(&name), versions.join(" "));
    let sections = [
        markup.block("applicability", " minOccurs=\"1\" maxOccurs=\"unbounded\"", applicability),
        markup.block("requirements", "", &[BLANK.to_owned()]),
    ];
    markup.block("specification", &attributes, &sections)
}

/// The class's common set, such as Pset_DoorCommon, where that has the property in every version.
fn set_with_is_external(class: Class, versions: &[Version]) -> Option<&'static str> {
    let name = format!("Pset_{}Common", class.camel_case().trim_start_matches("Ifc"));
    let mut found = None;
    for &version in versions {
        let set = PropertySetTemplate::named(&name, version)?;
        set.property(IS_EXTERNAL)?;
        found = Some(set.name);
    }
    found
}

fn count_external(analysis: &Analysis, markup: &Markup, subject: &Subject, set: &str) -> usize {
    // The facets are not written yet, so they borrow the place where they will be.
    let origin = Origin { node: markup.parent.id(), span: markup.parent.name_span() };
    let one_of = |names: &[&str]| {
        let enumeration = names.iter().map(|&name| Literal { origin, text: name.to_owned() }).collect();
        let restriction = Restriction { origin, base: None, enumeration, patterns: Vec::new(), limits: Vec::new() };
        Value { origin, constraint: Constraint::Restriction(Box::new(restriction)) }
    };
    let names: Vec<_> = subject.classes.iter().map(|class| class.name()).collect();
    let kind = FacetKind::Entity(Entity { origin, name: one_of(&names), predefined_type: None });
    let facet = Facet { origin, role: Role::Applicability, cardinality: Cardinality::Required, kind };
    let query = Query::PropertyValues(Some(one_of(&[set])), one_of(&[IS_EXTERNAL]));
    let in_models = ModelValues::among(analysis, vec![facet], query);
    let boolean = DataType::any_case("IFCBOOLEAN");
    in_models.entries().find(|entry| entry.text == "true" && entry.data_type == boolean).map_or(0, |entry| entry.count)
}
