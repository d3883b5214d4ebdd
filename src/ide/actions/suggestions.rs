//! What a model suggests for a facet that fails or selects nothing: the near misses of its outcome, and the names that
//! the model has. Nothing is checked here.

use crate::analysis::CheckedModel;
use crate::check::value_counts::Query;
use crate::check::{Cause, CauseKind, ClassCount, DeadEnd, Found, Group, NearMiss, Outcome, is_alike};
use crate::ide::focus::Focus;
use crate::ids::{Cardinality, Facet, FacetKind, Literal, PartOf, Property, Role, Value, draft, rewrite};
use crate::schema::{Class, ClassSet, Relations, Version};
use crate::text::spelling::closest;
use crate::text::{Edit, excerpt, quote};
use crate::wording::subtypes;

/// For one parameter.
const MAX_RENAMINGS: usize = 2;
/// How many of a model's names, and of a value's, are compared for likeness.
const MAX_COMPARED: usize = 256;

const KINDS_OF_WHOLE: [&[&str]; 4] =
    [&["IFCSPATIALELEMENT", "IFCSPATIALSTRUCTUREELEMENT"], &["IFCGROUP"], &["IFCELEMENT"], &["IFCOBJECTDEFINITION"]];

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
                (&NearMiss::WholeNotInVersion(class, _), FacetKind::PartOf(part_of)) => {
                    self.use_whole_of_model(part_of, class)
                }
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

    /// The facet's whole, such as `missing`, cannot occur in the model. Wholes of the same kind are suggested, such as
    /// a storey for a part of a bridge: by the facet's own relation, or else by the first that leads to one.
    fn use_whole_of_model(&mut self, part_of: &PartOf, missing: Class) {
        let (Some(own), Some(whole)) = (part_of.relations, &part_of.whole) else { return };
        let document = self.checked.document;
        let Some(literal) = whole.name.editable_literals(document).first() else { return };
        let kinds = KINDS_OF_WHOLE.map(ClassSet::ever_under_any);
        let Some(kind) = kinds.into_iter().find(|kind| kind.contains(missing)) else { return };
        for relations in [own].into_iter().chain(Relations::STANDARD) {
            let names = self.names(Some(Query::Wholes(relations)));
            let mut found: Vec<_> = names.iter().filter_map(Class::named).filter(|&it| kind.contains(it)).collect();
            // Nearly everything is in a site and a building, so those say the least.
            found.sort_by_key(|class| ["IFCBUILDING", "IFCSITE"].iter().position(|&name| name == class.name()));
            let Some(&nearest) = found.first() else { continue };
            let (mut change, mut by) = (Vec::new(), String::new());
            if let Some(value) = relations.value().filter(|_| relations != own) {
                change.push(draft::own_element(document, self.facet).set_attribute("relation", value));
                by = format!(", by {value}");
            }
            let with_names = |names: &[&str]| {
                [change.clone(), rewrite::replace_with_names(document, &whole.name, literal, names)].concat()
            };
            if self.focus.specification.versions.iter().all(|&version| nearest.is_nameable_in(version)) {
                let title = format!("Use {nearest} instead of {}{by}", excerpt(&literal.text));
                self.suggest(title, with_names(&[nearest.name()]));
            }
            if relations == own {
                self.suggest(format!("Also accept {nearest}"), with_names(&[&literal.text, nearest.name()]));
            }
            return;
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
            if self.names(Query::for_parameter(self.facet, value)).contains(&literal.text) {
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
        let found = self.names(Query::for_parameter(self.facet, value));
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

    /// Among the entities that the other facets of the applicability select, the most common first.
    fn names(&self, query: Option<Query>) -> Vec<String> {
        let others = self.focus.specification.meaning.selecting_without(self.facet);
        let counts = query.and_then(|query| self.checked.value_counts(&others, &query));
        counts.iter().flat_map(|it| &it.entries).map(|entry| entry.text.clone()).collect()
    }
}
