//! The arguments of a record, split and decoded only when asked for.

use wide::u8x32;

use super::record;

/// The comma-separated arguments that follow an opening bracket.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arguments<'a>(pub &'a [u8]);

/// One argument as written. A missing one reads as `$`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Argument<'a>(&'a [u8]);

#[derive(Clone, Copy, Debug)]
pub enum Token<'a> {
    /// `$`, or the `*` of a derived attribute.
    Null,
    Reference,
    Integer(i64),
    Real(f64),
    /// Between the quotes, still escaped.
    Text(&'a [u8]),
    /// Between the dots.
    Enumeration(&'a str),
    /// `IFCLABEL('x')`
    Typed(&'a str, Argument<'a>),
    List(Arguments<'a>),
    Binary,
    Malformed,
}

impl<'a> Iterator for Arguments<'a> {
    type Item = Argument<'a>;

    #[inline]
    fn next(&mut self) -> Option<Argument<'a>> {
        let bytes = self.0;
        let offset = if bytes.starts_with(b"$,") { 1 } else { argument_length(bytes)? };
        let is_last = bytes[offset] == b')';
        self.0 = if is_last { &[] } else { &bytes[offset + 1..] };
        Some(Argument(bytes[..offset].trim_ascii())).filter(|argument| !(is_last && argument.0.is_empty()))
    }
}

/// Where the comma or bracket is that ends the first argument.
#[inline]
fn argument_length(bytes: &[u8]) -> Option<usize> {
    let (mut depth, mut in_string) = (0usize, false);
    for start in (0..bytes.len()).step_by(record::WIDTH) {
        let block = record::load(&bytes[start..]);
        let is = |byte| block.simd_eq(u8x32::splat(byte));
        let commas = is(b',').to_bitmask();
        let others = (is(b'\'') | is(b'(') | is(b')')).to_bitmask();
        let mut unseen = u32::MAX;
        loop {
            // Commas count only at the top, so those of a long list cost nothing.
            let stops = (others | if depth == 0 && !in_string { commas } else { 0 }) & unseen;
            if stops == 0 {
                break;
            }
            let at = start + stops.trailing_zeros() as usize;
            unseen = !(stops ^ (stops - 1));

            match bytes[at] {
                b'\'' => in_string = !in_string,
                _ if in_string => {}
                b'(' => depth += 1,
                _ if depth == 0 => return Some(at),
                _ => depth -= 1,
            }
        }
    }
    None
}

impl<'a> Argument<'a> {
    pub const NULL: Argument<'static> = Argument(b"$");

    pub fn token(self) -> Token<'a> {
        let word = |bytes| std::str::from_utf8(bytes).ok();
        let token = match self.0 {
            b"$" | b"*" => Some(Token::Null),
            [b'#', ..] => self.reference().map(|_| Token::Reference),
            [b'\'', text @ .., b'\''] => Some(Token::Text(text)),
            [b'.', name @ .., b'.'] => word(name).map(Token::Enumeration),
            [b'(', items @ ..] => Some(Token::List(Arguments(items))),
            [b'"', .., b'"'] => Some(Token::Binary),
            [b'A'..=b'Z' | b'a'..=b'z', ..] => memchr::memchr(b'(', self.0).and_then(|open| {
                Some(Token::Typed(
                    word(self.0[..open].trim_ascii())?,
                    Argument(self.0[open + 1..].strip_suffix(b")")?.trim_ascii()),
                ))
            }),
            number => {
                word(number).and_then(|it| it.parse().map(Token::Integer).or_else(|_| it.parse().map(Token::Real)).ok())
            }
        };
        token.unwrap_or(Token::Malformed)
    }

    #[inline]
    pub fn reference(self) -> Option<u64> {
        record::digits(self.0.strip_prefix(b"#")?).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number)
    }

    /// Every instance number in an argument that holds references alone, at any depth.
    #[inline]
    pub fn references(self) -> impl Iterator<Item = u64> + 'a {
        let mut rest = if self.0.starts_with(b"'") { &[] } else { self.0 };
        std::iter::from_fn(move || {
            let hash = rest.iter().position(|&byte| byte == b'#')?;
            let (number, after) = record::digits(&rest[hash + 1..])?;
            rest = after;
            Some(number)
        })
    }

    /// The members of a list; anything else counts as a list of itself.
    pub fn items(self) -> impl Iterator<Item = Argument<'a>> {
        let list = self.0.strip_prefix(b"(");
        Arguments(list.unwrap_or_default()).chain(list.is_none().then_some(self))
    }

    /// The argument without the type name around it.
    pub fn untyped(self) -> Argument<'a> {
        match self.token() {
            Token::Typed(_, inner) => inner,
            _ => self,
        }
    }

    /// The string between its quotes, still escaped.
    #[inline]
    pub fn raw_text(self) -> Option<&'a [u8]> {
        self.0.strip_prefix(b"'")?.strip_suffix(b"'")
    }

    pub fn enumeration(self) -> Option<String> {
        match self.untyped().token() {
            Token::Enumeration(name) => Some(name.to_ascii_uppercase()),
            _ => None,
        }
    }

    pub fn number(self) -> Option<f64> {
        match self.untyped().token() {
            Token::Integer(value) => Some(value as f64),
            Token::Real(value) => Some(value),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_outer_commas_split() {
        let written: Vec<_> = Arguments(b"'a,'')', (#1,(#2)) ,IFCREAL(1.),$)ignored").map(|it| it.0).collect();
        assert_eq!(written, [&b"'a,'')'"[..], b"(#1,(#2))", b"IFCREAL(1.)", b"$"]);
        assert_eq!(Argument(written[1]).references().collect::<Vec<_>>(), [1, 2]);
        assert_eq!(Argument(b"()").items().count(), 0);
    }

    #[test]
    fn numbers_take_every_form_of_step() {
        for (written, value) in [("1.", 1.0), ("-2.5E+02", -250.0), ("+3", 3.0), ("IFCREAL( 1.e-1 )", 0.1)] {
            assert_eq!(Argument(written.as_bytes()).number(), Some(value));
        }
        assert!(matches!(Argument(b"1.#INF").token(), Token::Malformed));
    }
}
