//! The bounds that keep reading, compiling and matching small, whatever the pattern.

use std::ops::Range;

use super::super::PatternError;
use super::super::class::{Member, Named};
use super::super::tree::{Leaves, Node};
use super::{Reading, fault};

/// In characters.
pub(super) const MAX_LENGTH: usize = 30_000;
/// Groups and brackets inside each other.
pub(super) const MAX_DEPTH: usize = 32;
/// Characters, sets and groups once every count is written out.
const MAX_SIZE: usize = 100_000;
/// Different sets of characters, each of which takes a pass over the alphabet to compile.
const MAX_CLASSES: usize = 500;

/// Bounds the size of a pattern with its counts written out. An error covers the `whole` pattern.
pub(super) fn check_size(tree: &Node, whole: Range<usize>) -> Reading<()> {
    let mut leaves = Leaves::default();
    leaves.collect(tree);
    if leaves.classes.len() > MAX_CLASSES {
        let message = format!(
            "This pattern has too many different sets in `[ ]` to check: the limit is \
             {MAX_CLASSES}. Split it into several patterns."
        );
        return Err(fault(whole, message));
    }
    // A compiled set grows with the number of characters that the pattern tells apart.
    let class_size = 1 + landmarks(&leaves) / 128;
    // The outermost choice is not a group.
    let size = measure(tree, class_size) - 1;
    if size > MAX_SIZE { Err(too_large(whole)) } else { Ok(()) }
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

/// Counts the characters beyond ASCII that the pattern names or ends a range with.
fn landmarks(leaves: &Leaves) -> usize {
    let mut landmarks = leaves.characters.clone();
    for &class in &leaves.classes {
        let levels = std::iter::successors(Some(class), |class| class.subtracted.as_deref());
        for member in levels.flat_map(|class| &class.members) {
            if let Member::Range(first, last)
            | Member::Inside(Named::Block(first, last))
            | Member::Outside(Named::Block(first, last)) = *member
            {
                landmarks.extend([first, last]);
            }
        }
    }
    landmarks.range('\u{80}'..).count()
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
