//! The generated declarations, indexed by name on first use.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

const SOURCES: [&str; 3] =
    [include_str!("tables/ifc2x3.txt"), include_str!("tables/ifc4.txt"), include_str!("tables/ifc4x3_add2.txt")];

pub(super) static CLASSES: LazyLock<Table> = LazyLock::new(|| Table::of(&["class"]));
pub(super) static TYPES: LazyLock<Table> = LazyLock::new(|| Table::of(&["type", "enum"]));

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
        let mut declared = FxHashMap::<&str, [Option<&str>; 3]>::default();
        for (version, source) in SOURCES.into_iter().enumerate() {
            for line in source.lines() {
                if let Some((keyword, rest)) = line.split_once(' ')
                    && keywords.contains(&keyword)
                    && let Some((name, body)) = rest.split_once(' ')
                {
                    declared.entry(name).or_default()[version] = Some(body);
                }
            }
        }
        let mut rows: Vec<Row> = declared
            .into_iter()
            .map(|(camel_case, bodies)| Row { upper_case: camel_case.to_ascii_uppercase(), camel_case, bodies })
            .collect();
        rows.sort_unstable_by(|a, b| a.upper_case.cmp(&b.upper_case));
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
