//! Instance numbers that several records have, and those that are referred to but that no record has.
//!
//! The chunks know their numbers only as sets. A chunk that shows such a fault is read again to find its records.

use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::ControlFlow;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::chunk::Chunk;
use super::number_set::NumberSet;
use super::source::Source;
use super::stretch::Stretch;
use crate::ifc::damage::{Flaw, Flaws};
use crate::ifc::step::{Arguments, Record, Statement};
use crate::ifc::{DamageKind, ModelError, RecordName};
use crate::schema::{Class, ClassSet};

/// Adds the faults of numbering to the flaws, and gives the numbers that dangle.
pub(super) fn check(source: &Source, chunks: &[Chunk], flaws: &Flaws) -> Result<NumberSet, ModelError> {
    let mut defined = NumberSet::with_capacity(chunks.iter().map(|chunk| chunk.defined.len()).sum());
    let mut repeated = NumberSet::default();
    for &word in chunks.iter().flat_map(|chunk| &chunk.defined) {
        let again = defined.insert(word);
        if !again.is_empty() {
            repeated.insert(again);
        }
    }
    if !repeated.is_empty() {
        find_repeats(source, chunks, &repeated, flaws)?;
    }

    let has_dangling = |chunk: &&Chunk| chunk.referenced.iter().any(|&word| !defined.lacking(word).is_empty());
    let damaged: Vec<&Chunk> = chunks.par_iter().filter(has_dangling).collect();
    let mut dangling = NumberSet::default();
    for &word in damaged.iter().flat_map(|chunk| &chunk.referenced) {
        let lacking = defined.lacking(word);
        if !lacking.is_empty() {
            dangling.insert(lacking);
        }
    }
    damaged.par_iter().try_for_each(|chunk| find_dangling(source, chunk, &dangling, flaws))?;
    Ok(dangling)
}

fn find_repeats(source: &Source, chunks: &[Chunk], repeated: &NumberSet, flaws: &Flaws) -> Result<(), ModelError> {
    struct First {
        line: u32,
        class: Option<Class>,
        hash: u64,
    }
    let mut firsts = FxHashMap::<u64, First>::default();
    for chunk in chunks.iter().filter(|chunk| chunk.defined.iter().any(|&word| repeated.has_any(word))) {
        visit_records(source, chunk, |line, record, _| {
            if !repeated.contains(record.number) {
                return;
            }
            let (class, hash) = (Class::named(record.class), content_hash(record));
            let Some(first) = firsts.get(&record.number) else {
                firsts.insert(record.number, First { line, class, hash });
                return;
            };
            let (kind, lost) = if first.hash == hash {
                (DamageKind::Copied { first_line: first.line }, ClassSet::default())
            } else {
                (DamageKind::Repeated { first_line: first.line }, first.class.into_iter().chain(class).collect())
            };
            flaws.add(Flaw { kind, record: name(record, line), position: None, lost });
        })?;
    }
    Ok(())
}

/// The same for records that differ only in the blanks between their arguments.
fn content_hash(record: Record) -> u64 {
    let mut hasher = FxBuildHasher.build_hasher();
    record.class.hash(&mut hasher);
    for argument in Arguments(record.arguments) {
        argument.hash(&mut hasher);
    }
    hasher.finish()
}

fn find_dangling(source: &Source, chunk: &Chunk, dangling: &NumberSet, flaws: &Flaws) -> Result<(), ModelError> {
    visit_records(source, chunk, |line, record, references| {
        if !references.iter().any(|&number| dangling.contains(number)) {
            return;
        }
        for (position, argument) in Arguments(record.arguments).enumerate() {
            for target in argument.references().filter(|&number| dangling.contains(number)) {
                let kind = DamageKind::Dangling { target };
                flaws.add(Flaw {
                    kind,
                    record: name(record, line),
                    position: Some(position),
                    lost: ClassSet::default(),
                });
            }
        }
    })
}

fn name(record: Record, line: u32) -> RecordName {
    RecordName { number: Some(record.number), class: Some(String::from_utf8_lossy(record.class).into()), line }
}

/// Visits each record of a chunk, with its line in the file and the numbers that it refers to.
fn visit_records(source: &Source, chunk: &Chunk, mut visit: impl FnMut(u32, Record, &[u64])) -> Result<(), ModelError> {
    Stretch::new(source, chunk.start, chunk.end).visit(&mut Vec::new(), |line, statement| {
        if let Statement::Record(record, references) = statement {
            visit(chunk.first_line.saturating_add(line), record, references);
        }
        ControlFlow::Continue(())
    })?;
    Ok(())
}
