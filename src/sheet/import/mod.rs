//! A workbook to IDS 1.0: its settings and header are found, each row is read, rows are merged into specifications,
//! and those are written and linted.

mod facets;
mod files;
mod findings;
mod header;
mod merge;
mod requirements;
mod row;
mod settings;
mod table;
mod values;
mod widen;
mod xml;

use self::files::Files;
use self::row::RowReader;
use self::settings::Settings;
use self::table::Table;
use super::book::{Book, Sheet};
use super::limits::Budget;
use super::notes::Notes;
use super::{Note, Refusal};
use crate::lint::Levels;
use crate::schema::Class;
use crate::text::{list, quote};

pub struct Imported {
    /// None where a cell could not be understood.
    pub files: Vec<ImportedFile>,
    pub notes: Vec<Note>,
}

pub struct ImportedFile {
    /// What tells it from the workbook's other files, such as `_Design_Architect`; fit for a file's name.
    pub suffix: String,
    pub text: String,
    pub specifications: usize,
}

/// `name` is the file's, without its extension.
pub fn import(bytes: &[u8], name: &str, levels: &Levels) -> Result<Imported, Refusal> {
    let mut book = Book::read(bytes, name)?;
    let mut notes = Notes::new(book.sheets.iter().map(|sheet| sheet.name.as_str()));
    std::mem::take(&mut book.faults).into_iter().for_each(|fault| notes.fault(fault));
    warn_of_guessed_encoding(&book, &mut notes);
    let settings = Settings::read(&book, name, &mut notes);
    let (mut files, mut budget) = (Files::new(&settings), Budget::default());
    let mut reader = RowReader::new(&settings);
    for mut table in tables(&book, &settings, &mut notes)? {
        table.read_header(&settings, &mut notes);
        for record in table.records(&mut notes) {
            let address = record.address;
            if let Some(row) = reader.read(&table.cells(record, &mut notes), &mut notes) {
                files.add(&row, &mut budget).map_err(|exceeded| exceeded.at(address).refusal(&notes))?;
            }
        }
    }
    reader.finish(&mut notes);

    let mut imported = Vec::new();
    for file in files.finish(&mut budget, &mut notes).map_err(|overrun| overrun.refusal(&notes))? {
        let written = xml::write(&file.info, &file.specifications)?;
        findings::lint(&written, &book, levels, &mut notes);
        imported.push(ImportedFile {
            suffix: file.suffix,
            text: written.text,
            specifications: file.specifications.len(),
        });
    }
    if notes.has_fault() {
        imported.clear();
    } else if imported.is_empty() {
        return Err(Refusal("has no row below its header that names what to check, as under A.Entity".into()));
    }
    Ok(Imported { files: imported, notes: notes.finish() })
}

fn warn_of_guessed_encoding(book: &Book, notes: &mut Notes) {
    let mut cells = book.sheets.iter().flat_map(Sheet::cells);
    if let Some(encoding) = book.guessed_encoding
        && let Some(cell) = cells.find(|cell| !cell.text.is_ascii())
    {
        let message = format!(
            "The file is not UTF-8 and is read as {encoding}, so this cell says {}. If that looks wrong, save the file as \
             CSV UTF-8.",
            quote(&cell.text)
        );
        notes.warn(cell.address, message);
    }
}

/// Those of the sheet that the settings name, or else of every sheet. What lies outside them gets a note.
fn tables<'a>(book: &'a Book, settings: &Settings, notes: &mut Notes) -> Result<Vec<Table<'a>>, Refusal> {
    let is_named = |sheet: &Sheet| settings.sheet.as_ref().is_none_or(|it| is_same_name(&it.text, &sheet.name));
    let (mut tables, mut has_header) = (Vec::new(), false);
    for sheet in book.sheets.iter().filter(|sheet| !settings::is_settings(sheet)) {
        let Some(start) = sheet.cells().next() else { continue };
        let ranges = header::tables(sheet, settings.skipped_rows);
        let own: Vec<_> = ranges.iter().filter_map(|rows| Table::new(sheet, rows.clone())).collect();
        match ranges.first() {
            _ if !is_named(sheet) && own.is_empty() => {}
            _ if !is_named(sheet) => {
                notes.inform(start.address, "This sheet is not imported, since the setting Sheet name names another.");
            }
            None => notes.warn(
                start.address,
                "This sheet is not imported, since it has no header with columns such as A.Entity.",
            ),
            Some(first) => {
                let mut above = sheet.cells().take_while(|cell| cell.address.row < first.start);
                if let Some(cell) = above.find(|cell| Class::any_case(cell.text.trim()).is_some()) {
                    notes.warn(cell.address, "The rows above the header, such as this one, are not imported.");
                }
                tables.extend(own);
                has_header = true;
            }
        }
    }
    match &settings.sheet {
        _ if has_header => Ok(tables),
        Some(name) if !book.sheets.iter().any(is_named) => Err(Refusal(format!(
            "has no sheet {}, which {} names. Its sheets are {}",
            quote(&name.text),
            notes.cell(name.address),
            list(book.sheets.iter().map(|sheet| quote(&sheet.name)), "and", 8)
        ))),
        _ => Err(header::other_layout(book.sheets.iter().filter(|sheet| is_named(sheet)))),
    }
}

fn is_same_name(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}
