//! What can be written at the cursor: markup from the grammar, and values and finished facets from the schema and the
//! models.

mod attributes;
mod candidates;
mod classes;
mod context;
mod cursor;
mod data_types;
mod elements;
mod model_values;
mod phrases;
mod properties;
mod relations;
mod restrictions;
mod template;
mod values;
mod wholes;

use self::candidates::Candidates;
use self::context::Context;
use self::cursor::{Cursor, Target};
use crate::analysis::Analysis;
use crate::text::Edit;
use crate::xml::Element;

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub offset: usize,
    pub takes_snippets: bool,
    /// The editor asks because of a keystroke, so a list must not get in the way of Enter.
    pub is_unasked: bool,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub label: String,
    pub kind: Kind,
    /// A few words beside the label, such as a count.
    pub detail: Option<String>,
    /// Plain text.
    pub documentation: Option<String>,
    /// Starts with the text from the edit's start to the cursor, so that no editor drops the item.
    pub filter: String,
    /// Its span is on the cursor's line and touches the cursor.
    pub edit: Edit,
    /// The edit's text is in snippet syntax, and leaves line ends and the line's indentation to the editor.
    pub is_snippet: bool,
    /// The cursor lands on a blank that has completions of its own.
    pub leaves_blank: bool,
    /// Changes elsewhere that the choice needs.
    pub additional: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A finished facet or specification.
    Phrase,
    Element,
    Attribute,
    Class,
    PropertySet,
    Property,
    DataType,
    /// A word from a fixed list.
    Term,
    Value,
}

/// The items that match what is typed, the best first. A long list is cut short.
pub fn complete(analysis: &Analysis, request: Request) -> Vec<Item> {
    let Some(cursor) = Cursor::at(&analysis.document.tree, request) else { return Vec::new() };
    let mut candidates = Candidates::new(analysis.document.text(), &cursor, request);
    match cursor.target {
        Target::Child(parent) => elements::children(analysis, parent, &cursor, &mut candidates),
        Target::Name(element) => elements::names(analysis, element, &mut candidates),
        Target::EndTag(element) => elements::end_tag(element, "", &mut candidates),
        Target::AttributeName { element, has_value } => {
            attributes::names(analysis, element, has_value, &mut candidates)
        }
        Target::AttributeValue(element, attribute)
            if element.name() == "enumeration" && attribute.name() == "value" =>
        {
            values_in(analysis, element, &mut candidates)
        }
        Target::AttributeValue(element, attribute) => attributes::values(analysis, element, attribute, &mut candidates),
        Target::Text(element) => values_in(analysis, element, &mut candidates),
    }
    candidates.finish()
}

/// `holder` is the `<simpleValue>` or `<xs:enumeration>` that the value is typed in.
fn values_in(analysis: &Analysis, holder: Element, candidates: &mut Candidates) {
    if let Some(context) = Context::of(analysis, holder)
        && let Some(parameter) = values::parameter_of(holder)
    {
        values::in_element(context, holder, parameter, candidates);
        restrictions::add(context, holder, parameter, candidates);
    }
}

#[cfg(test)]
mod tests;
