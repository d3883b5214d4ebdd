//! Minimal changes to a document's text, which keep its prefixes, comments and layout.

use super::{Attribute, Element, Fragment, Layout, escape_attribute};
use crate::text::{Edit, Span};

impl Element<'_> {
    /// Removes the element, and its lines where nothing else is on them.
    pub fn remove(self) -> Edit {
        let source = self.tree().source();
        let before = source[..self.span().start].trim_end_matches([' ', '\t']);
        let after = source[self.span().end..].trim_start_matches([' ', '\t']);
        let line_end = ["\r\n", "\n", "\r"].into_iter().find(|line_end| after.starts_with(line_end));
        match line_end.filter(|_| before.ends_with(['\n', '\r'])) {
            Some(line_end) => Edit::delete(Span::new(before.len(), source.len() - after.len() + line_end.len())),
            None => Edit::delete(self.span()),
        }
    }

    /// Changes the name in both tags, keeping the prefix.
    pub fn rename(self, name: &str) -> Vec<Edit> {
        let names = std::iter::once(self.name_span()).chain(self.end_name_span());
        names.map(|span| Edit::replace(span, format!("{}{name}", self.prefix()))).collect()
    }

    /// Changes an attribute's value, or adds the attribute after the others.
    pub fn set_attribute(self, name: &str, value: &str) -> Edit {
        if let Some(attribute) = self.attribute(name) {
            return attribute.set(value);
        }
        let end = self.attributes().last().map_or(self.name_span().end, |last| last.span().end);
        Edit::insert(end, format!(" {name}=\"{}\"", escape_attribute(value)))
    }

    pub fn replace_with(self, fragment: &Fragment) -> Edit {
        Edit::replace(self.span(), Layout::at(self).render(fragment))
    }

    pub fn insert_before(self, fragment: &Fragment) -> Edit {
        let layout = Layout::at(self);
        Edit::insert(self.span().start, layout.render(fragment) + &layout.new_line())
    }

    pub fn insert_after(self, fragment: &Fragment) -> Edit {
        let layout = Layout::at(self);
        Edit::insert(self.span().end, layout.new_line() + &layout.render(fragment))
    }

    /// Adds a last child, opening a self-closing element where needed.
    pub fn append(self, fragment: &Fragment) -> Edit {
        if let Some(last) = self.children().last() {
            return last.insert_after(fragment);
        }
        let (outer, source) = (Layout::at(self), self.tree().source());
        let inner = outer.deeper();
        let content = inner.new_line() + &inner.render(fragment) + &outer.new_line();
        if self.is_self_closing() {
            let tag_end = source[..self.span().end - "/>".len()].trim_ascii_end().len();
            return Edit::replace(
                Span::new(tag_end, self.span().end),
                format!(">{content}</{}>", self.qualified_name()),
            );
        }
        let kept = self.tree().slice(self.content()).trim_ascii_end().len();
        Edit::replace(Span::new(self.content().start + kept, self.content().end), content)
    }
}

impl Attribute<'_> {
    pub fn set(self, value: &str) -> Edit {
        Edit::replace(self.value_span(), escape_attribute(value))
    }

    pub fn rename(self, name: &str) -> Edit {
        Edit::replace(self.name_span(), name)
    }

    /// Removes the attribute with the blanks before it.
    pub fn remove(self) -> Edit {
        let start = self.tree.source()[..self.span().start].trim_ascii_end().len();
        Edit::delete(Span::new(start, self.span().end))
    }
}
