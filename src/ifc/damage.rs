//! What is wrong with the records of a file.

use std::mem::{Discriminant, discriminant};
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::{Doubts, Instance};
use crate::schema::{Class, ClassSet};

/// One kind of fault in one place of the records of one class, shown by the first record that has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    pub kind: DamageKind,
    pub record: RecordName,
    /// None where the fault is in the record as a whole.
    pub attribute: Option<&'static str>,
    /// How many records have it.
    pub count: usize,
    pub doubts: Doubts,
}

/// As much as could be read of what tells a record from the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecordName {
    pub number: Option<u64>,
    /// As the file writes it.
    pub class: Option<String>,
    /// Counted from 1.
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DamageKind {
    /// Its quotes, brackets, number or class cannot be read.
    Malformed,
    /// It lists its class and each supertype apart, as in `#1=(IFCA()IFCB())`.
    Complex,
    /// The file says that the record is in another file. That is valid, and matters only to what refers to it.
    External,
    /// An earlier record has its number and says something else. The earlier one counts.
    Repeated {
        first_line: u32,
    },
    /// An earlier record has its number and says the same.
    Copied {
        first_line: u32,
    },
    UnknownClass,
    ArgumentCount {
        found: usize,
        expected: usize,
    },
    /// It ends in one `$` too many, and there is no other way to read it.
    SurplusNull,
    /// The argument is `$`, though the class requires it.
    Missing,
    /// The argument is no STEP value, or not of the kind that the attribute takes.
    WrongType,
    /// The argument is none of the values that its enumeration has.
    UnknownValue,
    /// The argument is a value that another file holds. That is valid too.
    ExternalValue,
    /// The argument refers to a number that no record has.
    Dangling {
        target: u64,
    },
    /// The argument refers to a record of a class that it does not take.
    WrongClass {
        target: u64,
    },
    /// An object has more than one type object. These are the first two.
    SeveralTypes {
        first: u64,
        second: u64,
    },
    /// A project or library has two different units for one measure. The first counts.
    SeveralUnits {
        first: u64,
        second: u64,
    },
    /// A further project, whose units are not those of the first, which count.
    OtherUnits,
    /// A list of units that no project refers to, in a model whose project has none.
    UnusedUnits,
}

impl DamageKind {
    /// Whether the file is sound all the same, so that this is worth telling only where a verdict rests on it.
    pub fn is_valid_step(self) -> bool {
        matches!(self, DamageKind::External | DamageKind::ExternalValue)
    }

    /// Whether an instance may be in the model under another class than its own.
    pub fn may_hide_class(self) -> bool {
        matches!(self, DamageKind::UnknownClass | DamageKind::Repeated { .. })
    }

    /// Whether it only hides what the file says. Other damage can have the file say what was not meant.
    pub fn only_hides(self) -> bool {
        use DamageKind::*;
        matches!(self, Malformed | Complex | External | Missing | Dangling { .. })
    }
}

impl RecordName {
    pub(super) fn of(instance: Instance) -> RecordName {
        RecordName { number: Some(instance.number()), class: Some(instance.class_name().into()), line: instance.line() }
    }
}

/// One fault of one record, as it is found.
#[derive(Clone)]
pub(super) struct Flaw {
    pub kind: DamageKind,
    pub record: RecordName,
    /// Of the argument; none where the fault is in the record as a whole.
    pub position: Option<usize>,
    /// The classes of which the model may lack an instance because of it.
    pub lost: ClassSet,
}

impl Flaw {
    pub fn of(instance: Instance, position: Option<usize>, kind: DamageKind) -> Flaw {
        Flaw { kind, record: RecordName::of(instance), position, lost: ClassSet::default() }
    }

    pub fn class(&self) -> Option<Class> {
        Class::named(self.record.class.as_ref()?)
    }
}

/// Flaws of one kind, class and position.
pub(super) struct Group {
    /// The first in the file, with the lost classes of all.
    pub first: Flaw,
    pub numbers: Vec<u64>,
    /// The numbers that dangle in them.
    pub targets: Vec<u64>,
    pub count: usize,
}

/// The flaws that have been found so far, on any thread. Alike ones are kept as one, since a file can have millions.
#[derive(Default)]
pub(super) struct Flaws(Mutex<FxHashMap<Key, Group>>);

type Key = (Discriminant<DamageKind>, Option<String>, Option<usize>);

/// Beyond this many groups, a new one is no longer for a single class that IFC does not have.
const MAX_GROUPS: usize = 1000;

impl Flaws {
    #[cold]
    pub fn add(&self, flaw: Flaw) {
        let mut groups = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let class = flaw.record.class.clone().filter(|_| groups.len() < MAX_GROUPS || flaw.class().is_some());
        let key = (discriminant(&flaw.kind), class, flaw.position);
        let group = groups.entry(key).or_insert_with(|| Group {
            first: flaw.clone(),
            numbers: Vec::new(),
            targets: Vec::new(),
            count: 0,
        });
        group.numbers.extend(flaw.record.number);
        group.count += 1;
        if let DamageKind::Dangling { target } = flaw.kind {
            group.targets.push(target);
        }
        let lost = group.first.lost | flaw.lost;
        if (flaw.record.line, flaw.record.number) < (group.first.record.line, group.first.record.number) {
            group.first = flaw;
        }
        group.first.lost = lost;
    }

    /// In the order of the file.
    pub fn into_groups(self) -> Vec<Group> {
        let mut groups: Vec<_> = self.0.into_inner().unwrap_or_else(PoisonError::into_inner).into_values().collect();
        for group in &mut groups {
            // A record may have been found more than once.
            let without_number = group.count - group.numbers.len();
            group.numbers.sort_unstable();
            group.numbers.dedup();
            group.count = without_number + group.numbers.len();
        }
        groups.sort_by_key(|group| (group.first.record.line, group.first.record.number, group.first.position));
        groups
    }
}
