//! The bounds that keep reading, compiling and matching small, whatever the pattern.

use std::collections::BTreeSet;
use std::ops::Range;

use super::super::PatternError;
use super::super::class::{Class, Member, Named};
use super::{Node, fault};

/// In characters.
pub(super) const MAX_LENGTH: usize = 30_000;
/// Groups and brackets inside each other.
pub(super) const MAX_DEPTH: usize = 32;
/// Characters, sets and groups once every count is written out.
const MAX_SIZE: usize = 100_000;

/// The size of a pattern with its counts written out, unless it is too large.
pub(super) fn size(tree: &Node) -> Option<usize> {
    // A compiled set grows with the number of characters that the pattern tells apart.
    let mut landmarks = BTreeSet::new();
    collect_landmarks(tree, &mut landmarks);
    // The outermost choice is not a group.
    let size = measure(tree, 1 + landmarks.len() / 128) - 1;
    (size <= MAX_SIZE).then_some(size)
}

fn measure(node: &Node, class_size: usize) -> usize {
    let sum = |nodes: &[Node]| nodes.iter().map(|node| measure(node, class_size)).fold(0, usize::saturating_add);
    match node {
        Node::Character(_) => 1,
        Node::Class(_) => class_size,
        Node::Sequence(nodes) => sum(nodes).max(1),
        Node::Choice(nodes) => sum(nodes).saturating_add(1),
        Node::Repeat { node, min, max } => {
            let copies = max.unwrap_or(*min).max(1) as usize;
            measure(node, class_size).saturating_mul(copies)
        }
    }
}

/// Gathers the characters beyond ASCII that the pattern names or ends a range with.
fn collect_landmarks(node: &Node, landmarks: &mut BTreeSet<char>) {
    let beyond_ascii = |character: &char| !character.is_ascii();
    match node {
        Node::Character(character) => landmarks.extend(Some(*character).filter(beyond_ascii)),
        Node::Class(class) => {
            let classes = std::iter::successors(Some(class), |class| class.subtracted.as_deref());
            for member in classes.flat_map(|class: &Class| &class.members) {
                if let Member::Range(first, last)
                | Member::Inside(Named::Block(first, last))
                | Member::Outside(Named::Block(first, last)) = *member
                {
                    landmarks.extend([first, last].into_iter().filter(beyond_ascii));
                }
            }
        }
        Node::Sequence(nodes) | Node::Choice(nodes) => {
            nodes.iter().for_each(|node| collect_landmarks(node, landmarks));
        }
        Node::Repeat { node, .. } => collect_landmarks(node, landmarks),
    }
}

pub(super) fn too_long(range: Range<usize>) -> PatternError {
    let message = format!(
        "This pattern is too long to check: the limit is {MAX_LENGTH} characters. Split it into \
         several patterns, or list the values as an enumeration."
    );
    fault(range, message)
}

pub(super) fn too_deep(range: Range<usize>) -> PatternError {
    let message = format!(
        "This pattern is nested too deeply to check: the limit is {MAX_DEPTH} brackets inside \
         each other. Remove some, or split it into several patterns."
    );
    fault(range, message)
}

pub(super) fn too_large(range: Range<usize>) -> PatternError {
    let message = format!(
        "This pattern repeats too much to check: with its counts written out, the limit is about \
         {MAX_SIZE} characters. Use `+` or `*` in place of a large count, and `xs:maxLength` to \
         bound the length."
    );
    fault(range, message)
}
