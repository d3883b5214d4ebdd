//! Reading a whole file in chunks on all cores.
//!
//! A chunk cannot know whether it begins inside a string or a comment, so it guesses where its first
//! statement starts. The guess counts only if the chunk before ends exactly there; otherwise the
//! stretch is read again from the true place.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use rayon::prelude::*;

use super::chunk::{Chunk, MAX_MALFORMED};
use super::number_set::NumberSet;
use super::numbering;
use super::source::Source;
use super::stretch::{CLOSING_KEYWORD, OVERLAP, Stretch};
use crate::ifc::ModelError;
use crate::ifc::damage::Flaws;
use crate::ifc::store::Stored;
use crate::schema::ClassSet;

/// How far from the end of a file its closing keyword may be. Only signatures and comments can follow it.
const MAX_TRAILER: usize = 4 << 20;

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

    pub fn set(&self, done: u64, total: u64) {
        self.total.store(total, Ordering::Relaxed);
        self.done.store(done, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(in crate::ifc) fn check(&self) -> Result<(), ModelError> {
        if self.is_cancelled() { Err(ModelError::Cancelled) } else { Ok(()) }
    }
}

pub(in crate::ifc) struct Scan {
    pub chunks: Vec<Chunk>,
    /// The kept ones, in the order of the file.
    pub records: Vec<Stored>,
    /// The numbers that are referred to, but that no readable record has.
    pub dangling: NumberSet,
}

/// Reads a source in chunks of `size` bytes, and keeps the records of these classes.
pub(in crate::ifc) fn scan(
    source: &Source,
    kept: ClassSet,
    size: usize,
    flaws: &Flaws,
    progress: &Progress,
) -> Result<Scan, ModelError> {
    expect_closing_keyword(source)?;
    let count = source.len.div_ceil(size as u64);
    let limit = |index: u64| ((index + 1) * size as u64).min(source.len);
    progress.total.store(count, Ordering::Relaxed);
    let guess = |buffer: &mut Vec<u8>, index: u64| {
        progress.check().ok()?;
        progress.done.fetch_add(1, Ordering::Relaxed);
        let start = guess_start(source, index * size as u64).filter(|&start| start < limit(index))?;
        let stretch = Stretch { max_bytes: 16 * CHUNK, ..Stretch::new(source, start, limit(index)) };
        Chunk::read(stretch, &kept, buffer).ok()
    };
    let guesses: Vec<Option<Chunk>> = (0..count).into_par_iter().map_init(Vec::new, guess).collect();

    let mut sequence = Sequence { line: 1, ..Sequence::default() };
    let mut buffer = Vec::new();
    for (index, guess) in (0..).zip(guesses) {
        progress.check()?;
        if sequence.end >= limit(index) {
            continue;
        }
        let chunk = match guess {
            Some(chunk) if chunk.start == sequence.end => chunk,
            _ => Chunk::read(Stretch::new(source, sequence.end, limit(index)), &kept, &mut buffer)?,
        };
        sequence.append(chunk, flaws)?;
    }
    if !sequence.is_closed {
        let has_its_end = source.tail(64)?.trim_ascii_end().ends_with(b"END-ISO-10303-21;");
        return Err(if has_its_end { ModelError::NeverClosed(sequence.line) } else { ModelError::CutOff });
    }
    let chunks = sequence.chunks;
    let (dangling, records) = rayon::join(|| numbering::check(source, &chunks, flaws), || joined_records(&chunks));
    Ok(Scan { chunks, records, dangling: dangling? })
}

/// The records of all the chunks, with their blocks and their lines in the file. All cores fill the list, since most of
/// the time goes to the first touch of its memory.
fn joined_records(chunks: &[Chunk]) -> Vec<Stored> {
    let record = |(block, first): &mut (usize, usize), index: usize| {
        while index >= *first + chunks[*block].kept.len() {
            *first += chunks[*block].kept.len();
            *block += 1;
        }
        let (chunk, record) = (&chunks[*block], chunks[*block].kept[index - *first]);
        Stored { block: *block as u32, line: record.line.saturating_add(chunk.first_line), ..record }
    };
    let total = chunks.iter().map(|chunk| chunk.kept.len()).sum();
    (0..total).into_par_iter().map_init(|| (0, 0), record).collect()
}

/// Refuses a file that is cut off, before the time is spent to read it.
fn expect_closing_keyword(source: &Source) -> Result<(), ModelError> {
    for length in [256, MAX_TRAILER] {
        let mut tail = source.tail(length)?;
        tail.retain(|byte| !byte.is_ascii_whitespace());
        tail.make_ascii_uppercase();
        if memchr::memmem::rfind(&tail, CLOSING_KEYWORD).is_some() {
            return Ok(());
        }
    }
    Err(ModelError::CutOff)
}

/// The chunks from the start of the file on, each of which begins where the one before it ends.
#[derive(Default)]
struct Sequence {
    chunks: Vec<Chunk>,
    end: u64,
    /// The line at `end`.
    line: u32,
    has_data: bool,
    is_closed: bool,
    malformed_count: usize,
    first_malformed_line: Option<u32>,
}

impl Sequence {
    fn append(&mut self, mut chunk: Chunk, flaws: &Flaws) -> Result<(), ModelError> {
        let mut malformed = std::mem::take(&mut chunk.leading_keywords);
        if !self.has_data && malformed.len() <= MAX_MALFORMED {
            malformed.clear();
        }
        malformed.append(&mut chunk.malformed);
        self.malformed_count += malformed.len();
        if let Some(first) = malformed.first() {
            let line = *self.first_malformed_line.get_or_insert(self.line.saturating_add(first.record.line));
            if self.malformed_count > MAX_MALFORMED {
                return Err(ModelError::TooDamaged(MAX_MALFORMED, line));
            }
        }
        for mut flaw in malformed.into_iter().chain(std::mem::take(&mut chunk.external)) {
            flaw.record.line = flaw.record.line.saturating_add(self.line);
            flaws.add(flaw);
        }
        self.has_data |= chunk.has_data;
        self.is_closed = chunk.is_closed || self.is_closed && !chunk.has_data;
        chunk.first_line = self.line;
        self.end = chunk.end;
        self.line = self.line.saturating_add(chunk.lines);
        self.chunks.push(chunk);
        Ok(())
    }
}

/// The first place from `offset` on that looks like the end of a record.
fn guess_start(source: &Source, offset: u64) -> Option<u64> {
    let Some(from) = offset.checked_sub(1) else { return Some(0) };
    let mut window = Vec::new();
    for size in [1024, OVERLAP, CHUNK] {
        source.read(from, size, &mut window).ok()?;
        let is_end = |&at: &usize| matches!(window[at + 1..].trim_ascii_start(), [b'#' | b'/', ..]);
        if let Some(at) = memchr::memchr_iter(b';', &window).find(is_end) {
            return Some(from + at as u64 + 1);
        }
    }
    None
}
