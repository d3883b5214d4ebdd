//! New markup, written in the indentation and line ends of the document around it.

use super::{Element, escape_attribute, escape_text};

/// An element that is yet to be written.
#[derive(Clone, Debug)]
pub struct Fragment {
    name: String,
    attributes: String,
    text: Option<String>,
    children: Vec<Fragment>,
}

impl Fragment {
    /// `prefix` comes with its colon, as [`Element::prefix`] gives it.
    pub fn new(prefix: &str, name: &str) -> Fragment {
        Fragment { name: format!("{prefix}{name}"), attributes: String::new(), text: None, children: Vec::new() }
    }

    pub fn attribute(mut self, name: &str, value: &str) -> Fragment {
        self.attributes += &format!(" {name}=\"{}\"", escape_attribute(value));
        self
    }

    pub fn text(mut self, text: &str) -> Fragment {
        self.text = Some(escape_text(text));
        self
    }

    pub fn child(self, child: Fragment) -> Fragment {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Fragment>) -> Fragment {
        self.children.extend(children);
        self
    }
}

/// How lines are laid out at one place of a document.
#[derive(Clone, Debug)]
pub struct Layout<'a> {
    /// Empty where markup shares its line with other markup.
    pub line_end: &'a str,
    pub indent: String,
    /// One level of indentation.
    pub step: &'a str,
}

impl<'a> Layout<'a> {
    /// The layout for siblings of this element.
    pub fn at(element: Element<'a>) -> Layout<'a> {
        let Some((line_end, indent)) = line_start(element) else {
            return Layout { line_end: "", indent: String::new(), step: "" };
        };
        let step_to = |inner: Element<'a>| {
            let outer = inner.ancestors().skip(1).find_map(line_start).map_or("", |(_, indent)| indent);
            line_start(inner)?.1.strip_prefix(outer).filter(|step| !step.is_empty())
        };
        let step = element.children().take(1).chain(element.ancestors()).find_map(step_to).unwrap_or("  ");
        Layout { line_end, indent: indent.to_owned(), step }
    }

    pub fn deeper(&self) -> Layout<'a> {
        Layout { indent: format!("{}{}", self.indent, self.step), ..*self }
    }

    /// A line end and this place's indentation.
    pub fn new_line(&self) -> String {
        format!("{}{}", self.line_end, self.indent)
    }

    /// The fragment's text, for a place that is already indented.
    pub fn render(&self, fragment: &Fragment) -> String {
        let Fragment { name, attributes, text, children } = fragment;
        if let Some(text) = text {
            return format!("<{name}{attributes}>{text}</{name}>");
        }
        if children.is_empty() {
            return format!("<{name}{attributes}/>");
        }
        let inner = self.deeper();
        let content: String = children.iter().map(|child| inner.new_line() + &inner.render(child)).collect();
        format!("<{name}{attributes}>{content}{}</{name}>", self.new_line())
    }
}

/// The line end and indentation before an element that starts its line.
fn line_start(element: Element<'_>) -> Option<(&str, &str)> {
    let source = element.tree().source();
    let before = &source[..element.span().start];
    let line = before.trim_end_matches([' ', '\t']);
    let is_first_line = line.trim_start_matches('\u{feff}').is_empty();
    let line_end = ["\r\n", "\n", "\r"]
        .into_iter()
        .find(|end| if is_first_line { source.contains(end) } else { line.ends_with(end) })?;
    Some((line_end, &before[line.len()..]))
}
