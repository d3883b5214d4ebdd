//! Names for instances, classes and places.

use crate::analysis::Place;
use crate::check::ClassCount;
use crate::ifc::Instance;
use crate::schema::Class;
use crate::text::{count, excerpt, list, number, one_line, quote};

pub const NO_STOREY: &str = "In no storey";

const MAX_SHORT_NAME: usize = 32;

/// `#22 IFCBUILDINGSTOREY "Level 1"`, or `#40 IFCSPACE "A101" (Foyer)`.
pub fn label(instance: Instance) -> String {
    let name = instance.name().map(|name| format!(" {}", quote(&name))).unwrap_or_default();
    format!("#{} {}{name}{}", instance.number(), excerpt(instance.class_name()), long_name(instance))
}

/// `#31 "D2"`. A long name loses its middle, since exporters put what tells entities apart at its end.
pub fn short_label(instance: Instance) -> String {
    let mut name: Vec<_> = instance.name().unwrap_or_default().chars().collect();
    if name.len() > MAX_SHORT_NAME {
        name.splice(MAX_SHORT_NAME * 2 / 3..name.len() - MAX_SHORT_NAME / 3, ['…']);
    }
    let name = if name.is_empty() { String::new() } else { format!(" {}", quote(&String::from_iter(name))) };
    format!("#{}{name}{}", instance.number(), long_name(instance))
}

/// A space's name is often just its number.
fn long_name(instance: Instance) -> String {
    if instance.class_name() != "IFCSPACE" {
        return String::new();
    }
    match instance.long_name() {
        Some(long_name) if Some(&long_name) != instance.name().as_ref() => format!(" ({})", excerpt(&long_name)),
        _ => String::new(),
    }
}

/// What people call it: `Level 2`, `A101 (Foyer)`, or without a name `#40 IFCSPACE`.
pub fn title(instance: Instance) -> String {
    match instance.name() {
        Some(name) => format!("{}{}", one_line(&name), long_name(instance)),
        None => label(instance),
    }
}

/// `Level 2`, or `Level 1 › A101 (Foyer)`. Empty for an entity that is nowhere.
pub fn place(place: Place) -> String {
    match (place.storey, place.container) {
        (Some(storey), Some(container)) if storey.id != container.id => {
            format!("{} › {}", excerpt(&title(storey)), excerpt(&title(container)))
        }
        (_, container) => container.map(|container| excerpt(&title(container))).unwrap_or_default(),
    }
}

/// The heading under which an entity is listed by storey.
pub fn storey_heading(place: Place) -> String {
    place.storey.map_or(NO_STOREY.into(), title)
}

/// A class as the schema spells it: `IfcWall`.
pub fn class(name: &str) -> String {
    Class::named(name).map_or_else(|| excerpt(name), |class| class.camel_case().into())
}

/// "56 IfcWallStandardCase and 2 IfcWallElementedCase"
pub fn class_counts(counts: &[ClassCount], most: usize) -> String {
    let mut parts: Vec<_> = counts.iter().map(|it| format!("{} {}", number(it.count), it.class.camel_case())).collect();
    if counts.len() > most + 1 {
        parts.truncate(most);
        parts.push(format!("{} of other classes", number(ClassCount::total(&counts[most..]))));
    }
    list(parts, "and", most + 1)
}

/// "14 doors", or "589 entities" where they are not of one kind. `classes` are those of the `total` entities.
pub fn counted(total: usize, classes: &[ClassCount]) -> String {
    match classes.first().map(|first| noun(first.class)) {
        Some(one) if ClassCount::total(classes) == total && classes.iter().all(|it| noun(it.class) == one) => {
            count(total, &one, &plural(&one))
        }
        _ => count(total, "entity", "entities"),
    }
}

/// IfcDuctSegment is a "duct segment", and IfcWallStandardCase a "wall".
pub fn noun(class: Class) -> String {
    let name = class.camel_case().trim_start_matches("Ifc");
    let name = match name.trim_end_matches("StandardCase").trim_end_matches("ElementedCase") {
        "BuildingStorey" => "Storey",
        "OpeningElement" => "Opening",
        "Furniture" => "PieceOfFurniture",
        "UnitaryEquipment" => "PieceOfUnitaryEquipment",
        other => other,
    };
    let mut words = String::new();
    for character in name.chars() {
        if character.is_ascii_uppercase() && !words.is_empty() {
            words.push(' ');
        }
        words.push(character.to_ascii_lowercase());
    }
    words
}

pub fn plural(noun: &str) -> String {
    if let Some(rest) = noun.strip_prefix("piece of ") {
        return format!("pieces of {rest}");
    }
    match noun.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o']) => format!("{stem}ies"),
        _ if ["s", "x", "ch", "sh"].iter().any(|ending| noun.ends_with(ending)) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entities_are_counted_by_their_everyday_name() {
        let said = |names: &[&str]| {
            let classes: Vec<_> =
                names.iter().map(|name| ClassCount { class: Class::named(name).unwrap(), count: 2 }).collect();
            counted(ClassCount::total(&classes), &classes)
        };
        assert_eq!(said(&["IFCWALL", "IFCWALLSTANDARDCASE"]), "4 walls");
        assert_eq!(said(&["IFCWALL", "IFCDOOR"]), "4 entities");
        assert_eq!(
            ["IFCBUILDINGSTOREY", "IFCELEMENTASSEMBLY", "IFCJUNCTIONBOX", "IFCFURNITURE"].map(|name| said(&[name])),
            ["2 storeys", "2 element assemblies", "2 junction boxes", "2 pieces of furniture"]
        );
    }
}
