//! One start or end tag, read even when it is half typed.

use quick_xml::parser::{ElementParser, Parser as _};

use super::tree::AttributeSpans;
use super::{SyntaxError, SyntaxFix, text};
use crate::text::{Edit, Span};

const MAX_ATTRIBUTES: usize = 100;

pub(super) struct Tag {
    pub span: Span,
    pub name: Span,
    pub is_self_closing: bool,
    /// The tag has its `>`.
    pub is_finished: bool,
    /// The first fault; what follows it in the same tag is usually its consequence.
    pub error: Option<SyntaxError>,
}

/// Reads the start tag whose `<` is at `start`, appending its attributes.
pub(super) fn start_tag(source: &str, start: usize, attributes: &mut Vec<AttributeSpans>) -> Tag {
    if let Some(tag) = plain_start_tag(source, start) {
        return tag;
    }
    let mut scanner = Scanner::new(source, start, "<");
    let name = scanner.name();
    let first = attributes.len();
    loop {
        let before = scanner.offset;
        scanner.skip_blanks();
        match scanner.rest().as_bytes() {
            [b'>', ..] => return scanner.finish(name, ">"),
            [b'/', b'>', ..] => return scanner.finish(name, "/>"),
            [] | [b'/'] => return scanner.abandon(name),
            _ => {}
        }
        let Some(attribute) = scanner.attribute() else { continue };
        let written = &source[attribute.name.range()];
        if attribute.name.start == before {
            let space = SyntaxFix::new("Insert a space", Edit::insert(before, " "));
            scanner.fail(attribute.name, format!("A space is missing before {written}."), Some(space));
        }
        if attributes.len() - first == MAX_ATTRIBUTES {
            scanner.fail(attribute.name, format!("A tag can have at most {MAX_ATTRIBUTES} attributes here."), None);
        } else if attributes[first..].iter().any(|earlier| &source[earlier.name.range()] == written) {
            let removal =
                SyntaxFix::new(format!("Remove the second {written}"), Edit::delete(Span::new(before, attribute.end)));
            scanner.fail(attribute.name, format!("{written} is given twice in this tag. Keep one."), Some(removal));
        } else {
            attributes.push(attribute);
        }
    }
}

/// Most tags are only a simple name in brackets, and are read without the scanner.
fn plain_start_tag(source: &str, start: usize) -> Option<Tag> {
    let name = Span::new(start + 1, start + 1 + plain_name_length(&source.as_bytes()[start + 1..])?);
    (source.as_bytes().get(name.end) == Some(&b'>')).then(|| Tag::plain(start, name))
}

/// The end tag whose `</` is at `start`, if it is only this name in brackets.
pub(super) fn plain_end_tag(source: &str, start: usize, name: &str) -> Option<Tag> {
    let rest = source.as_bytes()[start + 2..].strip_prefix(name.as_bytes())?;
    rest.starts_with(b">").then(|| Tag::plain(start, Span::new(start + 2, start + 2 + name.len())))
}

impl Tag {
    fn plain(start: usize, name: Span) -> Tag {
        Tag { span: Span::new(start, name.end + 1), name, is_self_closing: false, is_finished: true, error: None }
    }
}

/// The length of the name that the text starts with, if it is only ASCII letters with at most a prefix.
fn plain_name_length(bytes: &[u8]) -> Option<usize> {
    let letters = |bytes: &[u8]| bytes.iter().position(|byte| !byte.is_ascii_alphabetic()).filter(|&count| count > 0);
    let mut length = letters(bytes)?;
    if bytes[length] == b':' {
        length += 1 + letters(&bytes[length + 1..])?;
    }
    matches!(bytes[length], b'>' | b'/' | b'=' | b' ').then_some(length)
}

/// Reads the end tag whose `</` is at `start`.
pub(super) fn end_tag(source: &str, start: usize) -> Tag {
    let mut scanner = Scanner::new(source, start, "</");
    let name = scanner.name();
    scanner.skip_blanks();
    match scanner.rest().find('>') {
        None => {
            scanner.limit = name.end;
            return scanner.abandon(name);
        }
        Some(0) => {}
        Some(length) => {
            let extra = Span::new(scanner.offset, scanner.offset + length);
            scanner.fail(extra, "A closing tag holds only its name, right after </.".into(), None);
            scanner.offset = extra.end;
        }
    }
    scanner.finish(name, ">")
}

pub(super) fn is_name_start(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

pub(super) fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | ':' | '-' | '.' | '\u{b7}' | '\u{300}'..='\u{36f}')
}

struct Scanner<'a> {
    source: &'a str,
    start: usize,
    offset: usize,
    /// The tag cannot reach beyond this.
    limit: usize,
    error: Option<SyntaxError>,
}

impl<'a> Scanner<'a> {
    fn new(source: &'a str, start: usize, opener: &str) -> Scanner<'a> {
        let offset = start + opener.len();
        Scanner { source, start, offset, limit: limit(source, offset), error: None }
    }

    fn rest(&self) -> &'a str {
        &self.source[self.offset..self.limit]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Span {
        let start = self.offset;
        self.offset += self.rest().find(|character| !wanted(character)).unwrap_or(self.rest().len());
        Span::new(start, self.offset)
    }

    fn skip_blanks(&mut self) {
        self.offset = self.limit - self.rest().trim_ascii_start().len();
    }

    fn name(&mut self) -> Span {
        if let Some(length) = plain_name_length(self.rest().as_bytes()) {
            self.offset += length;
            return Span::new(self.offset - length, self.offset);
        }
        let name = self.take_while(is_name_part);
        let written = &self.source[name.range()];
        if !written.is_empty()
            && !written.splitn(2, ':').all(|part| part.starts_with(is_name_start) && !part.contains(':'))
        {
            self.fail(name, format!("{written} is not a complete XML name."), None);
        }
        name
    }

    fn attribute(&mut self) -> Option<AttributeSpans> {
        let name = self.name();
        let written = &self.source[name.range()];
        if name.is_empty() {
            let stray = self.rest().chars().next()?;
            self.offset += stray.len_utf8();
            if stray.is_whitespace() {
                let span = Span::new(name.start, self.offset);
                let message = "This is a special space, as word processors put in. Inside a tag, use a plain one.";
                self.fail(span, message.into(), Some(SyntaxFix::new("Use a plain space", Edit::replace(span, " "))));
            } else if self.error.is_none() {
                let message = format!("{stray:?} does not belong here. Attributes are written as name=\"value\".");
                self.fail(Span::new(name.start, self.offset), message, None);
            }
            return None;
        }
        self.skip_blanks();
        if !self.rest().starts_with('=') {
            self.offset = name.end;
            self.fail(name, format!("{written} has no value. Write {written}=\"…\"."), None);
            return Some(AttributeSpans { name, value: Span::empty(name.end), end: name.end });
        }
        self.offset += 1;
        let after_equals = self.offset;
        self.skip_blanks();
        let value = match self.rest().chars().next() {
            Some(quote @ ('"' | '\'')) => self.quoted(name, quote),
            _ => {
                self.offset = after_equals;
                self.unquoted(name)
            }
        };
        Some(AttributeSpans { name, value, end: self.offset })
    }

    fn quoted(&mut self, name: Span, quote: char) -> Span {
        self.offset += 1;
        let (start, rest) = (self.offset, self.rest());
        let length = match rest.find(quote) {
            Some(length) => match swallowed_attribute(&rest[..length], &rest[length + 1..]) {
                Some(shorter) => shorter,
                None => {
                    self.offset += length + 1;
                    self.check_value(Span::new(start, start + length));
                    return Span::new(start, start + length);
                }
            },
            None => {
                let line = rest.split(['\r', '\n']).next().unwrap_or(rest).trim_ascii_end();
                line.strip_suffix("/>").or(line.strip_suffix('>')).unwrap_or(line).len()
            }
        };
        self.offset += length;
        let message = format!("The value of {} has no closing quote ({quote}).", &self.source[name.range()]);
        let fix = SyntaxFix::new("Insert the closing quote", Edit::insert(self.offset, quote));
        self.fail(Span::new(start - 1, self.offset), message, Some(fix));
        Span::new(start, self.offset)
    }

    fn check_value(&mut self, value: Span) {
        if let Some(position) = self.source[value.range()].find('<') {
            let span = Span::new(value.start + position, value.start + position + 1);
            let fix = SyntaxFix::new("Write &lt;", Edit::replace(span, "&lt;"));
            self.fail(span, "A plain < must be written as &lt; in XML.".into(), Some(fix));
        }
        if self.error.is_none() {
            self.error = text::fault(self.source, value);
        }
    }

    fn unquoted(&mut self, name: Span) -> Span {
        let value = self.take_while(|character| !character.is_whitespace() && !matches!(character, '>' | '/'));
        // Word processors turn straight quotes into these.
        let bare = self.source[value.range()].trim_matches(['"', '\'', '“', '”', '„', '‘', '’', '«', '»']);
        let written = &self.source[name.range()];
        let fix = SyntaxFix::new("Put the value in straight quotes", Edit::replace(value, format!("\"{bare}\"")));
        let message = format!("The value of {written} needs straight quotes: {written}=\"{bare}\".");
        self.fail(if value.is_empty() { name } else { value }, message, Some(fix));
        value
    }

    fn fail(&mut self, span: Span, message: String, fix: Option<SyntaxFix>) {
        self.error.get_or_insert(SyntaxError { span, message, fix });
    }

    fn finish(self, name: Span, closer: &str) -> Tag {
        let span = Span::new(self.start, self.offset + closer.len());
        Tag { span, name, is_self_closing: closer == "/>", is_finished: true, error: self.error }
    }

    /// Ends a tag that has no `>`. It keeps the blanks on its line, where the cursor may be.
    fn abandon(mut self, name: Span) -> Tag {
        let typed = Span::new(self.start, self.limit).trim(self.source);
        let blanks = self.source[typed.end..self.limit].bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        let opening = Span::new(self.start, name.end);
        let message = format!("The tag {} is not finished. End it with >.", &self.source[opening.range()]);
        self.fail(opening, message, Some(SyntaxFix::new("Insert >", Edit::insert(typed.end, ">"))));
        let end = (typed.end + blanks).max(self.offset.min(typed.end));
        Tag { span: Span::new(self.start, end), name, is_self_closing: false, is_finished: false, error: self.error }
    }
}

/// How far the tag that goes on at `offset` can reach. An inner `<` ends it, so that an open quote
/// does not swallow the file, unless that `<` evidently stands inside a finished value.
fn limit(source: &str, offset: usize) -> usize {
    let bytes = source.as_bytes();
    let mut quotes = ElementParser::default();
    let mut from = offset;
    loop {
        let next = memchr::memchr(b'<', &bytes[from..]).map_or(bytes.len(), |found| from + found);
        let quote = match (quotes.feed(&bytes[from..next]), quotes) {
            (None, ElementParser::DoubleQ) => b'"',
            (None, ElementParser::SingleQ) => b'\'',
            _ => return next,
        };
        let Some(close) = memchr::memchr(quote, &bytes[next..]).map(|found| next + found) else { return next };
        let ends_value = bytes[close - 1] != b'=' && bytes.get(close + 1).is_some_and(|&byte| may_follow_value(byte));
        if !ends_value || bytes[from..next].trim_ascii_end().ends_with(b">") || bytes[next..close].contains(&b'\n') {
            return next;
        }
        quotes = ElementParser::default();
        from = close + 1;
    }
}

fn may_follow_value(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>')
}

/// Where the value really ends in `a="one b="two"`, whose first closing quote is missing.
fn swallowed_attribute(value: &str, after_quote: &str) -> Option<usize> {
    if after_quote.bytes().next().is_none_or(may_follow_value) {
        return None;
    }
    let before_name = value.strip_suffix('=')?.trim_end_matches(is_name_part);
    Some(before_name.trim_ascii_end().len()).filter(|&length| length < before_name.len())
}
