//! What lint finds in the imported IDS, told at the cells and in the spelling of the sheet.

use super::xml::Written;
use crate::ids::{Document, shorthand};
use crate::lint::{self, Levels, Severity};
use crate::schema::{Class, DataType};
use crate::sheet::book::{Book, cell_at};
use crate::sheet::notes::Notes;

pub fn lint(written: &Written, book: &Book, levels: &Levels, notes: &mut Notes) {
    for finding in lint::lint(&Document::parse(written.text.as_str()), levels) {
        let address = written.address_at(finding.span.start);
        let row = book.sheets.get(address.sheet as usize).and_then(|sheet| sheet.rows.get(&address.row));
        let typed = row.and_then(|row| cell_at(row, address.column)).map_or("", |cell| &cell.text);
        // A pattern or a protected name keeps its letter case, and then the message may be about that.
        let keeps_case = typed.contains("\\\"") || typed.to_lowercase().contains("pattern=");
        let message = if keeps_case { finding.message } else { respelt(&finding.message, typed) };
        let mut message = in_words_of_columns(&message);
        message.extend(how_in_a_cell(finding.code, &message, typed));
        let others = finding.related.iter().map(|(span, _)| written.address_at(span.start)).find(|&it| it != address);
        if let Some(other) = others {
            message += &format!(" See {} too.", other.in_sheet());
        }
        notes.add(finding.severity.min(Severity::Info), Some(finding.code), address, &message);
    }
}

/// Lint's words for the XML, and those for a sheet.
const WORDS: [(&str, &str); 4] = [
    (" dataType", " data type"),
    (" (maxOccurs=\"0\")", ""),
    ("<applicability> is empty", "This row does not say which entities it is about"),
    ("Add a facet, such as <entity>", "Fill in A.Entity"),
];

/// A sheet has a column where the XML has `dataType="…"`.
fn in_words_of_columns(message: &str) -> String {
    let pieces: Vec<_> = message.split("dataType=\"").collect();
    let names = pieces[1..].iter().map(|piece| format!("the data type {}", piece.replacen('"', "", 1)));
    let message = pieces[0].to_owned() + &names.collect::<String>();
    WORDS.into_iter().fold(message, |message, (xml, sheet)| message.replace(xml, sheet))
}

/// How to write what a message advises.
fn how_in_a_cell(code: &str, message: &str, typed: &str) -> Option<&'static str> {
    if code == "value-comparison" || shorthand::comparison(typed).is_some() {
        Some(r" In a cell, a limit starts with a backslash, as in \>=0.9.")
    } else if code == "value-alternatives" || message.contains("an enumeration") {
        Some(" In a cell, put | between the alternatives.")
    } else {
        (code == "value-wildcard").then_some(" In a cell, a pattern starts with pattern=.")
    }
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
