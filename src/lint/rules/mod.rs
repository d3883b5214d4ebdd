//! The registry. Where two rules report the same text, the one listed first is shown.

macro_rules! registry {
    ($($rule:ident,)*) => {
        pub static RULES: &[&super::Rule] = &[$(&$rule::RULE),*];
    };
}

mod xml_syntax;

mod entity_abstract;
mod entity_case;
mod entity_conflict;
mod entity_predefined_type;
mod entity_unknown;
mod entity_version;
mod facet_conflict;
mod facet_duplicate;
mod partof_cardinality;
mod partof_entity;
mod partof_optional;
mod partof_part;
mod partof_practice;
mod partof_relation;
mod partof_relation_split;
mod partof_swapped;
mod partof_whole;

registry! {
    xml_syntax,
    // PartOf and entities.
    partof_optional,
    partof_cardinality,
    partof_relation,
    partof_relation_split,
    partof_entity,
    entity_case,
    entity_unknown,
    entity_version,
    partof_whole,
    entity_abstract,
    entity_predefined_type,
    partof_part,
    partof_swapped,
    partof_practice,
    entity_conflict,
    facet_conflict,
    facet_duplicate,
    // Structure.

    // Attributes, properties and restrictions.
}
