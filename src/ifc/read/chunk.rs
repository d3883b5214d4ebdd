//! One stretch of a file, read by itself: the records to keep, and a tally of the rest.

use super::numbers::{Numbers, Word};
use super::source::Source;
use crate::ifc::ModelError;
use crate::ifc::step::{Record, Statement, Statements};
use crate::ifc::store::Stored;
use crate::schema::{Class, ClassSet};

pub(in crate::ifc) const MAX_MALFORMED: usize = 10_000;
const LARGEST_RECORD_MIB: usize = 1024;
/// Read beyond a stretch at first, so that its last record is nearly always whole.
pub(in crate::ifc) const OVERLAP: usize = 16 << 10;

/// Lines count from the chunk's start until the scan has placed it.
#[derive(Default)]
pub(in crate::ifc) struct Chunk {
    pub start: u64,
    /// Just after the last whole statement.
    pub end: u64,
    pub first_line: u32,
    pub lines: u32,
    /// The arguments of the kept records; of an unknown class, its name first.
    pub text: Vec<u8>,
    pub kept: Vec<Stored>,
    /// By class, kept or not.
    pub counts: Vec<u32>,
    pub defined: Vec<Word>,
    pub referenced: Vec<Word>,
    pub malformed: Vec<u32>,
    /// The classes that the malformed records name.
    pub lost: ClassSet,
    /// The lines of what may be header entries, since no record of the chunk came before them.
    pub entries: Vec<u32>,
    pub has_records: bool,
    /// The file's closing keyword came after the last record.
    pub is_closed: bool,
}

/// The stretch of a source that holds the statements which start from `start` up to before `limit`.
#[derive(Clone, Copy)]
pub(in crate::ifc) struct Stretch<'a> {
    pub source: &'a Source,
    pub start: u64,
    pub limit: u64,
    /// How long the last statement may go on.
    pub most_bytes: usize,
}

impl<'a> Stretch<'a> {
    pub fn new(source: &'a Source, start: u64, limit: u64) -> Stretch<'a> {
        Stretch { source, start, limit, most_bytes: LARGEST_RECORD_MIB << 20 }
    }

    /// Visits each statement with its line while `visit` says so. Gives the end and the line count.
    #[inline(always)]
    pub fn statements(
        self,
        buffer: &mut Vec<u8>,
        mut visit: impl FnMut(u32, Statement) -> bool,
    ) -> Result<(u64, u32), ModelError> {
        let length = (self.limit - self.start) as usize;
        let mut statements = Statements::default();
        self.source.read(self.start, length + OVERLAP, buffer)?;
        while statements.offset < length {
            if let Some((line, statement)) = statements.next(buffer) {
                if !visit(line, statement) {
                    break;
                }
            } else if self.start + buffer.len() as u64 >= self.source.len {
                // Some exporters leave out the very last semicolon.
                if buffer[statements.offset..].trim_ascii().eq_ignore_ascii_case(CLOSING) {
                    visit(statements.lines, Statement::Keyword(CLOSING));
                }
                return Ok((self.source.len, statements.lines));
            } else if buffer.len() >= self.most_bytes {
                return Err(ModelError::RecordTooLarge(LARGEST_RECORD_MIB));
            } else {
                self.source.read(self.start, buffer.len() * 2, buffer)?;
            }
        }
        Ok((self.start + statements.offset as u64, statements.lines))
    }

    pub fn read(self, kept: &ClassSet, buffer: &mut Vec<u8>) -> Result<Chunk, ModelError> {
        let mut chunk = Chunk { start: self.start, counts: vec![0; Class::all().len()], ..Chunk::default() };
        // Room that is never written costs no memory, and is given back below.
        chunk.text.reserve((self.limit - self.start) as usize);
        let (mut defined, mut referenced) = (Numbers::new(), Numbers::new());
        let mut classes = RecentClasses([([0; 4], 0, None); 256]);
        let (end, lines) = self.statements(
            buffer,
            #[inline(always)]
            |line, statement| {
                match statement {
                    Statement::Record(record, references) => {
                        defined.push(record.number);
                        references.iter().for_each(|&number| referenced.insert(number));
                        chunk.record(record, classes.find(record.class), line, kept);
                    }
                    Statement::Keyword(keyword) => chunk.keyword(keyword, line),
                    Statement::Malformed(text) => chunk.lose(text, line),
                }
                chunk.malformed.len() <= MAX_MALFORMED
            },
        )?;
        chunk.text.shrink_to_fit();
        Ok(Chunk { end, lines, defined: defined.into_words(), referenced: referenced.into_words(), ..chunk })
    }
}

const CLOSING: &[u8] = b"END-ISO-10303-21";

impl Chunk {
    #[inline(always)]
    fn record(&mut self, record: Record, class: Option<Class>, line: u32, kept: &ClassSet) {
        (self.has_records, self.is_closed) = (true, false);

        if let Some(class) = class {
            self.counts[class.index()] += 1;
            if !kept.contains(class) {
                return;
            }
        }
        self.kept.push(Stored { number: record.number, class, line, block: 0, start: self.text.len() as u32 });
        if class.is_none() {
            self.text.extend(record.class.iter().chain(b"("));
        }
        self.text.extend_from_slice(record.arguments);
    }

    #[cold]
    fn lose(&mut self, text: &[u8], line: u32) {
        self.malformed.push(line);
        let words = text.split(|byte| !byte.is_ascii_alphanumeric()).filter_map(|word| std::str::from_utf8(word).ok());
        self.lost = self.lost | words.filter_map(Class::any_case).collect();
    }

    fn keyword(&mut self, keyword: &[u8], line: u32) {
        match keyword {
            CLOSING => self.is_closed = true,
            b"" | b"ENDSEC" | b"DATA" | [b'D', b'A', b'T', b'A', b'(', .., b')'] => {}
            _ if self.has_records => self.lose(keyword, line),
            // No header entry has an equals sign before its bracket, so this is a record that lost its start.
            _ if keyword.iter().find(|byte| b"=(".contains(byte)) == Some(&b'=') => self.lose(keyword, line),
            _ => self.entries.push(line),
        }
    }
}

/// The classes of the names seen last, each as words that cover the name, its length and its class.
struct RecentClasses([([u64; 4], usize, Option<Class>); 256]);

impl RecentClasses {
    #[inline(always)]
    fn find(&mut self, name: &[u8]) -> Option<Class> {
        let Some(last) = name.len().checked_sub(8).filter(|&last| last <= 24) else { return Class::named(name) };
        let word = |start: usize| name[start.min(last)..].first_chunk().map_or(0, |&word| u64::from_le_bytes(word));
        let words = [word(0), word(8), word(16), word(24)];
        let slot =
            &mut self.0[((words[0] ^ words[3].rotate_left(29)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize];
        if (0..4).fold((slot.1 ^ last) as u64, |differs, index| differs | slot.0[index] ^ words[index]) != 0 {
            *slot = (words, last, Class::named(name));
        }
        slot.2
    }
}
