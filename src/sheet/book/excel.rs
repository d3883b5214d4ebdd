//! The two formats of Excel.

use std::cell::Cell;
use std::io::Cursor;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use calamine::{Data, DataRef, Dimensions, ExcelDateTime, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsx};

use super::{Book, CellKind, Merge, damaged, locked, number_kind, number_text};
use crate::sheet::Refusal;
use crate::sheet::limits::{MAX_CELLS, too_many};

thread_local! {
    static IS_READING: Cell<bool> = const { Cell::new(false) };
}

/// calamine panics on some damaged files. That is a refusal like any other, and no fault of ours to report.
pub fn guarded(read: impl FnOnce() -> Result<(), Refusal>) -> Result<(), Refusal> {
    static QUIET_HOOK: Once = Once::new();
    QUIET_HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_READING.get() {
                usual(panic);
            }
        }));
    });
    IS_READING.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(read));
    IS_READING.set(false);
    result.unwrap_or_else(|_| Err(damaged("a part of it is cut short")))
}

/// Cell by cell, since one stray cell in a far corner would make a whole range of billions.
pub fn read_xlsx(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    for name in worksheets(workbook.sheets_metadata()) {
        book.start_sheet(&name)?;
        let mut may_lack_results = false;
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let format = cells.styles().get(style).and_then(|it| it.number_format.as_ref());
            may_lack_results |= matches!(cell.get_value(), DataRef::Empty | DataRef::Float(0.0));
            add(
                book,
                cell.get_position(),
                &cell.get_value().clone().into(),
                format.map_or("General", |it| &it.format_code),
            )?;
        }
        drop(cells);
        // A program that cannot compute formulas saves them without results, and then they look empty or 0.
        if may_lack_results {
            let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                match (cell.formula, cell.value) {
                    (Some(_), DataRef::Empty) => book.add(cell.pos.0, cell.pos.1, "", CellKind::Unsaved)?,
                    (Some(_), DataRef::Float(0.0)) => book.add(cell.pos.0, cell.pos.1, "0", CellKind::ComputedZero)?,
                    _ => {}
                }
            }
        }
        merge(book, workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?)?;
    }
    Ok(())
}

pub fn read_xls(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    // An xlsx file with a password is wrapped in the container of the older format.
    let marker: Vec<_> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => too_many(MAX_CELLS, "cells"),
        XlsError::Password => locked(),
        _ if memchr::memmem::find(bytes, &marker).is_some() => locked(),
        _ => damaged(error),
    })?;
    for name in worksheets(workbook.sheets_metadata()) {
        book.start_sheet(&name)?;
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let formulas = workbook.worksheet_formula(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let (row, column) = (top + row as u32, left + column as u32);
            if *value == Data::Float(0.0) && formulas.get_value((row, column)).is_some_and(|it| !it.is_empty()) {
                book.add(row, column, "0", CellKind::ComputedZero)?;
            } else {
                add(book, (row, column), value, "")?;
            }
        }
        merge(book, workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?)?;
    }
    Ok(())
}

fn worksheets(sheets: &[calamine::Sheet]) -> Vec<String> {
    sheets.iter().filter(|it| it.typ == SheetType::WorkSheet).map(|it| it.name.clone()).collect()
}

/// `format` is empty where it is not known.
fn add(book: &mut Book, (row, column): (u32, u32), value: &Data, format: &str) -> Result<(), Refusal> {
    let number = |number: f64| {
        let text = number_text(number);
        let is_bare = format.eq_ignore_ascii_case("General") || format == "@";
        let kind = number_kind(&text, &if is_bare { text.clone() } else { padded(number, format).unwrap_or_default() });
        (text, kind)
    };
    let (text, kind) = match value {
        Data::Empty => return Ok(()),
        Data::String(text) => return book.add(row, column, text, CellKind::Text),
        Data::Int(value) => number(*value as f64),
        Data::Float(value) => number(*value),
        Data::Bool(value) => (value.to_string(), CellKind::Boolean),
        Data::DateTime(moment) => (moment_text(moment), CellKind::Date),
        Data::DateTimeIso(text) | Data::DurationIso(text) => (text.clone(), CellKind::Date),
        Data::Error(error) => (error.to_string(), CellKind::Error),
    };
    book.add(row, column, &text, kind)
}

/// The number in a format of nothing but zeros, such as `000` or `0.00`.
fn padded(number: f64, format: &str) -> Option<String> {
    let (whole, fraction) = format.split_once('.').unwrap_or((format, ""));
    let is_zeros = !whole.is_empty() && format.len() < 30 && whole.bytes().chain(fraction.bytes()).all(|it| it == b'0');
    is_zeros.then(|| format!("{number:0width$.digits$}", width = format.len(), digits = fraction.len()))
}

fn moment_text(moment: &ExcelDateTime) -> String {
    // The year 9999 is the last that Excel has.
    if !(0.0..2_958_466.0).contains(&moment.as_f64()) {
        return number_text(moment.as_f64());
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let (date, time) = (format!("{year:04}-{month:02}-{day:02}"), format!("{hour:02}:{minute:02}:{second:02}"));
    if moment.is_duration() && moment.as_f64() >= 1.0 {
        format!("P{}DT{hour}H{minute}M{second}S", moment.as_f64().floor())
    } else if moment.as_f64() < 1.0 {
        time
    } else if (hour, minute, second) == (0, 0, 0) {
        date
    } else {
        format!("{date}T{time}")
    }
}

fn merge(book: &mut Book, merged: Vec<Dimensions>) -> Result<(), Refusal> {
    merged
        .into_iter()
        .try_for_each(|it| book.merge(Merge { rows: it.start.0..=it.end.0, columns: it.start.1..=it.end.1 }))
}
