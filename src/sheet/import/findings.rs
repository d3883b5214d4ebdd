//! What lint finds in the imported IDS, told at the cells and in the spelling of the sheet.

use super::xml::Written;
use crate::ids::Document;
use crate::lint::{self, Levels, Severity};
use crate::schema::{Class, DataType};
use crate::sheet::book::{Book, cell_at};
use crate::sheet::notes::Notes;

pub fn lint(written: &Written, book: &Book, levels: &Levels, notes: &mut Notes) {
    for finding in lint::lint(&Document::parse(written.text.as_str()), levels) {
        let address = written.address_at(finding.span.start);
        let row = book.sheets.get(address.sheet as usize).and_then(|sheet| sheet.rows.get(&address.row));
        let typed = row.and_then(|row| cell_at(row, address.column)).map_or("", |cell| &cell.text);
        // Only a protected name keeps its letter case, and then the message is about that.
        let mut message = if typed.contains("\\\"") { finding.message } else { respelt(&finding.message, typed) };
        message = in_words_of_columns(&message);
        let others = finding.related.iter().map(|(span, _)| written.address_at(span.start)).find(|&it| it != address);
        if let Some(other) = others {
            message += &format!(" See {} too.", other.in_sheet());
        }
        notes.add(finding.severity.min(Severity::Info), Some(finding.code), address, &message);
    }
}

/// A sheet has a column where the XML has `dataType="…"`.
fn in_words_of_columns(message: &str) -> String {
    let pieces: Vec<_> = message.split("dataType=\"").collect();
    let names = pieces[1..].iter().map(|piece| format!("the data type {}", piece.replacen('"', "", 1)));
    (pieces[0].to_owned() + &names.collect::<String>()).replace(" dataType", " data type")
}

/// The IDS has IFCDOOR where the sheet has IfcDoor.
fn respelt(message: &str, typed: &str) -> String {
    let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '_';
    let respell = |word: &str| {
        if !word.starts_with("IFC") || word.contains(|it: char| it.is_ascii_lowercase()) {
            return word.to_owned();
        }
        let own = typed.split(|it| !is_in_name(it)).find(|it| it.eq_ignore_ascii_case(word));
        let known =
            Class::named(word).map(Class::camel_case).or_else(|| DataType::any_case(word).map(DataType::camel_case));
        own.or(known).unwrap_or(word).to_owned()
    };
    let pieces = message.split_inclusive(|it| !is_in_name(it));
    pieces
        .map(|piece| {
            let word = piece.trim_end_matches(|it| !is_in_name(it));
            respell(word) + &piece[word.len()..]
        })
        .collect()
}
