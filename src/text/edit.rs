//! Replacing spans of a text.

use super::Span;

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
