//! The framing of messages. A bad frame costs that frame alone.

use std::io::{self, BufRead, Read, Write};

use serde_json::Value;

const MAX_BYTES: u64 = 256 << 20;
const LONGEST_HEADER: u64 = 64 << 10;

/// The next message, or why its frame is none; nothing at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Value, String>> {
    let mut length = None;
    let length: u64 = loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // What is left of a bad frame runs into the next header, so that is sought anywhere in the line.
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, number)), _) => length = Some(number.trim().parse().ok().filter(|&length| length <= MAX_BYTES)),
            (None, Some(Some(length))) if line.trim().is_empty() => break length,
            (None, Some(None)) => return Some(Err(format!("Content-Length must be a number up to {MAX_BYTES}."))),
            _ => {}
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    Some(
        serde_json::from_slice(&body)
            .or_else(|_| serde_json::from_str(&repaired(&body)))
            .map_err(|error| error.to_string()),
    )
}

/// Editors send half a surrogate pair as it is. Dropping that edit would put the texts out of step.
fn repaired(body: &[u8]) -> String {
    let text = String::from_utf8_lossy(body);
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut repaired, mut rest) = (String::new(), text.as_ref());
    while let Some(start) = rest.find('\\') {
        repaired += &rest[..start];
        rest = &rest[start..];
        let (length, replacement) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, None),
            (Some(0xD800..0xE000), _) => (6, Some("\u{fffd}")),
            _ => (rest.ceil_char_boundary(2), None),
        };
        repaired += replacement.unwrap_or(&rest[..length]);
        rest = &rest[length..];
    }
    repaired + rest
}

pub fn write(output: &mut impl Write, body: &[u8]) -> io::Result<()> {
    output.write_all(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat())?;
    output.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_a_surrogate_pair_becomes_one_replacement_character() {
        let body = r#"["\ud83d \ud83d\ude00 \\ud83d"]"#;
        let message = read(&mut format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
        assert_eq!(message, Some(Ok(serde_json::json!(["\u{fffd} 😀 \\ud83d"]))));
    }
}
