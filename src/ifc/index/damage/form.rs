//! Whether records have the form that their class gives them: the right number of arguments, each of the right kind,
//! and references to records of the right classes.
//!
//! All arguments of an object are looked at, and of other records those that an index reads. The values of properties
//! and quantities are left until a check asks for them.

use rayon::prelude::*;

use crate::ifc::damage::{Flaw, Flaws};
use crate::ifc::index::properties;
use crate::ifc::step::{Argument, Token};
use crate::ifc::store::shape::{self, Strictness};
use crate::ifc::{DamageKind, Instance, Store, essential_classes};
use crate::schema::{Attribute, Class, ClassSet, Version};

/// Examines the wanted classes, and those that an index reads unless the index of properties does so as it goes.
pub(super) fn examine_all(store: &Store, wanted: ClassSet, flaws: &Flaws) {
    let classes = ((essential_classes() - properties::examined_classes()) | wanted).iter();
    let classes: Vec<Class> = classes.filter(|&class| !store.of_class(class).is_empty()).collect();
    classes.par_iter().for_each(|&class| {
        let form = Form::new(store, class);
        store.of_class(class).par_chunks(4096).for_each(|ids| {
            let mut sound = vec![Argument::NULL; form.places.len()];
            for &id in ids {
                form.examine_unlike(store.get(id), &mut sound, flaws);
            }
        });
    });
}

/// Whether an index reads the attribute of this name, in a record that is no object.
pub(super) fn is_read(attribute: &str) -> bool {
    const NAMES: &str = "Name Category LayerSetName HasProperties Quantities Properties ExtendedProperties \
        OverridingProperties EnumerationReference ProfileDefinition Material Materials MaterialLayers MaterialProfiles \
        MaterialConstituents ForLayerSet ForProfileSet ForProfileEndSet ClassifiedMaterial MaterialClassifications \
        Identification ItemReference ReferencedSource NotationFacets NotationValue Notation ItemOf Units Unit UnitType \
        Prefix Elements Exponent ConversionFactor ConversionOffset ValueComponent UnitComponent MapUnit";
    let is_end_of_relation = attribute.starts_with("Relat") && attribute != "RelatedObjectsType";
    is_end_of_relation || NAMES.split(' ').any(|name| name == attribute)
}

/// What the records of one class must look like.
pub(in crate::ifc::index) struct Form {
    places: Vec<Place>,
    strictness: Strictness,
}

struct Place {
    attribute: &'static Attribute,
    is_examined: bool,
    is_required: bool,
    /// The classes that it may refer to in any version, since exporters mix the versions up and mean no harm.
    targets: ClassSet,
    /// Every instance that it may refer to is kept, so a reference to any other is wrong.
    are_targets_kept: bool,
}

impl Form {
    pub fn new(store: &Store, class: Class) -> Form {
        let is_object = ClassSet::ever_under("IFCOBJECTDEFINITION").contains(class);
        let is_indexed = essential_classes().contains(class);
        let members = properties::member_classes();
        let relationships = ClassSet::ever_under("IFCRELATIONSHIP");
        let mut places = Vec::new();
        for attribute in store.attributes(class) {
            let is_read = is_indexed && is_read(attribute.name) && !(attribute.name == "Name" && has_idle_name(class));
            let mut targets = attribute.targets();
            if !targets.is_empty() {
                for other in Version::ALL.into_iter().filter_map(|it| class.attribute(attribute.name, it)) {
                    targets = targets | other.targets();
                }
            }
            // A quantity in a set of properties is read as meant, and so is the reverse.
            if targets.intersects(&members) {
                targets = targets | members;
            }
            // The schema requires the name of a property set by a rule, not by its type.
            let is_set_name = attribute.name == "Name" && class.name() == "IFCPROPERTYSET";
            places.push(Place {
                attribute,
                is_examined: is_object || is_read,
                is_required: is_read && !is_object && (!attribute.is_optional || is_set_name),
                targets,
                are_targets_kept: store.holds(targets - relationships),
            });
        }
        Form { places, strictness: if store.is_interim { Strictness::AnyValues } else { Strictness::KnownValues } }
    }

    pub fn examine(&self, instance: Instance, flaws: &Flaws) {
        self.examine_unlike(instance, &mut vec![Argument::NULL; self.places.len()], flaws);
    }

    /// `sound` holds for each place the last argument that was found sound, since the next is often the same.
    fn examine_unlike<'m>(&self, instance: Instance<'m>, sound: &mut [Argument<'m>], flaws: &Flaws) {
        let mut faults = Vec::new();
        let mut found = 0;
        for (position, argument) in instance.arguments().enumerate() {
            found += 1;
            let Some(place) = self.places.get(position).filter(|place| place.is_examined) else { continue };
            if argument.is_null() {
                if place.is_required {
                    faults.push((position, DamageKind::Missing));
                }
            } else if argument != sound[position] {
                match self.fault(place, argument, instance.store) {
                    Some(kind) => faults.push((position, kind)),
                    None => sound[position] = argument,
                }
            }
        }
        if found == self.places.len() + 1 && self.has_surplus_null(instance) {
            flaws.add(Flaw::of(instance, None, DamageKind::SurplusNull));
        } else if found != self.places.len() {
            // Nobody can say which argument is meant for which attribute.
            flaws.add(Flaw::of(instance, None, DamageKind::ArgumentCount { found, expected: self.places.len() }));
            return;
        }
        for (position, kind) in faults {
            flaws.add(Flaw::of(instance, Some(position), kind));
        }
    }

    /// Whether the one argument too many can only be a `$` at the end. Leaving out an earlier one would move the values
    /// after it to places that do not take them.
    fn has_surplus_null(&self, instance: Instance) -> bool {
        let arguments: Vec<_> = instance.arguments().collect();
        let fits_without = |dropped: usize| {
            let rest = arguments[..dropped].iter().chain(&arguments[dropped + 1..]);
            self.places
                .iter()
                .zip(rest)
                .all(|(place, &it)| shape::fault(place.attribute, it, self.strictness).is_none())
        };
        let last = arguments.len() - 1;
        let last_value = arguments.iter().rposition(|argument| !argument.is_null()).unwrap_or(0);
        last_value < last && fits_without(last) && !(0..last_value).any(fits_without)
    }

    fn fault(&self, place: &Place, argument: Argument, store: &Store) -> Option<DamageKind> {
        if place.targets.is_empty() {
            return shape::fault(place.attribute, argument, self.strictness);
        }
        let mut wrong_target = None;
        let mut follow = |number| {
            if wrong_target.is_none() && !place.may_refer_to(number, store) {
                wrong_target = Some(number);
            }
        };
        let is_plain =
            (place.attribute.takes_list() || !argument.is_list()) && argument.visit_plain_references(&mut follow);
        if !is_plain {
            if let Some(kind) = shape::fault(place.attribute, argument, self.strictness) {
                return Some(kind);
            }
            let is_reference = |item: Argument| matches!(item.token(), Token::Reference | Token::List(_));
            if !place.attribute.takes_typed_values() && !argument.untyped().items().all(is_reference) {
                return Some(DamageKind::WrongType);
            }
            argument.references().for_each(follow);
        }
        wrong_target.map(|target| DamageKind::WrongClass { target })
    }
}

impl Place {
    /// A dangling reference and a record of an unknown class are faults of their own.
    fn may_refer_to(&self, number: u64, store: &Store) -> bool {
        match store.find(number) {
            Some(id) => store.get(id).class().is_none_or(|class| self.targets.contains(class)),
            None => !self.are_targets_kept || store.is_dangling(number),
        }
    }
}

/// Whether no verdict rests on what the records of a class are called.
fn has_idle_name(class: Class) -> bool {
    [
        "IFCREL",
        "IFCCONVERSIONBASED",
        "IFCCONTEXTDEPENDENT",
        "IFCDERIVEDUNIT",
        "IFCPROPERTYENUMERATION",
        "IFCPROJECTEDCRS",
    ]
    .iter()
    .any(|start| class.name().starts_with(start))
}
