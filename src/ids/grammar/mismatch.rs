//! A place where a document departs from the grammar.

use super::{AttributeDefinition, Definition};
use crate::text::Span;
use crate::xml::{AttributeId, NodeId};

#[derive(Clone, Copy, Debug)]
pub struct Mismatch {
    /// The element whose tag or content is wrong.
    pub element: NodeId,
    pub definition: &'static Definition,
    pub kind: MismatchKind,
}

#[derive(Clone, Copy, Debug)]
pub enum MismatchKind {
    UnknownChild {
        child: NodeId,
        present: ChildSet,
    },
    MissingChild(&'static Definition),
    RepeatedChild {
        first: NodeId,
        again: NodeId,
    },
    /// The first child that stands too late, and one that it must precede.
    Misordered {
        late: NodeId,
        early: NodeId,
    },
    /// Nothing is in an element that needs one of several things.
    Empty,
    LooseText(Span),
    UnknownAttribute(AttributeId),
    MissingAttribute(&'static AttributeDefinition),
    WrongNamespace,
    /// A name in the element's tag or in its free content, with a prefix that stands for nothing.
    UndeclaredPrefix(Span),
    /// A `schemaLocation` that is not in the namespace that gives it a meaning.
    ForeignSchemaLocation(AttributeId),
}

/// Some of a definition's children, by their positions.
#[derive(Clone, Copy, Debug, Default)]
pub struct ChildSet(u32);

impl ChildSet {
    pub fn contains(self, position: usize) -> bool {
        self.0 & (1 << position) != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn insert(&mut self, position: usize) {
        self.0 |= 1 << position;
    }
}
