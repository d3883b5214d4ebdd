//! Lists of items by instance, in flat columns that are built without sorting and read without search.

use rayon::prelude::*;

use crate::ifc::InstanceId;

pub(in crate::ifc) struct Keyed<T> {
    positions: Positions,
    /// Where each list starts, and where the last ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

/// Some instances, each with its place among them.
pub(super) struct Positions {
    pages: Vec<Page>,
    len: usize,
}

/// 64 neighbouring instances.
#[derive(Clone, Copy, Default)]
struct Page {
    /// A bit for each that has a place.
    bits: u64,
    /// How many instances before them have one.
    before: u32,
}

impl Positions {
    pub fn of(ids: impl Iterator<Item = InstanceId>) -> Positions {
        let mut pages = Vec::new();
        for id in ids {
            if pages.len() <= id.index() / 64 {
                pages.resize(id.index() / 64 + 1, Page::default());
            }
            pages[id.index() / 64].bits |= 1 << (id.index() % 64);
        }
        let mut len = 0;
        for page in &mut pages {
            page.before = len;
            len += page.bits.count_ones();
        }
        Positions { pages, len: len as usize }
    }

    #[inline]
    pub fn get(&self, id: InstanceId) -> Option<usize> {
        let page = self.pages.get(id.index() / 64)?;
        let bit = 1 << (id.index() % 64);
        (page.bits & bit != 0).then(|| (page.before + (page.bits & (bit - 1)).count_ones()) as usize)
    }
}

impl<T: Copy + Ord> Keyed<T> {
    /// Each list comes out in order and without repeats.
    pub fn new(entries: impl Iterator<Item = (InstanceId, T)> + Clone) -> Keyed<T> {
        let positions = Positions::of(entries.clone().map(|(key, _)| key));
        let keys = positions.len;
        let mut keyed = Keyed { positions, starts: Vec::new(), items: Vec::new() };

        // Counts the items of each list, and then puts each item after those of the lists before it.
        let positions: Vec<u32> = entries.clone().map(|(key, _)| keyed.position(key).unwrap_or(0) as u32).collect();
        let mut ends = vec![0u32; keys + 1];
        for &position in &positions {
            ends[position as usize + 1] += 1;
        }
        for index in 1..ends.len() {
            ends[index] += ends[index - 1];
        }
        let mut items = entries.clone().next().map_or_else(Vec::new, |(_, any)| vec![any; positions.len()]);
        for ((_, item), position) in entries.zip(positions) {
            items[ends[position as usize] as usize] = item;
            ends[position as usize] += 1;
        }

        // Sorts each list, and closes the gaps that its repeats leave.
        let (mut start, mut kept) = (0, 0);
        keyed.starts.reserve_exact(ends.len());
        for &end in &ends[..keys] {
            keyed.starts.push(kept as u32);
            items[start..end as usize].sort_unstable();
            for index in start..end as usize {
                if index == start || items[index] != items[kept - 1] {
                    items[kept] = items[index];
                    kept += 1;
                }
            }
            start = end as usize;
        }
        keyed.starts.push(kept as u32);
        items.truncate(kept);
        Keyed { items, ..keyed }
    }
}

impl<T> Keyed<T> {
    #[inline]
    pub fn get(&self, key: InstanceId) -> &[T] {
        let Some(position) = self.position(key) else { return &[] };
        &self.items[self.starts[position] as usize..self.starts[position + 1] as usize]
    }

    pub fn get_mut(&mut self, key: InstanceId) -> &mut [T] {
        let Some(position) = self.position(key) else { return &mut [] };
        &mut self.items[self.starts[position] as usize..self.starts[position + 1] as usize]
    }

    /// An instance's place among those that have items.
    #[inline]
    pub fn position(&self, key: InstanceId) -> Option<usize> {
        self.positions.get(key)
    }

    /// The same lists, with something else in the place of each item.
    pub fn map<U: Send>(self, change: impl Fn(T) -> U + Send + Sync) -> Keyed<U>
    where
        T: Send,
    {
        Keyed {
            positions: self.positions,
            starts: self.starts,
            items: self.items.into_par_iter().map(change).collect(),
        }
    }

    /// How many instances have items.
    pub fn keys(&self) -> usize {
        self.positions.len
    }

    /// All items, in the order of their instances.
    pub fn items(&self) -> &[T] {
        &self.items
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_ordered_and_without_repeats() {
        let keyed = Keyed::new(
            [(200, 'b'), (3, 'z'), (200, 'a'), (200, 'b'), (4, 'z')]
                .into_iter()
                .map(|(key, item)| (InstanceId(key), item)),
        );
        assert_eq!(
            [3, 4, 5, 200, 999].map(|key| String::from_iter(keyed.get(InstanceId(key)))),
            ["z", "z", "", "ab", ""]
        );
    }
}
