//! The framing of messages. A bad frame costs that frame alone.

use std::io::{self, BufRead, Read, Write};

use serde_json::Value;

const MAX_BYTES: u64 = 256 << 20;
const MAX_HEADER_BYTES: u64 = 64 << 10;

/// The next message, or why its frame is none; nothing at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Value, String>> {
    let length = match read_headers(input)? {
        Ok(length) => length,
        Err(message) => return Some(Err(message)),
    };
    let mut body = Vec::new();
    if input.take(length).read_to_end(&mut body).ok()? as u64 != length {
        return None;
    }
    let message = serde_json::from_slice(&body).or_else(|_| serde_json::from_str(&repaired(&body)));
    Some(message.map_err(|error| error.to_string()))
}

/// The length of the body that follows.
fn read_headers(input: &mut impl BufRead) -> Option<Result<u64, String>> {
    let mut stated: Option<String> = None;
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // What is left of a bad frame runs into the next header, so that is sought anywhere in the line.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            stated = Some(number.trim().to_owned());
        } else if let Some(number) = &stated {
            match number.parse() {
                Ok(length @ 0..=MAX_BYTES) if line.trim().is_empty() => return Some(Ok(length)),
                Ok(0..=MAX_BYTES) => {}
                _ => return Some(Err(format!("Content-Length must be a number up to {MAX_BYTES}."))),
            }
        }
    }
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
