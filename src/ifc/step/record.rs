//! One instance record in its usual form: on one line and without comments.
//!
//! This is the loop that every byte of a model goes through. It jumps from one byte that matters
//! to the next, 32 bytes at a time.

use wide::u8x32;

const WIDTH: usize = 32;
/// IFC nests lists three deep at most.
const DEEPEST: u32 = 64;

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
#[inline]
pub(super) fn read<'a>(bytes: &'a [u8], references: &mut Vec<u64>) -> Option<(Record<'a>, usize)> {
    let (number, rest) = digits(bytes.strip_prefix(b"#")?)?;
    let rest = skip_spaces(skip_spaces(rest).strip_prefix(b"=")?);
    let (class, rest) = rest.split_at(name_length(rest));
    let body = skip_spaces(rest).strip_prefix(b"(").filter(|_| !class.is_empty())?;
    let length = arguments_length(body, references)?;
    let after = skip_spaces(&body[length..]).strip_prefix(b";")?;
    Some((Record { number, class, arguments: &body[..length] }, bytes.len() - after.len()))
}

#[inline]
fn arguments_length(body: &[u8], references: &mut Vec<u64>) -> Option<usize> {
    let (mut depth, mut in_string) = (1, false);
    for start in (0..body.len()).step_by(WIDTH) {
        let block = load(&body[start..]);
        let is = |byte| block.simd_eq(u8x32::splat(byte));
        // Clearing the lowest bit makes ( and ) one byte.
        let brackets = (block & u8x32::splat(!1)).simd_eq(u8x32::splat(b'('));
        let line_ends = block.min(u8x32::splat(b'\r')).simd_eq(block);
        let mut stops = (brackets | line_ends | is(b'\'') | is(b'#') | is(b';') | is(b'=') | is(b'/')).to_bitmask();
        while stops != 0 {
            let at = start + stops.trailing_zeros() as usize;
            stops &= stops - 1;
            match (body[at], in_string) {
                (b'\'', false) => in_string = true,
                (b'\'', true) if ends_string(&body[at + 1..]) => in_string = false,
                (b'\'' | b'\n' | b'\r', true) => return None,
                (_, true) => {}
                (b'#', _) => references.push(digits(&body[at + 1..])?.0),
                (b'(', _) if depth < DEEPEST => depth += 1,
                (b')', _) if depth == 1 => return Some(at + 1),
                (b')', _) => depth -= 1,
                _ => return None,
            }
        }
    }
    None
}

/// Whether a quote before this text ends its string, or is the first of a doubled quote.
#[inline]
fn ends_string(after: &[u8]) -> bool {
    after.first() == Some(&b'\'') || matches!(skip_spaces(after).first(), Some(b',' | b')'))
}

#[inline]
fn name_length(bytes: &[u8]) -> usize {
    let block = load(bytes);
    let within = |low: u8, high: u8| block.max(u8x32::splat(low)).min(u8x32::splat(high)).simd_eq(block);
    let is_name = within(b'A', b'Z') | within(b'0', b'9') | within(b'_', b'_');
    match is_name.to_bitmask().trailing_ones() as usize {
        WIDTH => bytes.iter().take_while(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'_')).count(),
        length => length,
    }
}

#[inline]
fn load(bytes: &[u8]) -> u8x32 {
    u8x32::new(bytes.first_chunk().copied().unwrap_or_else(|| {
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
#[inline]
pub(super) fn digits(bytes: &[u8]) -> Option<(u64, &[u8])> {
    // Up to seven digits, as nearly all numbers are, convert at once in one word.
    if let Some(word) = bytes.first_chunk().map(|&eight| u64::from_le_bytes(eight) ^ 0x3030_3030_3030_3030) {
        let not_digits = (word | word.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
        if let length @ 1..=7 = not_digits.trailing_zeros() as usize / 8 {
            let pairs = ((word << (64 - 8 * length)).wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
            let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
            return Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32, &bytes[length..]));
        }
    }
    let (written, rest) = bytes.split_at(bytes.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let number = written.iter().try_fold(0u64, |sum, digit| sum.checked_mul(10)?.checked_add((digit - b'0').into()))?;
    (!written.is_empty()).then_some((number, rest))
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
