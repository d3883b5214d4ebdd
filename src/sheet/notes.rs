//! What the import has to say about a cell.

use std::fmt;

use rustc_hash::FxHashSet;

use crate::lint::Severity;
use crate::text::{excerpt, one_line};

/// Where a cell is, all from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    pub sheet: u32,
    pub row: u32,
    pub column: u32,
}

impl Address {
    /// `F12`
    pub fn in_sheet(self) -> String {
        let (mut letters, mut rest) = (String::new(), u64::from(self.column) + 1);
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        format!("{letters}{}", u64::from(self.row) + 1)
    }
}

#[derive(Debug)]
pub struct Note {
    pub severity: Severity,
    /// That of the lint rule, where one found it.
    pub code: Option<&'static str>,
    /// `Specifications!F12`
    pub cell: String,
    pub message: String,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = self.code.map(|code| format!("[{code}]")).unwrap_or_default();
        write!(f, "{}{code}: {}: {}", self.severity.name(), self.cell, self.message)
    }
}

/// A cell whose meaning cannot be told. No IDS is written, since one without that row would ask for too little.
#[derive(Debug)]
pub struct Fault {
    pub address: Address,
    pub message: String,
}

impl Fault {
    pub fn new(address: Address, message: impl Into<String>) -> Fault {
        Fault { address, message: message.into() }
    }
}

/// The notes on one workbook. A row can go into many specifications, but each thing is said once.
pub struct Notes {
    sheet_names: Vec<String>,
    notes: Vec<(Address, Note)>,
    said: FxHashSet<(Address, String)>,
    has_fault: bool,
}

impl Notes {
    pub fn new<'a>(sheet_names: impl Iterator<Item = &'a str>) -> Notes {
        let sheet_names = sheet_names.map(excerpt).collect();
        Notes { sheet_names, notes: Vec::new(), said: FxHashSet::default(), has_fault: false }
    }

    pub fn cell(&self, address: Address) -> String {
        let sheet = self.sheet_names.get(address.sheet as usize).map_or("", String::as_str);
        format!("{sheet}!{}", address.in_sheet())
    }

    pub fn add(&mut self, severity: Severity, code: Option<&'static str>, address: Address, message: &str) {
        if self.said.insert((address, message.to_owned())) {
            self.notes.push((address, Note { severity, code, cell: self.cell(address), message: one_line(message) }));
        }
    }

    pub fn warn(&mut self, address: Address, message: impl AsRef<str>) {
        self.add(Severity::Warning, None, address, message.as_ref());
    }

    pub fn inform(&mut self, address: Address, message: impl AsRef<str>) {
        self.add(Severity::Info, None, address, message.as_ref());
    }

    pub fn fault(&mut self, fault: Fault) {
        self.has_fault = true;
        self.add(Severity::Error, None, fault.address, &fault.message);
    }

    pub fn has_fault(&self) -> bool {
        self.has_fault
    }

    /// In the order of the cells.
    pub fn finish(mut self) -> Vec<Note> {
        self.notes.sort_by_key(|&(address, _)| address);
        self.notes.into_iter().map(|(_, note)| note).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_have_the_letters_of_a_spreadsheet() {
        let names = [0, 25, 26, 701, 16_383].map(|column| Address { sheet: 0, row: 11, column }.in_sheet());
        assert_eq!(names, ["A12", "Z12", "AA12", "ZZ12", "XFD12"]);
    }
}
