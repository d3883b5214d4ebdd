//! Reading a whole file in chunks on all cores.
//!
//! A chunk cannot know whether it begins inside a string or a comment, so it guesses where its first
//! statement starts. The guess counts only if the chunk before ends exactly there; otherwise the
//! stretch is read again from the true place.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::chunk::{Chunk, MAX_MALFORMED, OVERLAP, Stretch};
use super::numbers::{self, Word};
use super::source::Source;
use crate::ifc::ModelError;
use crate::ifc::step::Statement;
use crate::schema::ClassSet;

/// Small enough to stay in a core's cache between being read and being scanned.
pub(in crate::ifc) const CHUNK: usize = 1 << 20;

/// How far a read has come, and a way to stop it, shared between threads.
#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicU64,
    total: AtomicU64,
    is_cancelled: AtomicBool,
}

impl Progress {
    pub fn percent(&self) -> u32 {
        (self.done.load(Ordering::Relaxed) * 100 / self.total.load(Ordering::Relaxed).max(1)).min(100) as u32
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(in crate::ifc) fn check(&self) -> Result<(), ModelError> {
        if self.is_cancelled.load(Ordering::Relaxed) { Err(ModelError::Cancelled) } else { Ok(()) }
    }
}

/// One kind of fault in a file: how often, and its first line, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damage {
    pub kind: DamageKind,
    pub count: usize,
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DamageKind {
    Malformed,
    /// An instance number that is defined again; the first record counts.
    Repeated,
    /// An instance number that is referred to but not defined.
    Dangling,
    /// A further project, whose units are not those of the first, which count.
    OtherUnits,
}

impl Damage {
    pub(in crate::ifc) fn add(all: &mut Vec<Damage>, kind: DamageKind, count: usize, line: u32) {
        match all.iter_mut().find(|damage| damage.kind == kind) {
            Some(damage) => (damage.count, damage.line) = (damage.count + count, damage.line.min(line)),
            None => all.push(Damage { kind, count, line }),
        }
    }
}

pub(in crate::ifc) fn scan(
    source: &Source,
    kept: ClassSet,
    size: usize,
    progress: &Progress,
) -> Result<(Vec<Chunk>, Vec<Damage>), ModelError> {
    let count = source.len.div_ceil(size as u64);
    let limit = |index: u64| ((index + 1) * size as u64).min(source.len);
    progress.total.store(count, Ordering::Relaxed);
    let guesses: Vec<Option<Chunk>> = (0..count)
        .into_par_iter()
        .map_init(Vec::new, |buffer, index| {
            progress.check().ok()?;
            progress.done.fetch_add(1, Ordering::Relaxed);
            let start = guess_start(source, index * size as u64).filter(|&start| start < limit(index))?;
            Stretch { most_bytes: 16 * CHUNK, ..Stretch::new(source, start, limit(index)) }.read(&kept, buffer).ok()
        })
        .collect();

    let (mut chunks, mut damage, mut buffer) = (Vec::new(), Vec::new(), Vec::new());
    let (mut position, mut line, mut has_records, mut is_closed) = (0, 1u32, false, false);
    for (index, guess) in (0..).zip(guesses) {
        progress.check()?;
        if position >= limit(index) {
            continue;
        }
        let mut chunk = match guess {
            Some(chunk) if chunk.start == position => chunk,
            _ => Stretch::new(source, position, limit(index)).read(&kept, &mut buffer)?,
        };
        for at in chunk.malformed.iter().chain(chunk.entries.iter().filter(|_| has_records)) {
            Damage::add(&mut damage, DamageKind::Malformed, 1, line.saturating_add(*at));
        }
        if let Some(malformed) = damage.first().filter(|malformed| malformed.count > MAX_MALFORMED) {
            return Err(ModelError::TooDamaged(MAX_MALFORMED, malformed.line));
        }
        has_records |= chunk.has_records;
        is_closed = chunk.is_closed || is_closed && !chunk.has_records;
        chunk.first_line = line;
        (position, line) = (chunk.end, line.saturating_add(chunk.lines));
        chunks.push(chunk);
    }
    if !is_closed {
        source.read(source.len.saturating_sub(64), 64, &mut buffer)?;
        let has_its_end = buffer.trim_ascii_end().ends_with(b"END-ISO-10303-21;");
        return Err(if has_its_end { ModelError::NeverClosed(line) } else { ModelError::CutOff });
    }
    check_numbers(source, &chunks, &mut damage)?;
    Ok((chunks, damage))
}

/// The first place from `offset` on that looks like the end of a record.
fn guess_start(source: &Source, offset: u64) -> Option<u64> {
    let Some(from) = offset.checked_sub(1) else { return Some(0) };
    let mut window = Vec::new();
    [1024, OVERLAP, CHUNK].into_iter().find_map(|size| {
        source.read(from, size, &mut window).ok()?;
        let is_end = |&at: &usize| matches!(window[at + 1..].trim_ascii_start(), [b'#' | b'/', ..]);
        memchr::memchr_iter(b';', &window).find(is_end).map(|at| from + at as u64 + 1)
    })
}

/// Counts repeated and dangling instance numbers. Only then is a chunk read again, for the line.
fn check_numbers(source: &Source, chunks: &[Chunk], damage: &mut Vec<Damage>) -> Result<(), ModelError> {
    let mut defined = FxHashMap::<u64, u64>::default();
    defined.reserve(chunks.iter().map(|chunk| chunk.defined.len()).sum());
    let mut repeated = 0;
    let mut first_repeat = None;
    for (index, chunk) in chunks.iter().enumerate() {
        for &(key, bits) in &chunk.defined {
            let known = defined.entry(key).or_default();
            repeated += (*known & bits).count_ones() as usize;
            *known |= bits;
        }
        first_repeat = first_repeat.or((repeated > 0).then_some(index));
    }
    if let Some(index) = first_repeat {
        let mut seen = FxHashMap::<u64, u64>::default();
        let mut is_new = |(key, bits): Word| {
            let known = seen.entry(key).or_default();
            std::mem::replace(known, *known | bits) & bits == 0
        };
        chunks[..index].iter().flat_map(|chunk| &chunk.defined).for_each(|&word| _ = is_new(word));
        let line = first_line(source, &chunks[index], |number, _| !is_new(numbers::word(number)))?;
        Damage::add(damage, DamageKind::Repeated, repeated, line);
    }

    let missing = |(key, bits): Word| bits & !defined.get(&key).copied().unwrap_or(0);
    if let Some(chunk) = chunks.par_iter().find_first(|chunk| chunk.referenced.iter().any(|&word| missing(word) != 0)) {
        let mut dangling = FxHashMap::<u64, u64>::default();
        for &word in chunks.iter().flat_map(|chunk| &chunk.referenced).filter(|&&word| missing(word) != 0) {
            *dangling.entry(word.0).or_default() |= missing(word);
        }
        let line =
            first_line(source, chunk, |_, references| references.iter().any(|&it| missing(numbers::word(it)) != 0))?;
        Damage::add(damage, DamageKind::Dangling, dangling.values().map(|bits| bits.count_ones() as usize).sum(), line);
    }
    Ok(())
}

/// The line of the chunk's first record whose number and references are the ones sought.
fn first_line(
    source: &Source,
    chunk: &Chunk,
    mut is_sought: impl FnMut(u64, &[u64]) -> bool,
) -> Result<u32, ModelError> {
    let mut found = None;
    Stretch::new(source, chunk.start, chunk.end).statements(&mut Vec::new(), |line, statement| {
        found = matches!(statement, Statement::Record(record, references) if is_sought(record.number, references))
            .then_some(line);
        found.is_none()
    })?;
    found.map(|line| chunk.first_line.saturating_add(line)).ok_or(ModelError::Changed)
}
