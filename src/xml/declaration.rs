//! Processing instructions, above all the `<?xml …?>` at the start of a file.

use super::tag::{is_name_part, is_name_start};

pub(super) fn has_name(instruction: &str) -> bool {
    let after = instruction["<?".len()..].strip_prefix(is_name_start).map(|rest| rest.trim_start_matches(is_name_part));
    after.is_some_and(|after| after.starts_with("?>") || after.starts_with(|it: char| it.is_ascii_whitespace()))
}

/// Whether a processing instruction has the name that only the declaration may have, in any letter case.
pub(super) fn is_meant(instruction: &str) -> bool {
    let name = instruction["<?".len()..].split(|it: char| it.is_whitespace() || it == '?').next();
    name.is_some_and(|name| name.eq_ignore_ascii_case("xml"))
}

pub(super) fn is_well_formed(declaration: &str) -> bool {
    let is_version = |value: &str| {
        value
            .strip_prefix("1.")
            .is_some_and(|minor| minor.starts_with(|it: char| it.is_ascii_digit()) && minor.parse::<u8>().is_ok())
    };
    let is_label = |value: &str| {
        value.starts_with(|it: char| it.is_ascii_alphabetic())
            && value.chars().all(|it| it.is_ascii_alphanumeric() || "._-".contains(it))
    };
    let rest = declaration.strip_prefix("<?xml").and_then(|rest| after("version", is_version, rest));
    let rest = rest.map(|rest| after("encoding", is_label, rest).unwrap_or(rest));
    let rest = rest.map(|rest| after("standalone", |value| matches!(value, "yes" | "no"), rest).unwrap_or(rest));
    rest.is_some_and(|rest| rest.trim_ascii_start() == "?>")
}

/// The text after a blank and `name="value"`.
fn after<'a>(name: &str, is_valid: impl Fn(&str) -> bool, text: &'a str) -> Option<&'a str> {
    let rest = text.strip_prefix(|it: char| it.is_ascii_whitespace())?.trim_ascii_start().strip_prefix(name)?;
    let quoted = rest.trim_ascii_start().strip_prefix('=')?.trim_ascii_start();
    let quote = quoted.chars().next().filter(|it| matches!(it, '"' | '\''))?;
    let (value, rest) = quoted[1..].split_once(quote)?;
    is_valid(value).then_some(rest)
}
