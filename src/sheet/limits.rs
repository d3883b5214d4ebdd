//! How large a workbook may be. A small file can unzip, repeat or multiply into any size, so each step is counted.

use super::Refusal;
use super::notes::{Address, Notes};
use crate::text::number;

pub const MAX_FILE_BYTES: u64 = 64 << 20;
pub const MAX_UNZIPPED_BYTES: u64 = 128 << 20;
pub const MAX_SHEETS: usize = 200;
/// Rows and cells that hold something, in all the sheets together.
pub const MAX_ROWS: usize = 120_000;
pub const MAX_CELLS: usize = 3_000_000;
pub const MAX_TEXT_BYTES: usize = 128 << 20;
pub const MAX_SPECIFICATIONS: usize = 50_000;
pub const MAX_FILES: usize = 200;
/// About the memory that the facets take, once alternatives are multiplied out.
const MAX_FACET_BYTES: usize = 256 << 20;

/// The refusal of a workbook that has more of something than the limit.
pub fn too_many(limit: usize, things: &str) -> Refusal {
    Refusal(format!("has more than {} {things}, the most that ids-lsp reads. Split it into several", number(limit)))
}

/// What is left for specifications, and for the copies of facets that they need.
#[derive(Default)]
pub struct Budget {
    specifications: usize,
    bytes: usize,
}

impl Budget {
    pub fn add_specification(&mut self) -> Result<(), Exceeded> {
        self.specifications += 1;
        if self.specifications > MAX_SPECIFICATIONS { Err(Exceeded::Specifications) } else { Ok(()) }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), Exceeded> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > MAX_FACET_BYTES { Err(Exceeded::Bytes) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Exceeded {
    Specifications,
    Bytes,
    Files,
}

/// A limit, and the cell at which it was passed.
pub struct Overrun(Exceeded, Address);

impl Exceeded {
    pub fn at(self, address: Address) -> Overrun {
        Overrun(self, address)
    }
}

impl Overrun {
    pub fn refusal(self, notes: &Notes) -> Refusal {
        let cell = notes.cell(self.1);
        let what = match self.0 {
            Exceeded::Specifications => format!("{} specifications", number(MAX_SPECIFICATIONS)),
            Exceeded::Bytes => format!("{} MiB of requirements", MAX_FACET_BYTES >> 20),
            Exceeded::Files => format!("{MAX_FILES} files"),
        };
        let cause = match self.0 {
            Exceeded::Files => "Each combination of the file separators makes a file, so use fewer separators",
            Exceeded::Bytes => "Use fewer | alternatives in the A. columns, or split the workbook",
            Exceeded::Specifications => {
                "Each combination of the | alternatives in the A. columns makes a specification, so use fewer of them"
            }
        };
        Refusal(format!("would make more than {what}, the most that ids-lsp writes, by the row of {cell}. {cause}"))
    }
}
