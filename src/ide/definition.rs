//! Going from a facet to the entities that fail it.

use super::focus::Focus;
use crate::analysis::{Analysis, ModelEntity};

/// An editor reads the line of each before it shows any.
const MAX_FOR_EACH_MODEL: usize = 1000;

/// In a requirement, the entities that fail it; elsewhere in a specification, those that fail that.
pub fn failing_entities(analysis: &Analysis, offset: usize) -> Vec<ModelEntity<'_>> {
    let Some(focus) = Focus::near(&analysis.document, offset) else { return Vec::new() };
    let mut entities = Vec::new();
    for checked in analysis.checked() {
        let ids = checked.outcome(focus.index).map_or(&[][..], |outcome| outcome.failing(focus.requirement()));
        entities.extend(ids.iter().take(MAX_FOR_EACH_MODEL).map(|&id| checked.entity(id)));
    }
    entities
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{cursor, document, entity, example_model, part_of, property, simple, specification};

    #[test]
    fn a_requirement_leads_to_its_own_failures_and_a_specification_to_all() {
        let rating = property("IFCLABEL", "Pset_DoorCommon", "FireRating", &simple("value", "EI30"));
        let text = document(&specification(&entity("IFCDOOR"), &(rating + &part_of("", "IFCPROJECT"))));
        let names = |word: &str| -> Vec<String> {
            let (text, offset) = cursor(&text.replacen(word, &format!("$0{word}"), 1));
            let analysis = Analysis::of(&text, Some(example_model()));
            failing_entities(&analysis, offset).iter().map(|it| it.instance.name().unwrap().into()).collect()
        };
        assert_eq!(names("FireRating"), ["Front door", "Kitchen door"]);
        assert_eq!(names("<specification "), names("FireRating"));
        assert!(names("<partOf").is_empty() && names("<info").is_empty());
    }
}
