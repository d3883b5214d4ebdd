//! One row as a specification of its own.

use rustc_hash::FxHashSet;

use super::facets::{self, Choices};
use super::settings::{self, Settings};
use super::table::Cells;
use super::values::ValueReader;
use crate::ids::{Cardinality, Role};
use crate::schema::Version;
use crate::sheet::book::Cell;
use crate::sheet::columns::Column;
use crate::sheet::content::{Facet, Field, Remark, Specification, Text, Value};
use crate::sheet::notes::{Address, Fault, Notes};
use crate::sheet::syntax::{self, AND, OR};

const DEFAULT_VERSION: Version = Version::Ifc4;

pub struct Row {
    /// Without its applicability.
    pub specification: Specification,
    /// Each combination of these choices is the applicability of a specification.
    pub applicability: Vec<Choices>,
}

/// Reads the rows of one workbook.
pub struct RowReader<'a> {
    settings: &'a Settings,
    values: ValueReader,
    has_told_of_version: bool,
}

impl<'a> RowReader<'a> {
    pub fn new(settings: &'a Settings) -> RowReader<'a> {
        RowReader { settings, values: ValueReader::default(), has_told_of_version: false }
    }

    /// None for a row that has a fault or no facet. Either gets a note.
    pub fn read(&mut self, cells: &Cells, notes: &mut Notes) -> Option<Row> {
        match cells.iter().try_for_each(|(_, cell)| cell.check()).and_then(|()| self.read_sound(cells, notes)) {
            Ok(row) => row,
            Err(fault) => {
                notes.fault(fault);
                None
            }
        }
    }

    pub fn finish(self, notes: &mut Notes) {
        self.values.finish(notes);
    }

    fn read_sound(&mut self, cells: &Cells, notes: &mut Notes) -> Result<Option<Row>, Fault> {
        let text =
            |column| cells.get(column).map(|cell: &Cell| Text::new(syntax::prose(cell.shown()).text, cell.address));
        let (cardinality, cardinality_address) = match cells.get(Column::SpecificationCardinality) {
            Some(cell) => (facets::cardinality(&cell.text, cell.address)?, cell.address),
            None => (Cardinality::Optional, cells.address),
        };
        let number = text(Column::Number);
        // "At least one of these" cannot be said by a specification for each of them.
        let splits = number.is_none() && cardinality != Cardinality::Required;
        let applicability = facets::read(cells, Role::Applicability, splits, &mut self.values, notes)?;
        let requirements = facets::read(cells, Role::Requirement, false, &mut self.values, notes)?;
        let mut requirements: Vec<Facet> = requirements.iter().map(|choices| choices.facet(0)).collect();
        keep_apart(&mut requirements);
        if applicability.is_empty() && number.is_none() {
            let Some(first) = requirements.first() else {
                notes.warn(
                    cells.address,
                    "This row is not imported, since it names neither entities nor a requirement.",
                );
                return Ok(None);
            };
            let message = "This row does not say which entities it is about. Fill in A.Entity, since a row takes nothing \
                           from the one above it.";
            return Err(Fault::new(first.address, message));
        }
        let (versions, versions_address) = self.versions(cells, notes)?;
        let specification = Specification {
            address: applicability.first().map_or(cells.address, Choices::address),
            name: text(Column::Name),
            number,
            cardinality,
            cardinality_address,
            versions,
            versions_address,
            remarks: remarks(cells),
            applicability: Vec::new(),
            requirements,
        };
        Ok(Some(Row { specification, applicability }))
    }

    fn versions(&mut self, cells: &Cells, notes: &mut Notes) -> Result<(Vec<Version>, Address), Fault> {
        let own = cells.get(Column::Versions).map(|cell| Ok((settings::versions(cell)?, cell.address))).transpose()?;
        if let Some(found) = own.into_iter().chain(self.settings.versions.clone()).find(|it| !it.0.is_empty()) {
            return Ok(found);
        }
        if !std::mem::replace(&mut self.has_told_of_version, true) {
            let message = format!(
                "Rows without an IFC version, such as this one, get {DEFAULT_VERSION}. To choose, fill in a column \
                 SpecificationIfcVersion."
            );
            notes.inform(cells.address, message);
        }
        Ok((vec![DEFAULT_VERSION], cells.address))
    }
}

/// `\&` means "and", so two values that it joins must not become alternatives as those of two rows do.
fn keep_apart(requirements: &mut [Facet]) {
    if requirements.len() < 2 {
        return;
    }
    let mut subjects = FxHashSet::default();
    for facet in requirements.iter_mut().filter(|it| it.kind.lists_values_in_rows() && it.get(Field::Value).is_some()) {
        if !subjects.insert(facet.subject()) {
            facet.set(Field::Number, Value::default());
        }
    }
}

fn remarks(cells: &Cells) -> Vec<(Remark, Text)> {
    let mut remarks = Vec::new();
    for (column, cell) in cells.iter() {
        let Column::Remark(remark) = column else { continue };
        let mut pieces = vec![cell.shown()];
        if Remark::TAGS.iter().any(|&(tag, _)| tag == remark) {
            pieces = syntax::split(cell.shown(), AND).into_iter().flat_map(|it| syntax::split(it, OR)).collect();
        }
        let texts = pieces.into_iter().map(|piece| syntax::prose(piece).text).filter(|text| !text.is_empty());
        remarks.extend(texts.map(|text| (remark, Text::new(text, cell.address))));
    }
    remarks
}
