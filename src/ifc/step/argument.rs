//! The arguments of a record, split and decoded only when asked for.

use wide::{u8x16, u8x32};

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

    #[inline(always)]
    fn next(&mut self) -> Option<Argument<'a>> {
        let bytes = self.0;
        if let Some(length) = plain_length(bytes) {
            self.0 = if bytes[length] == b',' { &bytes[length + 1..] } else { &[] };
            return Some(Argument(&bytes[..length]));
        }
        if bytes.is_empty() { None } else { self.next_of_any_form() }
    }

    /// Written out, since the standard one is not inlined, and most arguments are passed over by it.
    #[inline(always)]
    fn nth(&mut self, skipped: usize) -> Option<Argument<'a>> {
        for _ in 0..skipped {
            self.next()?;
        }
        self.next()
    }
}

impl<'a> Arguments<'a> {
    #[inline(never)]
    fn next_of_any_form(&mut self) -> Option<Argument<'a>> {
        let bytes = self.0;
        let length = typed_length(bytes).or_else(|| argument_length(bytes))?;
        let is_last = bytes[length] == b')';
        self.0 = if is_last { &[] } else { &bytes[length + 1..] };
        let written = bytes[..length].trim_ascii();
        if is_last && written.is_empty() { None } else { Some(Argument(written)) }
    }
}

/// The length of the first argument, where that is `$`, a reference or a short string, and a comma or the closing
/// bracket follows at once. Most arguments are, and they need no count of brackets.
#[inline(always)]
fn plain_length(bytes: &[u8]) -> Option<usize> {
    let length = match bytes.first()? {
        b'$' => 1,
        b'#' => {
            let block = u8x16::from_array(*bytes[1..].first_chunk()?);
            let digits = block.max(u8x16::splat(b'0')).min(u8x16::splat(b'9')).simd_eq(block);
            1 + digits.to_bitmask().trailing_ones() as usize
        }
        b'\'' => {
            let quotes = u8x32::from_array(*bytes[1..].first_chunk()?).simd_eq(u8x32::splat(b'\'')).to_bitmask();
            if quotes == 0 {
                return None;
            }
            2 + quotes.trailing_zeros() as usize
        }
        _ => return None,
    };
    matches!(bytes.get(length), Some(b',' | b')')).then_some(length)
}

/// The same for a short typed value such as `IFCLABEL('EI30')`, which has one pair of brackets.
#[inline(always)]
fn typed_length(bytes: &[u8]) -> Option<usize> {
    let block = u8x32::from_array(*bytes.strip_prefix(b"IFC")?.first_chunk()?);
    let is = |byte| block.simd_eq(u8x32::splat(byte)).to_bitmask();
    let closing = is(b')');
    let before = (closing & closing.wrapping_neg()).wrapping_sub(1);
    let (opening, quotes) = (is(b'(') & before, is(b'\'') & before);
    let is_name_plain = (is(b',') | quotes) & opening.wrapping_sub(1) == 0;
    let length = 4 + closing.trailing_zeros() as usize;
    let is_whole = closing != 0 && opening.is_power_of_two() && quotes.count_ones().is_multiple_of(2);
    (is_whole && is_name_plain && matches!(bytes.get(length), Some(b',' | b')'))).then_some(length)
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
            number => word(number).and_then(number_token),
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

    /// Visits the numbers of `#1` or `(#1,#2)`. False, after some or none of them, for any other form.
    #[inline(always)]
    pub fn visit_plain_references(self, mut visit: impl FnMut(u64)) -> bool {
        let mut rest = self.0.strip_prefix(b"(").unwrap_or(self.0);
        while let Some((number, after)) = rest.strip_prefix(b"#").and_then(record::digits) {
            visit(number);
            match after {
                [] | [b')'] => return true,
                [b',', b' ', next @ ..] | [b',', next @ ..] => rest = next,
                _ => return false,
            }
        }
        false
    }

    #[inline]
    pub fn is_null(self) -> bool {
        matches!(self.0, b"$" | b"*")
    }

    pub fn is_whole_number(self) -> bool {
        matches!(self.0, [b'0'..=b'9' | b'-' | b'+', rest @ ..] if rest.iter().all(u8::is_ascii_digit))
    }

    pub fn starts_as_number(self) -> bool {
        matches!(self.0, [b'0'..=b'9' | b'-' | b'+', ..])
    }

    pub fn is_list(self) -> bool {
        self.0.starts_with(b"(")
    }

    /// Whether it is a name such as `@7`, for a value that another file holds.
    pub fn is_external_value(self) -> bool {
        matches!(self.0.strip_prefix(b"@").and_then(record::digits), Some((_, [])))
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

/// Infinity is no number of STEP, though exporters write it and Rust would read it.
fn number_token(written: &str) -> Option<Token<'static>> {
    if let Ok(value) = written.parse() {
        return Some(Token::Integer(value));
    }
    let value: f64 = written.parse().ok()?;
    value.is_finite().then_some(Token::Real(value))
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
    fn the_quick_way_ends_an_argument_where_the_slow_one_does() {
        let pieces = ["IFCLABEL", "IFC", "INF", "(", ")", "'", "''", ",", "a", "#1", "$", " "];
        let mut quick = 0;
        for number in 0..pieces.len().pow(5) {
            let tail: String = (0..5).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
            let text = format!("IFCX{tail},$){}", "_".repeat(40));
            if let Some(length) = typed_length(text.as_bytes()) {
                assert_eq!(Some(length), argument_length(text.as_bytes()), "{text}");
                quick += 1;
            }
        }
        assert!(quick > 1000);
    }

    #[test]
    fn numbers_take_every_form_of_step() {
        for (written, value) in [("1.", 1.0), ("-2.5E+02", -250.0), ("+3", 3.0), ("IFCREAL( 1.e-1 )", 0.1)] {
            assert_eq!(Argument(written.as_bytes()).number(), Some(value));
        }
        for written in ["1.#INF", "-inf", "+Infinity", "-nan", "1.E999"] {
            assert!(matches!(Argument(written.as_bytes()).token(), Token::Malformed), "{written}");
        }
    }
}
