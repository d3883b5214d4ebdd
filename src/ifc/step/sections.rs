//! The entries of the sections that edition 3 of STEP added: anchors, references to other files, and signatures.
//!
//! They hold addresses and base64, in which a quote, a semicolon or `/*` means nothing.

use super::record::digits;

pub(super) enum Entry {
    /// An entry of this length. It may say that the record with a number is in another file.
    Whole { length: usize, external: Option<u64> },
    /// The bytes end before it does.
    Unfinished,
    /// A statement of another kind.
    Other,
}

/// The entry that the bytes start with.
pub(super) fn entry(bytes: &[u8]) -> Entry {
    match bytes {
        [b'<', ..] => up_to_semicolon(bytes, None),
        [sign @ (b'#' | b'@'), rest @ ..] => {
            let Some((number, rest)) = digits(rest) else { return Entry::Other };
            match rest.trim_ascii_start().strip_prefix(b"=") {
                Some(value) if value.trim_ascii_start().starts_with(b"<") => {
                    up_to_semicolon(bytes, (*sign == b'#').then_some(number))
                }
                _ => Entry::Other,
            }
        }
        _ if bytes.starts_with(b"SIGNATURE") => signature(bytes),
        _ => Entry::Other,
    }
}

/// `<name> = #1 {tag:'x'};` or `#1 = <address>;`
fn up_to_semicolon(bytes: &[u8], external: Option<u64>) -> Entry {
    let mut offset = 0;
    let mut equals_signs = 0;
    while offset < bytes.len() {
        let rest = &bytes[offset..];
        let length = match rest {
            [b';', ..] if equals_signs == 1 => return Entry::Whole { length: offset + 1, external },
            [b';', ..] => return Entry::Other,
            [b'=', ..] if equals_signs == 1 => return Entry::Other,
            [b'<', address @ ..] => match memchr::memchr3(b'>', b'<', b' ', address) {
                Some(end) if address[end] == b'>' && !is_record(&address[..end]) => Some(end + 2),
                Some(_) => return Entry::Other,
                None if is_record(address) => return Entry::Other,
                None => None,
            },
            [b'\'', text @ ..] => memchr::memchr(b'\'', text).map(|end| end + 2),
            [b'/', b'*', comment @ ..] => memchr::memmem::find(comment, b"*/").map(|end| end + 4),
            _ => Some(1),
        };
        let Some(length) = length else { break };
        equals_signs += usize::from(rest[0] == b'=');
        offset += length;
    }
    Entry::Unfinished
}

/// A stray `<` before a record must not make an address of it.
fn is_record(address: &[u8]) -> bool {
    memchr::memmem::find(address, b");").is_some()
}

/// The whole section, whose content has no semicolon before its `ENDSEC`.
fn signature(bytes: &[u8]) -> Entry {
    let rest = bytes[b"SIGNATURE".len()..].trim_ascii_start();
    let content = rest.strip_prefix(b";").unwrap_or(rest);
    match memchr::memchr2(b';', b'#', content) {
        Some(end) if content[end] == b';' && content[..end].trim_ascii_end().ends_with(b"ENDSEC") => {
            Entry::Whole { length: bytes.len() - content.len() + end + 1, external: None }
        }
        Some(_) => Entry::Other,
        None => Entry::Unfinished,
    }
}
