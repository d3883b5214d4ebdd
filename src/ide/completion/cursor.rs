//! What is being typed at the cursor, and which text a completion replaces.

use super::Request;
use crate::ids::grammar::{Definition, Values};
use crate::text::Span;
use crate::xml::{Attribute, Element, Tree};

pub(super) struct Cursor<'a> {
    pub target: Target<'a>,
    pub span: Span,
    /// Punctuation that the author has not typed, to go before and after the completion.
    pub opener: &'static str,
    pub closer: String,
}

/// What is being written.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    /// A new element, in this one or at the top level.
    Child(Option<Element<'a>>),
    /// The name of an element that has attributes or content already.
    Name(Element<'a>),
    EndTag(Element<'a>),
    AttributeName {
        element: Element<'a>,
        has_value: bool,
    },
    AttributeValue(Element<'a>, Attribute<'a>),
    /// The content of a `<simpleValue>`.
    Text(Element<'a>),
}

impl<'a> Cursor<'a> {
    pub fn at(tree: &'a Tree, request: Request) -> Option<Cursor<'a>> {
        let (source, offset) = (tree.source(), request.offset);
        if tree.is_in_trivia(offset) || offset < tree.document().content().start {
            return None;
        }
        if let Some(element) = tree.element_before(offset).filter(|&element| is_in_start_tag(element, offset)) {
            return Cursor::in_start_tag(element, offset);
        }
        let word = name_around(source, offset);
        let before = &source[..word.start];
        let with_bracket = Span::new(word.start, word.end + usize::from(source[word.end..].starts_with('>')));
        if let Some(before) = before.strip_suffix("</") {
            let element = open_at(tree, before.len())?;
            let is_closed_later = has_end_tag(element) && element.content().end > before.len();
            return (!is_closed_later).then(|| Cursor::new(Target::EndTag(element), with_bracket));
        }
        if let Some(before) = before.strip_suffix('<') {
            return Some(Cursor::new(Target::Child(open_at(tree, before.len())), with_bracket));
        }
        if before.rfind(['<', '>']).is_some_and(|last| before[last..].starts_with("</")) {
            return None;
        }
        match open_at(tree, offset) {
            Some(element) if element.name() == "simpleValue" => Cursor::in_text(element, request),
            parent => {
                let typed = if parent.is_some_and(takes_phrases) { phrase_ending_in(source, word) } else { word };
                if request.is_unasked && typed.start == offset {
                    return None;
                }
                Some(Cursor { opener: "<", ..Cursor::new(Target::Child(parent), typed) })
            }
        }
    }

    fn new(target: Target<'a>, span: Span) -> Cursor<'a> {
        Cursor { target, span, opener: "", closer: String::new() }
    }

    fn in_start_tag(element: Element<'a>, offset: usize) -> Option<Cursor<'a>> {
        let source = element.tree().source();
        if element.name_span().touches(offset) {
            return Some(Cursor::in_name(element));
        }
        let last = element.attributes().take_while(|attribute| attribute.span().start <= offset).last();
        if let Some(cursor) = last.and_then(|attribute| Cursor::in_value(element, attribute, offset)) {
            return Some(cursor);
        }
        let word = name_around(source, offset);
        let rest = &source[word.end..];
        let has_value = !word.is_empty() && rest.trim_ascii_start().starts_with('=');
        if !source[..word.start].ends_with(char::is_whitespace) {
            return None;
        }
        // Right before another attribute, a new one is meant.
        if has_value && word.start == offset {
            let target = Target::AttributeName { element, has_value: false };
            return Some(Cursor { closer: " ".into(), ..Cursor::new(target, Span::empty(offset)) });
        }
        Some(Cursor::new(Target::AttributeName { element, has_value }, word))
    }

    fn in_name(element: Element<'a>) -> Cursor<'a> {
        let (tree, name) = (element.tree(), element.name_span());
        let end = match &tree.source()[name.end..element.span().end] {
            // An editor may have closed the tag, or the whole element, as it was typed.
            ">" | "/>" => element.span().end,
            rest if rest.starts_with("></") && element.content().is_empty() && !rest.contains(['\r', '\n']) => {
                element.span().end
            }
            _ if has_end_tag(element) || element.attributes().next().is_some() => {
                return Cursor::new(Target::Name(element), name);
            }
            rest => name.end + usize::from(rest.starts_with('>')),
        };
        Cursor::new(Target::Child(open_at(tree, element.span().start)), Span::new(name.start, end))
    }

    fn in_value(element: Element<'a>, attribute: Attribute<'a>, offset: usize) -> Option<Cursor<'a>> {
        let (source, value) = (element.tree().source(), attribute.value_span());
        let quote = source[..value.start].chars().next_back().filter(|it| matches!(it, '"' | '\'' | '='))?;
        let is_closed = attribute.span().end > value.end;
        // A value without its closing quote is read without the blanks at its end.
        let is_past_blanks = || quote != '=' && !is_closed && source[value.end..offset].bytes().all(|it| it == b' ');
        if offset < value.start || offset > value.end && !is_past_blanks() {
            return None;
        }
        let word = name_around(source, offset);
        let values = Definition::of(element).and_then(|it| it.attribute(attribute.name())).map(|it| it.values);
        let span = match values {
            Some(Values::ListOf(_)) => word,
            _ => on_line(source, Span::new(value.start, if is_closed { value.end } else { word.end }), offset),
        };
        let (opener, closer) = match quote {
            '=' => ("\"", "\"".into()),
            _ if is_closed || span.end < value.end && span == word && span.start > value.start => ("", String::new()),
            _ => ("", quote.into()),
        };
        Some(Cursor { target: Target::AttributeValue(element, attribute), span, opener, closer })
    }

    fn in_text(element: Element<'a>, Request { offset, is_unasked, .. }: Request) -> Option<Cursor<'a>> {
        let (source, start) = (element.tree().source(), element.content().start);
        if source[start..offset].contains('<') {
            return None;
        }
        let end = source[offset..].find('<').map_or(source.len(), |length| offset + length);
        let mut span = on_line(source, Span::new(start, end), offset);
        span.start = if span.start > start { span.trim(source).start.min(offset) } else { start };
        // Right after the start tag, the editor may be about to add the end tag itself.
        let is_closed = has_end_tag(element) || is_unasked && offset == start;
        let closer = if is_closed { String::new() } else { format!("</{}>", element.qualified_name()) };
        Some(Cursor { closer, ..Cursor::new(Target::Text(element), span) })
    }
}

pub(super) fn has_end_tag(element: Element) -> bool {
    element.end_name_span().is_some()
}

fn is_finished(element: Element) -> bool {
    element.tree().slice(element.start_tag()).ends_with('>')
}

fn is_in_start_tag(element: Element, offset: usize) -> bool {
    let end = element.start_tag().end;
    offset < end || !is_finished(element) && element.tree().source()[end..offset].trim_ascii().is_empty()
}

/// The innermost element that is open at an offset. Unlike its span, that reaches past the last
/// text in an element that has no end tag yet.
fn open_at(tree: &Tree, offset: usize) -> Option<Element<'_>> {
    let last = tree.element_before(offset)?;
    let closed = last.ancestors().filter(|&element| has_end_tag(element) && element.content().end < offset).last();
    let innermost = closed.map_or(Some(last), Element::parent)?;
    innermost.ancestors().find(|&element| !element.is_self_closing() && (is_finished(element) || has_end_tag(element)))
}

fn takes_phrases(parent: Element) -> bool {
    matches!(parent.name(), "specifications" | "applicability" | "requirements")
}

/// The word with those before it on its line, as in `external doors`.
fn phrase_ending_in(source: &str, word: Span) -> Span {
    let before = source[..word.start].trim_end_matches(|it: char| it.is_alphanumeric() || matches!(it, ' ' | '_'));
    let words = source[before.len()..word.start].trim_start();
    if before.ends_with(['>', '\t', '\r', '\n']) { Span::new(word.start - words.len(), word.end) } else { word }
}

fn name_around(source: &str, offset: usize) -> Span {
    let is_part = |character: char| character.is_alphanumeric() || matches!(character, '_' | ':' | '-' | '.');
    let after = source[offset..].trim_start_matches(is_part);
    Span::new(source[..offset].trim_end_matches(is_part).len(), source.len() - after.len())
}

/// The part of a span around the cursor that is on the cursor's line.
fn on_line(source: &str, span: Span, offset: usize) -> Span {
    let start = source[span.start..offset].rfind(['\r', '\n']).map_or(span.start, |found| span.start + found + 1);
    Span::new(start, source[offset..span.end].find(['\r', '\n']).map_or(span.end, |found| offset + found))
}
