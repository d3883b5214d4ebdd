//! The registry. Each rule is one file, named after its code, in the folder of its topic.

mod attribute;
mod document;
mod draft;
mod entity;
mod facet;
mod part_of;
mod property;
mod specification;
mod structure;
mod value;

pub use self::document::not_ids::is_foreign;
pub use self::property::datatype_missing::use_data_type;
use super::Rule;

/// Where two rules report the same text equally severely, the one that is listed first is shown.
pub static RULES: &[&Rule] = &[
    &document::not_ids::RULE,
    &document::xml_syntax::RULE,
    // Drafts.
    &draft::ids_draft::RULE,
    &draft::draft_syntax::RULE,
    &draft::draft_leftover::RULE,
    // Structure.
    &document::xml_namespace::RULE,
    &structure::element_unknown::RULE,
    &structure::element_text::RULE,
    &structure::element_missing::RULE,
    &structure::element_empty::RULE,
    &entity::predefined_type_empty::RULE,
    &structure::element_order::RULE,
    &structure::xml_attribute_unknown::RULE,
    &structure::xml_attribute_missing::RULE,
    &document::xml_doctype::RULE,
    &document::info_author::RULE,
    &document::info_date::RULE,
    &specification::ifc_version::RULE,
    &specification::specification_occurs::RULE,
    &specification::specification_prohibited::RULE,
    &specification::requirements_empty::RULE,
    &facet::cardinality_unknown::RULE,
    &facet::cardinality_combination::RULE,
    // A name with spaces around it is unknown for that reason alone.
    &value::value_spaces::RULE,
    // PartOf and entities.
    &part_of::partof_optional::RULE,
    &part_of::partof_cardinality::RULE,
    &part_of::partof_relation::RULE,
    &part_of::partof_relation_split::RULE,
    &part_of::partof_entity::RULE,
    &entity::entity_case::RULE,
    &entity::entity_unknown::RULE,
    &entity::entity_version::RULE,
    &part_of::partof_whole::RULE,
    &entity::entity_abstract::RULE,
    &entity::entity_predefined_type::RULE,
    &part_of::partof_part::RULE,
    &part_of::partof_swapped::RULE,
    &part_of::partof_practice::RULE,
    &entity::entity_conflict::RULE,
    // Two entity facets that conflict have a better fix above, and two alike are more than a duplicate.
    &structure::element_repeated::RULE,
    &facet::facet_conflict::RULE,
    &facet::facet_duplicate::RULE,
    &specification::requirement_redundant::RULE,
    // Attributes, properties and restrictions.
    &value::value_alternatives::RULE,
    &value::value_comparison::RULE,
    &value::value_wildcard::RULE,
    &attribute::attribute_computed::RULE,
    &attribute::attribute_unknown::RULE,
    &attribute::attribute_class::RULE,
    &attribute::attribute_value::RULE,
    &attribute::attribute_global_id::RULE,
    &property::datatype_unknown::RULE,
    &property::datatype_version::RULE,
    &property::datatype_missing::RULE,
    &property::pset_unknown::RULE,
    &property::pset_version::RULE,
    &property::pset_class::RULE,
    &property::property_unknown::RULE,
    &property::property_type::RULE,
    &value::pattern_syntax::RULE,
    &value::pattern_habit::RULE,
    &value::restriction_base::RULE,
    &value::restriction_kind::RULE,
    &value::value_type::RULE,
    &value::restriction_impossible::RULE,
    &value::value_unlisted::RULE,
    &facet::facet_clash::RULE,
];

/// The one rule that speaks of a file that is no IDS.
pub static FOREIGN_FILE_RULE: &Rule = &document::not_ids::RULE;

/// The rules whose findings depend on more than one specification. They run again after every edit, while the others
/// run only for the specifications that changed.
pub static DOCUMENT_RULES: &[&Rule] = &[
    &document::xml_syntax::RULE,
    &document::xml_doctype::RULE,
    &document::xml_namespace::RULE,
    &draft::ids_draft::RULE,
];
