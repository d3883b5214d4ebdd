//! Templates for finished facets, in the document's own prefixes.

use crate::ide::completion::template::{block, enumeration, inline, text};
use crate::ids::rewrite::xs_prefix;
use crate::schema::{Base, Class, DataType, Relations};
use crate::text::Edit;
use crate::xml::Element;

pub(super) struct Markup<'a> {
    pub parent: Element<'a>,
    xs: String,
    /// Declares the prefix of XML Schema, where the document has none.
    declaration: Option<Edit>,
}

impl<'a> Markup<'a> {
    pub fn inside(parent: Element<'a>) -> Markup<'a> {
        let (xs, declaration) = xs_prefix(parent);
        Markup { parent, xs, declaration }
    }

    /// The edit elsewhere that an entity with these classes needs.
    pub fn declaration(&self, classes: &[Class]) -> Option<Edit> {
        if classes.len() > 1 { self.declaration.clone() } else { None }
    }

    pub fn block(&self, name: &str, attributes: &str, children: &[String]) -> String {
        block(&self.name(name), attributes, children)
    }

    pub fn entity(&self, classes: &[Class]) -> String {
        let name = if let [only] = classes {
            self.parameter("name", only.name())
        } else {
            let names: Vec<_> = classes.iter().map(|class| class.name().to_owned()).collect();
            self.block("name", "", &[enumeration(&self.xs, Base::String, &names)])
        };
        self.block("entity", "", &[name])
    }

    pub fn part_of(&self, relations: Relations, wholes: &[Class]) -> String {
        let attribute = relations.value().map(|value| format!(" relation=\"{value}\"")).unwrap_or_default();
        self.block("partOf", &attribute, &[self.entity(wholes)])
    }

    /// `value` is a template itself, so that it can be a blank.
    pub fn property(&self, set: &str, name: &str, data_type: Option<DataType>, value: Option<&str>) -> String {
        let attribute = data_type.map(|data_type| format!(" dataType=\"{data_type}\"")).unwrap_or_default();
        let mut parameters = vec![self.parameter("propertySet", &text(set)), self.parameter("baseName", &text(name))];
        parameters.extend(value.map(|value| self.parameter("value", value)));
        self.block("property", &attribute, &parameters)
    }

    fn parameter(&self, name: &str, value: &str) -> String {
        inline(&self.name(name), "", &inline(&self.name("simpleValue"), "", value))
    }

    fn name(&self, name: &str) -> String {
        format!("{}{name}", self.parent.prefix())
    }
}
