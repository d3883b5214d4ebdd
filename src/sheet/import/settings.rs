//! The sheet `IDS4ALL`, which has a name and a value in each row.

use crate::ids::Cardinality;
use crate::schema::{Base, Version};
use crate::sheet::book::{Book, Cell, Row, Sheet};
use crate::sheet::columns::{piece, simplified};
use crate::sheet::content::{INFO, Info, Remark, Text};
use crate::sheet::notes::{Address, Fault, Notes};
use crate::sheet::{literal, syntax};
use crate::text::quote;

#[derive(Default)]
pub struct Settings {
    pub sheet: Option<Text>,
    /// How many rows stand above the header.
    pub skipped_rows: Option<u32>,
    pub info: Info,
    pub versions: Option<(Vec<Version>, Address)>,
    pub separators: Vec<Remark>,
    /// Only the entity and attribute columns of the applicability count.
    pub is_entity_based: bool,
}

impl Settings {
    /// `title` is for a workbook that gives none.
    pub fn read(book: &Book, title: &str, notes: &mut Notes) -> Settings {
        let mut settings = Settings::default();
        for (name, cell) in entries(book, notes) {
            if let Err(fault) = cell.check().and_then(|()| settings.set(name, &cell, notes)) {
                notes.fault(fault);
            }
        }
        if !settings.info.iter().any(|(name, _)| *name == "title") {
            let title: String = title.chars().filter(|&it| crate::xml::is_allowed(it)).collect();
            settings.info.push(("title", Text::new(title, Default::default())));
        }
        settings
    }

    fn set(&mut self, name: &str, cell: &Cell, notes: &mut Notes) -> Result<(), Fault> {
        let (term, address) = (syntax::prose(cell.shown()), cell.address);
        let fault =
            |expected: &str| Fault::new(address, format!("{name} is {}, but must be {expected}.", quote(&term.text)));
        match simplified(name).as_str() {
            "sheetname" => self.sheet = Some(Text::new(term.text, address)),
            "skippedrows" => self.skipped_rows = Some(cell.text.trim().parse().map_err(|_| fault("a whole number"))?),
            "ifcversion" => self.versions = Some((versions(cell)?, address)),
            "fileseparators" => {
                for word in term.text.split([',', ';', '|']).map(simplified).filter(|word| !word.is_empty()) {
                    let tag = Remark::TAGS.into_iter().find(|(_, name)| name.eq_ignore_ascii_case(&word));
                    self.separators.push(tag.ok_or_else(|| fault("some of Phase, Role and Usecase"))?.0);
                }
            }
            "entitybasedapplicability" => {
                self.is_entity_based = match term.text.to_lowercase().as_str() {
                    "yes" | "true" | "ja" => true,
                    "no" | "false" | "nein" => false,
                    _ => return Err(fault("Yes or empty")),
                }
            }
            // The heading of the template's own table.
            "entry" => {}
            other => match INFO.into_iter().find(|&known| known == other) {
                Some(known) if self.info.iter().any(|(name, _)| *name == known) => {
                    return Err(Fault::new(address, format!("{name} is given twice. Keep one of them.")));
                }
                Some("date") if !term.is_protected => {
                    let date = literal::read(&term.text, Some(Base::Date));
                    self.info.push(("date", Text::new(date.text, address)));
                }
                Some(known) => self.info.push((known, Text::new(term.text, address))),
                None => notes.warn(address, format!("{} is no setting of the layout, so it is not used.", quote(name))),
            },
        }
        Ok(())
    }
}

/// A sheet of requirements may have the same name, as that of a file `IDS4ALL.csv` does.
pub fn is_settings(sheet: &Sheet) -> bool {
    let names_a_setting = |row: &Row| {
        let name = row.first().map(|(_, cell)| simplified(&cell.text)).unwrap_or_default();
        INFO.contains(&&*name) || ["sheetname", "ifcversion"].contains(&&*name)
    };
    simplified(&sheet.name) == "ids4all"
        && (sheet.rows.values().any(names_a_setting) || super::header::tables(sheet, None).is_empty())
}

/// Each name with the cell to its right, and with the further pieces of a long text joined to it.
fn entries<'a>(book: &'a Book, notes: &mut Notes) -> Vec<(&'a str, Cell)> {
    let sheet = book.sheets.iter().find(|sheet| is_settings(sheet));
    let mut entries = Vec::<(&str, Vec<&Cell>)>::new();
    for row in sheet.iter().flat_map(|sheet| sheet.rows.values()) {
        let [(_, name), (column, value), ..] = &row[..] else { continue };
        if *column != name.last_column.saturating_add(1) {
            // The template says beside each setting whether it is needed.
            if Cardinality::read(&value.text).is_none() {
                notes.warn(value.address, "This is not used. A setting's value must stand directly beside its name.");
            }
            continue;
        }
        match (piece(&name.text), entries.last_mut()) {
            ((name, 2..), Some((last, cells))) if name.trim() == *last => cells.push(value),
            _ => entries.push((syntax::trim(&name.text), vec![value])),
        }
    }
    entries.into_iter().map(|(name, cells)| (name, Cell::joined(cells[0], cells[1..].iter().copied()))).collect()
}

/// IFC versions with any separator between them.
pub fn versions(cell: &Cell) -> Result<Vec<Version>, Fault> {
    let text = cell.text.to_uppercase().replace("IFC ", "IFC").replace(" ADD", "_ADD").replace(" TC", "_TC");
    let mut versions = Vec::new();
    for word in text.split(|it: char| it.is_whitespace() || ",;|/\\&".contains(it)).filter(|word| !word.is_empty()) {
        let Some(version) = Version::nearest(word) else {
            let message = format!("{} is not an IFC version. Write IFC2X3, IFC4 or IFC4X3_ADD2.", quote(word));
            return Err(Fault::new(cell.address, message));
        };
        if !versions.contains(&version) {
            versions.push(version);
        }
    }
    Ok(versions)
}
