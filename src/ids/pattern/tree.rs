//! A pattern as read.

use std::collections::{BTreeSet, HashSet};

use super::class::Class;

pub(super) enum Node {
    Character(char),
    Class(Class),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat { node: Box<Node>, min: u32, max: Option<u32> },
}

/// The distinct characters and sets of a pattern.
#[derive(Default)]
pub(super) struct Leaves<'a> {
    pub(super) characters: BTreeSet<char>,
    pub(super) classes: HashSet<&'a Class>,
}

impl<'a> Leaves<'a> {
    pub(super) fn collect(&mut self, node: &'a Node) {
        match node {
            Node::Character(character) => {
                self.characters.insert(*character);
            }
            Node::Class(class) => {
                self.classes.insert(class);
            }
            Node::Sequence(nodes) | Node::Choice(nodes) => {
                nodes.iter().for_each(|node| self.collect(node));
            }
            Node::Repeat { node, .. } => self.collect(node),
        }
    }
}
