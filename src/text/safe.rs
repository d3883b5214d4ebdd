//! The one way to show a stranger's text. A file's names and values may hold characters that a terminal obeys, that
//! break a line, or that reverse the text after them. Those are shown as their escapes.

use std::borrow::Cow;

const MAX_EXCERPT: usize = 80;

/// The text on one line, with nothing in it that acts instead of showing.
pub fn safe(text: &str) -> Cow<'_, str> {
    escape_where(text, is_active)
}

/// The same for text whose tabs and line ends are its layout.
pub fn safe_lines(text: &str) -> Cow<'_, str> {
    escape_where(text, |character| is_active(character) && !matches!(character, '\t' | '\n' | '\r'))
}

/// Running text, such as a description, as one [`safe`] line.
pub fn one_line(text: &str) -> String {
    safe(text.replace(['\t', '\n', '\r'], " ").trim()).into_owned()
}

/// [`safe`] text, cut to a readable length.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_EXCERPT) {
        Some((end, _)) => format!("{}…", safe(&text[..end])),
        None => safe(text).into_owned(),
    }
}

/// An [`excerpt`] in quotes.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

/// Control characters, overrides of the writing direction, and the two characters that XML cannot hold.
fn is_active(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn escape_where(text: &str, needs_escape: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&needs_escape) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if needs_escape(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    Cow::Owned(shown)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_steer_a_terminal() {
        let text = "a\u{1b}[2J\u{9b}\u{202e}\n\tb";
        assert_eq!(quote(text), r#""a\u{1b}[2J\u{9b}\u{202e}\n\tb""#);
        assert_eq!(safe_lines(text), "a\\u{1b}[2J\\u{9b}\\u{202e}\n\tb");
        assert_eq!(one_line(text), r"a\u{1b}[2J\u{9b}\u{202e}  b");
    }

    #[test]
    fn an_excerpt_is_cut_between_characters() {
        assert_eq!(excerpt(&"门".repeat(80)), "门".repeat(80));
        assert_eq!(excerpt(&"门".repeat(81)), "门".repeat(80) + "…");
    }
}
