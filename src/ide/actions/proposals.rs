//! What a model suggests for a facet that fails or selects nothing. Nothing is checked here.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::analysis::CheckedModel;
use crate::check::census::Question;
use crate::check::{Outcome, is_alike, needed_classes};
use crate::ide::entity_table::failing;
use crate::ide::place::Place;
use crate::ids::{
    Cardinality, Entity, Facet, FacetKind, Literal, Meaning, PartOf, Property, Role, Value, draft, rewrite,
};
use crate::ifc::InstanceId;
use crate::schema::{Class, ClassSet, Relations, Version};
use crate::text::spelling::closest;
use crate::text::{Edit, excerpt, list, quote};

/// Of each kind.
const MAX_PROPOSED: usize = 2;
const MAX_SAMPLED: usize = 256;

pub(super) struct Proposal {
    pub title: String,
    pub edits: Vec<Edit>,
}

/// The most promising first.
pub(super) fn proposals(checked: CheckedModel, place: Place, outcome: &Outcome) -> Vec<Proposal> {
    let Some((position, facet)) = place.facet else { return Vec::new() };
    let is_troubled = match facet.role {
        Role::Applicability => outcome.remaining[position] == 0,
        Role::Requirement => !failing(outcome, place).is_empty() && facet.cardinality != Cardinality::Prohibited,
    };
    // A note tells of subtypes that are passed over, which no failure would show.
    if !is_troubled && outcome.note.is_none() {
        return Vec::new();
    }
    let others = place.specification.meaning.applicability.iter().filter(|it| !std::ptr::eq(*it, facet));
    let others = Meaning::selecting(others.cloned().collect());
    let mut search = Search { checked, place, others: Arc::new(others), proposals: Vec::new() };
    if let Some(entity) = facet.entity() {
        search.subtypes(&entity.name);
    }
    if is_troubled {
        search.facet(facet, failing(outcome, place));
    }
    search.proposals
}

struct Search<'a> {
    checked: CheckedModel<'a>,
    place: Place<'a>,
    /// The applicability, without the facet itself.
    others: Arc<Meaning>,
    proposals: Vec<Proposal>,
}

impl Search<'_> {
    fn facet(&mut self, facet: &Facet, failed: &[InstanceId]) {
        match &facet.kind {
            FacetKind::Entity(entity) => self.entity(entity, facet.role),
            FacetKind::PartOf(part_of) => self.part_of(facet, part_of),
            FacetKind::Property(property) => self.property(property, failed),
            FacetKind::Attribute(it) => self.respell(it.value.as_ref(), Question::AttributeValues(it.name.clone())),
            FacetKind::Material(it) => self.respell(it.value.as_ref(), Question::Materials),
            FacetKind::Classification(it) => {
                self.rename(it.system.as_ref(), Question::Systems, 1);
                self.respell(it.value.as_ref(), Question::Codes(it.system.clone()));
            }
        }
    }

    fn subtypes(&mut self, name: &Value) {
        let (store, versions) = (&self.checked.model.store, self.place.specification.versions_or_all());
        let concrete =
            |class: Class| versions.iter().fold(ClassSet::default(), |all, &it| all | class.concrete_family(it));
        let listed: Vec<_> =
            editable(self.checked, name).iter().filter_map(|it| Some((it, Class::named(&it.text)?))).collect();
        let named: ClassSet = listed.iter().map(|&(_, class)| class).collect();
        let misses = |&&(_, class): &&(_, Class)| (concrete(class) - named).iter().any(|it| store.count(it) > 0);
        let missing: Vec<_> = listed.iter().filter(misses).collect();
        if missing.is_empty() {
            return;
        }
        let (mut edits, mut present) = (Vec::new(), named);
        for &&(literal, class) in &missing {
            let own = concrete(class).contains(class).then_some(class);
            let names: Vec<_> = own.into_iter().chain((concrete(class) - present).iter()).map(Class::name).collect();
            edits.extend(rewrite::replace_with_names(self.checked.document, name, literal, &names));
            present = present | concrete(class);
        }
        let title = format!("Include the subtypes of {}", list(missing.iter().map(|(_, class)| class), "and", 2));
        self.proposals.push(Proposal { title, edits });
    }

    fn entity(&mut self, entity: &Entity, role: Role) {
        match role {
            Role::Requirement => self.rename(Some(&entity.name), Question::Classes, 0),
            Role::Applicability => self.relatives(&entity.name),
        }
        self.rename(entity.predefined_type.as_ref(), Question::PredefinedTypes(entity.clone()), 0);
    }

    /// The classes of the model that are spelled alike, or that stand for the named one there.
    fn relatives(&mut self, name: &Value) {
        let store = &self.checked.model.store;
        let has = |class: &Class| store.count(*class) > 0;
        for literal in editable(self.checked, name) {
            let related = match Class::any_case(literal.text.trim()) {
                Some(class) if has(&class) || class.mapping(store.version).is_some() => vec![class.name()],
                Some(class) => {
                    let supertype = Version::ALL.into_iter().find_map(|it| class.supertype(it));
                    class
                        .counterpart(store.version)
                        .into_iter()
                        .chain(supertype)
                        .filter(has)
                        .take(1)
                        .map(Class::name)
                        .collect()
                }
                None => closest(&literal.text, Class::all().filter(has).map(Class::name)),
            };
            related.into_iter().for_each(|found| self.replace(name, literal, found));
        }
    }

    fn part_of(&mut self, facet: &Facet, part_of: &PartOf) {
        let holder = draft::own_element(self.checked.document, facet);
        if let Some(attribute) = holder.attribute("relation") {
            let found = self.found(Question::Relations(part_of.whole.clone()));
            let others = found.iter().filter(|it| Relations::read(it) != part_of.relations).take(MAX_PROPOSED);
            self.proposals
                .extend(others.map(|it| Proposal { title: format!("Use {it}"), edits: vec![attribute.set(it)] }));
            if holder.name() == "partOf" {
                self.proposals.push(Proposal { title: "Drop the relation".into(), edits: vec![attribute.remove()] });
            }
        }
        if let (Some(whole), Some(relations)) = (&part_of.whole, part_of.relations) {
            self.rename(Some(&whole.name), Question::Wholes(relations), usize::from(relations != Relations::Any));
            self.rename(whole.predefined_type.as_ref(), Question::PredefinedTypesOfWholes(relations, whole.clone()), 0);
        }
    }

    fn property(&mut self, property: &Property, failed: &[InstanceId]) {
        self.path(property, failed);
        let question = Question::PropertyValues(Some(property.set.clone()), property.name.clone());
        if let Some(written) = &property.data_type
            && let Some(census) = self.checked.census(&self.others, &question)
            && let Some(found) =
                census.entries.iter().filter_map(|it| it.data_type).find(|it| it.name() != written.text)
        {
            let edits = vec![rewrite::replace_literal(self.checked.document, written, found.name())];
            self.proposals.push(Proposal { title: format!("Use the data type {found}"), edits });
        }
        self.respell(property.value.as_ref(), question);
    }

    /// The property under a like name, or in another set, on a sample of the entities.
    fn path(&mut self, property: &Property, failed: &[InstanceId]) {
        let (model, Some(name)) = (self.checked.model, property.name.simple()) else { return };
        let candidates = if failed.is_empty() { &model.store.of_classes(needed_classes(&self.others)) } else { failed };
        let mut counts = FxHashMap::<_, usize>::default();
        for &id in candidates.iter().step_by(candidates.len() / MAX_SAMPLED + 1) {
            for set in model.property_sets(id) {
                set.members.iter().for_each(|member| *counts.entry((set.name, member.name)).or_default() += 1);
            }
        }
        let text = |name| model.properties.names.text(name);
        let near = closest(&name.text, counts.keys().map(|&(_, it)| text(it)).filter(|&it| it != name.text));
        let paths = counts.iter().map(|(&(set, found), &count)| (Reverse(count), text(set), text(found)));
        let mut paths: Vec<_> =
            paths.filter(|&(_, _, found)| is_alike(found, &name.text) || near.contains(&found)).collect();
        paths.retain(
            |&(_, set, found)| {
                if property.set.matches(set) { found != name.text } else { property.set.simple().is_some() }
            },
        );
        paths.sort_unstable_by_key(|&path| (!is_alike(path.2, &name.text), !property.set.matches(path.1), path));
        for (_, set, found) in paths.into_iter().take(MAX_PROPOSED) {
            let changes = property.set.simple().map(|it| (it, set)).into_iter().chain([(name, found)]);
            let changes = changes.filter(|(literal, new)| literal.text != *new);
            let edits =
                changes.map(|(literal, new)| rewrite::replace_literal(self.checked.document, literal, new)).collect();
            self.proposals.push(Proposal { title: format!("Use {}.{}", excerpt(set), excerpt(found)), edits });
        }
    }

    /// Names that the model has and the value's own may be slips for; else the `common` most common ones.
    fn rename(&mut self, value: Option<&Value>, question: Question, common: usize) {
        let Some(value) = value.filter(|it| !editable(self.checked, it).is_empty()) else { return };
        let found = self.found(question);
        let new = || found.iter().map(String::as_str).filter(|it| !value.matches(it));
        let unused = value.literals().iter().filter(|it| !found.contains(&it.text));
        let near = unused
            .clone()
            .take(MAX_SAMPLED)
            .flat_map(|it| closest(&it.text, new().take(MAX_SAMPLED)).into_iter().map(move |new| (it, new)));
        let mut pairs: Vec<_> = near.take(MAX_PROPOSED).collect();
        if let (true, Some(only)) = (pairs.is_empty() && unused.count() == 1, value.simple()) {
            pairs.extend(new().take(common).map(|new| (only, new)));
        }
        pairs.into_iter().for_each(|(literal, new)| self.replace(value, literal, new));
    }

    /// Values that differ only in letter case or spacing: EI60 is no slip for EI30.
    fn respell(&mut self, value: Option<&Value>, question: Question) {
        let Some(value) = value.filter(|it| !editable(self.checked, it).is_empty()) else { return };
        let found = self.found(question);
        let alike = |new: &String| value.literals().iter().take(MAX_SAMPLED).find(|it| is_alike(&it.text, new));
        let pairs = found.iter().filter_map(|new| Some((alike(new)?, new))).filter(|(_, new)| !value.matches(new));
        for (literal, new) in pairs.take(MAX_PROPOSED) {
            if found.contains(&literal.text) {
                let edits = rewrite::replace_with_names(self.checked.document, value, literal, &[&literal.text, new]);
                self.proposals.push(Proposal { title: format!("Also accept {}", quote(new)), edits });
            } else {
                self.replace(value, literal, new);
            }
        }
    }

    fn replace(&mut self, value: &Value, literal: &Literal, new: &str) {
        // One class alone must be in every listed version, or lint would refuse the change.
        let is_class = self.place.facet.and_then(|(_, it)| it.entity()).is_some_and(|it| std::ptr::eq(&it.name, value));
        let alone = Class::named(new).filter(|_| is_class && value.simple().is_some());
        let is_refused =
            alone.is_some_and(|class| self.place.specification.versions.iter().any(|&it| !class.is_nameable_in(it)));
        if literal.text != new && !is_refused {
            let edits = rewrite::replace_with_names(self.checked.document, value, literal, &[new]);
            let spell = |name| Class::named(name).map_or_else(|| quote(name), |class| class.to_string());
            self.proposals
                .push(Proposal { title: format!("Use {} instead of {}", spell(new), spell(&literal.text)), edits });
        }
    }

    /// The most common first.
    fn found(&self, question: Question) -> Vec<String> {
        let census = self.checked.census(&self.others, &question);
        census.iter().flat_map(|it| &it.entries).map(|entry| entry.text.clone()).collect()
    }
}

/// The value's literals, unless a pattern or a limit has a say too, or draft 0.6 has them in an attribute.
fn editable<'a>(checked: CheckedModel, value: &'a Value) -> &'a [Literal] {
    let is_plain = value.restriction().is_none_or(|it| it.patterns.is_empty() && it.limits.is_empty());
    if is_plain && checked.document.element(value.origin).children().next().is_some() { value.literals() } else { &[] }
}
