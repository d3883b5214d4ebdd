//! An IDS as a sheet holds it: every text of it, each with the cell that it came from.

mod facet;
mod key;
mod value;

pub use facet::{Facet, Field, Kind};
pub use key::Key;
pub use value::{Details, Text, Value, remove_repeats};

use super::notes::Address;
use crate::ids::Cardinality;
use crate::schema::Version;

/// A text of a specification that plays no part in checking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Remark {
    Identifier,
    Description,
    Instructions,
    RequirementsDescription,
    Comment,
    Phase,
    Role,
    Usecase,
}

#[derive(Clone, Debug)]
pub struct Specification {
    pub address: Address,
    pub name: Option<Text>,
    /// Rows with a number are taken as they stand, and merge only with others of that number.
    pub number: Option<Text>,
    pub cardinality: Cardinality,
    pub cardinality_address: Address,
    pub versions: Vec<Version>,
    pub versions_address: Address,
    pub remarks: Vec<(Remark, Text)>,
    pub applicability: Vec<Facet>,
    pub requirements: Vec<Facet>,
}

/// The children of `<info>` in their order, and then the comments outside the specifications.
pub const INFO: [&str; 9] =
    ["title", "copyright", "version", "description", "author", "date", "purpose", "milestone", "comment"];

pub type Info = Vec<(&'static str, Text)>;

impl Remark {
    /// What a row can have several of, and the files can be separated by.
    pub const TAGS: [(Remark, &str); 3] =
        [(Remark::Phase, "Phase"), (Remark::Role, "Role"), (Remark::Usecase, "Usecase")];
}

impl Specification {
    pub fn remarks(&self, wanted: Remark) -> impl Iterator<Item = &Text> {
        self.remarks.iter().filter(move |(remark, _)| *remark == wanted).map(|(_, text)| text)
    }

    pub fn weight(&self) -> usize {
        let facets = self.applicability.iter().chain(&self.requirements).map(Facet::weight);
        let texts = self.remarks.iter().map(|(_, text)| text).chain(&self.name).chain(&self.number).map(Text::weight);
        facets.chain(texts).sum()
    }
}
