//! Text with separators, in any usual encoding.

use csv::{ReaderBuilder, StringRecord};

use super::{Book, CellKind, damaged};
use crate::sheet::Refusal;
use crate::sheet::columns::Column;
use crate::sheet::limits::too_many;
use crate::sheet::notes::{Address, Fault};
use crate::text::{encoding, quote};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down the header is looked for, to tell the separator by it.
const MAX_FIRST_BYTES: usize = 1 << 16;
/// A line is cut into cells before they can be counted.
const MAX_LINE_BYTES: usize = 4 << 20;
/// As many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;

/// How one filled row is cut.
struct Shape {
    row: u32,
    width: usize,
    is_header: bool,
    ends_empty: bool,
}

pub fn read(bytes: &[u8], name: &str, book: &mut Book) -> Result<(), Refusal> {
    let (text, encoding) = encoding::decode(bytes).map_err(|cause| Refusal(format!("cannot be read: {cause}")))?;
    book.guessed_encoding = encoding.is_guessed.then(|| encoding.name());
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let text = text.trim_end_matches('\u{1a}');
    // Excel obeys a first line that names the separator, and does not show it as a row.
    let (text, separator) = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\n', ..] => (&text[6..], *separator),
        _ => (text, likely_separator(text)),
    };
    if text.lines().any(|line| line.len() > MAX_LINE_BYTES) {
        return Err(too_many(MAX_LINE_BYTES >> 20, "MiB in one line"));
    }
    book.start_sheet(name)?;

    let mut reader = reader(text, separator);
    let (mut record, mut row, mut shapes) = (StringRecord::new(), 0, Vec::new());
    loop {
        let start = reader.position().byte() as usize;
        if !reader.read_record(&mut record).map_err(damaged)? {
            break;
        }
        let written = text.get(start..reader.position().byte() as usize).unwrap_or_default();
        // The reader passes over empty lines, but a spreadsheet counts them.
        row += (written.len() - written.trim_start_matches('\n').len()) as u32;
        for (column, field) in (0..).zip(&record) {
            book.add(row, column, field, CellKind::Text)?;
            if field.contains('\n') && !written.contains(&format!("\"{}\"", field.replace('"', "\"\""))) {
                let message =
                    "The quotation mark at the start of this cell is not closed, so it swallows the rows below.";
                book.faults.push(Fault::new(Address { sheet: 0, row, column }, message));
                break;
            }
            if column as usize == MAX_COLUMNS {
                return Err(too_many(MAX_COLUMNS, "columns"));
            }
        }
        if record.iter().any(|field| !field.trim().is_empty()) {
            let ends_empty = record.iter().next_back().is_some_and(str::is_empty);
            shapes.push(Shape { row, width: record.len(), is_header: known_columns(&record) > 1, ends_empty });
        }
        row += 1;
    }
    book.faults.extend(overlong_rows(&shapes, separator));
    Ok(())
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

fn known_columns(record: &StringRecord) -> usize {
    record.iter().filter(|field| field.len() < 100 && Column::named(field).is_some()).count()
}

/// The one that gives a row with the most names of columns.
fn likely_separator(text: &str) -> u8 {
    let start = &text[..text.floor_char_boundary(MAX_FIRST_BYTES)];
    let score = |separator| reader(start, separator).into_records().flatten().map(|it| known_columns(&it)).max();
    SEPARATORS.into_iter().rev().max_by_key(|&separator| score(separator)).unwrap_or(b',')
}

/// A separator in a value that is not quoted, such as a decimal comma, pushes the rest of its row into wrong columns.
fn overlong_rows(shapes: &[Shape], separator: u8) -> Vec<Fault> {
    // A sheet can have several tables, so the widest header counts.
    let Some(expected) = shapes.iter().filter(|it| it.is_header).map(|it| it.width).max() else { return Vec::new() };
    let below: Vec<_> = shapes.iter().skip_while(|it| !it.is_header).filter(|it| !it.is_header).collect();
    // Some programs end every row but the header with a separator.
    let is_habit = below.len() > 1 && below.iter().all(|it| it.width == expected + 1 && it.ends_empty);
    let overlong = below.into_iter().filter(|it| it.width > expected && !is_habit);
    let fault = |&Shape { row, width, .. }: &Shape| {
        let message = format!(
            "This row has {width} cells, but the header has {expected}. Put quotation marks around a value that has {} in it.",
            quote(&char::from(separator).to_string())
        );
        Fault::new(Address { sheet: 0, row, column: expected as u32 }, message)
    };
    overlong.map(fault).collect()
}
