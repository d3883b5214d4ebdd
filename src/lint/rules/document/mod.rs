//! The file as a whole: its XML, its namespaces and its `<info>`.

pub(super) mod info_author;
pub(super) mod info_date;
pub(super) mod not_ids;
pub(super) mod xml_doctype;
pub(super) mod xml_namespace;
pub(super) mod xml_syntax;
