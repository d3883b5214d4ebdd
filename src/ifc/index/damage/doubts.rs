//! What damage leaves in doubt.

use rustc_hash::FxHashSet;

use crate::schema::{Class, ClassSet, Relation};

/// The facts that may be wrong because of some damage. A set of classes stands for the entities that they may be
/// wrong for. IfcObject in one also stands for the entities of unknown classes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Doubts {
    /// The model may lack instances of these classes.
    pub instances: ClassSet,
    /// An attribute of a class; all of them where there is no name.
    pub attributes: FxHashSet<(Class, Option<&'static str>)>,
    /// Which type object they have, and so all that they take from it.
    pub types: ClassSet,
    pub predefined_types: ClassSet,
    pub properties: ClassSet,
    /// The sets that those properties are in.
    pub set_names: SetNames,
    pub classifications: ClassSet,
    pub materials: ClassSet,
    /// By [`Relation`]: the parts, at any depth, whose wholes are in doubt.
    pub parts: [ClassSet; Relation::ALL.len()],
    /// The `UnitType` of each measure whose unit is in doubt.
    pub unit_types: FxHashSet<&'static str>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SetNames {
    pub known: FxHashSet<String>,
    /// The name of one of the sets cannot be told, so it may be any.
    pub has_unknown: bool,
}
