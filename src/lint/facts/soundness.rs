//! Which elements were read in full. More findings about one that was not would only echo its first fault.

use rustc_hash::FxHashSet;

use crate::ids::grammar::{Mismatch, MismatchKind, belongs_to_parent, meant_attribute};
use crate::xml::{Element, NodeId, Tree};

pub struct Soundness {
    /// The elements with a part that was not understood, and all around them.
    garbled: FxHashSet<NodeId>,
}

impl Soundness {
    pub fn new(tree: &Tree, mismatches: &[&Mismatch]) -> Soundness {
        let mut garbled = FxHashSet::default();
        for mismatch in mismatches {
            let element = tree.get(mismatch.element);
            if hides_a_part(element, mismatch) {
                garbled.extend(element.ancestors().map(Element::id));
            }
        }
        Soundness { garbled }
    }

    pub fn is_sound(&self, element: Element) -> bool {
        !element.is_broken() && !self.garbled.contains(&element.id())
    }
}

fn hides_a_part(element: Element, mismatch: &Mismatch) -> bool {
    match mismatch.kind {
        MismatchKind::UnknownChild { .. } | MismatchKind::RepeatedChild { .. } | MismatchKind::LooseText(_) => true,
        MismatchKind::UnknownAttribute(attribute) => {
            let attribute = element.tree().attribute(attribute);
            meant_attribute(element, mismatch.definition, attribute).is_some()
                || mismatch.definition.child(attribute.name()).is_some()
                || belongs_to_parent(element, attribute)
        }
        _ => false,
    }
}
