//! The text of `ids-lsp.toml`, and the lines that its errors name.

use serde_json::Value;
use serde_path_to_error::Segment;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::SettingsError;
use super::fault::Fault;
use crate::text::{excerpt, one_line};

pub fn parse(text: &str, file: &str) -> Result<Value, SettingsError> {
    let text = with_line_feeds(text);
    toml::from_str(&text).map_err(|error| {
        let number = error.span().map(|span| line_number(&text, span.start));
        let line = number.and_then(|number| text.lines().nth(number - 1)).unwrap_or_default();
        let advice = if line.contains('\\') {
            "Write paths with / instead of \\, or put them in single quotes."
        } else {
            "Write each setting as key = \"value\", with straight quotes."
        };
        let (line, cause) = (excerpt(line.trim()), one_line(error.message()));
        SettingsError(format!("{}: `{line}` is not valid TOML: {cause}. {advice}", place(file, number)))
    })
}

pub fn error(text: &str, file: &str, fault: &Fault) -> SettingsError {
    let text = with_line_feeds(text);
    let number = offset_of(&text, &fault.path).map(|offset| line_number(&text, offset));
    SettingsError(format!("{}: {}", place(file, number), fault.sentence))
}

/// Where the value at the end of a path starts, which in TOML is on the line of its key.
fn offset_of(text: &str, path: &[Segment]) -> Option<usize> {
    let top = DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    let mut found: Option<&Spanned<DeValue>> = None;
    for segment in path {
        let outer = found.map_or(&top, Spanned::get_ref);
        found = match segment {
            Segment::Map { key } => Some(outer.get(key.as_str())?),
            Segment::Seq { index } => Some(outer.get(*index)?),
            _ => break,
        };
    }
    Some(found?.span().start)
}

/// TOML knows no lone CR, but old Mac line ends mean the same.
fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Counted from 1.
fn line_number(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

fn place(file: &str, line_number: Option<usize>) -> String {
    match line_number {
        Some(number) => format!("{file}, line {number}"),
        None => file.to_owned(),
    }
}
