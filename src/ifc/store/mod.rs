//! The kept records in flat columns, by instance number and by class.

pub(super) mod instance;

use std::sync::LazyLock;

use encoding_rs::Encoding;
use rayon::prelude::*;

use crate::ifc::read::chunk::Chunk;
use crate::ifc::step::{Argument, Arguments};
use crate::ifc::{Instance, InstanceId};
use crate::schema::{Class, ClassSet, Relation, Version};

pub struct Store {
    pub version: Version,
    /// In the order of their instance numbers. An [`InstanceId`] is a position here.
    pub(in crate::ifc) records: Vec<Stored>,
    pub(in crate::ifc) blocks: Vec<Vec<u8>>,
    /// Where the records of each run of `1 << shift` numbers start.
    buckets: Vec<u32>,
    shift: u32,
    /// By class; the last list holds the classes that no schema version knows.
    by_class: Vec<Vec<InstanceId>>,
    counts: Vec<usize>,
    left_out: ClassSet,
    /// The classes of the records that could not be read, or whose number another record had taken.
    pub lost: ClassSet,
    /// The code page of strings that are not UTF-8, where there are any.
    pub guessed_encoding: Option<&'static Encoding>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::ifc) struct Stored {
    pub number: u64,
    pub class: Option<Class>,
    pub line: u32,
    pub block: u32,
    pub start: u32,
}

/// What the indexes are made from. All else, geometry above all, is kept only on request.
pub fn essential_classes() -> ClassSet {
    const ROOTS: &str = "IFCOBJECTDEFINITION IFCPROPERTYSETDEFINITION IFCPROPERTY IFCPROPERTYENUMERATION \
        IFCEXTENDEDPROPERTIES IFCMATERIALPROPERTIES IFCMATERIALDEFINITION IFCMATERIALUSAGEDEFINITION IFCMATERIALLIST \
        IFCCLASSIFICATION IFCCLASSIFICATIONREFERENCE IFCCLASSIFICATIONNOTATION IFCCLASSIFICATIONNOTATIONFACET \
        IFCCLASSIFICATIONITEM IFCPHYSICALQUANTITY \
        IFCEXTERNALREFERENCERELATIONSHIP IFCMATERIALCLASSIFICATIONRELATIONSHIP \
        IFCUNITASSIGNMENT IFCNAMEDUNIT IFCDERIVEDUNIT IFCDERIVEDUNITELEMENT IFCMEASUREWITHUNIT IFCPROJECTEDCRS \
        IFCRELDEFINESBYTYPE IFCRELDEFINESBYPROPERTIES IFCRELASSOCIATESMATERIAL IFCRELASSOCIATESCLASSIFICATION \
        IFCRELREFERENCEDINSPATIALSTRUCTURE IFCPROFILEPROPERTIES";
    static CLASSES: LazyLock<ClassSet> = LazyLock::new(|| {
        let roots = ROOTS.split_whitespace().chain(Relation::ALL.map(Relation::name));
        roots.fold(ClassSet::default(), |all, root| all | ClassSet::ever_under(root))
    });
    *CLASSES
}

impl Store {
    pub(in crate::ifc) fn new(chunks: Vec<Chunk>, version: Version, kept: ClassSet) -> Store {
        let mut counts = vec![0; Class::all().len()];
        let mut records = Vec::with_capacity(chunks.iter().map(|chunk| chunk.kept.len()).sum());
        let (mut blocks, mut lost) = (Vec::with_capacity(chunks.len()), ClassSet::default());
        for (block, chunk) in (0..).zip(chunks) {
            counts.iter_mut().zip(chunk.counts).for_each(|(sum, count)| *sum += count as usize);
            records.extend(chunk.kept.into_iter().map(|it| Stored {
                block,
                line: it.line.saturating_add(chunk.first_line),
                ..it
            }));
            blocks.push(chunk.text);
            lost = lost | chunk.lost;
        }
        if !records.is_sorted_by(|a, b| a.number < b.number) {
            records.par_sort_by_key(|record| record.number);
            let arguments = |it: &Stored| Arguments(&blocks[it.block as usize][it.start as usize..]);
            records.dedup_by(|later, first| {
                let is_repeat = later.number == first.number;
                if is_repeat && !(later.class == first.class && arguments(later).eq(arguments(first))) {
                    later.class.into_iter().for_each(|class| lost.insert(class));
                }
                is_repeat
            });
        }
        let highest = records.last().map_or(0, |record| record.number);
        let shift = (0..63).find(|shift| highest >> shift <= records.len() as u64 / 2).unwrap_or(63);
        let (buckets, by_class) = rayon::join(|| buckets(&records, shift), || by_class(&records, &counts, kept));
        let guessed_encoding = guess_encoding(&blocks);
        let left_out = Class::all().filter(|&class| counts[class.index()] > 0 && !kept.contains(class)).collect();
        Store { version, records, blocks, buckets, shift, by_class, counts, left_out, lost, guessed_encoding }
    }

    /// How many instances are kept. Every [`InstanceId::index`] is less.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn get(&self, id: InstanceId) -> Instance<'_> {
        Instance { store: self, id }
    }

    /// The kept instance that the file calls `#number`.
    #[inline]
    pub fn find(&self, number: u64) -> Option<InstanceId> {
        let bucket = usize::try_from(number >> self.shift).ok()?;
        let &[start, end, ..] = self.buckets.get(bucket..)? else { return None };
        let position =
            self.records[start as usize..end as usize].binary_search_by_key(&number, |record| record.number).ok()?;
        Some(InstanceId(start + position as u32))
    }

    /// The kept instances that an argument refers to.
    #[inline]
    pub(in crate::ifc) fn resolve<'a>(&'a self, argument: Argument<'a>) -> impl Iterator<Item = InstanceId> + 'a {
        argument.references().filter_map(|number| self.find(number))
    }

    /// The kept instances of exactly this class.
    pub fn of_class(&self, class: Class) -> &[InstanceId] {
        &self.by_class[class.index()]
    }

    /// The instances of classes that no schema version knows.
    pub fn of_unknown_classes(&self) -> &[InstanceId] {
        self.by_class.last().map_or(&[], Vec::as_slice)
    }

    /// The kept instances of these classes, in order.
    pub fn of_classes(&self, classes: ClassSet) -> Vec<InstanceId> {
        let lists: Vec<_> = classes.iter().map(|class| self.of_class(class)).filter(|list| !list.is_empty()).collect();
        if lists.len() < 2 {
            return lists.concat();
        }
        // Marking and collecting is several times quicker than merging many lists.
        let mut marks = vec![0u64; self.len().div_ceil(64)];
        let mut ids = Vec::with_capacity(lists.iter().map(|list| list.len()).sum());
        lists.into_iter().flatten().for_each(|id| marks[id.index() / 64] |= 1 << (id.index() % 64));
        for (word, mut bits) in (0..).zip(marks) {
            while bits != 0 {
                ids.push(InstanceId(word * 64 + bits.trailing_zeros()));
                bits &= bits - 1;
            }
        }
        ids
    }

    /// The kept instances of the class with this name and of its subtypes, in order.
    pub(in crate::ifc) fn under(&self, class: &str) -> Vec<InstanceId> {
        self.of_classes(ClassSet::ever_under(class))
    }

    /// How many instances of exactly this class the file has, kept or not.
    pub fn count(&self, class: Class) -> usize {
        self.counts[class.index()]
    }

    /// Whether every instance of these classes is kept.
    pub fn holds(&self, classes: ClassSet) -> bool {
        (self.left_out & classes).is_empty()
    }
}

/// Guesses from all the strings that are not UTF-8 together.
fn guess_encoding(blocks: &[Vec<u8>]) -> Option<&'static Encoding> {
    let is_legacy = |bytes: &[u8]| std::str::from_utf8(bytes).is_err();
    let blocks: Vec<_> = blocks.par_iter().filter(|block| is_legacy(block)).collect();
    let strings = blocks.iter().flat_map(|block| block.split(|&byte| byte == b'\''));
    let sample: Vec<_> = strings.filter(|raw| is_legacy(raw)).take(2000).collect();
    (!sample.is_empty()).then(|| crate::text::encoding::guess(&sample.join(&b' ')))
}

fn buckets(records: &[Stored], shift: u32) -> Vec<u32> {
    let mut starts = vec![0; records.last().map_or(0, |last| (last.number >> shift) as usize) + 2];
    records.iter().for_each(|record| starts[(record.number >> shift) as usize + 1] += 1);
    let mut sum = 0;
    for start in &mut starts {
        sum += *start;
        *start = sum;
    }
    starts
}

fn by_class(records: &[Stored], counts: &[usize], kept: ClassSet) -> Vec<Vec<InstanceId>> {
    let room = |class: Class| Vec::with_capacity(if kept.contains(class) { counts[class.index()] } else { 0 });
    let mut lists: Vec<_> = Class::all().map(room).chain([Vec::new()]).collect();
    for (index, record) in (0..).zip(records) {
        lists[record.class.map_or(counts.len(), Class::index)].push(InstanceId(index));
    }
    lists
}
