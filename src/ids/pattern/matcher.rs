//! Compiles a pattern to an automaton over the pattern's own small alphabet.
//!
//! As UTF-8, `\w` takes hundreds of states, and `\w{1,255}` takes 255 times that. But a pattern
//! tells few kinds of character apart: this one knows only "word character" and "other". So each
//! kind gets one symbol, a value is respelled in symbols, and `\w` takes one state.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use regex_automata::meta::Regex;
use regex_automata::nfa::thompson::WhichCaptures;
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, Look, Repetition};

use super::class::Class;
use super::tree::{Leaves, Node};

/// The members of each distinct set in a pattern.
type Sets<'a> = HashMap<&'a Class, ClassUnicode>;

pub(super) struct Matcher {
    alphabet: Alphabet,
    regex: Regex,
}

impl Matcher {
    pub(super) fn new(tree: &Node) -> Matcher {
        let mut leaves = Leaves::default();
        leaves.collect(tree);
        let classes = leaves.classes.into_iter();
        let mut sets: Sets = classes.map(|class| (class, class.characters())).collect();
        let alphabet = Alphabet::new(&leaves.characters, &sets);
        for set in sets.values_mut() {
            *set = alphabet.symbols_of(set);
        }
        let body = translate(tree, &alphabet, &sets);
        let whole = Hir::concat(vec![Hir::look(Look::Start), body, Hir::look(Look::End)]);
        let config = Regex::config().nfa_size_limit(None).which_captures(WhichCaptures::Implicit);
        let regex = Regex::builder()
            .configure(config)
            .build_from_hir(&whole)
            .expect("only size can fail a build, and the parser has bounded it");
        Matcher { alphabet, regex }
    }

    pub(super) fn is_match(&self, value: &str) -> bool {
        thread_local! {
            static SYMBOLS: RefCell<String> = const { RefCell::new(String::new()) };
        }
        SYMBOLS.with_borrow_mut(|symbols| {
            symbols.clear();
            symbols.extend(value.chars().map(|character| self.alphabet.symbol(character)));
            self.regex.is_match(symbols.as_str())
        })
    }
}

fn translate(node: &Node, alphabet: &Alphabet, sets: &Sets) -> Hir {
    let part = |node| translate(node, alphabet, sets);
    match node {
        Node::Character(character) => Hir::literal(alphabet.symbol(*character).to_string().into_bytes()),
        Node::Class(class) => Hir::class(hir::Class::Unicode(sets[class].clone())),
        Node::Sequence(nodes) => Hir::concat(nodes.iter().map(part).collect()),
        Node::Choice(nodes) => Hir::alternation(nodes.iter().map(part).collect()),
        Node::Repeat { node, min, max } => {
            Hir::repetition(Repetition { min: *min, max: *max, greedy: true, sub: Box::new(part(node)) })
        }
    }
}

/// Unicode cut into runs, where runs that the pattern treats alike share a symbol.
struct Alphabet {
    /// The first code point of each run, ascending from 0.
    starts: Vec<u32>,
    symbols: Vec<char>,
    ascii: [char; 128],
}

impl Alphabet {
    fn new(characters: &BTreeSet<char>, sets: &Sets) -> Alphabet {
        let ranges = sets.values().flat_map(ClassUnicode::iter);
        let mut starts: Vec<u32> = ranges
            .map(|range| (range.start(), range.end()))
            .chain(characters.iter().map(|&only| (only, only)))
            .flat_map(|(first, last)| [u32::from(first), u32::from(last) + 1])
            .chain([0])
            .collect();
        starts.sort_unstable();
        starts.dedup();
        starts.shrink_to_fit();
        let mut alphabet = Alphabet { starts, symbols: Vec::new(), ascii: ['\0'; 128] };
        // Counting in characters skips the surrogates, which UTF-8 cannot spell.
        let symbol = |kind| ('\0'..=char::MAX).nth(kind).unwrap_or(char::MAX);
        alphabet.symbols = alphabet.kinds(characters, sets).into_iter().map(symbol).collect();
        for byte in 0..128 {
            alphabet.ascii[usize::from(byte)] = alphabet.symbols[alphabet.run(char::from(byte))];
        }
        alphabet
    }

    /// Numbers the runs so that two share a number when no leaf holds one without the other.
    fn kinds(&self, characters: &BTreeSet<char>, sets: &Sets) -> Vec<usize> {
        let count = self.starts.len();
        let mut kinds = vec![0; count];
        for &character in characters {
            let run = self.run(character);
            kinds[run] = count + run;
        }
        renumber(&mut kinds);
        for set in sets.values() {
            for run in set.iter().flat_map(|range| self.runs(range)) {
                kinds[run] += count;
            }
            renumber(&mut kinds);
        }
        kinds
    }

    fn symbol(&self, character: char) -> char {
        match self.ascii.get(character as usize) {
            Some(&symbol) => symbol,
            None => self.symbols[self.run(character)],
        }
    }

    fn symbols_of(&self, set: &ClassUnicode) -> ClassUnicode {
        let runs = set.iter().flat_map(|range| self.runs(range));
        let mut symbols: Vec<char> = runs.map(|run| self.symbols[run]).collect();
        symbols.sort_unstable();
        symbols.dedup();
        let stretches = symbols.chunk_by(|&left, &right| u32::from(left) + 1 == u32::from(right));
        ClassUnicode::new(stretches.map(|all| ClassUnicodeRange::new(all[0], all[all.len() - 1])))
    }

    fn run(&self, character: char) -> usize {
        self.starts.partition_point(|&start| start <= u32::from(character)) - 1
    }

    fn runs(&self, range: &ClassUnicodeRange) -> Range<usize> {
        self.run(range.start())..self.run(range.end()) + 1
    }
}

/// Renames numbers below twice the slice's length to 0, 1, 2 and so on, in order of appearance.
fn renumber(kinds: &mut [usize]) {
    let mut names = vec![None; 2 * kinds.len()];
    let mut used = 0;
    for kind in kinds {
        *kind = *names[*kind].get_or_insert_with(|| {
            used += 1;
            used - 1
        });
    }
}
