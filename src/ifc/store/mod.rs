//! The kept records in flat columns, by instance number and by class.

pub(super) mod encoding;
pub(super) mod instance;
pub(super) mod layout;
pub(super) mod shape;

use std::sync::LazyLock;

use encoding_rs::Encoding;
use rayon::prelude::*;

use crate::ifc::read::number_set::NumberSet;
use crate::ifc::read::scan::Scan;
use crate::ifc::step::Argument;
use crate::ifc::{Instance, InstanceId};
use crate::schema::{Attribute, Class, ClassSet, Relation, Version};

pub struct Store {
    pub version: Version,
    /// The schema is one of those between IFC4 and IFC4X3_ADD2.
    pub(super) is_interim: bool,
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
    /// By class: the attributes that its records have, where any are kept.
    layouts: Vec<Option<&'static [Attribute]>>,
    dangling: NumberSet,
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
        IFCCLASSIFICATIONITEM IFCCLASSIFICATIONITEMRELATIONSHIP IFCPHYSICALQUANTITY IFCRELDECLARES IFCMONETARYUNIT \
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
    pub(super) fn new(scan: Scan, schema: &str, version: Version, kept: ClassSet) -> Store {
        let mut counts = vec![0; Class::all().len()];
        let mut records = scan.records;
        let mut blocks = Vec::with_capacity(scan.chunks.len());
        for chunk in scan.chunks {
            for (sum, count) in counts.iter_mut().zip(chunk.counts) {
                *sum += count as usize;
            }
            blocks.push(chunk.text);
        }
        if !records.par_windows(2).all(|pair| pair[0].number < pair[1].number) {
            // The sort is stable, so of records with one number the first in the file stays.
            records.par_sort_by_key(|record| record.number);
            records.dedup_by_key(|record| record.number);
        }
        let highest = records.last().map_or(0, |record| record.number);
        let shift = (0..63).find(|shift| highest >> shift <= records.len() as u64 / 2).unwrap_or(63);
        let (buckets, by_class) = rayon::join(|| buckets(&records, shift), || by_class(&records, &counts, kept));
        let layout = |class: Class| (!by_class[class.index()].is_empty()).then(|| layout::standard(class, version));
        Store {
            version,
            is_interim: version == Version::Ifc4x3 && !schema.eq_ignore_ascii_case(version.name()),
            left_out: Class::all().filter(|&class| counts[class.index()] > 0 && !kept.contains(class)).collect(),
            layouts: Class::all().map(layout).collect(),
            dangling: scan.dangling,
            guessed_encoding: encoding::guess(&blocks),
            records,
            blocks,
            buckets,
            shift,
            by_class,
            counts,
        }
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

    /// The instance that the file calls `#number`, if it is of one of these classes.
    #[inline]
    pub(super) fn find_among(&self, number: u64, classes: &ClassSet) -> Option<InstanceId> {
        self.find(number).filter(|id| self.records[id.index()].class.is_some_and(|class| classes.contains(class)))
    }

    /// Whether something refers to this number, though no readable record has it.
    pub(super) fn is_dangling(&self, number: u64) -> bool {
        self.dangling.contains(number)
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
        for id in lists.into_iter().flatten() {
            marks[id.index() / 64] |= 1 << (id.index() % 64);
        }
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

fn buckets(records: &[Stored], shift: u32) -> Vec<u32> {
    let mut starts = vec![0; records.last().map_or(0, |last| (last.number >> shift) as usize) + 2];
    for record in records {
        starts[(record.number >> shift) as usize + 1] += 1;
    }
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
