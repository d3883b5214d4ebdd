//! The escapes of STEP strings.

use std::borrow::Cow;

use encoding_rs::Encoding;

/// The text of a string. Bytes that are not UTF-8 are read in the code page `legacy`,
/// and a backslash that starts no escape stays, since exporters write paths that way.
pub fn decode<'a>(raw: &'a [u8], legacy: &'static Encoding) -> Cow<'a, str> {
    let text = match std::str::from_utf8(raw) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => legacy.decode_without_bom_handling(raw).0,
    };
    if memchr::memchr2(b'\\', b'\'', raw).is_none() {
        return text;
    }
    let text = text.replace("''", "'");
    let mut decoder = Decoder { decoded: String::with_capacity(text.len()), page: encoding_rs::WINDOWS_1252 };
    let mut rest = text.as_str();
    while let Some((plain, escape)) = rest.split_once('\\') {
        decoder.decoded.push_str(plain);
        rest = decoder.escape(escape).unwrap_or_else(|| {
            decoder.decoded.push('\\');
            escape
        });
    }
    Cow::Owned(decoder.decoded + rest)
}

/// How the escapes of a string miss the text that was meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EscapeFault {
    /// A run of `\X2\` or `\X4\` that does not spell whole characters, or is not closed.
    Malformed,
    /// `\X\` is for Latin-1, but holds the bytes of another code page.
    OtherCodePage,
}

/// The length of the `\X2\` run at the start, if it is whole and has no surrogates. Models in most scripts are full of
/// such runs, and this clears them without decoding.
pub fn plain_run_length(raw: &[u8]) -> Option<usize> {
    let mut rest = raw.strip_prefix(br"\X2\")?;
    while let Some((unit, after)) = rest.split_first_chunk::<4>() {
        if unit == br"\X0\" {
            return Some(raw.len() - after.len());
        }
        if matches!(unit[0], b'D' | b'd') || !unit.iter().all(u8::is_ascii_hexdigit) {
            break;
        }
        rest = after;
    }
    None
}

pub fn escape_fault(raw: &[u8]) -> Option<EscapeFault> {
    let text = String::from_utf8_lossy(raw);
    let mut decoder = Decoder { decoded: String::new(), page: encoding_rs::WINDOWS_1252 };
    let mut rest = text.as_ref();
    let mut has_single_bytes = false;
    while let Some((plain, escape)) = rest.split_once('\\') {
        decoder.decoded.push_str(plain);
        let start = decoder.decoded.len();
        let after = decoder.escape(escape);
        let is_run = escape.starts_with("X2\\") || escape.starts_with("X4\\");
        // Half of a pair of surrogates is decoded as the replacement character, which a file may also spell out.
        let is_halved = decoder.decoded[start..].contains('\u{fffd}') && !escape.to_ascii_uppercase().contains("FFFD");
        if is_run && (after.is_none() || is_halved) {
            return Some(EscapeFault::Malformed);
        }
        has_single_bytes |= after.is_some() && escape.starts_with("X\\");
        rest = after.unwrap_or(escape);
    }
    if !has_single_bytes {
        return None;
    }
    let bytes: Vec<u8> = decoder.decoded.chars().chain(rest.chars()).filter_map(|it| it.try_into().ok()).collect();
    // Latin-1 has no letters from 80 to 9F, and its words have no five accented letters in a row.
    let has_unused_bytes = bytes.iter().any(|byte| (0x80..0xA0).contains(byte));
    let has_foreign_word = bytes.windows(5).any(|word| word.iter().all(|&byte| byte > 0xA0));
    let is_utf8 = !bytes.is_ascii() && std::str::from_utf8(&bytes).is_ok();
    (has_unused_bytes || has_foreign_word || is_utf8).then_some(EscapeFault::OtherCodePage)
}

struct Decoder {
    decoded: String,
    /// The part of ISO 8859 that `\S\` refers to.
    page: &'static Encoding,
}

impl Decoder {
    /// Decodes the escape that follows a backslash, and gives the text after it.
    fn escape<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        match text.as_bytes() {
            [b'\\', ..] => self.push("\\", &text[1..]),
            // These only say where a printout starts a new line or page.
            [b'N' | b'F', b'\\', ..] => Some(&text[2..]),
            [b'S', b'\\', low @ 0..128, ..] => {
                let high = [low + 128];
                self.push(&self.page.decode_without_bom_handling(&high).0, &text[3..])
            }
            [b'P', part @ b'A'..=b'I', b'\\', ..] => {
                self.page = Encoding::for_label(format!("iso-8859-{}", part - b'A' + 1).as_bytes())?;
                Some(&text[3..])
            }
            [b'X', b'\\', ..] => {
                self.push(&char::from_u32(hexadecimal(text.as_bytes().get(2..4)?)?)?.to_string(), &text[4..])
            }
            [b'X', width @ (b'2' | b'4'), b'\\', ..] => {
                let (digits, rest) = text[3..].split_once('\\')?;
                let rest = rest.strip_prefix("X0\\")?;
                let width = usize::from(width - b'0') * 2;
                let units =
                    digits.as_bytes().chunks(width).map(|unit| hexadecimal(unit).filter(|_| unit.len() == width));
                let units: Vec<u32> = units.collect::<Option<_>>()?;
                let decoded = match width {
                    4 => String::from_utf16_lossy(&units.iter().map(|&unit| unit as u16).collect::<Vec<_>>()),
                    _ => units.into_iter().map(char::from_u32).collect::<Option<_>>()?,
                };
                self.push(&decoded, rest)
            }
            _ => None,
        }
    }

    fn push<'a>(&mut self, decoded: &str, rest: &'a str) -> Option<&'a str> {
        self.decoded.push_str(decoded);
        Some(rest)
    }
}

fn hexadecimal(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |value, &digit| Some(value << 4 | char::from(digit).to_digit(16)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_escape_is_decoded() {
        for (raw, text) in [
            (&br"it''s a\\b"[..], r"it's a\b"),
            (br"T\S\|r \S\''", "Tür §"),
            (br"\PE\\S\4", "Д"),
            (br"T\X\FCr", "Tür"),
            (br"A\N\B\F\C\\N\\", r"ABC\N\"),
            (br"\X2\04140432\X0\ \X2\D83DDE00\X0\", "Дв 😀"),
            (br"\X4\0001F600\X0\", "😀"),
            (br"C:\Xref\plan \X2\04", r"C:\Xref\plan \X2\04"),
            ("Tür".as_bytes(), "Tür"),
            (b"T\xFCr", "Tür"),
        ] {
            assert_eq!(decode(raw, encoding_rs::WINDOWS_1252), text);
        }
    }

    #[test]
    fn escapes_that_miss_their_text_are_told() {
        for raw in [r"1\X2\FEFF968E00\X0\", r"\X2\04", r"\X2\D83D\X0\", r"\X4\00E4\X0\", r"\X2\00G4\X0\"] {
            assert_eq!(escape_fault(raw.as_bytes()), Some(EscapeFault::Malformed), "{raw}");
        }
        for raw in [r"1\X\8AK", r"T\X\C3\X\BCr", r"\X\D1\X\F2\X\E5\X\ED\X\E0"] {
            assert_eq!(escape_fault(raw.as_bytes()), Some(EscapeFault::OtherCodePage), "{raw}");
        }
        for raw in [r"Gr\X\F6\X\DFe\X\0A", r"\X2\968EFFFD\X0\", r"C:\Xref\plan", r"C:\\X2\\a"] {
            assert_eq!(escape_fault(raw.as_bytes()), None, "{raw}");
        }
    }
}
