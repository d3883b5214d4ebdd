//! The cells of a workbook, whichever program saved it. What a file is, its first bytes tell, and not its name.

mod archive;
mod csv;
mod excel;
mod ods;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::Refusal;
use super::limits::{MAX_CELLS, MAX_ROWS, MAX_SHEETS, MAX_TEXT_BYTES, too_many};
use super::notes::{Address, Fault};
use super::syntax::trim;
use crate::text::excerpt;

#[derive(Default)]
pub struct Book {
    pub sheets: Vec<Sheet>,
    /// Where a text file cannot be cut into cells for sure.
    pub faults: Vec<Fault>,
    /// The code page of a text file that does not tell its own.
    pub guessed_encoding: Option<&'static str>,
    rows: usize,
    cells: usize,
    bytes: usize,
}

pub struct Sheet {
    pub name: String,
    /// Those that hold something, by their position.
    pub rows: BTreeMap<u32, Row>,
}

/// The cells that hold something, from left to right, each with its column.
pub type Row = Vec<(u32, Cell)>;

#[derive(Clone, Debug)]
pub struct Cell {
    /// For a merged cell, that of its top left corner.
    pub address: Address,
    pub text: Rc<str>,
    pub kind: CellKind,
    /// The last of the columns that it is merged over.
    pub last_column: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CellKind {
    Text,
    Number(Shown),
    Date,
    Boolean,
    /// Such as `#N/A`.
    Error,
    /// A formula whose result was not saved.
    Unsaved,
    /// A formula whose saved result is 0, which is also what some programs save when they have none.
    ComputedZero,
}

/// How the sheet shows a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shown {
    AsItIs,
    /// With further zeros, as `007`.
    Padded(Rc<str>),
    /// Such as a percentage, or in a way that is not known.
    Otherwise,
}

struct Merge {
    rows: RangeInclusive<u32>,
    columns: RangeInclusive<u32>,
}

impl Book {
    /// `name` is given to the one sheet of a text file.
    pub fn read(bytes: &[u8], name: &str) -> Result<Book, Refusal> {
        let mut book = Book::default();
        if bytes.starts_with(b"PK\x03\x04") {
            match archive::inspect(bytes)? {
                archive::Format::Xlsx => excel::guarded(|| excel::read_xlsx(bytes, &mut book))?,
                archive::Format::Ods => ods::read(bytes, &mut book)?,
            }
        } else if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            excel::guarded(|| excel::read_xls(bytes, &mut book))?;
        } else {
            csv::read(bytes, name, &mut book)?;
        }
        Ok(book)
    }

    fn start_sheet(&mut self, name: &str) -> Result<(), Refusal> {
        if self.sheets.len() == MAX_SHEETS {
            return Err(too_many(MAX_SHEETS, "sheets"));
        }
        self.sheets.push(Sheet { name: name.to_owned(), rows: BTreeMap::new() });
        Ok(())
    }

    /// Adds a cell to the latest sheet.
    fn add(&mut self, row: u32, column: u32, text: &str, kind: CellKind) -> Result<(), Refusal> {
        if kind == CellKind::Text && trim(text).is_empty() {
            return Ok(());
        }
        let address = Address { sheet: self.sheets.len().saturating_sub(1) as u32, row, column };
        self.put(row, Cell { address, text: text.into(), kind, last_column: column })
    }

    fn put(&mut self, row: u32, cell: Cell) -> Result<(), Refusal> {
        let Some(sheet) = self.sheets.last_mut() else { return Ok(()) };
        let (cells, column) = (sheet.rows.entry(row).or_default(), cell.address.column);
        self.rows += usize::from(cells.is_empty());
        self.cells += 1;
        self.bytes += cell.text.len();
        match cells.binary_search_by_key(&column, |it| it.0) {
            Ok(position) => cells[position].1 = cell,
            Err(position) => cells.insert(position, (column, cell)),
        }
        if self.rows > MAX_ROWS {
            Err(too_many(MAX_ROWS, "filled rows"))
        } else if self.cells > MAX_CELLS {
            Err(too_many(MAX_CELLS, "filled cells"))
        } else if self.bytes > MAX_TEXT_BYTES {
            Err(too_many(MAX_TEXT_BYTES >> 20, "MiB of text"))
        } else {
            Ok(())
        }
    }

    /// Gives a merged cell of the latest sheet to each of its rows that holds anything else.
    fn merge(&mut self, Merge { rows, columns }: Merge) -> Result<(), Refusal> {
        let Some(sheet) = self.sheets.last().filter(|_| !rows.is_empty()) else { return Ok(()) };
        let corner = sheet.rows.get(rows.start()).and_then(|row| cell_at(row, *columns.start()));
        let Some(corner) = corner else { return Ok(()) };
        let cell = Cell { last_column: *columns.end(), ..corner.clone() };
        let filled: Vec<_> = sheet.rows.range(rows).map(|(&row, _)| row).collect();
        filled.into_iter().try_for_each(|row| self.put(row, cell.clone()))
    }
}

impl Sheet {
    /// Row by row.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.values().flatten().map(|(_, cell)| cell)
    }
}

pub fn cell_at(row: &Row, column: u32) -> Option<&Cell> {
    Some(&row[row.binary_search_by_key(&column, |it| it.0).ok()?].1)
}

impl Cell {
    /// One cell with the text that several had to hold.
    pub fn joined<'a>(first: &Cell, others: impl ExactSizeIterator<Item = &'a Cell>) -> Cell {
        if others.len() == 0 {
            return first.clone();
        }
        let mut text = first.text.to_string();
        text.extend(others.map(|cell| &*cell.text));
        Cell { text: text.into(), kind: CellKind::Text, ..first.clone() }
    }

    /// Its text as the sheet shows it, which for a number keeps the zeros of `007`.
    pub fn shown(&self) -> &str {
        match &self.kind {
            CellKind::Number(Shown::Padded(shown)) => shown,
            _ => &self.text,
        }
    }

    /// Refuses a cell that has no value to read.
    pub fn check(&self) -> Result<(), Fault> {
        let message = match self.kind {
            CellKind::Error => format!("The cell shows the error {}. Mend its formula, or type a value.", self.text),
            CellKind::Unsaved => {
                "The result of this formula was not saved. Open the workbook in a spreadsheet program, and save it again.".into()
            }
            _ => match self.text.chars().find(|&it| !crate::xml::is_allowed(it)) {
                Some(it) => format!("An IDS cannot hold the invisible character U+{:04X}. Retype the cell.", u32::from(it)),
                None => return Ok(()),
            },
        };
        Err(Fault::new(self.address, message))
    }
}

/// A number with the 15 digits that a spreadsheet has, so that the sum of 0.1 and 0.2 is 0.3.
fn number_text(number: f64) -> String {
    let rounded: f64 = format!("{number:.14e}").parse().unwrap_or(number);
    if rounded == 0.0 || (1e-9..1e21).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

/// The kind of a number that is shown as these digits.
fn number_kind(text: &str, shown: &str) -> CellKind {
    let is_digits = shown.bytes().all(|it| it.is_ascii_digit() || it == b'.');
    CellKind::Number(if shown == text {
        Shown::AsItIs
    } else if is_digits && shown.parse::<f64>().is_ok_and(|it| text.parse() == Ok(it)) {
        Shown::Padded(shown.into())
    } else {
        Shown::Otherwise
    })
}

fn damaged(cause: impl Display) -> Refusal {
    let cause = excerpt(&cause.to_string());
    Refusal(format!("cannot be read as a spreadsheet ({cause}). Open it in a spreadsheet program, and save it again"))
}

fn locked() -> Refusal {
    Refusal("has a password. Save a copy without one".into())
}
