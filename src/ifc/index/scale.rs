//! Arithmetic for converting units that adds no error of its own.
//!
//! A range has no tolerance, so 1100 mm must come out as the very number that an author gets by writing 1.1. Files and
//! definitions of units write decimals, and those are multiplied here as decimals, with one rounding at the end.

/// A number, as a double and, while the digits last, as an exact fraction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    rounded: f64,
    exact: Option<Fraction>,
}

/// `numerator / denominator * 10^exponent`
#[derive(Clone, Copy, Debug)]
struct Fraction {
    numerator: i128,
    denominator: i128,
    exponent: i32,
}

/// A factor with more digits than this is itself a rounded one.
const MAX_EXACT_DIGITS: u32 = 14;
/// The factors between minutes, hours, days, inches and degrees of temperature are whole numbers of such parts.
const COMMON_DENOMINATOR: f64 = 86_400.0;

impl Scale {
    pub const ZERO: Scale = Scale::ratio(0, 1);
    pub const ONE: Scale = Scale::ratio(1, 1);

    pub const fn ratio(numerator: i32, denominator: i32) -> Scale {
        let exact = Fraction { numerator: numerator as i128, denominator: denominator as i128, exponent: 0 };
        Scale { rounded: numerator as f64 / denominator as f64, exact: Some(exact) }
    }

    pub fn power_of_ten(exponent: i32) -> Scale {
        Scale { rounded: 10f64.powi(exponent), exact: Some(Fraction { numerator: 1, denominator: 1, exponent }) }
    }

    /// The decimal that a file wrote for this value.
    pub fn of_value(value: f64) -> Scale {
        Scale { rounded: value, exact: Fraction::of(value) }
    }

    /// A factor that a file wrote. With many digits, such as 0.5555555555555556, it stands for what was rounded to it.
    pub fn of_factor(factor: f64) -> Scale {
        let written = Scale::of_value(factor);
        if written.exact.is_some_and(|it| it.numerator.abs() < 10i128.pow(MAX_EXACT_DIGITS)) {
            return written;
        }
        let is_near = |other: f64| (other / factor - 1.0).abs() < 1e-14;
        let parts = (factor * COMMON_DENOMINATOR).round();
        if parts.abs() < 1e9 && is_near(parts / COMMON_DENOMINATOR) {
            return Scale::ratio(parts as i32, COMMON_DENOMINATOR as i32);
        }
        let degree = 1f64.to_radians();
        Scale { rounded: if is_near(degree) { degree } else { factor }, exact: None }
    }

    pub fn times(self, other: Scale) -> Scale {
        let exact = self.exact.zip(other.exact).and_then(|(a, b)| a.times(b));
        Scale { rounded: self.rounded * other.rounded, exact }
    }

    pub fn plus(self, other: Scale) -> Scale {
        let exact = self.exact.zip(other.exact).and_then(|(a, b)| a.plus(b));
        Scale { rounded: self.rounded + other.rounded, exact }
    }

    pub fn to_the(self, exponent: f64) -> Scale {
        let rounded = self.rounded.powf(exponent);
        if exponent.fract() != 0.0 || exponent.abs() > 12.0 {
            return Scale { rounded, exact: None };
        }
        let factor = if exponent < 0.0 { self.exact.and_then(Fraction::inverse) } else { self.exact };
        let mut exact = Scale::ONE.exact;
        for _ in 0..exponent.abs() as u32 {
            exact = exact.zip(factor).and_then(|(a, b)| a.times(b));
        }
        Scale { rounded, exact }
    }

    /// The nearest double.
    pub fn value(self) -> f64 {
        self.exact.and_then(Fraction::value).unwrap_or(self.rounded)
    }
}

impl Fraction {
    /// The shortest decimal that reads as this double.
    fn of(value: f64) -> Option<Fraction> {
        if value.fract() == 0.0 && value.abs() < 1e15 {
            return Some(Fraction { numerator: (value as i64).into(), denominator: 1, exponent: 0 });
        }
        let written = format!("{value:e}");
        let (digits, exponent) = written.split_once('e')?;
        let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
        let numerator = digits.replace('.', "").parse().ok()?;
        Some(Fraction { numerator, denominator: 1, exponent: exponent.parse::<i32>().ok()? - decimals })
    }

    fn inverse(self) -> Option<Fraction> {
        let inverse = Fraction { numerator: self.denominator, denominator: self.numerator, exponent: -self.exponent };
        (self.numerator > 0).then_some(inverse)
    }

    fn times(self, other: Fraction) -> Option<Fraction> {
        Some(Fraction {
            numerator: self.numerator.checked_mul(other.numerator)?,
            denominator: self.denominator.checked_mul(other.denominator)?,
            exponent: self.exponent.checked_add(other.exponent)?,
        })
    }

    fn plus(self, other: Fraction) -> Option<Fraction> {
        let exponent = self.exponent.min(other.exponent);
        let widened = |it: Fraction, by: i128| {
            it.numerator.checked_mul(by)?.checked_mul(10i128.checked_pow(it.exponent.abs_diff(exponent))?)
        };
        let numerator = widened(self, other.denominator)?.checked_add(widened(other, self.denominator)?)?;
        Some(Fraction { numerator, denominator: self.denominator.checked_mul(other.denominator)?, exponent })
    }

    fn value(self) -> Option<f64> {
        let Fraction { mut numerator, denominator, mut exponent } = self;
        // One division of two numbers that a double holds exactly is rounded correctly.
        if denominator == 1 && numerator.unsigned_abs() < 1 << 53 && (-18..=0).contains(&exponent) {
            return Some(numerator as i64 as f64 / 10i64.pow(exponent.unsigned_abs()) as f64);
        }
        if denominator > 10i128.pow(18) {
            return None;
        }
        while denominator != 1 && numerator != 0 && numerator.unsigned_abs() < 10u128.pow(37) {
            numerator *= 10;
            exponent = exponent.checked_sub(1)?;
        }
        format!("{}e{exponent}", numerator / denominator).parse().ok()
    }
}
