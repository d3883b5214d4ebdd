//! Rows as an xlsx file to review and edit. Every cell is text, so that Excel makes no formula, number or date of it.

use rust_xlsxwriter::utility::column_number_to_name;
use rust_xlsxwriter::{
    Color, DataValidation, DataValidationErrorStyle, Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet,
    XlsxError,
};
use rustc_hash::FxHashMap;

use super::rows::{Row, relation_name};
use crate::ids::{Cardinality, Role};
use crate::schema::{DataType, Relations};
use crate::sheet::columns::{Column, HEADINGS, MAX_PIECE_BYTES};
use crate::sheet::content::{Field, INFO, Info, Specification};
use crate::sheet::syntax::write_prose;

const SHEET: &str = "Specifications";
const LISTS: &str = "Lists";
/// In characters. Longer texts are wrapped, and a row shows the first lines of them.
const MAX_WIDTH: usize = 32;
const WIDTH_OF_WORDS: usize = 64;
const MAX_LINES: usize = 4;
const LINE_HEIGHT: usize = 15;
/// How many empty rows below the table have the drop-down lists too.
const SPARE_ROWS: u32 = 1000;

/// One column of the sheet.
struct Placed {
    column: Column,
    /// Which piece of a long text it holds, from 0.
    piece: usize,
    /// That of its longest text, up to [`MAX_WIDTH`]; none where it is empty.
    length: Option<usize>,
}

impl Placed {
    fn heading(&self) -> String {
        numbered(self.column.name(), self.piece)
    }

    fn width(&self) -> usize {
        let length = if self.column == Column::Words { WIDTH_OF_WORDS } else { self.length.unwrap_or_default() };
        // The button of the filter needs room too.
        (self.heading().len() + 4).max(length + 2)
    }
}

pub fn write(info: &Info, specifications: &[Specification], rows: &[Row]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let columns = place_columns(rows);
    let sheet = workbook.add_worksheet().set_name(SHEET)?;
    write_header(sheet, &columns)?;
    write_rows(sheet, &columns, rows)?;
    sheet.set_freeze_panes(1, 1)?.autofilter(0, 0, rows.len() as u32, columns.len() as u16 - 1)?;
    sheet.set_landscape().set_repeat_rows(0, 0)?;
    let lists = lists();
    for (position, placed) in (0..).zip(&columns) {
        if let Some(validation) = drop_down(placed.column, &lists) {
            sheet.add_data_validation(1, position, rows.len() as u32 + SPARE_ROWS, position, &validation)?;
        }
    }
    write_settings(workbook.add_worksheet().set_name("IDS4ALL")?, info, specifications)?;
    let sheet = workbook.add_worksheet().set_name(LISTS)?.set_hidden(true);
    for (position, list) in (0..).zip(&lists) {
        sheet.write_column(0, position, list)?;
    }
    workbook.save_to_buffer()
}

/// The columns that hold something, and then the layout's other ones, for what a reviewer adds.
fn place_columns(rows: &[Row]) -> Vec<Placed> {
    let mut sizes = FxHashMap::<Column, (usize, usize)>::default();
    for (column, text) in rows.iter().flat_map(|row| &row.cells) {
        let (count, length) = sizes.entry(*column).or_default();
        *count = pieces(text).len().max(*count);
        *length = text.chars().take(MAX_WIDTH).count().max(*length);
    }
    let mut columns = Vec::new();
    for column in HEADINGS.iter().map(|it| it.column) {
        let Some(&(count, length)) = sizes.get(&column) else { continue };
        columns.extend((0..count).map(|piece| Placed { column, piece, length: Some(length) }));
    }
    let unused = HEADINGS.iter().filter(|it| it.is_standard && !sizes.contains_key(&it.column));
    columns.extend(unused.map(|it| Placed { column: it.column, piece: 0, length: None }));
    columns
}

fn pieces(mut text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let (piece, rest) = text.split_at(text.floor_char_boundary(MAX_PIECE_BYTES));
        pieces.push(piece);
        text = rest;
    }
    pieces
}

fn numbered(name: &str, piece: usize) -> String {
    if piece == 0 { name.to_owned() } else { format!("{name} ({})", piece + 1) }
}

fn text_format() -> Format {
    Format::new().set_num_format("@").set_align(FormatAlign::Top)
}

fn write_header(sheet: &mut Worksheet, columns: &[Placed]) -> Result<(), XlsxError> {
    for (position, placed) in (0..).zip(columns) {
        let colour = match placed.column.role() {
            Some(Role::Applicability) => 0xDD_EB_F7,
            Some(Role::Requirement) => 0xE2_EF_DA,
            None => 0xED_ED_ED,
        };
        let mut format = text_format().set_background_color(Color::RGB(colour));
        if placed.length.is_some() {
            format = format.set_bold();
        }
        sheet.set_column_width(position, placed.width() as f64)?.set_column_format(position, &text_format())?;
        sheet.write_string_with_format(0, position, placed.heading(), &format)?;
    }
    Ok(())
}

/// A line stands above the first row of each specification.
fn write_rows(sheet: &mut Worksheet, columns: &[Placed], rows: &[Row]) -> Result<(), XlsxError> {
    let positions: FxHashMap<_, u16> = columns.iter().map(|it| (it.column, it.piece)).zip(0..).collect();
    let widths: Vec<_> = columns.iter().map(Placed::width).collect();
    let plain = text_format().set_text_wrap();
    let first = plain.clone().set_border_top(FormatBorder::Thin).set_border_top_color(Color::Gray);
    for (index, row) in rows.iter().enumerate() {
        let is_first = index == 0 || rows[index - 1].specification != row.specification;
        let (number, format) = (index as u32 + 1, if is_first { &first } else { &plain });
        if is_first {
            sheet.set_row_format(number, format)?;
        }
        let mut lines = 1;
        for (column, text) in &row.cells {
            for (piece, text) in pieces(text).into_iter().enumerate() {
                let position = positions[&(*column, piece)];
                sheet.write_string_with_format(number, position, text, format)?;
                // What every row of a specification repeats is shown whole only in the first.
                if is_first || column.role() == Some(Role::Requirement) || *column == Column::Words {
                    lines = text.chars().count().div_ceil(widths[usize::from(position)]).max(lines);
                }
            }
        }
        sheet.set_row_height(number, (lines.min(MAX_LINES) * LINE_HEIGHT) as f64)?;
    }
    Ok(())
}

/// The relations, the cardinalities and the data types.
fn lists() -> [Vec<String>; 3] {
    [
        Relations::STANDARD.map(relation_name).into(),
        Cardinality::ALL.map(|it| it.name().to_owned()).into(),
        DataType::all().filter(|it| it.is_single()).map(|it| it.camel_case().to_owned()).collect(),
    ]
}

fn drop_down(column: Column, lists: &[Vec<String>; 3]) -> Option<DataValidation> {
    let list = match column {
        Column::Field(_, _, Field::Relation) => 0,
        Column::Cardinality | Column::SpecificationCardinality => 1,
        Column::Field(_, _, Field::DataType) => 2,
        _ => return None,
    };
    let letter = column_number_to_name(list as u16);
    let cells = Formula::new(format!("={LISTS}!${letter}$1:${letter}${}", lists[list].len()));
    // A cell for several facets holds more than one entry, so other text is only questioned.
    Some(DataValidation::new().allow_list_formula(cells).set_error_style(DataValidationErrorStyle::Warning))
}

fn write_settings(sheet: &mut Worksheet, info: &Info, specifications: &[Specification]) -> Result<(), XlsxError> {
    let versions = specifications.first().map_or(&[][..], |it| &it.versions);
    let versions: Vec<_> = versions.iter().map(|version| version.name()).collect();
    let mut entries = vec![("Sheet name".to_owned(), SHEET.to_owned()), ("IFC version".into(), versions.join(","))];
    for name in INFO {
        let text = info.iter().find(|it| it.0 == name).map(|(_, it)| write_prose(&it.text));
        entries.push((name[..1].to_uppercase() + &name[1..], text.unwrap_or_default()));
    }
    entries.extend(["File separators", "Entity-based applicability"].map(|name| (name.into(), String::new())));

    let (heading, format) = (text_format().set_bold(), text_format().set_text_wrap());
    sheet.set_column_width(0, 26)?.set_column_width(1, 90)?.set_column_format(1, &format)?;
    sheet.write_row_with_format(0, 0, ["Entry", "Value"], &heading)?;
    let mut row = 1;
    for (name, text) in &entries {
        for (piece, text) in pieces(text).into_iter().chain(text.is_empty().then_some("")).enumerate() {
            sheet.write_row_with_format(row, 0, [&*numbered(name, piece), text], &format)?;
            sheet.set_row_height(row, (text.len().div_ceil(90).clamp(1, MAX_LINES) * LINE_HEIGHT) as f64)?;
            row += 1;
        }
    }
    Ok(())
}
