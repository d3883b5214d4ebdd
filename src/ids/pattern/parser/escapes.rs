//! Reads what follows a backslash.

use super::super::class::{Class, Member, Named};
use super::super::escape;
use super::notes::Habit;
use super::{Node, Parser, Reading, fault};

pub(super) enum Escaped {
    Character(char),
    Set(Member),
}

impl Escaped {
    /// Stands in for a noted fault, so that reading can go on. It is never compiled.
    pub(super) const FIXED: Escaped = Escaped::Set(Member::Inside(Named::Ranges(&[])));
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    InBrackets,
    Outside,
}

impl Parser<'_> {
    /// Reads on from the backslash at `start`. Gives `None` for what the rewrite drops.
    pub(super) fn escaped_atom(&mut self, start: usize) -> Reading<Option<Node>> {
        let is_anchor = match self.peek() {
            Some('A') => start == 0,
            Some('Z' | 'z') => self.rest().len() == 1,
            _ => false,
        };
        if is_anchor {
            self.next();
            let message = format!(
                "IDS patterns have no `{}`. Remove it: a pattern always matches the whole value.",
                &self.source[start..self.at]
            );
            self.notes.fix(start..self.at, message, "");
            return Ok(None);
        }
        Ok(Some(match self.escape(start, Place::Outside)? {
            Escaped::Character(character) => Node::Character(character),
            Escaped::Set(member) => Node::Class(Class::of(member)),
        }))
    }

    /// Reads on from the backslash at `start`.
    pub(super) fn escape(&mut self, start: usize, place: Place) -> Reading<Escaped> {
        let Some(letter) = self.next() else {
            let message = "The pattern ends in a lone `\\`. Remove it, or write `\\\\` for a \
                           backslash.";
            return Err(fault(start..self.at, message));
        };
        if let Some(member) = Member::shorthand(letter) {
            return Ok(Escaped::Set(member));
        }
        let character = match letter {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'p' | 'P' => return self.property(start, letter),
            'u' | 'x' => self.character_code(start, letter, place)?,
            _ if is_special(letter) => letter,
            _ if letter.is_alphanumeric() => return Err(fault(start..self.at, unknown(letter))),
            _ => {
                self.notes.habit(Habit::NeedlessEscape, start..self.at, spell(letter, place));
                letter
            }
        };
        Ok(Escaped::Character(character))
    }

    /// Reads the `{Lu}` of `\p{Lu}`.
    fn property(&mut self, start: usize, letter: char) -> Reading<Escaped> {
        const EXAMPLES: &str = "a category such as `\\p{L}` (letters), `\\p{Lu}` (capitals) or \
                                `\\p{Nd}` (digits), or a block such as `\\p{IsBasicLatin}`";
        let opened = self.eat("{");
        let name = if opened { self.eat_while(|c| c.is_alphanumeric() || " _-=".contains(c)) } else { "" };
        if !opened || !self.eat("}") {
            let message = format!("`\\{letter}` needs a name in curly brackets: {EXAMPLES}.");
            return Err(fault(start..self.at, message));
        }
        if let Some(named) = Named::property(name) {
            return Ok(Escaped::Set(named.by_case_of(letter)));
        }
        let Some(known) = Named::respell(name) else {
            let message = format!("`{name}` is no Unicode category or block. Name {EXAMPLES}.");
            return Err(fault(start..self.at, message));
        };
        let right = format!("\\{letter}{{{known}}}");
        let message = format!("`{name}` is no Unicode category or block. Write `{right}`.");
        self.notes.fix(start..self.at, message, right);
        Ok(Escaped::FIXED)
    }

    /// Reads the rest of `\u00E4`, `\xE4` or `\x{E4}`, which other dialects have.
    fn character_code(&mut self, start: usize, letter: char, place: Place) -> Reading<char> {
        let digits = if self.eat("{") {
            Some(self.eat_while(|digit| digit.is_ascii_hexdigit())).filter(|_| self.eat("}"))
        } else {
            let digits = self.rest().get(..if letter == 'u' { 4 } else { 2 });
            digits
                .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
                .inspect(|digits| self.at += digits.len())
        };
        let code = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let message = format!(
            "IDS patterns have no character codes with `\\{letter}`. Write the character itself, \
             or `\\\\` for a backslash."
        );
        // XML cannot hold most control characters, so no rewrite may contain one.
        let is_writable = |character: &char| matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..);
        let Some(character) = code.and_then(char::from_u32).filter(is_writable) else {
            return Err(fault(start..self.at, message));
        };
        self.notes.fix(start..self.at, message, spell(character, place));
        Ok(character)
    }
}

/// Whether XSD allows a backslash before this character to mean the character itself.
fn is_special(character: char) -> bool {
    r"\|.-^?*+{}()[]".contains(character)
}

fn spell(character: char, place: Place) -> String {
    match character {
        '$' if place == Place::InBrackets => "$".to_owned(),
        '-' if place == Place::InBrackets => r"\-".to_owned(),
        _ => escape(character.encode_utf8(&mut [0; 4])),
    }
}

fn unknown(letter: char) -> String {
    match letter {
        'b' | 'B' => format!(
            "IDS patterns have no word boundary `\\{letter}`. Spell out what may stand around the \
             word, as in `(.* )?fire( .*)?`."
        ),
        '1'..='9' | 'k' => format!(
            "IDS patterns have no back-references such as `\\{letter}`. List the allowed \
             combinations, as in `AA|BB`."
        ),
        _ => format!(
            "`\\{letter}` has no meaning in an IDS pattern. Write `{letter}` alone, or \
             `\\\\{letter}` for a backslash followed by it."
        ),
    }
}
