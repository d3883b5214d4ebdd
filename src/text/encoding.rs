//! The bytes of a file as text, and back in the same encoding.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    code_page: &'static encoding_rs::Encoding,
    has_bom: bool,
    /// Nothing in the file tells its code page.
    pub is_guessed: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum EncodingError {
    #[error("it is marked as {0} but holds bytes that are not; save it again as UTF-8")]
    Malformed(&'static str),
    #[error("it is UTF-8 but for a stray byte on line {0}; retype the odd character there and save it as UTF-8")]
    StrayByte(usize),
    #[error("it is UTF-32, which XML tools do not read; save it again as UTF-8")]
    Utf32,
    #[error("it is in the code page {0}, which ids-lsp does not know; save it again as UTF-8")]
    Unknown(String),
}

/// The text without its byte-order mark. What the bytes show wins over what the declaration says,
/// since tools write `utf-16` on UTF-8 files and editors re-save without changing it.
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), EncodingError> {
    let known = |code_page| (code_page, 0, false);
    let (code_page, bom, is_guessed) = match (encoding_rs::Encoding::for_bom(bytes), bytes) {
        (_, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..]) => return Err(EncodingError::Utf32),
        (Some((code_page, bom)), _) => (code_page, bom, false),
        (_, [1..=255, 0, 1..=255, 0, ..]) => known(UTF_16LE),
        (_, [0, 1..=255, 0, 1..=255, ..]) => known(UTF_16BE),
        _ if std::str::from_utf8(bytes).is_ok() && !(bytes.is_ascii() && declared(bytes).is_some()) => known(UTF_8),
        _ => match (declared(bytes), stray_byte(bytes)) {
            (Some(code_page), _) => known(code_page),
            (None, Some(line)) => return Err(EncodingError::StrayByte(line)),
            (None, None) => match label(bytes).filter(|it| is_unknown_code_page(it)) {
                Some(label) => return Err(EncodingError::Unknown(label)),
                None => (guess(bytes), 0, true),
            },
        },
    };
    let text = code_page
        .decode_without_bom_handling_and_without_replacement(&bytes[bom..])
        .ok_or(EncodingError::Malformed(code_page.name()))?;
    Ok((text.into_owned(), Encoding { code_page, has_bom: bom > 0, is_guessed }))
}

/// The encoding as the XML declaration names it.
fn label(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    Some(declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.to_owned())
}

/// The legacy code page that the XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let found = encoding_rs::Encoding::for_label_no_replacement(label(bytes)?.as_bytes());
    found.filter(|found| found.output_encoding() != UTF_8)
}

/// A code page of DOS, which no guess would find.
fn is_unknown_code_page(label: &str) -> bool {
    let number = label.trim_start_matches(|it: char| it.is_ascii_alphabetic() || matches!(it, '-' | '_'));
    number.parse().is_ok_and(|number: u16| matches!(number, 437 | 720 | 737 | 775 | 850..=869))
}

/// The line of the first bad byte in a text that is mostly UTF-8, all of which a code page would garble.
fn stray_byte(bytes: &[u8]) -> Option<usize> {
    let letters: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|it| !it.is_ascii()).count()).sum();
    let strays: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    (letters > strays).then_some(bytes.utf8_chunks().next()?.valid().matches('\n').count() + 1)
}

/// The legacy code page that makes the most sense of the bytes.
pub fn guess(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    // Too few letters mislead the detector, and so do signs such as ° and ½. Then the Western code page is the
    // best bet, unless a whole word is in another script.
    let high = || bytes.iter().filter(|byte| !byte.is_ascii());
    let has_foreign_word = bytes.windows(4).any(|word| word.iter().all(|&byte| byte >= 0xC0));
    if high().count() < 8 && !has_foreign_word
        || high().all(|byte| b"\xA3\xA7\xB0\xB1\xB2\xB3\xB5\xBC\xBD\xBE\xD7\xD8".contains(byte))
    {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, chardetng::Utf8Detection::Deny)
}

impl Encoding {
    pub fn name(self) -> &'static str {
        self.code_page.name()
    }

    /// The bytes of the text. What a legacy code page lacks becomes a character reference.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let marked = format!("{}{text}", if self.has_bom { "\u{feff}" } else { "" });
        if self.code_page == UTF_16LE {
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.code_page == UTF_16BE {
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.code_page.encode(&marked).0.into_owned()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn round_trip(bytes: &[u8]) -> (String, &'static str) {
        let (text, encoding) = decode(bytes).unwrap();
        assert_eq!(encoding.encode(&text), bytes);
        (text, encoding.name())
    }

    #[test]
    fn unicode_is_read_with_or_without_a_mark() {
        for text in ["<a>Tür😀</a>", "\u{feff}<a>Tür😀</a>"] {
            let expected = |name| ("<a>Tür😀</a>".to_owned(), name);
            assert_eq!(round_trip(text.as_bytes()), expected("UTF-8"));
            assert_eq!(
                round_trip(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
                expected("UTF-16LE")
            );
            assert_eq!(
                round_trip(&text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()),
                expected("UTF-16BE")
            );
        }
    }

    #[test]
    fn a_code_page_that_is_named_but_unknown_is_not_guessed_at() {
        let decoded =
            |label: &str| decode(&[format!("<?xml encoding='{label}'?><a>T").as_bytes(), b"\x81r</a>"].concat());
        assert_eq!(decoded("IBM850"), Err(EncodingError::Unknown("IBM850".into())));
        assert!(["ANSI", "utf-16", "cp932", "win-1251"].into_iter().all(|label| decoded(label).is_ok()));
    }

    #[test]
    fn signs_are_western_and_one_word_can_tell_a_script() {
        assert_eq!(guess(&WINDOWS_1252.encode(&"Pipe ½ Pipe ¾ £ ".repeat(4)).0), WINDOWS_1252);
        assert_eq!(guess(&encoding_rs::WINDOWS_1251.encode("Стена").0), encoding_rs::WINDOWS_1251);
    }

    #[test]
    fn the_bytes_win_over_a_wrong_declaration() {
        for label in ["utf-16", "windows-1252", "nonsense"] {
            let text = format!("<?xml version='1.0' encoding='{label}'?><a>Tür</a>");
            assert_eq!(round_trip(text.as_bytes()), (text, "UTF-8"));
        }
        let (text, encoding) = decode(b"<?xml version='1.0' encoding='UTF-8'?><a>T\xFCr</a>").unwrap();
        assert!(text.ends_with("<a>Tür</a>") && encoding.is_guessed);
    }

    #[test]
    fn a_legacy_code_page_is_taken_from_the_declaration_or_the_text() {
        for head in ["<?xml version='1.0' encoding='windows-1251'?>", ""] {
            let text = format!("{head}<a>Каждая дверь стоит в стене</a>");
            assert_eq!(round_trip(&encoding_rs::WINDOWS_1251.encode(&text).0), (text, "windows-1251"));
        }
    }

    #[test]
    fn damaged_unicode_is_refused() {
        assert_eq!(decode(&["<a>Türöffner\n".as_bytes(), b"\x96</a>"].concat()), Err(EncodingError::StrayByte(2)));
        assert_eq!(decode(b"\xEF\xBB\xBF<a>\xFF</a>"), Err(EncodingError::Malformed("UTF-8")));
        assert_eq!(decode(b"\xFF\xFE\0\0<\0\0\0"), Err(EncodingError::Utf32));
    }
}
