//! The row that names the columns, and the rows below it as cells by column.

use rustc_hash::{FxHashMap, FxHashSet};

use super::settings::Settings;
use crate::ids::Role;
use crate::sheet::Refusal;
use crate::sheet::book::{Cell, Row, Sheet};
use crate::sheet::columns::{Column, HEADINGS};
use crate::sheet::content::Kind;
use crate::sheet::notes::{Address, Fault, Notes};
use crate::sheet::syntax::trim;
use crate::text::{list, quote, spelling};

/// How many filled rows may stand above the header.
const MAX_TITLE_ROWS: usize = 50;

pub struct Table<'a> {
    sheet: &'a Sheet,
    header: u32,
    /// By their position, each with its number among the pieces of a long text.
    columns: FxHashMap<u32, (Column, usize)>,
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

/// The position of the header: the row that the settings point at, or else the first with the most names of columns.
pub fn find(sheet: &Sheet, skipped_rows: Option<u32>) -> Option<u32> {
    if let Some(stated) = skipped_rows.filter(|row| sheet.rows.get(row).is_some_and(|row| facet_columns(row).len() > 1))
    {
        return Some(stated);
    }
    let rows = sheet.rows.iter().take(MAX_TITLE_ROWS).map(|(&position, row)| (position, facet_columns(row)));
    let rows: Vec<_> = rows.filter(|(_, columns)| !columns.is_empty()).collect();
    // The template's manual explains one column after the other.
    let is_manual = rows.iter().map(|(_, columns)| columns[0]).collect::<FxHashSet<_>>().len() > 5;
    let (position, _) = rows.iter().rev().max_by_key(|(_, columns)| columns.len()).filter(|_| !is_manual)?;
    Some(*position)
}

fn facet_columns(row: &Row) -> Vec<Column> {
    row.iter().filter_map(|(_, cell)| named(cell)).map(|(column, _)| column).filter(|it| it.role().is_some()).collect()
}

fn named(cell: &Cell) -> Option<(Column, usize)> {
    if cell.text.len() < 100 { Column::named(&cell.text) } else { None }
}

/// The refusal of sheets that have no header.
pub fn other_layout<'a>(mut sheets: impl Iterator<Item = &'a Sheet>) -> Refusal {
    let widest = |sheet: &'a Sheet| sheet.rows.values().take(MAX_TITLE_ROWS).min_by_key(|row| usize::MAX - row.len());
    let found = match sheets.find_map(widest) {
        Some(row) => format!("It has {} instead", list(row.iter().map(|(_, cell)| quote(&cell.text)), "and", 4)),
        None => "It is empty".into(),
    };
    Refusal(format!(
        "is not in the IDS4ALL layout, which has a header row with columns such as A.Entity, R.PropertySet, R.Property and \
         R.PropertyValue. {found}. To get a workbook to start from, export any IDS file"
    ))
}

impl<'a> Table<'a> {
    /// Names each column that is not read.
    pub fn new(sheet: &'a Sheet, header: u32, settings: &Settings, notes: &mut Notes) -> Table<'a> {
        let mut table = Table { sheet, header, columns: FxHashMap::default() };
        let mut first_filled = FxHashMap::default();
        for (position, cell) in table.rows().flatten() {
            first_filled.entry(*position).or_insert(cell.address);
        }
        let mut seen = FxHashMap::default();
        for (position, cell) in &sheet.rows[&header] {
            let is_filled = first_filled.remove(position).is_some();
            match named(cell) {
                None => notes.warn(cell.address, unknown_column(cell)),
                Some(_) if !is_filled => {}
                Some((
                    Column::Field(Role::Applicability, kind, _) | Column::Detail(Role::Applicability, kind, ..),
                    _,
                )) if settings.is_entity_based && !matches!(kind, Kind::Entity | Kind::Attribute) => {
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
                    None => drop(table.columns.insert(*position, column)),
                },
            }
        }
        for address in first_filled.into_values() {
            notes.warn(address, "This column has no heading, so it is not imported.");
        }
        table
    }

    /// Without the rows that only belong to the header's merged cells.
    fn rows(&self) -> impl Iterator<Item = &'a Row> + use<'a> {
        let header = self.header;
        let rows = self.sheet.rows.iter().skip_while(move |&(&position, _)| position <= header).map(|(_, row)| row);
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
            cells.push((column, Cell::joined(first, pieces[1..].iter().map(|&(_, cell)| cell))));
        }
        Cells { address: record.address, cells }
    }
}

fn unknown_column(cell: &Cell) -> String {
    let near = spelling::closest(&crate::text::excerpt(trim(&cell.text)), HEADINGS.iter().map(|it| it.name.as_str()));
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
