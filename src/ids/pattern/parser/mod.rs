//! Reads a pattern into a tree: branches, groups and single characters.
//!
//! A fault with an evident fix is noted and reading goes on, so that one rewrite fixes them all.

mod brackets;
mod escapes;
mod limits;
mod notes;
mod quantifiers;

use std::ops::Range;

use super::PatternError;
use super::class::Class;
use super::tree::Node;
use limits::{MAX_DEPTH, MAX_LENGTH};
use notes::{Habit, Notes};

pub(super) struct Parsed {
    pub(super) tree: Node,
    pub(super) habits: Vec<PatternError>,
}

pub(super) fn parse(source: &str) -> Result<Parsed, PatternError> {
    let mut reading = read(source);
    let findings = match &mut reading {
        Ok(parsed) => parsed.habits.as_mut_slice(),
        Err(error) => std::slice::from_mut(error),
    };
    for finding in findings {
        // Fixes can clash, or take the pattern past a limit.
        finding.rewrite.take_if(|rewrite| read(rewrite).is_err());
    }
    reading
}

fn read(source: &str) -> Reading<Parsed> {
    if let Some((excess, _)) = source.char_indices().nth(MAX_LENGTH) {
        return Err(limits::too_long(excess..source.len()));
    }
    let mut parser = Parser { source, at: 0, depth: 0, ignore_case: false, notes: Notes::default() };
    let tree = parser.choice();
    let (tree, habits) = parser.notes.conclude(source, tree)?;
    limits::check_size(&tree, 0..source.len())?;
    Ok(Parsed { tree, habits })
}

type Reading<T> = Result<T, PatternError>;

fn fault(range: Range<usize>, message: impl Into<String>) -> PatternError {
    PatternError { range, message: message.into(), rewrite: None }
}

struct Parser<'a> {
    source: &'a str,
    at: usize,
    /// How many groups and brackets are open.
    depth: usize,
    /// Whether the rewrite must spell letters in both cases, as after `(?i)`.
    ignore_case: bool,
    notes: Notes,
}

impl<'a> Parser<'a> {
    fn choice(&mut self) -> Reading<Node> {
        let mut branches = vec![self.branch()?];
        while self.eat("|") {
            branches.push(self.branch()?);
        }
        Ok(Node::Choice(branches))
    }

    fn branch(&mut self) -> Reading<Node> {
        let mut pieces = Vec::new();
        while !self.at_branch_end() {
            let start = self.at;
            let Some(atom) = self.atom()? else { continue };
            if self.is_anchor(start, pieces.is_empty()) {
                self.notes.habit(Habit::Anchor, start..self.at, "");
            }
            pieces.push(self.quantified(atom)?);
        }
        Ok(Node::Sequence(pieces))
    }

    fn at_branch_end(&self) -> bool {
        match self.peek() {
            None | Some('|') => true,
            Some(')') => self.depth > 0,
            Some(_) => false,
        }
    }

    /// Whether the atom just read is a `^` or `$` that stands where other dialects put an anchor.
    fn is_anchor(&self, start: usize, is_first: bool) -> bool {
        match &self.source[start..self.at] {
            "^" => is_first && !self.at_branch_end() && !self.at_quantifier(),
            // Alone or inside a group, as in `(€|US$)`, it is more likely a currency.
            "$" if !is_first && self.at_branch_end() => self.depth == 0 || self.notes.has(Habit::Anchor),
            _ => false,
        }
    }

    /// Gives `None` for what the rewrite drops, such as a flag.
    fn atom(&mut self) -> Reading<Option<Node>> {
        let start = self.at;
        let Some(character) = self.next() else {
            return Ok(None);
        };
        let range = start..self.at;
        let node = match character {
            '(' => return self.group(start),
            '\\' => return self.escaped_atom(start),
            '[' => Node::Class(self.brackets(start)?),
            '.' => Node::Class(Class::dot()),
            '*' => {
                let message = "`*` repeats what stands before it, and here nothing does. It is \
                               not a wildcard: write `.*` for any text, or `\\*` for a star.";
                self.notes.wildcard(self.source, fault(range, message));
                Node::Class(Class::dot())
            }
            '?' => {
                let message = "`?` makes what stands before it optional, and here nothing does. \
                               It is not a wildcard: write `.` for any one character, or `\\?` \
                               for a question mark.";
                self.notes.wildcard(self.source, fault(range, message));
                Node::Class(Class::dot())
            }
            '+' => {
                let message = "`+` repeats what stands before it, and here nothing does. Write \
                               `\\+` for a plus sign.";
                self.notes.fix(range, message, r"\+");
                Node::Character(character)
            }
            '{' => {
                let message = "`{` starts a count such as `{2}` or `{1,3}` after the thing to \
                               repeat. Write `\\{` for the character itself.";
                self.notes.fix(range, message, r"\{");
                Node::Character(character)
            }
            ')' | ']' | '}' => {
                let message = format!(
                    "This `{character}` closes nothing. Remove it, or write `\\{character}` for \
                     the character itself."
                );
                self.notes.fix(range, message, format!("\\{character}"));
                Node::Character(character)
            }
            _ => {
                if let Some(other) = self.other_case(character) {
                    self.notes.edit(range, format!("[{character}{other}]"));
                }
                Node::Character(character)
            }
        };
        Ok(Some(node))
    }

    fn group(&mut self, start: usize) -> Reading<Option<Node>> {
        if self.eat("?i)") {
            let message = "IDS patterns have no `(?i)` to ignore case. List both cases of each \
                           letter, as in `[Ww]all`.";
            self.notes.fix(start..self.at, message, "");
            self.ignore_case = true;
            return Ok(None);
        }
        let ignored_case = self.ignore_case;
        if self.eat("?") {
            self.foreign_group(start)?;
        }
        let node = self.nested(start, Self::choice)?;
        self.ignore_case = ignored_case;
        if !self.eat(")") {
            let message = "This `(` is never closed. Add `)`, or write `\\(` for the character \
                           itself.";
            return Err(fault(start..start + 1, message));
        }
        Ok(Some(node))
    }

    /// Reads what other dialects put after `(?`.
    fn foreign_group(&mut self, start: usize) -> Reading<()> {
        if ["=", "!", "<=", "<!"].iter().any(|look| self.eat(look)) {
            let message = format!(
                "IDS patterns cannot look ahead or behind with `{}`. Describe the whole value; to \
                 rule values out, use a prohibited requirement.",
                &self.source[start..self.at]
            );
            return Err(fault(start..self.at, message));
        }
        let message = if self.eat(":") {
            "IDS patterns have no `(?:` groups. Write a plain `(`, which does the same."
        } else if self.eat("i:") {
            self.ignore_case = true;
            "IDS patterns have no `(?i:` to ignore case. List both cases of each letter, as in \
             `[Ww]all`."
        } else if (self.eat("<") || self.eat("P<")) && self.eat_name() {
            "IDS patterns have no named groups. Write a plain `(`."
        } else {
            let message = "IDS patterns have no flags or special groups that start with `(?`. \
                           Write a plain `(`, or `\\(?` for an optional bracket.";
            return Err(fault(start..start + 2, message));
        };
        self.notes.fix(start..self.at, message, "(");
        Ok(())
    }

    fn eat_name(&mut self) -> bool {
        self.eat_while(|character| character.is_alphanumeric() || character == '_');
        self.eat(">")
    }

    fn nested<T>(&mut self, start: usize, read: fn(&mut Self) -> Reading<T>) -> Reading<T> {
        if self.depth == MAX_DEPTH {
            return Err(limits::too_deep(start..start + 1));
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    /// The other case of a letter, where the rewrite must spell both.
    fn other_case(&self, letter: char) -> Option<char> {
        if !self.ignore_case {
            return None;
        }
        let cases = letter.to_lowercase().chain(letter.to_uppercase());
        match cases.filter(|&other| other != letter).collect::<Vec<_>>()[..] {
            [other] => Some(other),
            _ => None,
        }
    }

    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn next(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.at += text.len();
        }
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        self.at = self.source.len() - self.rest().trim_start_matches(wanted).len();
        &self.source[start..self.at]
    }
}
