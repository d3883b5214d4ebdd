//! What one cell says about one field of a facet.

use rustc_hash::FxHashSet;

use super::facets::Alternative;
use crate::schema::{Base, Relations};
use crate::sheet::book::{Cell, CellKind, Shown};
use crate::sheet::columns::Column;
use crate::sheet::content::{Details, Facet, Field, Kind, Text, Value, remove_repeats};
use crate::sheet::literal::{self, Reading};
use crate::sheet::notes::{Address, Fault, Notes};
use crate::sheet::syntax::{self, ANY, OR, Term, TermKind, trim};
use crate::text::quote;

/// A spreadsheet rounds a longer number.
const MAX_DIGITS: usize = 15;

/// One facet's share of a cell.
#[derive(Clone)]
pub struct Piece<'a> {
    pub column: Column,
    pub cell: &'a Cell,
    pub text: &'a str,
}

/// Reads the cells of one workbook.
#[derive(Default)]
pub struct ValueReader {
    /// The columns that have been said to hold a number or a date in place of text.
    doubted: FxHashSet<(u32, Column)>,
    has_decimal_comma: bool,
    /// Numbers such as `1.200`, whose point is for the thousands where the comma is the decimal sign.
    with_point: Vec<Text>,
}

impl ValueReader {
    /// Only where it `splits` can there be several alternatives. Otherwise they are one list.
    pub fn read(
        &mut self,
        piece: &Piece,
        field: Field,
        facet: &Facet,
        details: Option<Box<Details>>,
        splits: bool,
        notes: &mut Notes,
    ) -> Result<Vec<Alternative>, Fault> {
        let address = piece.cell.address;
        if facet.kind == Kind::Material && field == Field::Value && trim(piece.text).eq_ignore_ascii_case(ANY) {
            return Ok(Vec::new());
        }
        if !field.is_parameter() {
            let texts = plain_texts(piece, field, splits).into_iter();
            return Ok(texts.map(|text| vec![(field, Value::of(Text::new(text, address)))]).collect());
        }
        let stated = details.as_ref().and_then(|it| it.base.as_ref());
        let base = stated.and_then(|it| Base::named(&it.text)).or(facet.written_base(field));
        let text = self.text(piece, base, notes);
        let mut alternatives = Vec::new();
        for terms in syntax::alternatives(text).map_err(|message| Fault::new(address, message))? {
            self.note_decimal_signs(&terms, base, piece.cell);
            alternatives.push(match (field, &terms[..]) {
                (Field::Class, [Term { kind: TermKind::Listed, text, is_protected: false }]) => class(text, address),
                _ => vec![(field, value(terms, base, address, notes))],
            });
        }
        if alternatives.is_empty() {
            return Err(Fault::new(address, "There is no value before or after the |. Write one, or empty the cell."));
        } else if !splits && alternatives.len() > 1 {
            alternatives = vec![join(alternatives, address)?];
        }
        for (_, value) in alternatives.iter_mut().flatten().filter(|it| it.0 == field) {
            value.details = details.clone();
        }
        Ok(alternatives)
    }

    fn note_decimal_signs(&mut self, terms: &[Term], base: Option<Base>, cell: &Cell) {
        let is_number = |term: &&Term| {
            matches!(
                (term.kind, base),
                (TermKind::Limit(_), _) | (TermKind::Listed, Some(Base::Double | Base::Integer))
            )
        };
        for term in terms.iter().filter(is_number).filter(|term| !term.is_protected && cell.kind == CellKind::Text) {
            self.has_decimal_comma |= term.text.contains(',') && !term.text.contains('.');
            if literal::could_group_thousands(&term.text, '.') {
                self.with_point.push(Text::new(&*term.text, cell.address));
            }
        }
    }

    pub fn finish(self, notes: &mut Notes) {
        for Text { text, address } in self.with_point.into_iter().filter(|_| self.has_decimal_comma) {
            let whole = text.replace('.', "");
            let message = format!(
                "{} is read with a decimal point, though other cells have a decimal comma. If it is {whole}, leave the point out.",
                quote(&text)
            );
            notes.warn(address, message);
        }
    }

    /// The piece's text. A spreadsheet makes a number of `21.10` and a date of `1-2`, and what was typed is then lost.
    fn text<'a>(&mut self, piece: &Piece<'a>, base: Option<Base>, notes: &mut Notes) -> &'a str {
        let (cell, is_text) = (piece.cell, base.is_some_and(Base::is_text));
        let kind = match &cell.kind {
            CellKind::Number(Shown::Padded(shown)) if is_text || base.is_none() && !shown.contains('.') => {
                return shown;
            }
            CellKind::Number(Shown::AsItIs) if cell.text.len() <= MAX_DIGITS && !cell.text.contains(['.', 'e']) => {
                return piece.text;
            }
            CellKind::Number(_) if is_text => "number",
            CellKind::Boolean if is_text => "truth value",
            CellKind::Date if !matches!(base, Some(Base::Date | Base::DateTime | Base::Time | Base::Duration)) => {
                "date"
            }
            CellKind::ComputedZero => {
                let message = "The saved result of this formula is 0, so that is what is read. If the sheet shows something \
                               else, save it again as xlsx in a spreadsheet program.";
                notes.warn(cell.address, message);
                return piece.text;
            }
            _ => return piece.text,
        };
        if self.doubted.insert((cell.address.sheet, piece.column)) {
            let message = format!(
                "The spreadsheet has stored this cell as a {kind}, so it is read as {}. If something else was typed here or \
                 further down, format the column as text and type it again.",
                quote(&cell.text)
            );
            notes.warn(cell.address, message);
        }
        piece.text
    }
}

/// A field that has no restrictions. Only a relation has alternatives.
fn plain_texts(piece: &Piece, field: Field, splits: bool) -> Vec<String> {
    let term = syntax::prose(if piece.cell.kind == CellKind::Text { piece.text } else { piece.cell.shown() });
    match field {
        _ if term.is_protected => vec![term.text],
        Field::DataType => vec![term.text.split_whitespace().collect::<String>().to_uppercase()],
        Field::Relation => {
            let names = term.text.to_uppercase();
            match Relations::read(&names.replace(['|', ',', ';'], " ")).and_then(Relations::value) {
                Some(relation) => vec![relation.to_owned()],
                None if splits => names.split(OR).map(|it| trim(it).to_owned()).filter(|it| !it.is_empty()).collect(),
                None => vec![names],
            }
        }
        _ => vec![term.text],
    }
}

/// `IfcWall`, or `IfcWall.PARAPET`.
fn class(text: &str, address: Address) -> Alternative {
    let (class, predefined_type) = text.split_once('.').unwrap_or((text, ""));
    let mut fields = vec![(Field::Class, Value::of(Text::new(trim(class).to_uppercase(), address)))];
    if !trim(predefined_type).is_empty() {
        fields.push((Field::PredefinedType, Value::of(Text::new(trim(predefined_type), address))));
    }
    fields
}

fn value(terms: Vec<Term>, base: Option<Base>, address: Address, notes: &mut Notes) -> Value {
    let mut value = Value { address, ..Value::default() };
    for Term { kind, text, is_protected } in terms {
        let Reading { text, doubt } =
            if is_protected { Reading { text, doubt: None } } else { literal::read_term(kind, &text, base) };
        if let Some(doubt) = doubt {
            notes.warn(address, doubt);
        }
        let text = Text::new(text, address);
        match kind {
            TermKind::Listed => value.listed.push(text),
            TermKind::Pattern => value.patterns.push(text),
            TermKind::Limit(kind) => value.limits.push((kind, text)),
        }
    }
    value
}

/// The alternatives as one restriction for each field, where IDS can say that.
fn join(alternatives: Vec<Alternative>, address: Address) -> Result<Alternative, Fault> {
    let values = || alternatives.iter().flatten().map(|(_, value)| value);
    let is_pattern = |value: &Value| value.listed.is_empty() && value.limits.is_empty();
    if !values().all(Value::is_list) && !values().all(is_pattern) {
        let message = "IDS cannot have a pattern or a limit as one of several alternatives. Write them all as one pattern, or, \
                       if all must hold, put a space between limits in place of the |.";
        return Err(Fault::new(address, message));
    }
    let mut joined = Alternative::new();
    for (field, value) in alternatives.iter().flatten() {
        match joined.iter_mut().find(|it| it.0 == *field) {
            Some((_, all)) => {
                all.listed.extend(value.listed.iter().cloned());
                all.patterns.extend(value.patterns.iter().cloned());
            }
            None => joined.push((*field, value.clone())),
        }
    }
    for (_, value) in &mut joined {
        remove_repeats(&mut value.listed);
    }
    if let [(_, classes), (_, types)] = &joined[..] {
        let pair = |it: &Alternative| Some((it[0].1.listed[0].text.clone(), it.get(1)?.1.listed[0].text.clone()));
        let pairs: Option<FxHashSet<_>> = alternatives.iter().map(pair).collect();
        if pairs.is_none_or(|pairs| pairs.len() != classes.listed.len() * types.listed.len()) {
            let message =
                "In one facet, IDS cannot give each class its own predefined type. Put each class in a row of its own.";
            return Err(Fault::new(address, message));
        }
    }
    Ok(joined)
}
