//! Finished facets and specifications, offered in plain words such as "sits in a wall". What the models have comes
//! first, and what the standard knows second.

mod families;
mod markup;
mod properties;
mod specifications;
mod wholes;

use self::markup::Markup;
use super::candidates::Candidates;
use super::context::Context;
use crate::analysis::Analysis;
use crate::ids::Role;
use crate::xml::Element;

/// `allowed` names the elements that can stand at the cursor.
pub(super) fn add(analysis: &Analysis, parent: Element, allowed: &[&str], candidates: &mut Candidates) {
    let markup = Markup::inside(parent);
    let role = match parent.name() {
        "specifications" => return specifications::add(analysis, &markup, candidates),
        "applicability" => Role::Applicability,
        "requirements" => Role::Requirement,
        _ => return,
    };
    let Some(context) = Context::of(analysis, parent) else { return };
    if role == Role::Applicability && allowed.contains(&"entity") {
        specifications::add_entities(context, &markup, candidates);
    }
    if allowed.contains(&"partOf") {
        wholes::add(context, &markup, candidates);
    }
    if allowed.contains(&"property") {
        properties::add(context, role, &markup, candidates);
    }
}
