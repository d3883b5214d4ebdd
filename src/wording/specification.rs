//! What a specification asks, as a sentence.

use crate::ids::{Cardinality, Facet, FacetKind, Meaning, PartOf, Role, subject};
use crate::schema::{ClassSet, Relation, Relations};
use crate::text::list;

/// "Every IfcDoor must sit, through an opening, in an IfcWall."
pub fn sentence(meaning: &Meaning) -> String {
    let subject = subject(&meaning.applicability);
    let demands = list(meaning.requirements.iter().map(|facet| demand(meaning, facet)), "and", 8);
    match meaning.cardinality {
        Cardinality::Prohibited => format!("The model must have no {subject}."),
        Cardinality::Required if demands.is_empty() => format!("The model must have at least one {subject}."),
        Cardinality::Optional if demands.is_empty() => format!("The model may have any {subject}."),
        Cardinality::Required => format!("Every {subject} {demands}."),
        Cardinality::Optional => format!("Every {subject}, if there is any, {demands}."),
    }
}

/// The sentence for one of this specification's facets.
pub fn facet_sentence(meaning: &Meaning, facet: &Facet) -> String {
    match facet.role {
        Role::Requirement => format!("Every {} {}.", subject(&meaning.applicability), demand(meaning, facet)),
        Role::Applicability => format!("Selects every {}.", subject(std::slice::from_ref(facet))),
    }
}

/// "must belong to an IfcZone". An opening does not sit in a wall through an opening: it cuts the wall.
pub fn demand(meaning: &Meaning, facet: &Facet) -> String {
    if let FacetKind::PartOf(part_of) = &facet.kind
        && part_of.relations == Some(Relations::VoidsAndFills)
        && is_about_openings(meaning)
    {
        let cuts = PartOf { relations: Some(Relations::Only(Relation::Voids)), whole: part_of.whole.clone() };
        return Facet { kind: FacetKind::PartOf(cuts), ..*facet }.demand();
    }
    facet.demand()
}

fn is_about_openings(meaning: &Meaning) -> bool {
    let Some((_, entity)) = meaning.leading_entity() else { return false };
    let classes = entity.classes();
    !classes.is_empty() && (classes - ClassSet::ever_under("IFCFEATUREELEMENTSUBTRACTION")).is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, entity_among, part_of, property, restriction, specification};
    use crate::ids::Document;

    fn said(applicability: &str, requirements: &str) -> String {
        sentence(&Document::parse(document(&specification(applicability, requirements))).specifications[0].meaning)
    }

    #[test]
    fn a_door_sits_in_a_wall_and_an_opening_cuts_it() {
        let in_wall = part_of("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL");
        assert_eq!(said(&entity("IFCDOOR"), &in_wall), "Every IfcDoor must sit, through an opening, in an IfcWall.");
        assert_eq!(said(&entity("IFCOPENINGELEMENT"), &in_wall), "Every IfcOpeningElement must cut into an IfcWall.");
    }

    #[test]
    fn a_sentence_has_the_subject_the_values_and_their_unit() {
        let range = restriction("value", "double", "<xs:minInclusive value='0.2'/>");
        assert_eq!(
            said(
                &(entity_among(&["IFCWALL", "IFCSLAB"]) + "<material/>"),
                &property("IFCLENGTHMEASURE", "Size", "Width", &range)
            ),
            "Every IfcWall or IfcSlab that has a material must have the property Size.Width (IfcLengthMeasure) of at \
             least 0.2 m."
        );
    }
}
