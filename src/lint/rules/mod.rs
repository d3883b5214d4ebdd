//! The registry. Where two rules report the same text, the more severe is shown, and then the one listed first.

pub use self::datatype_missing::use_data_type;
use super::Rule;
use crate::ids::Document;

macro_rules! registry {
    ($($rule:ident,)*) => {
        pub static RULES: &[&Rule] = &[$(&$rule::RULE),*];
    };
}

mod xml_syntax;

mod draft_leftover;
mod draft_syntax;
mod entity_abstract;
mod entity_case;
mod entity_conflict;
mod entity_predefined_type;
mod entity_unknown;
mod entity_version;
mod facet_conflict;
mod facet_duplicate;
mod ids_draft;
mod partof_cardinality;
mod partof_entity;
mod partof_optional;
mod partof_part;
mod partof_practice;
mod partof_relation;
mod partof_relation_split;
mod partof_swapped;
mod partof_whole;

mod attribute_class;
mod attribute_computed;
mod attribute_global_id;
mod attribute_unknown;
mod attribute_value;
mod cardinality_combination;
mod cardinality_unknown;
mod datatype_missing;
mod datatype_unknown;
mod datatype_version;
mod element_empty;
mod element_missing;
mod element_order;
mod element_repeated;
mod element_text;
mod element_unknown;
mod facet_clash;
mod ifc_version;
mod info_author;
mod info_date;
mod not_ids;
mod pattern_habit;
mod pattern_syntax;
mod predefined_type_empty;
mod property_type;
mod property_unknown;
mod pset_class;
mod pset_unknown;
mod pset_version;
mod requirement_redundant;
mod requirements_empty;
mod restriction_base;
mod restriction_impossible;
mod restriction_kind;
mod specification_occurs;
mod specification_prohibited;
mod value_spaces;
mod value_type;
mod value_unlisted;
mod value_wildcard;
mod xml_attribute_missing;
mod xml_attribute_unknown;
mod xml_doctype;
mod xml_namespace;

registry! {
    not_ids,
    xml_syntax,
    // Drafts.
    ids_draft,
    draft_syntax,
    draft_leftover,
    // Structure.
    xml_namespace,
    element_unknown,
    element_text,
    element_missing,
    element_empty,
    predefined_type_empty,
    element_order,
    xml_attribute_unknown,
    xml_attribute_missing,
    xml_doctype,
    info_author,
    info_date,
    ifc_version,
    specification_occurs,
    specification_prohibited,
    requirements_empty,
    cardinality_unknown,
    cardinality_combination,
    // A name with spaces around it is unknown for that reason alone.
    value_spaces,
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
    // Two entity facets that conflict have a better fix above, and two alike are more than a duplicate.
    element_repeated,
    facet_conflict,
    facet_duplicate,
    requirement_redundant,
    // Attributes, properties and restrictions.
    value_wildcard,
    attribute_computed,
    attribute_unknown,
    attribute_class,
    attribute_value,
    attribute_global_id,
    datatype_unknown,
    datatype_version,
    datatype_missing,
    pset_unknown,
    pset_version,
    pset_class,
    property_unknown,
    property_type,
    pattern_syntax,
    pattern_habit,
    restriction_base,
    restriction_kind,
    value_type,
    restriction_impossible,
    value_unlisted,
    facet_clash,
}

/// The rules that have something to say about the document. Of a file that is no IDS, that is all.
pub fn for_document(document: &Document) -> &'static [&'static Rule] {
    static FOREIGN: [&Rule; 1] = [&not_ids::RULE];
    if not_ids::is_foreign(document) { &FOREIGN } else { RULES }
}
