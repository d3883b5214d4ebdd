//! One instance record in its usual form: on one line and without comments.
//!
//! This is the loop that every byte of a model goes through. It looks at 32 bytes at a time, as one
//! bit for each, since a branch for each bracket and quote is mispredicted too often.

use wide::u8x32;

pub(super) const WIDTH: usize = 32;
/// IFC nests lists three deep at most.
const DEEPEST: i32 = 64;

/// `#12=IFCWALL(…);`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record<'a> {
    pub number: u64,
    pub class: &'a [u8],
    /// After the opening bracket, up to and with the closing one.
    pub arguments: &'a [u8],
}

/// The record at the start of `bytes` and its length, adding the numbers that it refers to.
/// None for anything else, and for a record that needs tidying or breaks off.
#[inline(always)]
pub(super) fn read<'a>(bytes: &'a [u8], references: &mut Vec<u64>) -> Option<(Record<'a>, usize)> {
    let (number, rest) = digits(bytes.strip_prefix(b"#")?)?;
    let rest = skip_spaces(skip_spaces(rest).strip_prefix(b"=")?);
    let (class, rest) = rest.split_at(name_length(rest));
    let body = skip_spaces(rest).strip_prefix(b"(").filter(|_| !class.is_empty())?;
    let end = semicolon(body, references)?;
    let arguments = body[..end].trim_ascii_end();
    if !arguments.ends_with(b")") {
        return None;
    }
    Some((Record { number, class, arguments }, bytes.len() - body.len() + end + 1))
}

/// Where the record ends, if its strings and brackets do too.
#[inline(always)]
fn semicolon(body: &[u8], references: &mut Vec<u64>) -> Option<usize> {
    // What one block hands to the next: all ones inside a string, and a one just after a string.
    let (mut depth, mut in_string, mut after_string) = (1, 0u32, 0u32);
    let mut start = 0;
    while start < body.len() {
        let block = load(&body[start..]);
        let is = |byte| block.simd_eq(u8x32::splat(byte));
        let (closing, mut ends) = (is(b')').to_bitmask(), is(b';').to_bitmask());
        let mut syntax = ends ^ ends.wrapping_sub(1);
        let breaks = is(b'\n') | is(b'\r');
        let (marks, quotes) = (is(b'=') | is(b'/') | is(b'\\'), is(b'\''));
        // Most of a model is geometry, which has no strings.
        if (breaks | marks | quotes).to_bitmask() & syntax | in_string | after_string != 0 {
            let quotes = quotes.to_bitmask();
            // A bit is outside strings where an even number of quotes comes up to and with it.
            let mut parity = quotes;
            for shift in [1, 2, 4, 8, 16] {
                parity ^= parity << shift;
            }
            let outside = !(parity ^ in_string);
            ends &= outside;
            let own = ends ^ ends.wrapping_sub(1);
            syntax = outside & own;
            let may_follow_string = quotes | closing | (is(b',') | is(b' ')).to_bitmask();
            let faults = breaks.to_bitmask() & own
                | marks.to_bitmask() & syntax
                | ((quotes & syntax) << 1 | after_string) & !may_follow_string;
            if faults != 0 {
                return None;
            }
            (in_string, after_string) = ((outside >> 31).wrapping_sub(1), (quotes & outside) >> 31);
        }
        // One count of bits gives the opening brackets, plus 32 less the closing ones.
        depth +=
            (u64::from(is(b'(').to_bitmask() & syntax) << 32 | u64::from(!(closing & syntax))).count_ones() as i32 - 32;
        if !(0..=DEEPEST).contains(&depth) {
            return None;
        }
        let mut hashes = is(b'#').to_bitmask() & syntax;
        while hashes != 0 {
            references.push(digits(&body[start + hashes.trailing_zeros() as usize + 1..])?.0);
            hashes &= hashes - 1;
        }
        if ends != 0 {
            return (depth == 0).then_some(start + ends.trailing_zeros() as usize);
        }
        start += WIDTH;
    }
    None
}

#[inline(always)]
fn name_length(bytes: &[u8]) -> usize {
    let block = load(bytes);
    let within = |low: u8, high: u8| block.max(u8x32::splat(low)).min(u8x32::splat(high)).simd_eq(block);
    let is_name = within(b'A', b'Z') | within(b'0', b'9') | within(b'_', b'_');
    match is_name.to_bitmask().trailing_ones() as usize {
        WIDTH => bytes.iter().take_while(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'_')).count(),
        length => length,
    }
}

#[inline(always)]
pub(super) fn load(bytes: &[u8]) -> u8x32 {
    u8x32::from_array(bytes.first_chunk().copied().unwrap_or_else(|| {
        let mut padded = [b' '; WIDTH];
        padded[..bytes.len()].copy_from_slice(bytes);
        padded
    }))
}

#[inline]
fn skip_spaces(mut bytes: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}

/// The number at the start, and what follows it.
#[inline(always)]
pub fn digits(bytes: &[u8]) -> Option<(u64, &[u8])> {
    // Eight digits convert at once in one word. Nearly all numbers have no more.
    if let Some((&eight, after)) = bytes.split_first_chunk() {
        let word = u64::from_le_bytes(eight) ^ 0x3030_3030_3030_3030;
        let not_digits = (word | word.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
        let length = not_digits.trailing_zeros() as usize / 8;
        if (1..8).contains(&length) || length == 8 && !after.first().is_some_and(u8::is_ascii_digit) {
            let pairs = ((word << (64 - 8 * length)).wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
            let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
            return Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32, &bytes[length..]));
        }
    }
    many_digits(bytes)
}

#[inline(never)]
fn many_digits(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (mut number, mut rest) = (0u64, bytes);
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        number = number.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
        rest = after;
    }
    (rest.len() < bytes.len()).then_some((number, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_read() {
        for length in 1..=19 {
            let written = &"9081726354453627180"[..length];
            for tail in ["", "),$,$,$,$", "\u{ff}0000000"] {
                let text = format!("{written}{tail}");
                assert_eq!(digits(text.as_bytes()), Some((written.parse().unwrap(), tail.as_bytes())));
            }
        }
        assert_eq!(digits(b"99999999999999999999,"), None);
        assert_eq!(digits(b"x12345678"), None);
    }

    #[test]
    fn a_string_hides_what_looks_like_syntax() {
        let text = b"#7 = IFCWALL('it''s #9=IFCX();/*', (#1,#20)) ;rest";
        let mut references = Vec::new();
        let (record, length) = read(text, &mut references).unwrap();
        assert_eq!((record.number, record.class, &text[length..]), (7, &b"IFCWALL"[..], &b"rest"[..]));
        assert_eq!(references, [1, 20]);
    }
}
