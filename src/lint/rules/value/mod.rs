//! Simple values, restrictions and patterns.

pub(super) mod pattern_habit;
pub(super) mod pattern_syntax;
pub(super) mod restriction_base;
pub(super) mod restriction_impossible;
pub(super) mod restriction_kind;
pub(super) mod value_alternatives;
pub(super) mod value_comparison;
pub(super) mod value_spaces;
pub(super) mod value_type;
pub(super) mod value_unlisted;
pub(super) mod value_wildcard;
