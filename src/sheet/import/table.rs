//! The rows below a header, as cells by column.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::header::named;
use super::settings::Settings;
use crate::ids::{Cardinality, Role};
use crate::sheet::book::{Cell, Row, Sheet};
use crate::sheet::columns::{Column, HEADINGS, MAX_PIECE_BYTES};
use crate::sheet::content::Kind;
use crate::sheet::notes::{Address, Fault, Notes};
use crate::sheet::syntax::trim;
use crate::text::{excerpt, quote, spelling};

pub struct Table<'a> {
    sheet: &'a Sheet,
    /// The first is the header.
    rows: Range<u32>,
    /// By their position, each with its number among the pieces of a long text.
    columns: FxHashMap<u32, (Column, usize)>,
    /// The positions of the columns that an entity-based applicability leaves out.
    left_out: Vec<u32>,
}

/// One row below the header.
pub struct Record<'a> {
    pub address: Address,
    row: &'a Row,
}

/// A row's cells by their columns.
pub struct Cells {
    pub address: Address,
    cells: Vec<(Column, Cell)>,
}

impl<'a> Table<'a> {
    /// None where no row stands below the header.
    pub fn new(sheet: &'a Sheet, rows: Range<u32>) -> Option<Table<'a>> {
        let table = Table { sheet, rows, columns: FxHashMap::default(), left_out: Vec::new() };
        table.rows().next().is_some().then_some(table)
    }

    /// Names each column that is not read.
    pub fn read_header(&mut self, settings: &Settings, notes: &mut Notes) {
        let mut first_filled = FxHashMap::default();
        for (position, cell) in self.rows().flatten() {
            first_filled.entry(*position).or_insert(cell.address);
        }
        let mut seen = FxHashMap::default();
        for (position, cell) in &self.sheet.rows[&self.rows.start] {
            let is_filled = first_filled.remove(position).is_some();
            match named(cell) {
                None => notes.warn(cell.address, unknown_column(cell)),
                Some(_) if !is_filled => {}
                Some((
                    Column::Field(Role::Applicability, kind, _) | Column::Detail(Role::Applicability, kind, ..),
                    _,
                )) if settings.is_entity_based && !matches!(kind, Kind::Entity | Kind::Attribute) => {
                    self.left_out.push(*position);
                    notes.inform(
                        cell.address,
                        "This column is not used, since the setting Entity-based applicability is Yes.",
                    );
                }
                Some(column) => match seen.insert(column, cell.address) {
                    Some(first) => {
                        let message =
                            format!("{} is in {} too. Keep one of the columns.", column.0.name(), first.in_sheet());
                        notes.fault(Fault::new(cell.address, message));
                    }
                    None => drop(self.columns.insert(*position, column)),
                },
            }
        }
        for address in first_filled.into_values() {
            notes.warn(address, "This column has no heading, so it is not imported.");
        }
    }

    /// Without the rows that only belong to the header's merged cells.
    fn rows(&self) -> impl Iterator<Item = &'a Row> + use<'a> {
        let (header, rows) = (self.rows.start, self.sheet.rows.range(self.rows.clone()).skip(1).map(|(_, row)| row));
        rows.filter(move |row| row.iter().any(|(_, cell)| cell.address.row > header))
    }

    /// The rows that have something to read. Each other one gets a note.
    pub fn records(&self, notes: &mut Notes) -> Vec<Record<'a>> {
        let mut records = Vec::new();
        for row in self.rows() {
            let Some(own) = row.iter().map(|(_, cell)| cell).min_by_key(|cell| u32::MAX - cell.address.row) else {
                continue;
            };
            let mut known =
                row.iter().filter_map(|(position, cell)| Some((self.columns.get(position)?, cell))).peekable();
            if known.peek().is_none() {
                notes.warn(own.address, "This row is not imported, since it has nothing in a column that is read.");
            } else if known.all(|(&column, cell)| named(cell) == Some(column)) {
                notes.inform(own.address, "This row repeats the header, so it is passed over.");
            } else if row.len() == 1 && own.last_column > own.address.column {
                notes.warn(
                    own.address,
                    "This row is one merged cell, so it is taken for a heading and is not imported.",
                );
            } else {
                records.push(Record { address: own.address, row });
            }
        }
        records
    }

    pub fn cells(&self, record: Record, notes: &mut Notes) -> Cells {
        let mut pieces: Vec<_> =
            record.row.iter().filter_map(|(position, cell)| Some((*self.columns.get(position)?, cell))).collect();
        pieces.sort_by_key(|&(column, _)| column);
        let mut cells = Vec::with_capacity(pieces.len());
        for pieces in pieces.chunk_by(|((a, _), _), ((b, _), _)| a == b) {
            let ((column, _), first) = pieces[0];
            if first.last_column > first.address.column {
                let message =
                    format!("This cell is merged over several columns, but counts only for {}.", column.name());
                notes.warn(first.address, message);
            }
            let is_full = |cell: &Cell| cell.text.len() + char::MAX.len_utf8() > MAX_PIECE_BYTES;
            if let Some([_, (_, further)]) = pieces.windows(2).find(|pair| !is_full(pair[0].1)) {
                let advice = "To ask for more, add a row. For an alternative, put | between the values.";
                notes
                    .fault(Fault::new(further.address, format!("A row can have only one {}. {advice}", column.name())));
            }
            cells.push((column, Cell::joined(first, pieces[1..].iter().map(|&(_, cell)| cell))));
        }
        let cells = Cells { address: record.address, cells };
        let cardinality = cells.get(Column::SpecificationCardinality).and_then(|cell| Cardinality::read(&cell.text));
        if let Some((_, cell)) = record.row.iter().find(|(position, _)| self.left_out.contains(position))
            && cardinality == Some(Cardinality::Prohibited)
        {
            let message = "The setting Entity-based applicability leaves this condition out, so the row prohibits all \
                           entities of its class.";
            notes.warn(cell.address, message);
        }
        cells
    }
}

fn unknown_column(cell: &Cell) -> String {
    let near = spelling::closest(&excerpt(trim(&cell.text)), HEADINGS.iter().map(|it| it.name.as_str()));
    let advice = if near.is_empty() { String::new() } else { format!(" {}", spelling::did_you_mean(&near)) };
    format!("The column {} is not one of the layout's, so it is not imported.{advice}", quote(trim(&cell.text)))
}

impl Cells {
    pub fn get(&self, column: Column) -> Option<&Cell> {
        self.cells.iter().find(|it| it.0 == column).map(|(_, cell)| cell)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Column, &Cell)> {
        self.cells.iter().map(|(column, cell)| (*column, cell))
    }
}
