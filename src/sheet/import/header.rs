//! Finding the rows that name the columns.

use std::ops::Range;

use crate::sheet::Refusal;
use crate::sheet::book::{Cell, Row, Sheet};
use crate::sheet::columns::Column;
use crate::text::{list, quote};

/// How far down a sheet is looked at to say what it has in place of a header.
const MAX_TITLE_ROWS: usize = 50;

/// A filled row with the names of columns that it has, each at its position.
struct Line {
    position: u32,
    names: Vec<(u32, (Column, usize))>,
    cells: usize,
}

/// For each table of the sheet, the rows from its header to the next one.
pub fn tables(sheet: &Sheet, skipped_rows: Option<u32>) -> Vec<Range<u32>> {
    let lines: Vec<_> = sheet.rows.iter().map(|(&position, row)| Line::new(position, row)).collect();
    let is_candidate = |&index: &usize| !lines[index].names.is_empty() && !is_in_legend(&lines, index);
    let candidates: Vec<_> = (0..lines.len()).filter(is_candidate).collect();
    let stated = candidates.iter().find(|&&it| Some(lines[it].position) == skipped_rows);
    let first = stated.or(candidates.iter().find(|&&it| lines[it].names.len() > 1)).or(candidates.first());
    let Some(&first) = first else { return Vec::new() };

    let mut headers = vec![first];
    for &index in candidates.iter().filter(|&&it| it > first) {
        let (line, last) = (&lines[index], headers[headers.len() - 1]);
        let is_repeat = line.names.iter().all(|name| lines[last].names.contains(name));
        let is_second_row = index == last + 1 && line.names.len() > lines[last].names.len();
        if !is_repeat && (is_second_row || line.names.len() > 1 && line.names.len() * 2 > line.cells) {
            headers.push(index);
        }
    }
    let starts = headers.iter().map(|&it| lines[it].position);
    starts.clone().zip(starts.skip(1).chain([u32::MAX])).map(|(start, end)| start..end).collect()
}

impl Line {
    /// It has no names unless one is of a facet, since `Phase` or `Role` could be anybody's word.
    fn new(position: u32, row: &Row) -> Line {
        let may_be_facet = |cell: &Cell| cell.text.trim_start().starts_with(['A', 'a', 'R', 'r']);
        let is_facet = |cell| may_be_facet(cell) && named(cell).is_some_and(|(column, _)| column.role().is_some());
        let mut names = Vec::new();
        if row.iter().any(|(_, cell)| is_facet(cell)) {
            names.extend(row.iter().filter_map(|(position, cell)| Some((*position, named(cell)?))));
        }
        Line { position, names, cells: row.len() }
    }
}

/// A legend, such as the template's manual, explains one column below the other.
fn is_in_legend(lines: &[Line], index: usize) -> bool {
    let line = &lines[index];
    let differs = |other: &Line| {
        other.names.iter().any(|(position, name)| line.names.iter().any(|own| own.0 == *position && own.1 != *name))
    };
    let neighbours = &lines[index.saturating_sub(1)..lines.len().min(index + 2)];
    let is_entry = |it: &Line| it.names.len() == 1 || it.names.len() == 2 && it.cells > 2;
    is_entry(line) && neighbours.iter().any(|other| is_entry(other) && differs(other))
}

pub fn named(cell: &Cell) -> Option<(Column, usize)> {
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
