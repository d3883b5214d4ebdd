//! Edits by line and column, one after another, without indexing the whole text for each.

use super::{Lines, Unit};

/// The start of one line in a text that is changed through this cursor alone. An edit costs its distance
/// from the last, since editors send thousands at once, from the top or from the bottom.
#[derive(Default)]
pub struct LineCursor {
    line: usize,
    start: usize,
}

impl LineCursor {
    /// Replaces what lies between two lines and columns, given in any order and read as [`Lines::offset`] does.
    pub fn replace(&mut self, text: &mut String, [a, b]: [(usize, usize); 2], unit: Unit, new: &str) {
        let [end, start] = [a.max(b), a.min(b)].map(|(line, column)| self.offset(text, line, column, unit));
        // An edit at the start of a line can join a CR and an LF, which moves that start.
        self.seek(text, self.line.saturating_sub(1));
        text.replace_range(start..end, new);
    }

    fn offset(&mut self, text: &str, line: usize, column: usize, unit: Unit) -> usize {
        self.seek(text, line);
        if self.line < line {
            return text.len();
        }
        let content = &text[self.start..self.line_end(text).unwrap_or(text.len())];
        self.start + Lines::new(content).offset(0, column, unit)
    }

    /// Stops at the last line where there are fewer.
    fn seek(&mut self, text: &str, line: usize) {
        while self.line > line {
            let end = self.start - if text[..self.start].ends_with("\r\n") { 2 } else { 1 };
            self.start = memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..end]).map_or(0, |before| before + 1);
            self.line -= 1;
        }
        while self.line < line
            && let Some(end) = self.line_end(text)
        {
            self.start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
            self.line += 1;
        }
    }

    fn line_end(&self, text: &str) -> Option<usize> {
        memchr::memchr2(b'\n', b'\r', &text.as_bytes()[self.start..]).map(|length| self.start + length)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::fixture::seeded(2000))]

        #[test]
        fn edits_land_where_a_fresh_index_puts_them(
            mut text in "[aü😀\r\n]{0,20}",
            edits in prop::collection::vec(([(0..8usize, 0..5usize), (0..8usize, 0..5usize)], "[aü😀\r\n]{0,6}"), 1..10),
            unit in prop::sample::select(&[Unit::Byte, Unit::Utf16, Unit::Character][..]),
        ) {
            let (mut expected, mut cursor) = (text.clone(), LineCursor::default());
            for (ends, new) in edits {
                let [a, b] = ends.map(|(line, column)| Lines::new(&expected).offset(line, column, unit));
                expected.replace_range(a.min(b)..a.max(b), &new);
                cursor.replace(&mut text, ends, unit, &new);
                prop_assert_eq!(&text, &expected);
            }
        }
    }
}
