//! Numbers, dates and truth values as people write them, in the form that IDS wants.

use super::syntax::{self, TermKind};
use crate::ids::Scalar;
use crate::schema::Base;
use crate::text::quote;

/// What spreadsheet programs write for true and for false, in the languages in which IDS is most used.
const TRUTH_WORDS: [(&str, &str); 15] = [
    ("true", "false"),
    ("wahr", "falsch"),
    ("vrai", "faux"),
    ("waar", "onwaar"),
    ("verdadero", "falso"),
    ("verdadeiro", "falso"),
    ("vero", "falso"),
    ("sant", "falskt"),
    ("sann", "usann"),
    ("sand", "falsk"),
    ("igaz", "hamis"),
    ("tosi", "epätosi"),
    ("prawda", "fałsz"),
    ("pravda", "nepravda"),
    ("истина", "ложь"),
];

#[derive(Debug, PartialEq, Eq)]
pub struct Reading {
    pub text: String,
    /// Why the author may have meant something else.
    pub doubt: Option<String>,
}

/// `base` is none where the row has no data type. What is no value of its type stays as it is, for lint to report.
pub fn read(text: &str, base: Option<Base>) -> Reading {
    let sure = |read: Option<String>| Reading { text: read.unwrap_or_else(|| text.to_owned()), doubt: None };
    match base {
        Some(Base::Boolean) => sure(truth(text)),
        Some(Base::Double | Base::Integer) => {
            let mut reading = sure(number(text));
            if could_group_thousands(text, ',') {
                let (written, read) = (quote(text), &reading.text);
                reading.doubt = Some(format!(
                    "{written} is read as {read}, with a decimal comma. If it is {}, leave the comma out.",
                    text.replace(',', "")
                ));
            } else if base == Some(Base::Integer)
                && let Some((whole, "0" | "00")) = reading.text.split_once('.')
            {
                reading.text = whole.to_owned();
            }
            reading
        }
        Some(Base::Date) => {
            sure(date(text.strip_suffix("00:00:00").map_or(text, |it| it.trim_end_matches([' ', 'T']))))
        }
        Some(Base::DateTime) => sure(date_time(text)),
        Some(Base::Time) => sure(time(text)),
        Some(Base::String | Base::AnyUri | Base::Duration) => sure(None),
        None if text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false") => sure(truth(text)),
        None => {
            let other = truth(text).or_else(|| number(text).filter(|_| text.contains(',')));
            let doubt = other.map(|other| {
                format!("{} is read as text, since the row has no data type. Give one, or write {other}.", quote(text))
            });
            Reading { doubt, ..sure(None) }
        }
    }
}

/// The same for any term of a cell. A minimum or maximum is a number, unless its type has another order.
pub fn read_term(kind: TermKind, text: &str, base: Option<Base>) -> Reading {
    let base = match kind {
        TermKind::Pattern => Some(Base::String),
        TermKind::Limit(kind) if kind.is_length() => Some(Base::Integer),
        TermKind::Limit(_) if base.is_none_or(Base::is_text) => {
            Some(if date(text).is_some() { Base::Date } else { Base::Double })
        }
        _ => base,
    };
    let reading = read(text, base);
    Reading { doubt: reading.doubt.or_else(|| syntax::near_miss(kind, text)), ..reading }
}

fn truth(text: &str) -> Option<String> {
    let text = text.to_lowercase();
    let (yes, _) = TRUTH_WORDS.into_iter().find(|&(yes, no)| text == yes || text == no)?;
    Some((text == yes).to_string())
}

/// `0,9`, `1.234,5`, `1,234.5` and `1 234,5`. Of a point and a comma, the later one is the decimal sign.
fn number(text: &str) -> Option<String> {
    let text = text.replace('−', "-");
    let sign = text.rfind(['.', ',']).filter(|&at| !text[..at].contains(&text[at..=at]));
    let (whole, fraction) = sign.map_or((&*text, String::new()), |at| (&text[..at], format!(".{}", &text[at + 1..])));
    let groups: Vec<_> = whole.split(['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    let is_grouped = groups.len() == 1 || !groups[0].is_empty() && groups[1..].iter().all(|group| group.len() == 3);
    Some(groups.concat() + &fraction).filter(|read| is_grouped && Scalar::parse(read, Base::Double).is_some())
}

/// `1,200`
pub fn could_group_thousands(text: &str, sign: char) -> bool {
    let is_digits = |text: &str| text.bytes().all(|it| it.is_ascii_digit());
    text.trim_start_matches('-').split_once(sign).is_some_and(|(whole, fraction)| {
        (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
            && is_digits(whole)
            && is_digits(fraction)
    })
}

/// `2025-03-31`, `31.03.2025`, and `31/03/2025` or `03/31/2025` where only one order makes a date.
fn date(text: &str) -> Option<String> {
    let parts: Vec<u32> = text.split(['-', '.', '/']).map(|it| it.parse().ok()).collect::<Option<_>>()?;
    let (year, month, day) = match parts[..] {
        [year @ 1000..=9999, month, day] => (year, month, day),
        [day, month, year @ 1000..=9999] if text.contains('.') || day > 12 || day == month => (year, month, day),
        [month, day @ 13..=31, year @ 1000..=9999] => (year, month, day),
        _ => return None,
    };
    Some(format!("{year}-{month:02}-{day:02}")).filter(|read| Scalar::parse(read, Base::Date).is_some())
}

fn time(text: &str) -> Option<String> {
    let parts: Vec<u32> = text.split(':').map(|it| it.parse().ok()).collect::<Option<_>>()?;
    match parts[..] {
        [hour, minute] => Some(format!("{hour:02}:{minute:02}:00")),
        [hour, minute, second] => Some(format!("{hour:02}:{minute:02}:{second:02}")),
        _ => None,
    }
}

fn date_time(text: &str) -> Option<String> {
    let (day, clock) = text.split_once([' ', 'T']).unwrap_or((text, "00:00"));
    Some(format!("{}T{}", date(day)?, time(clock)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_evident_value_gets_the_form_of_ids() {
        for (base, written, meant) in [
            (Base::Double, "0,9", "0.9"),
            (Base::Double, "0,125", "0.125"),
            (Base::Double, "−1.234,5", "-1234.5"),
            (Base::Double, "1,234.5", "1234.5"),
            (Base::Double, "1 234 567", "1234567"),
            (Base::Double, "1,5E-3", "1.5E-3"),
            (Base::Double, "1,2,3", "1,2,3"),
            (Base::Integer, "30,0", "30"),
            (Base::Boolean, "WAHR", "true"),
            (Base::Boolean, "False", "false"),
            (Base::Date, "1.3.2025", "2025-03-01"),
            (Base::Date, "03/31/2025", "2025-03-31"),
            (Base::Date, "2025-03-31 00:00:00", "2025-03-31"),
            (Base::Date, "01/02/2025", "01/02/2025"),
            (Base::DateTime, "31.03.2025 8:30", "2025-03-31T08:30:00"),
            (Base::String, "0,9", "0,9"),
            (Base::String, "True", "True"),
        ] {
            assert_eq!(read(written, Some(base)), Reading { text: meant.into(), doubt: None });
        }
    }

    #[test]
    fn an_ambiguous_value_has_a_doubt() {
        for (base, written, meant) in
            [(Some(Base::Double), "1,200", "1.200"), (None, "0,9", "0,9"), (None, "WAHR", "WAHR")]
        {
            let reading = read(written, base);
            assert!(reading.text == meant && reading.doubt.is_some(), "{reading:?}");
        }
    }
}
