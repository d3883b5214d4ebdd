//! A partOf facet with the classes at its two ends.

use crate::ids::{
    Cardinality, Document, Entity, Facet, FacetKind, Literal, PartOf, Role, Specification, draft, rewrite,
};
use crate::lint::facts::mention::Mention;
use crate::lint::facts::scope;
use crate::lint::{Context, Finding, Safety};
use crate::schema::{ClassSet, Oddity, OddityKind, Relation, Relations, Version};
use crate::text::{self, Edit, Span};
use crate::xml::{Attribute, Element};

pub struct PartOfFacet<'a> {
    pub document: &'a Document,
    pub specification: &'a Specification,
    pub facet: &'a Facet,
    pub kind: &'a PartOf,
    pub whole: Option<Mention<'a>>,
    /// The element that takes `relation`: the partOf, or in draft 0.9 its entity.
    pub holder: Element<'a>,
}

/// Parts and wholes that models seldom join in the written way.
pub struct OddPair {
    pub kind: OddityKind,
    pub parts: ClassSet,
    pub wholes: ClassSet,
}

impl<'a> PartOfFacet<'a> {
    pub fn all(context: &Context<'a>) -> impl Iterator<Item = PartOfFacet<'a>> + use<'a> {
        let document = context.document;
        context.facets().filter_map(move |(specification, facet)| {
            let FacetKind::PartOf(kind) = &facet.kind else { return None };
            let holder = draft::own_element(document, facet);
            Some(PartOfFacet {
                document,
                specification,
                facet,
                kind,
                whole: Mention::of(document, specification, facet),
                holder,
            })
        })
    }

    pub fn relation(&self) -> Option<Attribute<'a>> {
        self.holder.attribute("relation")
    }

    /// Where to say that the relation does not suit the part. Voids or fills alone is reported on
    /// the relation already.
    pub fn span(&self) -> Span {
        let is_split = matches!(self.kind.relations, Some(Relations::Only(Relation::Voids | Relation::Fills)));
        self.relation().filter(|_| !is_split).map_or(self.holder.name_span(), |it| it.value_span())
    }

    /// The applicability's entity facet.
    pub fn part(&self) -> Option<&'a Entity> {
        scope::applicable_entities(self.specification).next()
    }

    /// The classes that the applicability selects; none where that is unknown.
    pub fn parts(&self, version: Version) -> Option<ClassSet> {
        scope::applicable(self.specification, version)
    }

    /// The classes that the author evidently means by the whole; none where that is unknown.
    pub fn wholes(&self, version: Version) -> Option<ClassSet> {
        Some(meant(self.whole.as_ref()?.named(), version)).filter(|classes| !classes.is_empty())
    }

    /// The listed versions in which none of the named classes can be the whole.
    pub fn versions_without_whole(&self, relations: Relations) -> Vec<Version> {
        scope::versions_where(self.specification, |version| {
            self.wholes(version).is_some_and(|wholes| (wholes & relations.wholes(version)).is_empty())
        })
    }

    /// What is odd about a facet that is possible and not prohibited.
    pub fn oddity(&self) -> Option<OddPair> {
        let relations = self.kind.relations?;
        if self.facet.cardinality == Cardinality::Prohibited || !self.versions_without_whole(relations).is_empty() {
            return None;
        }
        for &version in self.specification.versions_or_all() {
            let wholes = self.wholes(version).unwrap_or_default() & relations.wholes(version);
            if wholes.is_empty() {
                continue;
            }
            for oddity in Oddity::of(relations, wholes, version) {
                if let Some(parts) = self.parts_among(oddity.parts & possible_parts(relations, version), version) {
                    return Some(OddPair { kind: oddity.kind, parts, wholes });
                }
            }
        }
        None
    }

    /// The applicable classes among `suspects` that deserve a word: all that are selected, or those
    /// that are listed by name and would fail a requirement.
    pub fn parts_among(&self, suspects: ClassSet, version: Version) -> Option<ClassSet> {
        let parts = self.parts(version)?;
        let is_listed = self.facet.role == Role::Requirement && !self.part()?.name.literals().is_empty();
        let found = parts & suspects;
        (found == parts || is_listed && !found.is_empty()).then_some(found)
    }

    /// The other relations by which models join this part and whole in every listed version, the
    /// most likely first.
    pub fn fitting(&self) -> Vec<Relations> {
        let mut by_version = self.specification.versions_or_all().iter().filter_map(|&it| self.usual_relations(it));
        let mut fitting = by_version.next().unwrap_or_default();
        for usual in by_version {
            fitting.retain(|relations| usual.contains(relations));
        }
        fitting.retain(|&relations| Some(relations) != self.kind.relations && self.change_to(relations).is_some());
        fitting
    }

    fn usual_relations(&self, version: Version) -> Option<Vec<Relations>> {
        let parts = self.parts(version).unwrap_or_else(|| ClassSet::under("IFCPRODUCT", version));
        let mut wholes = self.wholes(version)?;
        // Of all that a wide pattern matches, the author means what the written relation can reach.
        if let Some(written) = self.kind.relations
            && !(wholes & written.wholes(version)).is_empty()
        {
            wholes = wholes & written.wholes(version);
        }
        let mut usual = Relations::usual(parts, wholes, version);
        usual.retain(|relations| self.parts_among(parts - relations.usual_parts(wholes, version), version).is_none());
        Some(usual)
    }

    /// Adds a fix for each of the relations that this facet's syntax can express.
    pub fn add_relation_fixes(&self, finding: &mut Finding, relations: &[Relations]) {
        for (title, edit) in relations.iter().filter_map(|&it| self.change_to(it)) {
            finding.likely_fix(title, [edit]);
        }
    }

    pub fn change_to(&self, relations: Relations) -> Option<(String, Edit)> {
        let attribute = self.relation()?;
        match relations.value() {
            Some(value) => Some((format!("Change to {value}"), attribute.set(value))),
            None if self.holder.name() == "partOf" => {
                Some(("Remove relation, to accept any".into(), attribute.remove()))
            }
            None => None,
        }
    }

    /// Whether part and whole would suit the relation if they changed places.
    pub fn fits_swapped(&self, relations: Relations) -> bool {
        self.specification.versions_or_all().iter().all(|&version| {
            let ends = self.parts(version).zip(self.wholes(version));
            ends.is_some_and(|(parts, wholes)| Relations::usual(wholes, parts, version).contains(&relations))
        })
    }

    pub fn add_swap_fix(&self, finding: &mut Finding) {
        fn plain(entity: &Entity) -> Option<&Literal> {
            entity.name.simple().filter(|_| entity.predefined_type.is_none())
        }
        if let Some((part, whole)) = self.part().and_then(plain).zip(self.facet.entity().and_then(plain)) {
            let edits =
                [(part, whole), (whole, part)].map(|(at, to)| rewrite::replace_literal(self.document, at, &to.text));
            finding.fix(Safety::Alternative, "Swap the part and the whole", edits);
        }
    }

    pub fn relate_part(&self, finding: &mut Finding) {
        if let Some(part) = self.part() {
            finding.relate(part.name.span(), "The applicability selects the part here");
        }
    }
}

/// The named classes with instances, or else the subtypes of the abstract ones.
pub fn meant(named: ClassSet, version: Version) -> ClassSet {
    let with_instances = named & ClassSet::instantiable(version);
    if !with_instances.is_empty() {
        return with_instances;
    }
    named.iter().fold(ClassSet::default(), |all, class| all | class.concrete_family(version))
}

/// The classes that the relation's types allow as the part. A contained storey or space is among
/// them, since it only breaks one of IFC's rules.
pub fn possible_parts(relations: Relations, version: Version) -> ClassSet {
    match relations {
        Relations::Only(Relation::Contains) => relations.parts(version) | relations.wholes(version),
        _ => relations.parts(version),
    }
}

/// "an IFCWALL or IFCSLAB".
pub fn any_of(classes: ClassSet) -> String {
    format!("an {}", text::list(classes.iter(), "or", 3))
}

/// A sentence, with a space before it, that names the likeliest relation.
pub fn advice(fitting: &[Relations]) -> String {
    match fitting.first().map(|it| it.value()) {
        Some(Some(value)) => format!(" The relation that fits is {value}."),
        Some(None) => " Leave out relation to follow a chain of any relations.".into(),
        None => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{document, entity, part_of, specification_for};
    use crate::lint::harness::findings;
    use crate::schema::Relations;
    use crate::text::apply;

    #[test]
    fn any_pair_gets_one_finding_at_most_and_every_offered_relation_settles_it() {
        let classes = "IFCPROJECT IFCBUILDINGSTOREY IFCSPACE IFCWALL IFCDOOR IFCOPENINGELEMENT IFCAIRTERMINAL \
                       IFCDISTRIBUTIONPORT IFCSYSTEM IFCZONE IFCWALLTYPE IFCTASK IFCMATERIAL";
        let pairs = classes.split(' ').flat_map(|part| classes.split(' ').map(move |whole| (part, whole)));
        let mut offered = 0;
        for (part, whole) in pairs {
            for relation in Relations::STANDARD.map(|it| it.to_string()).iter().map(String::as_str).chain([""]) {
                let text = document(&specification_for("IFC2X3 IFC4X3_ADD2", &entity(part), &part_of(relation, whole)));
                let found = findings(&text);
                assert!(found.len() <= 1, "{text}\n{found:#?}");
                let fixes = found.iter().flat_map(|finding| &finding.fixes);
                for fix in fixes.filter(|fix| fix.title.contains("IFCREL") || fix.title.contains("relation")) {
                    let after = findings(&apply(&text, &fix.edits));
                    assert!(after.is_empty(), "{text}\n{}\n{after:#?}", fix.title);
                    offered += 1;
                }
            }
        }
        assert!(offered > 100, "{offered}");
    }
}
