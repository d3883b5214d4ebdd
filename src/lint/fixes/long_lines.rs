//! New markup follows the layout around it. Inside a facet that is written on one line, that can make the line very
//! long, so such markup gets lines of its own.

use crate::text::Edit;
use crate::xml::{Layout, Tree};

const MAX_LINE: usize = 140;

/// Changes only the white space between tags.
pub fn break_long_lines(tree: &Tree, edits: &mut [Edit]) {
    for edit in edits {
        if let Some(text) = on_own_lines(tree, edit) {
            edit.text = text;
        }
    }
}

fn on_own_lines(tree: &Tree, edit: &Edit) -> Option<String> {
    let text = edit.text.as_str();
    let is_markup = text.starts_with('<') && text.ends_with('>') && (text.contains("><") || text.ends_with("/>"));
    // Inside a comment or a CDATA section, a line end would change the text.
    if !is_markup || text.contains(['\r', '\n']) || text.contains("<!") {
        return None;
    }
    let source = tree.source();
    let before = source[..edit.span.start].rsplit(['\r', '\n']).next()?;
    let after = source[edit.span.end..].split(['\r', '\n']).next()?;
    if before.len() + text.len() + after.len() <= MAX_LINE {
        return None;
    }
    // A document that is all on one line stays so.
    let mut layouts = tree.element_before(edit.span.start)?.ancestors().map(Layout::at);
    let around = layouts.find(|layout| !layout.line_end.is_empty())?;
    let indent = &before[..before.len() - before.trim_ascii_start().len()];
    let new_line = |depth: usize| format!("{}{indent}{}", around.line_end, around.step.repeat(depth));

    let starts_line = before.len() == indent.len();
    let mut depth = usize::from(!starts_line);
    let mut lines = String::new();
    for piece in text[1..text.len() - 1].split("><") {
        let is_end_tag = piece.starts_with('/');
        if is_end_tag {
            depth = depth.saturating_sub(1);
        }
        // An empty value must not get white space as its text.
        let closes_empty = is_end_tag && lines.ends_with(&format!("<{}>", &piece[1..]));
        if !closes_empty && (!lines.is_empty() || !starts_line) {
            lines += &new_line(depth);
        }
        lines += &format!("<{piece}>");
        if !is_end_tag && !piece.ends_with('/') && !piece.contains("</") {
            depth += 1;
        }
    }
    if after.starts_with('<') {
        lines += &new_line(0);
    }
    Some(lines)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::apply;

    fn inserted(marked: &str, text: &str) -> String {
        let (source, offset) = crate::fixture::cursor(marked);
        let mut edits = [Edit::insert(offset, text)];
        break_long_lines(&Tree::parse(source.as_str()), &mut edits);
        apply(&source, &edits)
    }

    #[test]
    fn long_markup_gets_lines_in_the_layout_of_the_document() {
        let long = "x".repeat(MAX_LINE);
        assert_eq!(
            inserted("<a>\r\n\t<b>$0</b>\r\n</a>", &format!("<c><d>{long}</d><e/><f></f></c>")),
            format!(
                "<a>\r\n\t<b>\r\n\t\t<c>\r\n\t\t\t<d>{long}</d>\r\n\t\t\t<e/>\r\n\t\t\t<f></f>\r\n\t\t</c>\r\n\t</b>\r\n</a>"
            )
        );
    }

    #[test]
    fn short_markup_and_a_document_on_one_line_stay_as_they_are() {
        assert_eq!(inserted("<a>\n  <b>$0</b>\n</a>", "<c><d/></c>"), "<a>\n  <b><c><d/></c></b>\n</a>");
        let long = "<c/>".repeat(MAX_LINE);
        assert_eq!(inserted("<a><b>$0</b></a>", &long), format!("<a><b>{long}</b></a>"));
    }
}
