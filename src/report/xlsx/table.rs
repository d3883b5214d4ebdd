//! Rows under a frozen header with filters, within the limits of Excel. Text is never taken for a formula or a number.

use std::borrow::Cow;

use rust_xlsxwriter::{Color, Format, FormatAlign, Workbook, Worksheet, XlsxError};

use crate::analysis::Status;
use crate::text::{count, number, safe_lines};

/// Below the header.
pub const MAX_ROWS: u32 = 1_048_575;
/// In the units of UTF-16.
const MAX_CELL_LENGTH: usize = 32_767;
const CUT_MARK: &str = "… (cut, since a cell holds no more)";
/// A longer table goes through a temporary file, and not through memory.
const MAX_ROWS_IN_MEMORY: usize = 10_000;

#[derive(Clone)]
pub enum Cell<'a> {
    Text(Cow<'a, str>),
    Number(usize),
    /// A word in the colour of a status.
    Verdict(Status, &'static str),
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Cell<'a> {
        Cell::Text(text.into())
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        Cell::Text(text.into())
    }
}

pub struct Table<'a> {
    workbook: &'a mut Workbook,
    name: &'static str,
    /// Each column's heading and width.
    columns: &'static [(&'static str, u16)],
    max_rows: u32,
    is_long: bool,
    text_format: Format,
    sheets: usize,
    /// In the latest sheet.
    rows: u32,
    cut_cells: usize,
}

impl<'a> Table<'a> {
    pub fn new(
        workbook: &'a mut Workbook,
        name: &'static str,
        columns: &'static [(&'static str, u16)],
        max_rows: u32,
        expected_rows: usize,
    ) -> Result<Table<'a>, XlsxError> {
        let (is_long, text_format) = (expected_rows > MAX_ROWS_IN_MEMORY, Format::new().set_num_format("@"));
        let mut table =
            Table { workbook, name, columns, max_rows, is_long, text_format, sheets: 0, rows: 0, cut_cells: 0 };
        table.start_sheet()?;
        Ok(table)
    }

    pub fn add(&mut self, cells: &[Cell]) -> Result<(), XlsxError> {
        if self.rows == self.max_rows {
            self.add_filters()?;
            self.start_sheet()?;
        }
        self.rows += 1;
        let (sheet, row) = (latest_sheet(self.workbook)?, self.rows);
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Text(text) if text.is_empty() => continue,
                Cell::Text(text) => {
                    let mut text = safe_lines(text);
                    if let Some(shorter) = cut(&text) {
                        text = shorter.into();
                        self.cut_cells += 1;
                    }
                    sheet.write_string_with_format(row, column, text, &self.text_format)?
                }
                Cell::Number(value) => sheet.write_number_with_format(
                    row,
                    column,
                    *value as f64,
                    &Format::new().set_align(FormatAlign::Center),
                )?,
                Cell::Verdict(status, word) => sheet.write_string_with_format(
                    row,
                    column,
                    *word,
                    &Format::new().set_background_color(colour(*status)),
                )?,
            };
        }
        Ok(())
    }

    /// What did not fit, as sentences.
    pub fn finish(mut self) -> Result<Vec<String>, XlsxError> {
        self.add_filters()?;
        let (name, mut notes) = (self.name, Vec::new());
        if self.sheets > 1 {
            let (most, sheets) = (number(self.max_rows as usize), self.sheets);
            notes
                .push(format!("{name} has more than the {most} rows that a sheet holds, so it fills {sheets} sheets."));
        }
        if self.cut_cells > 0 {
            let (cells, most) = (count(self.cut_cells, "text is", "texts are"), number(MAX_CELL_LENGTH));
            notes.push(format!("In {name}, {cells} cut at the {most} characters that a cell holds."));
        }
        Ok(notes)
    }

    fn start_sheet(&mut self) -> Result<(), XlsxError> {
        (self.sheets, self.rows) = (self.sheets + 1, 0);
        let sheet =
            if self.is_long { self.workbook.add_worksheet_with_low_memory()? } else { self.workbook.add_worksheet() };
        sheet.set_name(if self.sheets == 1 { self.name.into() } else { format!("{} {}", self.name, self.sheets) })?;
        sheet.set_freeze_panes(1, 1)?.set_landscape().set_repeat_rows(0, 0)?;
        let format = Format::new().set_bold().set_background_color(colour(Status::Empty));
        for (column, &(heading, width)) in (0..).zip(self.columns) {
            sheet.set_column_width(column, width)?.write_string_with_format(0, column, heading, &format)?;
        }
        Ok(())
    }

    fn add_filters(&mut self) -> Result<(), XlsxError> {
        latest_sheet(self.workbook)?.autofilter(0, 0, self.rows, self.columns.len() as u16 - 1)?;
        Ok(())
    }
}

fn latest_sheet(workbook: &mut Workbook) -> Result<&mut Worksheet, XlsxError> {
    let position = workbook.worksheets_mut().len() - 1;
    workbook.worksheet_from_index(position)
}

/// As much of the text as a cell holds; none where that is all of it.
fn cut(text: &str) -> Option<String> {
    if text.len() <= MAX_CELL_LENGTH || text.encode_utf16().count() <= MAX_CELL_LENGTH {
        return None;
    }
    let mut length = CUT_MARK.len();
    let start = text.chars().take_while(|character| {
        length += character.len_utf16();
        length <= MAX_CELL_LENGTH
    });
    Some(start.chain(CUT_MARK.chars()).collect())
}

fn colour(status: Status) -> Color {
    Color::RGB(match status {
        Status::Pass => 0xC6_EF_CE,
        Status::Fail => 0xFF_C7_CE,
        Status::Uncertain | Status::Skipped => 0xFF_EB_9C,
        Status::Empty => 0xED_ED_ED,
    })
}
