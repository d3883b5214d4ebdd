//! Defined types and enumerations: what `dataType` can name.

use std::fmt;
use std::sync::LazyLock;

use super::Version;
use super::table::TYPES;

/// A defined type or enumeration of at least one schema version.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DataType(u16);

/// The XSD type in which an IDS writes a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    String,
    AnyUri,
    Boolean,
    Integer,
    Double,
    Date,
    DateTime,
    Time,
    Duration,
}

impl DataType {
    pub fn any_case(name: &str) -> Option<DataType> {
        TYPES.find_any_case(name).map(DataType)
    }

    /// The data types of all versions, in alphabetical order.
    pub fn all() -> impl ExactSizeIterator<Item = DataType> {
        (0..TYPES.rows.len() as u16).map(DataType)
    }

    /// This type's position in [`DataType::all`].
    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        &TYPES.rows[self.index()].upper_case
    }

    pub fn camel_case(self) -> &'static str {
        TYPES.rows[self.index()].camel_case
    }

    pub fn exists_in(self, version: Version) -> bool {
        TYPES.rows[self.index()].bodies[version as usize].is_some()
    }

    /// The values of an enumeration; nothing for other types.
    pub fn values(self, version: Version) -> impl Iterator<Item = &'static str> {
        let body = TYPES.rows[self.index()].bodies[version as usize];
        body.filter(|body| is_enumeration(body)).into_iter().flat_map(|body| body.split(' '))
    }

    /// Whether it is an enumeration, in the newest version that has it.
    pub fn is_enumeration(self) -> bool {
        is_enumeration(self.newest_body())
    }

    /// Whether some version gives the enumeration this value, in any letter case.
    pub fn ever_has_value(self, value: &str) -> bool {
        Version::ALL.into_iter().any(|version| self.values(version).any(|it| it.eq_ignore_ascii_case(value)))
    }

    /// The XSD type of its values; none for lists and binary data.
    pub fn base(self) -> Option<Base> {
        static BASES: LazyLock<Vec<Option<Base>>> =
            LazyLock::new(|| DataType::all().map(|it| it.lineage().find_map(DataType::own_base)).collect());
        BASES[self.index()]
    }

    /// IDS gives IFCLOGICAL the base of text, but a model has true or false there, or nothing.
    pub fn is_logical(self) -> bool {
        self.name() == "IFCLOGICAL"
    }

    /// Whether `dataType` can name it: IDS leaves out the types that are lists.
    pub fn is_single(self) -> bool {
        self.base().is_some() || self.name() == "IFCBINARY"
    }

    /// This type, then the types that it is defined as: IFCPOSITIVELENGTHMEASURE, IFCLENGTHMEASURE.
    pub fn lineage(self) -> impl Iterator<Item = DataType> {
        std::iter::successors(Some(self), |it| DataType::any_case(it.newest_body()))
    }

    fn own_base(self) -> Option<Base> {
        Some(match self.name() {
            "IFCCOUNTMEASURE" => Base::Integer,
            "IFCDATE" => Base::Date,
            "IFCDATETIME" => Base::DateTime,
            "IFCDURATION" => Base::Duration,
            "IFCTIME" => Base::Time,
            "IFCURIREFERENCE" => Base::AnyUri,
            _ if is_enumeration(self.newest_body()) => Base::String,
            _ => return Base::of_primitive(self.newest_body()),
        })
    }

    fn newest_body(self) -> &'static str {
        TYPES.rows[self.index()].bodies.into_iter().flatten().last().unwrap_or_default()
    }
}

/// Primitives and type names have lower-case letters, and lists a bracket; enumerated values have neither.
fn is_enumeration(body: &str) -> bool {
    !body.bytes().take(2).any(|byte| byte.is_ascii_lowercase() || byte == b'[')
}

impl fmt::Display for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.camel_case())
    }
}

impl Base {
    pub const ALL: [Base; 9] = [
        Base::String,
        Base::AnyUri,
        Base::Boolean,
        Base::Integer,
        Base::Double,
        Base::Date,
        Base::DateTime,
        Base::Time,
        Base::Duration,
    ];

    /// The type that a `base` evidently means: XSD's other number types count as the nearest of ours.
    pub fn named(written: &str) -> Option<Base> {
        match written.trim().rsplit(':').next()? {
            "decimal" | "float" => Some(Base::Double),
            "int" | "long" | "positiveInteger" | "nonNegativeInteger" => Some(Base::Integer),
            name => Base::ALL.into_iter().find(|base| base.name().eq_ignore_ascii_case(name)),
        }
    }

    pub fn is_text(self) -> bool {
        matches!(self, Base::String | Base::AnyUri)
    }

    /// Whether a restriction with the stated base suits such values. Older tables list a web address as text.
    pub fn takes(self, stated: Base) -> bool {
        self == stated || (self, stated) == (Base::AnyUri, Base::String)
    }

    /// Whether a pattern can match such a value.
    pub fn takes_patterns(self) -> bool {
        !matches!(self, Base::Integer | Base::Double)
    }

    /// The XSD name without its prefix.
    pub fn name(self) -> &'static str {
        match self {
            Base::String => "string",
            Base::AnyUri => "anyURI",
            Base::Boolean => "boolean",
            Base::Integer => "integer",
            Base::Double => "double",
            Base::Date => "date",
            Base::DateTime => "dateTime",
            Base::Time => "time",
            Base::Duration => "duration",
        }
    }

    pub(super) fn of_primitive(name: &str) -> Option<Base> {
        match name {
            "string" | "logical" => Some(Base::String),
            "boolean" => Some(Base::Boolean),
            "integer" => Some(Base::Integer),
            "real" | "number" => Some(Base::Double),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_base_follows_the_underlying_type() {
        let base = |name| DataType::any_case(name).unwrap().base();
        assert_eq!(base("IfcPositiveLengthMeasure"), Some(Base::Double));
        assert_eq!(base("IfcPositiveInteger"), Some(Base::Integer));
        assert_eq!(base("IfcDoorPanelOperationEnum"), Some(Base::String));
        assert_eq!(base("IfcDate"), Some(Base::Date));
        assert_eq!(base("IfcComplexNumber"), None);
    }
}
