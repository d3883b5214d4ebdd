//! From one unit of a model to the SI unit of its measure.

use super::scale::Scale;
use crate::ifc::Instance;

/// Units are defined in two or three steps; this also ends a definition that runs in a circle.
const MAX_STEPS: u32 = 200;
pub(super) const TEMPERATURE: &str = "THERMODYNAMICTEMPERATUREUNIT";

/// An SI value is `value * factor`, and for a temperature `value * factor + offset`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conversion {
    factor: Scale,
    /// None for a unit that is not one of temperature.
    offset: Option<Scale>,
    /// The factor and the offset as doubles, by which conversions are compared.
    rounded: [f64; 2],
}

impl PartialEq for Conversion {
    fn eq(&self, other: &Conversion) -> bool {
        self.rounded == other.rounded
    }
}

impl Conversion {
    fn new(factor: Scale, offset: Option<Scale>) -> Conversion {
        Conversion { factor, offset, rounded: [factor.value(), offset.map_or(0.0, Scale::value)] }
    }

    /// That of an SI unit itself.
    pub fn identity() -> Conversion {
        Conversion::new(Scale::ONE, None)
    }

    /// None where the model does not define the unit by SI units.
    pub fn of(unit: Instance) -> Option<Conversion> {
        conversion(unit, &mut 0)
    }

    /// Converts a value of the measure with this `UnitType`.
    pub fn apply(&self, value: f64, unit_type: &str) -> f64 {
        if self.rounded == [1.0, 0.0] {
            return value;
        }
        let scaled = Scale::of_value(value).times(self.factor);
        match self.offset {
            Some(offset) if unit_type == TEMPERATURE => scaled.plus(offset).value(),
            _ => scaled.value(),
        }
    }
}

fn conversion(unit: Instance, steps: &mut u32) -> Option<Conversion> {
    *steps += 1;
    if *steps > MAX_STEPS {
        return None;
    }
    let conversion = match unit.class_name() {
        "IFCSIUNIT" => si_unit(unit)?,
        "IFCDERIVEDUNIT" => derived_unit(unit, steps)?,
        _ => converted_unit(unit, steps)?,
    };
    let [factor, _] = conversion.rounded;
    (factor.is_normal() && factor > 0.0).then_some(conversion)
}

fn si_unit(unit: Instance) -> Option<Conversion> {
    let prefix = unit.get("Prefix");
    let exponent = if prefix.is_null() { 0 } else { prefix_exponent(&prefix.enumeration()?)? };
    let (exponent, offset) = match unit.get("Name").enumeration()?.as_str() {
        "SQUARE_METRE" => (2 * exponent, None),
        "CUBIC_METRE" => (3 * exponent, None),
        "GRAM" => (exponent - 3, None),
        "KELVIN" => (exponent, Some(Scale::ZERO)),
        "DEGREE_CELSIUS" => (exponent, Some(Scale::ratio(27_315, 100))),
        _ => (exponent, None),
    };
    Some(Conversion::new(Scale::power_of_ten(exponent), offset))
}

#[rustfmt::skip]
fn prefix_exponent(prefix: &str) -> Option<i32> {
    const PREFIXES: [(&str, i32); 16] = [
        ("EXA", 18), ("PETA", 15), ("TERA", 12), ("GIGA", 9), ("MEGA", 6), ("KILO", 3), ("HECTO", 2), ("DECA", 1),
        ("DECI", -1), ("CENTI", -2), ("MILLI", -3), ("MICRO", -6), ("NANO", -9), ("PICO", -12), ("FEMTO", -15),
        ("ATTO", -18),
    ];
    PREFIXES.into_iter().find(|&(name, _)| name == prefix).map(|(_, exponent)| exponent)
}

/// A product of powers of other units. A temperature in it is a difference, and so has no offset.
fn derived_unit(unit: Instance, steps: &mut u32) -> Option<Conversion> {
    let mut factor = None;
    for number in unit.get("Elements").references() {
        let element = unit.store.get(unit.store.find(number)?);
        let base = conversion(element.follow("Unit").next()?, steps)?;
        let power = base.factor.to_the(element.get("Exponent").number()?);
        factor = Some(power.times(factor.unwrap_or(Scale::ONE)));
    }
    Some(Conversion::new(factor?, None))
}

/// So many of another unit.
fn converted_unit(unit: Instance, steps: &mut u32) -> Option<Conversion> {
    let measure = unit.follow("ConversionFactor").next();
    let base = measure.and_then(|it| it.follow("UnitComponent").next()).and_then(|it| conversion(it, steps));
    let is_temperature = match unit.get("UnitType").enumeration().as_deref() {
        Some(TEMPERATURE) => true,
        Some("USERDEFINED") => base.is_some_and(|base| base.offset.is_some()),
        _ => false,
    };
    // IFC2X3 cannot state the offset, and exporters disagree on which way the factor goes.
    if is_temperature && unit.name().is_some_and(|name| name.to_lowercase().contains("fahrenheit")) {
        let factor = Scale::ratio(5, 9);
        return Some(Conversion::new(factor, Some(Scale::ratio(45_967, 100).times(factor))));
    }
    let base = base?;
    let factor = Scale::of_factor(measure?.get("ValueComponent").number()?).times(base.factor);
    if !is_temperature {
        return Some(Conversion::new(factor, None));
    }
    let stated = unit.get("ConversionOffset");
    let own_offset = if stated.is_null() { 0.0 } else { stated.number()? };
    let offset = Scale::of_value(-own_offset).times(factor).plus(base.offset.unwrap_or(Scale::ZERO));
    Some(Conversion::new(factor, Some(offset)))
}
