//! Byte offsets as lines and columns, and back.

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Byte,
    Utf16,
    Character,
}

/// Lines end at LF, CR LF or CR, and count from 0 as columns do.
pub struct Lines {
    /// Where each line starts, and where its line end does.
    lines: Vec<(usize, usize)>,
    /// The characters of several bytes, so that a column is found without walking a long line.
    wide: Vec<Wide>,
}

#[derive(Clone, Copy, Default)]
struct Wide {
    start: usize,
    /// Just after the character, from the start of the text, by [`Unit`].
    end: [usize; 3],
}

impl Lines {
    pub fn new(text: &str) -> Lines {
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()) {
            if end >= start {
                lines.push((start, end));
                start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        lines.push((start, text.len()));
        let mut wide = Vec::new();
        let mut last = Wide::default();
        let blocks = text.as_bytes().chunks(64).enumerate().filter(|(_, block)| !block.is_ascii());
        for start in blocks.flat_map(|(index, block)| index * 64..index * 64 + block.len()) {
            if let Some(character) = text.get(start..).and_then(|rest| rest.chars().next()).filter(|it| !it.is_ascii())
            {
                let lengths = [character.len_utf8(), character.len_utf16(), 1];
                last = Wide {
                    start,
                    end: std::array::from_fn(|unit| last.end[unit] + start - last.end[0] + lengths[unit]),
                };
                wide.push(last);
            }
        }
        Lines { lines, wide }
    }

    pub fn line(&self, offset: usize) -> usize {
        self.lines.partition_point(|&(start, _)| start <= offset) - 1
    }

    /// A line without its line end.
    pub fn span(&self, line: usize) -> super::Span {
        let (start, end) = self.lines[line];
        super::Span::new(start, end)
    }

    pub fn position(&self, offset: usize, unit: Unit) -> (usize, usize) {
        let line = self.line(offset);
        let (start, end) = self.lines[line];
        (line, self.units_before(offset.min(end), unit) - self.units_before(start, unit))
    }

    /// A position beyond its line or the text is the end of that; one inside a character is its start.
    pub fn offset(&self, line: usize, column: usize, unit: Unit) -> usize {
        let Some(&(start, end)) = self.lines.get(line) else { return self.lines[self.lines.len() - 1].1 };
        let target = self.units_before(start, unit).saturating_add(column);
        let passed = self.wide.partition_point(|wide| wide.end[unit as usize] <= target);
        let last = passed.checked_sub(1).map_or_else(Wide::default, |index| self.wide[index]);
        let offset = last.end[0].saturating_add(target - last.end[unit as usize]);
        offset.min(end).min(self.wide.get(passed).map_or(end, |next| next.start))
    }

    fn units_before(&self, offset: usize, unit: Unit) -> usize {
        let last =
            self.wide[..self.wide.partition_point(|wide| wide.end[0] <= offset)].last().copied().unwrap_or_default();
        last.end[unit as usize] + offset - last.end[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_follow_the_unit() {
        let text = "é\r\n😀门x\rb\n";
        let (lines, x) = (Lines::new(text), text.find('x').unwrap());
        for (unit, column) in [(Unit::Byte, 7), (Unit::Utf16, 3), (Unit::Character, 2)] {
            assert_eq!((lines.position(x, unit), lines.offset(1, column, unit)), ((1, column), x));
        }
        assert_eq!(lines.position(text.len(), Unit::Byte), (3, 0));
    }

    #[test]
    fn a_position_out_of_range_is_clamped_to_a_character() {
        let lines = Lines::new("a😀\r\nb");
        assert_eq!([(0, 2), (0, 99), (9, 0)].map(|(line, column)| lines.offset(line, column, Unit::Utf16)), [1, 5, 8]);
    }
}
