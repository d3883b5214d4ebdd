//! Which records tell what about entities.

use crate::ifc::index::graph::ends;
use crate::schema::{ClassSet, Relation};

/// What a class of records states about entities.
#[derive(Clone, Copy)]
pub(super) enum Topic {
    Wholes(Relation),
    Type,
    Properties,
    Classification,
    Material,
    /// Which library's units count for them.
    Library,
}

/// Records that state something about the entities in one of their attributes.
pub(super) struct Source {
    pub classes: ClassSet,
    /// Empty where it can be about any entity.
    pub subjects: &'static str,
    pub topic: Topic,
}

pub(super) fn sources() -> Vec<Source> {
    let mut rows = vec![
        ("IFCRELDEFINESBYTYPE", "RelatedObjects", Topic::Type),
        ("IFCRELDEFINESBYPROPERTIES", "RelatedObjects", Topic::Properties),
        ("IFCMATERIALPROPERTIES", "Material", Topic::Properties),
        ("IFCPROFILEPROPERTIES", "ProfileDefinition", Topic::Properties),
        ("IFCRELASSOCIATESCLASSIFICATION", "RelatedObjects", Topic::Classification),
        ("IFCEXTERNALREFERENCERELATIONSHIP", "RelatedResourceObjects", Topic::Classification),
        ("IFCMATERIALCLASSIFICATIONRELATIONSHIP", "ClassifiedMaterial", Topic::Classification),
        ("IFCCLASSIFICATIONITEM", "", Topic::Classification),
        ("IFCCLASSIFICATIONITEMRELATIONSHIP", "", Topic::Classification),
        ("IFCRELASSOCIATESMATERIAL", "RelatedObjects", Topic::Material),
        ("IFCRELDECLARES", "RelatedDefinitions", Topic::Library),
    ];
    rows.extend(Relation::ALL.map(|relation| (relation.name(), ends(relation).part, Topic::Wholes(relation))));
    let source = |(class, subjects, topic)| Source { classes: ClassSet::ever_under(class), subjects, topic };
    rows.into_iter().map(source).collect()
}
