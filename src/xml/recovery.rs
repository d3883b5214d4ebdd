//! Closing elements, and keeping the tree in shape when their tags do not pair up.

use super::parser::{Open, Parser};
use super::tag::Tag;
use super::tree::{Kind, Node};
use super::{SyntaxError, SyntaxFix};
use crate::text::{Edit, Span};

/// How many errors are looked through for one inside an element, which keeps the work linear.
const MAX_RECENT: usize = 64;

impl<'a> Parser<'a> {
    pub(super) fn end_tag(&mut self, tag: Tag) {
        let name = &self.source[tag.name.range()];
        let Some(depth) = self.open.iter().rposition(|open| self.name(open.node) == name) else {
            return if tag.error.is_none() && self.recover_start_tag(name) {
                self.close_innermost(tag)
            } else {
                self.stray_end_tag(tag)
            };
        };
        // On its way to </propertySet>, a tag reads </property for a moment.
        if !tag.is_finished && self.open[depth + 1..].iter().any(|inner| self.name(inner.node).starts_with(name)) {
            return self.stray_end_tag(tag);
        }
        self.errors.extend(tag.error.clone());
        self.close_down_to(depth + 1, tag.span.start);
        self.close_innermost(tag);
    }

    /// Whether the innermost start tag, which has an error of its own, is the one that an end tag of this name means.
    /// One whose name has run into what follows it, as in `<titleHouse</title>`, gets its name back.
    fn recover_start_tag(&mut self, name: &str) -> bool {
        let Some(open) = self.open.last().filter(|it| self.nodes[it.node].has_broken_tag && !name.is_empty()) else {
            return false;
        };
        let (index, is_finished, written) = (open.node, open.is_finished, self.name(open.node));
        if !written.starts_with(name) {
            return is_finished;
        }
        let node = &mut self.nodes[index];
        let (tag, gap) = (node.span, if is_finished { " " } else { ">" });
        node.name.end = node.name.start + name.len();
        node.local_start = node.local_start.min(node.name.end);
        if let Some(error) = self.errors.iter_mut().rev().take(MAX_RECENT).find(|it| tag.covers(it.span)) {
            let missing = if is_finished { "a space" } else { gap };
            *error = SyntaxError {
                span: node.name,
                message: format!("After <{name}, {missing} is missing."),
                fix: Some(SyntaxFix::new(format!("Insert {missing}"), Edit::insert(node.name.end, gap))),
            };
        }
        true
    }

    pub(super) fn close_innermost(&mut self, tag: Tag) {
        let after = self.nodes.len();
        if let Some(open) = self.open.pop() {
            let node = &mut self.nodes[open.node];
            (node.content.end, node.span.end, node.after) = (tag.span.start, tag.span.end, after);
            node.has_broken_tag |= tag.error.is_some();
        }
        self.offset = tag.span.end;
    }

    /// Closes the elements that an end tag at `limit` skips. One with an error in it or right after it is most
    /// likely still being typed, and gets none of its own.
    fn close_down_to(&mut self, depth: usize, limit: usize) {
        while self.open.len() > depth {
            if self.open.len() > depth + 1 {
                self.take_start_tag_as_end();
            }
            let (element, reported) = (self.open[self.open.len() - 1].node, self.errors.len());
            self.close_without_end_tag(limit);
            let Span { start, end } = self.nodes[element].span;
            let next = self.source.len() - self.source[end..].trim_ascii_start().len();
            let (earlier, own) = self.errors.split_at_mut(reported);
            let mut recent = earlier.iter_mut().rev().take(MAX_RECENT);
            if let Some(inner) = recent.find(|error| (start..=next).contains(&error.span.start))
                && let Some(own) = own.first()
            {
                // End tags that are missing at one place are inserted together.
                if let (Some(inner), Some(outer)) = (&mut inner.fix, &own.fix)
                    && inner.edit.span == outer.edit.span
                    && inner.edit.text.starts_with("</")
                {
                    inner.title.push_str(&outer.edit.text);
                    inner.edit.text.push_str(&outer.edit.text);
                }
                self.errors.truncate(reported);
            }
        }
    }

    /// In `<a>text<a>` with neither closed, the second tag has only lost its slash.
    fn take_start_tag_as_end(&mut self) {
        let [.., outer, inner] = &self.open[..] else { return };
        let (index, tag) = (inner.node, self.nodes[inner.node].span);
        let is_sound = |open: &Open| open.stray_end.is_none() && !self.nodes[open.node].has_broken_tag;
        let is_bare =
            self.nodes[index].attributes.is_empty() && self.source[tag.end..].trim_ascii_start().starts_with('<');
        let has_content = !Span::new(self.nodes[outer.node].content.start, tag.start).trim(self.source).is_empty();
        if self.name(outer.node) == self.name(index) && is_sound(outer) && is_sound(inner) && is_bare && has_content {
            self.open.pop();
            let Node { name, parent, .. } = self.nodes[index];
            self.nodes[index] = Node::leaf(Kind::Trivia, tag, parent, index);
            self.note_stray_end(index, name);
        }
    }

    /// A text that breaks off leaves many elements open, for one reason.
    pub(super) fn end_of_text(&mut self) {
        let typed_end = self.source[..self.offset].trim_ascii_end().len();
        let last_start = self.nodes[self.nodes.len() - 1].span.start;
        let mut is_explained =
            self.errors.last().is_some_and(|error| error.span.start >= last_start || error.span.end >= typed_end);
        while !self.open.is_empty() {
            let reported = self.errors.len();
            self.close_without_end_tag(self.offset);
            if is_explained {
                self.errors.truncate(reported);
            }
            is_explained = true;
        }
    }

    fn stray_end_tag(&mut self, tag: Tag) {
        let node = self.push_leaf(Kind::Trivia, tag.span);
        self.note_stray_end(node, tag.name);
    }

    fn note_stray_end(&mut self, node: usize, name: Span) {
        let span = self.nodes[node].span;
        let message = format!("</{}> closes nothing: no such element is open here.", &self.source[name.range()]);
        self.fail(span, message, Some(SyntaxFix::new("Remove the closing tag", Edit::delete(span))));
        if let Some(open) = self.open.last_mut() {
            open.stray_end.get_or_insert((node, self.errors.len() - 1));
        }
    }

    /// Ends the innermost open element where its author most likely meant it to end, at the latest
    /// at `limit`, and hands what came after that to its parent.
    fn close_without_end_tag(&mut self, limit: usize) {
        let Some(open) = self.open.pop() else { return };
        let after = match open.stray_end.filter(|_| open.is_finished) {
            Some((stray, error)) => self.adopt_end_tag(open.node, stray, error),
            None => self.end_early(&open, limit),
        };
        let parent = self.nodes[open.node].parent;
        let mut sibling = after;
        while sibling < self.nodes.len() {
            self.nodes[sibling].parent = parent;
            sibling = self.nodes[sibling].after;
        }
        self.nodes[open.node].after = after;
        self.nodes[open.node].has_broken_tag = true;
        // Text that was read as the element's may now be its parent's.
        self.nodes[open.node].may_have_text = true;
        self.nodes[parent].may_have_text = true;
        if let Some(outer) = self.open.last_mut().filter(|_| !open.is_finished) {
            outer.stray_end = outer.stray_end.or(open.stray_end);
        }
    }

    fn adopt_end_tag(&mut self, element: usize, stray: usize, error: usize) -> usize {
        let (name, tag) = (self.name(element), self.nodes[stray].span);
        let written = &self.source[tag.range()];
        // Of a tag such as </partOf, whose start tag is misspelled, the reader cannot tell which is wrong.
        let message = if written.starts_with("</") {
            format!("{written} does not match the open <{name}>, which ends with </{name}>.")
        } else {
            format!("This tag lacks its slash: <{name}> ends with </{name}>.")
        };
        let fix = SyntaxFix::new(format!("Change to </{name}>"), Edit::replace(tag, format!("</{name}>")));
        self.errors[error] = SyntaxError { span: tag, message, fix: Some(fix) };
        self.nodes[stray].span = Span::empty(tag.start);
        let node = &mut self.nodes[element];
        (node.content.end, node.span.end) = (tag.start, tag.end);
        stray + 1
    }

    fn end_early(&mut self, open: &Open, limit: usize) -> usize {
        let (mut after, mut end) = (open.node + 1, self.nodes[open.node].content.start);
        if open.is_finished {
            let typed = self.last_typed_child(open.node, limit);
            while after < self.nodes.len() && (after <= typed || !self.looks_like_sibling(after, open.node)) {
                (end, after) = (self.nodes[after].span.end, self.nodes[after].after);
            }
            let text = &self.source[end..self.nodes.get(after).map_or(limit, |next| next.span.start)];
            end += text.trim_ascii_end().len();
        }
        let node = &mut self.nodes[open.node];
        (node.content.end, node.span.end) = (end, end);
        let (span, is_explained) = (node.name, node.has_broken_tag);
        let name = self.name(open.node);
        // A half-typed tag of the same name takes this element's end tag, and has its own error.
        let is_robbed = (open.node + 1..self.nodes.len()).any(|it| {
            self.nodes[it].has_broken_tag
                && self.name(it) == name
                && self.nodes[it].content.end < self.nodes[it].span.end
        });
        if !is_explained && !is_robbed {
            let fix = SyntaxFix::new(format!("Insert </{name}>"), Edit::insert(end, format!("</{name}>")));
            self.fail(span, format!("<{name}> is never closed. End it with </{name}>."), Some(fix));
        }
        after
    }

    /// Where content is not indented under the element, the last child that is still being typed: an
    /// author who writes from the top down leaves each level open. Otherwise the element itself.
    fn last_typed_child(&self, element: usize, limit: usize) -> usize {
        let indent = self.indent(element);
        let is_level = |child| self.indent(child).is_none_or(|it| Some(it) == indent);
        let is_typed = |&child: &usize| {
            let node = &self.nodes[child];
            node.has_broken_tag || &self.source[node.span.range()] == "<" || limit == self.source.len()
        };
        std::iter::successors(Some(element + 1), |&child| Some(self.nodes.get(child)?.after))
            .take_while(|&child| child < self.nodes.len() && is_level(child) && self.name(child) != self.name(element))
            .filter(is_typed)
            .last()
            .unwrap_or(element)
    }

    /// Whether a node that was read as a child has the element's name, or is not indented under it.
    fn looks_like_sibling(&self, child: usize, element: usize) -> bool {
        let not_indented =
            self.indent(child).zip(self.line_indent(element)).is_some_and(|(inner, outer)| inner <= outer);
        // A root keeps its children: in a file without indentation they would all leave it.
        self.nodes[element].parent != 0 && (not_indented || self.name(child) == self.name(element))
    }

    /// The width of the blanks before a node that starts its line.
    fn indent(&self, node: usize) -> Option<usize> {
        let before = &self.source[..self.nodes[node].span.start];
        let line = before.trim_end_matches([' ', '\t']);
        line.ends_with(['\n', '\r']).then(|| before.len() - line.len())
    }

    /// The indent of an element, or of the one around it that starts its line.
    fn line_indent(&self, element: usize) -> Option<usize> {
        let on_line = |&node: &usize| {
            let parent = self.nodes[node].parent;
            (parent != 0 && self.nodes[parent].content.start == self.nodes[node].span.start).then_some(parent)
        };
        std::iter::successors(Some(element), on_line).find_map(|node| self.indent(node))
    }

    pub(super) fn name(&self, node: usize) -> &'a str {
        &self.source[self.nodes[node].name.range()]
    }
}
