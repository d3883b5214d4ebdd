//! A part of a file, as statements.

use std::ops::ControlFlow;

use super::source::{Source, ends_in_zeros};
use crate::ifc::ModelError;
use crate::ifc::step::{Statement, Statements};

pub(super) const CLOSING_KEYWORD: &[u8] = b"END-ISO-10303-21";
const MAX_RECORD_MIB: usize = 1024;
/// Read beyond a stretch at first, so that its last record is nearly always whole.
pub(super) const OVERLAP: usize = 16 << 10;

/// The statements of a source that start from `start` up to before `limit`.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'a> {
    pub source: &'a Source,
    pub start: u64,
    pub limit: u64,
    /// How long the last statement may go on.
    pub max_bytes: usize,
}

/// How far the statements of a stretch went.
pub(super) struct Extent {
    /// Just after the last whole statement.
    pub end: u64,
    pub lines: u32,
}

impl<'a> Stretch<'a> {
    pub fn new(source: &'a Source, start: u64, limit: u64) -> Stretch<'a> {
        Stretch { source, start, limit, max_bytes: MAX_RECORD_MIB << 20 }
    }

    /// Visits each statement with its line, which counts from 0 at the start of the stretch. Only what is no record
    /// can end the visit early.
    #[inline(always)]
    pub fn visit(
        self,
        buffer: &mut Vec<u8>,
        mut visit: impl FnMut(u32, Statement) -> ControlFlow<()>,
    ) -> Result<Extent, ModelError> {
        let length = (self.limit - self.start) as usize;
        let mut statements = Statements::default();
        self.source.read(self.start, length + OVERLAP, buffer)?;
        loop {
            statements.visit_plain_records(
                buffer,
                length,
                #[inline(always)]
                |line, record, references| _ = visit(line, Statement::Record(record, references)),
            );
            if statements.offset >= length {
                break;
            } else if let Some((line, statement)) = statements.next(buffer) {
                if visit(line, statement).is_break() {
                    break;
                }
            } else if self.start + buffer.len() as u64 >= self.source.len {
                // Some exporters leave out the very last semicolon.
                if buffer[statements.offset..].trim_ascii().eq_ignore_ascii_case(CLOSING_KEYWORD) {
                    _ = visit(statements.lines, Statement::Keyword(CLOSING_KEYWORD));
                }
                return Ok(Extent { end: self.source.len, lines: statements.lines });
            } else if ends_in_zeros(buffer) {
                return Err(ModelError::Zeros);
            } else if buffer.len() >= self.max_bytes {
                return Err(ModelError::RecordTooLarge(MAX_RECORD_MIB));
            } else {
                self.source.read(self.start, buffer.len() * 2, buffer)?;
            }
        }
        Ok(Extent { end: self.start + statements.offset as u64, lines: statements.lines })
    }
}
