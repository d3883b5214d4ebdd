//! Values as XML Schema writes them: booleans, numbers, dates, times and durations.
//!
//! Nothing here trims: text with a space around it is not a value.

use std::cmp::Ordering;

/// Both the relative and the fixed part of the tolerance that IDS gives to equality.
const TOLERANCE: f64 = 1e-6;

/// Time is counted in units of 10⁻¹⁸ seconds; finer digits are ignored.
const SECOND: i128 = 10_i128.pow(FRACTION_DIGITS as u32);
const FRACTION_DIGITS: usize = 18;
const MINUTE: i128 = 60 * SECOND;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;
const LARGEST_ZONE: i128 = 14 * HOUR;
/// Durations end at a million million years, which keeps their arithmetic from overflowing.
const MAX_YEARS: i128 = 1_000_000_000_000;

pub fn boolean(text: &str) -> Option<bool> {
    match text {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

pub fn integer(text: &str) -> Option<i128> {
    text.parse().ok()
}

pub fn double(text: &str) -> Option<f64> {
    match text {
        "INF" | "+INF" => Some(f64::INFINITY),
        "-INF" => Some(f64::NEG_INFINITY),
        "NaN" => Some(f64::NAN),
        // Rust reads the same numerals as XSD, but other words for infinity and NaN.
        _ if text.bytes().any(|byte| byte.is_ascii_digit()) => text.parse().ok(),
        _ => None,
    }
}

/// Whether `found` lies within a millionth of `wanted`, plus a millionth. NaN equals nothing.
pub fn equal_within_tolerance(found: f64, wanted: f64) -> bool {
    if !found.is_finite() || !wanted.is_finite() {
        return found == wanted;
    }
    let tolerance = wanted.abs() * TOLERANCE + TOLERANCE;
    // Both numbers and the tolerance were rounded to binary, which must not fail the boundary.
    let rounding = 2.0 * f64::EPSILON * found.abs().max(wanted.abs()).max(2.0 * tolerance);
    (found - wanted).abs() <= tolerance + rounding
}

/// An `xs:date`, `xs:dateTime` or `xs:time`. Moments of different types are unordered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    kind: Kind,
    /// In UTC if there is a zone, and otherwise by the local clock.
    instant: i128,
    has_zone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Date,
    DateTime,
    Time,
}

impl Moment {
    /// Reads `2024-02-29`, with an optional zone. IDS allows only years of four digits.
    pub fn date(text: &str) -> Option<Moment> {
        let mut reader = Reader(text);
        let date = reader.date()?;
        reader.moment(Kind::Date, date)
    }

    /// Reads `2024-02-29T13:30:00`, with an optional fraction and zone.
    pub fn date_time(text: &str) -> Option<Moment> {
        let mut reader = Reader(text);
        let date = reader.date()?;
        reader.take('T')?;
        let time = reader.time()?;
        reader.moment(Kind::DateTime, date + time)
    }

    /// Reads `13:30:00`, with an optional fraction and zone.
    pub fn time(text: &str) -> Option<Moment> {
        let mut reader = Reader(text);
        let time = reader.time()?;
        reader.moment(Kind::Time, time % DAY)
    }
}

impl PartialOrd for Moment {
    fn partial_cmp(&self, other: &Moment) -> Option<Ordering> {
        // A moment without a zone could be in any, so only a wider gap than any zone decides.
        let is_decided = self.has_zone == other.has_zone || (self.instant - other.instant).abs() > LARGEST_ZONE;
        (self.kind == other.kind && is_decided).then(|| self.instant.cmp(&other.instant))
    }
}

/// An `xs:duration`. Months are kept apart from the rest, since they differ in length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Duration {
    months: i128,
    rest: i128,
}

impl Duration {
    /// Reads `P1Y2M3DT4H5M6.5S`, or any part of it, with an optional sign.
    pub fn parse(text: &str) -> Option<Duration> {
        let mut reader = Reader(text);
        let sign = reader.sign().unwrap_or(1);
        reader.take('P')?;
        if reader.0.is_empty() || reader.0.ends_with('T') {
            return None;
        }
        let months = reader.amounts(&[('Y', 12), ('M', 1)])?;
        let mut rest = reader.amounts(&[('D', DAY)])?;
        if reader.take('T').is_some() {
            let time = reader.amounts(&[('H', HOUR), ('M', MINUTE), ('S', SECOND)])?;
            rest = rest.checked_add(time)?;
        }
        let fits = months <= MAX_YEARS * 12 && rest <= MAX_YEARS * 366 * DAY;
        (reader.0.is_empty() && fits).then_some(Duration { months: sign * months, rest: sign * rest })
    }
}

impl PartialOrd for Duration {
    fn partial_cmp(&self, other: &Duration) -> Option<Ordering> {
        if self == other {
            return Some(Ordering::Equal);
        }
        // XSD names these four starts, which between them give the longest and shortest months.
        let orders = [(1696, 9), (1697, 2), (1903, 3), (1903, 7)].map(|(year, month)| {
            let end = |of: &Duration| first_day(year, month + of.months) * DAY + of.rest;
            end(self).cmp(&end(other))
        });
        [Ordering::Less, Ordering::Greater].into_iter().find(|&order| orders == [order; 4])
    }
}

/// The number of the day on which a month starts. Months outside 1 to 12 run into other years.
fn first_day(year: i128, month: i128) -> i128 {
    // Starting the year in March puts the leap day last.
    let months = year * 12 + month - 3;
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5
}

/// The text that is still to be read.
#[derive(Clone, Copy)]
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn date(&mut self) -> Option<i128> {
        let year = self.number(4)?;
        self.take('-')?;
        let month = self.number(2)?;
        self.take('-')?;
        let day = self.number(2)?;
        let first = first_day(year, month);
        let days = 1..=first_day(year, month + 1) - first;
        (year > 0 && (1..=12).contains(&month) && days.contains(&day)).then_some((first + day - 1) * DAY)
    }

    fn time(&mut self) -> Option<i128> {
        let clock = self.hours_and_minutes()?;
        self.take(':')?;
        let seconds = self.number(2).filter(|&seconds| seconds < 60)?;
        // `24:00:00` is the end of the day.
        Some(clock + seconds * SECOND + self.fraction()?).filter(|&time| time <= DAY)
    }

    fn hours_and_minutes(&mut self) -> Option<i128> {
        let hours = self.number(2)?;
        self.take(':')?;
        let minutes = self.number(2).filter(|&minutes| minutes < 60)?;
        Some(hours * HOUR + minutes * MINUTE)
    }

    /// Reads the optional zone, which must end the text.
    fn moment(mut self, kind: Kind, local: i128) -> Option<Moment> {
        let zone = match self.sign() {
            Some(sign) => Some(sign * self.hours_and_minutes().filter(|&by| by <= LARGEST_ZONE)?),
            None => self.take('Z').map(|()| 0),
        };
        let instant = local - zone.unwrap_or(0);
        self.0.is_empty().then_some(Moment { kind, instant, has_zone: zone.is_some() })
    }

    /// Adds up amounts such as `4H5M`, each optional but in the order of `units`.
    fn amounts(&mut self, units: &[(char, i128)]) -> Option<i128> {
        let mut total: i128 = 0;
        for &(letter, unit) in units {
            let mut ahead = *self;
            let digits = ahead.digits();
            let fraction = if unit == SECOND { ahead.fraction()? } else { 0 };
            if ahead.take(letter).is_some() {
                let amount = integer(digits)?.checked_mul(unit)?.checked_add(fraction)?;
                total = total.checked_add(amount)?;
                *self = ahead;
            }
        }
        Some(total)
    }

    /// Reads an optional fraction of a second.
    fn fraction(&mut self) -> Option<i128> {
        if self.take('.').is_none() {
            return Some(0);
        }
        let digits = self.digits();
        let kept = &digits[..digits.len().min(FRACTION_DIGITS)];
        Some(integer(kept)? * (SECOND / 10_i128.pow(kept.len() as u32)))
    }

    fn sign(&mut self) -> Option<i128> {
        self.take('-').map(|()| -1).or_else(|| self.take('+').map(|()| 1))
    }

    fn number(&mut self, width: usize) -> Option<i128> {
        Some(self.digits()).filter(|digits| digits.len() == width).and_then(integer)
    }

    fn digits(&mut self) -> &'a str {
        let count = self.0.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.0.split_at(count);
        self.0 = rest;
        digits
    }

    fn take(&mut self, character: char) -> Option<()> {
        self.0 = self.0.strip_prefix(character)?;
        Some(())
    }
}

#[cfg(test)]
mod tests;
