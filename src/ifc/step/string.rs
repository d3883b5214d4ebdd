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
            [b'N', b'\\', ..] => self.push("\n", &text[2..]),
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
            (br"\X2\04140432\X0\ \X2\D83DDE00\X0\", "Дв 😀"),
            (br"\X4\0001F600\X0\", "😀"),
            (br"C:\Xref\plan \X2\04", r"C:\Xref\plan \X2\04"),
            ("Tür".as_bytes(), "Tür"),
            (b"T\xFCr", "Tür"),
        ] {
            assert_eq!(decode(raw, encoding_rs::WINDOWS_1252), text);
        }
    }
}
