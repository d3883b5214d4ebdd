//! Text to insert, with blanks to fill in, written as a snippet or as plain text.
//!
//! In a template, `\n` starts a line at the cursor's indentation and `\t` is one level more.

use std::fmt::Write;

use crate::schema::Base;
use crate::xml::{self, Element, Layout};

// XML cannot hold these characters, so no value does.
const OPEN: char = '\u{1}';
const CLOSE: char = '\u{2}';
const OPEN_LAST: char = '\u{3}';

/// A place where the cursor stops.
pub(super) const BLANK: &str = "\u{1}\u{2}";

/// Where the cursor is left, if that is not the end of the text.
pub(super) const END: char = '\u{4}';

/// A place where the cursor stops, with text to type over.
pub(super) fn placeholder(text: &str) -> String {
    format!("{OPEN}{text}{CLOSE}")
}

/// A placeholder at which the cursor stops after all the others, wherever it stands. A template has one at most.
pub(super) fn last_placeholder(text: &str) -> String {
    format!("{OPEN_LAST}{text}{CLOSE}")
}

/// A value as the content of an element.
pub(super) fn text(value: &str) -> String {
    xml::escape_text(value).replace('\t', "&#9;").replace('\n', "&#10;")
}

pub(super) fn starts_with_blank(template: &str) -> bool {
    template.find(OPEN).is_some_and(|first| template[first..].starts_with(BLANK))
}

/// An element on one line. `attributes` come with the spaces before them.
pub(super) fn inline(name: &str, attributes: &str, content: &str) -> String {
    format!("<{name}{attributes}>{content}</{name}>")
}

/// An element with each child on a line of its own.
pub(super) fn block(name: &str, attributes: &str, children: &[String]) -> String {
    inline(name, attributes, &on_own_lines(children))
}

/// What stands between the tags of a [`block`].
pub(super) fn on_own_lines(children: &[String]) -> String {
    let content: String = children.iter().map(|child| format!("\n{child}").replace('\n', "\n\t")).collect();
    content + "\n"
}

/// `xs` is the prefix of XML Schema with its colon. Each member is the name of an element and its escaped value.
pub(super) fn restriction<'a>(xs: &str, base: Base, members: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let members: Vec<_> = members.map(|(name, value)| format!("<{xs}{name} value=\"{value}\"/>")).collect();
    block(&format!("{xs}restriction"), &format!(" base=\"{xs}{}\"", base.name()), &members)
}

pub(super) fn enumeration(xs: &str, base: Base, values: &[String]) -> String {
    restriction(xs, base, values.iter().map(|value| ("enumeration", value.as_str())))
}

/// How the document lays out its lines at the cursor.
pub(super) fn layout<'a>(source: &'a str, parent: Option<Element<'a>>, offset: usize) -> Layout<'a> {
    let line = source[..offset].rsplit(['\r', '\n']).next().unwrap_or_default();
    let indent = line[..line.len() - line.trim_start_matches([' ', '\t']).len()].to_owned();
    let Some(parent) = parent else {
        return Layout { line_end: if source.contains("\r\n") { "\r\n" } else { "\n" }, indent, step: "  " };
    };
    let around = parent.ancestors().map(Layout::at).find(|layout| !layout.line_end.is_empty());
    Layout { indent, ..around.unwrap_or_else(|| Layout::at(parent)) }
}

pub(super) fn plain(template: &str, layout: &Layout) -> String {
    template.replace([OPEN, OPEN_LAST, CLOSE, END], "").replace('\t', layout.step).replace('\n', &layout.new_line())
}

/// Editors indent a snippet's lines and give them the document's line ends.
pub(super) fn snippet(template: &str, layout: &Layout) -> String {
    let (mut text, mut stops) = (String::new(), 0);
    let mut characters = template.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            OPEN => {
                stops += 1;
                let rest = if characters.peek() == Some(&CLOSE) { "" } else { ":" };
                _ = write!(text, "${{{stops}{rest}");
            }
            OPEN_LAST => _ = write!(text, "${{{}:", template.matches(OPEN).count() + 1),
            CLOSE => text.push('}'),
            END => text.push_str("$0"),
            '\t' => text.push_str(layout.step),
            '\n' if layout.line_end.is_empty() => {}
            '$' | '}' | '\\' => text.extend(['\\', character]),
            _ => text.push(character),
        }
    }
    text
}

/// Whether plain text will not do. Neovim cuts a plain completion short at its first space.
pub(super) fn needs_snippet(template: &str) -> bool {
    template.contains(|character: char| character == OPEN || character.is_whitespace())
}
