//! What a model suggests for a facet that fails or selects nothing: the near misses of its outcome, and the names that
//! the model has. Nothing is checked here.

use crate::analysis::CheckedModel;
use crate::check::value_counts::Query;
use crate::check::{Cause, CauseKind, ClassCount, DeadEnd, Found, Group, NearMiss, Outcome, is_alike};
use crate::ide::focus::Focus;
use crate::ids::{Cardinality, Facet, FacetKind, Literal, Meaning, Property, Role, Value, draft, rewrite};
use crate::schema::{Class, ClassSet, Relations, Version};
use crate::text::spelling::closest;
use crate::text::{Edit, excerpt, quote};
use crate::wording::subtypes;

/// For one parameter.
const MAX_RENAMINGS: usize = 2;
/// How many of a model's names, and of a value's, are compared for likeness.
const MAX_COMPARED: usize = 256;

pub(super) struct Suggestion {
    pub title: String,
    pub edits: Vec<Edit>,
}

/// The most promising first.
pub(super) fn suggestions(checked: CheckedModel, focus: Focus) -> Vec<Suggestion> {
    let (Some((position, facet)), Some(outcome)) = (focus.facet, checked.outcome(focus.index)) else {
        return Vec::new();
    };
    let mut suggester = Suggester { checked, focus, facet, suggestions: Vec::new() };
    let groups = groups(outcome, position, facet);
    suggester.include_subtypes(outcome, groups);
    for group in groups {
        suggester.for_cause(&group.cause);
    }
    let is_troubled = match facet.role {
        Role::Applicability => outcome.remaining[position] == 0,
        Role::Requirement => !groups.is_empty(),
    };
    if is_troubled {
        suggester.use_names_of_model(outcome);
    }
    suggester.suggestions
}

/// Why entities fail the facet or, in an applicability, why it selects none of them.
fn groups<'a>(outcome: &'a Outcome, position: usize, facet: &Facet) -> &'a [Group] {
    match (facet.role, &outcome.dead_end) {
        (Role::Requirement, _) if facet.cardinality != Cardinality::Prohibited => {
            &outcome.requirements[position].groups
        }
        (Role::Applicability, Some(DeadEnd::Facet { position: last, groups, .. })) if *last == position => groups,
        _ => &[],
    }
}

struct Suggester<'a> {
    checked: CheckedModel<'a>,
    focus: Focus<'a>,
    facet: &'a Facet,
    suggestions: Vec<Suggestion>,
}

impl Suggester<'_> {
    fn suggest(&mut self, title: String, edits: Vec<Edit>) {
        self.suggestions.push(Suggestion { title, edits });
    }

    fn include_subtypes(&mut self, outcome: &Outcome, groups: &[Group]) {
        let (specification, Some(entity)) = (self.focus.specification, self.facet.entity()) else { return };
        let position = specification.facets().position(|facet| std::ptr::eq(facet, self.facet));
        let passed_over = outcome.passed_over.iter().filter(|it| Some(it.facet) == position);
        let mut wanted: ClassSet = passed_over.flat_map(|it| &it.subtypes).map(|it| it.class).collect();
        for near_miss in groups.iter().flat_map(|group| &group.cause.near_misses) {
            if let NearMiss::Subtype(class) = near_miss {
                wanted.insert(*class);
            }
        }
        if let Some(fix) = subtypes::fix(self.checked.document, specification, &entity.name, wanted) {
            self.suggest(fix.title, fix.edits);
        }
    }

    fn for_cause(&mut self, cause: &Cause) {
        for near_miss in &cause.near_misses {
            match (near_miss, &self.facet.kind) {
                (&NearMiss::Relation(relations), _) => {
                    self.use_relations(relations);
                    self.use_relations(Relations::Any);
                }
                (NearMiss::Containment(_), _) => self.use_relations(Relations::Any),
                (NearMiss::Spelling(found), _) => self.respell(found),
                (NearMiss::NameOfCode(Some(code)), FacetKind::Classification(it)) => {
                    if let Some(value) = &it.value
                        && let [only] = value.editable_literals(self.checked.document)
                    {
                        self.replace(value, only, code);
                    }
                }
                (NearMiss::Property { set, name }, FacetKind::Property(property)) => {
                    self.use_property(property, set, name)
                }
                _ => {}
            }
        }
        if cause.kind == CauseKind::WrongDataType
            && let FacetKind::Property(Property { data_type: Some(written), .. }) = &self.facet.kind
            && let Found::Property { value: Some(value), .. } = &cause.found
            && let Some(found) = value.data().find_map(|datum| datum.data_type)
        {
            let edit = rewrite::replace_literal(self.checked.document, written, found.name());
            self.suggest(format!("Use the data type {found}"), vec![edit]);
        }
    }

    fn use_relations(&mut self, relations: Relations) {
        let holder = draft::own_element(self.checked.document, self.facet);
        let Some(attribute) = holder.attribute("relation") else { return };
        match relations.value() {
            Some(value) => self.suggest(format!("Use {value}"), vec![attribute.set(value)]),
            None if holder.name() == "partOf" => self.suggest("Drop the relation".into(), vec![attribute.remove()]),
            None => {}
        }
    }

    fn use_property(&mut self, property: &Property, set: &str, name: &str) {
        let mut edits = Vec::new();
        for (parameter, found) in [(&property.set, set), (&property.name, name)] {
            if !parameter.matches(found) {
                let Some(literal) = parameter.simple() else { return };
                edits.push(rewrite::replace_literal(self.checked.document, literal, found));
            }
        }
        self.suggest(format!("Use {}.{}", excerpt(set), excerpt(name)), edits);
    }

    /// `found` differs from one of the facet's values in letter case or spacing alone.
    fn respell(&mut self, found: &str) {
        let document = self.checked.document;
        for value in self.facet.values().filter(|value| !value.matches(found)) {
            let Some(literal) = value.editable_literals(document).iter().find(|it| is_alike(&it.text, found)) else {
                continue;
            };
            if self.names(self.query_for(value)).contains(&literal.text) {
                let edits = rewrite::replace_with_names(document, value, literal, &[&literal.text, found]);
                self.suggest(format!("Also accept {}", quote(found)), edits);
            } else {
                self.replace(value, literal, found);
            }
        }
    }

    /// For the parameters that are names, where a slip or a wrong guess is likely. EI60 is no slip for EI30.
    fn use_names_of_model(&mut self, outcome: &Outcome) {
        match &self.facet.kind {
            FacetKind::Entity(entity) if self.facet.role == Role::Applicability => {
                let relatives =
                    if let Some(DeadEnd::Relatives(classes)) = &outcome.dead_end { &classes[..] } else { &[] };
                self.use_relative(&entity.name, relatives);
            }
            FacetKind::Entity(entity) => self.rename(&entity.name, false),
            FacetKind::PartOf(part_of) => {
                if let Some(whole) = &part_of.whole {
                    self.rename(&whole.name, part_of.relations != Some(Relations::Any));
                }
            }
            FacetKind::Classification(classification) => {
                if let Some(system) = &classification.system {
                    self.rename(system, true);
                }
            }
            FacetKind::Attribute(_) | FacetKind::Property(_) | FacetKind::Material(_) => {}
        }
        if let Some(predefined_type) = self.facet.entity().and_then(|entity| entity.predefined_type.as_ref()) {
            self.rename(predefined_type, false);
        }
    }

    /// A class of the model that is spelled alike, or that stands for the named one there.
    fn use_relative(&mut self, name: &Value, relatives: &[ClassCount]) {
        let store = &self.checked.model.store;
        for literal in name.editable_literals(self.checked.document) {
            let related = match Class::any_case(literal.text.trim()) {
                Some(class) if store.count(class) > 0 || class.mapping(store.version).is_some() => vec![class.name()],
                Some(class) => {
                    let stands_in = |other: &Class| {
                        class.counterpart(store.version) == Some(*other)
                            || Version::ALL.into_iter().any(|version| class.supertype(version) == Some(*other))
                    };
                    relatives.iter().map(|it| it.class).filter(stands_in).take(1).map(Class::name).collect()
                }
                None => closest(&literal.text, Class::all().filter(|&it| store.count(it) > 0).map(Class::name)),
            };
            for found in related {
                self.replace(name, literal, found);
            }
        }
    }

    /// Names that the model has and that the value's own may be slips for. Failing that, and if `or_most_common`, the
    /// name that is most common there.
    fn rename(&mut self, value: &Value, or_most_common: bool) {
        let literals = value.editable_literals(self.checked.document);
        if literals.is_empty() {
            return;
        }
        let found = self.names(self.query_for(value));
        let new: Vec<_> = found.iter().map(String::as_str).filter(|it| !value.matches(it)).take(MAX_COMPARED).collect();
        let unused: Vec<_> = literals.iter().filter(|it| !found.contains(&it.text)).take(MAX_COMPARED).collect();
        let mut renamings = Vec::new();
        for &literal in &unused {
            renamings.extend(closest(&literal.text, new.iter().copied()).into_iter().map(|name| (literal, name)));
        }
        if renamings.is_empty()
            && or_most_common
            && let ([only], [_], [most_common, ..]) = (literals, &unused[..], &new[..])
        {
            renamings.push((only, most_common));
        }
        for (literal, name) in renamings.into_iter().take(MAX_RENAMINGS) {
            self.replace(value, literal, name);
        }
    }

    fn replace(&mut self, value: &Value, literal: &Literal, new: &str) {
        // One class alone must be in every listed version, or lint would refuse the change.
        let is_single_class =
            value.simple().is_some() && self.facet.entity().is_some_and(|it| std::ptr::eq(&it.name, value));
        let versions = &self.focus.specification.versions;
        let is_refused = is_single_class
            && Class::named(new).is_some_and(|class| versions.iter().any(|&version| !class.is_nameable_in(version)));
        if literal.text != new && !is_refused {
            let spell = |name| Class::named(name).map_or_else(|| quote(name), |class| class.to_string());
            let edits = rewrite::replace_with_names(self.checked.document, value, literal, &[new]);
            self.suggest(format!("Use {} instead of {}", spell(new), spell(&literal.text)), edits);
        }
    }

    /// What to count in the model to learn the values that one of the facet's parameters could have.
    fn query_for(&self, value: &Value) -> Option<Query> {
        let is = |parameter: &Value| std::ptr::eq(parameter, value);
        Some(match &self.facet.kind {
            FacetKind::Entity(entity) if is(&entity.name) => Query::Classes,
            FacetKind::Entity(entity) => Query::PredefinedTypes(entity.clone()),
            FacetKind::PartOf(part_of) => match (part_of.relations?, part_of.whole.as_ref()?) {
                (relations, whole) if is(&whole.name) => Query::Wholes(relations),
                (relations, whole) => Query::PredefinedTypesOfWholes(relations, whole.clone()),
            },
            FacetKind::Attribute(it) => Query::AttributeValues(it.name.clone()),
            FacetKind::Property(it) => Query::PropertyValues(Some(it.set.clone()), it.name.clone()),
            FacetKind::Classification(it) if it.system.as_ref().is_some_and(is) => Query::Systems,
            FacetKind::Classification(it) => Query::Codes(it.system.clone()),
            FacetKind::Material(_) => Query::Materials,
        })
    }

    /// Among the entities that the other facets of the applicability select, the most common first.
    fn names(&self, query: Option<Query>) -> Vec<String> {
        let others = self.focus.specification.meaning.applicability.iter().filter(|it| !std::ptr::eq(*it, self.facet));
        let others = Meaning::selecting(others.cloned().collect());
        let counts = query.and_then(|query| self.checked.value_counts(&others, &query));
        counts.iter().flat_map(|it| &it.entries).map(|entry| entry.text.clone()).collect()
    }
}
