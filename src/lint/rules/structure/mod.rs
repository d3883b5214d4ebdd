//! Elements and XML attributes that depart from the grammar. `ids::grammar` finds them, and these put them into words.

pub(super) mod element_empty;
pub(super) mod element_missing;
pub(super) mod element_order;
pub(super) mod element_repeated;
pub(super) mod element_text;
pub(super) mod element_unknown;
pub(super) mod xml_attribute_missing;
pub(super) mod xml_attribute_unknown;
