//! Minimal changes to a document's text, which keep its prefixes, comments and layout.

use super::{Attribute, Element, Fragment, Layout, Span, escape_attribute};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Edit {
        Edit::replace(Span::empty(offset), text)
    }

    pub fn delete(span: Span) -> Edit {
        Edit::replace(span, "")
    }

    /// The one edit that turns `old` into `new`, leaving their common start and end alone.
    pub fn between(old: &str, new: &str) -> Edit {
        let common = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
            pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
        };
        // A position cannot name the middle of a CR LF.
        let mut start = common(&mut old.chars().zip(new.chars()));
        start -= usize::from(old[..start].ends_with('\r'));
        let mut tail = common(&mut old[start..].chars().rev().zip(new[start..].chars().rev()));
        tail -= usize::from(old[old.len() - tail..].starts_with('\n'));
        Edit::replace(Span::new(start, old.len() - tail), &new[start..new.len() - tail])
    }
}

/// The text after edits whose spans refer to `source`. Insertions at one offset keep their order;
/// an edit that overlaps an earlier one is left out.
pub fn apply<'a>(source: &str, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    apply_within(source, Span::new(0, source.len()), edits)
}

/// The text of one span after edits that lie inside it.
pub fn apply_within<'a>(source: &str, span: Span, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let mut edits: Vec<_> = edits.into_iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let mut result = String::with_capacity(span.range().len());
    let mut offset = span.start;
    for edit in edits {
        if edit.span.start >= offset {
            result.push_str(&source[offset..edit.span.start]);
            result.push_str(&edit.text);
            offset = edit.span.end;
        }
    }
    result + &source[offset..span.end]
}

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
