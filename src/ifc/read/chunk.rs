//! One stretch of a file, read by itself: the records to keep, and a count of the rest.

use std::ops::ControlFlow;

use super::class_cache::ClassCache;
use super::number_set::{Word, WordCollector};
use super::stretch::{CLOSING_KEYWORD, Stretch};
use super::unreadable;
use crate::ifc::damage::Flaw;
use crate::ifc::step::{Record, Statement};
use crate::ifc::store::Stored;
use crate::ifc::{DamageKind, ModelError, RecordName};
use crate::schema::{Class, ClassSet};

pub(super) const MAX_MALFORMED: usize = 10_000;

/// Its lines count from its own start, since it cannot know how many come before it.
#[derive(Default)]
pub(in crate::ifc) struct Chunk {
    pub start: u64,
    /// Just after the last whole statement.
    pub end: u64,
    /// The line in the file on which it starts, once the scan has placed it.
    pub first_line: u32,
    pub lines: u32,
    /// The arguments of the kept records; of an unknown class, its name first.
    pub text: Vec<u8>,
    pub kept: Vec<Stored>,
    /// By class, kept or not.
    pub counts: Vec<u32>,
    pub defined: Vec<Word>,
    pub referenced: Vec<Word>,
    pub malformed: Vec<Flaw>,
    /// The records that are said to be in other files.
    pub external: Vec<Flaw>,
    /// The keywords before the chunk's first record. They are header entries, unless an earlier chunk has data.
    pub leading_keywords: Vec<Flaw>,
    pub has_data: bool,
    /// The file's closing keyword came after the last record.
    pub is_closed: bool,
}

impl Chunk {
    /// Reads a stretch, and keeps the records of these classes and of unknown ones.
    pub(super) fn read(stretch: Stretch, kept: &ClassSet, buffer: &mut Vec<u8>) -> Result<Chunk, ModelError> {
        let mut chunk = Chunk { start: stretch.start, counts: vec![0; Class::all().len()], ..Chunk::default() };
        // Room that is never written costs no memory, and is given back below.
        chunk.text.reserve((stretch.limit - stretch.start) as usize);
        let mut defined = WordCollector::new();
        let mut referenced = WordCollector::new();
        let mut classes = ClassCache::new();
        let extent = stretch.visit(
            buffer,
            #[inline(always)]
            |line, statement| match statement {
                Statement::Record(record, references) => {
                    defined.push(record.number);
                    for &number in references {
                        referenced.insert(number);
                    }
                    chunk.add_record(record, classes.find(record.class), line, kept);
                    ControlFlow::Continue(())
                }
                other => chunk.add_other(other, line, &mut defined),
            },
        )?;
        chunk.text.shrink_to_fit();
        chunk.end = extent.end;
        chunk.lines = extent.lines;
        chunk.defined = defined.into_words();
        chunk.referenced = referenced.into_words();
        Ok(chunk)
    }

    #[inline(always)]
    fn add_record(&mut self, record: Record, class: Option<Class>, line: u32, kept: &ClassSet) {
        self.has_data = true;
        self.is_closed = false;
        if let Some(class) = class {
            self.counts[class.index()] += 1;
            if !kept.contains(class) {
                return;
            }
        }
        self.kept.push(Stored { number: record.number, class, line, block: 0, start: self.text.len() as u32 });
        if class.is_none() {
            self.text.extend_from_slice(record.class);
            self.text.push(b'(');
        }
        self.text.extend_from_slice(record.arguments);
    }

    #[cold]
    fn add_other(&mut self, statement: Statement, line: u32, defined: &mut WordCollector) -> ControlFlow<()> {
        match statement {
            Statement::Keyword(keyword) => self.add_keyword(keyword, line),
            Statement::Malformed(text) => self.malformed.push(unreadable::flaw(text, line)),
            Statement::Foreign { number: Some(number) } => defined.push(number),
            Statement::External(number) => {
                let record = RecordName { number: Some(number), class: None, line };
                let lost = ClassSet::default();
                self.external.push(Flaw { kind: DamageKind::External, record, position: None, lost });
            }
            Statement::Foreign { number: None } | Statement::Record(..) => {}
        }
        let count = self.malformed.len().max(self.leading_keywords.len());
        if count > MAX_MALFORMED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn add_keyword(&mut self, keyword: &[u8], line: u32) {
        match keyword {
            CLOSING_KEYWORD => self.is_closed = true,
            b"" | b"ENDSEC" | b"ANCHOR" | b"REFERENCE" => {}
            b"DATA" | [b'D', b'A', b'T', b'A', b'(', .., b')'] => {
                self.has_data = true;
                self.is_closed = false;
            }
            _ => {
                // No header entry has an equals sign before its bracket, so such a one is a record without its start.
                let is_record = keyword.iter().find(|byte| b"=(".contains(byte)) == Some(&b'=');
                let list = if self.has_data || is_record { &mut self.malformed } else { &mut self.leading_keywords };
                list.push(unreadable::flaw(keyword, line));
            }
        }
    }
}
