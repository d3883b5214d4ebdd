//! Text to nodes. quick-xml finds where markup ends; the stack of open elements is ours.

use std::sync::Arc;

use quick_xml::events::Event;

use super::tag::{self, Tag};
use super::tree::{AttributeSpans, Kind, Node};
use super::{SyntaxError, SyntaxFix, Tree, declaration, text};
use crate::text::{Edit, Span};

pub const MAX_BYTES: usize = 64 << 20;
pub(super) const MAX_DEPTH: usize = 256;
const MAX_RESERVED: usize = 100_000;
const MAX_ERRORS: usize = 10_000;

pub(super) fn parse(source: Arc<str>) -> Tree {
    let mut document = Node::leaf(Kind::Trivia, Span::new(0, source.len()), 0, 0);
    document.content = Span::new(if source.starts_with('\u{feff}') { 3 } else { 0 }, source.len());
    document.may_have_text = true;
    // Most elements have two tags. Without room for them, a large document's nodes would be copied several times.
    let expected = memchr::memchr_iter(b'<', source.as_bytes()).count().min(MAX_RESERVED) * 2 / 3;
    let offset = document.content.start;
    let mut nodes = Vec::with_capacity(expected);
    nodes.push(document);
    let mut parser = Parser {
        source: &source,
        offset,
        nodes,
        attributes: Vec::new(),
        errors: Vec::new(),
        open: Vec::new(),
        unclosed_openers: Vec::new(),
    };
    parser.run();
    let Parser { mut nodes, attributes, errors, .. } = parser;
    nodes[0].after = nodes.len();
    let mut tree = Tree { source, nodes, attributes, errors };
    if tree.errors.is_empty() {
        tree.errors.extend(outside_root(&tree).or_else(|| text::forbidden_character(&tree.source)));
    }
    tree.errors.sort_by_key(|error| error.span);
    tree
}

pub(super) struct Parser<'a> {
    pub source: &'a str,
    pub offset: usize,
    pub nodes: Vec<Node>,
    attributes: Vec<AttributeSpans>,
    pub errors: Vec<SyntaxError>,
    pub open: Vec<Open>,
    /// Openers such as `<?` whose closer is nowhere in the rest, so that none is searched twice.
    unclosed_openers: Vec<&'static str>,
}

/// An element whose end tag has not come yet.
pub(super) struct Open {
    pub node: usize,
    /// Its start tag has a `>`.
    pub is_finished: bool,
    /// The first end tag in it that closed nothing, as node and error: perhaps its own, mistyped.
    pub stray_end: Option<(usize, usize)>,
}

impl Parser<'_> {
    fn run(&mut self) {
        if self.source.len() > MAX_BYTES {
            let message =
                format!("This file is larger than {} MiB, the most that ids-lsp reads. Split it.", MAX_BYTES >> 20);
            self.nodes[0].content = Span::empty(0);
            return self.fail(Span::empty(0), message, None);
        }
        while self.offset < self.source.len() {
            match self.source.as_bytes()[self.offset..] {
                [b'<', b'/', ..] => self.read_end_tag(),
                [b'<', b'!' | b'?', ..] => self.trivia(),
                [b'<', ..] if self.source[self.offset + 1..].starts_with(tag::is_name_start) => self.start_tag(),
                [b'<', ..] => self.lone_bracket(),
                _ => self.character_data(),
            }
            if self.open.len() > MAX_DEPTH || self.errors.len() > MAX_ERRORS {
                let message = format!(
                    "Reading stops here: more than {MAX_DEPTH} elements are open inside each other, or there are more than {MAX_ERRORS} syntax errors."
                );
                self.fail(Span::empty(self.offset), message, None);
                break;
            }
        }
        self.end_of_text();
    }

    fn read_end_tag(&mut self) {
        // A broken name is an error in its end tag too, which only the scanner finds.
        let innermost = self.open.last().filter(|open| !self.nodes[open.node].has_broken_tag);
        let expected = innermost.map(|open| self.name(open.node));
        match expected.and_then(|name| tag::plain_end_tag(self.source, self.offset, name)) {
            Some(tag) => self.close_innermost(tag),
            None => self.end_tag(tag::end_tag(self.source, self.offset)),
        }
    }

    fn character_data(&mut self) {
        self.offset += text::leading_blanks(&self.source.as_bytes()[self.offset..]);
        let rest = &self.source.as_bytes()[self.offset..];
        if matches!(rest, [] | [b'<', ..]) {
            return;
        }
        let span = Span::new(self.offset, self.offset + memchr::memchr(b'<', rest).unwrap_or(rest.len()));
        self.offset = span.end;
        self.mark_text();
        let words = span.trim(self.source);
        if let Some(error) = text::fault(self.source, words) {
            self.errors.push(error);
        } else if self.source.as_bytes()[words.range()].contains(&b'>')
            && let Some(found) = self.source[words.range()].find("]]>")
        {
            let bracket = Span::new(words.start + found + 2, words.start + found + 3);
            let fix = SyntaxFix::new("Write &gt;", Edit::replace(bracket, "&gt;"));
            self.fail(bracket, "After ]] a > must be written as &gt; in XML.".into(), Some(fix));
        }
    }

    fn mark_text(&mut self) {
        if let Some(open) = self.open.last() {
            self.nodes[open.node].may_have_text = true;
        }
    }

    fn lone_bracket(&mut self) {
        let span = Span::new(self.offset, self.offset + 1);
        let fix = SyntaxFix::new("Write &lt;", Edit::replace(span, "&lt;"));
        self.fail(span, "A name must follow <. For a plain < in a value, write &lt;.".into(), Some(fix));
        self.push_leaf(Kind::Trivia, span);
    }

    fn start_tag(&mut self) {
        let first = self.attributes.len();
        let Tag { span, name, is_self_closing, is_finished, error } =
            tag::start_tag(self.source, self.offset, &mut self.attributes);
        let index = self.push_leaf(Kind::Element, span);
        let node = &mut self.nodes[index];
        node.name = name;
        node.local_start =
            name.start + self.source[name.range()].bytes().position(|byte| byte == b':').map_or(0, |colon| colon + 1);
        node.attributes = first..self.attributes.len();
        node.is_self_closing = is_self_closing;
        node.declares_namespace =
            self.attributes[first..].iter().any(|it| self.source[it.name.range()].starts_with("xmlns"));
        node.has_broken_tag = error.is_some();
        if let Some(error) = error {
            self.errors.push(error);
        }
        if !is_self_closing {
            self.open.push(Open { node: index, is_finished, stray_end: None });
        }
    }

    /// A comment, CDATA section, processing instruction or DOCTYPE.
    fn trivia(&mut self) {
        let rest = &self.source[self.offset..];
        let (opener, closer) = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!DOCTYPE", ">")]
            .into_iter()
            .find(|(opener, _)| rest.starts_with(opener))
            .unwrap_or(("<!", ""));
        let Some(length) = self.trivia_length(opener) else { return self.unclosed_trivia(opener, closer) };
        let span = Span::new(self.offset, self.offset + length);
        let is_declaration = opener == "<?" && declaration::is_meant(rest);
        if opener == "<!--" {
            self.check_comment(span);
        } else if is_declaration && span.start != self.nodes[0].content.start {
            let before = Span::new(self.nodes[0].content.start, span.start);
            let fix = before
                .trim(self.source)
                .is_empty()
                .then(|| SyntaxFix::new("Remove the blanks before it", Edit::delete(before)));
            self.fail(
                Span::new(span.start, span.start + 5),
                "<?xml …?> must be the very first thing in the file.".into(),
                fix,
            );
        } else if is_declaration && !declaration::is_well_formed(&rest[..length]) {
            let message =
                "This XML declaration is not well formed. Write it like <?xml version=\"1.0\" encoding=\"UTF-8\"?>.";
            self.fail(span, message.into(), None);
        } else if opener == "<?" && !declaration::has_name(rest) {
            self.fail(span, "A name and a space must follow <?. For a comment, write <!-- and -->.".into(), None);
        } else if opener == "<!DOCTYPE" && !self.open.is_empty() {
            self.fail(span, "A DOCTYPE can stand only before the first element. Remove it.".into(), None);
        }
        if opener == "<![CDATA[" {
            self.mark_text();
            self.push_leaf(Kind::CData, span);
        } else {
            self.push_leaf(Kind::Trivia, span);
        }
    }

    fn trivia_length(&mut self, opener: &'static str) -> Option<usize> {
        if opener == "<!" || self.unclosed_openers.contains(&opener) {
            return None;
        }
        let mut rest = &self.source[self.offset..];
        // Comments do not nest, so one that runs into the next has lost its end.
        if opener == "<!--" {
            rest = &rest[..memchr::memmem::find(&rest.as_bytes()[4..], b"<!--").map_or(rest.len(), |next| next + 4)];
        }
        let mut reader = quick_xml::Reader::from_str(rest);
        match reader.read_event() {
            Ok(Event::Comment(_) | Event::CData(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_)) => {
                usize::try_from(reader.buffer_position()).ok()
            }
            _ => {
                self.unclosed_openers.extend((opener != "<!--").then_some(opener));
                None
            }
        }
    }

    fn check_comment(&mut self, span: Span) {
        // The first dash of the closer counts, since a comment cannot end in a dash either.
        if let Some(found) = self.source.get(span.start + 4..span.end - 2).and_then(|inside| inside.find("--")) {
            let start = span.start + 4 + found;
            self.fail(Span::new(start, start + 2), "A comment cannot hold two dashes in a row (--).".into(), None);
        }
    }

    /// Takes the markup to end with its line, so that the rest of the document is still read.
    fn unclosed_trivia(&mut self, opener: &str, closer: &str) {
        let opening = Span::new(self.offset, self.offset + opener.len());
        let rest = &self.source[opening.end..];
        let end = opening.end + rest.find(['\r', '\n', '<']).unwrap_or(rest.len());
        if closer.is_empty() {
            self.fail(opening, "A comment starts with <!-- and ends with -->.".into(), None);
        } else {
            let fix = if opener == "<?" && self.source[..end].ends_with('>') {
                SyntaxFix::new("Insert ?", Edit::insert(end - 1, "?"))
            } else {
                SyntaxFix::new(format!("Insert {closer}"), Edit::insert(end, closer))
            };
            self.fail(opening, format!("{opener} is never closed. End it with {closer}."), Some(fix));
        }
        self.push_leaf(Kind::Trivia, Span::new(opening.start, end));
    }

    pub fn push_leaf(&mut self, kind: Kind, span: Span) -> usize {
        let index = self.nodes.len();
        self.nodes.push(Node::leaf(kind, span, self.open.last().map_or(0, |open| open.node), index));
        self.offset = span.end;
        index
    }

    pub fn fail(&mut self, span: Span, message: String, fix: Option<SyntaxFix>) {
        self.errors.push(SyntaxError { span, message, fix });
    }
}

/// Text or a second element beside the root. After another error this is only its consequence.
fn outside_root(tree: &Tree) -> Option<SyntaxError> {
    let root = tree.root()?;
    let stray = tree.document().children().find(|&element| element != root).map(|element| element.name_span());
    let span = stray.or_else(|| tree.document().first_text())?;
    let message =
        format!("Only comments can stand outside <{}>. Move this inside it, or remove it.", root.qualified_name());
    Some(SyntaxError { span, message, fix: None })
}
