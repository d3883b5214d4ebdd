//! How values of each type are written, and what a value that is written otherwise may have meant.

use crate::ids::{Scalar, literal};
use crate::lint::Safety;
use crate::schema::Base;

/// What a value of this type is, after "is not" or "holds".
pub fn noun(base: Base) -> &'static str {
    match base {
        Base::String => "text",
        Base::AnyUri => "a web address",
        Base::Boolean => "true or false",
        Base::Integer => "a whole number",
        Base::Double => "a number",
        Base::Date => "a date",
        Base::DateTime => "a date with a time",
        Base::Time => "a time of day",
        Base::Duration => "a duration",
    }
}

/// How to write a value of this type.
pub fn advice(base: Base) -> &'static str {
    match base {
        Base::String => "Write any text.",
        Base::AnyUri => "Write it without spaces.",
        Base::Boolean => "Write one of those two words in lower case, or 1 or 0.",
        Base::Integer => "Write only digits, such as 42.",
        Base::Double => "Write it like 1234.5, with a decimal point and no unit; measures are in SI units.",
        Base::Date => "Write a day of the calendar like 2025-03-31.",
        Base::DateTime => "Write it like 2025-03-31T13:30:00.",
        Base::Time => "Write it like 13:30:00.",
        Base::Duration => "Write it like P3D for three days, or PT90M for ninety minutes.",
    }
}

/// The right spellings that the text may stand for, the most likely first.
pub fn respell(text: &str, base: Base) -> Vec<(String, Safety)> {
    let mut spellings = match base {
        Base::Boolean => boolean(text).into_iter().collect(),
        Base::Integer => whole_number(text).into_iter().collect(),
        Base::Double => number(text),
        Base::Date => date(text),
        Base::DateTime => {
            vec![(text.replacen(' ', "T", 1), Safety::Safe), (format!("{text}T00:00:00"), Safety::Unsafe)]
        }
        Base::Time => vec![(format!("{text}:00"), Safety::Safe)],
        Base::Duration => vec![(text.to_ascii_uppercase(), Safety::Safe)],
        Base::AnyUri => vec![(text.replace(' ', "%20"), Safety::Unsafe)],
        Base::String => Vec::new(),
    };
    spellings.retain(|(spelling, _)| Scalar::parse(spelling, base).is_some());
    spellings
}

fn boolean(text: &str) -> Option<(String, Safety)> {
    let (word, safety) = match text.to_lowercase().as_str() {
        "true" | ".t." => ("true", Safety::Safe),
        "false" | ".f." => ("false", Safety::Safe),
        "yes" | "y" | "t" | "ja" | "oui" | "wahr" | "waar" => ("true", Safety::Unsafe),
        "no" | "n" | "f" | "nein" | "nee" | "non" | "falsch" | "onwaar" => ("false", Safety::Unsafe),
        _ => return None,
    };
    Some((word.to_owned(), safety))
}

fn whole_number(text: &str) -> Option<(String, Safety)> {
    let value = literal::double(text).filter(|value| value.fract() == 0.0 && value.abs() < 1e15)?;
    // In much of the world, 1.000 is a thousand.
    Some((format!("{value:.0}"), if text.ends_with(".000") { Safety::Alternative } else { Safety::Safe }))
}

fn number(text: &str) -> Vec<(String, Safety)> {
    const GAPS: [char; 4] = [' ', '\'', '\u{a0}', '\u{202f}'];
    // A gap is between thousands, or else the number is no number: 5'10 is feet and inches.
    if text.split(GAPS).skip(1).any(|group| group.bytes().take_while(u8::is_ascii_digit).count() != 3) {
        return Vec::new();
    }
    let text = text.replace(GAPS, "");
    let (decimal_comma, grouping_comma) = (text.replace('.', "").replace(',', "."), text.replace(',', ""));
    let is_grouped = || text.split('.').next().is_some_and(|whole| whole.split(',').skip(1).all(|it| it.len() == 3));
    match (text.rfind(','), text.rfind('.')) {
        (None, _) => vec![(text, Safety::Unsafe)],
        (Some(comma), Some(point)) if comma < point => {
            is_grouped().then_some((grouping_comma, Safety::Unsafe)).into_iter().collect()
        }
        (Some(_), None) if is_grouped() => {
            vec![(decimal_comma, Safety::Alternative), (grouping_comma, Safety::Alternative)]
        }
        _ => vec![(decimal_comma, Safety::Unsafe)],
    }
}

fn date(text: &str) -> Vec<(String, Safety)> {
    let (day, rest) = text.split_once(['T', ' ']).unwrap_or((text, ":"));
    // Only a time of day can go; anything else may say what the author means.
    if !rest.contains(':') || !rest.chars().all(|it| it.is_ascii_digit() || ":.+-Z".contains(it)) {
        return Vec::new();
    }
    let parts: Vec<_> = day.split(['-', '/', '.']).collect();
    let mut days = match parts[..] {
        [year, month, day] if year.len() == 4 => vec![format!("{year}-{month:0>2}-{day:0>2}")],
        [a, b, year] => vec![format!("{year}-{b:0>2}-{a:0>2}"), format!("{year}-{a:0>2}-{b:0>2}")],
        _ => Vec::new(),
    };
    days.retain(|day| literal::Moment::date(day).is_some());
    days.dedup();
    let safety = if days.len() == 1 { Safety::Safe } else { Safety::Alternative };
    days.into_iter().map(|day| (day, safety)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_is_read_by_its_place() {
        let meant = |text| respell(text, Base::Double).into_iter().map(|(it, _)| it).collect::<Vec<_>>().join(" ");
        assert_eq!(
            ["1,5", "1.234,5", "1,234.5", "1,500", "123,4.5", "2 m"].map(meant),
            ["1.5", "1234.5", "1234.5", "1.500 1500", "", ""]
        );
    }
}
