//! Reads `[a-z]`, `[^a-z]` and `[a-z-[aeiou]]`.

use super::super::class::{Class, Member};
use super::escapes::{Escaped, Place};
use super::notes::Habit;
use super::{Parser, Reading, fault};

impl Parser<'_> {
    /// Reads on from the `[` at `start`.
    pub(super) fn brackets(&mut self, start: usize) -> Reading<Class> {
        let class = self.nested(start, Self::bracketed)?;
        if self.peek().is_none() {
            let message = "This `[` is never closed. Add `]`, or write `\\[` for the character \
                           itself.";
            return Err(fault(start..start + 1, message));
        }
        if !self.eat("]") {
            let at = self.at;
            self.next();
            let message = "A subtraction comes last in its brackets, as in `[a-z0-9-[aeiou]]`. \
                           Move this before the `-[`.";
            return Err(fault(at..self.at, message));
        }
        if class.members.is_empty() {
            let message = "These brackets list no characters. List some, as in `[A-Z]`; write \
                           `\\[` and `\\]` for the bracket characters themselves.";
            return Err(fault(start..self.at, message));
        }
        Ok(class)
    }

    fn bracketed(&mut self) -> Reading<Class> {
        let mut class = Class { negated: self.eat("^"), ..Class::default() };
        while !self.at_members_end() {
            let start = self.at;
            let member = self.member()?;
            let is_inner = !class.members.is_empty() && !self.at_members_end();
            if is_inner && &self.source[start..self.at] == "-" {
                self.notes.habit(Habit::LooseHyphen, start..self.at, r"\-");
            }
            self.add_other_case(member);
            class.members.push(member);
        }
        if self.eat("-[") {
            class.subtracted = Some(Box::new(self.brackets(self.at - 1)?));
        }
        Ok(class)
    }

    fn at_members_end(&self) -> bool {
        ends_members(self.rest())
    }

    fn member(&mut self) -> Reading<Member> {
        let start = self.at;
        let first = match self.single()? {
            Escaped::Character(first) => first,
            Escaped::Set(member) => return Ok(member),
        };
        let after_hyphen = self.rest().strip_prefix('-');
        if self.at_members_end() || after_hyphen.is_none_or(ends_members) {
            return Ok(Member::Range(first, first));
        }
        let hyphen = self.at;
        self.next();
        let last = self.single()?;
        let range = start..self.at;
        let (from, to) = (&self.source[start..hyphen], &self.source[hyphen + 1..self.at]);
        let Escaped::Character(last) = last else {
            let message = format!("A range cannot end in `{to}`. Write `\\-` for a hyphen.");
            self.notes.fix(range, message, format!("{from}\\-{to}"));
            return Ok(Member::Range(first, first));
        };
        if from == "-" || to == "-" {
            let message = "A range cannot start or end with a bare `-`. Write `\\-` for a hyphen.";
            return Err(fault(range, message));
        }
        if first > last {
            let message = format!(
                "The range `{from}-{to}` runs backwards. Write `{to}-{from}` for the range, or \
                 `{from}\\-{to}` for these three characters."
            );
            return Err(fault(range, message));
        }
        Ok(Member::Range(first, last))
    }

    fn single(&mut self) -> Reading<Escaped> {
        let start = self.at;
        match self.next() {
            Some('\\') => self.escape(start, Place::InBrackets),
            Some('[') if self.eat(":") => self.posix_class(start),
            Some(character) if character != '[' => Ok(Escaped::Character(character)),
            _ => {
                let message = "A `[` cannot stand inside brackets. Close the earlier `[` with \
                               `]`, or write `\\[` for the character itself.";
                Err(fault(start..self.at, message))
            }
        }
    }

    fn posix_class(&mut self, start: usize) -> Reading<Escaped> {
        let name = self.eat_while(|character| character.is_ascii_alphabetic());
        let members = match (name, self.eat(":]")) {
            ("alpha", true) => "A-Za-z",
            ("alnum", true) => "A-Za-z0-9",
            ("digit", true) => "0-9",
            ("xdigit", true) => "0-9A-Fa-f",
            ("upper", true) => "A-Z",
            ("lower", true) => "a-z",
            ("space", true) => r"\s",
            _ => {
                let message = "IDS patterns have no named sets such as `[:alpha:]`. List the \
                               characters, as in `[A-Za-z]`, and write `\\[` for a bracket.";
                return Err(fault(start..self.at, message));
            }
        };
        let message = format!("IDS patterns have no `[:{name}:]`. Write `{members}` in its place.");
        self.notes.fix(start..self.at, message, members);
        Ok(Escaped::FIXED)
    }

    fn add_other_case(&mut self, member: Member) {
        if let Member::Range(first, last) = member
            && let (Some(from), Some(to)) = (self.other_case(first), self.other_case(last))
            && first.is_lowercase() == last.is_lowercase()
        {
            let text = if first == last { from.to_string() } else { format!("{from}-{to}") };
            self.notes.edit(self.at..self.at, text);
        }
    }
}

fn ends_members(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with(']') || rest.starts_with("-[")
}
