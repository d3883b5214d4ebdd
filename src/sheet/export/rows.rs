//! Specifications as the texts of cells: a row for each requirement, with its applicability beside it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ids::{self, Cardinality, Document, Role};
use crate::schema::{Base, Class, DataType, Relations};
use crate::sheet::columns::{Column, Detail};
use crate::sheet::content::{Facet, Field, Key, Kind, Specification, Text, Value};
use crate::sheet::literal;
use crate::sheet::syntax::{self, AND, ANY, OR, Term, TermKind, protect, write_prose};
use crate::wording;

pub struct Row {
    /// The position of its specification.
    pub specification: usize,
    pub cells: Vec<(Column, Rc<str>)>,
}

/// `document` is what the specifications were read from.
pub fn of(specifications: &[Specification], document: &Document) -> Vec<Row> {
    let descriptions = shared_descriptions(specifications);
    let mut rows = Vec::new();
    for (position, (specification, typed)) in specifications.iter().zip(&document.specifications).enumerate() {
        let common = common_cells(specification, position + 1);
        let mut add = |own: Vec<(Column, String)>| {
            let own = own.into_iter().map(|(column, text)| (column, text.into()));
            rows.push(Row { specification: position, cells: common.iter().cloned().chain(own).collect() });
        };
        if specification.requirements.is_empty() {
            add(vec![(Column::Words, words(typed, 0))]);
        }
        let mut subjects = FxHashMap::<Key, usize>::default();
        for facet in &specification.requirements {
            *subjects.entry(facet.subject()).or_default() += 1;
        }
        for (index, facet) in specification.requirements.iter().enumerate() {
            let mut own = facet_cells(facet, Role::Requirement);
            if let Some(text) = facet.get(Field::Instructions).and_then(Value::simple) {
                let is_description =
                    facet.kind == Kind::Entity || name_of(facet).is_some_and(|it| descriptions[&it].is_some());
                let description = Column::Field(Role::Requirement, facet.kind, Field::Description);
                let column = if is_description { description } else { Column::AllRequirements(Field::Instructions) };
                own.push((column, write_prose(&text.text)));
            }
            own.push((Column::Cardinality, facet.cardinality.name().into()));
            if subjects[&facet.subject()] > 1 {
                own.push((Column::AllRequirements(Field::Number), (index + 1).to_string()));
            }
            own.push((Column::Words, words(typed, index)));
            add(own);
        }
    }
    rows
}

fn words(specification: &ids::Specification, requirement: usize) -> String {
    let meaning = &specification.meaning;
    match (wording::verdict::defect(specification), meaning.requirements.get(requirement)) {
        (Some(defect), _) => defect + ".",
        (_, Some(facet)) if meaning.cardinality != Cardinality::Prohibited => wording::facet_sentence(meaning, facet),
        _ => wording::sentence(meaning),
    }
}

/// By the name of a property, the instructions that all requirements on it have. The layout has a column only for those.
fn shared_descriptions(specifications: &[Specification]) -> FxHashMap<Key, Option<&str>> {
    let mut descriptions = FxHashMap::default();
    for facet in specifications.iter().flat_map(|it| &it.requirements) {
        let Some(name) = name_of(facet) else { continue };
        let own = facet.get(Field::Instructions).and_then(Value::simple).map(|it| &*it.text);
        let shared = descriptions.entry(name).or_insert(own);
        if *shared != own {
            *shared = None;
        }
    }
    descriptions
}

fn name_of(facet: &Facet) -> Option<Key> {
    Some(Key::default().value(facet.get(Field::Name).filter(|_| facet.kind == Kind::Property)?))
}

fn common_cells(specification: &Specification, number: usize) -> Vec<(Column, Rc<str>)> {
    let versions: Vec<_> = specification.versions.iter().map(|version| version.name()).collect();
    let mut cells = vec![
        (Column::Number, number.to_string()),
        (Column::SpecificationCardinality, specification.cardinality.name().into()),
        (Column::Versions, versions.join(OR)),
    ];
    cells.extend(specification.name.iter().map(|name| (Column::Name, write_prose(&name.text))));
    cells.extend(specification.remarks.iter().map(|(remark, it)| (Column::Remark(*remark), write_prose(&it.text))));
    for facets in specification.applicability.chunk_by(|a, b| a.kind == b.kind) {
        let mut pieces = FxHashMap::<Column, Vec<String>>::default();
        for (position, facet) in facets.iter().enumerate() {
            for (column, text) in facet_cells(facet, Role::Applicability) {
                pieces.entry(column).or_insert_with(|| vec![String::new(); facets.len()])[position] = text;
            }
        }
        cells.extend(pieces.into_iter().map(|(column, pieces)| (column, pieces.join(AND))));
    }
    cells.into_iter().map(|(column, text)| (column, text.into())).collect()
}

fn facet_cells(facet: &Facet, role: Role) -> Vec<(Column, String)> {
    let column = |field| Column::Field(role, facet.kind, field);
    let mut cells = Vec::new();
    if facet.kind == Kind::Material && facet.get(Field::Value).is_none() {
        cells.push((column(Field::Value), ANY.into()));
    }
    let dotted = class_with_types(facet);
    for (field, value) in facet.fields() {
        let text = match (field, value.simple()) {
            (Field::Instructions, _) => continue,
            (Field::PredefinedType, _) if dotted.is_some() => continue,
            (Field::Class, _) if let Some(dotted) = &dotted => dotted.clone(),
            (Field::DataType, Some(it)) => match DataType::any_case(&it.text).filter(|known| known.name() == &*it.text)
            {
                Some(known) => known.camel_case().into(),
                None => protect(&it.text),
            },
            (Field::Relation, Some(it)) => {
                match Relations::read(&it.text).filter(|known| known.value() == Some(&it.text)) {
                    Some(known) => relation_name(known),
                    None => protect(&it.text),
                }
            }
            (Field::Uri, Some(it)) => write_prose(&it.text),
            _ => value_text(value, field, facet),
        };
        cells.push((column(field), text));
        let Some(details) = &value.details else { continue };
        let label = |it: &Text| if it.text.contains(OR) { protect(&it.text) } else { write_prose(&it.text) };
        let labels = details.labels.iter().map(label).reduce(|all, next| all + OR + &next);
        let [base, note] = [&details.base, &details.note].map(|it| it.as_ref().map(|it| write_prose(&it.text)));
        for (detail, text) in [(Detail::Base, base), (Detail::Note, note), (Detail::Labels, labels)] {
            cells.extend(text.map(|text| (Column::Detail(role, facet.kind, field, detail), text)));
        }
    }
    cells.retain(|(_, text)| !text.is_empty());
    cells
}

/// `IfcRelNests`
pub fn relation_name(relations: Relations) -> String {
    let names = relations.value().unwrap_or_default().split(' ').filter_map(class_name);
    names.collect::<Vec<_>>().join(" ")
}

/// How the layout spells a class, where the import makes the same name of that.
fn class_name(name: &str) -> Option<&str> {
    let is_name = !name.is_empty() && name.bytes().all(|it| it.is_ascii_uppercase() || it.is_ascii_digit());
    Class::named(name).map(Class::camel_case).or(is_name.then_some(name))
}

/// `IfcSlab.FLOOR|IfcSlab.ROOF`, where the layout's own way can say it.
fn class_with_types(facet: &Facet) -> Option<String> {
    let class = class_name(&facet.get(Field::Class)?.simple()?.text)?;
    let types = facet.get(Field::PredefinedType).filter(|it| it.is_list() && it.details.is_none())?;
    let dotted = |it: &Text| syntax::is_plain(TermKind::Listed, &it.text).then(|| format!("{class}.{}", it.text));
    Some(types.listed.iter().map(dotted).collect::<Option<Vec<_>>>()?.join(OR))
}

fn value_text(value: &Value, field: Field, facet: &Facet) -> String {
    let base = value.stated_base().and_then(Base::named).or(facet.written_base(field));
    let is_class = field == Field::Class && value.is_list();
    let term = |kind, it: &Text| match class_name(&it.text) {
        Some(name) if is_class => Term { kind, text: name.into(), is_protected: false },
        _ => {
            let reading = literal::read_term(kind, &it.text, base);
            let is_protected = is_class || reading.text != *it.text || reading.doubt.is_some();
            Term { kind, text: it.text.to_string(), is_protected }
        }
    };
    let limits = value.limits.iter().map(|(kind, it)| term(TermKind::Limit(*kind), it));
    let patterns = value.patterns.iter().map(|it| term(TermKind::Pattern, it));
    let listed = value.listed.iter().map(|it| term(TermKind::Listed, it));
    syntax::write(&limits.chain(patterns).chain(listed).collect::<Vec<_>>())
}
