//! Which damage in a model a specification's verdict rests on.

use super::needed_classes;
use crate::ids::{Attribute, Cardinality, Entity, Facet, FacetKind, Meaning, PartOf, Property, Role, Scalar, Value};
use crate::ifc::{Damage, Doubts, Model};
use crate::schema::{AttributeType, Base, Class, ClassSet, DataType, Relation, Relations};

/// Whether what cannot be read in the model could have made this specification fail.
pub fn rests_on_damage(meaning: &Meaning, model: &Model) -> bool {
    decisive_damage(meaning, model).next().is_some()
}

/// The positions in [`Model::damage`] of the damage that puts this specification's pass in doubt.
pub fn decisive_damage(meaning: &Meaning, model: &Model) -> impl Iterator<Item = usize> {
    let candidates = if model.damage.is_empty() { ClassSet::default() } else { candidates(meaning, model) };
    (0..model.damage.len())
        .filter(move |&index| Bearing { damage: &model.damage[index], model, candidates }.on_specification(meaning))
}

/// The classes of the entities that the specification may select.
fn candidates(meaning: &Meaning, model: &Model) -> ClassSet {
    let mut classes = stored(needed_classes(meaning), model);
    if classes.is_empty() {
        // It can only select entities of unknown classes.
        classes.extend(Class::named("IFCOBJECT"));
    }
    classes
}

/// The classes, and those that stand for them in the model's version.
fn stored(classes: ClassSet, model: &Model) -> ClassSet {
    classes | classes.iter().map(|class| class.stored_as(model.store.version)).collect()
}

/// Tells what some damage bears on, for a specification that may select these candidates.
struct Bearing<'a> {
    damage: &'a Damage,
    model: &'a Model,
    candidates: ClassSet,
}

impl Bearing<'_> {
    fn doubts(&self) -> &Doubts {
        &self.damage.doubts
    }

    fn has_candidates(&self, classes: ClassSet) -> bool {
        self.candidates.intersects(&classes)
    }

    fn on_specification(&self, meaning: &Meaning) -> bool {
        let is_prohibited = meaning.cardinality == Cardinality::Prohibited;
        let can_an_entity_fail = is_prohibited || !meaning.requirements.is_empty();
        if can_an_entity_fail && self.has_candidates(self.doubts().instances) {
            return true;
        }
        let requirements = if is_prohibited { &[] } else { &meaning.requirements[..] };
        meaning.applicability.iter().chain(requirements).any(|facet| self.on_facet(facet))
    }

    fn on_facet(&self, facet: &Facet) -> bool {
        let doubts = self.doubts();
        match &facet.kind {
            FacetKind::Entity(entity) => self.on_entity(entity, self.candidates),
            FacetKind::PartOf(part_of) => self.on_part_of(part_of, facet),
            FacetKind::Attribute(attribute) => self.on_attribute(attribute),
            FacetKind::Property(property) => self.on_property(property),
            FacetKind::Classification(_) => self.has_candidates(doubts.classifications | doubts.types),
            FacetKind::Material(_) => self.has_candidates(doubts.materials | doubts.types),
        }
    }

    /// Whether it bears on which instances of these classes the facet matches.
    fn on_entity(&self, entity: &Entity, classes: ClassSet) -> bool {
        let doubts = self.doubts();
        if entity.predefined_type.is_some() && classes.intersects(&(doubts.predefined_types | doubts.types)) {
            return true;
        }
        // IFC2X3 tells many classes only by their type objects.
        let version = self.model.store.version;
        classes.intersects(&doubts.types) && entity.classes().iter().any(|class| class.mapping(version).is_some())
    }

    fn on_part_of(&self, part_of: &PartOf, facet: &Facet) -> bool {
        if let Some(whole) = &part_of.whole
            && self.on_entity(whole, stored(whole.classes(), self.model))
        {
            return true;
        }
        let relations = part_of.relations.unwrap_or(Relations::Any);
        let is_containment = relations == Relations::Only(Relation::Contains);
        // An entity that has a required whole has it all the same if further ones are hidden.
        let is_required = facet.role == Role::Requirement && facet.cardinality == Cardinality::Required;
        let is_harmless = is_required && self.damage.kind.only_hides();
        if !is_required && self.may_hide_class_of(part_of.whole.as_ref()) {
            return true;
        }
        Relation::ALL.into_iter().any(|relation| {
            let can_decide = match relation {
                // By some settings an element without a container takes that of its whole.
                Relation::Contains if is_containment => true,
                Relation::Groups => relations.contains(relation) && !is_harmless,
                _ => (relations.contains(relation) || is_containment) && !is_harmless,
            };
            can_decide && self.has_candidates(self.doubts().parts[relation as usize])
        })
    }

    /// Whether a record that is there, but under another class, may be the whole.
    fn may_hide_class_of(&self, whole: Option<&Entity>) -> bool {
        self.damage.kind.may_hide_class()
            && whole.is_some_and(|whole| stored(whole.classes(), self.model).intersects(&self.doubts().instances))
    }

    fn on_attribute(&self, facet: &Attribute) -> bool {
        let doubts = self.doubts();
        let named = |class| self.model.store.attributes(class).iter().filter(|it| facet.name.matches(it.name));
        for &(class, name) in &doubts.attributes {
            if self.candidates.contains(class) && name.is_none_or(|name| facet.name.matches(name)) {
                return true;
            }
        }
        if facet.value.is_none() || doubts.unit_types.is_empty() {
            return false;
        }
        let present = self.candidates.iter().filter(|&class| self.model.store.count(class) > 0);
        present.flat_map(named).any(|it| matches!(it.of_type, AttributeType::Defined(it) if self.on_unit_of(it)))
    }

    fn on_property(&self, facet: &Property) -> bool {
        let doubts = self.doubts();
        if self.has_candidates(doubts.types) {
            return true;
        }
        let sets = &doubts.set_names;
        if self.has_candidates(doubts.properties)
            && (sets.has_unknown || sets.known.iter().any(|name| facet.set.matches(name)))
        {
            return true;
        }
        match (&facet.value, &facet.data_type) {
            (None, _) => false,
            (Some(_), Some(name)) => DataType::any_case(&name.text).is_some_and(|it| self.on_unit_of(it)),
            (Some(value), None) => !doubts.unit_types.is_empty() && can_be_number(value),
        }
    }

    fn on_unit_of(&self, data_type: DataType) -> bool {
        data_type.measure().is_some_and(|measure| self.doubts().unit_types.contains(measure.unit_type))
    }
}

fn can_be_number(value: &Value) -> bool {
    value.restriction().is_some_and(|restriction| restriction.has_range())
        || value.literals().iter().any(|literal| Scalar::parse(literal.text.trim(), Base::Double).is_some())
}
