//! The facets in one row's applicability or requirements.

use super::table::Cells;
use super::values::{Piece, ValueReader};
use crate::ids::{Cardinality, Role};
use crate::sheet::book::Cell;
use crate::sheet::columns::{Column, Detail};
use crate::sheet::content::{Details, Facet, Field, Kind, Text, Value};
use crate::sheet::notes::{Address, Fault, Notes};
use crate::sheet::syntax::{self, AND, OR, trim};
use crate::text::{count, quote, spelling};

/// The fields that one alternative of a cell sets. That of a class can set a predefined type too.
pub type Alternative = Vec<(Field, Value)>;

/// A facet, some of whose cells have alternatives that each make a specification.
pub struct Choices {
    facet: Facet,
    cells: Vec<Vec<Alternative>>,
}

impl Choices {
    pub fn address(&self) -> Address {
        self.facet.address
    }

    /// How many facets it stands for.
    pub fn count(&self) -> usize {
        self.cells.iter().fold(1, |count, alternatives| count.saturating_mul(alternatives.len()))
    }

    pub fn facet(&self, mut index: usize) -> Facet {
        let mut facet = self.facet.clone();
        for alternatives in self.cells.iter().rev() {
            for (field, value) in &alternatives[index % alternatives.len()] {
                facet.set(*field, value.clone());
            }
            index /= alternatives.len();
        }
        facet
    }
}

pub fn read(
    cells: &Cells,
    role: Role,
    splits: bool,
    values: &mut ValueReader,
    notes: &mut Notes,
) -> Result<Vec<Choices>, Fault> {
    let mut all = Vec::new();
    for kind in Kind::ALL {
        for pieces in pieces_by_facet(cells, role, kind)? {
            let mut choices = read_facet(&pieces, kind, splits, values, notes)?;
            if is_kept(&mut choices, role, notes)? {
                all.push(choices);
            }
        }
    }
    if let Some(first) = all.iter().find(|it| it.facet.kind == Kind::Entity).filter(|_| role == Role::Requirement) {
        check_entity_cardinality(&first.facet, all.len(), notes)?;
    }
    for choices in all.iter_mut().filter(|it| it.facet.kind == Kind::Entity) {
        choices.facet.cardinality = Cardinality::Required;
    }
    if all.is_empty() && role == Role::Requirement {
        warn_of_unused_cells(cells, notes);
    }
    Ok(all)
}

/// The cells that are about all the requirements of a row that has none.
fn warn_of_unused_cells(cells: &Cells, notes: &mut Notes) {
    if let Some(cell) = cells.get(Column::AllRequirements(Field::Instructions)) {
        notes.warn(cell.address, "These instructions are not imported, since the row has no requirement.");
    }
    if let Some(cell) =
        cells.get(Column::Cardinality).filter(|it| Cardinality::read(&it.text) == Some(Cardinality::Prohibited))
    {
        let advice = "To forbid the entities themselves, write it under SpecificationCardinality.";
        notes.warn(cell.address, format!("This prohibits nothing, since the row has no requirement. {advice}"));
    }
}

/// A cardinality is for the whole row, but IDS has none for an entity.
fn check_entity_cardinality(entity: &Facet, facets: usize, notes: &mut Notes) -> Result<(), Fault> {
    let message = format!("R.Entity cannot be {}", entity.cardinality.name());
    match entity.cardinality {
        Cardinality::Required => {}
        Cardinality::Prohibited if facets == 1 => {
            let advice = "To forbid a class, name it in A.Entity and write prohibited under SpecificationCardinality.";
            return Err(Fault::new(entity.cardinality_address, format!("{message}. {advice}")));
        }
        _ => notes.warn(entity.cardinality_address, format!("{message}, so it is imported as required.")),
    }
    Ok(())
}

/// For each facet of this kind in the row, its share of each cell.
fn pieces_by_facet<'a>(cells: &'a Cells, role: Role, kind: Kind) -> Result<Vec<Vec<Piece<'a>>>, Fault> {
    let is_own = |column| matches!(column, Column::Field(r, k, _) | Column::Detail(r, k, ..) if (r, k) == (role, kind));
    let is_shared =
        |column| role == Role::Requirement && matches!(column, Column::AllRequirements(_) | Column::Cardinality);
    let split = |cell: &'a Cell| syntax::split(&cell.text, AND);
    let own = cells.iter().filter(|&(column, _)| is_own(column));
    let Some((widest, total)) = own.map(|(column, cell)| (column, split(cell).len())).max_by_key(|it| it.1) else {
        return Ok(Vec::new());
    };
    let mut facets = vec![Vec::new(); total];
    for (column, cell) in cells.iter().filter(|&(column, _)| is_own(column) || is_shared(column)) {
        let mut texts = split(cell);
        if texts.len() == 1 && is_shared(column) {
            texts = vec![texts[0]; total];
        } else if texts.len() != total {
            let message = format!(
                "This cell has {}, but {} has {total}. Each column of a facet needs as many {AND} as the others, also where \
                 nothing stands between them.",
                count(texts.len(), "part", "parts"),
                widest.name()
            );
            return Err(Fault::new(cell.address, message));
        }
        for (pieces, text) in facets.iter_mut().zip(texts).filter(|(_, text)| !trim(text).is_empty()) {
            pieces.push(Piece { column, cell, text });
        }
    }
    facets.retain(|pieces| pieces.iter().any(|piece| is_own(piece.column)));
    Ok(facets)
}

fn read_facet(
    pieces: &[Piece],
    kind: Kind,
    splits: bool,
    values: &mut ValueReader,
    notes: &mut Notes,
) -> Result<Choices, Fault> {
    let mut fields: Vec<_> = pieces.iter().filter_map(|it| Some((field_of(it.column)?, it))).collect();
    fields.sort_by_key(|&(field, piece)| (field, !matches!(piece.column, Column::Field(..))));
    fields.dedup_by_key(|&mut (field, _)| field);
    let address = fields.iter().find(|(field, _)| kind.needs().last() == Some(field)).or(fields.first());
    let mut facet = Facet::new(kind, address.map(|(_, piece)| piece.cell.address).unwrap_or_default());
    if let Some(piece) = pieces.iter().find(|it| it.column == Column::Cardinality) {
        (facet.cardinality, facet.cardinality_address) =
            (cardinality(piece.text, piece.cell.address)?, piece.cell.address);
    }

    let mut cells = Vec::<Vec<Alternative>>::new();
    for (field, piece) in fields {
        let details = details(pieces, field);
        let mut alternatives = if matches!(piece.column, Column::Detail(..)) {
            vec![vec![(field, Value { address: piece.cell.address, details, ..Value::default() })]]
        } else {
            values.read(piece, field, &facet, details, splits, notes)?
        };
        let mut earlier = cells.iter().flatten().flatten();
        if field == Field::PredefinedType && (facet.get(field).is_some() || earlier.any(|it| it.0 == field)) {
            return Err(Fault::new(
                piece.cell.address,
                "The class has a predefined type after its dot too. Keep one of them.",
            ));
        }
        // The first alternative stands in the facet, where it tells the type of the value.
        for (field, value) in alternatives.first().into_iter().flatten() {
            facet.set(*field, value.clone());
        }
        if alternatives.len() > 1 {
            cells.push(std::mem::take(&mut alternatives));
        }
    }
    for (field, _) in cells.iter().flatten().flatten() {
        facet.take(*field);
    }
    Ok(Choices { facet, cells })
}

fn field_of(column: Column) -> Option<Field> {
    match column {
        Column::Field(_, _, field) | Column::Detail(_, _, field, _) | Column::AllRequirements(field) => Some(field),
        _ => None,
    }
}

fn details(pieces: &[Piece], field: Field) -> Option<Box<Details>> {
    let mut details = None;
    for piece in pieces {
        let Column::Detail(_, _, of, detail) = piece.column else { continue };
        if of != field {
            continue;
        }
        let details: &mut Box<Details> = details.get_or_insert_default();
        let text = |written| Text::new(syntax::prose(written).text, piece.cell.address);
        match detail {
            Detail::Base => details.base = Some(text(piece.text.trim().trim_start_matches("xs:"))),
            Detail::Note => details.note = Some(text(piece.text)),
            Detail::Labels => details.labels = syntax::split(piece.text, OR).into_iter().map(text).collect(),
        }
    }
    details
}

/// A facet that lacks a part is a fault, unless it is only a heading or a description.
fn is_kept(choices: &mut Choices, role: Role, notes: &mut Notes) -> Result<bool, Fault> {
    let first = choices.facet(0);
    let Some(&missing) = first.kind.needs().iter().find(|&&field| first.get(field).is_none()) else { return Ok(true) };
    let column = Column::Field(role, first.kind, missing).name();
    let may_be_heading = role == Role::Requirement && first.cardinality != Cardinality::Prohibited;
    if !may_be_heading || first.fields().any(|(field, _)| field != Field::Set && !field.is_prose()) {
        return Err(Fault::new(first.address, format!("This {} needs a value under {column} too.", first.kind.name())));
    }
    for field in [Field::Description, Field::Instructions] {
        if let Some(text) = choices.facet.take(field) {
            notes.warn(text.address, format!("This text is not imported, since the row has nothing under {column}."));
        }
    }
    Ok(first.get(Field::Set).is_some())
}

pub fn cardinality(text: &str, address: Address) -> Result<Cardinality, Fault> {
    Cardinality::read(trim(text)).ok_or_else(|| {
        let near = spelling::closest(&crate::text::excerpt(text), Cardinality::ALL.map(Cardinality::name));
        let advice = if near.is_empty() {
            "Write required, optional or prohibited.".into()
        } else {
            spelling::did_you_mean(&near)
        };
        Fault::new(address, format!("{} is not a cardinality. {advice}", quote(trim(text))))
    })
}
