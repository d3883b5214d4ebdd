//! The generated declarations, indexed by name on first use.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

const SOURCES: [&str; 3] =
    [include_str!("tables/ifc2x3.txt"), include_str!("tables/ifc4.txt"), include_str!("tables/ifc4x3_add2.txt")];

const EXPECTED_ROWS: usize = 1200;

pub(super) static CLASSES: LazyLock<Table> = LazyLock::new(|| Table::of(&["class "]));
pub(super) static TYPES: LazyLock<Table> = LazyLock::new(|| Table::of(&["type ", "enum "]));

/// Declarations in alphabetical order.
pub(super) struct Table {
    pub rows: Vec<Row>,
    by_upper_case: FxHashMap<Vec<u8>, u16>,
}

pub(super) struct Row {
    pub upper_case: String,
    pub camel_case: &'static str,
    /// What follows the name, in each version that declares it.
    pub bodies: [Option<&'static str>; 3],
}

impl Table {
    fn of(keywords: &[&str]) -> Table {
        let (mut rows, mut positions) = (Vec::<Row>::new(), FxHashMap::default());
        positions.reserve(EXPECTED_ROWS);
        // The newest version has the most, so the rows are nearly in order.
        for (version, source) in SOURCES.into_iter().enumerate().rev() {
            for line in lines(source) {
                let rest = keywords.iter().find_map(|keyword| line.strip_prefix(keyword));
                let Some((camel_case, body)) = rest.and_then(|rest| rest.split_once(' ')) else { continue };
                let position = *positions.entry(camel_case).or_insert(rows.len());
                if position == rows.len() {
                    rows.push(Row { upper_case: camel_case.to_ascii_uppercase(), camel_case, bodies: [None; 3] });
                }
                rows[position].bodies[version] = Some(body);
            }
        }
        rows.sort_by(|a, b| a.upper_case.cmp(&b.upper_case));
        let by_upper_case = rows.iter().map(|row| row.upper_case.clone().into_bytes()).zip(0..).collect();
        Table { rows, by_upper_case }
    }

    #[inline]
    pub fn find(&self, upper_case: &[u8]) -> Option<u16> {
        self.by_upper_case.get(upper_case).copied()
    }

    pub fn find_any_case(&self, name: &str) -> Option<u16> {
        self.find(name.as_bytes()).or_else(|| self.find(&name.as_bytes().to_ascii_uppercase()))
    }
}

/// The lines of a generated table. `str::lines` is slower, which counts when the server starts.
pub(super) fn lines(source: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    memchr::memchr_iter(b'\n', source.as_bytes())
        .map(move |end| source[std::mem::replace(&mut start, end + 1)..end].trim_end_matches('\r'))
}
