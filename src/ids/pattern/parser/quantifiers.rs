//! Reads `?`, `*`, `+` and counts such as `{2,5}`.

use super::{Node, Parser, Reading, fault, limits};

impl Parser<'_> {
    pub(super) fn at_quantifier(&self) -> bool {
        match self.rest().strip_prefix('{') {
            Some(count) => count.trim_start_matches([' ', ',']).starts_with(|c: char| c.is_ascii_digit()),
            None => self.rest().starts_with(['*', '+', '?']),
        }
    }

    pub(super) fn quantified(&mut self, node: Node) -> Reading<Node> {
        if !self.at_quantifier() {
            return Ok(node);
        }
        let start = self.at;
        if self.notes.has_wildcards() && matches!(node, Node::Character(_)) && self.eat("*") {
            self.notes.edit(start..self.at, ".*");
            return Ok(node);
        }
        let (min, max) = match self.next() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            _ => self.count(start)?,
        };
        let quantifier = &self.source[start..self.at];
        if self.eat("?") {
            let message = format!(
                "IDS patterns have no lazy `{quantifier}?`. Write `{quantifier}` alone: the whole \
                 value must match, so it does the same."
            );
            self.notes.fix(start..self.at, message, quantifier);
        }
        if self.at_quantifier() {
            let message = format!(
                "Two repetitions cannot follow each other. Remove one, or put the first in a \
                 group, as in `(a{quantifier})+`."
            );
            return Err(fault(start..self.at + 1, message));
        }
        Ok(Node::Repeat { node: Box::new(node), min, max })
    }

    /// Reads the rest of `{2}`, `{2,}` or `{2,5}`.
    fn count(&mut self, start: usize) -> Reading<(u32, Option<u32>)> {
        const FORM: &str = "A count is written `{2}` for exactly two, `{2,}` for two or more, or \
                            `{0,5}` for none up to five, without spaces.";
        let min = self.number(start)?;
        let max = if self.eat(",") { self.number(start)? } else { min };
        if !self.eat("}") {
            self.eat_while(|character| character.is_ascii_digit() || ",-.".contains(character));
            self.eat("}");
            return Err(fault(start..self.at, format!("This count cannot be read. {FORM}")));
        }
        let range = start..self.at;
        let written = &self.source[range.clone()];
        let min = min.unwrap_or(0);
        let tidy = written.replace(' ', "").replace("{,", "{0,");
        if let Some(max) = max.filter(|&max| max < min) {
            let message = format!("A count names the smaller number first: `{{{max},{min}}}`.");
            self.notes.fix(range, message, format!("{{{max},{min}}}"));
        } else if tidy != written {
            self.notes.fix(range, format!("Write this count as `{tidy}`. {FORM}"), tidy);
        }
        Ok((min, max))
    }

    fn number(&mut self, start: usize) -> Reading<Option<u32>> {
        self.eat_while(|character| character == ' ');
        let digits = self.eat_while(|character| character.is_ascii_digit());
        self.eat_while(|character| character == ' ');
        if digits.is_empty() {
            return Ok(None);
        }
        digits.parse().map(Some).map_err(|_| limits::too_large(start..self.at))
    }
}
