//! Laying a document out, one element a line. Only white space between markup is ever changed.

use crate::ids::grammar::{ContentModel, Definition};
use crate::text::{Edit, Span};
use crate::xml::{Element, Layout, Piece, SyntaxError, Tree};

pub struct Style {
    /// One level of indentation.
    pub step: String,
    pub adds_final_line_end: bool,
    pub trims_final_lines: bool,
}

impl Style {
    /// The indentation that a document starts with, so that no editor's choice is undone; else two spaces.
    pub fn of(tree: &Tree) -> Style {
        let is_usual = |step: &&str| *step == "\t" || (1..=8).contains(&step.len()) && !step.contains('\t');
        let step = tree.root().map(|root| Layout::at(root).step).filter(is_usual).unwrap_or("  ");
        Style { step: step.into(), adds_final_line_end: true, trims_final_lines: true }
    }
}

/// The edits in document order, or the first syntax error: in a broken document, nobody can tell
/// what is a value.
pub fn format<'a>(tree: &'a Tree, style: &Style) -> Result<Vec<Edit>, &'a SyntaxError> {
    if let Some(error) = tree.errors().first() {
        return Err(error);
    }
    let line_end = first_line_end(tree.source()).unwrap_or("\n");
    let mut formatter = Formatter { tree, style, line_end, edits: Vec::new() };
    formatter.top_level();
    Ok(formatter.edits)
}

struct Formatter<'a> {
    tree: &'a Tree,
    style: &'a Style,
    line_end: &'a str,
    edits: Vec<Edit>,
}

/// An element, or else a comment or the like, with the white space before it.
struct Item<'a> {
    gap: Span,
    element: Option<Element<'a>>,
}

impl Formatter<'_> {
    fn top_level(&mut self) {
        let Some((items, last_gap)) = items(self.tree.document()).filter(|_| self.tree.root().is_some()) else {
            return;
        };
        self.lay_out(&items, last_gap, 0);
        match line_ends(self.tree.slice(last_gap)) {
            0 if !self.style.adds_final_line_end => self.set(last_gap, String::new()),
            lines if !self.style.trims_final_lines => self.break_line(last_gap, lines.max(1), 0),
            _ => self.break_line(last_gap, 1, 0),
        }
    }

    fn lay_out(&mut self, items: &[Item], last_gap: Span, depth: usize) {
        for (index, item) in items.iter().enumerate() {
            let next_gap = items.get(index + 1).map_or(last_gap, |next| next.gap);
            let [before, after] = [item.gap, next_gap].map(|gap| line_ends(self.tree.slice(gap)));
            match (index, depth) {
                (0, 0) => self.set(item.gap, String::new()),
                // A comment that ends a line is about that line.
                _ if item.element.is_none() && before == 0 && after > 0 => self.set(item.gap, " ".into()),
                (0, _) => self.break_line(item.gap, 1, depth),
                _ => self.break_line(item.gap, before.clamp(1, 2), depth),
            }
            if let Some(element) = item.element {
                self.element(element, depth);
            }
        }
    }

    fn element(&mut self, element: Element, depth: usize) {
        self.start_tag(element, depth);
        let Some((items, last_gap)) = items(element).filter(|_| holds_only_markup(element)) else { return };
        let is_on_one_line = |gap| line_ends(self.tree.slice(gap)) == 0;
        match items[..] {
            [] if is_on_one_line(last_gap) => self.set(last_gap, String::new()),
            [Item { gap, element: Some(only) }]
                if only.name() == "simpleValue" && is_on_one_line(gap) && is_on_one_line(last_gap) =>
            {
                self.set(gap, String::new());
                self.set(last_gap, String::new());
            }
            _ => {
                self.lay_out(&items, last_gap, depth + 1);
                self.break_line(last_gap, 1, depth);
            }
        }
    }

    /// An attribute that starts a line keeps doing so.
    fn start_tag(&mut self, element: Element, depth: usize) {
        let mut end = element.name_span().end;
        for attribute in element.attributes() {
            let gap = Span::new(end, attribute.span().start);
            match line_ends(self.tree.slice(gap)) {
                0 => self.set(gap, " ".into()),
                _ => self.break_line(gap, 1, depth + 2),
            }
            end = attribute.span().end;
        }
    }

    fn break_line(&mut self, gap: Span, lines: usize, depth: usize) {
        let line_end = first_line_end(self.tree.slice(gap)).unwrap_or(self.line_end);
        self.set(gap, line_end.repeat(lines) + &self.style.step.repeat(depth));
    }

    fn set(&mut self, gap: Span, text: String) {
        let old = self.tree.slice(gap);
        if old != text {
            let edit = Edit::between(old, &text);
            self.edits
                .push(Edit::replace(Span::new(gap.start + edit.span.start, gap.start + edit.span.end), edit.text));
        }
    }
}

/// What is in an element, and the white space after that; none where there is text as well.
fn items(parent: Element<'_>) -> Option<(Vec<Item<'_>>, Span)> {
    let source = parent.tree().source();
    let has_byte_order_mark = parent.content().start == 0 && source.starts_with('\u{feff}');
    let mut start = if has_byte_order_mark { '\u{feff}'.len_utf8() } else { parent.content().start };
    let mut items = Vec::new();
    for piece in parent.pieces() {
        let (span, element) = match piece {
            Piece::Element(element) => (element.span(), Some(element)),
            Piece::Trivia(span) => (span, None),
            Piece::Text(span) if source[start..span.end].trim_ascii().is_empty() => continue,
            Piece::Text(_) | Piece::CData(_) => return None,
        };
        items.push(Item { gap: Span::new(start, span.start), element });
        start = span.end;
    }
    Some((items, Span::new(start, parent.content().end)))
}

/// Whether white space in the element means nothing.
fn holds_only_markup(element: Element) -> bool {
    if element.is_self_closing() || element.attribute("xml:space").is_some_and(|it| it.value() == "preserve") {
        return false;
    }
    match Definition::of(element) {
        Some(definition) => !matches!(definition.content, ContentModel::Text | ContentModel::Anything),
        None => element.children().next().is_some() && !matches!(element.name(), "simpleValue" | "documentation"),
    }
}

fn first_line_end(text: &str) -> Option<&'static str> {
    let rest = &text[text.find(['\r', '\n'])?..];
    ["\r\n", "\n", "\r"].into_iter().find(|line_end| rest.starts_with(line_end))
}

fn line_ends(gap: &str) -> usize {
    gap.matches(['\r', '\n']).count() - gap.matches("\r\n").count()
}

#[cfg(test)]
mod tests;
