//! The columns of the layout, and the further ones that hold what it cannot.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::content::{Field, Kind, Remark};
use crate::ids::Role;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Column {
    Field(Role, Kind, Field),
    /// More about the restriction in a field's column.
    Detail(Role, Kind, Field, Detail),
    /// A field of every requirement in the row.
    AllRequirements(Field),
    Cardinality,
    Name,
    /// What a row says, for those who review it. The import passes over it.
    Words,
    Number,
    SpecificationCardinality,
    Versions,
    Remark(Remark),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Detail {
    Base,
    Note,
    Labels,
}

pub struct Heading {
    pub column: Column,
    pub name: String,
    /// Whether IDS4ALL has it.
    pub is_standard: bool,
}

/// The names after `A.` and `R.`.
const FIELDS: [(&str, Kind, Field); 19] = [
    ("Entity", Kind::Entity, Field::Class),
    ("PredefinedType", Kind::Entity, Field::PredefinedType),
    ("Description.Entity", Kind::Entity, Field::Description),
    ("PartOfRelation", Kind::PartOf, Field::Relation),
    ("PartOfEntity", Kind::PartOf, Field::Class),
    ("PartOfPredefinedType", Kind::PartOf, Field::PredefinedType),
    ("PropertySet", Kind::Property, Field::Set),
    ("Property", Kind::Property, Field::Name),
    ("PropertyDatatype", Kind::Property, Field::DataType),
    ("PropertyValue", Kind::Property, Field::Value),
    ("PropertyURI", Kind::Property, Field::Uri),
    ("Description.Property", Kind::Property, Field::Description),
    ("Attribute", Kind::Attribute, Field::Name),
    ("AttributeValue", Kind::Attribute, Field::Value),
    ("Classification", Kind::Classification, Field::Value),
    ("ClassificationSystem", Kind::Classification, Field::System),
    ("ClassificationURI", Kind::Classification, Field::Uri),
    ("Material", Kind::Material, Field::Value),
    ("MaterialURI", Kind::Material, Field::Uri),
];

const DETAILS: [(&str, Detail); 3] = [("Base", Detail::Base), ("Note", Detail::Note), ("Labels", Detail::Labels)];

/// Each with whether IDS4ALL has it.
const OTHERS: [(&str, Column, bool); 14] = [
    ("R.Cardinality", Column::Cardinality, true),
    ("R.Instructions", Column::AllRequirements(Field::Instructions), false),
    ("SpecificationCardinality", Column::SpecificationCardinality, true),
    ("SpecificationIfcVersion", Column::Versions, true),
    ("Phase", Column::Remark(Remark::Phase), true),
    ("Role", Column::Remark(Remark::Role), true),
    ("Usecase", Column::Remark(Remark::Usecase), true),
    ("SpecificationIdentifier", Column::Remark(Remark::Identifier), false),
    ("SpecificationDescription", Column::Remark(Remark::Description), false),
    ("SpecificationInstructions", Column::Remark(Remark::Instructions), false),
    ("RequirementsDescription", Column::Remark(Remark::RequirementsDescription), false),
    ("SpecificationComment", Column::Remark(Remark::Comment), false),
    ("SpecificationNumber", Column::Number, false),
    ("R.Number", Column::AllRequirements(Field::Number), false),
];

/// In the order of an export.
pub static HEADINGS: LazyLock<Vec<Heading>> = LazyLock::new(|| {
    let mut headings = vec![
        Heading { column: Column::Name, name: "SpecificationName".into(), is_standard: true },
        Heading { column: Column::Words, name: "In words (not imported)".into(), is_standard: false },
    ];
    for (prefix, role) in [("A", Role::Applicability), ("R", Role::Requirement)] {
        for (name, kind, field) in FIELDS {
            if role == Role::Applicability && matches!(field, Field::Uri | Field::Description) {
                continue;
            }
            let (column, name) = (Column::Field(role, kind, field), format!("{prefix}.{name}"));
            headings.push(Heading { column, name: name.clone(), is_standard: field != Field::PredefinedType });
            for (suffix, detail) in DETAILS.into_iter().filter(|_| field.is_parameter()) {
                let column = Column::Detail(role, kind, field, detail);
                headings.push(Heading { column, name: format!("{name}.{suffix}"), is_standard: false });
            }
        }
    }
    headings.extend(OTHERS.map(|(name, column, is_standard)| Heading { column, name: name.into(), is_standard }));
    headings
});

impl Column {
    /// The column that a heading names, whatever its letter case and spacing, and which piece of it: see [`piece`].
    pub fn named(heading: &str) -> Option<(Column, usize)> {
        static BY_NAME: LazyLock<FxHashMap<String, Column>> =
            LazyLock::new(|| HEADINGS.iter().map(|it| (simplified(&it.name), it.column)).collect());
        let (name, piece) = piece(heading);
        Some((*BY_NAME.get(&simplified(name))?, piece))
    }

    pub fn name(self) -> &'static str {
        HEADINGS.iter().find(|it| it.column == self).map_or("", |it| &it.name)
    }

    pub fn role(self) -> Option<Role> {
        match self {
            Column::Field(role, ..) | Column::Detail(role, ..) => Some(role),
            Column::AllRequirements(_) | Column::Cardinality => Some(Role::Requirement),
            _ => None,
        }
    }
}

/// A little less than a cell of Excel holds, even of letters that count twice there.
pub const MAX_PIECE_BYTES: usize = 32_000;

/// A text that is too long for a cell goes on under `Name (2)`, `Name (3)` and so on. This is the name and that number.
pub fn piece(heading: &str) -> (&str, usize) {
    let numbered = heading.trim_end().strip_suffix(')').and_then(|it| it.rsplit_once('('));
    match numbered.map(|(name, number)| (name, number.parse())) {
        Some((name, Ok(number @ 2..))) => (name, number),
        _ => (heading, 1),
    }
}

/// Only the letters and digits, in lower case.
pub fn simplified(name: &str) -> String {
    name.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
