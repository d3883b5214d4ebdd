//! Character data: references, line ends and escaping.

use std::borrow::Cow;
use std::ops::Range;

use super::{SyntaxError, SyntaxFix};
use crate::text::{Edit, Span};

/// Longer than any reference that XML defines, leading zeros and all.
const MAX_REFERENCE_LENGTH: usize = 32;

/// The character that the reference at the start of `raw` stands for, and the reference's length.
/// Entities of a DTD are never expanded.
fn reference(raw: &str) -> Option<(char, usize)> {
    let length = raw.bytes().take(MAX_REFERENCE_LENGTH).position(|byte| byte == b';')? + 1;
    let resolved = quick_xml::escape::unescape(&raw[..length]).ok()?;
    resolved.chars().next().filter(|&it| is_allowed(it)).map(|character| (character, length))
}

/// Whether XML can hold the character at all.
pub fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// Each character that `raw` stands for with its offset; a faulty reference stays as it is.
fn characters(raw: &str, white_space: impl Fn(char) -> char) -> impl Iterator<Item = (usize, char)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let rest = &raw[offset..];
        let (character, length) = match rest.chars().next()? {
            '&' => reference(rest).unwrap_or(('&', 1)),
            '\r' => (white_space('\n'), if rest.starts_with("\r\n") { 2 } else { 1 }),
            blank @ ('\n' | '\t') => (white_space(blank), 1),
            other => (other, other.len_utf8()),
        };
        offset += length;
        Some((offset - length, character))
    })
}

/// How many bytes of white space the text starts with.
pub(super) fn leading_blanks(bytes: &[u8]) -> usize {
    let mut count = 0;
    loop {
        // Half of a typical file is indentation, which is passed over four spaces at a time.
        match bytes[count..] {
            _ if bytes[count..].starts_with(b"    ") => count += 4,
            [byte, ..] if byte.is_ascii_whitespace() => count += 1,
            _ => return count,
        }
    }
}

pub(super) fn decode_text(raw: &str) -> Cow<'_, str> {
    match memchr::memchr2(b'&', b'\r', raw.as_bytes()) {
        None => Cow::Borrowed(raw),
        Some(_) => characters(raw, |blank| blank).map(|(_, character)| character).collect(),
    }
}

pub(super) fn decode_attribute(raw: &str) -> Cow<'_, str> {
    if !raw.bytes().any(|byte| byte == b'&' || byte < b' ') {
        return Cow::Borrowed(raw);
    }
    characters(raw, |_| ' ').map(|(_, character)| character).collect()
}

pub(super) fn normalise_line_ends(raw: &str) -> Cow<'_, str> {
    if raw.contains('\r') { raw.replace("\r\n", "\n").replace('\r', "\n").into() } else { raw.into() }
}

/// Where a byte range of a decoded attribute value is written in the source.
pub fn locate(source: &str, value: Span, decoded: Range<usize>) -> Span {
    let written_at = |target: usize| {
        let mut position = 0;
        for (offset, character) in characters(&source[value.range()], |blank| blank) {
            if position >= target {
                return value.start + offset;
            }
            position += character.len_utf8();
        }
        value.end
    };
    Span::new(written_at(decoded.start), written_at(decoded.end))
}

pub fn escape_text(text: &str) -> String {
    quick_xml::escape::partial_escape(text).replace('\r', "&#13;")
}

/// Escaped for either kind of quotes.
pub fn escape_attribute(value: &str) -> String {
    quick_xml::escape::escape(value).replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}

/// The first character that XML forbids even in a comment or between tags.
pub(super) fn forbidden_character(source: &str) -> Option<SyntaxError> {
    if !source.bytes().fold(false, |found, byte| found | is_suspect(byte)) {
        return None;
    }
    source.char_indices().find(|&(_, it)| !is_allowed(it)).map(|(start, character)| forbidden(start, character))
}

/// 0xEF starts the two characters beyond U+FFFD that XML forbids.
fn is_suspect(byte: u8) -> bool {
    byte == 0xEF || byte < b' ' && !matches!(byte, b'\t' | b'\n' | b'\r')
}

fn forbidden(start: usize, character: char) -> SyntaxError {
    let span = Span::new(start, start + character.len_utf8());
    let message = format!("XML cannot hold the invisible character U+{:04X}. Remove it.", u32::from(character));
    SyntaxError { span, message, fix: Some(SyntaxFix::new("Remove the character", Edit::delete(span))) }
}

/// The first fault in a run of character data or an attribute's value.
pub(super) fn fault(source: &str, span: Span) -> Option<SyntaxError> {
    let raw = &source[span.range()];
    if !raw.bytes().fold(false, |found, byte| found | (byte == b'&') | is_suspect(byte)) {
        return None;
    }
    let (offset, character) = raw
        .char_indices()
        .find(|&(offset, it)| if it == '&' { reference(&raw[offset..]).is_none() } else { !is_allowed(it) })?;
    let start = span.start + offset;
    if character != '&' {
        return Some(forbidden(start, character));
    }
    let one = Span::new(start, start + 1);
    let name = raw[offset + 1..]
        .bytes()
        .take(MAX_REFERENCE_LENGTH)
        .take_while(|it| it.is_ascii_alphanumeric() || *it == b'#')
        .count();
    if name > 0 && raw[offset + 1 + name..].starts_with(';') {
        let span = Span::new(start, start + name + 2);
        let written = &source[span.range()];
        let message =
            format!("{written} stands for no character here. Type the character itself, or write &amp; for a plain &.");
        return Some(SyntaxError { span, message, fix: None });
    }
    Some(SyntaxError {
        span: one,
        message: "A plain & must be written as &amp; in XML.".into(),
        fix: Some(SyntaxFix::new("Write &amp;", Edit::replace(one, "&amp;"))),
    })
}
