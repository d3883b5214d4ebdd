//! The partOf facet.

pub(super) mod partof_cardinality;
pub(super) mod partof_entity;
pub(super) mod partof_optional;
pub(super) mod partof_part;
pub(super) mod partof_practice;
pub(super) mod partof_relation;
pub(super) mod partof_relation_split;
pub(super) mod partof_swapped;
pub(super) mod partof_whole;
